/* One vocabulary for 256-bit and 512-bit vectors. Define VECTOR_BITS before including this. */
#ifndef VD_VECTOR_H
#define VD_VECTOR_H

#include <immintrin.h>
#include <string.h>

#include "models/dsp/x86.h"

#if VECTOR_BITS == 512
typedef __m512i vector;
#define TWIN __attribute__((target("avx512f,avx512bw")))
#define OP(name) _mm512_##name
#define WHOLE(name) _mm512_##name##_si512
#else
typedef __m256i vector;
#define TWIN __attribute__((target("avx2")))
#define OP(name) _mm256_##name
#define WHOLE(name) _mm256_##name##_si256
#endif

#define HELPER static inline TWIN __attribute__((always_inline))

enum { LANES = VECTOR_BITS / 16 };

#define add OP(add_epi16)
#define subtract OP(sub_epi16)
#define times OP(mulhrs_epi16)
#define all OP(set1_epi16)

HELPER vector load(const void *from) {
    return WHOLE(loadu)(from);
}

HELPER void store(void *to, vector value) {
    WHOLE(storeu)(to, value);
}

HELPER vector limit(vector value, int16_t low, int16_t high) {
    return OP(min_epi16)(OP(max_epi16)(value, all(low)), all(high));
}

/* Keeps an address in a register of its own. A load from base + index costs an extra issue slot. */
HELPER const int16_t *pinned(const int16_t *address) {
    __asm__("" : "+r"(address));
    return address;
}

/* The same as load(at - places), up to 4 places. Half of such loads would cross a cache line. */
HELPER vector load_before(const int16_t *at, int32_t places) {
    const vector here = load(at);
    const vector earlier = load(at - 8);
    return places == 1   ? OP(alignr_epi8)(here, earlier, 14)
           : places == 2 ? OP(alignr_epi8)(here, earlier, 12)
           : places == 3 ? OP(alignr_epi8)(here, earlier, 10)
                         : OP(alignr_epi8)(here, earlier, 8);
}

/* One mirrored pair of a filter's taps. */
HELPER vector term(const int16_t *a, const int16_t *b, int16_t gain_q15) {
    return times(add(load(a), load(b)), all(gain_q15));
}

/* Adds VD_MIN_TAPS taps to each of `count` runs of outputs that lie two samples apart. */
HELPER void add_filtered(vector *sums, const int16_t *const *runs, size_t count,
                         const int16_t *row) {
#pragma GCC unroll 8
    for (size_t tap = 0; tap < VD_MIN_TAPS; tap += 2) {
        int32_t pair;
        memcpy(&pair, row + tap, sizeof pair);
        for (size_t k = 0; k < count; k++) {
            sums[k] =
                OP(add_epi32)(sums[k], OP(madd_epi16)(load(runs[k] + tap), OP(set1_epi32)(pair)));
        }
    }
}

/* The last run of a row overlaps the one before it, so that nothing past the row is touched. */
HELPER size_t run_start(size_t wanted, size_t run, size_t count) {
    return wanted + run < count ? wanted : count - run;
}

/* 1 in the first `count` lanes, and 0 in the rest. */
HELPER vector first_ones(size_t count) {
    static const int16_t ones[2 * VD_BLOCK] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
                                               1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    return load(ones + VD_BLOCK - count);
}

/* first, first + step and so on, in 32-bit lanes. */
HELPER vector counting(int32_t first, int32_t step) {
    static const int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return OP(add_epi32)(OP(set1_epi32)(first),
                         OP(mullo_epi32)(OP(set1_epi32)(step), load(numbers)));
}

/* Packing and unpacking work within 128-bit groups, so the true order must be restored. */
#if VECTOR_BITS == 512
HELPER vector after_packing(vector value) {
    return _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), value);
}

HELPER void store_unpacked(uint8_t *out, vector low, vector high) {
    store(out, _mm512_permutex2var_epi64(low, _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11), high));
    store(out + 64,
          _mm512_permutex2var_epi64(low, _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15), high));
}

/* The even or odd 32-bit lanes of a and b, in whatever order is cheapest. */
HELPER vector picked(vector a, vector b, int32_t odd) {
    const vector even =
        _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    return _mm512_permutex2var_epi32(a, _mm512_add_epi32(even, _mm512_set1_epi32(odd)), b);
}

HELPER vector after_picking(vector value) {
    return value;
}

HELPER vector after_picking_and_packing(vector value) {
    return after_packing(value);
}

HELPER vector before_unpacking_twice(vector value) {
    return _mm512_permutexvar_epi32(
        _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15), value);
}

/* The even 16-bit lanes of a with the odd ones of b. */
HELPER vector merged(vector a, vector b) {
    return _mm512_mask_blend_epi16(0xAAAAAAAA, a, b);
}

HELPER __m256i add_halves(vector lanes) {
    return _mm256_add_epi32(_mm512_castsi512_si256(lanes), _mm512_extracti64x4_epi64(lanes, 1));
}

/* In 32-bit lanes: `chosen` where a equals b, and `rest` elsewhere. */
HELPER vector where_equal(vector a, vector b, vector chosen, vector rest) {
    return _mm512_mask_mov_epi32(rest, _mm512_cmpeq_epi32_mask(a, b), chosen);
}

HELPER bool is_zero(vector value) {
    return _mm512_test_epi32_mask(value, value) == 0;
}

HELPER vector all_64(int64_t value) {
    return _mm512_set1_epi64(value);
}

/* By one 64-bit lane; the top one of `below` comes in. */
HELPER vector lanes_moved_up(vector value, vector below) {
    return _mm512_alignr_epi64(value, below, 7);
}

HELPER int64_t top_lane_64(vector value) {
    return _mm_cvtsi128_si64(_mm512_castsi512_si128(lanes_moved_up(value, value)));
}
#else
HELPER vector after_packing(vector value) {
    return _mm256_permute4x64_epi64(value, 0xD8);
}

HELPER void store_unpacked(uint8_t *out, vector low, vector high) {
    store(out, _mm256_permute2x128_si256(low, high, 0x20));
    store(out + 32, _mm256_permute2x128_si256(low, high, 0x31));
}

HELPER vector picked(vector a, vector b, int32_t odd) {
    const __m256 first = _mm256_castsi256_ps(a);
    const __m256 second = _mm256_castsi256_ps(b);
    return _mm256_castps_si256(odd ? _mm256_shuffle_ps(first, second, 0xDD)
                                   : _mm256_shuffle_ps(first, second, 0x88));
}

HELPER vector after_picking(vector value) {
    return after_packing(value);
}

HELPER vector after_picking_and_packing(vector value) {
    return _mm256_permutevar8x32_epi32(value, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
}

HELPER vector before_unpacking_twice(vector value) {
    return _mm256_permutevar8x32_epi32(value, _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7));
}

HELPER vector merged(vector a, vector b) {
    return _mm256_blend_epi16(a, b, 0xAA);
}

HELPER __m256i add_halves(vector lanes) {
    return lanes;
}

HELPER vector where_equal(vector a, vector b, vector chosen, vector rest) {
    return _mm256_blendv_epi8(rest, chosen, _mm256_cmpeq_epi32(a, b));
}

HELPER bool is_zero(vector value) {
    return _mm256_testz_si256(value, value) != 0;
}

HELPER vector all_64(int64_t value) {
    return _mm256_set1_epi64x(value);
}

HELPER vector lanes_moved_up(vector value, vector below) {
    return _mm256_permute4x64_epi64(_mm256_blend_epi32(value, below, 0xC0), 0x93);
}

HELPER int64_t top_lane_64(vector value) {
    return _mm256_extract_epi64(value, 3);
}
#endif

HELPER __m128i add_quarters(__m256i half) {
    return _mm_add_epi32(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
}

HELPER int32_t add_lanes(vector lanes) {
    __m128i total = add_quarters(add_halves(lanes));
    total = _mm_add_epi32(total, _mm_shuffle_epi32(total, 0x4E));
    return _mm_cvtsi128_si32(_mm_add_epi32(total, _mm_shuffle_epi32(total, 0xB1)));
}

/* The end of resampling: two vectors of sums are packed into one of samples. */
HELPER vector amplified(vector first, vector second, const vd_resampling *how) {
    const vector shift = OP(set1_epi32)(how->shift);
    const vector offset = OP(set1_epi32)(how->offset);
    const vector clamped = OP(packs_epi32)(OP(sub_epi32)(OP(srav_epi32)(first, shift), offset),
                                           OP(sub_epi32)(OP(srav_epi32)(second, shift), offset));
    const vector gained = times(clamped, all((int16_t)how->gain_q14));
    const vector half = limit(gained, VD_ADC_LOW / 2, VD_ADC_HIGH / 2);
    return add(half, half);
}

#endif
