/* SECAM's frequency-modulated colour. There are no identification lines in vertical blanking. */
#ifndef VD_SECAM_MODULATOR_H
#define VD_SECAM_MODULATOR_H

#include "sim/signal/blanking.h"

enum { VD_SECAM_POINTS = 2 * 864 }; /* in a line: two to a pixel */

typedef struct {
    int16_t values[VD_SECAM_POINTS];
    int16_t wave[VD_SECAM_POINTS];
    int32_t end; /* the point where it stops; 0 until it is first drawn */
} vd_secam_line;

/* The last carrier of each kind, as test patterns repeat their rows. Starts zeroed. */
typedef struct {
    vd_secam_line last[2][2]; /* by whether it carries V, and whether it starts reversed */
} vd_secam_modulator;

/* Gives the line's luma with its carrier added. */
void vd_modulate_secam(vd_secam_modulator *modulator, const vd_framing *framing,
                       const vd_line_plan *plan, const vd_baseband *line, int16_t *out);

#endif
