#include "models/audio/clock_lock.h"

/* Periods and errors are averaged over two pulses, as the fields of a frame differ by a line. */
int64_t vd_clock_lock_pulse(vd_clock_lock *lock, const vd_bit_clock *clock, int64_t nominal_q40,
                            int64_t bits_q40, int64_t time_ps) {
    const int64_t tick = vd_bit_clock_tick_before(clock, time_ps);
    const vd_int128 phase_q40 = vd_bit_clock_phase_q40(clock, tick);
    const int64_t period = tick - lock->ticks[0];
    const int64_t two_periods = tick - lock->ticks[1];
    const bool in_range = lock->pulses > 0 && period > 0 &&
                          vd_abs(bits_q40 / period - nominal_q40) <= nominal_q40 / 4;
    const bool following = in_range && lock->pulses == 2;
    lock->ticks[1] = lock->ticks[0];
    lock->ticks[0] = tick;
    lock->pulses = in_range ? 2 : 1;

    lock->target_q40 += bits_q40;
    const vd_int128 behind_q40 = lock->target_q40 - phase_q40;
    if (!following || behind_q40 > bits_q40 / 8 || behind_q40 < -bits_q40 / 8) {
        lock->target_q40 = phase_q40;
        lock->error_q40 = 0;
    }
    if (!following) {
        return nominal_q40;
    }
    const int64_t error_q40 = (int64_t)(lock->target_q40 - phase_q40);
    const int64_t step_q40 = (2 * bits_q40 + (error_q40 + lock->error_q40) / 4) / two_periods;
    lock->error_q40 = error_q40;
    return vd_clamp(step_q40, nominal_q40 - nominal_q40 / 4,
                    vd_min(nominal_q40 + nominal_q40 / 4, VD_HALF_BIT_Q40));
}
