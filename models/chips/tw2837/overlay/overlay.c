#include "models/chips/tw2837/overlay/overlay.h"

#include "models/chips/tw2837/registers.h"

#define SHORTEST_BLINK_PS (250 * VD_PS_PER_MS)
#define POINTER_BLINK_PS (500 * VD_PS_PER_MS)

static tw_overlay_settings settings_of(const vd_regs *regs) {
    tw_overlay_settings settings = {
        .blink_period_ps = SHORTEST_BLINK_PS << tw_get(regs, TW_TBLINK_OSD, 0),
        .dots = {.mix_quarters = tw_alpha_quarters(tw_get(regs, TW_ALPHA_OSD, 0)),
                 .new_tables = tw_get(regs, TW_OSD_NEWTABLE, 0)}};
    for (tw_path_id path = TW_DISPLAY; path < TW_PATHS; path++) {
        const tw_field_choice fields = (tw_field_choice)tw_get(regs, TW_OSD_FLD_X, path);
        settings.paths[path] = (tw_path_overlay){
            .shapes = tw_shapes_of(regs, path),
            .surface = fields == TW_NO_FIELD ? TW_NO_SURFACE
                                             : tw_surface_of(path, tw_get(regs, TW_OSD_RD_PAGE, 0)),
            .fields = fields,
            .other = (tw_other_bitmap)tw_get(regs, TW_OSD_OVL_MD_D, path)};
    }
    return settings;
}

void tw_overlay_power_on(tw_overlay *overlay, const vd_regs *regs, int64_t now_ps) {
    overlay->power_on_ps = now_ps;
    overlay->settings = settings_of(regs);
    tw_overlay_begin_field(overlay, false, now_ps);
}

static bool lies_within(uint8_t address, tw_field first, tw_field last) {
    return address >= tw_regmap.fields[first].address && address <= tw_regmap.fields[last].address;
}

void tw_overlay_write(tw_overlay *overlay, vd_regs *regs, const tw_host_write *write) {
    tw_engine_serve(&overlay->engine, &overlay->bitmaps, regs, write);
    tw_tables_serve(&overlay->tables, regs, write->diag);
    /* Firmware draws with thousands of writes to these, and none of them is a setting. */
    if (!lies_within(write->address, TW_OSD_BUF_DATA_B3, TW_OSD_INDEX_WR) &&
        !lies_within(write->address, TW_OSD_OPMODE, TW_OSD_OPSTART)) {
        overlay->settings = settings_of(regs);
    }
}

void tw_overlay_take_motion(tw_overlay *overlay, size_t channel, const tw_detector *detector) {
    for (size_t side = 0; side < TW_SIDES; side++) {
        overlay->moving[side][channel] = tw_detector_moving(detector, side);
    }
}

static bool is_blinked_off(const tw_overlay *overlay, int64_t time_ps, int64_t period_ps) {
    return (time_ps - overlay->power_on_ps) % period_ps >= period_ps / 2;
}

void tw_overlay_begin_field(tw_overlay *overlay, bool second, int64_t time_ps) {
    tw_dot_style dots = overlay->settings.dots;
    dots.blinked_off = is_blinked_off(overlay, time_ps, overlay->settings.blink_period_ps);
    for (tw_path_id path = TW_DISPLAY; path < TW_PATHS; path++) {
        tw_path_overlay *shown = &overlay->shown[path];
        *shown = overlay->settings.paths[path];
        for (tw_grid *grid = shown->shapes.grids; grid < shown->shapes.grids + TW_BOXES; grid++) {
            grid->moving = overlay->moving[grid->side][grid->channel];
        }
        if (shown->shapes.pointer.blinks && is_blinked_off(overlay, time_ps, POINTER_BLINK_PS)) {
            shown->shapes.pointer.scale = 0;
        }
        const bool even = shown->fields == TW_BOTH_FIELDS ? second : shown->fields == TW_EVEN_FIELD;
        tw_bitmaps_show(&overlay->bitmaps, path, (tw_bitmap_field){shown->surface, even});
        if (shown->surface != TW_NO_SURFACE) {
            tw_tables_inks(&overlay->tables, path, dots, overlay->inks[path]);
        }
    }
}

/* Most of a bitmap is transparent, which on both paths is all ones. */
static void draw_bitmap(const tw_overlay *overlay, tw_path_id path, tw_sheet *sheet) {
    const uint8_t *bytes = tw_bitmaps_shown_row(&overlay->bitmaps, path, sheet->row);
    const tw_ink *inks = overlay->inks[path];
    const size_t dots_a_byte = path == TW_DISPLAY ? 1 : 2;
    for (size_t x = 0; bytes != NULL && x < TW_SHEET_WIDTH; x += dots_a_byte, bytes++) {
        if (*bytes == UINT8_MAX) {
            continue;
        }
        const tw_ink dots[] = {inks[path == TW_DISPLAY ? *bytes : *bytes >> 4], inks[*bytes & 0xF]};
        for (size_t i = 0; i < dots_a_byte; i++) {
            if (dots[i].quarters != 0) {
                tw_sheet_inks(sheet)[x + i] = dots[i];
            }
        }
    }
}

static tw_path_id other_than(tw_path_id path) {
    return path == TW_DISPLAY ? TW_RECORD : TW_DISPLAY;
}

static void draw_bitmaps(const tw_overlay *overlay, tw_path_id path, tw_sheet *sheet) {
    const tw_other_bitmap other = overlay->shown[path].other;
    if (other == TW_OTHER_BELOW) {
        draw_bitmap(overlay, other_than(path), sheet);
    }
    if (other != TW_OTHER_ALONE) {
        draw_bitmap(overlay, path, sheet);
    }
    if (other == TW_OTHER_ABOVE || other == TW_OTHER_ALONE) {
        draw_bitmap(overlay, other_than(path), sheet);
    }
}

bool tw_overlay_paint_2d_boxes(const tw_overlay *overlay, tw_path_id path, int32_t row,
                               uint8_t *pixels) {
    tw_sheet sheet;
    tw_sheet_start(&sheet, row);
    tw_draw_grids(&overlay->shown[path].shapes, &sheet);
    return tw_sheet_lay(&sheet, pixels);
}

void tw_overlay_paint_osd(const tw_overlay *overlay, tw_path_id path, int32_t row,
                          uint8_t *pixels) {
    const tw_shapes *shapes = &overlay->shown[path].shapes;
    tw_sheet sheet;
    tw_sheet_start(&sheet, row);
    draw_bitmaps(overlay, path, &sheet);
    tw_sheet_lay(&sheet, pixels);
    tw_draw_boxes(shapes, &sheet);
    tw_sheet_lay(&sheet, pixels);
    tw_draw_pointer(shapes, &sheet);
    tw_sheet_lay(&sheet, pixels);
}

bool tw_overlay_has_osd(const tw_overlay *overlay, tw_path_id path) {
    const tw_path_overlay *own = &overlay->settings.paths[path];
    const tw_path_overlay *other = &overlay->settings.paths[other_than(path)];
    bool any = own->shapes.pointer.scale != 0;
    any |= own->other != TW_OTHER_ALONE && own->fields != TW_NO_FIELD;
    any |= own->other != TW_OTHER_UNUSED && other->fields != TW_NO_FIELD;
    for (const tw_box *box = own->shapes.boxes; box < own->shapes.boxes + TW_BOXES; box++) {
        any |= box->plane.quarters != 0 || box->boundary.quarters != 0;
    }
    return any;
}
