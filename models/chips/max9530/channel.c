#include "models/chips/max9530/channel.h"

#include <string.h>

#include "models/core/fixed.h"
#include "models/video/code_range.h"
#include "models/video/identifier.h"

enum {
    /* The ADC spans 760 mV at 0 dB, behind the reference circuit's 6 dB divider. */
    ADC_SPAN_UV = 1520000,
    ADC_CODES = 1024,
    TIP_CODE = 32,
    GAIN_STEP_Q12 = 412, /* fits the datasheet's sixteen gains to 0.01 dB */
    LAST_GAIN_STEP = 15,
    ACP_CONTRAST_CUT = 15,
    CLAMP_LINES = 12,
    ADJEQ_STEP_MDB = 400,
};

/* SYNCAMPADJ's targets in ADC codes, without and with copy protection. The first is unity. */
static const int64_t sync_targets[2][8] = {{208, 216, 224, 232, 252, 160, 192, 200},
                                           {160, 168, 176, 184, 200, 128, 144, 152}};

static void set_standard(vd_decoder_settings *settings, const vd_regs *regs, size_t input) {
    enum { BIT_525 = 2 };
    static const vd_standard_id standards[] = {VD_PAL, VD_PAL_NC,   VD_NTSC,   VD_PAL_M,
                                               VD_PAL, VD_NTSC_443, VD_NTSC_J, VD_PAL_60};
    const uint8_t code = max_get(regs, MAX_STDSEL_1, input);
    const vd_standard_id with_625 = standards[code & ~BIT_525];
    const vd_standard_id with_525 = standards[code | BIT_525];
    /* NTSC-4.43 and PAL-60 have the same line count, so it cannot choose between them. */
    const bool detects = max_get(regs, MAX_AUTOD_1, input) && with_625 != VD_NTSC_443;
    *settings = vd_decoder_defaults(detects ? with_525 : standards[code]);
    settings->detectable = detects ? VD_STANDARD_BIT(with_525) | VD_STANDARD_BIT(with_625) : 0;
}

bool max_is_protected(const vd_regs *regs, size_t input, const vd_decoder_status *status) {
    if (max_get(regs, MAX_ACPOR_1, input)) {
        return max_get(regs, MAX_ACPST_1, input);
    }
    return status->video_present && (status->signal.pseudo_sync || status->signal.colour_stripes);
}

static int64_t target_q12(const vd_regs *regs, size_t input, const vd_decoder_status *status) {
    const int64_t *targets = sync_targets[max_is_protected(regs, input, status)];
    return vd_divide(targets[max_get(regs, MAX_SYNCAMPADJ_1, input)] * 4096, targets[0]);
}

/* The analog gain that would bring a sync of this depth to its 208 codes. */
static int64_t ideal_gain_q12(int64_t sync_uv) {
    return vd_divide(sync_targets[0][0] * ADC_SPAN_UV * 4096 / ADC_CODES, sync_uv);
}

static int64_t analog_gain_q12(const vd_regs *regs, size_t input, const vd_decoder_status *status) {
    int64_t step = 0;
    if (max_get(regs, MAX_ADAGC_1, input)) {
        step = max_get(regs, MAX_ADCGAIN_1, input);
    } else if (status->signal.sync_uv > 0) {
        const int64_t wanted_q12 =
            ideal_gain_q12(status->signal.sync_uv) * target_q12(regs, input, status) >> 12;
        step = vd_clamp(vd_divide_rounded(wanted_q12 - 4096, GAIN_STEP_Q12), 0, LAST_GAIN_STEP);
    }
    return 4096 + GAIN_STEP_Q12 * step;
}

int64_t max_ceiling_uv(const vd_regs *regs, size_t input, const vd_decoder_status *status) {
    return vd_divide((int64_t)(ADC_CODES - TIP_CODE) * ADC_SPAN_UV / ADC_CODES * 4096,
                     analog_gain_q12(regs, input, status));
}

static void set_front_end(vd_decoder_settings *settings, const vd_regs *regs, size_t input,
                          const vd_decoder_status *status) {
    static const int32_t clamp_lines[] = {CLAMP_LINES, CLAMP_LINES / 2, CLAMP_LINES * 4,
                                          CLAMP_LINES * 2};
    /* Boost at 3.58 MHz in tenths of a dB. The last is unreadable in the datasheet. */
    static const int32_t boosts[] = {0,  13, 23, 33, 42, 50, 57,  64,
                                     70, 76, 81, 87, 91, 96, 100, 104};
    settings->clamp_lines = max_get(regs, MAX_CLMODE_1, input) == 0
                                ? CLAMP_LINES / 3
                                : clamp_lines[max_get(regs, MAX_CLMP_1, input)];
    settings->measure_peak = true;
    if (max_get(regs, MAX_CMPAGC_1, input)) {
        const int64_t ideal_q12 = ideal_gain_q12(vd_standards[status->format.standard].sync_uv);
        settings->manual_gain_q12 =
            (int32_t)(analog_gain_q12(regs, input, status) * 4096 / ideal_q12);
    } else {
        settings->gain_trim_q12 = (int32_t)target_q12(regs, input, status) - 4096;
    }
    settings->adaptive_equaliser = !max_get(regs, MAX_FRCEQ_1, input);
    if (settings->adaptive_equaliser) {
        settings->cable_trim_mdb = (max_get(regs, MAX_ADJEQ_1, input) - 7) * ADJEQ_STEP_MDB;
    } else {
        /* Loss is counted at 5 MHz, where it is the root of 5 / 3.58 times as much. */
        settings->cable_loss_mdb = boosts[max_get(regs, MAX_FIXEQ_1, input)] * 118;
    }
}

static void set_separation(vd_decoder_settings *settings, const vd_regs *regs, size_t input,
                           const vd_decoder_status *status) {
    enum { NEVER_TAPE = 2, ALWAYS_TAPE = 3, COMB = 0, NOTCH = 1 };
    const uint8_t handling = max_get(regs, MAX_VHSC_1, input);
    const bool tape = handling == ALWAYS_TAPE || (handling != NEVER_TAPE && status->signal.tape);
    const uint8_t filter = max_get(regs, MAX_FILSEL_1, input);
    settings->correct_time_base = handling != NEVER_TAPE;
    settings->comb_only = filter == COMB;
    settings->notch_only = filter == NOTCH || (filter != COMB && tape);
    settings->enhancement.luma_bandwidth_hz = max_get(regs, MAX_DISAAFLT_1, input) ? 0 : 5500000;
    /* With the demodulator's own filter, this leaves the datasheet's 1 MHz. */
    settings->enhancement.chroma_bandwidth_hz = 1200000;
}

static void set_colour_killer(vd_decoder_settings *settings, const vd_regs *regs, size_t input,
                              const vd_decoder_status *status) {
    static const int64_t thresholds_mv[] = {0, 37, 50, 57, 62, 78, 82, 91, 102};
    const uint8_t code = max_get(regs, MAX_CKTHRSH_1, input);
    settings->killer =
        code == 0 || max_get(regs, MAX_CKDIS_1, input) ? VD_KILL_NEVER : VD_KILL_WEAK;
    settings->killer_percent = (int32_t)vd_divide_rounded(
        thresholds_mv[(code + 1) / 2] * 100000, vd_standards[status->format.standard].burst_uv);
    settings->monochrome = max_get(regs, MAX_BW_1, input);
    settings->manual_chroma_gain_q12 = max_get(regs, MAX_CRAGC_1, input) ? 4096 : 0;
}

static void set_picture(vd_picture_controls *picture, const vd_regs *regs, size_t input,
                        const vd_decoder_status *status) {
    const int32_t cut = max_is_protected(regs, input, status) ? ACP_CONTRAST_CUT : 0;
    picture->contrast_q8 = 2 * (int32_t)vd_max(max_get(regs, MAX_CONT_1, input) - cut, 0);
    picture->brightness = (max_get(regs, MAX_BRIGHT_1, input) ^ 0x80) - 0x80;
    picture->hue = (uint32_t)(0x80 - max_get(regs, MAX_HUE_1, input)) * (VD_EIGHTH_TURN / 128);
    picture->chroma_gain_q8[0] = 2 * max_get(regs, MAX_SATU_1, input);
    picture->chroma_gain_q8[1] = 2 * max_get(regs, MAX_SATV_1, input);
    if (max_get(regs, MAX_CLIP_1, input)) {
        memcpy(picture->luma_limits, VD_BT601_RANGE.luma, sizeof picture->luma_limits);
        memcpy(picture->chroma_limits, VD_BT601_RANGE.chroma, sizeof picture->chroma_limits);
    }
}

/* No luma can be brighter than the top of the ADC's range. */
static void limit_to_ceiling(vd_decoder_settings *settings, int64_t ceiling_uv,
                             const vd_decoder_status *status) {
    const vd_standard *standard = &vd_standards[status->format.standard];
    const int64_t sync_uv = status->signal.sync_uv;
    if (sync_uv == 0) {
        return;
    }
    const int64_t gain_q12 =
        settings->manual_gain_q12 != 0
            ? settings->manual_gain_q12
            : (INT64_C(4096) + settings->gain_trim_q12) * standard->sync_uv / sync_uv;
    const int64_t over_black_uv = (ceiling_uv - sync_uv) * gain_q12 / 4096 - standard->black_uv;
    vd_picture_controls *picture = &settings->picture;
    const int64_t codes = over_black_uv * 219 * picture->contrast_q8 / VD_UNITY_Q8 /
                          (standard->white_uv - standard->black_uv);
    picture->luma_limits[1] = (uint8_t)vd_clamp(16 + picture->brightness + codes,
                                                picture->luma_limits[0], picture->luma_limits[1]);
}

vd_decoder_settings max_channel_settings(const vd_regs *regs, size_t input,
                                         const vd_decoder_status *status) {
    vd_decoder_settings settings;
    set_standard(&settings, regs, input);
    settings.running = max_get(regs, MAX_VIDEN_1, input);
    settings.line_clock = (vd_clock){(uint64_t)vd_rasters[VD_RASTER_525].pixel_hz, 1};
    set_front_end(&settings, regs, input, status);
    set_separation(&settings, regs, input, status);
    set_colour_killer(&settings, regs, input, status);
    set_picture(&settings.picture, regs, input, status);
    limit_to_ceiling(&settings, max_ceiling_uv(regs, input, status), status);
    return settings;
}
