#include "models/chips/max9530/pattern.h"

#include "models/video/bars.h"

void max_pattern_paint(uint8_t pixels[2 * MAX_SCREEN_WIDTH], uint8_t choice) {
    enum { BLACK, BLUE, BARS_75, BARS_100 };
    if (choice < BARS_75) {
        vd_picture_fill(pixels, MAX_SCREEN_WIDTH,
                        vd_bars_75[choice == BLUE ? VD_BLUE_BAR : VD_BLACK_BAR]);
    } else {
        vd_paint_bars(pixels, MAX_SCREEN_WIDTH, choice == BARS_100 ? vd_bars_100 : vd_bars_75);
    }
}

static vd_line_flags flags_of(const vd_raster *raster, int32_t number) {
    return (vd_line_flags){.field = vd_raster_field(raster, number) != 0,
                           .blanking = vd_raster_row(raster, number) < 0};
}

void max_pattern_line(vd_line *line, vd_clock ticks, vd_raster_id raster, int64_t time_ps) {
    const vd_raster *shape = &vd_rasters[raster];
    const int64_t line_ticks = max_line_ticks(raster);
    const int64_t count = (vd_clock_edges_before(ticks, time_ps) + line_ticks - 1) / line_ticks;
    line->start_ps = vd_clock_edge_ps(ticks, count * line_ticks);
    line->number = (int32_t)(count % shape->lines) + 1;
    line->row = vd_raster_row(shape, line->number);
    line->flags = flags_of(shape, line->number);
    line->next_flags = flags_of(shape, line->number % shape->lines + 1);
}
