#include "models/chips/pi7vd9004abh/pi7vd9004abh.h"

#include "models/chips/pi7vd9004abh/channel.h"
#include "models/chips/pi7vd9004abh/pins.h"
#include "models/chips/pi7vd9004abh/ports.h"
#include "models/core/fixed.h"
#include "models/wiring.h"

enum { ON_ARRIVAL = 1, ON_LOSS = 2 }; /* the bits of VDET_MODE */

static void power_on(void *state, const vd_regs *regs, int64_t time_ps) {
    pi7_state *chip = state;
    chip->regs = *regs;
    chip->now_ps = time_ps;
    chip->interrupt_ps = INT64_MAX;
    vd_audio_init(&chip->audio, PI7_FIRST_AUDIO_PIN, time_ps);
    pi7_audio_apply(&chip->audio, &chip->regs);
    for (size_t channel = 0; channel < PI7_CHANNELS; channel++) {
        const vd_decoder_settings settings = pi7_channel_settings(regs, channel);
        vd_bank_add(&chip->bank, &settings, pi7_channel_route(regs, channel), time_ps);
    }
}

static int64_t next_change_ps(const void *state, const vd_host *host) {
    const pi7_state *chip = state;
    return vd_hears_video(host, PI7_PIN_COUNT, PI7_PIN_INT)
               ? chip->now_ps
               : vd_min(vd_bank_due_ps(&chip->bank), vd_audio_next_change_ps(&chip->audio, host));
}

static void detect_video(pi7_state *chip) {
    for (vd_decoded_line decoded; vd_bank_take_line(&chip->bank, &decoded);) {
        const bool present = pi7_has_video(&decoded.note->status);
        decoded.line->no_video = !present;
        if (present != chip->had_video[decoded.channel] &&
            pi7_get(&chip->regs, PI7_VDET0_ENA, decoded.channel) &&
            (pi7_get(&chip->regs, PI7_VDET_MODE, 0) & (present ? ON_ARRIVAL : ON_LOSS))) {
            pi7_raise_interrupt(chip, decoded.note->time_ps);
        }
        chip->had_video[decoded.channel] = present;
    }
}

static void advance_to(void *state, const vd_host *host, int64_t time_ps) {
    pi7_state *chip = state;
    while (chip->now_ps < time_ps) {
        const int64_t until_ps =
            vd_audio_advance(&chip->audio, host, vd_min(time_ps, chip->now_ps + VD_QUEUE_SPAN_PS));
        if (pi7_audio_take_interrupt(&chip->audio, &chip->regs)) {
            pi7_raise_interrupt(chip, until_ps - 1);
        }
        for (size_t channel = 0; channel < PI7_CHANNELS; channel++) {
            vd_bank_spare_pixels(&chip->bank, host, channel, 0);
        }
        vd_bank_advance(&chip->bank, host, until_ps);
        detect_video(chip);
        for (size_t index = 0; index < PI7_PORTS; index++) {
            if (host->ports[index].write != NULL) {
                const vd_port port = pi7_port(chip, index);
                vd_port_send(&port, host->dsp, &host->ports[index], chip->now_ps, until_ps);
            }
        }
        pi7_pins_send(chip, host, until_ps);
        chip->now_ps = until_ps;
    }
}

static bool pin_is_output(const void *state, size_t pin) {
    const pi7_state *chip = state;
    return vd_audio_pin_is_output(&chip->audio, pin);
}

static vd_level pin_level(const void *state, size_t pin) {
    return pi7_pin_level(state, pin);
}

static const vd_regs *peek(void *state, const vd_host *host) {
    (void)host;
    pi7_state *chip = state;
    for (size_t channel = 0; channel < PI7_CHANNELS; channel++) {
        pi7_channel_report(&chip->regs, channel, &chip->bank.decoders[channel].status);
    }
    pi7_audio_report(&chip->audio, &chip->regs);
    return &chip->regs;
}

static void review(const void *state, const vd_host *host, size_t port, const vd_diag *findings) {
    pi7_port_review(state, host, port, findings);
}

static void apply_registers(pi7_state *chip, const vd_host *host) {
    pi7_audio_apply(&chip->audio, &chip->regs);
    for (size_t channel = 0; channel < PI7_CHANNELS; channel++) {
        vd_decoder *decoder = &chip->bank.decoders[channel];
        decoder->settings = pi7_channel_settings(&chip->regs, channel);
        vd_bank_route(&chip->bank, host, channel, pi7_channel_route(&chip->regs, channel),
                      chip->now_ps);
        if (pi7_get(&chip->regs, PI7_VDEC0_RST, channel)) {
            vd_decoder_restart(decoder, chip->now_ps);
            pi7_set(&chip->regs, PI7_VDEC0_RST, channel, 0);
        }
    }
}

static bool i2c_write(void *state, const vd_host *host, uint8_t byte) {
    pi7_state *chip = state;
    if (vd_i2c_target_write(&chip->i2c, &chip->regs, &pi7_regmap, byte, &host->diag)) {
        apply_registers(chip, host);
    }
    return true;
}

static uint8_t i2c_read(void *state, const vd_host *host) {
    pi7_state *chip = state;
    peek(chip, host);
    if (chip->i2c.pointer == pi7_regmap.fields[PI7_VDET0_STATE].address) {
        chip->interrupt_ps = INT64_MAX;
    }
    return vd_i2c_target_read(&chip->i2c, &chip->regs, &pi7_regmap, &host->diag);
}

static const char *const video_ports[PI7_PORTS] = {"PIXOUT_0", "PIXOUT_1", "PIXOUT_2", "PIXOUT_3"};

VD_WIRE_VIDEO_INPUTS(pi7_state)
VD_WIRE_AUDIO(pi7_state, PI7_FIRST_AUDIO_PIN)
VD_WIRE_I2C_CONDITIONS(pi7_state)

const vd_chip_class pi7vd9004abh_class = {
    .part = "pi7vd9004abh",
    .revision = 1,
    .state_size = sizeof(pi7_state),
    .regmap = &pi7_regmap,
    .video_inputs = pi7_video_inputs,
    .video_input_count = PI7_INPUTS,
    .video_ports = video_ports,
    .video_port_count = PI7_PORTS,
    PI7_AUDIO_CLASS,
    .pins = pi7_pins,
    .pin_count = PI7_PIN_COUNT,
    .default_address = 0x28,
    .first_address = 0x28,
    .last_address = 0x2B,
    .ready_ps = 10 * VD_PS_PER_US,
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
    .review = review,
    .i2c_start = i2c_start,
    .i2c_write = i2c_write,
    .i2c_read = i2c_read,
    .i2c_stop = i2c_stop,
};
