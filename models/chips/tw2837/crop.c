#include "models/chips/tw2837/crop.h"

#include <string.h>

#include "models/chips/tw2837/cut.h"
#include "models/chips/tw2837/levels.h"
#include "models/core/fixed.h"

/* HDELAY_XY and VDELAY_XY for the standard's own picture. */
static const struct {
    int32_t pixel;
    int32_t line;
} origins[] = {[VD_RASTER_525] = {15, 6}, [VD_RASTER_625] = {10, 5}};

enum { MIN_BLANKING_PIXELS = 8 /* both timing codes, and slack for a fast camera */ };

static const tw_field shadowed[] = {TW_HDELAY_XY_0, TW_HDELAY_XY_0_MSB, TW_VACTIVE_XY_0,
                                    TW_VACTIVE_XY_0_MSB};

void tw_crop_power_on(tw_crop *crop) {
    const uint8_t values_625[VD_COUNT_OF(shadowed)] = {10, 0, 288 % 256, 288 / 256};
    memcpy(crop->hidden, values_625, sizeof crop->hidden);
    crop->next_flags.blanking = true;
    crop->next_row = -1;
}

void tw_crop_select_registers(tw_crop *crop, vd_regs *regs, size_t channel, vd_raster_id raster) {
    const bool wanted = raster == VD_RASTER_625 && !tw_get(regs, TW_ATREG_0, channel);
    for (size_t i = 0; wanted != crop->shadow_shown && i < VD_COUNT_OF(shadowed); i++) {
        const uint8_t shown = tw_get(regs, shadowed[i], channel);
        tw_set(regs, shadowed[i], channel, crop->hidden[i]);
        crop->hidden[i] = shown;
    }
    crop->shadow_shown = wanted;
}

/* Finds the row and flags of the line that follows. */
static void announce(tw_crop *crop, const vd_regs *regs, size_t channel, vd_raster_id id,
                     const vd_line *line) {
    const vd_raster *raster = &vd_rasters[id];
    const int32_t delay = tw_get_wide(regs, TW_VDELAY_XY_0, channel);
    crop->rows = (int32_t)vd_max(
        vd_min(tw_get_wide(regs, TW_VACTIVE_XY_0, channel), raster->lines / 2 - 1 - delay), 0);
    crop->next_flags = line->next_flags;
    crop->next_flags.blanking = true;
    crop->next_row = -1;
    for (int32_t field = 0; field < 2; field++) {
        const int32_t first = raster->first_active_line[field] + delay - origins[id].line;
        const int32_t row = (line->number + 1 - first + 2 * raster->lines) % raster->lines;
        if (row < crop->rows) {
            crop->next_flags.blanking = false;
            crop->next_row = row;
        }
    }
}

tw_cropped_line tw_crop_line(tw_crop *crop, const vd_regs *regs, size_t channel,
                             vd_raster_id raster, const vd_line *line) {
    const int32_t delay = tw_get_wide(regs, TW_HDELAY_XY_0, channel);
    const int64_t room = vd_rasters[raster].line_pixels - vd_max(delay + 1, MIN_BLANKING_PIXELS);
    tw_cropped_line out = {
        .width = (int32_t)vd_clamp(room, 0, tw_get_wide(regs, TW_HACTIVE_XY_0, channel)) & ~1,
        .row = crop->next_row,
        .flags = crop->next_flags};
    announce(crop, regs, channel, raster, line);
    /* A crop that runs past the end of its field keeps that field's flag. */
    if (crop->next_row > 0 && out.row >= 0) {
        crop->next_flags.field = out.flags.field;
    }
    if (out.row >= 0) {
        out.pixels = tw_cut((tw_row){line->pixels, line->flags.blanking ? 0 : line->width},
                            delay - origins[raster].pixel, out.width, crop->room);
    }
    return out;
}

void tw_crop_queue_line(tw_crop *crop, const vd_regs *regs, const vd_line *line,
                        const tw_cropped_line *cropped) {
    vd_line *out = &crop->queue.lines[crop->queue.count++ % VD_QUEUE_LINES];
    out->start_ps = line->start_ps;
    out->width = cropped->width;
    out->flags = cropped->flags;
    out->next_flags = crop->next_flags;
    if (cropped->row >= 0) {
        memcpy(out->pixels, cropped->pixels, 2 * (size_t)out->width);
        tw_narrow_pixels(out->pixels, out->width,
                         tw_limited_range(tw_get(regs, TW_LIM_656_DEC, 0)));
    }
}
