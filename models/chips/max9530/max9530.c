#include "models/chips/max9530/max9530.h"

#include "models/chips/max9530/channel.h"
#include "models/chips/max9530/ddr2.h"
#include "models/chips/max9530/inputs.h"
#include "models/chips/max9530/pins.h"
#include "models/chips/max9530/ports.h"
#include "models/chips/max9530/review.h"
#include "models/chips/max9530/synchroniser.h"
#include "models/core/fixed.h"
#include "models/wiring.h"

/* What a decoder measures reaches its own settings at multiples of this, however time is sliced. */
#define TUNING_PS (4 * VD_PS_PER_MS)

enum { SYSCLK_CRYSTAL = 2 };

static vd_clock system_clock(const max_state *chip) {
    if (max_get(&chip->regs, MAX_GSHDN, 0)) {
        return MAX_NO_CLOCK;
    }
    return max_get(&chip->regs, MAX_SYSCLK, 0) & SYSCLK_CRYSTAL ? MAX_CRYSTAL : chip->reference;
}

static void poll_audio(max_state *chip) {
    chip->audio_interrupts = max_audio_interrupt(&chip->audio, &chip->regs);
}

static void apply(max_state *chip) {
    max_synchroniser *sync = &chip->synchroniser;
    const vd_clock clock = system_clock(chip);
    const bool awake = clock.cycles != 0;
    const vd_clock before = max_pixel_clock(chip, MAX_PCLK27).rate;
    if (chip->awake && max_get(&chip->regs, MAX_GSHDN, 0)) {
        max_ddr2_forget(&chip->regs);
    }
    if (awake &&
        (!chip->awake || clock.cycles != before.cycles || clock.seconds != before.seconds)) {
        max_synchroniser_start(sync, &chip->regs, clock, chip->now_ps);
    }
    chip->awake = awake;
    sync->memory_started &= awake;
    max_synchroniser_apply(sync, &chip->regs, chip->now_ps);
    max_inputs_apply(chip);
    max_audio_apply(&chip->audio, &chip->regs, awake);
    poll_audio(chip);
}

static void load_reset_values(max_state *chip) {
    chip->regs = chip->reset_regs;
    chip->awake = false;
    for (size_t input = 0; input < MAX_CHANNELS; input++) {
        chip->inputs[input].status = (max_status){0};
        vd_decoder_restart(&chip->bank.decoders[input], chip->now_ps);
    }
    chip->audio.codec.status.events = 0;
    chip->synchroniser.memory_started = max_get(&chip->regs, MAX_DDR2_START, 0);
    apply(chip);
}

static void power_on(void *state, const vd_regs *regs, int64_t time_ps) {
    max_state *chip = state;
    chip->now_ps = time_ps;
    chip->reset_regs = *regs;
    for (size_t input = 0; input < MAX_CHANNELS; input++) {
        const vd_decoder_settings settings =
            max_channel_settings(regs, input, &(vd_decoder_status){0});
        vd_bank_add(&chip->bank, &settings, (vd_route){(int32_t)input, VD_NO_INPUT}, time_ps);
        chip->inputs[input].pattern_ps = time_ps;
    }
    max_synchroniser_start(&chip->synchroniser, regs, MAX_CRYSTAL, time_ps);
    vd_audio_init(&chip->audio, MAX_VIDEO_PINS, time_ps);
    load_reset_values(chip);
}

static void run_stretch(max_state *chip, const vd_host *host, int64_t until_ps) {
    max_ports_note_listeners(chip, host);
    if (chip->awake) {
        until_ps = max_synchroniser_read(&chip->synchroniser, &chip->regs, chip->now_ps, until_ps);
    }
    until_ps = vd_audio_advance(&chip->audio, host, until_ps);
    max_inputs_advance(chip, host, until_ps);
    for (size_t index = 0; index < MAX_CHANNELS; index++) {
        if (host->ports[index].write != NULL) {
            const vd_port port = max_port(chip, index);
            vd_port_send(&port, host->dsp, &host->ports[index], chip->now_ps, until_ps);
        }
    }
    max_pins_send_timing(chip, host, until_ps);
    poll_audio(chip);
    const max_statuses statuses = max_statuses_now(chip);
    max_pins_send_status(chip, host, &statuses, until_ps - 1);
    chip->now_ps = until_ps;
}

static void advance_to(void *state, const vd_host *host, int64_t time_ps) {
    max_state *chip = state;
    while (chip->now_ps < time_ps) {
        const int64_t tuning_ps = (chip->now_ps / TUNING_PS + 1) * TUNING_PS;
        run_stretch(chip, host,
                    vd_min(vd_min(time_ps, tuning_ps), chip->now_ps + VD_QUEUE_SPAN_PS));
        if (chip->now_ps == tuning_ps) {
            max_inputs_tune(chip);
        }
    }
}

static int64_t next_change_ps(const void *state, const vd_host *host) {
    const max_state *chip = state;
    return vd_hears_video(host, MAX_VIDEO_PINS, MAX_PIN_IRQB)
               ? chip->now_ps
               : vd_min(vd_bank_due_ps(&chip->bank), vd_audio_next_change_ps(&chip->audio, host));
}

static vd_level pin_level(const void *state, size_t pin) {
    return max_pin_level(state, pin);
}

static bool pin_is_output(const void *state, size_t pin) {
    const max_state *chip = state;
    if (pin >= MAX_VIDEO_PINS) {
        return vd_audio_pin_is_output(&chip->audio, pin);
    }
    return (pin == MAX_PIN_HREF || pin == MAX_PIN_FREF) && max_is_master(&chip->regs);
}

static void pin_changed(void *state, const vd_host *host, size_t pin, vd_level level) {
    max_state *chip = state;
    (void)host;
    const bool line_begins = pin == MAX_PIN_HREF && level == VD_HIGH;
    const bool frame_begins = pin == MAX_PIN_FREF && level == VD_LOW;
    if ((line_begins || frame_begins) && chip->awake && !max_is_master(&chip->regs)) {
        max_synchroniser_follow(&chip->synchroniser, line_begins ? MAX_REF_H : MAX_REF_F,
                                chip->now_ps);
    }
}

static bool is_near(vd_clock clock, int64_t hertz) {
    return vd_abs((int64_t)(clock.cycles / clock.seconds) - hertz) <= hertz * 3 / 100;
}

static void clock_changed(void *state, const vd_host *host, size_t pin, vd_clock rate) {
    max_state *chip = state;
    (void)host;
    (void)pin;
    chip->reference = MAX_NO_CLOCK;
    for (uint64_t divisor = 1; divisor <= 2 && rate.cycles != 0; divisor++) {
        const vd_clock divided = {rate.cycles, rate.seconds * divisor};
        if (is_near(divided, (int64_t)MAX_CRYSTAL.cycles)) {
            chip->reference = divided;
        }
    }
    apply(chip);
}

static vd_clock pin_clock(const void *state, size_t pin) {
    return max_pin_clock(state, pin);
}

static const vd_regs *peek(void *state, const vd_host *host) {
    max_state *chip = state;
    (void)host;
    for (size_t input = 0; input < MAX_CHANNELS; input++) {
        max_status_publish(&chip->inputs[input].status, &chip->regs, input);
    }
    max_audio_report(&chip->audio, &chip->regs);
    return &chip->regs;
}

static void i2c_start(void *state, bool reading) {
    max_state *chip = state;
    vd_i2c_target_start(&chip->i2c, reading);
}

static bool i2c_write(void *state, const vd_host *host, uint8_t byte) {
    max_state *chip = state;
    const vd_field *start = &max_regmap.fields[MAX_DDR2_START];
    const bool commands_memory =
        max_get(&chip->regs, MAX_SEGMENT, 0) == start->page && chip->i2c.pointer == start->address;
    if (!vd_i2c_target_write(&chip->i2c, &chip->regs, &max_regmap, byte, &host->diag)) {
        return true;
    }
    if (commands_memory) {
        chip->synchroniser.memory_started = vd_regs_get(&chip->regs, start);
        if (chip->synchroniser.memory_started) {
            max_ddr2_check(&chip->regs, &host->diag);
        }
    }
    if (max_get(&chip->regs, MAX_HRST, 0)) {
        load_reset_values(chip);
    } else {
        apply(chip);
    }
    return true;
}

static uint8_t i2c_read(void *state, const vd_host *host) {
    max_state *chip = state;
    const uint8_t address = chip->i2c.pointer;
    peek(chip, host);
    if (max_get(&chip->regs, MAX_SEGMENT, 0) == 0) {
        for (size_t input = 0; input < MAX_CHANNELS; input++) {
            max_status_was_read(&chip->inputs[input].status, address);
        }
        max_audio_was_read(&chip->audio, address);
    }
    const uint8_t value = vd_i2c_target_read(&chip->i2c, &chip->regs, &max_regmap, &host->diag);
    poll_audio(chip);
    return value;
}

/* Only a repeated START keeps the pointer: a read after a STOP begins at 0x00. */
static void i2c_stop(void *state) {
    max_state *chip = state;
    chip->i2c = (vd_i2c_target){0};
}

const char *const max_video_inputs[MAX_CHANNELS] = {"VIN1", "VIN2", "VIN3", "VIN4"};
static const char *const video_ports[MAX_CHANNELS] = {"VOUT1", "VOUT2", "VOUT3", "VOUT4"};

static const vd_pin pins[] = {
    {.name = "RSTB", .role = VD_PIN_RESET, .idle = VD_HIGH},
    {.name = "DEVADDR0", .role = VD_PIN_STRAP, .address_bit = 0},
    {.name = "DEVADDR1", .role = VD_PIN_STRAP, .address_bit = 1},
    {.name = "REF27I", .role = VD_PIN_CLOCK},
    {.name = "REF27O"},
    {.name = "IRQB"},
    {.name = "HREF", .role = VD_PIN_INPUT, .also_output = true},
    {.name = "FREF", .role = VD_PIN_INPUT, .also_output = true},
    {.name = "TPP1"},
    {.name = "TPP2"},
    {.name = "TPP3"},
    {.name = "TPP4"},
    {.name = "PCLK27"},
    {.name = "PCLK27B"},
    {.name = "PCLK54"},
    {.name = "PCLK54B"},
    {.name = "PCLK108"},
    {.name = "PCLK108B"},
    MAX_AUDIO_PINS,
};

VD_WIRE_VIDEO_INPUTS(max_state)
VD_WIRE_AUDIO(max_state, MAX_VIDEO_PINS)

const vd_chip_class max9530_class = {
    .part = "max9530",
    .revision = 1,
    .state_size = sizeof(max_state),
    .regmap = &max_regmap,
    .video_inputs = max_video_inputs,
    .video_input_count = MAX_CHANNELS,
    .video_ports = video_ports,
    .video_port_count = MAX_CHANNELS,
    MAX_AUDIO_CLASS,
    .pins = pins,
    .pin_count = VD_COUNT_OF(pins),
    .default_address = 0x28,
    .first_address = 0x28,
    .last_address = 0x37,
    .ready_ps = 10 * VD_PS_PER_US, /* assumed: the datasheet gives none */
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
    .clock_changed = clock_changed,
    .pin_clock = pin_clock,
    .peek = peek,
    .review = max_review,
    .i2c_start = i2c_start,
    .i2c_write = i2c_write,
    .i2c_read = i2c_read,
    .i2c_stop = i2c_stop,
};
