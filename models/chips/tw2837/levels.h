/* The fixed colours and output ranges that several stages share. */
#ifndef TW_LEVELS_H
#define TW_LEVELS_H

#include "models/video/picture.h"

#define TW_BLACK ((vd_colour){16, 128, 128})
#define TW_BLUE ((vd_colour){41, 240, 110})

/* The lowest and highest code of each. */
typedef struct {
    uint8_t luma[2];
    uint8_t chroma[2];
} tw_range;

/* 16 to 235, with BT.601's 240 for chroma; or else 1 to 254. */
tw_range tw_limited_range(bool limited);

/* The pixels are within 1 to 254 already. */
void tw_limit_pixels(uint8_t *pixels, int32_t width, tw_range range);

/* Keeps bytes within 1 to 254. */
static inline void tw_limit_row(uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const uint8_t raised = bytes[i] > 0 ? bytes[i] : 1;
        bytes[i] = raised < UINT8_MAX ? raised : UINT8_MAX - 1;
    }
}

#endif
