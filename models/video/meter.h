/* Measures sync of any format on the raw samples, whatever the decoder is set to: the line period,
 * the field length, and the shape of the pulse. It needs no lock, but a cleaner signal than the
 * decoder does. */
#ifndef VD_METER_H
#define VD_METER_H

#include "models/dsp/dsp.h"
#include "models/video/standard.h"
#include "models/video/tracker.h"

/* All zero until regular line syncs come. */
typedef struct {
    int32_t line_ps;
    int32_t field_half_lines; /* 0 until two vertical syncs have passed */
    int32_t sync_width_ps;    /* near the tip */
    /* How far each edge of sync gets: between means of 0.56 us that lie 0.28 us apart. A clean edge
     * gives the sync depth, and a long cable less. */
    int32_t falling_step_uv;
    int32_t rising_step_uv;
} vd_meter_reading;

enum { VD_METER_HISTORY = 8 };

/* Works on cells of about 140 ns. Times are in Q8 cells, and levels are sums of four cells. */
typedef struct {
    int64_t now_q8;
    int32_t cell_sum;
    int32_t cell_fill;
    int32_t cells[VD_METER_HISTORY]; /* the last ones, oldest first */
    int32_t levels[VD_METER_HISTORY];
    int64_t window_sum;
    int32_t window_low;
    int32_t slice;
    int32_t margin; /* of the slice over the tip; 0 until the first window ends */
    int32_t run;    /* of equal intervals */
    int64_t fall_q8;
    int64_t run_start_q8;
    int64_t interval_q8;
    int64_t width_q8;
    int64_t broad_q8;
    int64_t field_start_q8;
    int32_t steps[2]; /* the last falling and rising one */
    int32_t step_cells[2];
    bool low;
} vd_slicer;

typedef struct {
    int32_t cell_samples;
    int32_t margin_limits[2];
    int32_t field_half_lines;
    int64_t cell_ps;
    int64_t level_uv_q16;
    int64_t silent_q8; /* since the last run of regular syncs */
    vd_slicer slicer;
    vd_average headroom; /* of the mean level over the tip */
    vd_average line_ps;
    vd_average width_q8;
    vd_average steps[2];
} vd_meter;

void vd_meter_start(vd_meter *meter, vd_clock rate, int32_t full_scale_uv);
/* May read VD_BLOCK samples further. */
void vd_meter_add(vd_meter *meter, const vd_dsp *dsp, const int16_t *samples, size_t count);

void vd_meter_forget(vd_meter *meter);

/* For a decoder that is locked, and so knows the timing already: stands in for samples left out. */
void vd_meter_skip(vd_meter *meter, int64_t line_ps, int32_t field_half_lines);

vd_meter_reading vd_meter_read(const vd_meter *meter);

/* The raster within 2.5 % of that line period and 4 % of that field, or VD_RASTER_COUNT. */
vd_raster_id vd_meter_raster(const vd_meter_reading *reading);

#endif
