#include "models/dsp/constants.h"
#include "models/dsp/dsp.h"
#include "models/dsp/rows.h"

static inline int16_t wrap(int32_t value) {
    return (int16_t)value;
}

static inline int16_t times(int16_t a, int16_t b) {
    return wrap((a * b + 0x4000) >> 15);
}

static inline int32_t limit(int32_t value, int32_t low, int32_t high) {
    const int32_t raised = value < low ? low : value;
    return raised > high ? high : raised;
}

static inline int16_t saturate(int32_t value) {
    return (int16_t)limit(value, INT16_MIN, INT16_MAX);
}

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
        low = wrap(in[i] < low ? in[i] : low);
        high = wrap(in[i] > high ? in[i] : high);
    }
    return (vd_range){low, high};
}

static int32_t dot(const int16_t *a, const int16_t *b, size_t count) {
    uint32_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += (uint32_t)(a[i] * b[i]);
    }
    return (int32_t)total;
}

static inline int16_t sample_at(const int16_t *in, const vd_resampling *how,
                                uint64_t position_q32) {
    const vd_bank *bank = how->bank;
    const size_t phase = (uint32_t)position_q32 >> (32 - bank->phase_bits);
    const int32_t filtered =
        dot(in + (position_q32 >> 32), bank->coefficients + phase * bank->taps, bank->taps);
    const int16_t clamped = saturate((filtered >> how->shift) - how->offset);
    return wrap(limit(2 * times(clamped, (int16_t)how->gain_q14), VD_ADC_LOW, VD_ADC_HIGH));
}

static void resample(int16_t *restrict out, const int16_t *in, const vd_resampling *how,
                     size_t count) {
    for (size_t i = 0; i < count; i++) {
        out[i] = sample_at(in, how, how->position_q32 + i * how->step_q32);
    }
}

static void resample_steady(int16_t *const even_odd[2], const int16_t *in, const vd_resampling *how,
                            size_t count) {
    const size_t stride = (how->step_q32 + (1U << 31)) >> 32;
    for (size_t block = 0; block < count; block += VD_STEADY_PAIRS) {
        const uint64_t position_q32 = how->position_q32 + 2 * block * how->step_q32;
        for (size_t i = 0; i < (size_t)2 * VD_STEADY_PAIRS; i++) {
            even_odd[i % 2][block + i / 2] = sample_at(in + i * stride, how, position_q32);
        }
    }
}

static inline int16_t cosine(int16_t angle) {
    const int16_t x_q14 = wrap(16384 - (angle < 0 ? -angle : angle));
    const int16_t x_q15 = saturate(2 * x_q14);
    const int16_t square_q14 = times(x_q15, x_q14);
    const int16_t inner = wrap(SINE_X3_Q15 + times(square_q14, SINE_X5_Q16));
    const int16_t outer = wrap(SINE_X1_Q14 + times(square_q14, inner));
    return saturate(2 * times(x_q15, outer));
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

/* In eighths of a code, so that sums of a few cannot overflow. */
static inline int32_t distance(int16_t a, int16_t b) {
    const int16_t difference = wrap(a - b);
    return (difference < 0 ? -difference : difference) >> 2;
}

static inline int32_t chroma_distance(const vd_comb_line *a, const vd_comb_line *b, size_t i) {
    return distance(a->u[i], b->u[i]) + distance(a->v[i], b->v[i]);
}

static inline int16_t combed(int16_t centre, int16_t above, int16_t below, int16_t lean_q15,
                             int16_t notch_q15) {
    const int32_t neighbour = (wrap(above + below) >> 1) + times(wrap(below - above), lean_q15);
    const int16_t mean = wrap(wrap(centre + neighbour) >> 1);
    return wrap(mean + times(wrap(centre - mean), notch_q15));
}

/* Luma near the subcarrier demodulates with opposite sign on the near lines, and chroma with the
 * same, so their mean is chroma alone. That holds only where the picture does not change between
 * the lines: lean to the side that changes less, and to the centre line alone if both change. */
static void comb(const vd_comb_job *job, size_t count) {
    const vd_comb_job in = *job;
    for (size_t i = 0; i < count; i++) {
        int32_t change[2];
        int32_t cost[2];
        for (size_t side = 0; side < 2; side++) {
            change[side] = distance(in.centre.y[i], in.near[side].y[i]) +
                           (chroma_distance(&in.centre, &in.far[side], i) >> 2);
            cost[side] = chroma_distance(&in.centre, &in.near[side], i) + (change[side] >> 1);
        }
        const int32_t least = change[0] < change[1] ? change[0] : change[1];
        const int32_t excess =
            limit(least - COMB_NOTCH_START, 0, (in.comb_only ? 0 : COMB_NOTCH_SPAN));
        const int32_t detail = chroma_distance(&in.near[0], &in.near[1], i) + (excess >> 2);
        const int16_t lean = wrap(limit(cost[0] - cost[1], -COMB_SIDE_SPAN, COMB_SIDE_SPAN) * 128);
        const int16_t notch = wrap(excess * 128);
        in.u[i] = combed(in.centre.u[i], in.near[0].u[i], in.near[1].u[i], lean, notch);
        in.v[i] = combed(in.centre.v[i], in.near[0].v[i], in.near[1].v[i], lean, notch);
        in.doubt_q15[i] = wrap(limit(detail, 0, COMB_DOUBT_SPAN) * 512);
    }
}

static void blend(int16_t *restrict values, const int16_t *target, const int16_t *weight_q15,
                  size_t count) {
    for (size_t i = 0; i < count; i++) {
        values[i] = wrap(values[i] + times(wrap(target[i] - values[i]), weight_q15[i]));
    }
}

static void core(int16_t *values, int16_t threshold, size_t count) {
    for (size_t i = 0; i < count; i++) {
        values[i] = wrap(values[i] - limit(values[i], -threshold, threshold));
    }
}

static void steepen(int16_t *restrict out, const int16_t *in, int16_t gain_q13, size_t count) {
    for (const int16_t *at = in; at < in + count; at++) {
        const int16_t low = wrap(at[-2] < at[2] ? at[-2] : at[2]);
        const int16_t high = wrap(at[-2] < at[2] ? at[2] : at[-2]);
        const int16_t bend = wrap(2 * at[0] - at[-2] - at[2]);
        const int16_t steep = saturate(at[0] + saturate(2 * times(bend, gain_q13)));
        *out++ = wrap(limit(steep, low < at[0] ? low : at[0], high > at[0] ? high : at[0]));
    }
}

static void remove_chroma(int16_t *restrict luma, const int16_t *composite,
                          const int16_t *const chroma[2], const int16_t *const carrier[2],
                          size_t count) {
    for (size_t i = 0; i < count; i++) {
        luma[i] = wrap(composite[i] - times(chroma[0][i], carrier[0][i]) -
                       times(chroma[1][i], carrier[1][i]));
    }
}

static inline uint8_t code(int16_t value_q3, int16_t offset_q3, const uint8_t limits[2]) {
    return (uint8_t)limit(saturate(value_q3 + offset_q3) >> 3, limits[0], limits[1]);
}

static void pack(uint8_t *restrict out, const int16_t *const luma[2],
                 const int16_t *const chroma[2], const vd_packing *how, size_t count) {
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < 2; k++) {
            const int32_t mixed =
                chroma[0][i] * how->matrix_q15[k][0] + chroma[1][i] * how->matrix_q15[k][1];
            out[4 * i + 2 * k] =
                code(saturate(mixed >> 12), how->chroma_offset_q3[k], how->chroma_limits);
            out[4 * i + 2 * k + 1] =
                code(times(luma[k][i], how->luma_gain_q13), how->luma_offset_q3, how->luma_limits);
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
    .dot = dot,
    .resample = resample,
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
    .rows = &vd_row_kernels_portable,
};
