#include "models/audio/resampler.h"

#include "models/core/fixed.h"

enum { LAST_TAP = VD_SINC_REACH * VD_SINC_PHASES };

/* A sinc under a Blackman window. */
static void design(vd_resampler *resampler) {
    const int64_t pi_q22 = 13176795;
    resampler->taps_q22[0] = 1 << 22;
    for (uint32_t tap = 1; tap < LAST_TAP; tap++) {
        const uint32_t along = tap * (VD_HALF_TURN / LAST_TAP);
        const int64_t window_q30 = (42 * (INT64_C(1) << 30) + 50 * (int64_t)vd_cos_q30(along) +
                                    8 * (int64_t)vd_cos_q30(2 * along)) /
                                   100;
        const int64_t sine_q44 =
            vd_sin_q30(tap * (VD_HALF_TURN / VD_SINC_PHASES)) * window_q30 >> 16;
        resampler->taps_q22[tap] =
            (int32_t)vd_divide_rounded(sine_q44 * VD_SINC_PHASES, pi_q22 * tap);
    }
}

int64_t vd_decimation_q16(uint64_t in_hz, uint64_t out_hz) {
    return vd_clamp(vd_scale((int64_t)in_hz, 1 << 16, vd_max((int64_t)out_hz, 1)), 1 << 16,
                    VD_MAX_DECIMATION << 16);
}

int64_t vd_resample_q8(vd_resampler *resampler, const vd_history *history, int64_t position_q16,
                       int64_t decimation_q16) {
    const int64_t oldest = vd_max(history->first, history->end - VD_HISTORY);
    const bool on_sample = decimation_q16 == 1 << 16 && (position_q16 & 0xFFFF) == 0;
    const int64_t reach_q16 = on_sample ? 1 : VD_SINC_REACH * decimation_q16;
    const int64_t first = vd_max(((position_q16 - reach_q16) >> 16) + 1, oldest);
    const int64_t last = vd_min((position_q16 + reach_q16 - 1) >> 16, history->end - 1);
    if (first > last) {
        return 0;
    }
    if (resampler->taps_q22[0] == 0) {
        design(resampler);
    }
    const int64_t stride_q16 = ((int64_t)VD_SINC_PHASES << 32) / decimation_q16;
    int64_t tap_q16 = (first * 65536 - position_q16) * stride_q16 / 65536;
    int64_t sum_q22 = 0;
    for (int64_t index = first; index <= last; index++, tap_q16 += stride_q16) {
        const int64_t distance_q16 = vd_min(vd_abs(tap_q16), (LAST_TAP << 16) - 1);
        const int32_t *taps = &resampler->taps_q22[distance_q16 >> 16];
        const int64_t weight_q22 = taps[0] + ((taps[1] - taps[0]) * (distance_q16 & 0xFFFF) >> 16);
        sum_q22 += weight_q22 * vd_history_at(history, index);
    }
    return vd_divide_rounded(sum_q22 * 4, decimation_q16);
}
