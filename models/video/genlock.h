/* The horizontal loop: a flywheel that runs free at the nominal line rate, jumps to a train of
 * sync pulses when it finds one, and then follows it. */
#ifndef VD_GENLOCK_H
#define VD_GENLOCK_H

#include "models/video/levels.h"
#include "models/video/sync_separator.h"

typedef struct {
    vd_tracker fit;
    int64_t first_ps;
    int64_t last_ps;
    int32_t count;
} vd_pulse_train;

typedef struct {
    vd_tracker flywheel; /* the current line's sync edge in ps, and the line period */
    vd_levels levels;
    vd_average width_ps;
    vd_average jitter_ps;         /* the mean distance of the edges from the flywheel */
    vd_pulse_train candidates[2]; /* a strict one and a loose one */
    int64_t correction_ps;        /* of the last line's sampling against the flywheel */
    int64_t residual_ps;          /* of the last edge from the flywheel */
    uint32_t lines;
    int32_t confidence;
    bool tracking;
    bool locked;
} vd_genlock;

typedef struct {
    int64_t start_ps; /* the sync edge to sample this line from */
    bool has_edge;
    bool jumped;         /* the next line belongs to a new pulse train */
    bool stepped;        /* the edge came far from where the last line's put it */
    bool has_tip;        /* a whole line sync was measured */
    int64_t tip_tilt_q8; /* its early level less its late one, or else the first broad pulse's */
    bool broad[2];       /* each half of the line is a vertical sync pulse */
} vd_line_timing;

void vd_genlock_reset(vd_genlock *genlock, int64_t start_ps, int64_t line_ps);

/* The span of input that the current line needs. */
int64_t vd_genlock_window_start_ps(const vd_genlock *genlock);
int64_t vd_genlock_window_end_ps(const vd_genlock *genlock);

/* Measures the current line and moves on to the next. With `correct_time_base`, sampling follows
 * each line's own edge as far as that stands out from noise. */
vd_line_timing vd_genlock_step(vd_genlock *genlock, const vd_sync_view *view,
                               bool correct_time_base);

/* Moves on without looking, as when the input is switched off. */
vd_line_timing vd_genlock_coast(vd_genlock *genlock, int64_t line_ps);

/* The sync pulse that the loop expects, if its edge is at that time. */
vd_sync_pulse vd_genlock_pulse_at(const vd_genlock *genlock, int64_t edge_ps);

static inline int64_t vd_genlock_period_ps(const vd_genlock *genlock) {
    return genlock->flywheel.slope_q16 >> 16;
}

#endif
