/* The driver on Linux's i2c-dev. It has no interrupt line here, so it polls for a third of a
 * second. */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "driver.h"

static bool transfer(const void *device, struct i2c_msg *messages, uint32_t count) {
    return ioctl(*(const int *)device, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){messages, count}) >=
           0;
}

static bool write_register(void *device, uint8_t address, uint8_t reg, uint8_t value) {
    return transfer(device, &(struct i2c_msg){address, 0, 2, (uint8_t[]){reg, value}}, 1);
}

static bool read_register(void *device, uint8_t address, uint8_t reg, uint8_t *value) {
    uint8_t byte = 0;
    const bool done = transfer(
        device, (struct i2c_msg[]){{address, 0, 1, &reg}, {address, I2C_M_RD, 1, &byte}}, 2);
    *value = byte;
    return done;
}

int main(void) {
    static const char *const names[] = {"no camera", "525 lines", "625 lines"};
    int device = open("/dev/i2c-1", O_RDWR);
    decoder chip;
    bool working = device >= 0 &&
                   decoder_probe(&chip, (decoder_bus){write_register, read_register, &device}) &&
                   decoder_start(&chip);
    for (int32_t poll = 0; working && poll < 16; poll++) {
        const decoder before = chip;
        usleep(20000);
        working = decoder_service(&chip);
        for (int32_t channel = 0; channel < DECODER_CHANNELS; channel++) {
            if (chip.cameras[channel] != before.cameras[channel]) {
                printf("channel %d: %s\n", channel, names[chip.cameras[channel]]);
            }
        }
    }
    if (!working) {
        fputs("no PI7VD9004ABH answers on /dev/i2c-1\n", stderr);
    }
    return working ? 0 : 1;
}
