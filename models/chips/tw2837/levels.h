/* The fixed colours and output ranges that several stages share. */
#ifndef TW_LEVELS_H
#define TW_LEVELS_H

#include "models/video/code_range.h"
#include "models/video/picture.h"

#define TW_BLACK ((vd_colour){16, 128, 128})
#define TW_BLUE ((vd_colour){41, 240, 110})

vd_code_range tw_limited_range(bool limited);

/* For pixels that are within VD_BT656_RANGE already. */
void tw_narrow_pixels(uint8_t *pixels, int32_t width, vd_code_range range);

#endif
