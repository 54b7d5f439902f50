/* What each line of a standard carries: which pulses, whether a burst, and which picture row. */
#ifndef VD_LINE_PLAN_H
#define VD_LINE_PLAN_H

#include "models/video/standard.h"
#include "sim/signal/source.h"

enum { VD_SD_PIXEL_HZ = 13500000 };

/* How a camera lays out its lines. */
typedef struct {
    const vd_standard *standard;
    const vd_raster *raster;
    int32_t lines; /* in a frame */
    int32_t rows;
    int32_t fields;
    vd_component component;
    bool colour;
    int32_t burst_ppm; /* of the standard's */
    bool copy_protection;
    int32_t colour_stripe_lines;
} vd_framing;

typedef enum { VD_PULSE_NONE, VD_PULSE_LINE, VD_PULSE_EQUALISING, VD_PULSE_BROAD } vd_pulse;

/* All of a line that is not picture or subcarrier. It has no padding, so memcmp compares it. */
typedef struct {
    uint8_t pulses[2]; /* the vd_pulse that starts each half */
    bool picture[2];   /* whether each half is unblanked */
    int8_t burst;      /* 1, 0 for none, or -1 in a colour stripe */
    bool false_syncs;
} vd_line_outline;

typedef struct {
    vd_line_outline outline;
    int32_t row;           /* -1: black */
    int32_t v_sign;        /* the PAL switch; in SECAM, 1 on a line that carries V */
    bool carrier_reversed; /* SECAM */
} vd_line_plan;

vd_framing vd_framing_of(const vdsim_source *source);

static inline bool vd_framing_is_secam(const vd_framing *framing) {
    return framing->standard == &vd_standards[VD_SECAM];
}

static inline bool vd_framing_is_sd(const vd_framing *framing) {
    return framing->raster->fields == 2;
}

/* Scales a bandwidth in SD to this raster's pixel rate. */
int64_t vd_framing_scale_hz(const vd_framing *framing, int64_t sd_hz);

/* How many lines have passed since the last one that lay `lead` lines before a vertical sync. */
int32_t vd_framing_lines_since(const vd_framing *framing, int32_t lead, int64_t count);

/* Lines count on from 0, which is line 1 of the first frame. */
vd_line_plan vd_plan_line(const vd_framing *framing, int64_t count);

#endif
