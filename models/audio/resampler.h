/* The value of a sampled sound at any moment, through the one low-pass filter that stands for every
 * decimator and interpolator. It is flat to 0.41 of the lower rate, and 70 dB down from 0.59. */
#ifndef VD_RESAMPLER_H
#define VD_RESAMPLER_H

#include <stdbool.h>
#include <stdint.h>

enum {
    VD_SINC_REACH = 16, /* either way, in periods of the lower rate */
    VD_SINC_PHASES = 128,
    VD_MAX_DECIMATION = 64,
    VD_HISTORY = 4096,
};

/* Zeroed, it designs itself when first used. */
typedef struct {
    int32_t taps_q22[VD_SINC_REACH * VD_SINC_PHASES + 1];
} vd_resampler;

/* Sample n is at n mod VD_HISTORY. Those outside [first, end) count as silence. */
typedef struct {
    int64_t first;
    int64_t end;
    int16_t samples[VD_HISTORY];
} vd_history;

static inline void vd_history_add(vd_history *history, int16_t sample) {
    history->samples[(uint64_t)history->end++ % VD_HISTORY] = sample;
}

static inline int16_t vd_history_at(const vd_history *history, int64_t index) {
    return history->samples[(uint64_t)index % VD_HISTORY];
}

/* Samples in for each one out, within what the filter can do: never under 1. */
int64_t vd_decimation_q16(uint64_t in_hz, uint64_t out_hz);

/* Reads VD_SINC_REACH times the decimation either side of the position. */
int64_t vd_resample_q8(vd_resampler *resampler, const vd_history *history, int64_t position_q16,
                       int64_t decimation_q16);

#endif
