#include "models/core/fixed.h"
#include "models/dsp/bytes.h"
#include "models/dsp/chroma.h"
#include "models/dsp/generator.h"
#include "models/dsp/rows.h"
#include "models/dsp/scalar.h"

static int32_t sum(const int16_t *in, size_t count) {
    int32_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += in[i];
    }
    return total;
}

static vd_range range(const int16_t *in, size_t count) {
    int16_t low = INT16_MAX;
    int16_t high = INT16_MIN;
    for (size_t i = 0; i < count; i++) {
        low = least(low, in[i]);
        high = most(high, in[i]);
    }
    return (vd_range){low, high};
}

static void sum_runs(int32_t *sums, const int16_t *in, size_t length, size_t count) {
    for (size_t i = 0; i < count; i++) {
        sums[i] = sum(in + i * length, length);
    }
}

static void shelve(vd_shelves *shelves, int16_t *samples, size_t count) {
    vd_shelves chain = *shelves; /* a local copy can live in registers */
    for (size_t i = 0; i < count; i++) {
        int64_t value_q8 = samples[i] * INT64_C(256);
        for (size_t k = 0; k < VD_SHELVES; k++) {
            const int64_t fast_q8 = value_q8 - chain.slow_q8[k];
            chain.slow_q8[k] += fast_q8 * chain.pace_q24[k] >> 24;
            value_q8 += fast_q8 * chain.boost_q16[k] >> 16;
        }
        samples[i] = vd_saturate16(value_q8 >> 8);
    }
    *shelves = chain;
}

/* Wraps at 32 bits. Compilers make one short vector sum of it, but only while it stays a loop. */
static inline uint32_t dot_of_min_taps(const int16_t *a, const int16_t *b) {
    uint32_t total = 0;
#pragma GCC unroll 2
    for (size_t i = 0; i < VD_MIN_TAPS; i++) {
        total += (uint32_t)(a[i] * b[i]);
    }
    return total;
}

static inline const int16_t *row_at(const vd_bank *bank, uint64_t position_q32) {
    return bank->coefficients +
           (size_t)((uint32_t)position_q32 >> (32 - bank->phase_bits)) * bank->taps;
}

static inline int16_t amplified(uint32_t filtered, const vd_resampling *how) {
    const int16_t clamped = saturate(((int32_t)filtered >> how->shift) - how->offset);
    return wrap(2 * limit(times(clamped, (int16_t)how->gain_q14), VD_ADC_LOW / 2, VD_ADC_HIGH / 2));
}

static void resample(int16_t *restrict out, const int16_t *in, const vd_resampling *resampling,
                     size_t count) {
    const vd_resampling how = *resampling;
    for (size_t block = 0; block < count; block += VD_BLOCK) {
        uint32_t sums[VD_BLOCK] = {0};
        for (size_t tap = 0; tap < how.bank->taps; tap += VD_MIN_TAPS) {
            for (size_t i = 0; i < VD_BLOCK; i++) {
                const uint64_t position_q32 = how.position_q32 + (block + i) * how.step_q32;
                sums[i] += dot_of_min_taps(in + (position_q32 >> 32) + tap,
                                           row_at(how.bank, position_q32) + tap);
            }
        }
        for (size_t i = 0; i < VD_BLOCK; i++) {
            out[block + i] = amplified(sums[i], &how);
        }
    }
}

static void resample_steady(int16_t *const even_odd[2], const int16_t *in,
                            const vd_resampling *resampling, size_t count) {
    const vd_resampling how = *resampling;
    const size_t stride = (how.step_q32 + (1U << 31)) >> 32;
    for (size_t block = 0; block < count; block += VD_STEADY_PAIRS) {
        const uint64_t position_q32 = how.position_q32 + 2 * block * how.step_q32;
        const int16_t *row = row_at(how.bank, position_q32);
        uint32_t sums[2][VD_STEADY_PAIRS] = {{0}};
        for (size_t tap = 0; tap < how.bank->taps; tap += VD_MIN_TAPS) {
            for (size_t i = 0; i < (size_t)2 * VD_STEADY_PAIRS; i++) {
                sums[i % 2][i / 2] +=
                    dot_of_min_taps(in + (position_q32 >> 32) + i * stride + tap, row + tap);
            }
        }
        for (size_t odd = 0; odd < 2; odd++) {
            int16_t *out = even_odd[odd] + block;
#pragma GCC unroll 2
            for (size_t i = 0; i < VD_STEADY_PAIRS; i++) {
                out[i] = amplified(sums[odd][i], &how);
            }
        }
    }
}

static void demodulate(int16_t *restrict product, int16_t *restrict carrier, const int16_t *in,
                       uint32_t phase, uint32_t step, size_t count) {
    for (size_t i = 0; i < count; i++, phase += step) {
        carrier[i] = cosine((int16_t)(phase >> 16));
        product[i] = times(in[i], carrier[i]);
    }
}

static void fir(int16_t *restrict out, const vd_fir_term *terms, size_t term_count, size_t count) {
    for (size_t i = 0; i < count; i++) {
        out[i] = 0;
    }
    for (size_t k = 0; k < term_count; k++) {
        const vd_fir_term term = terms[k];
        for (size_t i = 0; i < count; i++) {
            out[i] = wrap(out[i] + times(wrap(term.a[i] + term.b[i]), term.gain_q15));
        }
    }
}

static inline int16_t cored(int16_t value, int16_t threshold) {
    return wrap(value - limit(value, wrap(-threshold), threshold));
}

static void core(int16_t *values, int16_t threshold, size_t count) {
    for (size_t i = 0; i < count; i++) {
        values[i] = cored(values[i], threshold);
    }
}

static void peak(int16_t *restrict out, const int16_t *in, const int16_t *const sides[2],
                 vd_peaking how, size_t count) {
    const int16_t *const before = sides[0];
    const int16_t *const after = sides[1];
    for (size_t i = 0; i < count; i++) {
        const int16_t value = wrap(wrap(2 * in[i]) >> 1);
        const int16_t detail =
            cored(wrap(value + times(wrap(before[i] + after[i]), -16384)), how.coring);
        out[i] = wrap(value + times(wrap(2 * detail), how.gain_q14));
    }
}

static void steepen(int16_t *restrict out, const int16_t *in, int16_t gain_q13, size_t count) {
    for (const int16_t *at = in; at < in + count; at++) {
        const int16_t low = least(least(at[-2], at[2]), at[0]);
        const int16_t high = most(most(at[-2], at[2]), at[0]);
        const int16_t bend = wrap(2 * at[0] - at[-2] - at[2]);
        const int16_t steep = saturate(at[0] + saturate(2 * times(bend, gain_q13)));
        *out++ = limit(steep, low, high);
    }
}

static inline uint8_t code(int16_t value_q3, int16_t offset_q3, const uint8_t limits[2]) {
    return (uint8_t)limit(wrap(saturate(value_q3 + offset_q3) >> 3), limits[0], limits[1]);
}

static void pack(uint8_t *restrict out, const int16_t *const luma[2],
                 const int16_t *const chroma[2], const vd_packing *packing, size_t count) {
    const vd_packing how = *packing;
    const int16_t *const y[2] = {luma[0], luma[1]};
    const int16_t *const u = chroma[0];
    const int16_t *const v = chroma[1];
    for (size_t i = 0; i < count; i++) {
#pragma GCC unroll 2
        for (size_t k = 0; k < 2; k++) {
            const int32_t mixed = u[i] * how.matrix_q15[k][0] + v[i] * how.matrix_q15[k][1];
            out[4 * i + 2 * k] =
                code(saturate(mixed >> 12), how.chroma_offset_q3[k], how.chroma_limits);
            out[4 * i + 2 * k + 1] =
                code(times(y[k][i], how.luma_gain_q13), how.luma_offset_q3, how.luma_limits);
        }
    }
}

static inline void interleave_lanes(uint8_t *restrict out, const uint8_t *const *lanes,
                                    size_t lane_count, size_t count) {
    for (size_t i = 0; i < count; i++) {
        for (size_t lane = 0; lane < lane_count; lane++) {
            out[i * lane_count + lane] = lanes[lane][i];
        }
    }
}

static void interleave(uint8_t *out, const uint8_t *const *lanes, size_t lane_count, size_t count) {
    /* A constant lane count lets the compiler vectorise. */
    if (lane_count == 2) {
        interleave_lanes(out, lanes, 2, count);
    } else {
        interleave_lanes(out, lanes, 4, count);
    }
}

const vd_dsp vd_dsp_portable = {
    .name = "portable",
    .sum = sum,
    .range = range,
    .sum_runs = sum_runs,
    .shelve = shelve,
    .resample = resample,
    .resample_slipping = resample,
    .resample_steady = resample_steady,
    .demodulate = demodulate,
    .fir = fir,

    .core = core,
    .peak = peak,
    .steepen = steepen,

    .pack = pack,
    .interleave = interleave,
    .chroma = &vd_chroma_kernels_portable,
    .bytes = &vd_byte_kernels_portable,
    .rows = &vd_row_kernels_portable,
    .generator = &vd_generator_portable,
};
