#include "models/video/sync_separator.h"

#include "models/core/fixed.h"

enum {
    BINS_PER_SYNC = 8,
    MARGIN_BINS = 14, /* room for the widest pulse on either side of the searched line */
    MAX_BINS = 512,
    EDGE_PERCENT = 15, /* the half-width of the window over an edge */
};

typedef struct {
    int64_t start_ps;
    int64_t bin_ps;
    int64_t count;
    int64_t levels_q8[MAX_BINS]; /* each smoothed over three bins */
} line_profile;

static void take_profile(const vd_sync_view *view, int64_t from_ps, line_profile *profile) {
    const int64_t bin_ps = view->raster->sync_ps / BINS_PER_SYNC;
    profile->bin_ps = bin_ps;
    profile->start_ps = from_ps - MARGIN_BINS * bin_ps;
    profile->count = vd_min(view->line_ps / bin_ps + INT64_C(2) * MARGIN_BINS, MAX_BINS);
    int64_t recent_q8[3] = {0};
    for (int64_t i = -2; i < profile->count; i++) {
        const int64_t begin_ps = profile->start_ps + i * bin_ps + bin_ps / 2;
        recent_q8[(i + 2) % 3] =
            vd_front_end_mean_q8(view->front, view->dsp, begin_ps, begin_ps + bin_ps);
        if (i >= 0) {
            profile->levels_q8[i] = (recent_q8[0] + recent_q8[1] + recent_q8[2]) / 3;
        }
    }
}

/* Walks from `bin` until the level passes the slice. Negative if it never does. */
static int64_t crossing_q8(const line_profile *profile, int64_t bin, int64_t direction,
                           int64_t slice_q8) {
    for (int64_t i = 1; i < MARGIN_BINS; i++) {
        const int64_t inside = bin + (i - 1) * direction;
        const int64_t below_q8 = profile->levels_q8[inside];
        const int64_t above_q8 = profile->levels_q8[inside + direction];
        if (above_q8 > slice_q8) {
            return inside * 256 + direction * (slice_q8 - below_q8) * 256 / (above_q8 - below_q8);
        }
    }
    return -1;
}

bool vd_sync_search(const vd_sync_view *view, int64_t from_ps, vd_sync_pulse *pulse) {
    const int64_t least_q8 = vd_front_end_level_q8(view->front, VD_MIN_SYNC_UV);
    if (vd_front_end_swing_q8(view->front, view->dsp, from_ps, from_ps + view->line_ps) <
        least_q8) {
        return false;
    }
    line_profile profile = {0};
    take_profile(view, from_ps, &profile);
    const int64_t *levels_q8 = profile.levels_q8;
    int64_t lowest = MARGIN_BINS;
    for (int64_t i = MARGIN_BINS; i < profile.count - MARGIN_BINS; i++) {
        lowest = levels_q8[i] < levels_q8[lowest] ? i : lowest;
    }
    /* Just over a sync width away, at least one side is porch, and picture is never lower. */
    const int64_t tip_q8 = levels_q8[lowest];
    const int64_t depth_q8 =
        vd_min(levels_q8[lowest - BINS_PER_SYNC - 2], levels_q8[lowest + BINS_PER_SYNC + 2]) -
        tip_q8;
    if (depth_q8 < least_q8) {
        return false;
    }
    const int64_t slice_q8 = tip_q8 + depth_q8 / 2;
    const int64_t fall_q8 = crossing_q8(&profile, lowest, -1, slice_q8);
    const int64_t rise_q8 = crossing_q8(&profile, lowest, 1, slice_q8);
    *pulse = (vd_sync_pulse){profile.start_ps + fall_q8 * profile.bin_ps / 256,
                             (rise_q8 - fall_q8) * profile.bin_ps / 256, depth_q8};
    /* A twin half a line away means equalising pulses, or a format of twice the line rate. */
    const int64_t half_line = (profile.count - INT64_C(2) * MARGIN_BINS) / 2;
    const int64_t middle = (fall_q8 + rise_q8) / 512;
    const int64_t twin = middle + (middle < profile.count / 2 ? half_line : -half_line);
    const int64_t nominal_ps = view->raster->sync_ps;
    return fall_q8 >= 0 && rise_q8 >= 0 && pulse->width_ps > nominal_ps * 4 / 10 &&
           pulse->width_ps < nominal_ps * 14 / 10 &&
           vd_min(levels_q8[twin], levels_q8[twin + 1]) > slice_q8;
}

int64_t vd_sync_level_q8(const vd_sync_view *view, const vd_sync_pulse *pulse, int64_t from_percent,
                         int64_t until_percent) {
    return vd_front_end_mean_q8(view->front, view->dsp,
                                pulse->edge_ps + pulse->width_ps * from_percent / 100,
                                pulse->edge_ps + pulse->width_ps * until_percent / 100);
}

/* The mean over a window that holds an edge moves in proportion to the edge's place in it. */
static int64_t time_spent_high_ps(const vd_sync_view *view, const vd_sync_pulse *pulse,
                                  int64_t at_percent, int64_t middle_q8) {
    const int64_t half_ps = pulse->width_ps * EDGE_PERCENT / 100;
    const int64_t mean_q8 =
        vd_sync_level_q8(view, pulse, at_percent - EDGE_PERCENT, at_percent + EDGE_PERCENT);
    return vd_clamp(vd_divide((mean_q8 - middle_q8) * 2 * half_ps, pulse->depth_q8), -half_ps,
                    half_ps);
}

int64_t vd_sync_width_ps(const vd_sync_view *view, const vd_sync_pulse *pulse, int64_t tip_q8) {
    return pulse->width_ps - time_spent_high_ps(view, pulse, 100, tip_q8 + pulse->depth_q8 / 2);
}

/* The whole burst lies inside this window and so averages out. */
static int64_t back_porch_q8(const vd_sync_view *view, const vd_sync_pulse *pulse) {
    const vd_raster *raster = view->raster;
    const int64_t picture_ps = raster->active_start_ps;
    const int64_t burst_ps = raster->burst_start_ps;
    const int64_t from_ps = vd_max(burst_ps - burst_ps / 16, pulse->width_ps * 108 / 100);
    return vd_front_end_mean_q8(view->front, view->dsp, pulse->edge_ps + from_ps,
                                pulse->edge_ps + vd_min(picture_ps * 95 / 100, burst_ps * 22 / 10));
}

vd_sync_reading vd_sync_measure(const vd_sync_view *view, const vd_sync_pulse *expected) {
    vd_sync_pulse pulse = *expected;
    vd_sync_reading reading = {0};
    int64_t shift_ps = 0;
    for (int32_t attempt = 0; attempt < 4; attempt++) {
        reading.early_tip_q8 = vd_sync_level_q8(view, &pulse, EDGE_PERCENT, 42);
        reading.porch_q8 = back_porch_q8(view, &pulse);
        /* A porch far above its place has a copy-protection pulse on it. */
        const int64_t own_q8 = reading.porch_q8 - reading.early_tip_q8;
        const int64_t depth_q8 = own_q8 > pulse.depth_q8 * 3 / 2 ? pulse.depth_q8 : own_q8;
        shift_ps = time_spent_high_ps(view, &pulse, 0, reading.early_tip_q8 + depth_q8 / 2);
        pulse.edge_ps += shift_ps;
        if (vd_abs(shift_ps) < pulse.width_ps / 64) {
            break;
        }
    }
    const int64_t step_q8 = vd_sync_level_q8(view, &pulse, -26, -6) - reading.early_tip_q8;
    const int64_t least_q8 =
        vd_max(pulse.depth_q8 / 2, vd_front_end_level_q8(view->front, VD_MIN_SYNC_UV));
    reading.edge_ps = pulse.edge_ps;
    reading.edge_found = step_q8 > least_q8 && reading.porch_q8 - reading.early_tip_q8 > least_q8 &&
                         vd_abs(shift_ps) < pulse.width_ps / 20;
    return reading;
}
