/* Doubles the width of a finished line. The decoder's filters are too short to separate a
 * subcarrier from a line that is sampled far above its bandwidth, so very wide formats come this
 * way. */
#ifndef VD_DOUBLER_H
#define VD_DOUBLER_H

#include "models/video/line.h"
#include "models/video/picture.h"

/* The line is at most half of VD_MAX_WIDTH wide. Only the limits of `controls` count. */
void vd_double_line(vd_line *line, const vd_dsp *dsp, const vd_picture_controls *controls);

#endif
