/* SECAM's frequency-modulated colour. There are no identification lines in vertical blanking. */
#ifndef VD_SECAM_MODULATOR_H
#define VD_SECAM_MODULATOR_H

#include <stddef.h>

#include "sim/signal/blanking.h"

/* Gives the line's luma with its carrier added, on a grid of two points to a pixel. */
void vd_modulate_secam(const vd_framing *framing, const vd_line_plan *plan, const vd_baseband *line,
                       size_t points, int16_t *out);

#endif
