#include "models/chips/nvp6134c/detectors.h"

#include "models/core/fixed.h"

enum { BLACK_CODE = 40, WHITE_CODE = 200, SUB_CELLS = 4 };
enum { MARK_DARK = 1, MARK_REVERSED, MARK_ALWAYS };

void nvp_detectors_forget(nvp_detectors *detectors) {
    if (detectors->row_step != 0) {
        detectors->meter = (vd_luma_meter){0};
    }
    if (detectors->motion.count != 0) {
        vd_motion_reset(&detectors->motion);
    }
    detectors->row_step = 0;
    detectors->black = detectors->white = false;
}

static vd_cells ignored_cells(const vd_regs *regs, size_t channel) {
    vd_cells cells = {0};
    for (size_t cell = 0; cell < (size_t)VD_MOTION_ROWS * VD_MOTION_COLUMNS; cell++) {
        const uint8_t byte =
            nvp_get(regs, NVP_CH1_MOTION_MASK_01, cell / 8 * NVP_CHANNELS + channel);
        if ((byte << cell % 8 & 0x80) == 0) {
            cells.rows[cell / VD_MOTION_COLUMNS] |= (uint16_t)(1U << cell % VD_MOTION_COLUMNS);
        }
    }
    return cells;
}

static int32_t rows_of(const vd_decoder *decoder, int32_t field) {
    const vd_decoder_window *window = &decoder->applied.window;
    return window->rows_before[field] + vd_rasters[decoder->status.format.raster].field_rows +
           window->rows_after[field];
}

/* Black and white detection alone needs only one line of each sub-cell. */
static int32_t row_step_of(const vd_regs *regs, size_t channel, int32_t rows) {
    return nvp_get(regs, NVP_CH1_MOTION_OFF, channel)
               ? rows / VD_MAP_ROWS
               : 1 << nvp_get(regs, NVP_CH1_MOD_PSEN, channel) % 4;
}

int32_t nvp_detectors_row_step(const nvp_detectors *detectors, const vd_regs *regs, size_t channel,
                               const vd_decoder *decoder) {
    if (!decoder->genlock.tracking) {
        return 0;
    }
    /* Until a field has begun with the step that the next one will have, any row may be needed. */
    return detectors->row_step == row_step_of(regs, channel, rows_of(decoder, 0))
               ? detectors->row_step
               : 1;
}

static void start_field(nvp_detectors *detectors, const vd_regs *regs, size_t channel,
                        int32_t rows) {
    const bool off = nvp_get(regs, NVP_CH1_MOTION_OFF, channel);
    const uint8_t marks = nvp_get(regs, NVP_CH1_MOTION_PIC, channel);
    detectors->row_step = row_step_of(regs, channel, rows);
    detectors->odd_field = !detectors->odd_field;
    detectors->marks = !off && (marks == MARK_ALWAYS || detectors->odd_field) ? marks : 0;
}

static void end_field(nvp_detectors *detectors, const vd_regs *regs, size_t channel,
                      const vd_raster *raster) {
    vd_luma_map map;
    const bool whole = vd_luma_meter_take(&detectors->meter, &map);
    detectors->row_step = 0;
    detectors->black = whole && vd_luma_map_count(&map, 0, BLACK_CODE) >=
                                    SUB_CELLS * nvp_get(regs, NVP_CH1_BLACK_BLOCKS, channel);
    detectors->white = whole && vd_luma_map_count(&map, WHITE_CODE, UINT8_MAX) >=
                                    SUB_CELLS * nvp_get(regs, NVP_CH1_WHITE_BLOCKS, channel);
    if (!whole || nvp_get(regs, NVP_CH1_MOTION_OFF, channel)) {
        vd_motion_reset(&detectors->motion);
        return;
    }
    const vd_motion_settings settings = {
        .level = (int32_t)vd_max(nvp_get(regs, NVP_CH1_MOD_TSEN, channel),
                                 nvp_get(regs, NVP_CH1_MOD_BSEN, channel)) /
                 4,
        .sub_cells = 1,
        .pictures = 1,
        .cells = 1,
        .interval = raster->fields,
        .mask = ignored_cells(regs, channel),
    };
    vd_motion_add_picture(&detectors->motion, &settings, &map);
}

static void mark(vd_line *line, uint16_t cells, bool reversed) {
    for (int32_t column = 0; column < VD_MOTION_COLUMNS; column++) {
        const int32_t end =
            cells >> column & 1 ? (column + 1) * line->width / VD_MOTION_COLUMNS : 0;
        for (int32_t x = column * line->width / VD_MOTION_COLUMNS; x < end; x++) {
            uint8_t *luma = &line->pixels[2 * x + 1];
            *luma = (uint8_t)(reversed ? vd_clamp(16 + 235 - *luma, 16, 235) : (*luma + 16) / 2);
        }
    }
}

void nvp_detectors_line(nvp_detectors *detectors, const vd_regs *regs, size_t channel,
                        const vd_decoder *decoder, const vd_dsp *dsp, vd_line *line) {
    if (line->row < 0) {
        return;
    }
    const vd_raster *raster = &vd_rasters[decoder->status.format.raster];
    const int32_t field = line->row % raster->fields;
    const int32_t row = line->row / raster->fields;
    const int32_t rows = rows_of(decoder, field);
    if (row == 0) {
        start_field(detectors, regs, channel, rows);
    }
    const int32_t step = detectors->row_step;
    if (step <= 0 || row >= rows) {
        return;
    }
    if (row % step == step / 2) {
        vd_luma_meter_add_line(&detectors->meter, dsp, line->pixels, line->width, row / step,
                               rows / step);
    }
    if (detectors->marks != 0) {
        mark(line, detectors->motion.moving.rows[row * VD_MOTION_ROWS / rows],
             detectors->marks == MARK_REVERSED);
    }
    if (row == rows - 1) {
        end_field(detectors, regs, channel, raster);
    }
}
