#include "models/dsp/filter.h"

#include "models/core/fixed.h"
#include "models/dsp/constants.h"

/* sin(2 pi cutoff x) / x under a Hamming window that ends at +-half_width, on no fixed scale. */
static int64_t windowed_sinc(int64_t cutoff_q16, int64_t x_q8, int64_t half_width_q8) {
    const int64_t two_pi_q16 = 411775;
    const int64_t sinc =
        x_q8 == 0 ? cutoff_q16 * two_pi_q16 >> 2
                  : (int64_t)vd_sin_q30((uint32_t)(cutoff_q16 * x_q8 * 256)) * 256 / x_q8;
    const int64_t cosine_q30 = vd_cos_q30((uint32_t)(x_q8 * VD_HALF_TURN / half_width_q8));
    const int64_t window_q16 = (INT64_C(54) * 65536 + 46 * (cosine_q30 >> 14)) / 100;
    return sinc * window_q16 >> 16;
}

/* Scales the weights to sum to exactly `total`; the largest takes the rounding error. */
static void normalise(int16_t *taps, const int64_t *weights, size_t count, int64_t total) {
    int64_t weight_sum = 0;
    size_t largest = 0;
    for (size_t i = 0; i < count; i++) {
        weight_sum += weights[i];
        largest = weights[i] > weights[largest] ? i : largest;
    }
    int64_t rest = total;
    for (size_t i = 0; i < count; i++) {
        taps[i] = (int16_t)vd_divide_rounded(weights[i] * total, vd_max(weight_sum, 1));
        rest -= taps[i];
    }
    taps[largest] = (int16_t)(taps[largest] + rest);
}

vd_filter vd_design_low_pass(int32_t cutoff_q16, int32_t reach, int32_t gain) {
    vd_filter filter = {.reach = reach};
    int64_t weights[VD_MAX_REACH + 1] = {0};
    for (int64_t k = 0; k <= reach; k++) {
        weights[k] = windowed_sinc(cutoff_q16, k * 256, reach * INT64_C(256) + 128);
    }
    weights[0] /= 2;
    normalise(filter.taps_q15, weights, (size_t)reach + 1, gain * INT64_C(16384));
    return filter;
}

void vd_filter_add_null(vd_filter *filter, int32_t frequency_q16) {
    int64_t response_q45 = 0;
    int64_t lowest_q30 = 0;
    int32_t lever = 0;
    for (int32_t k = 0; k <= filter->reach; k++) {
        const int64_t cosine_q30 = vd_cos_q30((uint32_t)(k * frequency_q16) << 16);
        response_q45 += filter->taps_q15[k] * cosine_q30;
        lever = cosine_q30 < lowest_q30 ? k : lever;
        lowest_q30 = vd_min(lowest_q30, cosine_q30);
    }
    /* Weight moves from the centre to the tap that counts most against it, so DC stays as it is. */
    const int64_t moved_q15 = vd_divide_rounded(response_q45, (INT64_C(1) << 30) - lowest_q30);
    filter->taps_q15[0] = (int16_t)(filter->taps_q15[0] - moved_q15);
    filter->taps_q15[lever] = (int16_t)(filter->taps_q15[lever] + moved_q15);
}

void vd_design_bank(vd_bank *bank, int64_t ratio_q16) {
    enum { MAX_TAPS = 128 };
    /* Span at least six output samples. */
    bank->taps = VD_MIN_TAPS;
    bank->phase_bits = 8;
    while (bank->taps < MAX_TAPS && bank->taps * INT64_C(65536) < 6 * ratio_q16) {
        bank->taps *= 2;
        bank->phase_bits--;
    }
    /* A little over half the output rate keeps 5.5 MHz at 13.5 MHz; what folds lands above that. */
    const int64_t wanted_q16 = INT64_C(65536) * 65536 * 54 / 100 / ratio_q16;
    /* Past 350 MHz the taps run out, and a wider band is better than a drooping one. */
    const int64_t cutoff_q16 = vd_clamp(wanted_q16, 65536 * 5 / 2 / MAX_TAPS, 32768);
    const int64_t centre = bank->taps / 2 - 1;
    for (uint32_t phase = 0; phase < 1U << bank->phase_bits; phase++) {
        int64_t weights[MAX_TAPS] = {0};
        for (int64_t tap = 0; tap < bank->taps; tap++) {
            const int64_t x_q8 = (tap - centre) * 256 - (phase << (8 - bank->phase_bits));
            weights[tap] = windowed_sinc(cutoff_q16, x_q8, bank->taps * INT64_C(128));
        }
        normalise(bank->coefficients + (size_t)phase * bank->taps, weights, bank->taps, 16384);
    }
}

void vd_filter_line(const vd_dsp *dsp, const vd_filter *filter, int16_t *out, const int16_t *in,
                    size_t count) {
    vd_fir_term terms[VD_MAX_REACH + 1];
    for (int32_t k = 0; k <= filter->reach; k++) {
        terms[k] = (vd_fir_term){in - k, in + k, filter->taps_q15[k]};
    }
    dsp->fir(out, terms, (size_t)filter->reach + 1, count);
}

void vd_filter_phase(const vd_dsp *dsp, const vd_filter *filter, int16_t *out,
                     const int16_t *const in[2], int32_t phase, size_t count) {
    vd_fir_term terms[VD_MAX_REACH + 1];
    for (int32_t k = 0; k <= filter->reach; k++) {
        terms[k] = (vd_fir_term){vd_phase_at(in, phase - k), vd_phase_at(in, phase + k),
                                 filter->taps_q15[k]};
    }
    dsp->fir(out, terms, (size_t)filter->reach + 1, count);
}

void vd_interpolate_half(const vd_dsp *dsp, int16_t *out, const int16_t *in, size_t count) {
    const vd_fir_term terms[] = {{in, in + 1, HALF_WAY_NEAR_Q15},
                                 {in - 1, in + 2, HALF_WAY_MIDDLE_Q15},
                                 {in - 2, in + 3, HALF_WAY_FAR_Q15}};
    dsp->fir(out, terms, VD_COUNT_OF(terms), count);
}
