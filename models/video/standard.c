#include "models/video/standard.h"

#include "models/core/fixed.h"

#define PIXELS_PS(hz, d, numerator, denominator)                                                   \
    (int32_t)(VD_PS_PER_S * (d) * (numerator) / (denominator) / (hz))

/* AHD has no public specification. With D pixels from the sync edge to the picture, we take sync
 * to last D/3 and the burst to run from 0.42 D to 0.84 D. Lines 1 to 5 are vertical sync. */
#define AHD_RASTER(hz, total, d, columns, frame_lines, first_line, rows)                           \
    {                                                                                              \
        .pixel_hz = (hz), .line_pixels = (total), .active_start = (d), .width = (columns),         \
        .lines = (frame_lines), .fields = 1, .field_rows = (rows),                                 \
        .first_active_line = {first_line}, .first_field_line = {1}, .vsync_half_lines = 10,        \
        .active_start_ps = PIXELS_PS(hz, d, 1, 1), .sync_ps = PIXELS_PS(hz, d, 1, 3),              \
        .burst_start_ps = PIXELS_PS(hz, d, 42, 100), .burst_end_ps = PIXELS_PS(hz, d, 84, 100)     \
    }

const vd_raster vd_rasters[VD_RASTER_COUNT] = {
    [VD_RASTER_525] = {.pixel_hz = 13500000,
                       .line_pixels = 858,
                       .active_start = 122,
                       .active_start_ps = PIXELS_PS(13500000, 122, 1, 1),
                       .width = 720,
                       .lines = 525,
                       .fields = 2,
                       .field_rows = 240,
                       .first_active_line = {23, 286},
                       .first_field_line = {4, 266},
                       .vsync_half_line = {6, 531},
                       .vsync_half_lines = 6,
                       .sync_ps = 4700000,
                       .burst_start_ps = 5308000,
                       .burst_end_ps = 7822000},
    [VD_RASTER_625] = {.pixel_hz = 13500000,
                       .line_pixels = 864,
                       .active_start = 132,
                       .active_start_ps = PIXELS_PS(13500000, 132, 1, 1),
                       .width = 720,
                       .lines = 625,
                       .fields = 2,
                       .field_rows = 288,
                       .first_active_line = {23, 336},
                       .first_field_line = {1, 313},
                       .vsync_half_line = {0, 625},
                       .vsync_half_lines = 5,
                       .sync_ps = 4700000,
                       .burst_start_ps = 5600000,
                       .burst_end_ps = 7855000},
    [VD_RASTER_720P25] = AHD_RASTER(37125000, 1980, 260, 1280, 750, 26, 720),
    [VD_RASTER_720P30] = AHD_RASTER(37125000, 1650, 260, 1280, 750, 26, 720),
    [VD_RASTER_720P50] = AHD_RASTER(74250000, 1980, 260, 1280, 750, 26, 720),
    [VD_RASTER_720P60] = AHD_RASTER(74250000, 1650, 260, 1280, 750, 26, 720),
    [VD_RASTER_1080P25] = AHD_RASTER(74250000, 2640, 192, 1920, 1125, 42, 1080),
    [VD_RASTER_1080P30] = AHD_RASTER(74250000, 2200, 192, 1920, 1125, 42, 1080),
    [VD_RASTER_1080P12] = AHD_RASTER(37125000, 2640, 192, 1920, 1125, 42, 1080),
    [VD_RASTER_1080P15] = AHD_RASTER(37125000, 2200, 192, 1920, 1125, 42, 1080),
    [VD_RASTER_3M18] = AHD_RASTER(74250000, 2500, 192, 2048, 1650, 111, 1536),
    [VD_RASTER_4M15] = AHD_RASTER(74250000, 3300, 192, 2560, 1500, 57, 1440),
    [VD_RASTER_5M12] = AHD_RASTER(74250000, 3000, 192, 2592, 1980, 33, 1944),
};

/* Sync, black, white and burst. */
#define LEVELS_IRE 285714, 0, 714286, 285714
#define LEVELS_IRE_PEDESTAL 285714, 53571, 714286, 285714
#define LEVELS_700 300000, 0, 700000, 300000

/* Each AHD subcarrier, from the vendor driver's tuning words, is an odd multiple of half the line
 * rate. */
const vd_standard vd_standards[VD_STANDARD_COUNT] = {
    [VD_NTSC] = {"ntsc", {39375000, 11}, VD_RASTER_525, false, LEVELS_IRE_PEDESTAL},
    [VD_NTSC_J] = {"ntsc-j", {39375000, 11}, VD_RASTER_525, false, LEVELS_IRE},
    [VD_NTSC_443] = {"ntsc-443", {17734475, 4}, VD_RASTER_525, false, LEVELS_IRE_PEDESTAL},
    [VD_PAL] = {"pal", {17734475, 4}, VD_RASTER_625, true, LEVELS_700},
    [VD_PAL_M] = {"pal-m", {511312500, 143}, VD_RASTER_525, true, LEVELS_IRE_PEDESTAL},
    [VD_PAL_N] = {"pal-n", {17734475, 4}, VD_RASTER_625, true, LEVELS_IRE_PEDESTAL},
    [VD_PAL_NC] = {"pal-nc", {14328225, 4}, VD_RASTER_625, true, LEVELS_700},
    [VD_PAL_60] = {"pal-60", {17734475, 4}, VD_RASTER_525, true, LEVELS_700},
    [VD_SECAM] = {"secam", {4328125, 1}, VD_RASTER_625, false, LEVELS_700},
    [VD_AHD_720P25] = {"ahd720p25", {11465625, 1}, VD_RASTER_720P25, false, LEVELS_700},
    [VD_AHD_720P30] = {"ahd720p30", {11441250, 1}, VD_RASTER_720P30, false, LEVELS_700},
    [VD_AHD_720P50] = {"ahd720p50", {24018750, 1}, VD_RASTER_720P50, false, LEVELS_700},
    [VD_AHD_720P60] = {"ahd720p60", {24007500, 1}, VD_RASTER_720P60, false, LEVELS_700},
    [VD_AHD_1080P25] = {"ahd1080p25", {48009375, 2}, VD_RASTER_1080P25, false, LEVELS_700},
    [VD_AHD_1080P30] = {"ahd1080p30", {24013125, 1}, VD_RASTER_1080P30, false, LEVELS_700},
    [VD_AHD_1080P12] = {"ahd1080p12", {48009375, 4}, VD_RASTER_1080P12, false, LEVELS_700},
    [VD_AHD_1080P15] = {"ahd1080p15", {24013125, 2}, VD_RASTER_1080P15, false, LEVELS_700},
    [VD_AHD_3M18] = {"ahd3m18", {24012450, 1}, VD_RASTER_3M18, false, LEVELS_700},
    [VD_AHD_4M15] = {"ahd4m15", {24018750, 1}, VD_RASTER_4M15, false, LEVELS_700},
    [VD_AHD_5M12] = {"ahd5m12", {24019875, 1}, VD_RASTER_5M12, false, LEVELS_700},
};

int64_t vd_raster_line_ps(const vd_raster *raster) {
    return vd_divide_rounded(VD_PS_PER_S * raster->line_pixels, raster->pixel_hz);
}

int32_t vd_raster_field(const vd_raster *raster, int32_t line) {
    return raster->fields == 2 &&
           (line < raster->first_field_line[0] || line >= raster->first_field_line[1]);
}

bool vd_raster_in_vsync(const vd_raster *raster, int32_t line, int32_t half) {
    bool within = false;
    for (int32_t field = 0; field < raster->fields; field++) {
        const int32_t into = 2 * (line - 1) + half - raster->vsync_half_line[field];
        within |= into >= 0 && into < raster->vsync_half_lines;
    }
    return within;
}

int32_t vd_raster_row(const vd_raster *raster, int32_t line) {
    for (int32_t field = 0; field < raster->fields; field++) {
        const int32_t row = line - raster->first_active_line[field];
        if (row >= 0 && row < raster->field_rows) {
            return row * raster->fields + field;
        }
    }
    return -1;
}
