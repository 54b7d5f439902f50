/* The hot kernels. Each has a portable version that defines it, and vector twins that give the
 * same bits for every input.
 *
 * Sums wrap at 16 bits, and "times" means (a * b + 2^14) >> 15. Unless a kernel says otherwise,
 * `count` is a multiple of VD_BLOCK, and an output overlaps no input. */
#ifndef VD_DSP_H
#define VD_DSP_H

#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    VD_BLOCK = 32,
    VD_MIN_TAPS = 16,
    VD_STEADY_PAIRS = 16,
    VD_MAX_DSP_TABLES = 3,
    VD_UNITS_PER_CODE = 32, /* the decoder's signals carry five bits below an 8-bit luma code */
    VD_ADC_LOW = -6000,     /* about -0.6 V and 1.2 V after gain: leaves room for sums of two */
    VD_ADC_HIGH = 12000,
    VD_BANK_SIZE = 4096,
    VD_SHELVES = 7,
};

typedef struct {
    int16_t low;
    int16_t high;
} vd_range;

/* A polyphase filter: 2^phase_bits rows of `taps` coefficients, each row summing to 2^14. */
typedef struct {
    alignas(64) int16_t coefficients[VD_BANK_SIZE];
    uint32_t taps; /* a multiple of VD_MIN_TAPS */
    uint32_t phase_bits;
} vd_bank;

typedef struct {
    const vd_bank *bank;
    uint64_t position_q32; /* of the first tap */
    uint64_t step_q32;
    int32_t shift;    /* of the filter's sum: 14 for unity, 8 to 16 */
    int32_t offset;   /* subtracted next; within 30 bits */
    int32_t gain_q14; /* 0 to 32767 */
} vd_resampling;

/* (a[i] + b[i]) times gain: one mirrored pair of a symmetric filter's taps. */
typedef struct {
    const int16_t *a;
    const int16_t *b;
    int16_t gain_q15;
} vd_fir_term;

/* A chain of shelving filters. Each adds its boost times what a one-pole low-pass leaves over. */
typedef struct {
    int64_t slow_q8[VD_SHELVES]; /* the low-passed input */
    int32_t boost_q16[VD_SHELVES];
    int32_t pace_q24[VD_SHELVES];
} vd_shelves;

typedef struct {
    int16_t gain_q14;
    int16_t coring;
} vd_peaking;

typedef struct {
    int16_t luma_gain_q13;
    int16_t matrix_q15[2][2];    /* Cb, Cr from U, V; above -32768 */
    int16_t luma_offset_q3;      /* in codes */
    int16_t chroma_offset_q3[2]; /* Cb, Cr */
    uint8_t luma_limits[2];
    uint8_t chroma_limits[2];
} vd_packing;

typedef struct vd_dsp {
    const char *name;

    /* Any count: below 2^16 for sum, which may read VD_BLOCK further, and at least 1 for range. */
    int32_t (*sum)(const int16_t *in, size_t count);
    vd_range (*range)(const int16_t *in, size_t count);

    /* The sums of `count` runs of `length` samples. Any count; may read VD_BLOCK further. */
    void (*sum_runs)(int32_t *sums, const int16_t *in, size_t length, size_t count);

    /* Any count. */
    void (*shelve)(vd_shelves *shelves, int16_t *samples, size_t count);

    /* Filters at evenly spaced positions, clamps, amplifies, and clips to the ADC's range. */
    void (*resample)(int16_t *out, const int16_t *in, const vd_resampling *how, size_t count);

    /* The same, but quicker, for a bank of VD_MIN_TAPS and a step within 500 ppm of 1 or 2 samples.
     * May read one sample further on either side. */
    void (*resample_slipping)(int16_t *out, const int16_t *in, const vd_resampling *how,
                              size_t count);

    /* For `count` pairs of such positions, and any bank. Each run of VD_STEADY_PAIRS takes the
     * whole step from its first position, so it is one plain filter, and cheaper still. */
    void (*resample_steady)(int16_t *const even_odd[2], const int16_t *in, const vd_resampling *how,
                            size_t count);

    /* carrier[i] = cos(phase + i * step) in Q15, and product[i] = in[i] times carrier[i]. */
    void (*demodulate)(int16_t *product, int16_t *carrier, const int16_t *in, uint32_t phase,
                       uint32_t step, size_t count);

    void (*fir)(int16_t *out, const vd_fir_term *terms, size_t term_count, size_t count);

    /* Moves each value towards zero by `threshold`, which is not negative, and stops there. */
    void (*core)(int16_t *values, int16_t threshold, size_t count);

    /* out = in + gain times detail. The detail is `in` less the mean of its two `sides`, cored. */
    void (*peak)(int16_t *out, const int16_t *in, const int16_t *const sides[2], vd_peaking how,
                 size_t count);

    /* Sharpens edges against the values two places away, but never overshoots those. */
    void (*steepen)(int16_t *out, const int16_t *in, int16_t gain_q13, size_t count);

    /* Writes `count` groups of Cb Y Cr Y from even luma, odd luma, U and V. */
    void (*pack)(uint8_t *out, const int16_t *const luma[2], const int16_t *const chroma[2],
                 const vd_packing *how, size_t count);

    /* Takes a byte from each of 2 or 4 lanes in turn, `count` times. Any count. */
    void (*interleave)(uint8_t *out, const uint8_t *const *lanes, size_t lane_count, size_t count);

    /* The families, each with a header of its own. */
    const struct vd_chroma_kernels *chroma;
    const struct vd_byte_kernels *bytes;
    const struct vd_row_kernels *rows;
    const struct vd_generator_kernels *generator;
} vd_dsp;

extern const vd_dsp vd_dsp_portable;

/* The tables that this CPU can run, slowest first. Returns how many. */
size_t vd_dsp_available(const vd_dsp *tables[VD_MAX_DSP_TABLES]);
const vd_dsp *vd_dsp_fastest(void);

static inline size_t vd_whole_blocks(size_t count) {
    return (count + VD_BLOCK - 1) / VD_BLOCK * VD_BLOCK;
}

#endif
