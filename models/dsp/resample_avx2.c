#include "models/dsp/x86.h"

#if defined(__x86_64__)
#define VECTOR_BITS 256
#include "models/dsp/vector.h"

/* What one output still has to add up across its eight lanes. */
HELPER __m256i products(const int16_t *in, const int16_t *coefficients, uint32_t taps,
                        uint32_t phase_bits, uint64_t position_q32) {
    const int16_t *samples = in + (position_q32 >> 32);
    const int16_t *row =
        coefficients + (size_t)((uint32_t)position_q32 >> (32 - phase_bits)) * taps;
    __m256i total = _mm256_madd_epi16(load(samples), load(row));
    for (uint32_t tap = LANES; tap < taps; tap += LANES) {
        total = _mm256_add_epi32(total, _mm256_madd_epi16(load(samples + tap), load(row + tap)));
    }
    return total;
}

/* A horizontal add with one shuffle instead of two: sums of a and b in alternate lanes. */
HELPER __m256i fold_pairs(__m256i a, __m256i b) {
    return _mm256_add_epi32(_mm256_blend_epi32(a, b, 0xAA),
                            _mm256_shuffle_epi32(_mm256_blend_epi32(a, b, 0x55), 0xB1));
}

HELPER __m256i fold_quads(__m256i a, __m256i b) {
    return _mm256_add_epi32(_mm256_blend_epi32(a, b, 0xCC), _mm256_alignr_epi8(b, a, 8));
}

/* The sum across each vector's lanes. */
HELPER __m256i fold_eight(const __m256i parts[8]) {
    const __m256i first =
        fold_quads(fold_pairs(parts[0], parts[1]), fold_pairs(parts[2], parts[3]));
    const __m256i second =
        fold_quads(fold_pairs(parts[4], parts[5]), fold_pairs(parts[6], parts[7]));
    return _mm256_add_epi32(_mm256_blend_epi32(first, second, 0xF0),
                            _mm256_permute2x128_si256(first, second, 0x21));
}

TWIN void vd_sum_runs_avx2(int32_t *sums, const int16_t *in, size_t length, size_t count) {
    const size_t whole = length / LANES * LANES;
    const __m256i rest = first_ones(length - whole);
    for (; count >= 8; count -= 8, sums += 8, in += 8 * length) {
        __m256i parts[8];
#pragma GCC unroll 8
        for (size_t k = 0; k < 8; k++) {
            parts[k] = _mm256_madd_epi16(load(in + k * length + whole), rest);
        }
        for (size_t i = 0; i < whole; i += LANES) {
#pragma GCC unroll 8
            for (size_t k = 0; k < 8; k++) {
                parts[k] = _mm256_add_epi32(parts[k],
                                            _mm256_madd_epi16(load(in + k * length + i), all(1)));
            }
        }
        store(sums, fold_eight(parts));
    }
    vd_dsp_portable.sum_runs(sums, in, length, count);
}

HELPER __m256i filter_eight(const int16_t *in, const int16_t *coefficients, uint32_t taps,
                            uint32_t phase_bits, uint64_t position_q32, uint64_t step_q32) {
    __m256i parts[8];
#pragma GCC unroll 8
    for (size_t k = 0; k < 8; k++, position_q32 += step_q32) {
        parts[k] = products(in, coefficients, taps, phase_bits, position_q32);
    }
    return fold_eight(parts);
}

HELPER void resample(int16_t *out, const int16_t *in, const vd_resampling *resampling,
                     uint32_t taps, uint32_t phase_bits, size_t count) {
    const vd_resampling how = *resampling;
    uint64_t position_q32 = how.position_q32;
    for (size_t i = 0; i < count; i += LANES) {
        __m256i halves[2];
        for (size_t k = 0; k < 2; k++, position_q32 += 8 * how.step_q32) {
            halves[k] = filter_eight(in, how.bank->coefficients, taps, phase_bits, position_q32,
                                     how.step_q32);
        }
        store(out + i, after_packing(amplified(halves[0], halves[1], &how)));
    }
}

TWIN void vd_resample_avx2(int16_t *out, const int16_t *in, const vd_resampling *how,
                           size_t count) {
    /* The usual shape gets its own copy, with constant shifts and no inner loop. */
    if (how->bank->taps == 16 && how->bank->phase_bits == 8) {
        resample(out, in, how, 16, 8, count);
    } else {
        resample(out, in, how, how->bank->taps, how->bank->phase_bits, count);
    }
}

#endif
