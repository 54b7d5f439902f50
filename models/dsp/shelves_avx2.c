/* The twin of `shelve`. Each 32-bit lane is one shelf, some samples behind the lane before it. */
#include "models/dsp/x86.h"

#if defined(__x86_64__)
#define VECTOR_BITS 256
#include "models/core/fixed.h"
#include "models/dsp/vector.h"

enum {
    LAG = 3, /* hides the time that a value takes to change lanes */
    DELAY = LAG * (VD_SHELVES - 1),
    PIECE = 2048,
};

typedef struct {
    vector pace_q24;
    vector boost_q16;
    vector slow_q8;
    vector passing_q8[LAG]; /* oldest first */
    vector largest_q8;      /* the bits of every size that a lane has multiplied */
} chain;

HELPER vector scaled(vector value, vector factor, uint8_t bits) {
    const vector even = _mm256_mul_epi32(value, factor);
    const vector odd =
        _mm256_mul_epi32(_mm256_srli_epi64(value, 32), _mm256_srli_epi64(factor, 32));
    return _mm256_blend_epi32(_mm256_srli_epi64(even, bits), _mm256_slli_epi64(odd, 32 - bits),
                              0xAA);
}

/* Returns the result for the sample DELAY earlier. Lanes that are not `busy` keep their state. */
HELPER int32_t step(chain *lanes, const int32_t *sample_q8, vector busy) {
    const vector value = _mm256_blend_epi32(lanes->passing_q8[0], _mm256_set1_epi32(*sample_q8), 1);
    const vector fast = _mm256_sub_epi32(value, lanes->slow_q8) & busy;
    const vector result = _mm256_add_epi32(value, scaled(fast, lanes->boost_q16, 16));
    lanes->slow_q8 = _mm256_add_epi32(lanes->slow_q8, scaled(fast, lanes->pace_q24, 24));
    lanes->largest_q8 |= _mm256_abs_epi32(fast);
    for (size_t k = 0; k + 1 < LAG; k++) {
        lanes->passing_q8[k] = lanes->passing_q8[k + 1];
    }
    lanes->passing_q8[LAG - 1] =
        _mm256_permutevar8x32_epi32(result, _mm256_setr_epi32(6, 0, 1, 2, 3, 4, 5, 7));
    return _mm256_cvtsi256_si32(lanes->passing_q8[LAG - 1]);
}

HELPER vector lanes_at_work(size_t time, size_t count) {
    const vector sample = counting((int32_t)time, -LAG);
    return _mm256_cmpgt_epi32(sample, _mm256_set1_epi32(-1)) &
           _mm256_cmpgt_epi32(_mm256_set1_epi32((int32_t)count), sample);
}

/* While what is multiplied stays within 2^26 and each product within 2^27, no sum passes 2^31. */
static bool stayed_in_range(const vd_shelves *start, const uint32_t *largest_q8) {
    bool within = true;
    for (size_t k = 0; k < VD_SHELVES; k++) {
        const int64_t size = largest_q8[k];
        within &= vd_abs(start->slow_q8[k]) <= 1 << 30 && size <= 1 << 26 &&
                  size * vd_abs(start->boost_q16[k]) <= INT64_C(1) << (27 + 16) &&
                  size * vd_abs(start->pace_q24[k]) <= INT64_C(1) << (27 + 24);
    }
    return within;
}

/* False, and nothing has changed, if 32 bits might not have been enough. */
HELPER bool shelve_piece(vd_shelves *shelves, int16_t *samples, size_t count) {
    int32_t start[3][8] = {{0}};
    for (size_t k = 0; k < VD_SHELVES; k++) {
        start[0][k] = shelves->pace_q24[k];
        start[1][k] = shelves->boost_q16[k];
        start[2][k] = (int32_t)shelves->slow_q8[k];
    }
    chain lanes = {
        .pace_q24 = load(start[0]), .boost_q16 = load(start[1]), .slow_q8 = load(start[2])};
    int32_t values_q8[PIECE + DELAY];
    for (size_t i = 0; i < count; i++) {
        values_q8[i] = samples[i] * 256;
    }
    memset(values_q8 + count, 0, DELAY * sizeof *values_q8);
    size_t i = 0;
    for (; i < DELAY; i++) {
        values_q8[i] = step(&lanes, values_q8 + i, lanes_at_work(i, count));
    }
    for (; i < count; i++) {
        values_q8[i] = step(&lanes, values_q8 + i, all(-1));
    }
    for (; i < count + DELAY; i++) {
        values_q8[i] = step(&lanes, values_q8 + i, lanes_at_work(i, count));
    }
    uint32_t end[2][8];
    store(end[0], lanes.largest_q8);
    store(end[1], lanes.slow_q8);
    if (!stayed_in_range(shelves, end[0])) {
        return false;
    }
    for (size_t k = 0; k < VD_SHELVES; k++) {
        shelves->slow_q8[k] = (int32_t)end[1][k];
    }
    for (i = 0; i < count; i++) {
        samples[i] = vd_saturate16(values_q8[i + DELAY] >> 8);
    }
    return true;
}

TWIN void vd_shelve_avx2(vd_shelves *shelves, int16_t *samples, size_t count) {
    for (size_t done = 0; done < count; done += PIECE) {
        const size_t piece = count - done < PIECE ? count - done : PIECE;
        if (!shelve_piece(shelves, samples + done, piece)) {
            vd_dsp_portable.shelve(shelves, samples + done, piece);
        }
    }
}

#endif
