/* What a decoder can tell about its signal beyond lock: levels, timing, and signs of a weak
 * source, a tape or copy protection. Nothing here feeds back into the picture. */
#ifndef VD_MONITOR_H
#define VD_MONITOR_H

#include "models/video/genlock.h"
#include "models/video/subcarrier.h"
#include "models/video/vertical.h"

/* All zero without horizontal lock. Levels and slopes are those behind the equaliser. */
typedef struct {
    int32_t gain_q12; /* of the AGC; 1 for a standard level */
    int32_t sync_uv;  /* depth */
    int32_t burst_uv; /* peak to peak; 0 unless the subcarrier is locked */
    int32_t noise_uv; /* rms, if it is flat up to 0.37 of the pixel rate */
    int32_t sync_width_ps;
    int32_t line_ps;
    int32_t clock_offset_ppm; /* positive for a fast camera */
    int32_t field_half_lines;
    int32_t falling_uv_per_us; /* the sync pulse's edges */
    int32_t rising_uv_per_us;
    int32_t stripe_lines; /* how many lines the last colour stripe had */

    bool weak; /* sync under half its depth, or noise over a twentieth of white */
    bool non_interlaced;
    bool non_standard;    /* line count, line period or the subcarrier's tie to it is off */
    bool subcarrier_free; /* that tie alone, as from a line-locked camera */
    bool tape;            /* the time base jumped within the last few fields */
    bool pseudo_sync;     /* copy protection's pulses in vertical blanking */
    bool colour_stripes;  /* copy protection's reversed bursts */
} vd_signal_report;

enum { VD_SIGN_TAPE, VD_SIGN_PSEUDO_SYNC, VD_SIGN_STRIPES, VD_SIGN_COUNT };

typedef struct {
    vd_average slopes_q8[2];
    int32_t holds[VD_SIGN_COUNT]; /* fields for which each sign still counts */
    int32_t stripe_lines;
    int32_t reversed_run;
    int32_t field_lines; /* this and the next three cover the field so far */
    int32_t pulse_lines;
    int32_t stripes;
    bool jumped;
    bool jumped_before;
} vd_monitor;

typedef struct {
    const vd_sync_view *view;
    const vd_standard *standard;
    const vd_genlock *genlock;
    const vd_vertical *vertical;
    const vd_subcarrier *subcarrier;
} vd_loops;

/* Call on each line with horizontal lock; zero the monitor on any other. */
void vd_monitor_step(vd_monitor *monitor, const vd_loops *loops, const vd_line_timing *timing,
                     bool field_ended);

vd_signal_report vd_monitor_report(const vd_monitor *monitor, const vd_loops *loops);

#endif
