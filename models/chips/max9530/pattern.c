#include "models/chips/max9530/pattern.h"

#include "models/video/picture.h"

enum { BARS = 8, BAR_WIDTH = MAX_SCREEN_WIDTH / BARS, BLUE_BAR = 6, BLACK_BAR = 7 };

void max_pattern_paint(uint8_t pixels[2 * MAX_SCREEN_WIDTH], uint8_t choice) {
    enum { BLACK, BLUE, BARS_75, BARS_100 };
    /* BT.601's bars, with colours at 75 % and at 100 %. */
    static const vd_colour bars[2][BARS] = {{{235, 128, 128},
                                             {162, 44, 142},
                                             {131, 156, 44},
                                             {112, 72, 58},
                                             {84, 184, 198},
                                             {65, 100, 212},
                                             {35, 212, 114},
                                             {16, 128, 128}},
                                            {{235, 128, 128},
                                             {210, 16, 146},
                                             {170, 166, 16},
                                             {145, 54, 34},
                                             {106, 202, 222},
                                             {81, 90, 240},
                                             {41, 240, 110},
                                             {16, 128, 128}}};
    for (size_t place = 0; place < BARS; place++) {
        const size_t bar = choice == BLACK ? BLACK_BAR : choice == BLUE ? BLUE_BAR : place;
        vd_picture_fill(pixels + place * 2 * BAR_WIDTH, BAR_WIDTH, bars[choice == BARS_100][bar]);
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
