/* Noise that is white across the video band, keyed on the seed and the sample's index. */
#ifndef VD_NOISE_H
#define VD_NOISE_H

#include "sim/signal/sinc.h"
#include "sim/signal/source.h"
#include "sim/signal/stage.h"

typedef struct {
    const vd_generator_kernels *kernels;
    uint64_t key;
    int64_t rms_q8; /* of what vd_noise_make gives */
    size_t tap_count;
    int16_t taps[VD_MAX_SINC_TAPS];
} vd_noise;

void vd_noise_design(vd_noise *noise, const vdsim_source *source, int64_t rate_hz);

/* At most VD_STAGE_BLOCK samples. */
void vd_noise_make(const vd_noise *noise, int64_t first_index, int16_t *out, size_t count);

#endif
