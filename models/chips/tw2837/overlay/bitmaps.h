/* The overlay's share of the SDRAM: six display pages, the record bitmap and the scratch buffer.
 *
 * An output field shows the bitmaps as they were when it began, however late it is painted. So the
 * first write to a row that is on show sets the old row aside. */
#ifndef TW_OVERLAY_BITMAPS_H
#define TW_OVERLAY_BITMAPS_H

#include "models/chips/tw2837/overlay/sheet.h"

enum {
    TW_BITMAP_ROWS = 288,
    TW_BITMAP_LINES = 2 * TW_BITMAP_ROWS, /* the fields woven, odd field first */
    TW_RECORD_BYTES = TW_SHEET_WIDTH / 2,
    TW_SCRATCH_BYTES = 1024,
    TW_SCRATCH_LINES = 432,
    TW_DISPLAY_PAGES = 6,
};

/* The numbers between 0 and these are the display pages. */
typedef enum { TW_RECORD_BITMAP = TW_DISPLAY_PAGES, TW_SCRATCH, TW_NO_SURFACE } tw_surface;

typedef struct {
    tw_surface surface;
    bool even_field;
} tw_bitmap_field;

typedef struct {
    tw_bitmap_field field;
    bool is_kept[TW_BITMAP_ROWS];
    uint8_t kept[TW_BITMAP_ROWS][TW_SHEET_WIDTH];
} tw_shown_bitmap;

typedef struct {
    tw_shown_bitmap shown[TW_PATHS];
    uint8_t pages[TW_DISPLAY_PAGES][TW_BITMAP_LINES][TW_SHEET_WIDTH];
    uint8_t record[TW_BITMAP_LINES][TW_RECORD_BYTES];
    uint8_t scratch[TW_SCRATCH_LINES][TW_SCRATCH_BYTES];
} tw_bitmaps;

/* A byte of a surface. */
typedef struct {
    tw_surface surface;
    int32_t x;
    int32_t line;
} tw_spot;

/* The path's bitmap. The record path has one page. */
tw_surface tw_surface_of(tw_path_id path, uint8_t page);

/* Both work along one line, and leave out what lies off a surface. */
void tw_bitmaps_write(tw_bitmaps *bitmaps, tw_spot to, const uint8_t *bytes, int32_t count);
void tw_bitmaps_copy(tw_bitmaps *bitmaps, tw_spot to, tw_spot from, int32_t count);

/* Call as an output field begins. */
void tw_bitmaps_show(tw_bitmaps *bitmaps, tw_path_id path, tw_bitmap_field field);

/* NULL if the bitmap is off, or has no such row. */
const uint8_t *tw_bitmaps_shown_row(const tw_bitmaps *bitmaps, tw_path_id path, int32_t row);

#endif
