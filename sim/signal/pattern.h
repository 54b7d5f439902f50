/* Test patterns. */
#ifndef VD_PATTERN_H
#define VD_PATTERN_H

#include "sim/signal/image.h"

typedef enum {
    VD_PATTERN_BARS,
    VD_PATTERN_RAMP,
    VD_PATTERN_MULTIBURST,
    VD_PATTERN_ZONE,
    VD_PATTERN_MOVING,
    VD_PATTERN_BLACK,
    VD_PATTERN_COUNT
} vd_pattern;

extern const char *const vd_pattern_names[VD_PATTERN_COUNT];

/* How many rows a pattern needs, in a picture of `height`: each stands for a band of equal rows. */
int32_t vd_pattern_rows(vd_pattern pattern, int32_t height);

/* The image has those rows, and the ones above `y` are drawn. The rest is black, or holds another
 * frame of the same pattern. */
void vd_pattern_draw_row(vd_pattern pattern, int64_t frame, const vd_image *image, int32_t y);

#endif
