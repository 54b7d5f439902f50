#include "models/chips/tw2837/mixer/picture.h"

#include <stdlib.h>
#include <string.h>

#include "models/chips/tw2837/levels.h"
#include "models/chips/tw2837/mixer/zoom.h"
#include "models/core/fixed.h"

enum { PAIRS = VD_STORE_WIDTH / 2, PAIR_BYTES = 4 };

int32_t tw_link_skew(const tw_cascade_settings *cascade, const tw_link_header *below) {
    const int32_t error = abs(cascade->sync_delay - below->sync_delay) - 2;
    return error < 0 ? -1 : (error + 1) / 2;
}

/* Between equal ranks the row that is there already wins. */
static void merge(tw_ranked_row *row, const tw_ranked_row *other, int32_t skew) {
    for (int64_t pair = vd_max(skew, 0); pair < PAIRS + vd_min(skew, 0); pair++) {
        if (other->ranks[pair - skew] > row->ranks[pair]) {
            row->ranks[pair] = other->ranks[pair - skew];
            memcpy(row->pixels + PAIR_BYTES * pair, other->pixels + PAIR_BYTES * (pair - skew),
                   PAIR_BYTES);
        }
    }
}

static const tw_link_line *line_below(const tw_picture *picture, const tw_canvas *canvas,
                                      tw_path_id path, const tw_place *place) {
    return picture->cascade.takes[path] ? tw_link_line_at(canvas->link, place->link_line) : NULL;
}

static bool lays_over_record(const tw_picture *picture, tw_path_id path) {
    return path == TW_DISPLAY && picture->settings.overlay_paths;
}

static void draw_own(const tw_scene *scene, const tw_memory *memory, int32_t row,
                     tw_ranked_row *out) {
    tw_zoom_row(scene, memory, row, out->pixels);
    tw_zoom_ranks(scene, row, out->ranks);
}

static void draw_windows(const tw_picture *picture, const tw_canvas *canvas, tw_path_id path,
                         const tw_place *place, int32_t row, tw_ranked_row *out) {
    draw_own(&picture->scenes[path], canvas->memory, row, out);
    if (lays_over_record(picture, path)) {
        tw_ranked_row record;
        draw_own(&picture->scenes[TW_RECORD], canvas->memory, row, &record);
        merge(out, &record, 0);
    }
    const tw_link_line *below = line_below(picture, canvas, path, place);
    if (below != NULL) {
        merge(out, &below->rows[path], tw_link_skew(&picture->cascade, &below->header));
    }
}

/* Luma moves by single pixels and chroma by pairs. Black fills the gap. */
static void shift_right(uint8_t *row, int32_t pixels) {
    enum { MARGIN = 32 /* the most that ACTIVE_HDEL can ask for */ };
    uint8_t before[2 * (MARGIN + VD_STORE_WIDTH + MARGIN)];
    vd_picture_fill(before, sizeof before / 2, TW_BLACK);
    memcpy(before + 2 * (size_t)MARGIN, row, VD_STORE_STRIDE);
    const uint8_t *luma = before + 2 * (ptrdiff_t)(MARGIN - pixels);
    const uint8_t *chroma = before + 2 * (ptrdiff_t)(MARGIN - (pixels & ~1));
    for (size_t x = 0; x < VD_STORE_WIDTH; x++) {
        row[2 * x] = chroma[2 * x];
        row[2 * x + 1] = luma[2 * x + 1];
    }
}

/* The row of the scene that a view shows on a line; -1 where its shift leaves a gap. */
static int32_t shifted_row(const tw_picture *picture, const tw_view *view, const tw_place *place) {
    const int32_t row = place->row - view->shift_rows;
    const bool past_end = row >= picture->scenes[view->path].rows && view->shift_rows < 0;
    return place->row < 0 || row < 0 || past_end ? -1 : row;
}

static void draw_row(const tw_picture *picture, const tw_canvas *canvas, const tw_view *view,
                     const tw_place *place, uint8_t *pixels) {
    const tw_path_id path = view->path;
    const int32_t row = shifted_row(picture, view, place);
    if (row < 0) {
        vd_picture_fill(pixels, VD_STORE_WIDTH, TW_BLACK);
        return;
    }
    if (lays_over_record(picture, path) || line_below(picture, canvas, path, place) != NULL) {
        tw_ranked_row mixed;
        draw_windows(picture, canvas, path, place, row, &mixed);
        memcpy(pixels, mixed.pixels, sizeof mixed.pixels);
    } else {
        tw_zoom_row(&picture->scenes[path], canvas->memory, row, pixels);
    }
    tw_overlay_paint_2d_boxes(&canvas->memory->overlay, path, row, pixels);
    if (view->with_osd) {
        tw_overlay_paint_osd(&canvas->memory->overlay, path, row, pixels);
    }
    if (view->shift_pixels != 0) {
        shift_right(pixels, view->shift_pixels);
    }
}

bool tw_draw_line(const tw_picture *picture, const tw_canvas *canvas, const tw_view *view,
                  const tw_place *place, uint8_t *pixels) {
    if (place->row >= 0) {
        draw_row(picture, canvas, view, place, pixels);
    }
    /* The ID lines can be put as low as the top of the picture. */
    const bool has_id =
        view->path == TW_RECORD &&
        tw_write_id_line(&picture->id_layout, &picture->header.ids.ids,
                         picture->scenes[TW_RECORD].second, place->in_field, pixels);
    return has_id || place->row >= 0;
}

/* The 2D boxes go up a cascade above every window. They are found on a row of zeros, as they may
 * have the very colour of the picture. */
static void add_ranked_boxes(const tw_memory *memory, tw_path_id path, int32_t row,
                             tw_ranked_row *out) {
    if (!tw_overlay_paint_2d_boxes(&memory->overlay, path, row, out->pixels)) {
        return;
    }
    static const uint8_t untouched[PAIR_BYTES] = {0};
    uint8_t alone[VD_STORE_STRIDE] = {0};
    tw_overlay_paint_2d_boxes(&memory->overlay, path, row, alone);
    for (size_t pair = 0; pair < PAIRS; pair++) {
        if (memcmp(alone + PAIR_BYTES * pair, untouched, PAIR_BYTES) != 0) {
            out->ranks[pair] = TW_RANK_BOX;
        }
    }
}

void tw_draw_link_line(const tw_picture *picture, const tw_canvas *canvas, const tw_place *place,
                       tw_link_line *line) {
    line->header = picture->header;
    line->header.line[0] = (uint8_t)(place->number >> 8);
    line->header.line[1] = (uint8_t)place->number;
    const int32_t row = shifted_row(picture, &picture->settings.views[0], place);
    for (tw_path_id path = TW_DISPLAY; path < TW_PATHS; path++) {
        tw_ranked_row *out = &line->rows[path];
        if (row < 0) {
            vd_picture_fill(out->pixels, VD_STORE_WIDTH, TW_BLACK);
            memset(out->ranks, TW_RANK_NONE, sizeof out->ranks);
        } else {
            draw_windows(picture, canvas, path, place, row, out);
            add_ranked_boxes(canvas->memory, path, row, out);
        }
    }
}
