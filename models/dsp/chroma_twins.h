/* Twins of the kernels in chroma_portable.c. */
#include "models/dsp/chroma.h"
#include "models/dsp/vector_wave.h"

HELPER vector at(const vd_row *row, size_t i) {
    return load(vd_row_values(row) + i);
}

HELPER vector without_chroma(const vd_mixed_line *line, size_t phase, const vector chroma[2],
                             size_t i) {
    return subtract(at(&line->composite[phase], i),
                    add(times(chroma[0], at(&line->carriers[phase][0], i)),
                        times(chroma[1], at(&line->carriers[phase][1], i))));
}

HELPER void multiply_by_carriers(vd_row products[2][2], vd_mixed_line *line,
                                 const vd_oscillator *carrier, size_t count) {
    const vector axes[2] = {all(vd_axis_angle(carrier, 0)), all(vd_axis_angle(carrier, 1))};
    ramp ramps[2] = {ramp_from(carrier->phase, 2 * carrier->step),
                     ramp_from(carrier->phase + carrier->step, 2 * carrier->step)};
    for (size_t i = 0; i < count; i += LANES) {
        vector waves[4];
        for (size_t phase = 0; phase < 2; phase++) {
            const vector angle = next_angles(&ramps[phase]);
            waves[2 * phase] = add(angle, axes[0]);
            waves[2 * phase + 1] = add(angle, axes[1]);
        }
        cosines(waves, 4);
        for (size_t k = 0; k < 4; k++) {
            store(vd_row_data(&line->carriers[k / 2][k % 2]) + i, waves[k]);
            store(vd_row_data(&products[k % 2][k / 2]) + i,
                  times(at(&line->composite[k / 2], i), waves[k]));
        }
    }
}

HELPER void filter_products(vd_mixed_line *line, vd_row products[2][2], vd_filter low_pass,
                            int32_t reach, size_t count) {
    for (size_t i = 0; i < count; i += LANES) {
        vector chroma[2];
#pragma GCC unroll 2
        for (size_t axis = 0; axis < 2; axis++) {
            const int16_t *even = pinned(vd_row_values(&products[axis][0]) + i);
            const int16_t *const in[2] = {even, even + VD_ROW_SIZE};
            chroma[axis] = term(even, even, low_pass.taps_q15[0]);
#pragma GCC unroll 8
            for (int32_t k = 1; k <= reach; k++) {
                const vector pair =
                    add(load_before(in[k % 2], (k + 1) / 2), load(vd_phase_at(in, k)));
                chroma[axis] = add(chroma[axis], times(pair, all(low_pass.taps_q15[k])));
            }
            store(vd_row_data(&line->chroma[axis]) + i, chroma[axis]);
        }
        store(vd_row_data(&line->luma) + i, without_chroma(line, 0, chroma, i));
    }
}

TWIN static void mix_down(vd_mixed_line *line, const vd_oscillator *carrier,
                          const vd_filter *low_pass, size_t count) {
    vd_row products[2][2];
    for (size_t row = 0; row < 4; row++) {
        vd_row_clear_guards(&products[row / 2][row % 2], count);
    }
    multiply_by_carriers(products, line, carrier, count);
    if (low_pass->reach == 6) {
        filter_products(line, products, *low_pass, 6, count);
    } else {
        filter_products(line, products, *low_pass, 8, count);
    }
}

HELPER vector distance(vector a, vector b) {
    return OP(srli_epi16)(OP(abs_epi16)(subtract(a, b)), 2);
}

typedef struct {
    vector u;
    vector v;
} colour;

HELPER colour colour_at(const vd_mixed_line *line, size_t i) {
    return (colour){at(&line->chroma[0], i), at(&line->chroma[1], i)};
}

HELPER vector chroma_distance(colour a, colour b) {
    return add(distance(a.u, b.u), distance(a.v, b.v));
}

HELPER vector combed(vector centre, vector above, vector below, vector lean_q15, vector notch_q15) {
    const vector neighbour =
        add(OP(srai_epi16)(add(above, below), 1), times(subtract(below, above), lean_q15));
    const vector mean = OP(srai_epi16)(add(centre, neighbour), 1);
    return add(mean, times(subtract(centre, mean), notch_q15));
}

HELPER void comb_lines(vd_row chroma[2], vd_row *doubt_q15, vd_comb_job in, bool has_far,
                       size_t count) {
    const int16_t notch_span = (int16_t)(in.comb_only ? 0 : COMB_NOTCH_SPAN);
    for (size_t i = 0; i < count; i += LANES) {
        const colour centre = colour_at(in.centre, i);
        const colour near[2] = {colour_at(in.near[0], i), colour_at(in.near[1], i)};
        vector change[2];
        vector cost[2];
#pragma GCC unroll 2
        for (size_t side = 0; side < 2; side++) {
            change[side] = distance(at(&in.centre->luma, i), at(&in.near[side]->luma, i));
            if (has_far) {
                const vector far = chroma_distance(centre, colour_at(in.far[side], i));
                change[side] = add(change[side], OP(srli_epi16)(far, 2));
            }
            cost[side] = add(chroma_distance(centre, near[side]), OP(srli_epi16)(change[side], 1));
        }
        const vector least = OP(min_epi16)(change[0], change[1]);
        const vector excess =
            OP(min_epi16)(OP(subs_epu16)(least, all(COMB_NOTCH_START)), all(notch_span));
        const vector detail = add(chroma_distance(near[0], near[1]), OP(srli_epi16)(excess, 2));
        const vector lean =
            OP(slli_epi16)(limit(subtract(cost[0], cost[1]), -COMB_SIDE_SPAN, COMB_SIDE_SPAN), 7);
        const vector notch = OP(slli_epi16)(excess, 7);
        store(vd_row_data(&chroma[0]) + i, combed(centre.u, near[0].u, near[1].u, lean, notch));
        store(vd_row_data(&chroma[1]) + i, combed(centre.v, near[0].v, near[1].v, lean, notch));
        store(vd_row_data(doubt_q15) + i,
              OP(slli_epi16)(OP(min_epi16)(detail, all(COMB_DOUBT_SPAN)), 9));
    }
}

HELPER void narrow_in_doubt(vd_row chroma[2], const vd_row wide[2], const vd_row *doubt_q15,
                            vd_filter narrow, size_t count) {
    for (size_t i = 0; i < count; i += LANES) {
#pragma GCC unroll 2
        for (size_t axis = 0; axis < 2; axis++) {
            const int16_t *in = pinned(vd_row_values(&wide[axis]) + i);
            vector change = subtract(term(in, in, narrow.taps_q15[0]), load(in));
            for (int32_t k = 1; k <= VD_NARROW_REACH; k++) {
                change = add(change,
                             times(add(load_before(in, k), load(in + k)), all(narrow.taps_q15[k])));
            }
            store(vd_row_data(&chroma[axis]) + i, add(load(in), times(change, at(doubt_q15, i))));
        }
    }
}

TWIN static void comb(vd_row chroma[2], const vd_comb_job *job, size_t count) {
    vd_row rows[3];
    vd_row *wide = job->narrow != NULL ? rows : chroma;
    vd_row_clear_guards(&rows[0], count);
    vd_row_clear_guards(&rows[1], count);
    if (job->far[0] == job->centre && job->far[1] == job->centre) {
        comb_lines(wide, &rows[2], *job, false, count);
    } else {
        comb_lines(wide, &rows[2], *job, true, count);
    }
    if (job->narrow != NULL) {
        narrow_in_doubt(chroma, wide, &rows[2], *job->narrow, count);
    }
}

TWIN static void remove_chroma(vd_row luma[2], const vd_mixed_line *line, const vd_row chroma[2],
                               size_t count) {
    for (size_t i = 0; i < count; i += LANES) {
        vector even[2];
        vector odd[2];
#pragma GCC unroll 2
        for (size_t axis = 0; axis < 2; axis++) {
            const int16_t *in = pinned(vd_row_values(&chroma[axis]) + i);
            even[axis] = load(in);
            const vector middle = add(load_before(in, 1), load(in + 2));
            const vector far = add(load_before(in, 2), load(in + 3));
            odd[axis] = add(
                term(in, in + 1, HALF_WAY_NEAR_Q15),
                add(times(middle, all(HALF_WAY_MIDDLE_Q15)), times(far, all(HALF_WAY_FAR_Q15))));
        }
        const vector results[2] = {without_chroma(line, 0, even, i),
                                   without_chroma(line, 1, odd, i)};
        store(vd_row_data(&luma[0]) + i, results[0]);
        store(vd_row_data(&luma[1]) + i, results[1]);
    }
}

TWIN static void correlate(int32_t sums[2][2], const int16_t *pixels, const vd_oscillator *carrier,
                           const int16_t *const weights[2], size_t count) {
    vector totals[4] = {all(0), all(0), all(0), all(0)};
    ramp phases = ramp_from(carrier->phase, carrier->step);
    for (size_t i = 0; i < count; i += LANES) {
        const vector angle = next_angles(&phases);
#pragma GCC unroll 2
        for (size_t axis = 0; axis < 2; axis++) {
            const vector product =
                times(load(pixels + i), cosine(add(angle, all(vd_axis_angle(carrier, axis)))));
            for (size_t k = 0; k < 2; k++) {
                totals[2 * axis + k] = OP(add_epi32)(totals[2 * axis + k],
                                                     OP(madd_epi16)(product, load(weights[k] + i)));
            }
        }
    }
    const __m256i folded =
        _mm256_hadd_epi32(_mm256_hadd_epi32(add_halves(totals[0]), add_halves(totals[1])),
                          _mm256_hadd_epi32(add_halves(totals[2]), add_halves(totals[3])));
    _mm_storeu_si128((__m128i *)sums, add_quarters(folded));
}

static const vd_chroma_kernels chroma_twins = {
    .mix_down = mix_down,
    .comb = comb,
    .remove = remove_chroma,
    .correlate = correlate,
};
