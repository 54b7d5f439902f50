#include "models/chips/tw2837/controls.h"

#include "models/chips/tw2837/levels.h"
#include "models/core/fixed.h"
#include "models/video/identifier.h"

/* In the ADC's 8-bit codes: the datasheet's blanking and sync depth, and the white that follows. */
enum { ADC_BLANK = 60, ADC_SYNC = 0x38, ADC_WHITE = ADC_SYNC * 100 / 40, UNITY_GAIN = 0xF0 };

static const struct {
    vd_standard_id standard;
    tw_field enable;
} standards[TW_DETECT] = {{VD_NTSC, TW_NTSCEN_0},   {VD_PAL, TW_PALBEN_0},
                          {VD_SECAM, TW_SECAMEN_0}, {VD_NTSC_443, TW_NTSC44EN_0},
                          {VD_PAL_M, TW_PALMEN_0},  {VD_PAL_NC, TW_PALCNEN_0},
                          {VD_PAL_60, TW_PAL60EN_0}};

uint8_t tw_standard_code(vd_standard_id standard) {
    uint8_t code = 0;
    while (code < TW_DETECT && standards[code].standard != standard) {
        code++;
    }
    return code;
}

int32_t tw_killer_percent(const vd_regs *regs) {
    return (63 - tw_get(regs, TW_CKILLMIN, 0)) / 4;
}

static vd_decoder_settings for_standard(const vd_regs *regs, size_t channel) {
    enum { FREE_RUN_60_HZ = 2, FREE_RUN_50_HZ };
    const uint8_t code = tw_get(regs, TW_STANDARD_0, channel);
    if (code != TW_DETECT) {
        return vd_decoder_defaults(standards[code].standard);
    }
    const uint8_t free_run = tw_get(regs, TW_FMR, 0);
    vd_decoder_settings settings =
        vd_decoder_defaults(free_run == FREE_RUN_50_HZ ? VD_PAL : VD_NTSC);
    settings.return_to_format = free_run >= FREE_RUN_60_HZ;
    settings.detectable = VD_STANDARD_BIT(VD_NTSC) | VD_STANDARD_BIT(VD_PAL);
    for (size_t i = 0; i < VD_COUNT_OF(standards); i++) {
        if (tw_get(regs, standards[i].enable, channel)) {
            settings.detectable |= VD_STANDARD_BIT(standards[i].standard);
        }
    }
    return settings;
}

static void set_gain(vd_decoder_settings *settings, const vd_regs *regs, size_t channel) {
    enum { OVERSHOOT_PERCENT = 8 /* of sharp edges, which is no reason to dim a picture */ };
    const uint8_t peak = tw_get(regs, TW_PEAKWT, 0);
    if (tw_get(regs, TW_AGCEN1, channel)) {
        const int32_t gain = tw_get_wide(regs, TW_AGCGAIN1, channel);
        settings->manual_gain_q12 = (int32_t)vd_max(gain * 4096 / UNITY_GAIN, 1);
    } else {
        const int32_t sync = tw_get(regs, TW_SYNCTD, 0) ? ADC_SYNC : tw_get(regs, TW_SYNCT, 0);
        settings->gain_trim_q12 = (sync - ADC_SYNC) * 4096 / ADC_SYNC;
        settings->white_peak_control = peak != 0xFF;
        settings->white_peak_percent =
            (int32_t)vd_max((peak - ADC_BLANK) * 100 / ADC_WHITE + OVERSHOOT_PERCENT, 1);
    }
    settings->manual_chroma_gain_q12 = tw_get(regs, TW_ACCT, 0) == 0 ? 4096 : 0;
}

static void set_separation(vd_decoder_settings *settings, const vd_regs *regs) {
    settings->notch_only = !tw_get(regs, TW_COMB, 0);
    settings->comb_only = tw_get(regs, TW_COMBMD, 0);
    settings->pal_delay_line = !tw_get(regs, TW_PDLY, 0);
    settings->killer_bypasses_separation = tw_get(regs, TW_YCOMB, 0);
    settings->killer = VD_KILL_WEAK;
    settings->killer_percent = tw_killer_percent(regs);
}

/* The datasheet gives these as curves or not at all, so the scales are ours. */
static vd_enhancement enhancement_of(const vd_regs *regs, size_t channel) {
    static const int32_t luma_hz[] = {0, 5000000, 4200000, 3400000};
    static const int32_t chroma_hz[2][4] = {{600000, 800000, 1000000, 1200000},
                                            {750000, 1000000, 1300000, 0}};
    static const int32_t if_tilts_q8[] = {0, 22, 44, 85}; /* 0 to 6 dB between the sidebands */
    enum { ALIGNED_DELAY = 3 };
    return (vd_enhancement){
        .luma_bandwidth_hz = luma_hz[tw_get(regs, TW_YNR, 0)],
        .chroma_bandwidth_hz = chroma_hz[tw_get(regs, TW_PBW, 0)][tw_get(regs, TW_CBW, 0)],
        .peaking_q8 = 24 * tw_get(regs, TW_SHARPNESS_0, channel),
        .peaking_hz = tw_get(regs, TW_SCURVE_0, channel) ? 3375000 : 2250000,
        .luma_coring = tw_get(regs, TW_SHCOR, 0),
        .chroma_coring = tw_get(regs, TW_CCOR, 0),
        .cti_q8 = 16 * tw_get(regs, TW_CTI_0, channel) * (8 - tw_get(regs, TW_CTCOR, 0)),
        .if_tilt_q8 = if_tilts_q8[tw_get(regs, TW_CIF, 0)],
        .luma_delay = vd_signed_bits(tw_get(regs, TW_YDLY, 0), 3) - ALIGNED_DELAY,
    };
}

static void set_picture(vd_picture_controls *picture, const vd_regs *regs, size_t channel) {
    enum { HUE_STEP = 3355443 /* 36 degrees in 128 */ };
    const int32_t percent = tw_get(regs, TW_CONT_0, channel);
    const int32_t lift = tw_get(regs, TW_CLMPLD, 0) ? 0 : tw_get(regs, TW_CLMPL, 0) - ADC_BLANK;
    picture->contrast_q8 = (percent * VD_UNITY_Q8 + 50) / 100;
    picture->brightness =
        (int8_t)tw_get(regs, TW_BRT_0, channel) + lift * 219 * percent / (ADC_WHITE * 100);
    picture->chroma_gain_q8[0] = 2 * tw_get(regs, TW_SAT_U_0, channel);
    picture->chroma_gain_q8[1] = 2 * tw_get(regs, TW_SAT_V_0, channel);
    picture->hue = (uint32_t)((int8_t)tw_get(regs, TW_HUE_0, channel) * HUE_STEP);
}

vd_decoder_settings tw_decoder_settings(const vd_regs *regs, size_t channel) {
    vd_decoder_settings settings = for_standard(regs, channel);
    settings.input_on = !tw_get(regs, TW_VADC_PD1, channel) && !tw_get(regs, TW_VREF, 0);
    settings.adaptive_equaliser = false;
    settings.correct_time_base = tw_get(regs, TW_HPM, 0) != 0;
    settings.pedestal = tw_get(regs, TW_SET7, 0) ? VD_PEDESTAL_REMOVE : VD_PEDESTAL_NONE;
    settings.force_background = tw_get(regs, TW_FCS, 0);
    const bool chosen = settings.force_background || tw_get(regs, TW_LCS, 0);
    settings.background = chosen && tw_get(regs, TW_CCS, 0) ? TW_BLUE : TW_BLACK;
    settings.enhancement = enhancement_of(regs, channel);
    settings.hue_only_in_ntsc = true;
    set_gain(&settings, regs, channel);
    set_separation(&settings, regs);
    set_picture(&settings.picture, regs, channel);
    return settings;
}
