#include "models/chips/pi7vd9004abh/ports.h"

#include <inttypes.h>
#include <stdio.h>

#include "models/chips/pi7vd9004abh/channel.h"
#include "models/core/fixed.h"

enum { DELAY_STEP_PS = 250, INPUT_B_ID_OFFSET = 4 };

/* Codes 0, 1 and 2 mean one, two and four; 3 acts as 2. */
static size_t multiple_of(uint8_t code) {
    return code == 0 ? 1 : code == 1 ? 2 : 4;
}

vd_clock_pin pi7_clock(const vd_regs *regs, size_t clock) {
    return (vd_clock_pin){
        .rate = {pi7_family_hz(pi7_get(regs, PI7_PIXCLK_P_36M, clock)) *
                     multiple_of(pi7_get(regs, PI7_PIXCLK_P_MD, clock)),
                 1},
        .delay_ps = DELAY_STEP_PS * pi7_get(regs, PI7_PIXCLK_P_DEL, clock),
        .inverted = pi7_get(regs, PI7_PIXCLK_P_POL, clock) != clock,
    };
}

/* The first driven clock pin that has an edge for every byte, or PI7_CLOCKS. */
static size_t clock_for(const vd_regs *regs, uint64_t byte_hz) {
    size_t clock = 0;
    while (clock < PI7_CLOCKS && (pi7_get(regs, PI7_PIXCLK_P_OEB, clock) ||
                                  2 * pi7_clock(regs, clock).rate.cycles % byte_hz != 0)) {
        clock++;
    }
    return clock;
}

static size_t channel_on(const vd_regs *regs, size_t port, size_t lane) {
    return multiple_of(pi7_get(regs, PI7_CHMD0, port)) == PI7_CHANNELS
               ? lane
               : pi7_get(regs, lane == 0 ? PI7_MAINCH0 : PI7_SELCH0, port);
}

static uint8_t id_of(const vd_regs *regs, size_t channel) {
    const bool moved = pi7_get(regs, PI7_CH8IDEN, 0) != 0 && pi7_get(regs, PI7_ANA_SW0, channel);
    return (uint8_t)((pi7_get(regs, PI7_CH0NUM, channel) + (moved ? INPUT_B_ID_OFFSET : 0)) % 16);
}

vd_port pi7_port(const pi7_state *chip, size_t port) {
    const vd_regs *regs = &chip->regs;
    vd_port result = {
        .lane_count = multiple_of(pi7_get(regs, PI7_CHMD0, port)),
        .clock_on = !pi7_get(regs, PI7_PIXCLK_P_OEB, 0) || !pi7_get(regs, PI7_PIXCLK_N_OEB, 0),
        .data_on = pi7_get(regs, PI7_PIXOUT_0_OEB, port),
    };
    bool wide = false;
    for (size_t lane = 0; lane < result.lane_count; lane++) {
        const size_t channel = channel_on(regs, port, lane);
        wide |= pi7_get(regs, PI7_O36M0, channel) != 0;
        result.lanes[lane] = (vd_lane){
            .lines = &chip->bank.decoders[channel].output.queue,
            .id = id_of(regs, channel),
            .id_in_codes = result.lane_count > 1,
            .id_in_blanking = result.lane_count > 1,
        };
    }
    result.strobe = (vd_clock){pi7_family_hz(wide) * result.lane_count, 1};
    const size_t clock = clock_for(regs, result.strobe.cycles);
    if (clock < PI7_CLOCKS) {
        const vd_clock_pin pin = pi7_clock(regs, clock);
        result.phase = (vd_clock_phase){.delay_ps = pin.delay_ps,
                                        .inverted = pin.inverted,
                                        .both_edges = pin.rate.cycles < result.strobe.cycles};
    }
    return result;
}

static void review_lane(const pi7_state *chip, const vd_host *host, size_t port, size_t lane,
                        const vd_diag *findings) {
    const vd_regs *regs = &chip->regs;
    const size_t channel = channel_on(regs, port, lane);
    char field[32];
    snprintf(field, sizeof field, "STANDARD_%zu", channel);
    vd_bank_review(&chip->bank, host, channel, pi7_video_inputs, field, findings);
    for (size_t earlier = 0; earlier < lane; earlier++) {
        const size_t other = channel_on(regs, port, earlier);
        if (other != channel && id_of(regs, other) == id_of(regs, channel)) {
            vd_warn(findings, VD_DIAG_DUPLICATE_CHANNEL_ID,
                    "channels %zu and %zu both have ID %d on PIXOUT_%zu; change CH%zuNUM", other,
                    channel, id_of(regs, channel), port, channel);
            return;
        }
    }
}

void pi7_port_review(const pi7_state *chip, const vd_host *host, size_t port,
                     const vd_diag *findings) {
    const vd_regs *regs = &chip->regs;
    const vd_port set_up = pi7_port(chip, port);
    for (size_t lane = 0; lane < set_up.lane_count; lane++) {
        review_lane(chip, host, port, lane, findings);
    }
    if (!set_up.clock_on) {
        vd_warn(findings, VD_DIAG_OUTPUT_DISABLED,
                "PIXOUT_%zu has no clock, so it gives no bytes; clear PIXCLK_P_OEB or PIXCLK_N_OEB",
                port);
    } else if (clock_for(regs, set_up.strobe.cycles) == PI7_CLOCKS) {
        vd_warn(findings, VD_DIAG_PORT_TOO_SLOW,
                "PIXOUT_%zu carries %" PRIu64 " MB/s, but neither clock pin has an edge for every "
                "byte; check PIXCLK_P_36M (0xF9) and PIXCLK_P_MD (0xFA)",
                port, set_up.strobe.cycles / 1000000);
    }
    if (!set_up.data_on) {
        vd_warn(findings, VD_DIAG_OUTPUT_DISABLED,
                "PIXOUT_%zu floats, and reads as 0xFF; set PIXOUT_%zu_OEB (0x65)", port, port);
    }
}
