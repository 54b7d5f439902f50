#include "models/chips/nvp6134c/ports.h"

#include <inttypes.h>

#include "models/chips/nvp6134c/channel.h"
#include "models/core/fixed.h"

enum { PLL_HZ = 297000000, SEQ_CHANNEL = 3, SEQ_BT1120 = 4, SEQ_HALF = 8 };

static uint8_t sequence(const vd_regs *regs, size_t port, size_t lane) {
    return nvp_get(regs, NVP_VPORT_1_SEQ1, port * VD_MAX_LANES + lane);
}

static size_t lane_count(const vd_regs *regs, size_t port) {
    const uint8_t form = nvp_get(regs, NVP_VPORT_1_CH_OUT_SEL, port);
    return form == 8 ? 4 : form == 2 ? 2 : 1;
}

static int64_t needed_lane_hz(const vd_regs *regs, uint8_t source) {
    return nvp_channel_mode(regs, source & SEQ_CHANNEL).byte_hz / (source & SEQ_HALF ? 2 : 1);
}

/* No documented register selects both edges. In the vendor driver's modes, two lanes use them with
 * clock select 5, and four lanes when they need them and that is enough. */
static int64_t data_rate_hz(const vd_regs *regs, size_t port) {
    const uint8_t select = nvp_get(regs, NVP_VPORT_1_OCLK_SEL, port);
    const int64_t clock_hz = PLL_HZ / (select < 4 ? 4 : select < 6 ? 2 : select < 8 ? 1 : 8);
    const size_t lanes = lane_count(regs, port);
    bool both_edges = lanes == 2 && select == 5;
    for (size_t lane = 0; lane < lanes; lane++) {
        both_edges |= needed_lane_hz(regs, sequence(regs, port, lane)) * (int64_t)lanes == PLL_HZ;
    }
    return clock_hz == PLL_HZ / 2 && both_edges ? PLL_HZ : clock_hz;
}

vd_port nvp_port(const nvp_state *chip, size_t port) {
    const vd_regs *regs = &chip->regs;
    const uint8_t id_type = nvp_get(regs, NVP_CHID_TYPE_14, 0);
    vd_port result = {
        .strobe = {(uint64_t)data_rate_hz(regs, port), 1},
        .lane_count = lane_count(regs, port),
        .clock_on = nvp_get(regs, NVP_VCLK_1_EN, port),
        .data_on = nvp_get(regs, NVP_VDO_1_EN, port),
        .bits_reversed = nvp_get(regs, NVP_OUT_DATA_1_INV, port),
    };
    for (size_t lane = 0; lane < result.lane_count; lane++) {
        const uint8_t source = sequence(regs, port, lane);
        const size_t channel = source & SEQ_CHANNEL;
        result.lanes[lane] = (vd_lane){
            .lines = source & SEQ_BT1120 ? NULL : &chip->bank.decoders[channel].output.queue,
            .half_width = (source & SEQ_HALF) != 0,
            .id = nvp_get(regs, NVP_CHID_VIN1, channel),
            .id_in_codes = (id_type & 1) != 0,
            .id_in_blanking = (id_type & 2) != 0,
            .flag_no_video = nvp_get(regs, NVP_NOVID_INF_IN_14, 0),
        };
    }
    return result;
}

/* Bits of port_warnings; the last three come once for each channel. */
enum { NO_CLOCK, NO_DATA, ID_TYPE, BT1120, MODE, COMMON = MODE + 4, OVERRUN = COMMON + 4 };

typedef struct {
    uint32_t before;
    uint32_t now;
} faults;

static bool is_new(faults *seen, size_t kind, bool holds) {
    const uint32_t bit = (uint32_t)holds << kind;
    const bool fresh = (bit & ~(seen->before | seen->now)) != 0;
    seen->now |= bit;
    return fresh;
}

/* Whether it would matter if the channel took channel 1's registers. */
static bool differs_from_first(const vd_regs *regs, size_t channel) {
    static const nvp_field fields[] = {
        NVP_AHD_MD_1,     NVP_SD_MD_1,    NVP_VIDEO_FORMAT_1, NVP_BRIGHTNESS_1,   NVP_CONTRAST_1,
        NVP_SATURATION_1, NVP_HUE_1,      NVP_PED_ON_1,       NVP_U_GAIN_1,       NVP_V_GAIN_1,
        NVP_U_OFFSET_1,   NVP_V_OFFSET_1, NVP_COLOROFF_1,     NVP_C_KILL_1,       NVP_CLPF_SEL_1,
        NVP_PAL_CM_OFF_1, NVP_SPL_MD_1,   NVP_BGDCOL_1,       NVP_DATA_OUT_MODE_1};
    bool differs = false;
    for (size_t i = 0; i < VD_COUNT_OF(fields); i++) {
        differs |= nvp_get(regs, fields[i], channel) != nvp_get(regs, fields[i], 0);
    }
    return differs;
}

static void check_lane(const vd_regs *regs, size_t port, size_t lane, int64_t lane_hz, faults *seen,
                       const vd_diag *diag) {
    const uint8_t source = sequence(regs, port, lane);
    if (source & SEQ_BT1120) {
        if (is_new(seen, BT1120, true)) {
            vd_warn(diag, VD_DIAG_NOT_MODELLED,
                    "VPORT_%zu_SEQ%zu = 0x%X selects BT.1120; the lane carries only blanking",
                    port + 1, lane + 1, source);
        }
        return;
    }
    const size_t channel = source & SEQ_CHANNEL;
    const nvp_mode mode = nvp_channel_mode(regs, channel);
    if (is_new(seen, MODE + channel, !mode.decodes || mode.other_make)) {
        vd_warn(diag, VD_DIAG_NOT_MODELLED,
                "channel %zu is captured in mode AHD_MD 0x%X, SD_MD 0x%X, SPL_MD 0x%X; it gives %s",
                channel + 1, nvp_get(regs, NVP_AHD_MD_1, channel),
                nvp_get(regs, NVP_SD_MD_1, channel), nvp_get(regs, NVP_SPL_MD_1, channel),
                mode.decodes ? "no colour" : "only blanking");
    }
    const bool own_registers = (nvp_get(regs, NVP_EACH_REG_SET, 0) >> channel & 1) != 0;
    if (is_new(seen, COMMON + channel, !own_registers && differs_from_first(regs, channel))) {
        vd_warn(diag, VD_DIAG_NOT_MODELLED,
                "EACH_REG_SET asks for common control, but channel %zu uses its own registers "
                "here; write 0x0F to 0:80",
                channel + 1);
    }

    if (is_new(seen, OVERRUN + channel, mode.decodes && needed_lane_hz(regs, source) > lane_hz)) {
        vd_warn(diag, VD_DIAG_PORT_OVERRUN,
                "VDO%zu gives channel %zu %" PRId64 " kB/s, but its mode needs %" PRId64
                " kB/s; check its mode, and VPORT_%zu_OCLK_SEL",
                port + 1, channel + 1, lane_hz / 1000, needed_lane_hz(regs, source) / 1000,
                port + 1);
    }
}

void nvp_port_check(nvp_state *chip, size_t port, const vd_port *set_up, const vd_diag *diag) {
    const vd_regs *regs = &chip->regs;
    faults seen = {.before = chip->port_warnings[port]};
    if (is_new(&seen, NO_CLOCK, !set_up->clock_on)) {
        vd_warn(diag, VD_DIAG_PORT_DISABLED,
                "VDO%zu has no clock, so its capture gets no bytes; set VCLK_%zu_EN and VDO_%zu_EN",
                port + 1, port + 1, port + 1);
    }
    if (is_new(&seen, NO_DATA, set_up->clock_on && !set_up->data_on)) {
        vd_warn(diag, VD_DIAG_PORT_DISABLED,
                "VDO%zu floats, so its capture reads 0xFF; set VDO_%zu_EN", port + 1, port + 1);
    }
    if (set_up->clock_on && set_up->data_on) {
        const uint8_t id_type = nvp_get(regs, NVP_CHID_TYPE_14, 0);
        if (is_new(&seen, ID_TYPE, id_type > 3)) {
            vd_warn(diag, VD_DIAG_NOT_MODELLED, "CHID_TYPE_14 = %d is undocumented; it acts as %d",
                    id_type, id_type & 3);
        }
        const int64_t lane_hz = (int64_t)(set_up->strobe.cycles / set_up->lane_count);
        for (size_t lane = 0; lane < set_up->lane_count; lane++) {
            check_lane(regs, port, lane, lane_hz, &seen, diag);
        }
    }
    chip->port_warnings[port] = seen.now;
}
