#include "models/chips/dm5900/dm5900.h"

#include <string.h>

#include "models/chips/dm5900/channel.h"
#include "models/chips/dm5900/formatter.h"
#include "models/chips/dm5900/pins.h"
#include "models/chips/dm5900/power.h"
#include "models/chips/dm5900/review.h"
#include "models/chips/dm5900/tracking.h"
#include "models/core/fixed.h"
#include "models/wiring.h"

#define PLL_RESET_PS VD_PS_PER_MS
#define SELF_TEST_PS (200 * VD_PS_PER_US)

static void keep_forced_values(dm_state *chip, uint8_t address) {
    const size_t offset_byte = (size_t)(address - dm_address(DM_CLKOFF));
    if (address == dm_address(DM_PAL_NC)) {
        chip->forced_modes = chip->regs.bytes[0][address];
    } else if (offset_byte < sizeof chip->forced_offset) {
        chip->forced_offset[offset_byte] = chip->regs.bytes[0][address];
    }
}

/* From `first` up to, but not at, `end`. */
static void reset_registers(dm_state *chip, size_t first, size_t end) {
    for (size_t address = first; address < end; address++) {
        chip->regs.bytes[0][address] = chip->reset_values[address];
        keep_forced_values(chip, (uint8_t)address);
    }
}

static void power_on(void *state, const vd_regs *regs, int64_t time_ps) {
    dm_state *chip = state;
    chip->regs = *regs;
    chip->now_ps = chip->reset_ends_ps = chip->test_ends_ps = time_ps;
    chip->output.next_flags.blanking = true;
    memcpy(chip->reset_values, regs->bytes[0], sizeof chip->reset_values);
    reset_registers(chip, 0, sizeof chip->reset_values);
    for (size_t camera = 0; camera < DM_CAMERAS; camera++) {
        chip->bank.routes[camera] = dm_channel_route(regs, camera);
        const vd_decoder_settings settings = dm_channel_settings(chip, camera);
        vd_bank_add(&chip->bank, &settings, chip->bank.routes[camera], time_ps);
    }
}

static void update_settings(dm_state *chip) {
    for (size_t camera = 0; camera < DM_CAMERAS; camera++) {
        vd_decoder_settings *settings = &chip->bank.decoders[camera].settings;
        *settings = dm_channel_settings(chip, camera);
        if (!settings->running) {
            chip->tracking[camera] = (dm_tracking){0};
        }
    }
}

static void apply_registers(dm_state *chip, const vd_host *host) {
    /* INA1 passes between the two decoders, and the one that has it must let go first. */
    const size_t first = dm_get(&chip->regs, DM_FASTSWEN) ? DM_CAMERA_A : DM_CAMERA_B;
    for (size_t i = 0; i < DM_CAMERAS; i++) {
        const size_t camera = (first + i) % DM_CAMERAS;
        vd_bank_route(&chip->bank, host, camera, dm_channel_route(&chip->regs, camera),
                      chip->now_ps);
    }
    if (!dm_get(&chip->regs, DM_FASTSWEN) && chip->fast_switch.camera == DM_CAMERA_B) {
        chip->fast_switch = (dm_switch){.camera = DM_CAMERA_A, .waiting = true};
    }
    update_settings(chip);
}

/* The loops reach the decoders at fixed moments, so that the host's slices of time do not show. */
static int64_t next_event_ps(const dm_state *chip) {
    int64_t time_ps = (chip->now_ps / VD_QUEUE_SPAN_PS + 1) * VD_QUEUE_SPAN_PS;
    if (dm_get(&chip->regs, DM_SWPLL_RST)) {
        time_ps = vd_min(time_ps, chip->reset_ends_ps);
    }
    return dm_get(&chip->regs, DM_BISTGO) ? vd_min(time_ps, chip->test_ends_ps) : time_ps;
}

static void handle_events(dm_state *chip) {
    if (dm_get(&chip->regs, DM_SWPLL_RST) && chip->now_ps >= chip->reset_ends_ps) {
        dm_set(&chip->regs, DM_SWPLL_RST, 0);
    }
    if (dm_get(&chip->regs, DM_BISTGO) && chip->now_ps >= chip->test_ends_ps) {
        dm_set(&chip->regs, DM_BISTGO, 0);
        dm_set(&chip->regs, DM_MBDONE, 1);
    }
    update_settings(chip);
}

static int64_t next_change_ps(const void *state, const vd_host *host) {
    const dm_state *chip = state;
    return vd_hears_video(host, DM_PIN_COUNT, DM_PIN_INTREQ) ? chip->now_ps
                                                             : vd_bank_due_ps(&chip->bank);
}

static void advance_to(void *state, const vd_host *host, int64_t time_ps) {
    dm_state *chip = state;
    while (chip->now_ps < time_ps) {
        const int64_t event_ps = next_event_ps(chip);
        const int64_t until_ps = vd_min(time_ps, event_ps);
        for (size_t channel = 0; channel < chip->bank.count; channel++) {
            vd_bank_spare_pixels(&chip->bank, host, channel, 0);
        }
        vd_bank_advance(&chip->bank, host, until_ps);
        for (vd_decoded_line decoded; vd_bank_take_line(&chip->bank, &decoded);) {
            dm_track_line(chip, &decoded);
            dm_format_line(chip, &decoded, dm_switch_line(chip, &decoded));
            dm_pins_send_state(chip, host, decoded.note->time_ps);
        }
        if (host->ports[0].write != NULL) {
            const vd_port port = dm_port(chip);
            vd_port_send(&port, host->dsp, &host->ports[0], chip->now_ps, until_ps);
        }
        dm_pins_send_timing(chip, host, until_ps);
        chip->now_ps = until_ps;
        if (until_ps == event_ps) {
            handle_events(chip);
        }
    }
}

static vd_level pin_level(const void *state, size_t pin) {
    return dm_pin_level(state, pin);
}

static bool pin_is_output(const void *state, size_t pin) {
    return dm_pin_is_driven(state, pin);
}

static void pin_changed(void *state, const vd_host *host, size_t pin, vd_level level) {
    (void)host;
    dm_state *chip = state;
    if (pin == DM_PIN_PDN) {
        chip->pdn_high = level == VD_HIGH;
        update_settings(chip);
    } else {
        chip->mpout_high = level == VD_HIGH;
    }
}

static const vd_regs *peek(void *state, const vd_host *host) {
    (void)host;
    dm_state *chip = state;
    dm_report(chip);
    return &chip->regs;
}

static void review(const void *state, const vd_host *host, size_t port, const vd_diag *findings) {
    (void)port;
    dm_review(state, host, findings);
}

static bool take_request(dm_state *chip, dm_field field) {
    const bool requested = dm_get(&chip->regs, field);
    dm_set(&chip->regs, field, 0);
    return requested;
}

static void restart(dm_state *chip) {
    for (size_t camera = 0; camera < DM_CAMERAS; camera++) {
        vd_decoder_restart(&chip->bank.decoders[camera], chip->now_ps);
        chip->tracking[camera] = (dm_tracking){0};
        chip->settled_modes[camera] = 0;
    }
    chip->fast_switch = (dm_switch){.camera = DM_CAMERA_A};
}

static void act_on_resets(dm_state *chip) {
    const size_t all = sizeof chip->reset_values;
    bool restarts = take_request(chip, DM_SRSTZ);
    restarts |= take_request(chip, DM_BBRSTZ);
    if (take_request(chip, DM_TRSTZ)) {
        chip->regs.bytes[0][dm_address(DM_VDET_0)] = 0;
        restarts = true;
    }
    if (take_request(chip, DM_SHRSTZ)) {
        reset_registers(chip, 0, all);
        restarts = true;
    }
    if (dm_get(&chip->regs, DM_SWPLL_RST)) {
        reset_registers(chip, 0, dm_address(DM_SWPLL1));
        reset_registers(chip, dm_address(DM_SWPLL1_N) + 1U, all);
        chip->reset_ends_ps = chip->now_ps + PLL_RESET_PS;
        restarts = true;
    }
    if (restarts) {
        restart(chip);
    }
}

/* SWPLL1 may come before the numbers, in the order of their addresses. */
static void judge_pll(const vd_regs *regs, const vd_diag *diag) {
    const char *fault = dm_pll_fault(regs);
    const bool has_numbers =
        dm_get(regs, DM_SWPLL1_OD) != 0 || dm_get_wide(regs, DM_SWPLL1_M_MSB, DM_SWPLL1_M) != 0;
    if (fault != NULL && (has_numbers || dm_get(regs, DM_SWPLL_RST))) {
        vd_warn(diag, VD_DIAG_FORBIDDEN_VALUE, "the PLL cannot start: %s", fault);
    }
}

static bool i2c_write(void *state, const vd_host *host, uint8_t byte) {
    dm_state *chip = state;
    const uint8_t address = chip->i2c.pointer;
    if (dm_get(&chip->regs, DM_SWPLL_RST) && !chip->i2c.expects_pointer) {
        vd_warn(&host->diag, VD_DIAG_POWERED_DOWN,
                "the write of 0x%02X to 0x%02X is lost; SWPLL_RST resets the chip for 1 ms", byte,
                chip->i2c.pointer++);
        return true;
    }
    dm_report(chip);
    const uint8_t modes_shown = chip->regs.bytes[0][dm_address(DM_PAL_NC)];
    const bool testing = dm_get(&chip->regs, DM_BISTGO);
    if (!vd_i2c_target_write(&chip->i2c, &chip->regs, &dm_regmap, byte, &host->diag)) {
        return true;
    }
    keep_forced_values(chip, address);
    /* A read-modify-write brings the detected standard along with the one that is meant. */
    if (address == dm_address(DM_PAL_NC) && byte != modes_shown) {
        chip->forced_modes &= (uint8_t)~modes_shown;
    }
    if (!testing) {
        chip->test_ends_ps = chip->now_ps + SELF_TEST_PS;
    }
    /* On the way to a new setting its registers pass through others, so only this one judges. */
    if (address == dm_address(DM_SWPLL1)) {
        judge_pll(&chip->regs, &host->diag);
    }
    act_on_resets(chip);
    apply_registers(chip, host);
    return true;
}

static uint8_t i2c_read(void *state, const vd_host *host) {
    dm_state *chip = state;
    dm_report(chip);
    return vd_i2c_target_read(&chip->i2c, &chip->regs, &dm_regmap, &host->diag);
}

static const char *const video_ports[] = {"VD"};

VD_WIRE_VIDEO_INPUTS(dm_state)
VD_WIRE_I2C_CONDITIONS(dm_state)

const vd_chip_class dm5900_class = {
    .part = "dm5900",
    .revision = 1,
    .state_size = sizeof(dm_state),
    .regmap = &dm_regmap,
    .video_inputs = dm_video_inputs,
    .video_input_count = DM_INPUTS,
    .video_ports = video_ports,
    .video_port_count = VD_COUNT_OF(video_ports),
    .pins = dm_pins,
    .pin_count = DM_PIN_COUNT,
    .default_address = 0x5C,
    .first_address = 0x5C,
    .last_address = 0x5D,
    .ready_ps = 500 * VD_PS_PER_NS, /* the datasheet's t3 */
    .i2c_data_setup_ns = 200,
    .power_on = power_on,
    .advance_to = advance_to,
    .next_change_ps = next_change_ps,
    .input_leaving = input_leaving,
    .input_arrived = input_arrived,
    .pin_level = pin_level,
    .pin_is_output = pin_is_output,
    .pin_changed = pin_changed,
    .peek = peek,
    .review = review,
    .i2c_start = i2c_start,
    .i2c_write = i2c_write,
    .i2c_read = i2c_read,
    .i2c_stop = i2c_stop,
};
