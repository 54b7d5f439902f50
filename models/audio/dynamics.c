#include "models/audio/dynamics.h"

#include "models/core/clock.h"

#define ONE_Q30 (INT64_C(1) << 30)
#define MOST_GAIN_Q30 INT64_C(8529034476) /* 18 dB */
#define QUIETED_Q30 INT64_C(269711752)    /* -12 dB */

/* A peak is remembered for a cycle of the lowest tones. */
#define PEAK_MEMORY_PS (10 * VD_PS_PER_MS)

/* 1 - exp(-T / tau) is close to T / (tau + T / 2). */
int32_t vd_smoothing_q24(uint32_t time_constant_us, uint32_t rate_hz) {
    const int64_t periods_ppm = (int64_t)time_constant_us * rate_hz;
    return (int32_t)(INT64_C(1000000) * VD_UNITY_Q24 / vd_max(periods_ppm + 500000, 1000000));
}

/* Three terms of the exponential are enough, as a step is small. */
int32_t vd_slope_q30(int32_t decibels, uint32_t time_ms, uint32_t rate_hz) {
    const int64_t nepers_per_decibel_q30 = 123619096; /* ln 10 / 20 */
    const int64_t frames = vd_max((int64_t)time_ms * rate_hz / 1000, 8);
    const int64_t step_q30 = decibels * nepers_per_decibel_q30 / frames;
    return (int32_t)(ONE_Q30 + step_q30 + (step_q30 * step_q30 >> 31));
}

static int64_t smooth(int64_t level_q8, int64_t value_q8, int32_t smoothing_q24) {
    return level_q8 + vd_amplify(vd_abs(value_q8) - level_q8, smoothing_q24);
}

static int64_t times(int64_t gain_q30, int64_t factor_q30) {
    return (int64_t)((vd_int128)gain_q30 * factor_q30 >> 30);
}

bool vd_detect(vd_detector *detector, const vd_detector_settings *settings, int64_t value_q8,
               int64_t time_ps) {
    const int64_t judged_q8 = settings->differential ? value_q8 - detector->last_q8 : value_q8;
    detector->last_q8 = value_q8;
    detector->level_q8 = smooth(detector->level_q8, judged_q8, settings->smoothing_q24);
    if (detector->level_q8 > settings->threshold_q8) {
        detector->heard_ps = time_ps;
    }
    return time_ps - detector->heard_ps <= settings->hold_ps;
}

int64_t vd_agc_run(vd_agc *agc, const vd_agc_settings *settings, int64_t value_q8,
                   int64_t time_ps) {
    if (settings->target_q8 == 0) {
        agc->gain_q30 = ONE_Q30;
        return value_q8;
    }
    agc->level_q8 = smooth(agc->level_q8, value_q8, settings->smoothing_q24);
    if (agc->level_q8 >= agc->peak_q8 || time_ps - agc->peak_ps > PEAK_MEMORY_PS) {
        agc->peak_q8 = agc->level_q8;
        agc->peak_ps = time_ps;
    }
    const int64_t wanted_q30 = settings->target_q8 * ONE_Q30 / vd_max(agc->peak_q8, 1);
    if (wanted_q30 <= agc->gain_q30) {
        agc->gain_q30 = vd_max(times(agc->gain_q30, settings->attack_q30), wanted_q30);
        agc->attack_ps = time_ps;
    } else if (time_ps - agc->attack_ps > settings->hold_ps) {
        agc->gain_q30 = vd_min(times(agc->gain_q30, settings->release_q30), wanted_q30);
    }
    agc->gain_q30 = vd_clamp(agc->gain_q30, ONE_Q30, MOST_GAIN_Q30);
    return vd_amplify(value_q8, agc->gain_q30 >> 6);
}

bool vd_agc_is_spent(const vd_agc *agc, const vd_agc_settings *settings) {
    return settings->target_q8 == 0 || agc->gain_q30 == MOST_GAIN_Q30;
}

int64_t vd_quieting_run(vd_quieting *quieting, const vd_quieting_settings *settings,
                        int64_t value_q8, bool quiet) {
    if (settings->fall_q30 == 0) {
        quieting->cut_q30 = 0;
        return value_q8;
    }
    const int64_t gain_q30 = vd_clamp(
        times(ONE_Q30 - quieting->cut_q30, quiet ? settings->fall_q30 : settings->rise_q30),
        QUIETED_Q30, ONE_Q30);
    quieting->cut_q30 = ONE_Q30 - gain_q30;
    return vd_amplify(value_q8, gain_q30 >> 6);
}
