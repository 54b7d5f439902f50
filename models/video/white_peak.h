/* White-peak control: a gain trim for cameras whose sync is too small for their picture. */
#ifndef VD_WHITE_PEAK_H
#define VD_WHITE_PEAK_H

#include "models/video/tracker.h"

typedef struct {
    int32_t cut_q12; /* the share of the gain that is taken away */
    vd_average line_peak;
    int32_t field_peak;
} vd_white_peak;

/* The highest luma on one line, in the decoder's units. */
void vd_white_peak_add_line(vd_white_peak *control, int32_t peak);

/* The gain changes only here, so never within a picture. */
/* `percent` is the highest level to allow, of white; 0 for the usual. */
void vd_white_peak_end_field(vd_white_peak *control, int32_t percent);

#endif
