/* The arithmetic of the portable kernels. Everything is 16 bits wide where it can be, so that
 * compilers fill whole vectors with it. */
#ifndef VD_SCALAR_H
#define VD_SCALAR_H

#include <stdint.h>

#include "models/dsp/constants.h"

static inline int16_t wrap(int32_t value) {
    return (int16_t)value;
}

/* In this form GCC finds the rounding multiply of NEON and SSSE3. */
static inline int16_t times(int16_t a, int16_t b) {
    return wrap(((a * b >> 14) + 1) >> 1);
}

static inline int16_t least(int16_t a, int16_t b) {
    return wrap(a < b ? a : b);
}

static inline int16_t most(int16_t a, int16_t b) {
    return wrap(a > b ? a : b);
}

static inline int16_t limit(int16_t value, int16_t low, int16_t high) {
    return least(most(value, low), high);
}

static inline int16_t saturate(int32_t value) {
    const int32_t raised = value < INT16_MIN ? INT16_MIN : value;
    return wrap(raised > INT16_MAX ? INT16_MAX : raised);
}

/* Twice a value from -16384 to 16384, saturated. */
static inline int16_t doubled(int16_t value) {
    return wrap(value + least(value, 16383));
}

static inline uint16_t size_of(int16_t value) {
    return (uint16_t)most(value, wrap(-value));
}

static inline int16_t cosine(int16_t angle) {
    const int16_t x_q14 = wrap(16384 - size_of(angle));
    const int16_t x_q15 = doubled(x_q14);
    const int16_t square_q14 = times(x_q15, x_q14);
    const int16_t inner = wrap(SINE_X3_Q15 + times(square_q14, SINE_X5_Q16));
    const int16_t outer = wrap(SINE_X1_Q14 + times(square_q14, inner));
    return doubled(limit(times(x_q15, outer), -16384, 16384));
}

#endif
