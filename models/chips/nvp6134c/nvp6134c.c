#include "models/chips/nvp6134c/nvp6134c.h"

#include "models/chips/nvp6134c/channel.h"
#include "models/chips/nvp6134c/ports.h"
#include "models/core/fixed.h"

static void power_on(void *state, const vd_regs *regs, int64_t time_ps) {
    nvp_state *chip = state;
    chip->regs = *regs;
    chip->now_ps = time_ps;
    for (size_t channel = 0; channel < NVP_CHANNELS; channel++) {
        const vd_decoder_settings settings = nvp_channel_settings(regs, channel);
        vd_bank_add(&chip->bank, &settings, (vd_route){(int32_t)channel, VD_NO_INPUT}, time_ps);
    }
}

static int64_t next_change_ps(const void *state, const vd_host *host) {
    const nvp_state *chip = state;
    const bool heard = host->ports[0].write != NULL || host->ports[1].write != NULL;
    return heard ? chip->now_ps : vd_bank_due_ps(&chip->bank);
}

static void send_port(nvp_state *chip, const vd_host *host, size_t index, int64_t until_ps) {
    if (host->ports[index].write == NULL) {
        chip->port_warnings[index] = 0;
        chip->port_checked[index] = false;
        return;
    }
    const vd_port port = nvp_port(chip, index);
    if (!chip->port_checked[index]) {
        nvp_port_check(chip, index, &port, &host->diag);
        chip->port_checked[index] = true;
    }
    vd_port_send(&port, host->dsp, &host->ports[index], chip->now_ps, until_ps);
}

static void advance_to(void *state, const vd_host *host, int64_t time_ps) {
    nvp_state *chip = state;
    while (chip->now_ps < time_ps) {
        const int64_t until_ps = vd_min(time_ps, chip->now_ps + VD_QUEUE_SPAN_PS);
        vd_bank_advance(&chip->bank, host, until_ps);
        for (size_t port = 0; port < NVP_PORTS; port++) {
            send_port(chip, host, port, until_ps);
        }
        chip->now_ps = until_ps;
    }
}

static void input_leaving(void *state, const vd_host *host, size_t input) {
    nvp_state *chip = state;
    vd_bank_input_leaving(&chip->bank, host, input, chip->now_ps);
}

static void input_arrived(void *state, const vd_host *host, size_t input) {
    nvp_state *chip = state;
    vd_bank_input_arrived(&chip->bank, host, input, chip->now_ps);
}

static void i2c_start(void *state, bool reading) {
    nvp_state *chip = state;
    vd_i2c_target_start(&chip->i2c, reading);
}

static bool i2c_write(void *state, const vd_host *host, uint8_t byte) {
    nvp_state *chip = state;
    if (vd_i2c_target_write(&chip->i2c, &chip->regs, &nvp_regmap, byte, &host->diag)) {
        for (size_t channel = 0; channel < NVP_CHANNELS; channel++) {
            chip->bank.decoders[channel].settings = nvp_channel_settings(&chip->regs, channel);
        }
        chip->port_checked[0] = chip->port_checked[1] = false;
    }
    return true;
}

static const vd_regs *peek(void *state, const vd_host *host) {
    (void)host;
    nvp_state *chip = state;
    for (size_t channel = 0; channel < NVP_CHANNELS; channel++) {
        nvp_channel_report(&chip->regs, channel, &chip->bank.decoders[channel].status);
    }
    return &chip->regs;
}

static uint8_t i2c_read(void *state, const vd_host *host) {
    nvp_state *chip = state;
    peek(chip, host);
    return vd_i2c_target_read(&chip->i2c, &chip->regs, &nvp_regmap, &host->diag);
}

static void i2c_stop(void *state) {
    nvp_state *chip = state;
    chip->i2c.expects_pointer = false;
}

static const char *const video_inputs[NVP_CHANNELS] = {"VIN1", "VIN2", "VIN3", "VIN4"};
static const char *const video_ports[NVP_PORTS] = {"VDO1", "VDO2"};

const vd_chip_class nvp6134c_class = {
    .part = "nvp6134c",
    .revision = 1,
    .state_size = sizeof(nvp_state),
    .regmap = &nvp_regmap,
    .video_inputs = video_inputs,
    .video_input_count = NVP_CHANNELS,
    .video_ports = video_ports,
    .video_port_count = NVP_PORTS,
    .default_address = 0x30,
    .first_address = 0x30,
    .last_address = 0x33,
    .ready_ps = 10 * VD_PS_PER_US, /* the datasheet's reset release time */
    .power_on = power_on,
    .advance_to = advance_to,
    .next_change_ps = next_change_ps,
    .input_leaving = input_leaving,
    .input_arrived = input_arrived,
    .peek = peek,
    .i2c_start = i2c_start,
    .i2c_write = i2c_write,
    .i2c_read = i2c_read,
    .i2c_stop = i2c_stop,
};
