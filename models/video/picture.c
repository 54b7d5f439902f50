#include "models/video/picture.h"

#include <string.h>

#include "models/core/fixed.h"
#include "models/video/levels.h"

vd_picture_controls vd_picture_unity(void) {
    return (vd_picture_controls){.contrast_q8 = VD_UNITY_Q8,
                                 .chroma_gain_q8 = {VD_UNITY_Q8, VD_UNITY_Q8},
                                 .luma_limits = {1, 254},
                                 .chroma_limits = {1, 254}};
}

/* In eighths of a code, with a half added so that the kernel's shift rounds. */
static int16_t offset_q3(int64_t codes) {
    return vd_saturate16(codes * 8 + 4);
}

vd_packing vd_picture_packing(const vd_picture_controls *controls, int32_t black_units,
                              int32_t chroma_agc_q12) {
    const int64_t per_span_q30 = (1 << 30) / (VD_WHITE_UNITS - black_units);
    const int64_t luma_gain_q13 =
        (per_span_q30 * VD_WHITE_UNITS * controls->contrast_q8 + (1 << 24)) >> 25;
    vd_packing packing = {
        .luma_gain_q13 = vd_saturate16(luma_gain_q13),
        .luma_offset_q3 = vd_saturate16(offset_q3(16 + controls->brightness) -
                                        vd_divide_rounded(black_units * luma_gain_q13, 32768)),
    };
    memcpy(packing.luma_limits, controls->luma_limits, sizeof packing.luma_limits);
    memcpy(packing.chroma_limits, controls->chroma_limits, sizeof packing.chroma_limits);

    const int64_t cosine_q14 = vd_cos_q14(controls->hue);
    const int64_t sine_q14 = vd_sin_q14(controls->hue);
    const int64_t rotation_q14[2][2] = {{cosine_q14, -sine_q14}, {sine_q14, cosine_q14}};
    /* Cb and Cr span 224 codes. */
    const int64_t codes_per_white_q8[2] = {(INT64_C(224) << 24) / VD_U_PER_CB_Q16,
                                           (INT64_C(224) << 24) / VD_V_PER_CR_Q16};
    for (size_t axis = 0; axis < 2; axis++) {
        const size_t place = axis ^ controls->swap_chroma;
        const int64_t gain_q28 =
            codes_per_white_q8[axis] * controls->chroma_gain_q8[axis] * chroma_agc_q12;
        const int64_t per_unit_q28 = gain_q28 * per_span_q30 >> 30;
        for (size_t from = 0; from < 2; from++) {
            const int64_t entry_q15 = (per_unit_q28 * rotation_q14[axis][from] + (1 << 26)) >> 27;
            packing.matrix_q15[place][from] = (int16_t)vd_clamp(entry_q15, -INT16_MAX, INT16_MAX);
        }
        packing.chroma_offset_q3[place] =
            offset_q3(128 + (chroma_agc_q12 != 0 ? controls->chroma_offset[axis] : 0));
    }
    return packing;
}

void vd_picture_fill(uint8_t *pixels, int32_t width, vd_colour colour) {
    const uint8_t pair[4] = {colour.cb, colour.y, colour.cr, colour.y};
    for (size_t i = 0; i < (size_t)width / 2; i++) {
        memcpy(pixels + i * sizeof pair, pair, sizeof pair);
    }
}
