/* SECAM colour: telling its two kinds of line apart, and turning frequency into U and V.
 * Frequencies are taken against the line rate, to which the standard ties them. */
#ifndef VD_SECAM_H
#define VD_SECAM_H

#include "models/video/separator.h"

/* Each line opens with its rest frequency, 78 kHz above or below the middle. */
typedef struct {
    vd_average lean_q14; /* the mean sine of the carrier's turn, were `carries_v` right */
    bool carries_v;
    bool locked;
} vd_secam_lock;

typedef struct {
    bool carries_v;
    vd_row values;
} vd_secam_line;

/* Stays in step with the separator's lines. */
typedef struct {
    vd_secam_line lines[VD_COMB_LINES];
    vd_row scratch[4];
} vd_secam;

/* Call on each line, with `has_burst` set on those of the picture. The view's grid starts at
 * the sync edge. */
void vd_secam_identify(vd_secam_lock *lock, const vd_burst_view *view);

/* Call after each push to the separator, with the same grid. `pixel_ps_q16` is nominal. */
void vd_secam_push(vd_secam *secam, const vd_separator *separator, const vd_front_end *front,
                   const vd_dsp *dsp, const vd_grid *picture, int64_t pixel_ps_q16, bool carries_v);

/* Replaces the chroma that the separator gave. The missing component comes from the neighbours. */
void vd_secam_run(vd_secam *secam, const vd_separator *separator, const vd_dsp *dsp,
                  vd_components *out);

#endif
