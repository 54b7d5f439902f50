/* Keeping a row of Cb Y Cr Y within a range of codes. */
#ifndef VD_CODE_RANGE_H
#define VD_CODE_RANGE_H

#include <stdint.h>

/* The lowest and the highest code of each. */
typedef struct {
    uint8_t luma[2];
    uint8_t chroma[2];
} vd_code_range;

#define VD_BT601_RANGE ((vd_code_range){{16, 235}, {16, 240}})
#define VD_BT656_RANGE ((vd_code_range){{1, 254}, {1, 254}}) /* all but the timing codes */

void vd_limit_pixels(uint8_t *pixels, int32_t width, vd_code_range range);

#endif
