#include "models/audio/bit_clock.h"

static vd_clock ticks_of(const vd_bit_clock *clock) {
    return (vd_clock){clock->recipe.tick_hz, 1};
}

int64_t vd_bit_clock_tick_before(const vd_bit_clock *clock, int64_t time_ps) {
    return vd_clock_edges_before(ticks_of(clock), time_ps) - 1;
}

vd_int128 vd_bit_clock_phase_q40(const vd_bit_clock *clock, int64_t tick) {
    const int64_t ticks = tick - clock->origin_tick;
    return clock->origin_phase_q40 +
           (vd_int128)ticks * (ticks < 0 ? clock->earlier_step_q40 : clock->recipe.step_q40);
}

void vd_bit_clock_set(vd_bit_clock *clock, vd_clock_recipe recipe, int64_t now_ps) {
    if (recipe.tick_hz != clock->recipe.tick_hz || recipe.step_q40 == 0 ||
        clock->recipe.step_q40 == 0) {
        *clock = (vd_bit_clock){.earlier_step_q40 = recipe.step_q40};
    } else if (recipe.step_q40 != clock->recipe.step_q40) {
        const int64_t tick = vd_bit_clock_tick_before(clock, now_ps) + 1;
        if (tick != clock->origin_tick) {
            clock->origin_phase_q40 = vd_bit_clock_phase_q40(clock, tick);
            clock->origin_tick = tick;
            clock->earlier_step_q40 = clock->recipe.step_q40;
        }
    }
    clock->recipe = recipe;
}

int64_t vd_bit_clock_edge_before(const vd_bit_clock *clock, int64_t time_ps) {
    const int64_t tick = vd_bit_clock_tick_before(clock, time_ps);
    const int64_t edge = (int64_t)(vd_bit_clock_phase_q40(clock, tick) >> 39);
    if (!clock->recipe.late_read) {
        return edge;
    }
    const int64_t bit = edge >> 1;
    return 2 * bit + (vd_bit_clock_phase_q40(clock, tick + 1) >> 40 > bit);
}

/* The first tick at which the phase has reached an edge. */
static int64_t tick_of(const vd_bit_clock *clock, int64_t edge) {
    const vd_int128 ahead_q40 = (vd_int128)edge * VD_HALF_BIT_Q40 - clock->origin_phase_q40;
    const int64_t step_q40 = clock->recipe.step_q40;
    if (ahead_q40 <= 0) {
        return clock->origin_tick + (int64_t)(ahead_q40 / clock->earlier_step_q40);
    }
    const vd_uint128 rounded_up_q40 = (vd_uint128)(ahead_q40 + step_q40 - 1);
    return clock->origin_tick + (int64_t)(step_q40 == VD_HALF_BIT_Q40
                                              ? rounded_up_q40 >> 39
                                              : rounded_up_q40 / (uint64_t)step_q40);
}

int64_t vd_bit_clock_edge_ps(const vd_bit_clock *clock, int64_t edge) {
    const bool late = clock->recipe.late_read && (edge & 1) != 0;
    return vd_clock_edge_ps(ticks_of(clock),
                            late ? tick_of(clock, edge + 1) - 1 : tick_of(clock, edge));
}
