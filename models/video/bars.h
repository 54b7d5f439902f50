/* BT.601's eight colour bars, from white to black. */
#ifndef VD_BARS_H
#define VD_BARS_H

#include "models/video/picture.h"

enum { VD_BARS = 8, VD_BLUE_BAR = 6, VD_BLACK_BAR = 7 };

/* White is at 100 % in both. */
extern const vd_colour vd_bars_75[VD_BARS];
extern const vd_colour vd_bars_100[VD_BARS];

/* Each bar must have an even width. */
void vd_paint_bars(uint8_t *pixels, int32_t width, const vd_colour bars[VD_BARS]);

#endif
