/* Finds out from the picture that a signal has no pedestal, for chips with no register to say so.
 *
 * Sync depth cannot tell, since a camera's level is rarely within the 5 % that parts 286 mV from
 * 300. But a picture on a pedestal never rests at blanking level, so one that does has none. */
#ifndef VD_BLACK_LEVEL_H
#define VD_BLACK_LEVEL_H

#include "models/video/front_end.h"

enum { VD_BLACK_COLUMNS = 20 };

typedef struct {
    uint8_t runs[VD_BLACK_COLUMNS]; /* how many looks in a row found the column at blanking */
    uint8_t rows_to_skip;
    bool at_blanking; /* it stays set, as later pictures may have no black in them */
} vd_black_level;

/* `picture` is the grid of the row's pixels. */
void vd_black_level_add_row(vd_black_level *black, const vd_front_end *front, const vd_dsp *dsp,
                            const vd_grid *picture, int32_t width);

#endif
