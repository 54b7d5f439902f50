/* Low-pass and interpolation filters: a sinc under a Kaiser window, designed in integers. */
#ifndef VD_SINC_H
#define VD_SINC_H

#include "models/dsp/generator.h"

enum { VD_HALF_CYCLE_Q16 = 32768, VD_MAX_SINC_TAPS = 1120 };

typedef struct {
    int64_t cutoff_q16;     /* where the gain is one half, in cycles per sample */
    int64_t half_width_q16; /* in samples */
    int64_t beta;           /* the window's shape, up to 8: more is less ripple but a softer edge */
} vd_sinc;

/* Fills `count` taps, at most VD_MAX_SINC_TAPS, which sum to exactly 1, for the value at
 * `centre_q16` taps from the first. */
void vd_sinc_taps(const vd_sinc *sinc, int64_t centre_q16, int16_t *taps, size_t count);

#endif
