#include "models/chips/tw2837/mixer/paint.h"

#include <string.h>

#include "models/chips/tw2837/mixer/median.h"
#include "models/core/fixed.h"

enum { BOUNDARY_PIXELS = 2 };

void tw_blend(uint8_t *out, const uint8_t *a, const uint8_t *b, int32_t eighths, int32_t pixels) {
    for (size_t i = 0; i < 2 * (size_t)pixels; i++) {
        out[i] = (uint8_t)((a[i] * (8 - eighths) + b[i] * eighths + 4) >> 3);
    }
}

void tw_outline(uint8_t *out, const tw_area *area, int32_t y, vd_colour colour) {
    if (y == 0 || y == area->height - 1) {
        vd_picture_fill(out, area->width, colour);
    } else {
        vd_picture_fill(out, BOUNDARY_PIXELS, colour);
        vd_picture_fill(out + 2 * (size_t)(area->width - BOUNDARY_PIXELS), BOUNDARY_PIXELS, colour);
    }
}

static void copy_mirrored(uint8_t *out, const uint8_t *in, int32_t pixels) {
    const size_t bytes = 2 * (size_t)pixels;
    for (size_t i = 0; i < bytes; i += 4) {
        const uint8_t *pair = in + bytes - 4 - i;
        memcpy(out + i, (const uint8_t[]){pair[0], pair[3], pair[2], pair[1]}, 4);
    }
}

static vd_field_view picture_of(const tw_layer *layer, const tw_memory *memory) {
    if (layer->kind == TW_LAYER_CAMERA) {
        return vd_frame_store_view(&memory->windows[layer->window].store, TW_HOLD_SHOWN,
                                   layer->reads_second);
    }
    const tw_area *area = &layer->area;
    return (vd_field_view){.label = {.width = area->width, .rows = area->height},
                           .pixels = memory->album.pixels[layer->saved_field] +
                                     (size_t)area->top * VD_STORE_STRIDE + 2 * (size_t)area->left};
}

/* The row of the picture that the window shows on its row `y`. */
static int32_t source_row(const tw_scene *scene, const tw_layer *layer, const tw_memory *memory,
                          int32_t y) {
    const int32_t row = layer->v_mirror ? layer->area.height - 1 - y : y;
    if (layer->split_field) {
        return 2 * row + (scene->second != layer->v_mirror);
    }
    /* Turned over, a frame's second field would lie above its first; a row's shift mends that. */
    const bool woven =
        scene->second && scene->first_row == 0 &&
        vd_frame_store_holds_frame(&memory->windows[layer->window].store, TW_HOLD_SHOWN);
    return layer->v_mirror && woven && row > 0 ? row - 1 : row;
}

/* Where a window is larger than its picture, what lies beneath shows through. */
static void paint_picture(const tw_scene *scene, const tw_layer *layer, const tw_memory *memory,
                          int32_t y, uint8_t *out) {
    const vd_field_view picture = picture_of(layer, memory);
    const int32_t row = source_row(scene, layer, memory, y);
    if (row >= picture.label.rows) {
        return;
    }
    const int32_t width = (int32_t)vd_min(picture.label.width, layer->area.width);
    const uint8_t *pixels = vd_field_read_row(&picture, row);
    uint8_t filtered[VD_STORE_STRIDE];
    if (layer->denoise) {
        tw_median_row(&scene->median, &picture, row, filtered);
        pixels = filtered;
    } else if (layer->enhance_quarters > 0) {
        const int64_t above = vd_clamp(row + (layer->v_mirror ? 1 : -1), 0, picture.label.rows - 1);
        tw_blend(filtered, pixels, picture.pixels + above * VD_STORE_STRIDE,
                 2 * layer->enhance_quarters, width);
        pixels = filtered;
    }
    if (layer->h_mirror) {
        copy_mirrored(out + 2 * (size_t)(layer->area.width - width), pixels, width);
    } else {
        memcpy(out, pixels, 2 * (size_t)width);
    }
}

static void paint_layer(const tw_scene *scene, const tw_layer *layer, const tw_memory *memory,
                        int32_t screen_row, uint8_t *screen) {
    const tw_area *area = &layer->area;
    for (int32_t fold = 0; fold < layer->folds; fold++) {
        const int32_t y = (screen_row - area->top) * layer->folds + fold;
        if (y < 0 || y >= area->height) {
            return;
        }
        const int32_t left = area->left + fold * area->width;
        uint8_t *out = screen + 2 * (size_t)left;
        if (layer->kind == TW_LAYER_COLOUR) {
            vd_picture_fill(out, area->width, layer->colour);
        } else {
            paint_picture(scene, layer, memory, y, out);
        }
        if (layer->bound) {
            tw_outline(out, area, y, layer->boundary);
        }
        if (layer->marked) {
            tw_write_boundary_id(layer->auto_id, scene->second, y, out);
        }
    }
}

static vd_colour gap_colour(const tw_scene *scene) {
    switch (scene->gap_mode) {
    case TW_GAPS_PLAIN:
        return scene->background;
    case TW_GAPS_DARK:
        return (vd_colour){0, 128, 128};
    default:
        return (vd_colour){0, 0, 0};
    }
}

void tw_paint_row(const tw_scene *scene, const tw_memory *memory, int32_t row, uint8_t *out) {
    vd_picture_fill(out, VD_STORE_WIDTH, gap_colour(scene));
    if (row < 0 || row >= scene->rows) {
        return;
    }
    for (int32_t i = 0; i < scene->layer_count; i++) {
        paint_layer(scene, &scene->layers[i], memory, scene->first_row + row, out);
    }
}

static tw_span window_span(const tw_layer *layer, int32_t screen_row) {
    const tw_area *area = &layer->area;
    const int32_t y = (screen_row - area->top) * layer->folds;
    return y >= 0 && y < area->height
               ? (tw_span){area->left, area->left + layer->folds * area->width}
               : (tw_span){0, 0};
}

void tw_rank_row(const tw_scene *scene, int32_t row, uint8_t *ranks) {
    memset(ranks, TW_RANK_NONE, VD_STORE_WIDTH / 2);
    for (int32_t i = 0; row >= 0 && row < scene->rows && i < scene->layer_count; i++) {
        const tw_span span = window_span(&scene->layers[i], scene->first_row + row);
        memset(ranks + span.left / 2, (int)scene->layers[i].rank,
               (size_t)(span.right - span.left) / 2);
    }
}

tw_span tw_layer_span(const tw_layer *layer, const tw_memory *memory, int32_t screen_row) {
    tw_layer filled = *layer;
    if (layer->kind == TW_LAYER_CAMERA) {
        const vd_field_label picture = picture_of(layer, memory).label;
        tw_area *area = &filled.area;
        area->width = (int32_t)vd_min(area->width, picture.width);
        area->height = (int32_t)vd_min(area->height, picture.rows >> layer->split_field);
        area->left += layer->h_mirror ? layer->area.width - area->width : 0;
        area->top += layer->v_mirror ? (layer->area.height - area->height) / layer->folds : 0;
    }
    return window_span(&filled, screen_row);
}
