#include "models/chips/nvp6134c/window.h"

#include <string.h>

#include "models/core/fixed.h"

enum { CENTRE_H_DELAY = 0x80, CENTRE_V_DELAY = 0x1E, V_ENABLE = 0x20, LEAST_WIDTH = 16 };

/* The datasheet and the vendor's driver centre some modes with very different delays. The reserved
 * nibble, which only the driver sets, and H_DLY_MSB tell whose values these are. */
static int32_t h_shift_half_pixels(const vd_regs *regs, size_t channel,
                                   const nvp_nominal *nominal) {
    const int32_t high = nvp_setting(regs, NVP_H_DLY_MSB_1, channel);
    const bool as_driver = nvp_setting(regs, NVP_H_DLY_BASE_1, channel) == nominal->h_delay_base &&
                           (high != 0 || nominal->h_delay <= 0xFF);
    return (high << 8 | nvp_setting(regs, NVP_H_DELAY_1, channel)) -
           (as_driver ? nominal->h_delay : CENTRE_H_DELAY);
}

/* Bits 7:6 add a line in the second field, the first, neither or both; the first way is nominal. */
static int32_t lines_later(uint8_t value, int32_t nominal, int32_t field) {
    const bool extra[4] = {field == 1, field == 0, false, true};
    return value & V_ENABLE ? (value & 0x1F) - nominal + extra[value >> 6] - extra[0] : 0;
}

vd_decoder_window nvp_decoder_window(const vd_regs *regs, size_t channel, const nvp_mode *mode) {
    const vd_raster *raster = &vd_rasters[mode->format.raster];
    const bool zooms = mode->word_hz == 0 && nvp_setting(regs, NVP_HZOOM_ON_1, channel);
    const int32_t zoom = zooms ? nvp_setting(regs, NVP_H_ZOOM_DTO_1, channel) : 0;
    const uint8_t v_delay = nvp_setting(regs, NVP_V_DELAY_1, channel);
    vd_decoder_window window = {
        .later_ps = (int32_t)vd_scale(h_shift_half_pixels(regs, channel, &mode->nominal),
                                      VD_PS_PER_S * raster->width,
                                      INT64_C(2) * raster->pixel_hz * mode->width),
        .zoom_ppm = 1000000 * zoom / (512 + zoom),
        .lines_later = lines_later(v_delay, CENTRE_V_DELAY, 0),
    };
    const int32_t spare_rows =
        mode->custom_rows != 0 ? (int32_t)vd_max(raster->field_rows - mode->custom_rows, 0) : 0;
    for (int32_t field = 0; field < 2; field++) {
        const int32_t late = lines_later(v_delay, CENTRE_V_DELAY, field) - window.lines_later;
        window.rows_before[field] =
            -late - nvp_setting(regs, NVP_V_CROP_S_1, channel) -
            lines_later(nvp_setting(regs, NVP_VBLK_END_1, channel), mode->nominal.vblk_end, field);
        window.rows_after[field] = late - nvp_setting(regs, NVP_V_CROP_E_1, channel) - spare_rows;
    }
    return window;
}

void nvp_window_configure(nvp_window *window, const vd_regs *regs, size_t channel,
                          const nvp_mode *mode) {
    const int32_t spare_pixels =
        mode->custom_width != 0 ? mode->width - mode->custom_width / 2 * 2 : 0;
    window->left = 2 * ((int8_t)nvp_setting(regs, NVP_HBLK_END_1, channel) +
                        nvp_setting(regs, NVP_H_CROP_S_1, channel));
    window->right = 2 * nvp_setting(regs, NVP_H_CROP_E_1, channel) + spare_pixels;
    window->frames = regs->options[NVP_FRM_NRT_ON_1 + channel]
                         ? regs->options[NVP_FRM_NRT_SEQ_1 + channel]
                         : UINT32_MAX;
}

static void fill_black(uint8_t *pixels, int32_t width) {
    vd_picture_fill(pixels, width, (vd_colour){16, 128, 128});
}

static void cut_sides(const nvp_window *window, vd_line *line) {
    const int32_t width =
        (int32_t)vd_clamp(line->width - window->left - window->right, LEAST_WIDTH, VD_MAX_WIDTH);
    const int64_t skipped = vd_clamp(window->left, 0, line->width);
    const int64_t added = vd_clamp(-window->left, 0, width);
    const int64_t kept = vd_min(line->width - skipped, width - added);
    memmove(line->pixels + 2 * added, line->pixels + 2 * skipped, (size_t)(2 * kept));
    fill_black(line->pixels, (int32_t)added);
    fill_black(line->pixels + 2 * (added + kept), (int32_t)(width - added - kept));
    line->width = width;
}

void nvp_window_cut(nvp_window *window, vd_line *line) {
    if (window->left != 0 || window->right != 0) {
        cut_sides(window, line);
    }
    line->flags.blanking |= window->masking;
    /* Every raster has a line 4, in vertical blanking, where BT.656 starts a frame of 525 lines. */
    if (line->number == 4) {
        window->masking = (window->frames >> window->frame & 1) == 0;
        window->frame = (window->frame + 1) % NVP_FRAME_SEQUENCE;
    }
    line->next_flags.blanking |= window->masking;
}
