/* When each of a camera's lines happens, among the samples and on the subcarrier. Everything
 * follows from the line's count, to 2^-64 of a sample or cycle a line, so nothing drifts. */
#ifndef VD_SCAN_H
#define VD_SCAN_H

#include "models/core/fixed.h"
#include "sim/signal/line_plan.h"

typedef struct {
    vd_framing framing;
    vd_clock rate;
    int32_t oversampling;       /* the fewest grid points to a pixel that these samples need */
    vd_int128 samples_q64;      /* in a line */
    vd_int128 cycles_q64;       /* of the subcarrier, in a line */
    vd_int128 lead_samples_q64; /* from the start of a line's grid to its sync edge */
    vd_int128 lead_cycles_q64;
    uint64_t step_q32;       /* grid points from one sample to the next */
    vd_int128 skipped_q64;   /* samples from the first line's sync edge to sample 0 */
    int64_t jitter_q32;      /* in lines */
    int64_t head_switch_q32; /* in lines */
    uint64_t jitter_key;
} vd_scan;

typedef struct {
    int64_t first_sample;   /* the first that falls on the line's grid */
    uint64_t position_q32;  /* where on the grid it falls */
    uint32_t carrier_angle; /* at the first grid point */
} vd_line_place;

vd_scan vd_scan_of(const vdsim_source *source);

vd_line_place vd_scan_place(const vd_scan *scan, int64_t line);

/* A line that starts at or before sample 0. */
int64_t vd_scan_first_line(const vd_scan *scan);

/* Rounded to the nearest. */
int64_t vd_scan_frames_to_samples(const vd_scan *scan, int64_t frames);

/* After how many samples a still picture's signal repeats; 0 if not within four frames. */
int64_t vd_scan_period(const vd_scan *scan);

#endif
