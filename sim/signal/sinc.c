#include "sim/signal/sinc.h"

#include "models/core/fixed.h"

/* The Bessel function I0(x), from x^2 / 4. */
static int64_t bessel_q24(int64_t quarter_square_q24) {
    int64_t sum_q24 = 0;
    int64_t term_q24 = 1 << 24;
    for (int64_t k = 1; term_q24 != 0; k++) {
        sum_q24 += term_q24;
        term_q24 = vd_divide(term_q24 * quarter_square_q24 >> 24, k * k);
    }
    return sum_q24;
}

/* To a scale that depends only on the filter. */
static int64_t weight(const vd_sinc *sinc, int64_t distance_q16) {
    const int64_t pi_q29 = 1686629713;
    if (distance_q16 >= sinc->half_width_q16) {
        return 0;
    }
    const int64_t reach_q24 = vd_divide(distance_q16 << 24, sinc->half_width_q16);
    const int64_t inside_q24 = (1 << 24) - (reach_q24 * reach_q24 >> 24);
    const int64_t window_q24 = bessel_q24(sinc->beta * sinc->beta * inside_q24 / 4);
    const int64_t turns_q32 = sinc->cutoff_q16 * distance_q16;
    /* Close to the centre, the ratio below would be mostly rounding error. */
    if (turns_q32 < 1 << 20) {
        return window_q24;
    }
    return vd_scale(window_q24, vd_sin_q30((uint32_t)turns_q32),
                    vd_scale(turns_q32, pi_q29, 1 << 30));
}

void vd_sinc_taps(const vd_sinc *sinc, int64_t centre_q16, int16_t *taps, size_t count) {
    int64_t weights[VD_MAX_SINC_TAPS];
    int64_t total = 0;
    for (size_t i = 0; i < count; i++) {
        weights[i] = weight(sinc, vd_abs((int64_t)(i << 16) - centre_q16));
        total += weights[i];
    }
    /* Rounding the running sum, not each tap, keeps the gain at DC exact. */
    int64_t running = 0;
    int64_t given = 0;
    for (size_t i = 0; i < count; i++) {
        running += weights[i];
        taps[i] =
            (int16_t)(vd_divide_rounded(running * (1 << VD_TAP_BITS), vd_max(total, 1)) - given);
        given += taps[i];
    }
}
