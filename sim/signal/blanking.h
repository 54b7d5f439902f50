/* Draws a line's outline: its sync pulses, its burst envelope and its picture gate. */
#ifndef VD_BLANKING_H
#define VD_BLANKING_H

#include <stdalign.h>

#include "sim/signal/line_plan.h"

/* A line is drawn on a grid of one or two points to a pixel. The grid starts VD_LEAD_PIXELS before
 * the sync edge, in the front porch, so that lines join where the signal is flat. */
enum { VD_LEAD_PIXELS = 8, VD_MAX_LINE_PIXELS = 4096, VD_MAX_GRID = 2 * VD_MAX_LINE_PIXELS };

/* Each array holds what is sent at that point, with 32768 as 1 V. */
typedef struct {
    alignas(64) int16_t y[VD_MAX_GRID];
    int16_t u[VD_MAX_GRID];
    int16_t v[VD_MAX_GRID];
} vd_baseband;

/* `black` is the line with a black picture. `gain` is what a full unit of luma, Cb or Cr adds. */
void vd_draw_outline(const vd_framing *framing, int32_t oversampling,
                     const vd_line_outline *outline, vd_baseband *black, vd_baseband *gain);

#endif
