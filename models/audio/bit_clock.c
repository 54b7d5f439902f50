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

static vd_int128 past_origin_q40(const vd_bit_clock *clock, int64_t edge) {
    return (vd_int128)edge * VD_HALF_BIT_Q40 - clock->origin_phase_q40;
}

/* The first tick at which the phase has reached an edge. */
static int64_t tick_of(const vd_bit_clock *clock, int64_t edge) {
    const vd_int128 ahead_q40 = past_origin_q40(clock, edge);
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

/* A quotient with its remainder, so that sums of them stay exact. */
typedef struct {
    int64_t whole;
    int64_t rest;
} mixed_number;

static mixed_number divide(vd_int128 dividend, int64_t divisor) {
    const int64_t whole = (int64_t)(dividend / divisor);
    return (mixed_number){whole, (int64_t)(dividend - (vd_int128)whole * divisor)};
}

/* Returns the carry. */
static bool add(mixed_number *sum, mixed_number more, int64_t divisor) {
    const bool carry = sum->rest + more.rest >= divisor;
    sum->whole += more.whole + carry;
    sum->rest += more.rest - (carry ? divisor : 0);
    return carry;
}

void vd_bit_clock_edges_ps(const vd_bit_clock *clock, int64_t first, int64_t count,
                           int64_t *times_ps) {
    int64_t i = 0;
    for (; i < count && past_origin_q40(clock, first + i) <= 0; i++) {
        times_ps[i] = vd_bit_clock_edge_ps(clock, first + i);
    }
    const int64_t step_q40 = clock->recipe.step_q40;
    const int64_t tick_hz = clock->recipe.tick_hz;
    const mixed_number stride = divide(VD_HALF_BIT_Q40, step_q40);
    const mixed_number tick_ps = divide(VD_PS_PER_S, tick_hz);
    const mixed_number strides_ps[2] = {
        divide((vd_int128)stride.whole * VD_PS_PER_S, tick_hz),
        divide((vd_int128)(stride.whole + 1) * VD_PS_PER_S, tick_hz)};
    mixed_number ticks = divide(past_origin_q40(clock, first + i) + step_q40 - 1, step_q40);
    mixed_number time_ps =
        divide((vd_int128)(clock->origin_tick + ticks.whole) * VD_PS_PER_S, tick_hz);
    for (; i < count; i++) {
        times_ps[i] = time_ps.whole;
        add(&time_ps, strides_ps[add(&ticks, stride, step_q40)], tick_hz);
        if (clock->recipe.late_read && ((first + i) & 1) != 0) {
            times_ps[i] = time_ps.whole - tick_ps.whole - (time_ps.rest < tick_ps.rest);
        }
    }
}
