#include "models/chips/nvp6134c/mode.h"

#include "models/core/fixed.h"

enum { SLOW_HZ = 37125000, FAST_HZ = 2 * SLOW_HZ };

/* Values of SPL_MD. Those from 1 to 3 are TVI, CVI and TVI again. */
enum { PLAIN = 0, LARGE = 4, FIVE_MEGAPIXELS = 5 };

static bool sd_standard(uint8_t video_format, vd_standard_id *standard) {
    static const struct {
        uint8_t code;
        vd_standard_id standard;
    } formats[] = {{0x00, VD_NTSC},  {0x11, VD_NTSC_443}, {0x1D, VD_PAL},
                   {0x16, VD_PAL_M}, {0x1F, VD_PAL_NC},   {0x15, VD_PAL_60}};
    for (size_t i = 0; i < VD_COUNT_OF(formats); i++) {
        if (formats[i].code == video_format) {
            *standard = formats[i].standard;
            return true;
        }
    }
    return false;
}

static nvp_mode sd_mode(const vd_regs *regs, size_t channel) {
    /* By SD_MD, of which each pair is for 525 and 625 lines. */
    static const struct {
        int32_t width;
        int32_t byte_hz;
        uint16_t h_delay[2];
        uint8_t h_delay_base[2];
    } widths[8] = {
        {960, SLOW_HZ, {0x80, 0x80}, {0, 3}},        {1280, FAST_HZ, {0x80, 0x80}, {0xA, 7}},
        {1440, FAST_HZ, {0x20, 0x10}, {7, 8}},       {720, SLOW_HZ, {0x340, 0x330}, {0, 0}},
        [5] = {1920, FAST_HZ, {0x80, 0x80}, {0, 0}}, {3840, 2 * FAST_HZ, {0x84, 0x84}, {6, 8}},
    };
    const size_t code = nvp_setting(regs, NVP_SD_MD_1, channel);
    const bool is_625 = code % 2 == 1;
    const bool known = widths[code / 2].width != 0;
    const size_t row = known ? code / 2 : 0;
    nvp_mode mode = {
        .decodes = known,
        .nominal = {widths[row].h_delay[is_625], widths[row].h_delay_base[is_625],
                    is_625 ? 0x0D : 0x08, 0x10},
        .format = {is_625 ? VD_RASTER_625 : VD_RASTER_525, is_625 ? VD_PAL : VD_NTSC},
        .width = widths[row].width,
        .byte_hz = widths[row].byte_hz,
    };
    mode.no_colour_system =
        !sd_standard(nvp_setting(regs, NVP_VIDEO_FORMAT_1, channel), &mode.format.standard);
    return mode;
}

typedef struct {
    uint8_t spl_md;
    uint8_t ahd_md;
    nvp_nominal nominal;
    vd_standard_id standard;
    int32_t stretch; /* output pixels to each of the camera's */
    int32_t word_hz;
    bool half_speed;
} ahd_row;

/* Where rows share their codes, the first is the one without custom timing. */
static const ahd_row ahd_rows[] = {
    {PLAIN, 0x2, {0x89, 0, 0x10, 0x27}, VD_AHD_1080P30, 1, FAST_HZ, false},
    {PLAIN, 0x3, {0x7D, 0, 0x10, 0x27}, VD_AHD_1080P25, 1, FAST_HZ, false},
    {PLAIN, 0x2, {0x80, 2, 0x10, 0x27}, VD_AHD_1080P15, 1, SLOW_HZ, true},
    {PLAIN, 0x3, {0x89, 0, 0x10, 0x27}, VD_AHD_1080P12, 1, SLOW_HZ, true},
    {PLAIN, 0x4, {0x82, 0, 0x11, 0x1A}, VD_AHD_720P60, 1, FAST_HZ, false},
    {PLAIN, 0x5, {0x80, 0, 0x10, 0x1A}, VD_AHD_720P50, 1, FAST_HZ, false},
    {PLAIN, 0x6, {0x80, 0, 0x12, 0x15}, VD_AHD_720P30, 1, SLOW_HZ, false},
    {PLAIN, 0x7, {0x80, 0, 0x11, 0x15}, VD_AHD_720P25, 1, SLOW_HZ, false},
    {PLAIN, 0xA, {0x8B, 0, 0x12, 0x15}, VD_AHD_720P30, 2, SLOW_HZ, false},
    {PLAIN, 0xB, {0x80, 0, 0x11, 0x15}, VD_AHD_720P25, 2, SLOW_HZ, false},
    {LARGE, 0xF, {0x280, 1, 0x12, 0x2C}, VD_AHD_720P30, 2, FAST_HZ, false},
    {LARGE, 0xE, {0x280, 0, 0x11, 0x2C}, VD_AHD_720P25, 2, FAST_HZ, false},
    {LARGE, 0x4, {0x90, 3, 0x10, 0x33}, VD_AHD_3M18, 1, FAST_HZ, false},
    {LARGE, 0x4, {0x80, 0, 0x10, 0x2C}, VD_AHD_4M15, 1, FAST_HZ, false},
    {LARGE, 0x4, {0x80, 1, 0x10, 0x2C}, VD_AHD_5M12, 1, FAST_HZ, false},
    {FIVE_MEGAPIXELS, 0, {0x80, 1, 0x10, 0x2C}, VD_AHD_5M12, 1, FAST_HZ, false},
};

static const vd_raster *raster_of_row(const ahd_row *row) {
    return &vd_rasters[vd_standards[row->standard].raster];
}

/* 0 while custom timing is off. */
static int32_t custom(const vd_regs *regs, nvp_field low_byte, size_t channel) {
    return nvp_get(regs, NVP_CUSTOM_TIMING_1, channel) != 0 ? nvp_get_word(regs, low_byte, channel)
                                                            : 0;
}

/* The driver leaves stale values in the line counts of the smaller formats. */
static int32_t custom_lines(const vd_regs *regs, nvp_field low_byte, size_t channel,
                            const ahd_row *row) {
    return raster_of_row(row)->field_rows > 1080 ? custom(regs, low_byte, channel) : 0;
}

static bool fits_custom_timing(const vd_regs *regs, size_t channel, const ahd_row *row) {
    const vd_raster *raster = raster_of_row(row);
    const int32_t pixels = custom(regs, NVP_CUSTOM_H_TOTAL_1, channel);
    const int32_t last_line = custom_lines(regs, NVP_CUSTOM_V_TOTAL_1, channel, row);
    const bool is_default_3m = row->standard == VD_AHD_3M18 && pixels == 0 && last_line == 0;
    if (is_default_3m) {
        return nvp_get(regs, NVP_CUSTOM_TIMING_1, channel) == 0;
    }
    return (pixels == 0 || pixels == raster->line_pixels * row->stretch) &&
           (last_line == 0 || last_line == raster->lines - 1);
}

/* 37.125 MHz into the decoder, and 74.25 MHz out of it. */
static bool has_half_speed_clocks(const vd_regs *regs, size_t channel) {
    return nvp_get(regs, NVP_ADC_CLK_1, channel) / 4 == 2 &&
           nvp_get(regs, NVP_PRE_CLK_1, channel) / 4 == 2 &&
           nvp_get(regs, NVP_DEC_CLK_1, channel) / 4 == 0;
}

static const ahd_row *find_ahd_row(const vd_regs *regs, size_t channel, uint8_t spl_md,
                                   uint8_t ahd_md) {
    const bool half_speed =
        spl_md == PLAIN && ahd_md / 2 == 1 && has_half_speed_clocks(regs, channel);
    for (const ahd_row *row = ahd_rows; row < ahd_rows + VD_COUNT_OF(ahd_rows); row++) {
        if (row->spl_md == spl_md && (row->ahd_md == ahd_md || spl_md == FIVE_MEGAPIXELS) &&
            row->half_speed == half_speed && fits_custom_timing(regs, channel, row)) {
            return row;
        }
    }
    return NULL;
}

nvp_mode nvp_channel_mode(const vd_regs *regs, size_t channel) {
    const uint8_t ahd_md = nvp_setting(regs, NVP_AHD_MD_1, channel);
    const uint8_t special = nvp_setting(regs, NVP_SPL_MD_1, channel);
    const uint8_t spl_md = special < LARGE ? PLAIN : special;
    const ahd_row *row = find_ahd_row(regs, channel, spl_md, ahd_md);
    nvp_mode mode = sd_mode(regs, channel);
    if (row != NULL) {
        const vd_raster *raster = raster_of_row(row);
        mode = (nvp_mode){
            .decodes = true,
            .nominal = row->nominal,
            .format = {vd_standards[row->standard].raster, row->standard},
            .width = raster->width * row->stretch,
            .custom_width = custom(regs, NVP_CUSTOM_WIDTH_1, channel),
            .custom_rows = custom_lines(regs, NVP_CUSTOM_HEIGHT_1, channel, row),
            .word_hz = row->word_hz,
            .byte_hz = INT64_C(2) * raster->pixel_hz * row->stretch,
        };
    } else if (ahd_md != 0 || spl_md != PLAIN) {
        mode.decodes = false;
    }
    mode.other_make = special != spl_md;
    return mode;
}
