/* One row of one overlay layer. Shapes drawn on it hide each other; then it is laid on the picture.
 */
#ifndef TW_OVERLAY_SHEET_H
#define TW_OVERLAY_SHEET_H

#include "models/chips/tw2837/mixer/settings.h"

enum { TW_SHEET_WIDTH = 720, TW_OPAQUE = 4, TW_LINE_WIDTH = 2 };

typedef struct {
    vd_colour colour;
    uint8_t quarters; /* its share in the mix; 0 draws nothing */
} tw_ink;

typedef struct {
    int32_t row;
    bool is_used; /* else `inks` is not initialised */
    tw_ink inks[TW_SHEET_WIDTH];
} tw_sheet;

void tw_sheet_start(tw_sheet *sheet, int32_t row);

/* The sheet's inks, to draw on directly. */
tw_ink *tw_sheet_inks(tw_sheet *sheet);

/* Both draw what the area has on the sheet's row. An outline lies inside its area. */
void tw_sheet_fill(tw_sheet *sheet, tw_area area, tw_ink ink);
void tw_sheet_outline(tw_sheet *sheet, tw_area area, tw_ink ink);

/* Lays the sheet on a row of Cb Y Cr Y, and empties it. False if it was empty. */
bool tw_sheet_lay(tw_sheet *sheet, uint8_t *pixels);

#endif
