#include "models/video/monitor.h"

#include "models/core/fixed.h"

enum {
    HOLD_FIELDS = 3,
    SLOPE_PERCENT = 2, /* of the sync width, on each side of an edge: within a standard edge */
    SLOPE_EVERY_LINES = 16,
    MIN_PULSE_LINES = 3,
    MIN_STRIPES = 3, /* in one field, which has a dozen when protected */
};

static void measure_slopes(vd_monitor *monitor, const vd_sync_view *view,
                           const vd_sync_pulse *pulse) {
    for (int64_t edge = 0; edge < 2; edge++) {
        const int64_t at = edge * 100;
        const int64_t change_q8 = vd_sync_level_q8(view, pulse, at, at + SLOPE_PERCENT) -
                                  vd_sync_level_q8(view, pulse, at - SLOPE_PERCENT, at);
        vd_average_add(&monitor->slopes_q8[edge], edge == 0 ? -change_q8 : change_q8, 64);
    }
}

/* Between the burst and the middle of the line, nothing should reach down to sync level. */
static bool has_pseudo_sync(const vd_loops *loops, const vd_sync_pulse *pulse) {
    const int64_t slice_q8 = loops->genlock->levels.blank.value - pulse->depth_q8 * 7 / 10;
    const int64_t end = vd_divide(loops->view->line_ps * 45, pulse->width_ps);
    int32_t pulses = 0;
    bool low = false;
    for (int64_t at = 170; at < end; at += 12) {
        const bool was_low = low;
        low = vd_sync_level_q8(loops->view, pulse, at, at + 30) < slice_q8;
        pulses += low && !was_low;
    }
    return pulses >= 2;
}

void vd_monitor_step(vd_monitor *monitor, const vd_loops *loops, const vd_line_timing *timing,
                     bool field_ended) {
    const vd_raster *raster = loops->view->raster;
    const vd_sync_pulse pulse = vd_genlock_pulse_at(loops->genlock, timing->start_ps);
    const int32_t line = loops->vertical->line;
    if (vd_raster_row(raster, line) >= 0) {
        if (line % SLOPE_EVERY_LINES == 0) {
            measure_slopes(monitor, loops->view, &pulse);
        }
    } else if (raster->fields == 2 && timing->has_tip) {
        monitor->pulse_lines += has_pseudo_sync(loops, &pulse);
    }
    monitor->jumped |= timing->stepped || timing->jumped;
    monitor->stripes += loops->subcarrier->stripe_ended;
    if (loops->subcarrier->stripe_ended) {
        monitor->stripe_lines = monitor->reversed_run;
    }
    monitor->reversed_run = loops->subcarrier->reversed_run;
    monitor->field_lines++;
    if (field_ended || monitor->field_lines > raster->lines) {
        /* One jump is a change of camera; a tape player's heads switch in every field. */
        const bool signs[VD_SIGN_COUNT] = {
            [VD_SIGN_TAPE] = monitor->jumped && monitor->jumped_before,
            [VD_SIGN_PSEUDO_SYNC] = monitor->pulse_lines >= MIN_PULSE_LINES,
            [VD_SIGN_STRIPES] = monitor->stripes >= MIN_STRIPES,
        };
        for (size_t sign = 0; sign < VD_SIGN_COUNT; sign++) {
            monitor->holds[sign] =
                signs[sign] ? HOLD_FIELDS : (int32_t)vd_max(monitor->holds[sign] - 1, 0);
        }
        monitor->jumped_before = monitor->jumped;
        monitor->jumped = false;
        monitor->pulse_lines = monitor->stripes = monitor->field_lines = 0;
    }
}

static int32_t slope_uv_per_us(const vd_loops *loops, const vd_average *change_q8) {
    const int64_t span_ps = vd_average_value(&loops->genlock->width_ps) * SLOPE_PERCENT / 100;
    const int64_t change_uv =
        vd_front_end_microvolts(loops->view->front, vd_average_value(change_q8));
    return (int32_t)vd_clamp(change_uv * VD_PS_PER_US / span_ps, 0, INT32_MAX);
}

static int32_t noise_uv(const vd_loops *loops) {
    const vd_genlock *genlock = loops->genlock;
    /* The late tip's mean varies by 0.76 of the depth's mean change, and averages 0.3 sync widths
     * of noise that has 0.74 independent values a pixel. */
    const int64_t change_uv =
        vd_front_end_microvolts(loops->view->front, vd_average_value(&genlock->levels.noise));
    const int64_t values_q16 =
        vd_scale(vd_average_value(&genlock->width_ps) * 222 / 1000,
                 loops->view->raster->pixel_hz * INT64_C(65536), VD_PS_PER_S);
    return (int32_t)(change_uv * 76 / 100 * vd_sqrt((uint64_t)values_q16) >> 8);
}

vd_signal_report vd_monitor_report(const vd_monitor *monitor, const vd_loops *loops) {
    const vd_genlock *genlock = loops->genlock;
    if (!genlock->locked) {
        return (vd_signal_report){0};
    }
    const vd_raster *raster = loops->view->raster;
    const vd_standard *standard = loops->standard;
    const int64_t period_ps = vd_genlock_period_ps(genlock);
    const int64_t sync_uv = vd_max(
        vd_front_end_microvolts(loops->view->front, vd_levels_depth_q8(&genlock->levels)), 1);
    const int64_t burst_units = 2 * (int64_t)vd_subcarrier_level(loops->subcarrier);
    vd_signal_report report = {
        .gain_q12 = (int32_t)(standard->sync_uv * INT64_C(4096) / sync_uv),
        .sync_uv = (int32_t)sync_uv,
        .burst_uv = (int32_t)vd_scale(burst_units * standard->white_uv, sync_uv,
                                      (int64_t)VD_WHITE_UNITS * standard->sync_uv),
        .noise_uv = noise_uv(loops),
        .sync_width_ps = (int32_t)vd_average_value(&genlock->width_ps),
        .line_ps = (int32_t)period_ps,
        .clock_offset_ppm =
            (int32_t)vd_divide_rounded((loops->view->line_ps - period_ps) * 1000000, period_ps),
        .field_half_lines = loops->vertical->field_half_lines,
        .falling_uv_per_us = slope_uv_per_us(loops, &monitor->slopes_q8[0]),
        .rising_uv_per_us = slope_uv_per_us(loops, &monitor->slopes_q8[1]),
        .stripe_lines = monitor->stripe_lines,
        .non_interlaced = loops->vertical->non_interlaced,
        .subcarrier_free =
            loops->subcarrier->locked && loops->subcarrier->chosen == VD_FREE_RUNNING,
        .tape = monitor->holds[VD_SIGN_TAPE] > 0,
        .pseudo_sync = monitor->holds[VD_SIGN_PSEUDO_SYNC] > 0,
        .colour_stripes = monitor->holds[VD_SIGN_STRIPES] > 0,
    };
    report.weak = sync_uv < standard->sync_uv / 2 ||
                  (int64_t)report.noise_uv * report.gain_q12 >> 12 > standard->white_uv / 20;
    report.non_standard = (report.field_half_lines != 0 &&
                           report.field_half_lines != 2 * raster->lines / raster->fields) ||
                          vd_abs(report.clock_offset_ppm) > 2000 ||
                          (loops->subcarrier->locked && loops->subcarrier->off_line_rate);
    return report;
}
