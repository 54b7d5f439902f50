#include "models/audio/adc.h"

void vd_adc_reset(vd_adc *adc, int64_t heard_ps) {
    adc->stages = (vd_adc_stages){.detector.heard_ps = heard_ps};
    adc->converted = 0;
}

vd_adc_result vd_adc_convert(vd_adc *adc, const vd_adc_settings *settings, int64_t sound_q8,
                             int64_t time_ps) {
    vd_adc_stages *stages = &adc->stages;
    vd_adc_result result = {0};
    if (!settings->enabled) {
        vd_adc_reset(adc, stages->detector.heard_ps);
        result.present = vd_detect(&stages->detector, &settings->detector, 0, time_ps);
        return result;
    }
    adc->converted = vd_clip(vd_amplify(sound_q8, settings->analog_gain_q24), &result.clipped);
    int64_t value_q8 = ((int64_t)adc->converted + settings->offset) * 256;
    value_q8 = vd_high_pass_run(&stages->high_pass, settings->high_pass_q24, value_q8);
    value_q8 = vd_agc_run(&stages->agc, &settings->agc, value_q8, time_ps);
    result.present = vd_detect(&stages->detector, &settings->detector, value_q8, time_ps);
    value_q8 = vd_quieting_run(&stages->quieting, &settings->quieting, value_q8,
                               !result.present && vd_agc_is_spent(&stages->agc, &settings->agc));
    if (result.present || !settings->mutes_when_absent) {
        result.sample = vd_clip(vd_amplify(value_q8, settings->digital_gain_q24), &result.clipped);
    }
    return result;
}

int64_t vd_adc_steady_until_ps(const vd_adc_stages *stages, const vd_adc_settings *settings,
                               int64_t frame_ps) {
    const vd_agc *agc = &stages->agc;
    if (settings->enabled && settings->agc.target_q8 != 0 &&
        (agc->peak_q8 != agc->level_q8 || !vd_agc_is_spent(agc, &settings->agc))) {
        return frame_ps;
    }
    const int64_t heard_ps = stages->detector.heard_ps;
    const int64_t absent_ps = heard_ps + settings->detector.hold_ps + 1;
    return heard_ps < frame_ps && frame_ps < absent_ps ? absent_ps : INT64_MAX;
}

void vd_adc_repeat(vd_adc_stages *stages, int64_t frame_ps, int64_t last_frame_ps) {
    int64_t *const times_ps[] = {&stages->agc.peak_ps, &stages->agc.attack_ps,
                                 &stages->detector.heard_ps};
    for (size_t i = 0; i < VD_COUNT_OF(times_ps); i++) {
        *times_ps[i] = *times_ps[i] == frame_ps ? last_frame_ps : *times_ps[i];
    }
}
