/* Gains and the high-pass filter. Between converter and bus a sample carries 8 more bits. */
#ifndef VD_GAIN_H
#define VD_GAIN_H

#include <stdbool.h>

#include "models/core/fixed.h"

enum { VD_UNITY_Q24 = 1 << 24, VD_LOUDEST_Q8 = INT16_MAX * 256 };

/* Up to +42 dB. */
int32_t vd_gain_of_decibels(int32_t decibels);

/* The 16 steps from 0.25 to 2.75 that several vendors share; 8 is unity. */
int32_t vd_gain_of_ratio_code(uint32_t code);

static inline int64_t vd_amplify(int64_t value, int64_t gain_q24) {
    return (value * gain_q24 + VD_UNITY_Q24 / 2) >> 24;
}

/* Rounds to 16 bits. Sets `*clipped` if the result is at full scale, and never clears it. */
static inline int16_t vd_clip(int64_t value_q8, bool *clipped) {
    const int16_t sample = vd_saturate16((value_q8 + 128) >> 8);
    *clipped |= sample == INT16_MAX || sample == INT16_MIN;
    return sample;
}

typedef struct {
    int64_t low_q24; /* what it takes away */
} vd_high_pass;

/* First order, and 3 dB down at the cut-off. A cut-off of 0 gives 0, which bypasses the filter. */
int32_t vd_high_pass_design(uint32_t cutoff_hz, uint32_t rate_hz);
int64_t vd_high_pass_run(vd_high_pass *filter, int32_t design_q24, int64_t value_q8);

#endif
