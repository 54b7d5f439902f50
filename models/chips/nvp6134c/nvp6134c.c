#include "models/chips/nvp6134c/nvp6134c.h"

#include "models/chips/nvp6134c/channel.h"
#include "models/chips/nvp6134c/pins.h"
#include "models/chips/nvp6134c/ports.h"
#include "models/chips/nvp6134c/review.h"
#include "models/chips/nvp6134c/status.h"
#include "models/core/fixed.h"
#include "models/wiring.h"

static vd_level irq_level(const nvp_state *chip) {
    return vd_level_of(nvp_events_irq(&chip->events, &chip->regs));
}

static void update_events(nvp_state *chip) {
    uint64_t live = (uint64_t)chip->muted << NVP_MUTE_BIT;
    for (size_t channel = 0; channel < NVP_CHANNELS; channel++) {
        live |= chip->channels[channel].events << channel;
    }
    nvp_events_update(&chip->events, &chip->regs, live);
}

static void refresh_events(nvp_state *chip) {
    for (size_t channel = 0; channel < NVP_CHANNELS; channel++) {
        chip->channels[channel].events = nvp_channel_events(chip, channel);
    }
    chip->muted = nvp_audio_muted(&chip->audio, &chip->regs);
    update_events(chip);
}

static void power_on(void *state, const vd_regs *regs, int64_t time_ps) {
    nvp_state *chip = state;
    chip->regs = *regs;
    chip->now_ps = time_ps;
    for (size_t channel = 0; channel < NVP_CHANNELS; channel++) {
        const vd_decoder_settings settings = nvp_channel_configure(chip, channel);
        vd_bank_add(&chip->bank, &settings, (vd_route){(int32_t)channel, VD_NO_INPUT}, time_ps);
    }
    vd_audio_init(&chip->audio, NVP_FIRST_AUDIO_PIN, time_ps);
    nvp_audio_apply(&chip->audio, regs);
    refresh_events(chip);
}

static int64_t next_change_ps(const void *state, const vd_host *host) {
    const nvp_state *chip = state;
    return vd_hears_video(host, NVP_FIRST_AUDIO_PIN, NVP_IRQ)
               ? chip->now_ps
               : vd_min(vd_bank_due_ps(&chip->bank), vd_audio_next_change_ps(&chip->audio, host));
}

/* In order of time, as they all share the IRQ pin. */
static void take_event_changes(nvp_state *chip, const vd_host *host) {
    size_t taken[NVP_CHANNELS] = {0};
    for (;;) {
        int64_t time_ps = INT64_MAX;
        for (size_t n = 0; n < NVP_CHANNELS; n++) {
            if (taken[n] < chip->channels[n].change_count) {
                time_ps = vd_min(time_ps, chip->channels[n].changes[taken[n]].time_ps);
            }
        }
        if (time_ps == INT64_MAX) {
            break;
        }
        for (size_t n = 0; n < NVP_CHANNELS; n++) {
            nvp_channel *channel = &chip->channels[n];
            if (taken[n] < channel->change_count && channel->changes[taken[n]].time_ps == time_ps) {
                channel->events = channel->changes[taken[n]++].events;
            }
        }
        update_events(chip);
        vd_pin_put(&host->pins[NVP_IRQ], time_ps, irq_level(chip));
    }
    for (size_t n = 0; n < NVP_CHANNELS; n++) {
        chip->channels[n].change_count = 0;
    }
}

static void send_port(nvp_state *chip, const vd_host *host, size_t index, int64_t until_ps) {
    nvp_vclk_send(chip, host, index, until_ps);
    if (host->ports[index].write == NULL) {
        chip->port_warnings[index] = 0;
        chip->port_checked[index] = false;
        return;
    }
    const vd_port port = nvp_port(chip, index);
    if (!chip->port_checked[index]) {
        nvp_check_capture(chip, index, &port, &host->diag);
        chip->port_checked[index] = true;
    }
    vd_port_send(&port, host->dsp, &host->ports[index], chip->now_ps, until_ps);
}

static void advance_to(void *state, const vd_host *host, int64_t time_ps) {
    nvp_state *chip = state;
    while (chip->now_ps < time_ps) {
        nvp_check_irq(chip, host);
        const int64_t most_ps = vd_min(time_ps, chip->now_ps + VD_QUEUE_SPAN_PS);
        const int64_t until_ps = vd_audio_advance(&chip->audio, host, most_ps);
        if (vd_bank_due_ps(&chip->bank) < until_ps) {
            for (size_t channel = 0; channel < NVP_CHANNELS; channel++) {
                nvp_channel_spare_pixels(chip, host, channel);
            }
            vd_bank_advance_with(&chip->bank, host, until_ps,
                                 (vd_line_hook){nvp_channel_follow, chip});
            take_event_changes(chip, host);
        }
        if (chip->muted != nvp_audio_muted(&chip->audio, &chip->regs)) {
            refresh_events(chip);
            vd_pin_put(&host->pins[NVP_IRQ], until_ps - 1, irq_level(chip));
        }
        for (size_t port = 0; port < NVP_PORTS; port++) {
            send_port(chip, host, port, until_ps);
        }
        for (size_t mpp = 0; mpp < NVP_CHANNELS; mpp++) {
            nvp_mpp_send(chip, host, mpp, until_ps);
        }
        chip->now_ps = until_ps;
    }
}

static bool pin_is_output(const void *state, size_t pin) {
    const nvp_state *chip = state;
    return pin >= NVP_FIRST_AUDIO_PIN && vd_audio_pin_is_output(&chip->audio, pin);
}

static vd_level pin_level(const void *state, size_t pin) {
    const nvp_state *chip = state;
    if (pin >= NVP_FIRST_AUDIO_PIN) {
        return vd_audio_pin_level(&chip->audio, pin);
    }
    if (pin >= NVP_MPP1) {
        return nvp_mpp_level(chip, pin - NVP_MPP1);
    }
    if (pin >= NVP_VCLK1) {
        return nvp_vclk_level(chip, pin - NVP_VCLK1);
    }
    return pin == NVP_IRQ ? irq_level(chip) : VD_FLOATING;
}

/* The channel whose copy of a field is in that register of the present bank, or NVP_CHANNELS. */
static size_t channel_at(const vd_regs *regs, uint8_t address, nvp_field first) {
    const vd_field *fields = &nvp_regmap.fields[first];
    size_t channel = 0;
    while (channel < NVP_CHANNELS && (fields[channel].page != nvp_get(regs, NVP_BANK, 0) ||
                                      fields[channel].address != address)) {
        channel++;
    }
    return channel;
}

static bool i2c_write(void *state, const vd_host *host, uint8_t byte) {
    nvp_state *chip = state;
    const uint8_t address = chip->i2c.pointer;
    if (!vd_i2c_target_write(&chip->i2c, &chip->regs, &nvp_regmap, byte, &host->diag) ||
        address == nvp_regmap.bank_address) {
        return true;
    }
    for (size_t channel = 0; channel < NVP_CHANNELS; channel++) {
        chip->bank.decoders[channel].settings = nvp_channel_configure(chip, channel);
    }
    nvp_audio_apply(&chip->audio, &chip->regs);
    refresh_events(chip);
    chip->port_checked[0] = chip->port_checked[1] = false;
    chip->clearing_coax = channel_at(&chip->regs, address, NVP_CH1_CLEAN) < NVP_CHANNELS;
    return true;
}

static const vd_regs *peek(void *state, const vd_host *host) {
    (void)host;
    nvp_state *chip = state;
    for (size_t channel = 0; channel < NVP_CHANNELS; channel++) {
        nvp_status_report(&chip->regs, channel, &chip->channels[channel].mode,
                          &chip->bank.decoders[channel]);
    }
    nvp_events_report(&chip->events, &chip->regs);
    return &chip->regs;
}

static uint8_t i2c_read(void *state, const vd_host *host) {
    nvp_state *chip = state;
    const uint8_t address = chip->i2c.pointer;
    peek(chip, host);
    if (nvp_get(&chip->regs, NVP_BANK, 0) == 0) {
        nvp_events_were_read(&chip->events, &chip->regs, address);
    }
    const size_t detected = channel_at(&chip->regs, address, NVP_FORMAT_CLASS_1);
    if (detected < NVP_CHANNELS) {
        chip->channels[detected].format_read = true;
    }
    return vd_i2c_target_read(&chip->i2c, &chip->regs, &nvp_regmap, &host->diag);
}

static const char *const video_ports[NVP_PORTS] = {"VDO1", "VDO2"};

static const vd_pin pins[] = {
    [NVP_RSTB] = {.name = "RSTB", .role = VD_PIN_RESET, .idle = VD_HIGH},
    [NVP_SA0] = {.name = "SA0", .role = VD_PIN_STRAP, .address_bit = 0},
    [NVP_SA1] = {.name = "SA1", .role = VD_PIN_STRAP, .address_bit = 1},
    [NVP_IRQ] = {.name = "IRQ"},
    [NVP_VCLK1] = {.name = "VCLK1"},
    {.name = "VCLK2"},
    [NVP_MPP1] = {.name = "MPP1"},
    {.name = "MPP2"},
    {.name = "MPP3"},
    {.name = "MPP4"},
    NVP_AUDIO_PINS,
};

VD_WIRE_VIDEO_INPUTS(nvp_state)
VD_WIRE_AUDIO(nvp_state, NVP_FIRST_AUDIO_PIN)
VD_WIRE_I2C_CONDITIONS(nvp_state)

const vd_chip_class nvp6134c_class = {
    .part = "nvp6134c",
    .revision = 2,
    .state_size = sizeof(nvp_state),
    .regmap = &nvp_regmap,
    .video_inputs = nvp_video_inputs,
    .video_input_count = NVP_CHANNELS,
    .video_ports = video_ports,
    .video_port_count = NVP_PORTS,
    NVP_AUDIO_CLASS,
    .pins = pins,
    .pin_count = VD_COUNT_OF(pins),
    .default_address = 0x30,
    .first_address = 0x30,
    .last_address = 0x33,
    .ready_ps = 10 * VD_PS_PER_US, /* the datasheet's reset release time */
    .power_on = power_on,
    .advance_to = advance_to,
    .next_change_ps = next_change_ps,
    .input_leaving = input_leaving,
    .input_arrived = input_arrived,
    .audio_arrived = audio_arrived,
    .pin_level = pin_level,
    .pin_is_output = pin_is_output,
    .serial_format = serial_format,
    .peek = peek,
    .review = nvp_review,
    .i2c_start = i2c_start,
    .i2c_write = i2c_write,
    .i2c_read = i2c_read,
    .i2c_stop = i2c_stop,
};
