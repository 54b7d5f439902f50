/* Video standards as published (BT.470, BT.601, BT.656, SMPTE 170M), and our assumed AHD
 * waveform. Lines count from 1; times count from the half-way point of the falling sync edge. */
#ifndef VD_STANDARD_H
#define VD_STANDARD_H

#include <stdbool.h>
#include <stdint.h>

#include "models/core/clock.h"

typedef enum {
    VD_RASTER_525,
    VD_RASTER_625,
    VD_RASTER_720P25,
    VD_RASTER_720P30,
    VD_RASTER_720P50,
    VD_RASTER_720P60,
    VD_RASTER_1080P25,
    VD_RASTER_1080P30,
    VD_RASTER_1080P12,
    VD_RASTER_1080P15,
    VD_RASTER_3M18,
    VD_RASTER_4M15,
    VD_RASTER_5M12,
    VD_RASTER_COUNT
} vd_raster_id;

typedef struct {
    int32_t pixel_hz;
    int32_t line_pixels;
    int32_t active_start; /* pixels from the sync edge to the first active one */
    int32_t width;
    int32_t lines;
    int32_t fields; /* 2 if interlaced; field 0 holds the top row */
    int32_t field_rows;
    int32_t first_active_line[2];
    int32_t first_field_line[2]; /* where BT.656's F bit changes */
    int32_t vsync_half_line[2];  /* half lines from the start of line 1 to the first broad pulse */
    int32_t vsync_half_lines; /* how long the broad pulses last; in SD, each equalising run too */
    int32_t active_start_ps;
    int32_t sync_ps;
    int32_t burst_start_ps;
    int32_t burst_end_ps;
} vd_raster;

typedef enum {
    VD_NTSC,
    VD_NTSC_J,
    VD_NTSC_443,
    VD_PAL,
    VD_PAL_M,
    VD_PAL_N,
    VD_PAL_NC,
    VD_PAL_60,
    VD_SECAM,
    VD_AHD_720P25,
    VD_AHD_720P30,
    VD_AHD_720P50,
    VD_AHD_720P60,
    VD_AHD_1080P25,
    VD_AHD_1080P30,
    VD_AHD_1080P12,
    VD_AHD_1080P15,
    VD_AHD_3M18,
    VD_AHD_4M15,
    VD_AHD_5M12,
    VD_STANDARD_COUNT
} vd_standard_id;

/* Some chips let firmware pair any colour system with either line count. */
typedef struct {
    vd_raster_id raster;
    vd_standard_id standard;
} vd_format;

/* Levels count from blanking. */
typedef struct {
    const char *name;
    vd_clock subcarrier; /* in SECAM, the middle of its two rest frequencies */
    vd_raster_id raster;
    bool alternates; /* PAL: V changes sign on every line, and the burst swings +-45 degrees */
    int32_t sync_uv; /* depth */
    int32_t black_uv;
    int32_t white_uv;
    int32_t burst_uv; /* peak to peak */
} vd_standard;

/* Chroma is U sin + V cos. With black to white as 1, U is this times Cb and V this times Cr,
 * where Cb and Cr span -0.5 to 0.5: 0.492111 * 1.772 and 0.877283 * 1.402. */
#define VD_U_PER_CB_Q16 57149
#define VD_V_PER_CR_Q16 80606

extern const vd_raster vd_rasters[VD_RASTER_COUNT];
extern const vd_standard vd_standards[VD_STANDARD_COUNT];

/* Rounded to the nearest picosecond. */
int64_t vd_raster_line_ps(const vd_raster *raster);

/* BT.656's F bit on a line. */
int32_t vd_raster_field(const vd_raster *raster, int32_t line);

/* Whether half 0 or 1 of a line lies within the broad pulses. */
bool vd_raster_in_vsync(const vd_raster *raster, int32_t line, int32_t half);

/* The row of the frame that a line shows, or -1 in vertical blanking. */
int32_t vd_raster_row(const vd_raster *raster, int32_t line);

#endif
