/* The test pattern generator: a row of pixels, and a timing of its own. */
#ifndef MAX_PATTERN_H
#define MAX_PATTERN_H

#include "models/chips/max9530/timing.h"
#include "models/video/line.h"

/* `choice` is CBAR. */
void max_pattern_paint(uint8_t pixels[2 * MAX_SCREEN_WIDTH], uint8_t choice);

/* Fills in all but the pixels of the first line that starts at or after `time_ps`. */
void max_pattern_line(vd_line *line, vd_clock ticks, vd_raster_id raster, int64_t time_ps);

#endif
