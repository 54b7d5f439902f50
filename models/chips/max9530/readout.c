#include "models/chips/max9530/readout.h"

#include "models/core/fixed.h"

enum {
    CODE_BYTES = 4,
    /* The bits of the number that an MG3500 ID line carries. */
    ID_FIRST_CHANNEL = 1,
    ID_NULL_FRAME = 2,
    ID_BOTTOM_FIELD = 4,
};

/* What a line of the frame is. */
typedef struct {
    int32_t row; /* of the field; -1 if it has no picture */
    bool second;
    bool carries_id;
} line_role;

/* Each field is blanking, the picture, and one more line of blanking. The ID line comes before the
 * last of all. */
static line_role mg3500_role(const vd_raster *raster, int32_t line) {
    const int32_t field_lines = raster->lines / 2;
    const bool second = line >= field_lines;
    const int32_t row = line - second * field_lines - (field_lines - raster->field_rows - 1);
    return (line_role){row >= 0 && row < raster->field_rows ? row : -1, second,
                       line == raster->lines - 2};
}

static int32_t lines_of(const max_readout *readout, const max_timing *timing) {
    return readout->interleave.mg3500 ? vd_rasters[timing->raster].lines : max_frame_lines(timing);
}

static line_role role_of(const max_readout *readout, const max_timing *timing, int32_t line) {
    const vd_raster *raster = &vd_rasters[timing->raster];
    if (readout->interleave.mg3500) {
        return mg3500_role(raster, line);
    }
    const int32_t number =
        (raster->first_field_line[0] - 1 + timing->dropped_lines + line) % raster->lines + 1;
    return (line_role){vd_raster_row(raster, number) >> 1, vd_raster_field(raster, number) != 0,
                       false};
}

/* Of a time that 1, 2 or 4 channels share. */
static int64_t share_of(const max_readout *readout, int64_t ticks) {
    return ticks >> readout->interleave.channels / 2;
}

static int64_t pixel_ticks(const max_readout *readout) {
    return share_of(readout, MAX_TICKS_PER_PIXEL);
}

static int64_t code_ticks(const max_readout *readout) {
    return (readout->interleave.wide ? CODE_BYTES : CODE_BYTES / 2) * pixel_ticks(readout);
}

static int64_t line_ticks(const max_readout *readout, const max_timing *timing) {
    return share_of(readout, max_line_ticks(timing->raster));
}

/* Interleaved frames go out at other times than the channel's own, so they need their own hold. */
static size_t hold_of(const max_readout *readout) {
    return readout->interleave.by_frames;
}

void max_readout_start(max_readout *readout, max_interleave interleave, size_t first_channel,
                       const max_timing *timing, int64_t now_ps) {
    *readout = (max_readout){
        .interleave = interleave, .first_channel = first_channel, .channel = first_channel};
    const int64_t now = max_pixel_tick(timing->ticks, now_ps);
    /* The MG3500's frames are shorter than the timing's, and run free of it. */
    const int64_t elapsed = interleave.mg3500 ? 0 : max_timing_elapsed(timing, now);
    const int64_t period = line_ticks(readout, timing);
    const int64_t lines = (elapsed + period - 1) / period;
    readout->line = (int32_t)(lines % lines_of(readout, timing));
    readout->next_slot = (size_t)(lines / lines_of(readout, timing)) % interleave.channels;
    readout->due_tick = readout->line_tick = now - elapsed + lines * period;
}

void max_readout_shift(max_readout *readout, int64_t ticks) {
    readout->line_tick += readout->interleave.mg3500 ? 0 : ticks;
}

static void take_frame(max_readout *readout, const max_readout_wiring *wiring) {
    const size_t channel = readout->first_channel + readout->next_slot;
    readout->next_slot = (readout->next_slot + 1) % readout->interleave.channels;
    readout->channel = channel;
    readout->window = max_memory_take(&wiring->memories[channel], hold_of(readout),
                                      vd_rasters[wiring->timing->raster].field_rows);
    readout->repeated =
        readout->window.serial == 0 || readout->window.serial == readout->serials[channel];
    readout->serials[channel] = readout->window.serial;
    readout->trimmed = readout->window.scaled && !max_get(wiring->regs, MAX_TRSPOS, 0) &&
                       !readout->interleave.mg3500;
    readout->has_frame = true;
}

static bool is_in_window(const max_window *window, line_role role) {
    return role.row >= window->top && role.row < window->top + window->rows;
}

static int64_t sav_tick(const max_readout *readout, const max_timing *timing) {
    const int64_t standard = readout->line_tick + line_ticks(readout, timing) -
                             MAX_SCREEN_WIDTH * pixel_ticks(readout) - code_ticks(readout);
    /* Only a jump to an outside timing can leave too little room. */
    return vd_max(standard, readout->due_tick + code_ticks(readout));
}

static void queue_line(max_readout *readout, const max_readout_wiring *wiring, line_role role,
                       line_role next) {
    const max_window *window = &readout->window;
    const int64_t screen_tick = sav_tick(readout, wiring->timing);
    const int64_t window_tick = screen_tick + window->left * pixel_ticks(readout);
    max_screen_line line = {
        .screen_ps = vd_clock_edge_ps(wiring->timing->ticks, screen_tick),
        .window_ps = vd_clock_edge_ps(wiring->timing->ticks, window_tick),
        .left = window->left,
        .width = window->width,
        .next = {.field = next.second, .blanking = next.row < 0 && !next.carries_id},
        .next_in_window = is_in_window(window, next),
        .scaled = window->scaled,
        .trimmed = readout->trimmed,
    };
    if (window->serial != 0 && is_in_window(window, role)) {
        line.pixels = max_memory_row(&wiring->memories[readout->channel], hold_of(readout),
                                     role.second, role.row - window->top);
    }
    max_feed_add(wiring->feed, wiring->regs, &line);
    readout->due_tick = code_ticks(readout) +
                        (line.trimmed ? window_tick + window->width * pixel_ticks(readout)
                                      : screen_tick + MAX_SCREEN_WIDTH * pixel_ticks(readout));
    readout->line_tick += line_ticks(readout, wiring->timing);
}

/* After its own SAV the line has nothing but pairs of EAV and SAV, which is to say a row of lines
 * with no picture and no blanking. */
static void queue_id_line(max_readout *readout, const max_readout_wiring *wiring) {
    const int32_t pairs = ID_BOTTOM_FIELD | (readout->repeated ? ID_NULL_FRAME : 0) |
                          (readout->channel == 0 ? ID_FIRST_CHANNEL : 0);
    int64_t tick = sav_tick(readout, wiring->timing);
    for (int32_t pair = 0; pair <= pairs; pair++, tick += 2 * code_ticks(readout)) {
        const max_screen_line line = {
            .window_ps = vd_clock_edge_ps(wiring->timing->ticks, tick),
            .next = {.field = true},
            .next_in_window = pair < pairs,
            .scaled = true,
            .trimmed = true,
        };
        max_feed_add(wiring->feed, wiring->regs, &line);
    }
    readout->due_tick = readout->line_tick = tick - code_ticks(readout);
}

int64_t max_readout_advance(max_readout *readout, const max_readout_wiring *wiring, int64_t now_ps,
                            int64_t until_ps) {
    const max_timing *timing = wiring->timing;
    for (;;) {
        const int64_t due_ps = vd_clock_edge_ps(timing->ticks, readout->due_tick);
        if (due_ps >= until_ps || (!readout->has_frame && due_ps > now_ps)) {
            return vd_min(due_ps, until_ps);
        }
        if (!readout->has_frame) {
            take_frame(readout, wiring);
        }
        const line_role role = role_of(readout, timing, readout->line);
        readout->line = (readout->line + 1) % lines_of(readout, timing);
        readout->has_frame = readout->line != 0;
        if (role.carries_id) {
            queue_id_line(readout, wiring);
        } else {
            queue_line(readout, wiring, role, role_of(readout, timing, readout->line));
        }
    }
}
