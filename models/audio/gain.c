#include "models/audio/gain.h"

int32_t vd_gain_of_decibels(int32_t decibels) {
    const int64_t up_q30 = 1204758142;  /* 10^(1/20) */
    const int64_t down_q30 = 956973408; /* 10^(-1/20) */
    int64_t gain_q30 = INT64_C(1) << 30;
    for (int64_t i = 0; i < vd_abs(decibels); i++) {
        gain_q30 = (int64_t)((vd_int128)gain_q30 * (decibels > 0 ? up_q30 : down_q30) >> 30);
    }
    return (int32_t)((gain_q30 + 32) >> 6);
}

int32_t vd_gain_of_ratio_code(uint32_t code) {
    static const int64_t hundredths[16] = {25,  31,  38,  44,  50,  63,  75,  88,
                                           100, 125, 150, 175, 200, 225, 250, 275};
    return (int32_t)(hundredths[code & 15] * VD_UNITY_Q24 / 100);
}

/* The bilinear transform: K / (1 + K), where K = tan(pi * cutoff / rate). */
int32_t vd_high_pass_design(uint32_t cutoff_hz, uint32_t rate_hz) {
    if (cutoff_hz == 0 || 2 * cutoff_hz >= rate_hz) {
        return 0;
    }
    const uint32_t angle = (uint32_t)((uint64_t)cutoff_hz * VD_HALF_TURN / rate_hz);
    const int64_t sine = vd_sin_q30(angle);
    return (int32_t)(sine * VD_UNITY_Q24 / (sine + vd_cos_q30(angle)));
}

/* Subtracts a trapezoidal integrator's low-pass. */
int64_t vd_high_pass_run(vd_high_pass *filter, int32_t design_q24, int64_t value_q8) {
    if (design_q24 == 0) {
        filter->low_q24 = 0;
        return value_q8;
    }
    const int64_t half_step_q24 = (value_q8 - (filter->low_q24 >> 16)) * design_q24 >> 8;
    const int64_t low_q24 = filter->low_q24 + half_step_q24;
    filter->low_q24 = low_q24 + half_step_q24;
    return value_q8 - (low_q24 >> 16);
}
