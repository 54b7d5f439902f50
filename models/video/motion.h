/* Motion detection on 16 x 12 cells, and measures of the whole picture for blind, night, black and
 * white detection. A meter reduces each picture to the mean luma of 32 x 24 sub-cells, four to a
 * cell, and all else works on that map. Every struct here starts zeroed. */
#ifndef VD_MOTION_H
#define VD_MOTION_H

#include "models/dsp/dsp.h"

enum {
    VD_MOTION_COLUMNS = 16,
    VD_MOTION_ROWS = 12,
    VD_MAP_COLUMNS = 2 * VD_MOTION_COLUMNS,
    VD_MAP_ROWS = 2 * VD_MOTION_ROWS,
    VD_MAP_SIZE = VD_MAP_COLUMNS * VD_MAP_ROWS,
    VD_MAX_MOTION_INTERVAL = 64,
};

typedef struct {
    uint8_t luma[VD_MAP_ROWS][VD_MAP_COLUMNS];
} vd_luma_map;

typedef struct {
    uint32_t sums[VD_MAP_ROWS][VD_MAP_COLUMNS];
    uint32_t samples[VD_MAP_ROWS]; /* in each sum of that row */
} vd_luma_meter;

/* Takes row `row` of `rows`, as `width` pixels of Cb Y Cr Y; the first may be an odd one. A picture
 * larger than SD is sampled, and costs about as much as an SD one. */
void vd_luma_meter_add_line(vd_luma_meter *meter, const vd_dsp *dsp, const uint8_t *pixels,
                            int32_t width, int32_t row, int32_t rows);

/* Empties the meter. False if a part of the picture was missing. */
bool vd_luma_meter_take(vd_luma_meter *meter, vd_luma_map *map);

int32_t vd_luma_map_mean(const vd_luma_map *map);

/* How many of the VD_MAP_SIZE sub-cells lie from `low` to `high`. */
int32_t vd_luma_map_count(const vd_luma_map *map, int32_t low, int32_t high);

/* Bit 0 of a row is its leftmost cell. */
typedef struct {
    uint16_t rows[VD_MOTION_ROWS];
} vd_cells;

typedef enum {
    VD_REFERENCE_SLIDING,  /* always `interval` pictures back */
    VD_REFERENCE_PERIODIC, /* taken anew every `interval` pictures */
    VD_REFERENCE_HELD,     /* kept until vd_motion_renew */
} vd_motion_reference;

typedef struct {
    int32_t level;     /* a sub-cell has changed if it differs by more codes than this */
    int32_t sub_cells; /* a cell needs this many of its four to change, */
    int32_t pictures;  /* in this many pictures in a row; up to 255 */
    int32_t cells;     /* motion needs this many cells */
    int32_t interval;  /* 1 to VD_MAX_MOTION_INTERVAL */
    vd_motion_reference reference;
    vd_cells mask; /* those to ignore */
} vd_motion_settings;

typedef struct {
    vd_cells moving; /* the results for the last picture */
    bool detected;
    uint8_t runs[VD_MOTION_ROWS][VD_MOTION_COLUMNS];
    int64_t count;     /* of pictures; picture n is in history[n mod its length] */
    int64_t held_from; /* the picture that `held` is */
    vd_luma_map held;
    vd_luma_map history[VD_MAX_MOTION_INTERVAL];
} vd_motion;

/* Until there are `interval` pictures, the first one is the reference. */
void vd_motion_add_picture(vd_motion *motion, const vd_motion_settings *settings,
                           const vd_luma_map *map);

/* Makes the last picture the periodic or held reference. */
void vd_motion_renew(vd_motion *motion);

/* Forgets results and references, as when the signal goes. */
void vd_motion_reset(vd_motion *motion);

/* A flag that changes only once its cause has lasted. */
typedef struct {
    int32_t run;
    bool set;
} vd_steady_flag;

void vd_steady_flag_step(vd_steady_flag *flag, bool cause, int32_t steps_needed);

#endif
