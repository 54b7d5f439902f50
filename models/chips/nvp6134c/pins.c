#include "models/chips/nvp6134c/pins.h"

#include "models/chips/nvp6134c/ports.h"
#include "models/port/clock_pin.h"
#include "models/port/sync_pins.h"

enum { FIRST_SYNC_CODE = 9, LAST_COAX_CODE = 2 };

typedef enum { FLOATS, CLOCK, SYNC, COAX, NOTHING } mpp_use;

static vd_clock_pin port_clock(const vd_port *port) {
    return (vd_clock_pin){.rate = {port->strobe.cycles >> port->phase.both_edges, 1},
                          .delay_ps = port->phase.delay_ps};
}

vd_level nvp_vclk_level(const nvp_state *chip, size_t port) {
    const vd_port set_up = nvp_port(chip, port);
    const vd_clock_pin pin = port_clock(&set_up);
    return set_up.clock_on ? vd_clock_pin_level(&pin, chip->now_ps) : VD_FLOATING;
}

void nvp_vclk_send(const nvp_state *chip, const vd_host *host, size_t port, int64_t until_ps) {
    const vd_pin_sink *sink = &host->pins[NVP_VCLK1 + port];
    if (sink->write != NULL && nvp_get(&chip->regs, NVP_VCLK_1_EN, port)) {
        const vd_port set_up = nvp_port(chip, port);
        const vd_clock_pin pin = port_clock(&set_up);
        vd_clock_pin_send(&pin, sink, chip->now_ps, until_ps);
    }
}

/* Pins take sync in pairs. NVP_CHANNELS or more if this pair does not. */
static size_t sync_channel(const vd_regs *regs, size_t mpp) {
    return (size_t)(nvp_get(regs, NVP_MPP_TST_SEL1, mpp / 2) >> 4) - FIRST_SYNC_CODE;
}

static mpp_use use_of(const vd_regs *regs, size_t mpp) {
    if (nvp_get(regs, NVP_MPP1_DIR, mpp)) {
        return FLOATS;
    }
    if (nvp_get(regs, NVP_MPP1_CLK, mpp)) {
        return CLOCK;
    }
    if (sync_channel(regs, mpp) < NVP_CHANNELS) {
        return SYNC;
    }
    return (nvp_get(regs, NVP_MPP_TST_SEL1, mpp) & 0xF) <= LAST_COAX_CODE ? COAX : NOTHING;
}

static vd_clock_pin clock_pin(const vd_regs *regs, size_t mpp) {
    const uint8_t select = nvp_get(regs, NVP_MPP_CLK1_SEL, mpp);
    return (vd_clock_pin){
        .rate = {(uint64_t)nvp_clock_hz(select), 1},
        .delay_ps = nvp_clock_delay_ps(select, nvp_get(regs, NVP_MPP_CLK1_DLY_SEL, mpp)),
        .inverted = nvp_get(regs, NVP_MPP1_INV, mpp),
    };
}

/* Each sync is high during its blanking. */
static vd_sync_pin sync_pin(const nvp_state *chip, size_t mpp) {
    const vd_regs *regs = &chip->regs;
    const bool vertical = mpp % 2 != nvp_get(regs, NVP_MPP1_SYNC_SWAP, mpp);
    vd_sync_pin pin = nvp_lane_timing(chip, sync_channel(regs, mpp));
    pin.signal = vertical ? VD_SYNC_V_ACTIVE : VD_SYNC_H_ACTIVE;
    pin.inverted = !nvp_get(regs, NVP_MPP1_INV, mpp);
    return pin;
}

vd_level nvp_mpp_level(const nvp_state *chip, size_t mpp) {
    const mpp_use use = use_of(&chip->regs, mpp);
    if (use == CLOCK) {
        const vd_clock_pin pin = clock_pin(&chip->regs, mpp);
        return vd_clock_pin_level(&pin, chip->now_ps);
    }
    if (use == SYNC) {
        const vd_sync_pin pin = sync_pin(chip, mpp);
        return vd_sync_pin_level(&pin, chip->now_ps);
    }
    const bool pulse =
        use == COAX && vd_coax_sender_is_high(&chip->channels[mpp].coax.sender, chip->now_ps);
    return use == FLOATS ? VD_FLOATING
                         : vd_level_of(pulse != nvp_get(&chip->regs, NVP_MPP1_INV, mpp));
}

void nvp_mpp_send(const nvp_state *chip, const vd_host *host, size_t mpp, int64_t until_ps) {
    const vd_pin_sink *sink = &host->pins[NVP_MPP1 + mpp];
    const vd_coax_sender *sender = &chip->channels[mpp].coax.sender;
    if (sink->write == NULL && sender->row_count == 0) {
        return;
    }
    const mpp_use use = use_of(&chip->regs, mpp);
    if (use == CLOCK) {
        const vd_clock_pin pin = clock_pin(&chip->regs, mpp);
        vd_clock_pin_send(&pin, sink, chip->now_ps, until_ps);
    } else if (use == SYNC) {
        const vd_sync_pin pin = sync_pin(chip, mpp);
        vd_sync_pin_send(&pin, sink, chip->now_ps, until_ps);
    } else if (use == COAX) {
        const vd_feed *feed = &host->inputs[mpp];
        const vd_pin_sink cable = {feed->upstream, feed->context};
        const bool inverted = nvp_get(&chip->regs, NVP_MPP1_INV, mpp);
        vd_coax_sender_send(sender, sink, inverted, 0, chip->now_ps, until_ps);
        vd_coax_sender_send(sender, &cable, inverted, feed->start_ps, chip->now_ps, until_ps);
    }
}
