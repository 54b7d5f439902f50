#include "models/dsp/chroma.h"
#include "models/dsp/scalar.h"

static void remove_from(int16_t *restrict luma, const vd_mixed_line *line, size_t phase,
                        const vd_row chroma[2], size_t count) {
    const int16_t *composite = vd_row_values(&line->composite[phase]);
    const vd_row *carriers = line->carriers[phase];
    for (size_t i = 0; i < count; i++) {
        luma[i] = wrap(composite[i] -
                       times(vd_row_values(&chroma[0])[i], vd_row_values(&carriers[0])[i]) -
                       times(vd_row_values(&chroma[1])[i], vd_row_values(&carriers[1])[i]));
    }
}

static uint32_t phase_of(const vd_oscillator *carrier, size_t axis) {
    return carrier->phase + ((uint32_t)vd_axis_angle(carrier, axis) << 16);
}

static void mix_down(vd_mixed_line *line, const vd_oscillator *carrier, const vd_filter *low_pass,
                     size_t count) {
    vd_row rows[2];
    const int16_t *const products[2] = {vd_row_data(&rows[0]), vd_row_data(&rows[1])};
    for (size_t axis = 0; axis < 2; axis++) {
        for (uint32_t phase = 0; phase < 2; phase++) {
            vd_row_clear_guards(&rows[phase], count);
            vd_dsp_portable.demodulate(
                vd_row_data(&rows[phase]), vd_row_data(&line->carriers[phase][axis]),
                vd_row_values(&line->composite[phase]),
                phase_of(carrier, axis) + phase * carrier->step, 2 * carrier->step, count);
        }
        vd_filter_phase(&vd_dsp_portable, low_pass, vd_row_data(&line->chroma[axis]), products, 0,
                        count);
    }
    remove_from(vd_row_data(&line->luma), line, 0, line->chroma, count);
}

/* In eighths of a code, so that sums of a few cannot overflow. */
static inline int16_t distance(const vd_row *a, const vd_row *b, size_t i) {
    return wrap(size_of(wrap(vd_row_values(a)[i] - vd_row_values(b)[i])) >> 2);
}

static inline int16_t chroma_distance(const vd_mixed_line *a, const vd_mixed_line *b, size_t i) {
    return wrap(distance(&a->chroma[0], &b->chroma[0], i) +
                distance(&a->chroma[1], &b->chroma[1], i));
}

static inline int16_t combed(const vd_comb_job *job, size_t axis, size_t i, int16_t lean_q15,
                             int16_t notch_q15) {
    const int16_t centre = vd_row_values(&job->centre->chroma[axis])[i];
    const int16_t above = vd_row_values(&job->near[0]->chroma[axis])[i];
    const int16_t below = vd_row_values(&job->near[1]->chroma[axis])[i];
    const int32_t neighbour = (wrap(above + below) >> 1) + times(wrap(below - above), lean_q15);
    const int16_t mean = wrap(wrap(centre + neighbour) >> 1);
    return wrap(mean + times(wrap(centre - mean), notch_q15));
}

/* Luma near the subcarrier demodulates with opposite sign on the near lines, and chroma with the
 * same, so their mean is chroma alone. That holds only where the picture does not change between
 * the lines: lean to the side that changes less, and to the centre line alone if both change. */
static void comb_lines(int16_t *restrict u, int16_t *restrict v, int16_t *restrict doubt_q15,
                       const vd_comb_job *job, size_t count) {
    const vd_comb_job in = *job;
    const int16_t notch_span = wrap(in.comb_only ? 0 : COMB_NOTCH_SPAN);
    for (size_t i = 0; i < count; i++) {
        int16_t change[2];
        int16_t cost[2];
        for (size_t side = 0; side < 2; side++) {
            change[side] = wrap(distance(&in.centre->luma, &in.near[side]->luma, i) +
                                (chroma_distance(in.centre, in.far[side], i) >> 2));
            cost[side] = wrap(chroma_distance(in.centre, in.near[side], i) + (change[side] >> 1));
        }
        const int16_t excess =
            limit(wrap(least(change[0], change[1]) - COMB_NOTCH_START), 0, notch_span);
        const int16_t detail = wrap(chroma_distance(in.near[0], in.near[1], i) + (excess >> 2));
        const int16_t lean =
            wrap(limit(wrap(cost[0] - cost[1]), -COMB_SIDE_SPAN, COMB_SIDE_SPAN) * 128);
        u[i] = combed(&in, 0, i, lean, wrap(excess * 128));
        v[i] = combed(&in, 1, i, lean, wrap(excess * 128));
        doubt_q15[i] = wrap(least(detail, COMB_DOUBT_SPAN) * 512);
    }
}

static void comb(vd_row chroma[2], const vd_comb_job *job, size_t count) {
    int16_t doubt_q15[VD_MAX_PAIRS];
    int16_t narrowed[VD_MAX_PAIRS];
    comb_lines(vd_row_data(&chroma[0]), vd_row_data(&chroma[1]), doubt_q15, job, count);
    for (size_t axis = 0; axis < 2 && job->narrow != NULL; axis++) {
        int16_t *values = vd_row_data(&chroma[axis]);
        vd_filter_line(&vd_dsp_portable, job->narrow, narrowed, values, count);
        for (size_t i = 0; i < count; i++) {
            values[i] = wrap(values[i] + times(wrap(narrowed[i] - values[i]), doubt_q15[i]));
        }
    }
}

static void remove_chroma(vd_row luma[2], const vd_mixed_line *line, const vd_row chroma[2],
                          size_t count) {
    vd_row between[2];
    for (size_t axis = 0; axis < 2; axis++) {
        vd_interpolate_half(&vd_dsp_portable, vd_row_data(&between[axis]),
                            vd_row_values(&chroma[axis]), count);
    }
    remove_from(vd_row_data(&luma[0]), line, 0, chroma, count);
    remove_from(vd_row_data(&luma[1]), line, 1, between, count);
}

static void correlate(int32_t sums[2][2], const int16_t *pixels, const vd_oscillator *carrier,
                      const int16_t *const weights[2], size_t count) {
    for (size_t axis = 0; axis < 2; axis++) {
        uint32_t totals[2] = {0};
        uint32_t phase = phase_of(carrier, axis);
        for (size_t i = 0; i < count; i++, phase += carrier->step) {
            const int16_t product = times(pixels[i], cosine((int16_t)(phase >> 16)));
            totals[0] += (uint32_t)(product * weights[0][i]);
            totals[1] += (uint32_t)(product * weights[1][i]);
        }
        sums[axis][0] = (int32_t)totals[0];
        sums[axis][1] = (int32_t)totals[1];
    }
}

const vd_chroma_kernels vd_chroma_kernels_portable = {
    .mix_down = mix_down,
    .comb = comb,
    .remove = remove_chroma,
    .correlate = correlate,
};
