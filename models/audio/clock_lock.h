/* The loop that holds a bit clock to a set number of cycles for each pulse of a reference. */
#ifndef VD_CLOCK_LOCK_H
#define VD_CLOCK_LOCK_H

#include "models/audio/bit_clock.h"

typedef struct {
    vd_int128 target_q40; /* the phase that the last pulse should have found */
    int64_t error_q40;
    int64_t ticks[2]; /* of the last pulse, and the one before */
    int32_t pulses;   /* in a row that it could follow, up to 2 */
} vd_clock_lock;

/* Returns the clock's next step, within a quarter of the nominal one. Zero the loop to open it. */
int64_t vd_clock_lock_pulse(vd_clock_lock *lock, const vd_bit_clock *clock, int64_t nominal_q40,
                            int64_t bits_q40, int64_t time_ps);

#endif
