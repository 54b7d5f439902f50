#include "models/chips/dm5900/pins.h"

#include "models/chips/dm5900/formatter.h"
#include "models/chips/dm5900/power.h"
#include "models/port/clock_pin.h"
#include "models/port/sync_pins.h"

enum { HS_DELAY_BYTES = 32, WIDEST_HS_BYTES = 128 };
enum { MPOUT_CRYSTAL, MPOUT_MPP };
enum { MPP_FIELD, MPP_ACTIVE, MPP_NO_VIDEO, MPP_CAMERA_B };

const vd_pin dm_pins[DM_PIN_COUNT] = {
    [DM_PIN_MPOUT] = {.name = "MPOUT", .role = VD_PIN_INPUT, .idle = VD_LOW, .also_output = true},
    [DM_PIN_INTREQ] = {.name = "INTREQ"},
    [DM_PIN_VSYNC] = {.name = "VSYNC"},
    [DM_PIN_HSYNC] = {.name = "HSYNC"},
    [DM_PIN_CLKX2] = {.name = "CLKX2"},
    [DM_PIN_PDN] = {.name = "PDN", .role = VD_PIN_INPUT, .idle = VD_LOW},
    [DM_PIN_RSTB] = {.name = "RSTB", .role = VD_PIN_RESET, .idle = VD_HIGH},
    [DM_PIN_SIAD] = {.name = "SIAD", .role = VD_PIN_STRAP},
};

/* What is behind a driven pin. */
typedef struct {
    enum { SHOWS_STATE, FOLLOWS_PORT, IS_CLOCK } kind;
    bool high;
    vd_sync_pin sync;
    vd_clock_pin clock;
} pin_source;

bool dm_pin_is_driven(const dm_state *chip, size_t pin) {
    return !dm_get(&chip->regs, DM_IODIS) &&
           (pin == DM_PIN_CLKX2 ||
            (pin < DM_PIN_CLKX2 && dm_get(&chip->regs, DM_MPOUT_CSR_OE + pin)));
}

static pin_source state_source(bool high) {
    return (pin_source){.kind = SHOWS_STATE, .high = high};
}

static pin_source port_source(const dm_state *chip, vd_sync_signal signal, bool inverted) {
    return (pin_source){
        .kind = FOLLOWS_PORT,
        .sync = {.lines = dm_why_stopped(chip) == NULL ? &chip->output.queue : NULL,
                 .byte_clock = {DM_CRYSTAL_HZ, 1},
                 .signal = signal,
                 .hs_delay = dm_get(&chip->regs, DM_HSYNC_EAV_STR) ? 0 : HS_DELAY_BYTES,
                 .hs_width = WIDEST_HS_BYTES >> dm_get(&chip->regs, DM_HSYNCWIDTH),
                 .vs_whole_lines = dm_get(&chip->regs, DM_VSYNC_ODD_STR),
                 .inverted = inverted},
    };
}

static pin_source multi_purpose_source(const dm_state *chip, bool inverted) {
    const vd_regs *regs = &chip->regs;
    const size_t camera = chip->fast_switch.camera;
    if (dm_get(regs, DM_MPOUTMD) == MPOUT_CRYSTAL) {
        return (pin_source){.kind = IS_CLOCK,
                            .clock = {.rate = {DM_CRYSTAL_HZ, 1}, .inverted = inverted}};
    }
    if (dm_get(regs, DM_MPOUTMD) != MPOUT_MPP) {
        return port_source(chip, VD_SYNC_FIELD, inverted != dm_get(regs, DM_FID_INV));
    }
    switch (dm_get(regs, DM_MPP_OPT)) {
    case MPP_FIELD:
        return port_source(chip, VD_SYNC_FIELD, inverted);
    case MPP_ACTIVE:
        return port_source(chip, VD_SYNC_ACTIVE, inverted);
    case MPP_NO_VIDEO:
        return state_source(chip->tracking[camera].present == inverted);
    default:
        return state_source((camera == DM_CAMERA_B) != inverted);
    }
}

static pin_source source_of(const dm_state *chip, size_t pin) {
    const vd_regs *regs = &chip->regs;
    if (pin == DM_PIN_CLKX2) {
        const vd_port port = dm_port(chip);
        return port.clock_on
                   ? (pin_source){.kind = IS_CLOCK,
                                  .clock = {port.strobe, port.phase.delay_ps, port.phase.inverted}}
                   : state_source(port.phase.inverted);
    }
    const bool inverted = dm_get(regs, DM_MPOUT_INV + pin);
    switch (pin) {
    case DM_PIN_MPOUT:
        return multi_purpose_source(chip, inverted);
    case DM_PIN_INTREQ: {
        const uint8_t *bytes = regs->bytes[0];
        const uint8_t events = bytes[dm_address(DM_VDET_0)] & bytes[dm_address(DM_VDET_0_MASK)];
        return state_source(((events & 0x77) != 0) != inverted);
    }
    case DM_PIN_VSYNC:
        return port_source(chip, VD_SYNC_VS, inverted != dm_get(regs, DM_VSYNC_INV));
    default: {
        const bool from_eav = dm_get(regs, DM_HSYNC_EAV_STR);
        return port_source(chip, from_eav ? VD_SYNC_H_ACTIVE : VD_SYNC_HS,
                           (inverted != dm_get(regs, DM_HSYNC_INV)) != from_eav);
    }
    }
}

vd_level dm_pin_level(const dm_state *chip, size_t pin) {
    if (!dm_pin_is_driven(chip, pin)) {
        return VD_FLOATING;
    }
    const pin_source source = source_of(chip, pin);
    return source.kind == FOLLOWS_PORT ? vd_sync_pin_level(&source.sync, chip->now_ps)
           : source.kind == IS_CLOCK   ? vd_clock_pin_level(&source.clock, chip->now_ps)
                                       : vd_level_of(source.high);
}

static bool is_heard(const dm_state *chip, const vd_host *host, size_t pin) {
    return host->pins[pin].write != NULL && dm_pin_is_driven(chip, pin);
}

void dm_pins_send_state(const dm_state *chip, const vd_host *host, int64_t time_ps) {
    for (size_t pin = DM_PIN_MPOUT; pin <= DM_PIN_INTREQ; pin++) {
        if (is_heard(chip, host, pin)) {
            const pin_source source = source_of(chip, pin);
            if (source.kind == SHOWS_STATE) {
                vd_pin_put(&host->pins[pin], time_ps, vd_level_of(source.high));
            }
        }
    }
}

void dm_pins_send_timing(const dm_state *chip, const vd_host *host, int64_t until_ps) {
    for (size_t pin = DM_PIN_MPOUT; pin <= DM_PIN_CLKX2; pin++) {
        if (is_heard(chip, host, pin)) {
            const pin_source source = source_of(chip, pin);
            if (source.kind == FOLLOWS_PORT) {
                vd_sync_pin_send(&source.sync, &host->pins[pin], chip->now_ps, until_ps);
            } else if (source.kind == IS_CLOCK) {
                vd_clock_pin_send(&source.clock, &host->pins[pin], chip->now_ps, until_ps);
            }
        }
    }
}
