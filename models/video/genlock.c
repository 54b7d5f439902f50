#include "models/video/genlock.h"

#include "models/core/fixed.h"

enum {
    MEMORY = 256, /* lines */
    WIDTH_MEMORY = 32,
    TRAIN_LENGTH = 6, /* evenly spaced pulses before a jump; noise almost never makes so many */
    PULL_IN_PERMILLE = 35,
    /* A miss costs two hits, so a signal with sync on every second line cannot lock. */
    MISS_COST = 2,
    LOCK_CONFIDENCE = 48,
    MAX_CONFIDENCE = 128,
};

void vd_genlock_reset(vd_genlock *genlock, int64_t start_ps, int64_t line_ps) {
    *genlock = (vd_genlock){.flywheel = {.value = start_ps, .slope_q16 = line_ps * 65536}};
}

/* An edge may be an eighth of a line from the flywheel and still be taken. */
static int64_t reach_ps(const vd_genlock *genlock) {
    return vd_genlock_period_ps(genlock) * 9 / 64;
}

int64_t vd_genlock_window_start_ps(const vd_genlock *genlock) {
    return genlock->flywheel.value - vd_genlock_period_ps(genlock) * 5 / 16;
}

int64_t vd_genlock_window_end_ps(const vd_genlock *genlock) {
    return genlock->flywheel.value + vd_genlock_period_ps(genlock) * 5 / 4;
}

vd_sync_pulse vd_genlock_pulse_at(const vd_genlock *genlock, int64_t edge_ps) {
    return (vd_sync_pulse){edge_ps, vd_average_value(&genlock->width_ps),
                           vd_levels_depth_q8(&genlock->levels)};
}

static bool train_is_complete(vd_pulse_train *train, int64_t edge_ps, int64_t line_ps) {
    const int64_t interval_ps = edge_ps - train->last_ps;
    if (train->count > 0 && interval_ps < line_ps / 8) {
        return false; /* the same pulse, seen from both sides of the search's border */
    }
    if (train->count == 0 || vd_abs(interval_ps - line_ps) > line_ps * PULL_IN_PERMILLE / 1000) {
        *train = (vd_pulse_train){.first_ps = edge_ps};
    }
    train->last_ps = edge_ps;
    return ++train->count == TRAIN_LENGTH;
}

static void jump(vd_genlock *genlock, const vd_sync_pulse *pulse) {
    const int64_t period_ps = (pulse->edge_ps - genlock->candidate.first_ps) / (TRAIN_LENGTH - 1);
    /* The line in progress may grow, but shrink by no more than its blanking can give. */
    const bool too_early = pulse->edge_ps < genlock->flywheel.value - period_ps / 16;
    const bool locked = genlock->locked;
    const int32_t confidence = (int32_t)vd_max(genlock->confidence, TRAIN_LENGTH);
    /* The search is rough, so its period is only a first guess that the next edges replace. */
    vd_genlock_reset(genlock, pulse->edge_ps + (too_early ? period_ps : 0), period_ps);

    genlock->width_ps.value_q8 = pulse->width_ps * 256;
    genlock->tracking = true;
    genlock->locked = locked;
    genlock->confidence = confidence;
    vd_levels_start(&genlock->levels, pulse->depth_q8);
}

/* Twice the mean distance by which noise moves an edge, over a floor for rounding. From the
 * windows' lengths, that distance is 0.21 widths times the relative change in the depth. */
static int64_t edge_noise_ps(const vd_genlock *genlock) {
    const int64_t width_ps = vd_average_value(&genlock->width_ps);
    return width_ps / 2000 + (width_ps * vd_levels_noise_q16(&genlock->levels) >> 16) * 42 / 100;
}

/* How much of the last edge's distance from the flywheel is the camera's doing, and not noise. */
static int64_t time_base_error_ps(const vd_genlock *genlock) {
    const int64_t noise_ps = edge_noise_ps(genlock);
    const int64_t residual_ps = genlock->residual_ps;
    const int64_t spread_ps =
        vd_max(vd_average_value(&genlock->jitter_ps), vd_abs(residual_ps) / 4);
    if (spread_ps <= noise_ps) {
        return 0;
    }
    const int64_t ratio_q16 = noise_ps * 65536 / spread_ps;
    return residual_ps - (residual_ps * ratio_q16 * ratio_q16 >> 32);
}

static void follow_levels(vd_genlock *genlock, const vd_sync_view *view,
                          const vd_sync_reading *reading, vd_line_timing *timing) {
    const vd_sync_pulse pulse = vd_genlock_pulse_at(genlock, reading->edge_ps);
    const int64_t tip_q8 = vd_sync_level_q8(view, &pulse, 55, 85);
    timing->tip_tilt_q8 = reading->early_tip_q8 - tip_q8;
    const bool equalising = timing->tip_tilt_q8 < -pulse.depth_q8 / 2;
    timing->has_tip = !equalising && vd_levels_update(&genlock->levels, reading->porch_q8, tip_q8);
    /* The width hardly changes, so once known it is measured on every eighth line. */
    if (timing->has_tip && (genlock->width_ps.count < WIDTH_MEMORY || genlock->lines++ % 8 == 0)) {
        const int64_t nominal_ps = view->raster->sync_ps;
        const int64_t width_ps = vd_sync_width_ps(view, &pulse, tip_q8);
        vd_average_add(&genlock->width_ps, vd_clamp(width_ps, nominal_ps / 3, nominal_ps * 3 / 2),
                       WIDTH_MEMORY);
    }
}

static void follow_edge(vd_genlock *genlock, const vd_sync_view *view, int64_t edge_ps,
                        vd_line_timing *timing) {
    vd_tracker *flywheel = &genlock->flywheel;
    const int64_t step_ps = edge_ps - flywheel->value - genlock->residual_ps;
    timing->stepped = vd_abs(step_ps) > view->line_ps / 128 + 4 * edge_noise_ps(genlock);
    vd_tracker_correct(flywheel, edge_ps, MEMORY);
    const int64_t range_q16 = view->line_ps * 65536 / 1000 * PULL_IN_PERMILLE;
    flywheel->slope_q16 = vd_clamp(flywheel->slope_q16, view->line_ps * 65536 - range_q16,
                                   view->line_ps * 65536 + range_q16);
    genlock->residual_ps = edge_ps - flywheel->value;
    vd_average_add(&genlock->jitter_ps, vd_abs(genlock->residual_ps), 32);
    genlock->candidate.count = 0;
    genlock->confidence = (int32_t)vd_min(genlock->confidence + 1, MAX_CONFIDENCE);
    genlock->locked |= genlock->confidence >= LOCK_CONFIDENCE;
}

static void run_free(vd_genlock *genlock, int64_t line_ps) {
    const vd_pulse_train candidate = genlock->candidate;
    vd_genlock_reset(genlock, genlock->flywheel.value, line_ps);
    genlock->candidate = candidate;
}

/* A half line is a broad pulse if it stays near the sync tip. */
static void probe_halves(const vd_genlock *genlock, const vd_sync_view *view, int64_t edge_ps,
                         bool has_porch, vd_line_timing *timing) {
    const vd_sync_pulse pulse = vd_genlock_pulse_at(genlock, edge_ps);
    const int64_t period_ps = vd_genlock_period_ps(genlock);
    const int64_t slice_q8 = genlock->levels.blank.value - pulse.depth_q8 / 2;
    for (int64_t half = has_porch; half < 2; half++) {
        const int64_t from_ps = edge_ps + period_ps * (half * 50 + 16) / 100;
        timing->broad[half] = genlock->levels.blank.count > 0 &&
                              vd_front_end_mean_q8(view->front, view->dsp, from_ps,
                                                   from_ps + period_ps / 10) < slice_q8;
    }
    if (timing->broad[0]) {
        const int64_t step_ps = period_ps / 20;
        timing->tip_tilt_q8 =
            vd_front_end_mean_q8(view->front, view->dsp, edge_ps + step_ps, edge_ps + 3 * step_ps) -
            vd_front_end_mean_q8(view->front, view->dsp, edge_ps + 6 * step_ps,
                                 edge_ps + 8 * step_ps);
    }
}

static vd_sync_reading read_near_flywheel(const vd_genlock *genlock, const vd_sync_view *view,
                                          int64_t edge_ps) {
    const vd_sync_pulse expected = vd_genlock_pulse_at(genlock, edge_ps);
    vd_sync_reading reading = vd_sync_measure(view, &expected);
    reading.edge_found &= vd_abs(reading.edge_ps - genlock->flywheel.value) <= reach_ps(genlock);
    return reading;
}

vd_line_timing vd_genlock_step(vd_genlock *genlock, const vd_sync_view *view,
                               bool correct_time_base) {
    vd_line_timing timing = {0};
    vd_sync_reading reading = {0};
    if (genlock->tracking) {
        const int64_t expected_ps = genlock->flywheel.value + genlock->correction_ps;
        vd_tracker_step(&genlock->levels.blank);
        reading = read_near_flywheel(genlock, view, expected_ps);
        probe_halves(genlock, view, expected_ps, reading.edge_found, &timing);
    }
    vd_sync_pulse found = {0};
    /* A well-locked loop knows that a broad pulse hides no line sync. */
    const bool in_vertical_sync = timing.broad[0] && genlock->confidence > MAX_CONFIDENCE * 7 / 8;
    const bool searched = !reading.edge_found && !in_vertical_sync &&
                          vd_sync_search(view, genlock->flywheel.value - reach_ps(genlock), &found);
    if (searched && genlock->tracking) {
        reading = read_near_flywheel(genlock, view, found.edge_ps);
    }
    if (reading.edge_found) {
        follow_levels(genlock, view, &reading, &timing);
        follow_edge(genlock, view, reading.edge_ps, &timing);
        genlock->correction_ps = correct_time_base ? time_base_error_ps(genlock) : 0;
    } else if (genlock->tracking) {
        /* Broad pulses have no back porch to measure, so the flywheel carries those lines. */
        genlock->confidence -= MISS_COST;
        genlock->levels.blank.slope_q16 -= genlock->levels.blank.slope_q16 / 16;
    }
    timing.has_edge = reading.edge_found;
    timing.start_ps = genlock->flywheel.value + genlock->correction_ps;
    if (searched && !reading.edge_found &&
        train_is_complete(&genlock->candidate, found.edge_ps, view->line_ps)) {
        jump(genlock, &found);
        timing.jumped = true;
    } else if (genlock->confidence < 0) {
        run_free(genlock, view->line_ps);
    }
    vd_tracker_step(&genlock->flywheel);
    return timing;
}

vd_line_timing vd_genlock_coast(vd_genlock *genlock, int64_t line_ps) {
    const vd_line_timing timing = {.start_ps = genlock->flywheel.value};
    vd_genlock_reset(genlock, timing.start_ps + line_ps, line_ps);
    return timing;
}
