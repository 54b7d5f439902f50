/* A carrier, a vector at a time. */
#ifndef VD_VECTOR_WAVE_H
#define VD_VECTOR_WAVE_H

#include "models/dsp/constants.h"
#include "models/dsp/vector.h"

/* Evenly spaced 32-bit phases, for the even and the odd lanes. */
typedef struct {
    vector even;
    vector odd;
    vector step;
} ramp;

HELPER ramp ramp_from(uint32_t phase, uint32_t step) {
    const vector even = counting((int32_t)phase, (int32_t)(2 * step));
    return (ramp){even, OP(add_epi32)(even, OP(set1_epi32)((int32_t)step)),
                  OP(set1_epi32)((int32_t)(step * LANES))};
}

/* The top 16 bits of each phase. */
HELPER vector next_angles(ramp *phases) {
    const vector angles = merged(OP(srli_epi32)(phases->even, 16), phases->odd);
    phases->even = OP(add_epi32)(phases->even, phases->step);
    phases->odd = OP(add_epi32)(phases->odd, phases->step);
    return angles;
}

/* Turns up to four angles into their cosines. Each step waits for the one before it, so they go
 * side by side. */
HELPER void cosines(vector *values, size_t count) {
    vector x_q15[4];
    vector square_q14[4];
    for (size_t k = 0; k < count; k++) {
        values[k] = subtract(all(16384), OP(abs_epi16)(values[k]));
    }
    for (size_t k = 0; k < count; k++) {
        x_q15[k] = OP(adds_epi16)(values[k], values[k]);
        square_q14[k] = times(x_q15[k], values[k]);
    }
    for (size_t k = 0; k < count; k++) {
        values[k] = times(square_q14[k], all(SINE_X5_Q16));
    }
    for (size_t k = 0; k < count; k++) {
        values[k] = times(square_q14[k], add(all(SINE_X3_Q15), values[k]));
    }
    for (size_t k = 0; k < count; k++) {
        values[k] = times(x_q15[k], add(all(SINE_X1_Q14), values[k]));
    }
    for (size_t k = 0; k < count; k++) {
        values[k] = OP(adds_epi16)(values[k], values[k]);
    }
}

HELPER vector cosine(vector angle) {
    cosines(&angle, 1);
    return angle;
}

#endif
