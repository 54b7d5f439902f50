/* Clamp and AGC: where blanking is and how deep sync is, in Q8 of the source's sample values. */
#ifndef VD_LEVELS_H
#define VD_LEVELS_H

#include <stdbool.h>

#include "models/video/standard.h"
#include "models/video/tracker.h"

/* Black to white after the AGC: 219 codes of VD_UNITS_PER_CODE. */
enum { VD_WHITE_UNITS = 7008, VD_MAX_GAIN_Q12 = 127 * 4096 };

/* The standard burst's peak amplitude. */
static inline int32_t vd_burst_units(const vd_standard *standard) {
    return (int32_t)((int64_t)VD_WHITE_UNITS * standard->burst_uv / 2 / standard->white_uv);
}

typedef struct {
    vd_tracker blank;
    vd_average depth;
    vd_average noise;       /* the mean change of the measured depth from line to line */
    vd_average clamp_error; /* the mean distance of the porch from `blank` */
    int64_t last_depth_q8;
    int32_t odd_run;
    int32_t clamp_lines; /* the clamp's memory; 0 for the usual */
} vd_levels;

void vd_levels_start(vd_levels *levels, int64_t depth_q8);

/* False if the reading was set aside: copy protection puts pulses on the porch of a few lines. */
bool vd_levels_update(vd_levels *levels, int64_t porch_q8, int64_t tip_q8);

/* Never zero. */
int64_t vd_levels_depth_q8(const vd_levels *levels);

/* As shares of the depth. */
int64_t vd_levels_share_q16(const vd_levels *levels, int64_t level_q8);
int64_t vd_levels_noise_q16(const vd_levels *levels);

/* From sample values to the decoder's units. */
int32_t vd_levels_gain_q12(const vd_levels *levels, const vd_standard *standard);

bool vd_levels_clamp_settled(const vd_levels *levels);
bool vd_levels_gain_settled(const vd_levels *levels);

#endif
