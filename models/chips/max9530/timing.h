/* The frame synchroniser's output timing, and the HREF and FREF that share it between chips.
 *
 * It counts ticks of the 108 MHz clock, in which a byte of any port lasts a whole number. A line
 * begins with its EAV, and a frame with the line on which F falls. */
#ifndef MAX_TIMING_H
#define MAX_TIMING_H

#include "models/video/standard.h"

enum { MAX_SCREEN_WIDTH = 720, MAX_TICKS_PER_PIXEL = 8 };

typedef struct {
    vd_clock ticks;
    int64_t origin; /* a tick on which a frame begins */
    vd_raster_id raster;
    int32_t dropped_lines; /* from the first field's blanking */
} max_timing;

/* BT.656's H and F. */
typedef enum { MAX_REF_H, MAX_REF_F } max_reference;

int64_t max_line_ticks(vd_raster_id raster);
int32_t max_frame_lines(const max_timing *timing);

/* The first tick at or after a time on which a pixel begins. */
int64_t max_pixel_tick(vd_clock ticks, int64_t time_ps);

/* How far a tick is into its frame. */
int64_t max_timing_elapsed(const max_timing *timing, int64_t tick);

bool max_reference_is_high(const max_timing *timing, max_reference reference, int64_t tick);

/* The first tick from this one on at which the reference changes. */
int64_t max_reference_change(const max_timing *timing, max_reference reference, int64_t tick);

/* How far a tick lies after the nearest start of a line (H) or of a frame (F). */
int64_t max_timing_error(const max_timing *timing, max_reference reference, int64_t tick);

#endif
