#include "models/audio/adc.h"

void vd_adc_reset(vd_adc *adc, int64_t heard_ps) {
    adc->high_pass = (vd_high_pass){0};
    adc->agc = (vd_agc){0};
    adc->detector = (vd_detector){.heard_ps = heard_ps};
    adc->quieting = (vd_quieting){0};
    adc->converted = 0;
}

vd_adc_result vd_adc_convert(vd_adc *adc, const vd_adc_settings *settings, int64_t sound_q8,
                             int64_t time_ps) {
    vd_adc_result result = {0};
    if (!settings->enabled) {
        vd_adc_reset(adc, adc->detector.heard_ps);
        result.present = vd_detect(&adc->detector, &settings->detector, 0, time_ps);
        return result;
    }
    adc->converted = vd_clip(vd_amplify(sound_q8, settings->analog_gain_q24), &result.clipped);
    int64_t value_q8 = ((int64_t)adc->converted + settings->offset) * 256;
    value_q8 = vd_high_pass_run(&adc->high_pass, settings->high_pass_q24, value_q8);
    value_q8 = vd_agc_run(&adc->agc, &settings->agc, value_q8, time_ps);
    result.present = vd_detect(&adc->detector, &settings->detector, value_q8, time_ps);
    value_q8 = vd_quieting_run(&adc->quieting, &settings->quieting, value_q8,
                               !result.present && vd_agc_is_spent(&adc->agc, &settings->agc));
    if (result.present || !settings->mutes_when_absent) {
        result.sample = vd_clip(vd_amplify(value_q8, settings->digital_gain_q24), &result.clipped);
    }
    return result;
}
