/* A bit clock made by a phase accumulator. Edge 2n starts bit n, and edge 2n + 1 reads it. Any edge
 * follows from the time, so a clock that nobody watches costs nothing. */
#ifndef VD_BIT_CLOCK_H
#define VD_BIT_CLOCK_H

#include <stdbool.h>

#include "models/core/clock.h"
#include "models/core/fixed.h"

#define VD_HALF_BIT_Q40 (INT64_C(1) << 39)

typedef struct {
    int64_t step_q40; /* bits a tick, at most a half; 0 stops the clock */
    uint32_t tick_hz;
    bool late_read; /* a bit is read one tick before its end, not in its middle */
} vd_clock_recipe;

typedef struct {
    vd_int128 origin_phase_q40;
    int64_t origin_tick;
    int64_t earlier_step_q40; /* before the origin */
    vd_clock_recipe recipe;
} vd_bit_clock;

/* A square wave with no jitter. */
static inline vd_clock_recipe vd_exact_clock(uint32_t bit_hz) {
    return (vd_clock_recipe){.step_q40 = bit_hz != 0 ? VD_HALF_BIT_Q40 : 0, .tick_hz = 2 * bit_hz};
}

/* If the ticks stay the same the phase runs on. Otherwise it is as if the clock had always run. */
void vd_bit_clock_set(vd_bit_clock *clock, vd_clock_recipe recipe, int64_t now_ps);

/* These need a running clock. */
int64_t vd_bit_clock_tick_before(const vd_bit_clock *clock, int64_t time_ps);
vd_int128 vd_bit_clock_phase_q40(const vd_bit_clock *clock, int64_t tick);
int64_t vd_bit_clock_edge_before(const vd_bit_clock *clock, int64_t time_ps);
int64_t vd_bit_clock_edge_ps(const vd_bit_clock *clock, int64_t edge);

/* The same for `count` edges in a row, with no division for each. */
void vd_bit_clock_edges_ps(const vd_bit_clock *clock, int64_t first, int64_t count,
                           int64_t *times_ps);

#endif
