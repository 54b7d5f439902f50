#include "models/chips/max9530/timing.h"

#include "models/core/fixed.h"

int64_t max_line_ticks(vd_raster_id raster) {
    return (int64_t)MAX_TICKS_PER_PIXEL * vd_rasters[raster].line_pixels;
}

int32_t max_frame_lines(const max_timing *timing) {
    return vd_rasters[timing->raster].lines - timing->dropped_lines;
}

int64_t max_pixel_tick(vd_clock ticks, int64_t time_ps) {
    const int64_t tick = vd_clock_edges_before(ticks, time_ps);
    return (tick + MAX_TICKS_PER_PIXEL - 1) / MAX_TICKS_PER_PIXEL * MAX_TICKS_PER_PIXEL;
}

static int64_t period_of(const max_timing *timing, max_reference reference) {
    return max_line_ticks(timing->raster) * (reference == MAX_REF_H ? 1 : max_frame_lines(timing));
}

/* Where in its period H falls, or F rises. */
static int64_t turn_of(const max_timing *timing, max_reference reference) {
    const int32_t *field_lines = vd_rasters[timing->raster].first_field_line;
    const int64_t line_ticks = max_line_ticks(timing->raster);
    return reference == MAX_REF_H
               ? line_ticks - (int64_t)MAX_SCREEN_WIDTH * MAX_TICKS_PER_PIXEL
               : line_ticks * (field_lines[1] - field_lines[0] - timing->dropped_lines);
}

static int64_t phase_of(const max_timing *timing, max_reference reference, int64_t tick) {
    return vd_modulo(tick - timing->origin, period_of(timing, reference));
}

int64_t max_timing_elapsed(const max_timing *timing, int64_t tick) {
    return phase_of(timing, MAX_REF_F, tick);
}

bool max_reference_is_high(const max_timing *timing, max_reference reference, int64_t tick) {
    return (phase_of(timing, reference, tick) < turn_of(timing, reference)) ==
           (reference == MAX_REF_H);
}

int64_t max_reference_change(const max_timing *timing, max_reference reference, int64_t tick) {
    const int64_t phase = phase_of(timing, reference, tick);
    const int64_t turn = turn_of(timing, reference);
    return phase == 0 ? tick : tick - phase + (phase <= turn ? turn : period_of(timing, reference));
}

int64_t max_timing_error(const max_timing *timing, max_reference reference, int64_t tick) {
    const int64_t half = period_of(timing, reference) / 2;
    return phase_of(timing, reference, tick + half) - half;
}
