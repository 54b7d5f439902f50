#include "models/chips/tw2837/tw2837.h"

#include <string.h>

#include "models/chips/tw2837/controls.h"
#include "models/chips/tw2837/mpp.h"
#include "models/chips/tw2837/parallel.h"
#include "models/chips/tw2837/scalers.h"
#include "models/core/fixed.h"
#include "models/wiring.h"

enum { DECODER_PAGE, MIXER_PAGE, DETECTOR_PAGE, PAGES };
enum { PAGE_BITS = 3 /* the page index has two */ };

static const char *const video_inputs[TW_CHANNELS * TW_SIDES] = {
    "VIN0A", "VIN0B", "VIN1A", "VIN1B", "VIN2A", "VIN2B", "VIN3A", "VIN3B"};
static const char *const video_ports[TW_PORTS] = {"VDOX", "VDOY", "MPP1", "MPP2"};
static const char *const port_inputs[TW_PORT_INPUTS] = {"PBDIN", "DLINKI"};
static const char *const analog_outputs[] = {"AOUT", "VAOYX", "VAOCX", "VAOYY"};

#define SYNC_PIN(text)                                                                             \
    { .name = (text), .role = VD_PIN_INPUT, .idle = VD_HIGH, .also_output = true }
#define STRAP(text, bit)                                                                           \
    { .name = (text), .role = VD_PIN_STRAP, .address_bit = (bit) }
#define MPP_PIN(text)                                                                              \
    { .name = (text), .role = VD_PIN_INPUT, .idle = VD_LOW, .also_output = true }
#define MPP_GROUP(prefix)                                                                          \
    MPP_PIN(prefix "0"), MPP_PIN(prefix "1"), MPP_PIN(prefix "2"), MPP_PIN(prefix "3"),            \
        MPP_PIN(prefix "4"), MPP_PIN(prefix "5"), MPP_PIN(prefix "6"), MPP_PIN(prefix "7")

static const vd_pin pins[] = {
    [TW_HSENC] = SYNC_PIN("HSENC"),
    [TW_VSENC] = SYNC_PIN("VSENC"),
    [TW_FLDENC] = SYNC_PIN("FLDENC"),
    [TW_VLINKI] = {.name = "VLINKI", .role = VD_PIN_INPUT, .idle = VD_LOW},
    [TW_CLKVDOX] = {.name = "CLKVDOX"},
    [TW_CLKVDOY] = {.name = "CLKVDOY"},
    [TW_CLKMPP1] = {.name = "CLKMPP1"},
    [TW_CLKMPP2] = {.name = "CLKMPP2"},
    [TW_IRQ] = {.name = "IRQ", .role = VD_PIN_OUTPUT},
    /* These may be wired as on a board, but their timing comes with the bytes of DLINKI and PBDIN.
     */
    [TW_HLINKI] = {.name = "HLINKI", .role = VD_PIN_INPUT, .idle = VD_LOW},
    [TW_PBCLK] = {.name = "PBCLK", .role = VD_PIN_CLOCK, .idle = VD_LOW},
    [TW_RSTB] = {.name = "RSTB", .role = VD_PIN_RESET, .idle = VD_HIGH},
    [TW_FIRST_STRAP] = STRAP("HCSB0", 0),
    STRAP("HDAT1", 1),
    STRAP("HDAT2", 2),
    STRAP("HDAT3", 3),
    STRAP("HDAT4", 4),
    STRAP("HDAT5", 5),
    STRAP("HDAT6", 6),
    [TW_FIRST_MPP_PIN] = MPP_GROUP("DLINKI"),
    MPP_GROUP("MPP1_"),
    MPP_GROUP("MPP2_"),
    [TW_FIRST_AUDIO_PIN] = TW_AUDIO_PINS,
};

static vd_route route_of(const vd_regs *regs, size_t channel) {
    return (vd_route){(int32_t)(TW_SIDES * channel) + tw_get(regs, TW_ANA_SW1, channel),
                      VD_NO_INPUT};
}

static void power_on(void *state, const vd_regs *regs, int64_t time_ps) {
    tw_state *chip = state;
    chip->regs = chip->view = *regs;
    chip->now_ps = time_ps;
    for (size_t channel = 0; channel < TW_CHANNELS; channel++) {
        const vd_decoder_settings settings = tw_decoder_settings(regs, channel);
        vd_bank_add(&chip->bank, &settings, route_of(regs, channel), time_ps);
        tw_channel_power_on(&chip->channels[channel], regs, channel);
    }
    tw_mixer_power_on(&chip->mixer, regs, time_ps);
    vd_audio_init(&chip->audio, TW_FIRST_AUDIO_PIN, time_ps);
    tw_audio_apply(&chip->audio, regs);
}

/* Sends the changes that come with time alone. */
static void send_irq(const tw_state *chip, const vd_host *host, int64_t from_ps, int64_t until_ps) {
    const vd_pin_sink *sink = &host->pins[TW_IRQ];
    while (sink->write != NULL) {
        const int64_t change_ps = tw_irq_next_change_ps(&chip->interrupts, &chip->regs, from_ps);
        if (change_ps >= until_ps) {
            return;
        }
        vd_pin_put(sink, change_ps, tw_irq_level(&chip->interrupts, &chip->regs, change_ps));
        from_ps = change_ps + 1;
    }
}

static tw_alarms with_channel(tw_alarms alarms, size_t channel, uint8_t own) {
    for (tw_alarm alarm = 0; alarm < TW_ALARM_COUNT; alarm++) {
        for (size_t side = 0; side < TW_SIDES; side++) {
            const size_t bit = side * TW_CHANNELS + channel;
            alarms.inputs[alarm] = (uint8_t)((alarms.inputs[alarm] & ~(1U << bit)) |
                                             (uint32_t)tw_has_alarm(own, side, alarm) << bit);
        }
    }
    return alarms;
}

static void advance_audio(tw_state *chip, const vd_host *host, int64_t until_ps) {
    /* The engine can drive a second output, which on this chip is a video DAC. */
    vd_host without_video;
    if (host->analog_outputs[TW_VAOYX].write != NULL) {
        without_video = *host;
        without_video.analog_outputs[TW_VAOYX].write = NULL;
        host = &without_video;
    }
    while (vd_audio_advance(&chip->audio, host, until_ps) < until_ps) {
    }
}

typedef struct {
    tw_state *chip;
    int64_t heard_from_ps; /* nobody hears a real-time line that starts before this */
} stretch;

/* Runs in the channel's job, and takes a line as far as the frame store. */
static void follow_channel(void *argument, const vd_host *host, const vd_decoded_line *decoded) {
    const stretch *span = argument;
    tw_state *chip = span->chip;
    tw_channel *own = &chip->channels[decoded->channel];
    if (decoded->line == NULL) {
        return;
    }
    const tw_cropped_line cropped = tw_channel_add_line(own, &chip->regs, host->dsp, decoded);
    own->alarms[decoded->slot] = tw_detector_alarms(&own->detector);
    tw_scalers_add_line(chip, host->dsp, decoded->channel, &cropped);
    if (decoded->line->start_ps >= span->heard_from_ps) {
        tw_crop_queue_line(&own->crop, &chip->regs, decoded->line, &cropped);
    }
}

/* What the channels share learns of their lines afterwards, in order of time. */
static void take_lines(tw_state *chip, const vd_host *host, int64_t until_ps) {
    int64_t irq_sent_ps = chip->now_ps;
    vd_decoded_line decoded;
    while (vd_bank_take_line(&chip->bank, &decoded)) {
        const size_t channel = decoded.channel;
        if (decoded.line->next_flags.vsync[1] && !decoded.line->flags.vsync[1]) {
            tw_audio_field(&chip->audio, &chip->regs, channel, decoded.note->time_ps);
        }
        const tw_alarms alarms = with_channel(chip->interrupts.alarms, channel,
                                              chip->channels[channel].alarms[decoded.slot]);
        if (memcmp(&alarms, &chip->interrupts.alarms, sizeof alarms) != 0) {
            send_irq(chip, host, irq_sent_ps, decoded.note->time_ps);
            irq_sent_ps = decoded.note->time_ps;
            tw_interrupts_update(&chip->interrupts, &chip->regs, alarms, irq_sent_ps);
            tw_mixer_set_alarms(&chip->mixer, alarms.inputs);
        }
    }
    send_irq(chip, host, irq_sent_ps, until_ps);
}

static void advance_to(void *state, const vd_host *host, int64_t time_ps) {
    tw_state *chip = state;
    while (chip->now_ps < time_ps) {
        int64_t until_ps = vd_min(time_ps, chip->now_ps + VD_QUEUE_SPAN_PS);
        until_ps = vd_min(until_ps, tw_mixer_due_ps(&chip->mixer));
        until_ps = vd_min(until_ps - 1, vd_max(tw_mpp_flags_due_ps(chip, host), chip->now_ps)) + 1;
        const tw_mpp_flags flags = tw_mpp_flags_now(chip, host);
        stretch span = {chip, tw_mpp_heard_from_ps(host)};
        vd_bank_advance_with(&chip->bank, host, until_ps, (vd_line_hook){follow_channel, &span});
        take_lines(chip, host, until_ps);
        for (size_t channel = 0; channel < TW_CHANNELS; channel++) {
            tw_overlay_take_motion(&chip->mixer.memory.overlay, channel,
                                   &chip->channels[channel].detector);
        }
        tw_mixer_advance(&chip->mixer, &chip->regs, host, until_ps);
        tw_mpp_send(chip, host, flags, until_ps);
        advance_audio(chip, host, until_ps);
        chip->now_ps = until_ps;
        chip->fresh_pages = 0;
    }
}

static int64_t next_change_ps(const void *state, const vd_host *host) {
    const tw_state *chip = state;
    const int64_t irq_ps =
        vd_min(vd_bank_due_ps(&chip->bank),
               tw_irq_next_change_ps(&chip->interrupts, &chip->regs, chip->now_ps));
    return vd_hears_video(host, TW_FIRST_AUDIO_PIN, TW_IRQ)
               ? chip->now_ps
               : vd_min(irq_ps, vd_audio_next_change_ps(&chip->audio, host));
}

static bool is_mpp_pin(size_t pin) {
    return pin >= TW_FIRST_MPP_PIN && pin < TW_FIRST_AUDIO_PIN;
}

static vd_level pin_level(const void *state, size_t pin) {
    const tw_state *chip = state;
    if (pin < TW_MIXER_PINS) {
        return tw_mixer_pin_level(&chip->mixer, pin);
    }
    if (pin >= TW_FIRST_AUDIO_PIN) {
        return vd_audio_pin_level(&chip->audio, pin);
    }
    if (pin == TW_CLKMPP1 || pin == TW_CLKMPP2) {
        return tw_mpp_clock_level(chip, pin - TW_CLKMPP1);
    }
    if (pin == TW_IRQ) {
        return tw_irq_level(&chip->interrupts, &chip->regs, chip->now_ps);
    }
    return is_mpp_pin(pin) ? tw_mpp_level(chip, pin - TW_FIRST_MPP_PIN) : VD_FLOATING;
}

static bool pin_is_output(const void *state, size_t pin) {
    const tw_state *chip = state;
    if (pin < TW_MIXER_PINS) {
        return tw_mixer_pin_is_output(&chip->mixer, pin);
    }
    if (pin >= TW_FIRST_AUDIO_PIN) {
        return vd_audio_pin_is_output(&chip->audio, pin);
    }
    return is_mpp_pin(pin) && tw_mpp_is_output(chip, pin - TW_FIRST_MPP_PIN);
}

static void pin_changed(void *state, const vd_host *host, size_t pin, vd_level level) {
    (void)host;
    tw_state *chip = state;
    chip->fresh_pages = 0;
    if (pin < TW_MIXER_PINS) {
        tw_mixer_pin_changed(&chip->mixer, pin, level);
    } else if (is_mpp_pin(pin)) {
        chip->mpp_inputs[pin - TW_FIRST_MPP_PIN] = level == VD_HIGH;
    }
}

static void review(const void *state, const vd_host *host, size_t port, const vd_diag *findings) {
    const tw_state *chip = state;
    const bool is_mixed = port < TW_MIXER_PORTS;
    uint8_t scalers[TW_PATHS] = {0};
    uint32_t channels = is_mixed ? 0 : tw_mpp_channels_on_port(chip, port);
    for (tw_path_id path = 0; is_mixed && path < TW_PATHS; path++) {
        scalers[path] = tw_mixer_scalers_on_port(&chip->mixer, port, path);
        for (size_t n = 0; n < TW_CHANNELS; n++) {
            channels |= (scalers[path] >> n & 1U) << tw_scaler_channel(&chip->regs, path, n);
        }
    }
    for (size_t channel = 0; channel < TW_CHANNELS; channel++) {
        if (channels >> channel & 1) {
            tw_channel_review(&chip->bank, &chip->regs, host, channel, video_inputs, findings);
        }
    }
    for (tw_path_id path = 0; path < TW_PATHS; path++) {
        for (size_t n = 0; n < TW_CHANNELS; n++) {
            if (scalers[path] >> n & 1) {
                tw_scaler_review(chip, path, n, findings);
            }
        }
    }
    if (is_mixed) {
        tw_mixer_review(&chip->mixer, port, findings);
    } else {
        tw_mpp_review(chip, port, findings);
    }
}

/* Many registers read as something other than was written, so reads go to a copy. */
static void refresh_view(tw_state *chip, uint8_t page) {
    vd_regs *view = &chip->view;
    if (chip->fresh_pages >> page & 1) {
        return;
    }
    chip->fresh_pages |= (uint8_t)(1U << page);
    if (page == MIXER_PAGE) {
        tw_mixer_report(&chip->mixer, &chip->regs);
    }
    memcpy(view->bytes[page], chip->regs.bytes[page], sizeof view->bytes[page]);
    if (page == MIXER_PAGE) {
        tw_interrupts_report(&chip->interrupts, view);
        tw_mpp_report(chip, view);
        tw_mixer_report_ids(&chip->mixer, view);
    } else if (page == DECODER_PAGE) {
        tw_audio_report(&chip->audio, view);
    } else if (page == DETECTOR_PAGE) {
        tw_engine_report(&chip->mixer.memory.overlay.engine, view, chip->now_ps);
    }
    for (size_t channel = 0; channel < TW_CHANNELS; channel++) {
        if (page == DECODER_PAGE) {
            tw_channel_report(&chip->channels[channel], view, channel);
        } else if (page == DETECTOR_PAGE) {
            tw_detector_report(&chip->channels[channel].detector, view, channel);
        }
    }
}

static const vd_regs *peek(void *state, const vd_host *host) {
    (void)host;
    tw_state *chip = state;
    for (int page = 0; page < PAGES; page++) {
        refresh_view(chip, (uint8_t)page);
    }
    chip->view.changes = chip->regs.changes;
    chip->view.page = chip->regs.page;
    return &chip->view;
}

static void apply_decoder_page(tw_state *chip, const vd_host *host, uint8_t address) {
    for (size_t channel = 0; channel < TW_CHANNELS; channel++) {
        vd_bank_route(&chip->bank, host, channel, route_of(&chip->regs, channel), chip->now_ps);
        tw_channel_write(&chip->channels[channel], &chip->bank.decoders[channel], &chip->regs,
                         channel, address, chip->now_ps);
    }
}

static bool i2c_write(void *state, const vd_host *host, uint8_t byte) {
    tw_state *chip = state;
    const uint8_t address = chip->i2c.pointer;
    if (!vd_i2c_target_write(&chip->i2c, &chip->regs, &tw_regmap, byte, &host->diag)) {
        chip->regs.page &= PAGE_BITS;
        return true;
    }
    chip->fresh_pages = 0;
    if (address == tw_regmap.fields[TW_PAGE_SEL].address) {
        for (size_t page = 0; page < PAGES; page++) {
            chip->regs.bytes[page][address] = byte;
        }
    } else if (chip->regs.page == DECODER_PAGE) {
        apply_decoder_page(chip, host, address);
        tw_audio_apply(&chip->audio, &chip->regs);
    } else if (chip->regs.page == MIXER_PAGE) {
        tw_mixer_write(&chip->mixer, &chip->regs, address);
        tw_interrupts_update(&chip->interrupts, &chip->regs, chip->interrupts.alarms, chip->now_ps);
    } else if (chip->regs.page == DETECTOR_PAGE) {
        tw_overlay_write(
            &chip->mixer.memory.overlay, &chip->regs,
            &(tw_host_write){&host->diag, chip->now_ps, address, chip->mixer.memory_start_ps != 0});
    }
    return true;
}

static uint8_t i2c_read(void *state, const vd_host *host) {
    tw_state *chip = state;
    const uint8_t page = chip->view.page = chip->regs.page;
    refresh_view(chip, page);
    tw_interrupts_note_read(&chip->interrupts, &chip->regs, page, chip->i2c.pointer);
    if (page == DETECTOR_PAGE) {
        tw_engine_note_read(&chip->mixer.memory.overlay.engine, chip->i2c.pointer, chip->now_ps,
                            &host->diag);
    }
    chip->fresh_pages = 0;
    return vd_i2c_target_read(&chip->i2c, &chip->view, &tw_regmap, &host->diag);
}

VD_WIRE_VIDEO_INPUTS(tw_state)
VD_WIRE_AUDIO(tw_state, TW_FIRST_AUDIO_PIN)
VD_WIRE_I2C_CONDITIONS(tw_state)

const vd_chip_class tw2837_class = {
    .part = "tw2837",
    .revision = 1,
    .state_size = sizeof(tw_state),
    .regmap = &tw_regmap,
    .video_inputs = video_inputs,
    .video_input_count = VD_COUNT_OF(video_inputs),
    .video_ports = video_ports,
    .video_port_count = TW_PORTS,
    .port_inputs = port_inputs,
    .port_input_count = TW_PORT_INPUTS,
    VD_AUDIO_CLASS(tw_audio_inputs, analog_outputs),
    .video_output_rates = {[TW_VAOYX] = {27000000, 1}, {27000000, 1}, {27000000, 1}},
    .pins = pins,
    .pin_count = VD_COUNT_OF(pins),
    .default_address = 0x42,
    .first_address = 0x00,
    .last_address = 0x7F,
    .ready_ps = 10 * VD_PS_PER_US, /* assumed */
    .power_on = power_on,
    .advance_to = advance_to,
    .next_change_ps = next_change_ps,
    .input_leaving = input_leaving,
    .input_arrived = input_arrived,
    .audio_arrived = audio_arrived,
    .serial_format = serial_format,
    .pin_level = pin_level,
    .pin_is_output = pin_is_output,
    .pin_changed = pin_changed,
    .peek = peek,
    .review = review,
    .i2c_start = i2c_start,
    .i2c_write = i2c_write,
    .i2c_read = i2c_read,
    .i2c_stop = i2c_stop,
    .parallel = &tw_parallel,
};
