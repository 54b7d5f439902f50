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

HELPER vector cosine(vector angle) {
    const vector x_q14 = subtract(all(16384), OP(abs_epi16)(angle));
    const vector x_q15 = OP(adds_epi16)(x_q14, x_q14);
    const vector square_q14 = times(x_q15, x_q14);
    const vector inner = add(all(SINE_X3_Q15), times(square_q14, all(SINE_X5_Q16)));
    const vector half = times(x_q15, add(all(SINE_X1_Q14), times(square_q14, inner)));
    return OP(adds_epi16)(half, half);
}

#endif
