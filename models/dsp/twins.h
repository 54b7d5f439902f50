/* Twins of the kernels in portable.c, which explains the arithmetic. avx2.c and avx512.c each
 * compile this at their own width. */
#include "models/dsp/constants.h"
#include "models/dsp/rows_twins.h"
#include "models/dsp/vector.h"

TWIN static int32_t sum(const int16_t *in, size_t count) {
    /* Read from the right place, this gives weights of 1 for the samples that are left over. */
    static const int16_t weights[2 * VD_BLOCK] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
                                                  1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    const size_t whole = count / LANES * LANES;
    vector total = OP(madd_epi16)(load(in + whole), load(weights + VD_BLOCK - (count - whole)));
    for (size_t i = 0; i < whole; i += LANES) {
        total = OP(add_epi32)(total, OP(madd_epi16)(load(in + i), all(1)));
    }
    return add_lanes(total);
}

TWIN static vd_range range(const int16_t *in, size_t count) {
    if (count < LANES) {
        return vd_dsp_portable.range(in, count);
    }
    vector low = load(in + count - LANES);
    vector high = low;
    for (size_t i = 0; i + LANES < count; i += LANES) {
        low = OP(min_epi16)(low, load(in + i));
        high = OP(max_epi16)(high, load(in + i));
    }
    int16_t extremes[2 * LANES];
    store(extremes, low);
    store(extremes + LANES, high);
    return vd_dsp_portable.range(extremes, sizeof extremes / sizeof extremes[0]);
}

TWIN static int32_t dot(const int16_t *a, const int16_t *b, size_t count) {
    vector total = all(0);
    for (size_t i = 0; i < count; i += LANES) {
        total = OP(add_epi32)(total, OP(madd_epi16)(load(a + i), load(b + i)));
    }
    return add_lanes(total);
}

/* Two vectors of outputs that lie two samples apart, the second starting `apart` samples in. */
HELPER void filter_two(vector sums[2], const int16_t *in, size_t apart, const int16_t *row,
                       uint32_t taps) {
    sums[0] = sums[1] = all(0);
    in = pinned(in);
    for (size_t tap = 0; tap < taps; tap += 2) {
        int32_t pair;
        memcpy(&pair, row + tap, sizeof pair);
        for (size_t k = 0; k < 2; k++) {
            sums[k] = OP(add_epi32)(
                sums[k], OP(madd_epi16)(load(in + k * apart + tap), OP(set1_epi32)(pair)));
        }
    }
}

/* Half a vector of even outputs and half a vector of odd ones, as sums. */
HELPER void filter_pairs(vector even_odd[2], const int16_t *in, const vd_resampling *how,
                         size_t first, size_t stride, uint32_t taps) {
    const size_t held = first / VD_STEADY_PAIRS * VD_STEADY_PAIRS;
    const uint64_t position_q32 = how->position_q32 + 2 * held * how->step_q32;
    const size_t phase = (uint32_t)position_q32 >> (32 - how->bank->phase_bits);
    filter_two(even_odd, in + (position_q32 >> 32) + 2 * (first - held) * stride,
               stride == 1 ? 1 : LANES, how->bank->coefficients + phase * taps, taps);
    if (stride == 2) {
        const vector even = alternate_lanes(even_odd[0], even_odd[1], 0);
        even_odd[1] = alternate_lanes(even_odd[0], even_odd[1], 1);
        even_odd[0] = even;
    }
}

HELPER void resample_whole_steps(int16_t *const even_odd[2], const int16_t *in,
                                 const vd_resampling *resampling, size_t stride, uint32_t taps,
                                 size_t count) {
    const vd_resampling how = *resampling;
    for (size_t i = 0; i < count; i += LANES) {
        vector first[2];
        vector second[2];
        filter_pairs(first, in, &how, i, stride, taps);
        filter_pairs(second, in, &how, i + LANES / 2, stride, taps);
        store(even_odd[0] + i, amplify(first[0], second[0], &how));
        store(even_odd[1] + i, amplify(first[1], second[1], &how));
    }
}

TWIN static void resample_steady(int16_t *const even_odd[2], const int16_t *in,
                                 const vd_resampling *how, size_t count) {
    if (how->step_q32 > UINT64_C(3) << 31) {
        resample_whole_steps(even_odd, in, how, 2, VD_MIN_TAPS, count);
    } else {
        resample_whole_steps(even_odd, in, how, 1, VD_MIN_TAPS, count);
    }
}

HELPER vector cosine(vector angle) {
    const vector x_q14 = subtract(all(16384), OP(abs_epi16)(angle));
    const vector x_q15 = OP(adds_epi16)(x_q14, x_q14);
    const vector square_q14 = times(x_q15, x_q14);
    const vector inner = add(all(SINE_X3_Q15), times(square_q14, all(SINE_X5_Q16)));
    const vector half = times(x_q15, add(all(SINE_X1_Q14), times(square_q14, inner)));
    return OP(adds_epi16)(half, half);
}

TWIN static void demodulate(int16_t *product, int16_t *carrier, const int16_t *in, uint32_t phase,
                            uint32_t step, size_t count) {
    static const int32_t even_numbers[] = {0,  2,  4,  6,  8,  10, 12, 14,
                                           16, 18, 20, 22, 24, 26, 28, 30};
    const vector steps = OP(set1_epi32)((int32_t)step);
    const vector block_step = OP(set1_epi32)((int32_t)(step * LANES));
    vector even = OP(mullo_epi32)(steps, load(even_numbers));
    even = OP(add_epi32)(even, OP(set1_epi32)((int32_t)phase));
    for (size_t i = 0; i < count; i += LANES, even = OP(add_epi32)(even, block_step)) {
        const vector odd = OP(add_epi32)(even, steps);
        const vector wave = cosine(merged(OP(srli_epi32)(even, 16), odd));
        store(carrier + i, wave);
        store(product + i, times(load(in + i), wave));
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
        for (const vd_fir_term *term = terms; term < terms + term_count; term++) {
            const int16_t *a = pinned(term->a + i);
            const int16_t *b = pinned(term->b + i);
            for (size_t k = 0; k < vectors; k++) {
                const vector pair = add(load(a + k * LANES), load(b + k * LANES));
                totals[k] = add(totals[k], times(pair, all(term->gain_q15)));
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

HELPER vector distance(const int16_t *a, const int16_t *b) {
    return OP(srli_epi16)(OP(abs_epi16)(subtract(load(a), load(b))), 2);
}

HELPER vector chroma_distance(const vd_comb_line *a, const vd_comb_line *b, size_t i) {
    return add(distance(a->u + i, b->u + i), distance(a->v + i, b->v + i));
}

HELPER vector combed(const int16_t *centre, const int16_t *above, const int16_t *below,
                     vector lean_q15, vector notch_q15) {
    const vector neighbour = add(OP(srai_epi16)(add(load(above), load(below)), 1),
                                 times(subtract(load(below), load(above)), lean_q15));
    const vector mean = OP(srai_epi16)(add(load(centre), neighbour), 1);
    return add(mean, times(subtract(load(centre), mean), notch_q15));
}

TWIN static void comb(const vd_comb_job *job, size_t count) {
    const vd_comb_job in = *job;
    const int16_t notch_span = (int16_t)(in.comb_only ? 0 : COMB_NOTCH_SPAN);
    for (size_t i = 0; i < count; i += LANES) {
        vector change[2];
        vector cost[2];
        for (size_t side = 0; side < 2; side++) {
            change[side] = add(distance(in.centre.y + i, in.near[side].y + i),
                               OP(srli_epi16)(chroma_distance(&in.centre, &in.far[side], i), 2));
            cost[side] = add(chroma_distance(&in.centre, &in.near[side], i),
                             OP(srli_epi16)(change[side], 1));
        }
        const vector least = OP(min_epi16)(change[0], change[1]);
        const vector excess = limit(subtract(least, all(COMB_NOTCH_START)), 0, notch_span);
        const vector detail =
            add(chroma_distance(&in.near[0], &in.near[1], i), OP(srli_epi16)(excess, 2));
        const vector lean =
            OP(slli_epi16)(limit(subtract(cost[0], cost[1]), -COMB_SIDE_SPAN, COMB_SIDE_SPAN), 7);
        const vector notch = OP(slli_epi16)(excess, 7);
        const vector u = combed(in.centre.u + i, in.near[0].u + i, in.near[1].u + i, lean, notch);
        const vector v = combed(in.centre.v + i, in.near[0].v + i, in.near[1].v + i, lean, notch);
        store(in.u + i, u);
        store(in.v + i, v);
        store(in.doubt_q15 + i, OP(slli_epi16)(OP(min_epi16)(detail, all(COMB_DOUBT_SPAN)), 9));
    }
}

TWIN static void blend(int16_t *values, const int16_t *target, const int16_t *weight_q15,
                       size_t count) {
    for (size_t i = 0; i < count; i += LANES) {
        const vector value = load(values + i);
        store(values + i,
              add(value, times(subtract(load(target + i), value), load(weight_q15 + i))));
    }
}

TWIN static void core(int16_t *values, int16_t threshold, size_t count) {
    for (size_t i = 0; i < count; i += LANES) {
        const vector value = load(values + i);
        store(values + i, subtract(value, limit(value, (int16_t)-threshold, threshold)));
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

TWIN static void remove_chroma(int16_t *luma, const int16_t *composite,
                               const int16_t *const chroma[2], const int16_t *const carrier[2],
                               size_t count) {
    const int16_t *const u = chroma[0];
    const int16_t *const v = chroma[1];
    const int16_t *const u_carrier = carrier[0];
    const int16_t *const v_carrier = carrier[1];
    for (size_t i = 0; i < count; i += LANES) {
        const vector modulated =
            add(times(load(u + i), load(u_carrier + i)), times(load(v + i), load(v_carrier + i)));
        store(luma + i, subtract(load(composite + i), modulated));
    }
}

HELPER vector code(vector value_q3, int16_t offset_q3, const uint8_t limits[2]) {
    return limit(OP(srai_epi16)(OP(adds_epi16)(value_q3, all(offset_q3)), 3), limits[0], limits[1]);
}

TWIN static void pack(uint8_t *out, const int16_t *const luma[2], const int16_t *const chroma[2],
                      const vd_packing *packing, size_t count) {
    const vd_packing how = *packing;
    for (size_t i = 0; i < count; i += LANES) {
        const vector uv_low = OP(unpacklo_epi16)(load(chroma[0] + i), load(chroma[1] + i));
        const vector uv_high = OP(unpackhi_epi16)(load(chroma[0] + i), load(chroma[1] + i));
        vector words[2];
        for (size_t k = 0; k < 2; k++) {
            const vector row =
                OP(unpacklo_epi16)(all(how.matrix_q15[k][0]), all(how.matrix_q15[k][1]));
            const vector mixed = OP(packs_epi32)(OP(srai_epi32)(OP(madd_epi16)(uv_low, row), 12),
                                                 OP(srai_epi32)(OP(madd_epi16)(uv_high, row), 12));
            const vector y = code(times(load(luma[k] + i), all(how.luma_gain_q13)),
                                  how.luma_offset_q3, how.luma_limits);
            words[k] = WHOLE(or)(code(mixed, how.chroma_offset_q3[k], how.chroma_limits),
                                 OP(slli_epi16)(y, 8));
        }
        store_unpacked(out + 4 * i, OP(unpacklo_epi16)(words[0], words[1]),
                       OP(unpackhi_epi16)(words[0], words[1]));
    }
}

HELPER vector zipped(const uint8_t *first, const uint8_t *second) {
    return WHOLE(or)(widened(first), OP(slli_epi16)(widened(second), 8));
}

TWIN static void interleave(uint8_t *out, const uint8_t *const *lanes, size_t lane_count,
                            size_t count) {
    const uint8_t *in[4] = {lanes[0], lanes[1], lanes[lane_count - 2], lanes[lane_count - 1]};
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        const vector front = zipped(in[0] + i, in[1] + i);
        if (lane_count == 2) {
            store(out + 2 * i, front);
        } else {
            const vector back = zipped(in[2] + i, in[3] + i);
            store_unpacked(out + 4 * i, OP(unpacklo_epi16)(front, back),
                           OP(unpackhi_epi16)(front, back));
        }
    }
    const uint8_t *const rest[4] = {in[0] + i, in[1] + i, in[2] + i, in[3] + i};
    vd_dsp_portable.interleave(out + lane_count * i, rest, lane_count, count - i);
}

const vd_dsp TABLE = {
    .name = TABLE_NAME,
    .sum = sum,
    .range = range,
    .dot = dot,
    .resample = vd_resample_avx2,
    .resample_steady = resample_steady,
    .demodulate = demodulate,
    .fir = fir,
    .comb = comb,
    .blend = blend,
    .core = core,
    .steepen = steepen,
    .remove_chroma = remove_chroma,
    .pack = pack,
    .interleave = interleave,
    .rows = &row_twins,
};
