#include "models/video/genlock.h"

#include "models/core/fixed.h"

enum {
    MEMORY = 256, /* lines */
    WIDTH_MEMORY = 32,
    TRAIN_LENGTH = 6, /* evenly spaced pulses before a jump; noise almost never makes so many */
    PULL_IN_PERMILLE = 35,
    /* Lines that jitter by an eighth each way never make that train, but do make a longer, looser
       one. */
    LOOSE_TRAIN_LENGTH = 32,
    LOOSE_PERMILLE = 260,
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

static int64_t period_of(const vd_pulse_train *train) {
    return (train->last_ps - train->first_ps) / (train->count - 1);
}

static bool train_is_complete(vd_pulse_train *train, int64_t edge_ps, int64_t line_ps,
                              int32_t length, int64_t permille) {
    const int64_t interval_ps = edge_ps - train->last_ps;
    if (train->count > 0 && interval_ps < line_ps / 8) {
        return false; /* the same pulse, seen from both sides of the search's border */
    }
    if (train->count == 0 || vd_abs(interval_ps - line_ps) > line_ps * permille / 1000 ||
        train->count == length) {
        *train = (vd_pulse_train){.fit = {.value = edge_ps - line_ps, .slope_q16 = line_ps * 65536},
                                  .first_ps = edge_ps};
    }
    vd_tracker_step(&train->fit);
    vd_tracker_correct(&train->fit, edge_ps, MEMORY);
    train->last_ps = edge_ps;
    return ++train->count == length &&
           vd_abs(period_of(train) - line_ps) <= line_ps * PULL_IN_PERMILLE / 1000;
}

/* False unless the pulse completes a train. If it does, gives the flywheel that follows that. */
static bool find_train(vd_genlock *genlock, int64_t edge_ps, int64_t line_ps,
                       vd_tracker *flywheel) {
    vd_pulse_train *trains = genlock->candidates;
    if (train_is_complete(&trains[0], edge_ps, line_ps, TRAIN_LENGTH, PULL_IN_PERMILLE)) {
        /* The search is rough, so its period is only a first guess that the next edges replace. */
        *flywheel = (vd_tracker){.value = edge_ps, .slope_q16 = period_of(&trains[0]) * 65536};
        return true;
    }
    const bool complete =
        train_is_complete(&trains[1], edge_ps, line_ps, LOOSE_TRAIN_LENGTH, LOOSE_PERMILLE);
    *flywheel = trains[1].fit;
    return complete;
}

static void jump(vd_genlock *genlock, const vd_sync_pulse *pulse, const vd_tracker *flywheel) {
    const int64_t period_ps = flywheel->slope_q16 >> 16;
    /* The line in progress may grow, but shrink by no more than its blanking can give. */
    const bool too_early = flywheel->value < genlock->flywheel.value - period_ps / 16;
    *genlock = (vd_genlock){.flywheel = *flywheel,
                            .locked = genlock->locked,
                            .confidence = (int32_t)vd_max(genlock->confidence, TRAIN_LENGTH)};
    genlock->flywheel.value += too_early ? period_ps : 0;
    genlock->width_ps.value_q8 = pulse->width_ps * 256;
    genlock->tracking = true;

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
    const int64_t ratio_q16 = vd_divide(noise_ps * 65536, spread_ps);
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
    genlock->candidates[0].count = genlock->candidates[1].count = 0;
    genlock->confidence = (int32_t)vd_min(genlock->confidence + 1, MAX_CONFIDENCE);
    genlock->locked |= genlock->confidence >= LOCK_CONFIDENCE;
}

static void run_free(vd_genlock *genlock, int64_t line_ps) {
    const vd_pulse_train kept[2] = {genlock->candidates[0], genlock->candidates[1]};
    vd_genlock_reset(genlock, genlock->flywheel.value, line_ps);
    genlock->candidates[0] = kept[0];
    genlock->candidates[1] = kept[1];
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
    vd_tracker train;
    if (searched && !reading.edge_found &&
        find_train(genlock, found.edge_ps, view->line_ps, &train)) {
        jump(genlock, &found, &train);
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
