#include "models/chips/dm5900/gain.h"

#include "models/core/fixed.h"

enum {
    UNITY_Q12 = 4096,
    STEP_Q16 = 71859, /* 0.8 dB: fifteen steps span the datasheet's 12 dB */
    LUMA_TRACKING_FIELDS = 32,
    CHROMA_TRACKING_FIELDS = 30,
    MAX_CHROMA_Q12 = UNITY_Q12 * 63 / 4,
};

int32_t dm_gain_of_steps_q12(int32_t steps) {
    int64_t gain_q28 = INT64_C(1) << 28;
    for (int32_t i = 0; i < steps; i++) {
        gain_q28 = gain_q28 * STEP_Q16 >> 16;
    }
    return (int32_t)(gain_q28 >> 16);
}

static int32_t nearest_steps(int64_t gain_q12, int32_t most) {
    int32_t steps = 0;
    while (steps < most &&
           2 * gain_q12 > dm_gain_of_steps_q12(steps) + dm_gain_of_steps_q12(steps + 1)) {
        steps++;
    }
    return steps;
}

static bool luma_is_held(const vd_regs *regs, const dm_tracking *tracking) {
    return dm_get(regs, DM_GAINLOCK_OPT) && tracking->fields >= LUMA_TRACKING_FIELDS;
}

dm_luma_gain dm_luma_gain_of(const dm_state *chip, size_t camera) {
    const vd_regs *regs = &chip->regs;
    const dm_tracking *tracking = &chip->tracking[camera];
    const bool automatic = dm_get(regs, DM_HWAGCEN);
    const bool analog_fixed = dm_get(regs, DM_SWGAIN_EN) || !automatic;
    const bool on_ina1 = chip->bank.routes[camera].video == DM_INA1;
    const int32_t analog_most =
        dm_get(regs, dm_get(regs, DM_SWGAIN_EN) ? (on_ina1 ? DM_SW_GAIN_A1 : DM_SW_GAIN_A0)
                     : automatic                ? DM_AGC_LMT
                                                : DM_AGC_GAIN);
    const int32_t most = analog_most + (automatic ? dm_get(regs, DM_DAGC_LMT) : 0);
    const int64_t wanted_q12 = tracking->gain_q12 != 0 ? tracking->gain_q12 : UNITY_Q12;
    const int64_t gain_q12 =
        vd_clamp(wanted_q12, analog_fixed ? dm_gain_of_steps_q12(analog_most) : 1,
                 dm_gain_of_steps_q12(most));
    const int32_t steps = nearest_steps(gain_q12, most);
    const int32_t analog_steps = (int32_t)vd_min(steps, analog_most);
    const bool follows = automatic && gain_q12 == wanted_q12 && !luma_is_held(regs, tracking);
    return (dm_luma_gain){analog_steps, steps - analog_steps, follows ? 0 : (int32_t)gain_q12};
}

static bool chroma_is_held(const vd_regs *regs, const dm_tracking *tracking) {
    return !dm_get(regs, DM_SYNCCAGCEN) || !dm_get(regs, DM_CAGCTRACKEN) ||
           (dm_get(regs, DM_CAGCLOCKOPT) ? tracking->chroma_steady
                                         : tracking->colour_fields >= CHROMA_TRACKING_FIELDS);
}

dm_chroma_gain dm_chroma_gain_of(const dm_state *chip, size_t camera) {
    const vd_regs *regs = &chip->regs;
    const dm_tracking *tracking = &chip->tracking[camera];
    const bool automatic = dm_get(regs, DM_CAGCEN) || dm_get(regs, DM_CAGCOPT);
    const bool amplified = dm_get(regs, DM_SWGAIN_EN) && chip->bank.routes[camera].chroma == DM_INB;
    const int64_t adc_q12 = dm_gain_of_steps_q12(amplified ? dm_get(regs, DM_SW_GAINB) : 0);
    const int64_t wanted_q12 =
        (tracking->chroma_gain_q12 != 0 ? tracking->chroma_gain_q12 : UNITY_Q12) *
        (int64_t)UNITY_Q12 / adc_q12;
    const int64_t agc_q12 = automatic ? vd_clamp(wanted_q12, UNITY_Q12, MAX_CHROMA_Q12) : UNITY_Q12;
    const bool follows = automatic && agc_q12 == wanted_q12 && !chroma_is_held(regs, tracking);
    return (dm_chroma_gain){(int32_t)agc_q12, follows ? 0 : (int32_t)(agc_q12 * adc_q12 >> 12)};
}

void dm_gain_track(const vd_regs *regs, dm_tracking *tracking, const vd_decoder_status *status) {
    if (!luma_is_held(regs, tracking)) {
        tracking->gain_q12 = status->signal.gain_q12;
    }
    const int32_t wanted_q12 = status->chroma_gain_q12;
    if (status->burst_present && wanted_q12 != 0 && !chroma_is_held(regs, tracking)) {
        tracking->chroma_steady = vd_abs(wanted_q12 - tracking->chroma_gain_q12) < wanted_q12 / 128;
        tracking->chroma_gain_q12 = wanted_q12;
        tracking->colour_fields += tracking->colour_fields < CHROMA_TRACKING_FIELDS;
    }
}
