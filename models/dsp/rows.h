/* The kernels that scale rows of Cb Y Cr Y. They work on planes of Y, Cb and Cr, with
 * VD_UNITS_PER_CODE to a code. `pairs` counts pairs of pixels, and may be any number. */
#ifndef VD_ROWS_H
#define VD_ROWS_H

#include "models/dsp/dsp.h"

enum { VD_MAX_MIXED_ROWS = 6 };

typedef struct {
    int16_t *y;
    int16_t *cb;
    int16_t *cr;
} vd_row_planes;

/* The same, to be read. */
typedef struct {
    const int16_t *y;
    const int16_t *cb;
    const int16_t *cr;
} vd_row_source;

typedef struct {
    const uint8_t *rows[VD_MAX_MIXED_ROWS];
    uint16_t weights_q8[VD_MAX_MIXED_ROWS]; /* their sum is 256 */
    size_t count;
} vd_row_mix;

/* One row of a vd_bank. */
typedef struct {
    const int16_t *coefficients;
    size_t taps;
} vd_row_taps;

typedef struct vd_row_kernels {
    /* The weighted sum of the rows, rounded down. */
    void (*mix)(const vd_row_planes *out, const vd_row_mix *in, size_t pairs);

    /* Rounds to codes from 1 to 254, which keep clear of the timing codes. */
    void (*pack)(uint8_t *out, const vd_row_source *in, size_t pairs);

    /* What `resample` at unity gain and then `pack` give for a step of exactly two samples, but far
     * cheaper. The planes start at the first taps, and `pairs` counts the result's. */
    void (*halve)(uint8_t *out, const vd_row_source *in, const vd_row_taps luma_chroma[2],
                  size_t pairs);
} vd_row_kernels;

extern const vd_row_kernels vd_row_kernels_portable;

/* From a filter's sum to a code. `resample` rounds up to even units, which adds one to the half. */
enum { VD_HALVING_BIAS = (VD_UNITS_PER_CODE / 2 + 1) << 14, VD_HALVING_SHIFT = 14 + 5 };

#endif
