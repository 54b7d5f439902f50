/* Turns a line's plan and a row of pixels into composite video on the line's grid. */
#ifndef VD_MODULATOR_H
#define VD_MODULATOR_H

#include "sim/signal/blanking.h"
#include "sim/signal/image.h"

/* In SD, chroma is at half strength this far from the subcarrier. It scales with the pixel rate. */
enum { VD_SD_CHROMA_CUTOFF_HZ = 2000000 };

typedef struct {
    const vd_generator_kernels *kernels;
    vd_framing framing;
    int32_t oversampling;      /* grid points to a pixel: 1 or 2 */
    int64_t rate_hz;           /* of the final samples, which may be too low for all of the luma */
    uint64_t carrier_step_q64; /* turns from one grid point to the next */
} vd_modulator_setup;

typedef struct vd_modulator vd_modulator;

/* NULL if out of memory. Release it with free(). */
vd_modulator *vd_modulator_create(const vd_modulator_setup *setup);

/* `row` is NULL for black. `carrier_angle` is the subcarrier's at the first grid point. */
void vd_modulate_line(vd_modulator *modulator, const vd_line_plan *plan, const int16_t *const *row,
                      uint32_t carrier_angle, int16_t *out);

#endif
