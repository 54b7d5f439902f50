/* Twins of the kernels in portable.c, which explains the arithmetic. avx2.c and avx512.c each
 * compile this at their own width. */
#include "models/dsp/bytes_twins.h"
#include "models/dsp/chroma_twins.h"
#include "models/dsp/generator.h"
#include "models/dsp/rows_twins.h"
#include "models/dsp/sampling_twins.h"
#include "models/dsp/vector.h"

TWIN static void demodulate(int16_t *product, int16_t *carrier, const int16_t *in, uint32_t phase,
                            uint32_t step, size_t count) {
    ramp phases = ramp_from(phase, step);
    for (size_t i = 0; i < count; i += LANES) {
        const vector wave = cosine(next_angles(&phases));
        store(carrier + i, wave);
        store(product + i, times(load(in + i), wave));
    }
}

HELPER void add_terms(vector *totals, const int16_t *a, const int16_t *b, int16_t gain_q15,
                      size_t vectors) {
    for (size_t k = 0; k < vectors; k++) {
        totals[k] = add(totals[k], term(a + k * LANES, b + k * LANES, gain_q15));
    }
}

/* Several vectors at once share the loads of each term's pointers and gain. */
HELPER size_t fir_groups(int16_t *out, const vd_fir_term *terms, size_t term_count, size_t i,
                         size_t count, size_t vectors) {
    for (; i + vectors * LANES <= count; i += vectors * LANES) {
        vector totals[12];
        for (size_t k = 0; k < vectors; k++) {
            totals[k] = all(0);
        }
        for (const vd_fir_term *pair = terms; pair < terms + term_count; pair++) {
            const int16_t *a = pinned(pair->a + i);
            const int16_t *b = pinned(pair->b + i);
            /* A centre tap needs only one load. */
            if (pair->a == pair->b) {
                add_terms(totals, a, a, pair->gain_q15, vectors);
            } else {
                add_terms(totals, a, b, pair->gain_q15, vectors);
            }
        }
        for (size_t k = 0; k < vectors; k++) {
            store(out + i + k * LANES, totals[k]);
        }
    }
    return i;
}

TWIN static void fir(int16_t *out, const vd_fir_term *terms, size_t term_count, size_t count) {
    size_t done = fir_groups(out, terms, term_count, 0, count, 12);
    done = fir_groups(out, terms, term_count, done, count, 4);
    fir_groups(out, terms, term_count, done, count, 1);
}

HELPER vector cored(vector value, int16_t threshold) {
    return subtract(value, limit(value, (int16_t)-threshold, threshold));
}

TWIN static void core(int16_t *values, int16_t threshold, size_t count) {
    for (size_t i = 0; i < count; i += LANES) {
        store(values + i, cored(load(values + i), threshold));
    }
}

HELPER void add_detail(int16_t *out, const int16_t *in, const int16_t *const sides[2],
                       vd_peaking how, size_t count) {
    const int16_t *const before = sides[0];
    const int16_t *const after = sides[1];
    for (size_t i = 0; i < count; i += LANES) {
        const vector value = OP(srai_epi16)(add(load(in + i), load(in + i)), 1);
        const vector whole = add(value, term(before + i, after + i, -16384));
        const vector detail = how.coring != 0 ? cored(whole, how.coring) : whole;
        store(out + i, add(value, times(add(detail, detail), all(how.gain_q14))));
    }
}

TWIN static void peak(int16_t *out, const int16_t *in, const int16_t *const sides[2],
                      vd_peaking how, size_t count) {
    if (how.coring == 0) {
        add_detail(out, in, sides, (vd_peaking){how.gain_q14, 0}, count);
    } else {
        add_detail(out, in, sides, how, count);
    }
}

TWIN static void steepen(int16_t *out, const int16_t *in, int16_t gain_q13, size_t count) {
    for (size_t i = 0; i < count; i += LANES) {
        const vector before = load(in + i - 2);
        const vector value = load(in + i);
        const vector after = load(in + i + 2);
        const vector push = times(subtract(add(value, value), add(before, after)), all(gain_q13));
        const vector steep = OP(adds_epi16)(value, OP(adds_epi16)(push, push));
        const vector low = OP(min_epi16)(OP(min_epi16)(before, after), value);
        const vector high = OP(max_epi16)(OP(max_epi16)(before, after), value);
        store(out + i, OP(min_epi16)(OP(max_epi16)(steep, low), high));
    }
}

/* In each 128-bit group, eight codes from `first` and then eight from `second`. */
HELPER vector codes(vector first_q3, vector second_q3, const uint8_t limits[2]) {
    const vector bytes =
        OP(packus_epi16)(OP(srai_epi16)(first_q3, 3), OP(srai_epi16)(second_q3, 3));
    return OP(min_epu8)(OP(max_epu8)(bytes, OP(set1_epi8)((char)limits[0])),
                        OP(set1_epi8)((char)limits[1]));
}

TWIN static void pack(uint8_t *out, const int16_t *const luma[2], const int16_t *const chroma[2],
                      const vd_packing *packing, size_t count) {
    const vd_packing how = *packing;
    const int16_t *const y[2] = {luma[0], luma[1]};
    const int16_t *const u = chroma[0];
    const int16_t *const v = chroma[1];
    for (size_t i = 0; i < count; i += LANES) {
        const vector uv_low = OP(unpacklo_epi16)(load(u + i), load(v + i));
        const vector uv_high = OP(unpackhi_epi16)(load(u + i), load(v + i));
        vector y_q3[2];
        vector mixed_q3[2];
        for (size_t k = 0; k < 2; k++) {
            const vector row =
                OP(unpacklo_epi16)(all(how.matrix_q15[k][0]), all(how.matrix_q15[k][1]));
            const vector mixed = OP(packs_epi32)(OP(srai_epi32)(OP(madd_epi16)(uv_low, row), 12),
                                                 OP(srai_epi32)(OP(madd_epi16)(uv_high, row), 12));
            mixed_q3[k] = OP(adds_epi16)(mixed, all(how.chroma_offset_q3[k]));
            y_q3[k] = OP(adds_epi16)(times(load(y[k] + i), all(how.luma_gain_q13)),
                                     all(how.luma_offset_q3));
        }
        const vector c_codes = codes(mixed_q3[0], mixed_q3[1], how.chroma_limits);
        const vector y_codes = codes(y_q3[0], y_q3[1], how.luma_limits);
        const vector words[2] = {OP(unpacklo_epi8)(c_codes, y_codes),
                                 OP(unpackhi_epi8)(c_codes, y_codes)};
        store_unpacked(out + 4 * i, OP(unpacklo_epi16)(words[0], words[1]),
                       OP(unpackhi_epi16)(words[0], words[1]));
    }
}

HELPER void interleave_two(uint8_t *out, const uint8_t *const *lanes, size_t count) {
    const uint8_t *const in[2] = {lanes[0], lanes[1]};
    for (size_t next = 0; next < count; next += sizeof(vector)) {
        const size_t i = run_start(next, sizeof(vector), count);
        store_unpacked(out + 2 * i, OP(unpacklo_epi8)(load(in[0] + i), load(in[1] + i)),
                       OP(unpackhi_epi8)(load(in[0] + i), load(in[1] + i)));
    }
}

HELPER void interleave_four(uint8_t *out, const uint8_t *const *lanes, size_t count) {
    const uint8_t *const in[4] = {lanes[0], lanes[1], lanes[2], lanes[3]};
    for (size_t next = 0; next < count; next += sizeof(vector)) {
        const size_t i = run_start(next, sizeof(vector), count);
        vector bytes[4];
        for (size_t k = 0; k < 4; k++) {
            bytes[k] = before_unpacking_twice(load(in[k] + i));
        }
        const vector front[2] = {OP(unpacklo_epi8)(bytes[0], bytes[1]),
                                 OP(unpackhi_epi8)(bytes[0], bytes[1])};
        const vector back[2] = {OP(unpacklo_epi8)(bytes[2], bytes[3]),
                                OP(unpackhi_epi8)(bytes[2], bytes[3])};
        for (size_t k = 0; k < 2; k++) {
            store(out + 4 * i + 2 * k * sizeof(vector), OP(unpacklo_epi16)(front[k], back[k]));
            store(out + 4 * i + (2 * k + 1) * sizeof(vector),
                  OP(unpackhi_epi16)(front[k], back[k]));
        }
    }
}

TWIN static void interleave(uint8_t *out, const uint8_t *const *lanes, size_t lane_count,
                            size_t count) {
    if (count < sizeof(vector)) {
        vd_dsp_portable.interleave(out, lanes, lane_count, count);
    } else if (lane_count == 2) {
        interleave_two(out, lanes, count);
    } else {
        interleave_four(out, lanes, count);
    }
}

const vd_dsp TABLE = {
    .name = TABLE_NAME,
    .sum = sum,
    .range = range,
    .sum_runs = vd_sum_runs_avx2,
    .shelve = vd_shelve_avx2,
    .resample = vd_resample_avx2,
    .resample_slipping = resample_slipping,
    .resample_steady = resample_steady,
    .demodulate = demodulate,
    .fir = fir,

    .core = core,
    .peak = peak,
    .steepen = steepen,

    .pack = pack,
    .interleave = interleave,
    .chroma = &chroma_twins,
    .bytes = &byte_twins,
    .rows = &row_twins,
    .generator = &GENERATOR_TABLE,
};
