/* Twins of the kernels in bytes_portable.c. */
#include "models/dsp/bytes.h"
#include "models/dsp/vector.h"

enum { VECTOR_GROUPS = LANES / 2 };

TWIN static void fill(uint8_t *out, const uint8_t pattern[4], size_t count) {
    if (count < sizeof(vector)) {
        vd_byte_kernels_portable.fill(out, pattern, count);
        return;
    }
    uint32_t group = 0;
    memcpy(&group, pattern, sizeof group);
    for (size_t i = 0; i + sizeof(vector) < count; i += sizeof(vector)) {
        store(out + i, OP(set1_epi32)((int32_t)group));
    }
    const uint64_t repeated = (uint64_t)group << 32 | group;
    store(out + count - sizeof(vector), OP(set1_epi32)((int32_t)(repeated >> count % 4 * 8)));
}

/* The bytes of each group that are set in `mask` come from `chosen`. */
HELPER vector with_bytes(vector rest, uint32_t mask, vector chosen) {
    const vector bits = OP(set1_epi32)((int32_t)mask);
    return WHOLE(xor)(rest, WHOLE(and)(bits, WHOLE(xor)(rest, chosen)));
}

TWIN static void halve_groups(uint8_t *out, const uint8_t *in, size_t groups) {
    if (groups < VECTOR_GROUPS) {
        vd_byte_kernels_portable.halve(out, in, groups);
        return;
    }
    for (size_t next = 0; next < groups; next += VECTOR_GROUPS) {
        const size_t i = run_start(next, VECTOR_GROUPS, groups);
        const uint8_t *from = in + 8 * i;
        const vector even = picked(load(from), load(from + sizeof(vector)), 0);
        const vector odd = picked(load(from), load(from + sizeof(vector)), 1);
        const vector last = picked(load(from - 4), load(from - 4 + sizeof(vector)), 0);
        const vector centre = with_bytes(even, 0xFF000000, OP(slli_epi32)(odd, 16));
        const vector after = with_bytes(odd, 0xFF00, OP(srli_epi32)(even, 16));
        const vector before =
            with_bytes(with_bytes(last, 0xFF00, OP(srli_epi32)(last, 16)), 0xFF000000, even);
        /* A mean rounded down and then one rounded up make the 1-2-1 filter exactly. */
        const vector sides = OP(sub_epi8)(OP(avg_epu8)(before, after),
                                          WHOLE(and)(WHOLE(xor)(before, after), OP(set1_epi8)(1)));
        store(out + 4 * i, after_picking(OP(avg_epu8)(sides, centre)));
    }
}

HELPER vector component(const uint8_t *pixels, bool luma) {
    return luma ? OP(srli_epi16)(load(pixels), 8) : WHOLE(and)(load(pixels), all(0xFF));
}

HELPER vector cubic(const uint8_t *in, bool luma, const uint8_t limits[2]) {
    const ptrdiff_t apart = luma ? 2 : 4;
    const vector inner = add(component(in, luma), component(in + apart, luma));
    const vector outer = add(component(in - apart, luma), component(in + 2 * apart, luma));
    const vector sum_q4 = subtract(OP(mullo_epi16)(inner, all(9)), outer);
    return limit(times(sum_q4, all(1 << 11)), limits[0], limits[1]);
}

TWIN static void twice(uint8_t *out, const uint8_t *in, const uint8_t *const limits[2],
                       size_t groups) {
    if (groups < VECTOR_GROUPS) {
        vd_byte_kernels_portable.twice(out, in, limits, groups);
        return;
    }
    const uint8_t own[2][2] = {{limits[0][0], limits[0][1]}, {limits[1][0], limits[1][1]}};
    for (size_t next = 0; next < groups; next += VECTOR_GROUPS) {
        const size_t i = run_start(next, VECTOR_GROUPS, groups);
        const uint8_t *from = in + 4 * i;
        const vector chroma[2] = {component(from, false), cubic(from, false, own[0])};
        const vector luma[2] = {OP(slli_epi16)(component(from, true), 8),
                                OP(slli_epi16)(cubic(from, true, own[1]), 8)};
        store_unpacked(out + 8 * i,
                       WHOLE(or)(OP(unpacklo_epi32)(chroma[0], chroma[1]),
                                 OP(unpacklo_epi16)(luma[0], luma[1])),
                       WHOLE(or)(OP(unpackhi_epi32)(chroma[0], chroma[1]),
                                 OP(unpackhi_epi16)(luma[0], luma[1])));
    }
}

HELPER void add_columns(uint32_t *sums, const uint8_t *pixels, const uint16_t *mask, size_t width,
                        size_t run) {
    for (size_t first = 0; first < VD_LUMA_COLUMNS; first += 4) {
        /* A column's sum fits in 16 bits, so four of them are added across the lanes at once. */
        vector four = all(0);
#pragma GCC unroll 4
        for (size_t k = 4; k > 0; k--) {
            const size_t wanted = (first + k - 1) * width / VD_LUMA_COLUMNS;
            const size_t start = run_start(wanted, run, width);
            four = OP(slli_epi64)(four, 16);
            for (size_t i = 0; i < run; i += LANES) {
                const vector luma =
                    WHOLE(and)(load(pixels + 2 * (start + i)), load(mask + i - (wanted - start)));
                four = add(four, OP(sad_epu8)(luma, all(0)));
            }
        }
        const __m128i two = add_quarters(add_halves(four));
        const __m128i totals = _mm_cvtepu16_epi32(_mm_add_epi16(two, _mm_srli_si128(two, 8)));
        __m128i *to = (__m128i *)(sums + first);
        _mm_storeu_si128(to, _mm_add_epi32(_mm_loadu_si128(to), totals));
    }
}

TWIN static void add_luma(uint32_t sums[VD_LUMA_COLUMNS], const uint8_t *pixels,
                          const vd_luma_columns *columns) {
    uint16_t mask[LANES + VD_MAX_COLUMN_PIXELS] = {0};
    for (size_t i = 0; i < columns->count; i++) {
        mask[LANES + i * columns->stride] = 0xFF00;
    }
    const size_t run = ((columns->count - 1) * columns->stride / LANES + 1) * LANES;
    if (run == VD_BLOCK) {
        add_columns(sums, pixels, mask + LANES, columns->width, VD_BLOCK);
    } else {
        add_columns(sums, pixels, mask + LANES, columns->width, run);
    }
}

static const vd_byte_kernels byte_twins = {
    .fill = fill,
    .halve = halve_groups,
    .twice = twice,
    .add_luma = add_luma,
};
