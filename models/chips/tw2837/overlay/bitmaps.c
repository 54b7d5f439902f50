#include "models/chips/tw2837/overlay/bitmaps.h"

#include <string.h>

#include "models/core/fixed.h"

/* The bytes from a spot to the end of its line. */
typedef struct {
    size_t offset; /* in tw_bitmaps */
    int32_t count; /* 0 if the spot is off its surface */
} span;

static span span_from(tw_spot spot) {
    size_t start = offsetof(tw_bitmaps, scratch);
    int32_t width = TW_SCRATCH_BYTES;
    int32_t lines = TW_BITMAP_LINES;
    if (spot.surface < TW_RECORD_BITMAP) {
        start =
            offsetof(tw_bitmaps, pages) + (size_t)spot.surface * TW_BITMAP_LINES * TW_SHEET_WIDTH;
        width = TW_SHEET_WIDTH;
    } else if (spot.surface == TW_RECORD_BITMAP) {
        start = offsetof(tw_bitmaps, record);
        width = TW_RECORD_BYTES;
    } else {
        lines = spot.surface == TW_SCRATCH ? TW_SCRATCH_LINES : 0;
    }
    if (spot.line >= lines || spot.x >= width) {
        return (span){0, 0};
    }
    return (span){start + (size_t)spot.line * (size_t)width + (size_t)spot.x, width - spot.x};
}

static const uint8_t *bytes_at(const tw_bitmaps *bitmaps, span at) {
    return (const uint8_t *)bitmaps + at.offset;
}

tw_surface tw_surface_of(tw_path_id path, uint8_t page) {
    if (path == TW_RECORD) {
        return TW_RECORD_BITMAP;
    }
    return page < TW_DISPLAY_PAGES ? (tw_surface)page : TW_NO_SURFACE;
}

static void keep_if_shown(tw_bitmaps *bitmaps, tw_surface surface, int32_t line) {
    tw_shown_bitmap *shown = &bitmaps->shown[surface == TW_RECORD_BITMAP ? TW_RECORD : TW_DISPLAY];
    if (surface == shown->field.surface && line % 2 == shown->field.even_field &&
        !shown->is_kept[line / 2]) {
        const span whole = span_from((tw_spot){surface, 0, line});
        memcpy(shown->kept[line / 2], bytes_at(bitmaps, whole), (size_t)whole.count);
        shown->is_kept[line / 2] = true;
    }
}

void tw_bitmaps_write(tw_bitmaps *bitmaps, tw_spot to, const uint8_t *bytes, int32_t count) {
    const span room = span_from(to);
    if (room.count > 0 && count > 0) {
        keep_if_shown(bitmaps, to.surface, to.line);
        memmove((uint8_t *)bitmaps + room.offset, bytes, (size_t)vd_min(count, room.count));
    }
}

void tw_bitmaps_copy(tw_bitmaps *bitmaps, tw_spot to, tw_spot from, int32_t count) {
    const span source = span_from(from);
    tw_bitmaps_write(bitmaps, to, bytes_at(bitmaps, source), (int32_t)vd_min(count, source.count));
}

void tw_bitmaps_show(tw_bitmaps *bitmaps, tw_path_id path, tw_bitmap_field field) {
    tw_shown_bitmap *shown = &bitmaps->shown[path];
    shown->field = field;
    memset(shown->is_kept, 0, sizeof shown->is_kept);
}

const uint8_t *tw_bitmaps_shown_row(const tw_bitmaps *bitmaps, tw_path_id path, int32_t row) {
    const tw_shown_bitmap *shown = &bitmaps->shown[path];
    const span whole =
        span_from((tw_spot){shown->field.surface, 0, 2 * row + shown->field.even_field});
    if (whole.count == 0) {
        return NULL;
    }
    return shown->is_kept[row] ? shown->kept[row] : bytes_at(bitmaps, whole);
}
