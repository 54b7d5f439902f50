#include "driver.h"

#include <stddef.h>

enum {
    FIRST_ADDRESS = 0x28,
    LAST_ADDRESS = 0x2B,
    TRIES = 3,

    REG_STATUS = 0x00, /* 0x10 apart for each channel */
    STATUS_50_HZ = 0x01,
    REG_PORT_ENABLE = 0x65,
    REG_PORT_MODE = 0xCA,
    REG_CLOCKS = 0xFA,
    REG_INTERRUPT = 0xFB,
    REG_DETECT_ENABLE = 0xFC,
    REG_DETECT_STATE = 0xFD,
    REG_ID = 0xFF,
    ID = 0xE8,
};

static bool put(const decoder *self, uint8_t reg, uint8_t value) {
    bool done = false;
    for (int32_t i = 0; i < TRIES && !done; i++) {
        done = self->bus.write(self->bus.context, self->address, reg, value);
    }
    return done;
}

static bool get(const decoder *self, uint8_t reg, uint8_t *value) {
    bool done = false;
    for (int32_t i = 0; i < TRIES && !done; i++) {
        done = self->bus.read(self->bus.context, self->address, reg, value);
    }
    return done;
}

bool decoder_probe(decoder *self, decoder_bus bus) {
    *self = (decoder){.bus = bus};
    for (self->address = FIRST_ADDRESS; self->address <= LAST_ADDRESS; self->address++) {
        uint8_t id = 0;
        if (get(self, REG_ID, &id) && id == ID) {
            return true;
        }
    }
    return false;
}

bool decoder_start(decoder *self) {
    static const uint8_t table[][2] = {
        {REG_PORT_MODE, 0x02},     /* four channels on port 0 */
        {REG_CLOCKS, 0x4A},        /* four times 27 MHz */
        {REG_PORT_ENABLE, 0x01},   /* drive port 0 */
        {REG_DETECT_ENABLE, 0x0F}, /* video, but not audio */
        {REG_INTERRUPT, 0x23},     /* active high, as video comes or goes */
    };
    for (size_t i = 0; i < sizeof table / sizeof table[0]; i++) {
        if (!put(self, table[i][0], table[i][1])) {
            return false;
        }
    }
    return decoder_service(self);
}

bool decoder_service(decoder *self) {
    uint8_t present = 0;
    if (!get(self, REG_DETECT_STATE, &present)) {
        return false;
    }
    for (int32_t channel = 0; channel < DECODER_CHANNELS; channel++) {
        uint8_t status = 0;
        if ((present >> channel & 1) == 0) {
            self->cameras[channel] = CAMERA_NONE;
        } else if (get(self, (uint8_t)(REG_STATUS + 0x10 * channel), &status)) {
            self->cameras[channel] = status & STATUS_50_HZ ? CAMERA_625 : CAMERA_525;
        } else {
            return false;
        }
    }
    return true;
}
