#include "models/chips/pi7vd9004abh/channel.h"

#include "models/core/fixed.h"

enum {
    NOT_VALID = 2,
    DETECT = 7,
    UNITY_CONTRAST = 100,
    MOST_CONTRAST = 0x7F,
    SHARPNESS_HZ = 3400000
};

const char *const pi7_video_inputs[PI7_INPUTS] = {"CV_INA0", "CV_INA1", "CV_INA2", "CV_INA3",
                                                  "CV_INB0", "CV_INB1", "CV_INB2", "CV_INB3"};

/* By the code in STANDARD. Detection starts from PAL, as HBLEN's reset value shows. */
static const vd_standard_id standards[] = {VD_NTSC,  VD_PAL,    VD_PAL,    VD_NTSC_443,
                                           VD_PAL_M, VD_PAL_NC, VD_PAL_60, VD_PAL};

vd_route pi7_channel_route(const vd_regs *regs, size_t channel) {
    return (vd_route){(int32_t)channel + PI7_CHANNELS * pi7_get(regs, PI7_ANA_SW0, channel),
                      VD_NO_INPUT};
}

vd_decoder_settings pi7_channel_settings(const vd_regs *regs, size_t channel) {
    const uint8_t code = pi7_get(regs, PI7_STANDARD_0, channel);
    const bool wide = pi7_get(regs, PI7_O36M0, channel);
    vd_decoder_settings settings = vd_decoder_defaults(standards[code]);
    settings.detectable = code == DETECT || code == NOT_VALID ? VD_SD_STANDARDS : 0;
    settings.width = wide ? 960 : 720;
    settings.line_clock = (vd_clock){pi7_family_hz(wide), 2};
    settings.pedestal = VD_PEDESTAL_BY_PICTURE;
    settings.invert_field = pi7_get(regs, PI7_FBITINV0, channel);
    settings.enhancement.peaking_q8 = 16 * pi7_get(regs, PI7_SHARPNESS_0, channel);
    settings.enhancement.peaking_hz = SHARPNESS_HZ;
    const int32_t contrast = (int32_t)vd_min(pi7_get(regs, PI7_CONTRAST_0, channel), MOST_CONTRAST);
    vd_picture_controls *picture = &settings.picture;
    picture->brightness = vd_signed_bits(pi7_get(regs, PI7_BRIGHTNESS_0, channel), 8);
    picture->contrast_q8 = VD_UNITY_Q8 * contrast / UNITY_CONTRAST;
    picture->chroma_gain_q8[0] = 2 * pi7_get(regs, PI7_U_GAIN_0, channel);
    picture->chroma_gain_q8[1] = 2 * pi7_get(regs, PI7_V_GAIN_0, channel);
    picture->hue =
        (uint32_t)vd_signed_bits(pi7_get(regs, PI7_HUE_0, channel), 8) * (VD_QUARTER_TURN / 128);
    return settings;
}

static uint8_t code_of(const vd_decoder_status *status) {
    for (uint8_t code = 0; code < DETECT && pi7_has_video(status); code++) {
        if (standards[code] == status->format.standard) {
            return code;
        }
    }
    return DETECT;
}

/* The source's own count of lines decides, since a forced standard may be the wrong one. */
static bool is_50_hz(const vd_decoder_status *status) {
    return pi7_has_video(status) && status->signal.field_half_lines > (525 + 625) / 2;
}

void pi7_channel_report(vd_regs *regs, size_t channel, const vd_decoder_status *status) {
    const vd_raster *raster = &vd_rasters[status->format.raster];
    const int32_t thirds = pi7_get(regs, PI7_O36M0, channel) ? 4 : 3;
    const struct {
        pi7_field first;
        int32_t value;
    } values[] = {
        {PI7_DET50_0, is_50_hz(status)},
        {PI7_MONO_0, !status->burst_present},
        {PI7_VLOCK_0, status->vertical_lock},
        {PI7_SLOCK_0, status->subcarrier_lock},
        {PI7_HLOCK_0, status->horizontal_lock},
        {PI7_VDLOSS_0, !pi7_has_video(status)},
        {PI7_STANDARD_NOW_0, code_of(status)},
        {PI7_HBLEN1, (raster->line_pixels - raster->width) * thirds / 3},
        {PI7_VDET0_STATE, pi7_has_video(status) && pi7_get(regs, PI7_VDET0_ENA, channel)},
    };
    for (size_t i = 0; i < VD_COUNT_OF(values); i++) {
        pi7_set(regs, values[i].first, channel, (uint8_t)values[i].value);
    }
}
