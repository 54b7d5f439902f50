#include "models/chips/tw2837/mixer/streams.h"

#include <string.h>

#include "models/chips/tw2837/levels.h"
#include "models/core/fixed.h"

static vd_colour blanking_colour(const tw_streams *streams, const tw_scene *scene,
                                 vd_line_flags flags) {
    const int32_t number = 1 + streams->present.in_field;
    switch (scene->gap_mode) {
    case TW_GAPS_PLAIN:
        return TW_BLACK;
    case TW_GAPS_DARK:
        return scene->background;
    case TW_GAPS_NUMBERED:
        return (vd_colour){0,
                           (uint8_t)(flags.field << 6 | flags.blanking << 5 |
                                     streams->picture.cascade.stage << 2 | number >> 7),
                           number & 0x7F};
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
    const tw_picture *picture = &streams->picture;
    const tw_scene *scene = &picture->scenes[picture->settings.views[stream].path];
    vd_line_queue *queue = &streams->queues[stream];
    vd_line *before = streams->running ? last_line(queue) : NULL;
    vd_line *line = vd_output_raster_queue(raster, queue);
    if (scene->gap_mode == TW_GAPS_PLAIN) {
        return;
    }
    uint8_t levels[4];
    vd_picture_fill(levels, 2, blanking_colour(streams, scene, line->flags));
    if (picture->settings.limited) {
        vd_limit_pixels(levels, 2, VD_BT656_RANGE);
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

void tw_streams_add_line(tw_streams *streams, const vd_output_raster *raster, int64_t time_ps,
                         int64_t link_line, bool running) {
    const vd_raster *standard = &vd_rasters[raster->format.raster];
    const int32_t since_field = raster->line - standard->first_field_line[raster->second];
    streams->present = (tw_place){.start_ps = time_ps,
                                  .link_line = link_line,
                                  .number = raster->line,
                                  .in_field = since_field + (since_field < 0 ? standard->lines : 0),
                                  .row = raster->row};
    if (running) {
        for (size_t stream = 0; stream < TW_STREAMS; stream++) {
            add_line(streams, stream, raster);
        }
        streams->places[streams->queues[TW_LINK_STREAM].count++ % VD_QUEUE_LINES] =
            streams->present;
    }
    streams->running = running;
}

static void paint_line(const tw_picture *picture, size_t stream, const tw_canvas *canvas,
                       const tw_place *place, vd_line *line) {
    if (stream == TW_LINK_STREAM) {
        tw_link_line content;
        tw_draw_link_line(picture, canvas, place, &content);
        tw_link_pack(&content, line);
        return;
    }
    line->has_data |=
        tw_draw_line(picture, canvas, &picture->settings.views[stream], place, line->pixels);
    if (picture->settings.limited && place->row >= 0) {
        vd_limit_pixels(line->pixels, VD_STORE_WIDTH, VD_BT656_RANGE);
    }
}

void tw_streams_paint(tw_streams *streams, size_t stream, const tw_canvas *canvas,
                      int64_t from_ps) {
    const int64_t length_ps = vd_clock_edge_ps(
        VD_RASTER_CLOCK, stream == TW_LINK_STREAM ? TW_LINK_LINE_EDGES : VD_RASTER_SAV_TO_EAV);
    vd_line_queue *queue = &streams->queues[stream];
    for (int64_t n = vd_max(streams->painted[stream], queue->count - VD_QUEUE_LINES);
         n < queue->count; n++) {
        vd_line *line = &queue->lines[n % VD_QUEUE_LINES];
        const tw_place *place = &streams->places[n % VD_QUEUE_LINES];
        if (stream == TW_LINK_STREAM) {
            line->start_ps = place->start_ps;
            line->width = 0;
        }
        if (line->start_ps + length_ps >= from_ps) {
            paint_line(&streams->picture, stream, canvas, place, line);
        }
    }
    streams->painted[stream] = queue->count;
}

bool tw_streams_draw_for_encoder(const tw_streams *streams, size_t encoder, const tw_canvas *canvas,
                                 uint8_t *pixels) {
    if (!streams->running) {
        vd_picture_fill(pixels, VD_STORE_WIDTH, TW_BLACK);
        return streams->present.row >= 0;
    }
    return tw_draw_line(&streams->picture, canvas,
                        &streams->picture.settings.encoder_views[encoder], &streams->present,
                        pixels);
}
