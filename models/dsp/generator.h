/* The kernels of cameras and their impairments. As in dsp.h, a portable version defines each one.
 * They take any `count`, and an output overlaps no input. */
#ifndef VD_GENERATOR_H
#define VD_GENERATOR_H

#include "models/dsp/dsp.h"

/* Taps and gains have VD_TAP_BITS bits below 1. Sums of products wrap at 32 bits, which taps whose
 * sizes add up to less than 4 never reach. Results are rounded to the nearest, and saturate. */
enum {
    VD_TAP_BITS = 14,
    VD_TAP_GROUP = 8,
    VD_TAP_SET_BITS = 10,
    VD_TAP_SETS = 1 << VD_TAP_SET_BITS
};

/* Eight random bytes add up to nearly a Gaussian, with a variance of 8 (256^2 - 1) / 12. */
enum { VD_WHITE_NOISE_MEAN = 1020, VD_WHITE_NOISE_VARIANCE = 43690, VD_WHITE_NOISE_GAIN = 16 };

/* A line's subcarrier is a tabulated one, turned by the angle at which the line starts. */
typedef struct {
    const int16_t *y;
    const int16_t *u;
    const int16_t *v;
    const int16_t *sines_q14;
    const int16_t *cosines_q14;
    int16_t u_axis_q14[2]; /* how much of the sines, and of the cosines */
    int16_t v_axis_q14[2];
} vd_modulation;

/* Sample i becomes base + i slope + gain sample + noise_gain noise, rounded down. */
typedef struct {
    int64_t base_q24;
    int64_t slope_q24;
    int64_t gain_q24;
    int64_t noise_gain_q24;
    int16_t noise_peak; /* noise is first limited to this, either side of 0 */
} vd_pickup_mix;

/* With d = input - state: output = state + through * d, and then state += follow * d. */
typedef struct {
    int32_t through_q30;
    int32_t follow_q30;
} vd_shelf;

typedef struct vd_generator_kernels {
    /* Output i applies the same taps at in + i. `tap_count` is a multiple of VD_TAP_GROUP. */
    void (*convolve)(int16_t *out, const int16_t *in, const int16_t *taps, size_t tap_count,
                     size_t count);

    /* Output i applies the i-th set of taps at in + offsets[i]. */
    void (*convolve_at)(int16_t *out, const int16_t *in, const int32_t *offsets,
                        const int16_t *taps, size_t tap_count, size_t count);

    /* Output i lies at position + i step. The whole part of that is its offset into `in`, and the
     * fraction, rounded down, picks one of VD_TAP_SETS sets of VD_TAP_GROUP taps. */
    void (*convolve_stepping)(int16_t *out, const int16_t *in, uint64_t position_q32,
                              uint64_t step_q32, const int16_t *taps, size_t count);

    /* Output i applies the taps, an even number, down column i of the rows. */
    void (*convolve_rows)(int16_t *out, const int16_t *const *rows, const int16_t *taps,
                          size_t tap_count, vd_range limits, size_t count);

    /* Takes a value from each input in turn, `count` times. */
    void (*zip)(int16_t *out, const int16_t *even, const int16_t *odd, size_t count);

    /* out = base + gain x in, which wraps at 16 bits */
    void (*add_scaled)(int16_t *out, const int16_t *base, const int16_t *gains, const int16_t *in,
                       size_t count);

    /* out = y + u x its axis + v x its axis; the axes wrap at 16 bits */
    void (*modulate)(int16_t *out, const vd_modulation *line, size_t count);

    /* Passes the values through each shelf in turn. Everything wraps at 32 bits. */
    void (*shelve)(int32_t *values, const vd_shelf *shelves, int32_t *states, size_t shelf_count,
                   size_t count);

    /* From the bytes of vd_dice_roll(key, first_index + i). */
    void (*white_noise)(int16_t *out, uint64_t key, int64_t first_index, size_t count);

    /* Returns false if a result wrapped at 16 bits. */
    bool (*mix)(int16_t *samples, const int16_t *noise, const vd_pickup_mix *how, size_t count);
} vd_generator_kernels;

extern const vd_generator_kernels vd_generator_portable;
extern const vd_generator_kernels vd_generator_avx2;
extern const vd_generator_kernels vd_generator_avx512;

static inline size_t vd_whole_tap_groups(size_t count) {
    return (count + VD_TAP_GROUP - 1) / VD_TAP_GROUP * VD_TAP_GROUP;
}

static inline const int16_t *vd_tap_set_at(const int16_t *taps, uint64_t position_q32) {
    return taps + (size_t)((uint32_t)position_q32 >> (32 - VD_TAP_SET_BITS)) * VD_TAP_GROUP;
}

#endif
