#include "models/chips/nvp6134c/ports.h"

#include "models/core/fixed.h"

/* In a SEQ value. With SEQ_BT1120, SEQ_HALF picks chroma in place of luma. */
enum { SEQ_CHANNEL = 3, SEQ_BT1120 = 4, SEQ_HALF = 8 };

enum { PLL_HZ = 297000000 };

int64_t nvp_clock_hz(uint8_t select) {
    return PLL_HZ / (select < 4 ? 4 : select < 6 ? 2 : select < 8 ? 1 : 8);
}

int32_t nvp_clock_delay_ps(uint8_t select, uint8_t sixteenths) {
    const int64_t clock_hz = nvp_clock_hz(select);
    const int64_t phase = clock_hz == PLL_HZ ? 0 : select % 4 * (clock_hz == PLL_HZ / 2 ? 8 : 4);
    return (int32_t)vd_divide_rounded((phase + sixteenths) % 16 * VD_PS_PER_S, 16 * clock_hz);
}

static uint8_t sequence(const vd_regs *regs, size_t port, size_t lane) {
    return nvp_get(regs, NVP_VPORT_1_SEQ1, port * VD_PORT_LANES + lane);
}

static size_t lane_count(const vd_regs *regs, size_t port) {
    const uint8_t form = nvp_get(regs, NVP_VPORT_1_CH_OUT_SEL, port);
    return form == 8 ? 4 : form == 2 ? 2 : 1;
}

size_t nvp_lane_channel(const nvp_state *chip, size_t port, size_t lane) {
    return sequence(&chip->regs, port, lane) & SEQ_CHANNEL;
}

int64_t nvp_lane_needed_hz(const nvp_state *chip, size_t port, size_t lane) {
    const uint8_t source = sequence(&chip->regs, port, lane);
    return chip->channels[source & SEQ_CHANNEL].mode.byte_hz / (source > SEQ_CHANNEL ? 2 : 1);
}

/* No documented register selects both edges. In the vendor driver's modes, two lanes use them with
 * clock select 5, and four lanes when they need them and that is enough. */
static bool uses_both_edges(const nvp_state *chip, size_t port) {
    const uint8_t select = nvp_get(&chip->regs, NVP_VPORT_1_OCLK_SEL, port);
    const size_t lanes = lane_count(&chip->regs, port);
    bool both_edges = lanes == 2 && select == 5;
    for (size_t lane = 0; lane < lanes; lane++) {
        both_edges |= nvp_lane_needed_hz(chip, port, lane) * (int64_t)lanes == PLL_HZ;
    }
    return both_edges && nvp_clock_hz(select) == PLL_HZ / 2;
}

static vd_lane lane_of(const nvp_state *chip, uint8_t source) {
    const vd_regs *regs = &chip->regs;
    const uint8_t id_type = nvp_get(regs, NVP_CHID_TYPE_14, 0);
    const size_t channel = source & SEQ_CHANNEL;
    const vd_lane_content half = source & SEQ_HALF ? VD_CHROMA_ONLY : VD_LUMA_ONLY;
    return (vd_lane){
        .lines = &chip->bank.decoders[channel].output.queue,
        .content = source & SEQ_BT1120 ? half : VD_ALL_COMPONENTS,
        .half_width = (source & (SEQ_HALF | SEQ_BT1120)) == SEQ_HALF,
        .id = nvp_get(regs, NVP_CHID_VIN1, channel),
        .id_in_codes = (id_type & 1) != 0,
        .id_in_blanking = (id_type & 2) != 0,
        .flag_no_video = nvp_get(regs, NVP_NOVID_INF_IN_14, 0),
    };
}

vd_port nvp_port(const nvp_state *chip, size_t port) {
    const vd_regs *regs = &chip->regs;
    const uint8_t select = nvp_get(regs, NVP_VPORT_1_OCLK_SEL, port);
    const bool both_edges = uses_both_edges(chip, port);
    vd_port result = {
        .strobe = {(uint64_t)nvp_clock_hz(select) << both_edges, 1},
        .lane_count = lane_count(regs, port),
        .phase = {.delay_ps =
                      nvp_clock_delay_ps(select, nvp_get(regs, NVP_VPORT_1_OCLK_DLY_SEL, port)),
                  .both_edges = both_edges},
        .clock_on = nvp_get(regs, NVP_VCLK_1_EN, port),
        .data_on = nvp_get(regs, NVP_VDO_1_EN, port),
        .bits_reversed = nvp_get(regs, NVP_OUT_DATA_1_INV, port),
    };
    for (size_t lane = 0; lane < result.lane_count; lane++) {
        result.lanes[lane] = lane_of(chip, sequence(regs, port, lane));
    }
    return result;
}

vd_sync_pin nvp_lane_timing(const nvp_state *chip, size_t channel) {
    const vd_line_queue *lines = &chip->bank.decoders[channel].output.queue;
    for (size_t index = 0; index < NVP_PORTS; index++) {
        const vd_port port = nvp_port(chip, index);
        for (size_t lane = 0; lane < port.lane_count && port.clock_on; lane++) {
            if (port.lanes[lane].lines == lines) {
                return (vd_sync_pin){.lines = lines,
                                     .byte_clock = {port.strobe.cycles, port.lane_count},
                                     .half_width =
                                         sequence(&chip->regs, index, lane) > SEQ_CHANNEL};
            }
        }
    }
    return (vd_sync_pin){.lines = lines,
                         .byte_clock = {(uint64_t)chip->channels[channel].mode.byte_hz, 1}};
}
