#include "models/chips/max9530/bypass.h"

#include <string.h>

#include "models/core/fixed.h"

enum {
    FIFO_TICKS = 2048 * MAX_TICKS_PER_PIXEL,
    /* The picture, both timing codes, and four pixels of blanking. */
    SHORTEST_LINE_TICKS = (MAX_SCREEN_WIDTH + 8) * MAX_TICKS_PER_PIXEL,
};

int32_t max_start_delay_pixels(const vd_regs *regs) {
    return 4 * ((240 + max_get(regs, MAX_ADJTBC, 0)) % 256);
}

/* The datasheet gives only a good and a bad delay for each mode. The limits between are ours. */
bool max_start_delay_is_wrong(const vd_regs *regs) {
    const int32_t line_pixels = vd_rasters[VD_RASTER_625].line_pixels;
    const int32_t delay = max_start_delay_pixels(regs);
    return max_get(regs, MAX_FRMBYP, 0) ? delay > line_pixels : delay < line_pixels / 2;
}

static void place_line(max_bypass *bypass, const vd_regs *regs, vd_clock ticks,
                       const max_routed_line *line) {
    const int64_t arrival = max_pixel_tick(ticks, line->timing->start_ps);
    const int64_t nominal = bypass->planned_tick + max_line_ticks(line->raster);
    const int32_t *field_lines = vd_rasters[line->raster].first_field_line;
    const bool opens_frame = line->timing->number == field_lines[0];
    const bool opens_field = opens_frame || line->timing->number == field_lines[1];
    if (opens_field || bypass->sent_tick < arrival - 2 * max_line_ticks(line->raster)) {
        bypass->planned_tick =
            arrival + (int64_t)max_start_delay_pixels(regs) * MAX_TICKS_PER_PIXEL;
    } else {
        /* An error that empties or fills the FIFO shows in every line from there on. */
        bypass->planned_tick = vd_clamp(nominal, arrival, arrival + FIFO_TICKS);
    }
    if (opens_frame) {
        bypass->shaken =
            max_start_delay_is_wrong(regs) && !bypass->shaken && bypass->planned_tick != nominal;
    }
    bypass->sent_tick = vd_clamp(bypass->sent_tick + SHORTEST_LINE_TICKS, bypass->planned_tick,
                                 arrival + 2 * (int64_t)FIFO_TICKS);
}

void max_bypass_line(max_bypass *bypass, max_feed *feed, const vd_regs *regs, vd_clock ticks,
                     const max_routed_line *line) {
    place_line(bypass, regs, ticks, line);
    const vd_line *timing = line->timing;
    const int64_t start_ps = vd_clock_edge_ps(ticks, bypass->sent_tick);
    const bool scaled = line->size.width < MAX_SCREEN_WIDTH;
    const bool delayed = bypass->shaken && line->pixels != NULL;
    const max_screen_line screen = {
        .screen_ps = start_ps,
        .window_ps = start_ps,
        .pixels = delayed && line->row > 0 ? bypass->last_row : line->pixels,
        .width = line->size.width,
        .next = timing->next_flags,
        .next_in_window = !timing->next_flags.blanking && line->size.rows > 0,
        .scaled = scaled,
        .trimmed = scaled && !max_get(regs, MAX_TRSPOS, 0),
        .dropped = !timing->flags.blanking && line->pixels == NULL && line->size.rows > 0,
    };
    max_feed_add(feed, regs, &screen);
    if (delayed) {
        memcpy(bypass->last_row, line->pixels, 2 * (size_t)line->size.width);
    }
}
