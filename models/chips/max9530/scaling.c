#include "models/chips/max9530/scaling.h"

#include "models/video/code_range.h"

enum { FOR_525 = 1 << VD_RASTER_525, FOR_625 = 1 << VD_RASTER_625, FOR_BOTH = FOR_525 | FOR_625 };

/* The datasheet's formats, by SCALEH. Any other pairing leaves the picture unscaled. */
static const struct {
    int32_t width;
    int32_t scalev;
    int32_t rasters;
} formats[] = {{720, 0, FOR_BOTH}, {640, 0, FOR_525},  {360, 1, FOR_BOTH}, {320, 1, FOR_525},
               {384, 1, FOR_625},  {180, 2, FOR_BOTH}, {160, 2, FOR_525},  {192, 2, FOR_625}};

/* What SCALEH, SCALEV, INT and DROP ask of a field. */
static max_field_size size_of_field(const vd_regs *regs, size_t input, vd_raster_id raster,
                                    bool second) {
    const uint8_t scaleh = max_get(regs, MAX_SCALEH_1, input);
    const uint8_t scalev = max_get(regs, MAX_SCALEV_1, input);
    const int32_t rows = vd_rasters[raster].field_rows;
    if (formats[scaleh].scalev != scalev || (formats[scaleh].rasters >> raster & 1) == 0) {
        return (max_field_size){MAX_SCREEN_WIDTH, rows, false};
    }
    if (scalev == 0 || max_get(regs, MAX_INT_1, input)) {
        return (max_field_size){formats[scaleh].width, rows >> scalev, false};
    }
    const bool dropped = second == (max_get(regs, MAX_DROP_1, input) != 0);
    return (max_field_size){formats[scaleh].width, dropped ? 0 : 2 * rows >> scalev, true};
}

static void start_field(max_scaler *scaler, max_field_size size, vd_raster_id raster) {
    scaler->size = size;
    if (size.width == MAX_SCREEN_WIDTH) {
        return;
    }
    const int32_t in_rows = vd_rasters[raster].field_rows;
    const int32_t cutoff_q16 = 32768 * size.width / MAX_SCREEN_WIDTH;
    const vd_scaling scaling = {
        .in_width = MAX_SCREEN_WIDTH,
        .out_width = size.width,
        .in_rows = in_rows,
        .out_rows = size.rows,
        .luma_cutoff_q16 = cutoff_q16,
        .chroma_cutoff_q16 = cutoff_q16 / 2,
        .row_filter = size.rows < in_rows ? VD_ROWS_0_25 : VD_ROWS_UNFILTERED,
        .drop_rows = true,
    };
    vd_scaler_start(&scaler->scaler, &scaling);
}

bool max_scaler_keeps_rows(const max_scaler *scaler, const vd_regs *regs, size_t input) {
    return max_get(regs, MAX_SCALEH_1, input) != 0 || scaler->size.width != MAX_SCREEN_WIDTH;
}

void max_scale_line(max_scaler *scaler, const vd_regs *regs, size_t input, const vd_dsp *dsp,
                    max_routed_line *line) {
    const vd_line *timing = line->timing;
    if (timing->flags.blanking || scaler->size.width == 0) {
        start_field(scaler, size_of_field(regs, input, line->raster, timing->flags.field),
                    line->raster);
    }
    const uint8_t *pixels = timing->flags.blanking ? NULL : line->pixels;
    line->size = scaler->size;
    line->row = timing->row / 2;
    line->pixels = pixels;
    if (pixels == NULL || scaler->size.width == MAX_SCREEN_WIDTH) {
        return;
    }
    /* After a jump in the timing, the rest of the field is lost. */
    line->pixels = NULL;
    if (line->row == scaler->scaler.pushed) {
        vd_scaler_push(&scaler->scaler, pixels);
    }
    if (vd_scaler_has_row(&scaler->scaler)) {
        line->row = scaler->scaler.next_row;
        line->pixels = scaler->row;
        vd_scaler_pull(&scaler->scaler, dsp, scaler->row);
        /* CLIP is about the port's codes, and the scaler's filter overshoots at edges. */
        if (max_get(regs, MAX_CLIP_1, input)) {
            vd_limit_pixels(scaler->row, scaler->size.width, VD_BT601_RANGE);
        }
    }
}
