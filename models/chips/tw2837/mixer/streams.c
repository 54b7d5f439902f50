#include "models/chips/tw2837/mixer/streams.h"

#include <string.h>

#include "models/chips/tw2837/mixer/zoom.h"
#include "models/core/fixed.h"

static const vd_colour black = {16, 128, 128};

static void limit(uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)(bytes[i] == 0 ? 1 : bytes[i] == UINT8_MAX ? UINT8_MAX - 1 : bytes[i]);
    }
}

static vd_colour blanking_colour(const tw_scene *scene, const vd_output_raster *raster,
                                 vd_line_flags flags) {
    const vd_raster *standard = &vd_rasters[raster->format.raster];
    const int32_t in_field =
        1 + (raster->line - standard->first_field_line[raster->second] + standard->lines) %
                standard->lines;
    switch (scene->gap_mode) {
    case TW_GAPS_PLAIN:
        return black;
    case TW_GAPS_DARK:
        return scene->background;
    case TW_GAPS_NUMBERED:
        return (vd_colour){0, (uint8_t)(flags.field << 6 | flags.blanking << 5 | in_field >> 7),
                           in_field & 0x7F};
    default:
        return (vd_colour){0, 0, 0};
    }
}

static vd_line *last_line(vd_line_queue *queue) {
    return &queue->lines[(queue->count - 1) % VD_QUEUE_LINES];
}

/* A line's horizontal blanking follows the EAV of the queue's line before, so that one carries it.
 */
static void add_line(tw_streams *streams, size_t stream, const vd_output_raster *raster) {
    const tw_scene *scene = &streams->scenes[streams->settings.paths[stream]];
    vd_line_queue *queue = &streams->queues[stream];
    vd_line *before = streams->running ? last_line(queue) : NULL;
    vd_line *line = vd_output_raster_queue(raster, queue);
    if (scene->gap_mode == TW_GAPS_PLAIN) {
        return;
    }
    uint8_t levels[4];
    vd_picture_fill(levels, 2, blanking_colour(scene, raster, line->flags));
    if (streams->settings.limited) {
        limit(levels, sizeof levels);
    }
    if (before != NULL) {
        before->has_filler = true;
        memcpy(before->filler, levels, sizeof levels);
    }
    if (line->flags.blanking) {
        line->has_data = true;
        vd_picture_fill(line->pixels, line->width, (vd_colour){levels[1], levels[0], levels[2]});
    }
}

void tw_streams_add_line(tw_streams *streams, const vd_output_raster *raster, bool running) {
    for (size_t stream = 0; running && stream < TW_STREAMS; stream++) {
        add_line(streams, stream, raster);
    }
    streams->running = running;
}

/* Luma moves by single pixels and chroma by pairs. Black fills the gap. */
static void shift_right(uint8_t *row, int32_t pixels) {
    uint8_t before[VD_STORE_STRIDE];
    memcpy(before, row, sizeof before);
    for (int32_t x = 0; x < VD_STORE_WIDTH; x++) {
        const int64_t luma = (int64_t)x - pixels;
        const int64_t chroma = (int64_t)x - (pixels & ~1);
        uint8_t *out = row + 2 * (size_t)x;
        out[0] = chroma >= 0 && chroma < VD_STORE_WIDTH ? before[2 * chroma] : black.cb;
        out[1] = luma >= 0 && luma < VD_STORE_WIDTH ? before[2 * luma + 1] : black.y;
    }
}

static void paint_line(const tw_streams *streams, size_t stream, const tw_memory *memory,
                       vd_line *line) {
    const tw_stream_settings *settings = &streams->settings;
    const tw_scene *scene = &streams->scenes[settings->paths[stream]];
    const int32_t row = line->row / 2 - settings->shift_rows;
    if (row < 0 || (row >= scene->rows && settings->shift_rows < 0)) {
        vd_picture_fill(line->pixels, VD_STORE_WIDTH, black);
        return;
    }
    tw_zoom_row(scene, memory, row, line->pixels);
    const tw_path_id path = settings->paths[stream];
    bool overlaid = tw_overlay_paint_2d_boxes(&memory->overlay, path, row, line->pixels);
    if (settings->with_osd[stream]) {
        overlaid |= tw_overlay_paint_osd(&memory->overlay, path, row, line->pixels);
    }
    if (settings->shift_pixels != 0) {
        shift_right(line->pixels, settings->shift_pixels);
    }
    /* The scalers keep pictures within the limits; only the gaps can go beyond them. */
    if (settings->limited && (overlaid || scene->gap_mode != TW_GAPS_PLAIN)) {
        limit(line->pixels, VD_STORE_STRIDE);
    }
}

void tw_streams_paint(tw_streams *streams, size_t stream, const tw_memory *memory,
                      int64_t from_ps) {
    const int64_t picture_ps = vd_clock_edge_ps(VD_RASTER_CLOCK, VD_RASTER_SAV_TO_EAV);
    vd_line_queue *queue = &streams->queues[stream];
    for (int64_t n = vd_max(streams->painted[stream], queue->count - VD_QUEUE_LINES);
         n < queue->count; n++) {
        vd_line *line = &queue->lines[n % VD_QUEUE_LINES];
        if (!line->flags.blanking && line->start_ps + picture_ps >= from_ps) {
            paint_line(streams, stream, memory, line);
        }
    }
    streams->painted[stream] = queue->count;
}
