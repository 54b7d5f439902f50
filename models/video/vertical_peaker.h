/* Vertical sharpness on finished lines. It has one line of memory, so the detail that it boosts is
 * half of each luma sample's difference from the one above it in the field. */
#ifndef VD_VERTICAL_PEAKER_H
#define VD_VERTICAL_PEAKER_H

#include "models/video/line.h"

/* Starts zeroed. */
typedef struct {
    int32_t width; /* of `above`; 0 if there is no such line */
    uint8_t above[VD_MAX_WIDTH];
} vd_vertical_peaker;

/* Call for every line. `boost_q2` is the gain on top of 1, and `limits` the range of luma. */
void vd_vertical_peaker_run(vd_vertical_peaker *peaker, vd_line *line, int32_t boost_q2,
                            const uint8_t limits[2]);

#endif
