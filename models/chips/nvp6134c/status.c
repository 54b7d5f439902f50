#include "models/chips/nvp6134c/status.h"

#include "models/core/fixed.h"

static void report_locks(vd_regs *regs, size_t channel, const vd_decoder *decoder) {
    const vd_decoder_status *status = &decoder->status;
    nvp_set(regs, NVP_NOVIDEO_01, channel, !status->video_present);
    nvp_set(regs, NVP_AGC_LOCK_01, channel, status->gain_settled);
    nvp_set(regs, NVP_CMP_LOCK_01, channel, status->clamp_settled);
    nvp_set(regs, NVP_H_LOCK_01, channel, status->horizontal_lock);
    nvp_set(regs, NVP_BW_01, channel, !status->burst_present);
    nvp_set(regs, NVP_FSC_CHG_DONE_01, channel, status->subcarrier_acquired);
    nvp_set(regs, NVP_CKILL_01, channel, status->colour_killed);
    nvp_set(regs, NVP_FSC_LOCK_DONE_01, channel, status->subcarrier_lock);
}

static void report_auto(vd_regs *regs, size_t channel, vd_raster_id raster) {
    const bool found_ntsc = nvp_setting(regs, NVP_AUTO_1, channel) && raster == VD_RASTER_525;
    nvp_set(regs, NVP_AUTO_NT, 0,
            (nvp_get(regs, NVP_AUTO_NT, 0) & ~(1 << channel)) | found_ntsc << channel);
}

static uint8_t format_class(vd_raster_id raster) {
    static const struct {
        vd_raster_id raster;
        uint8_t code;
    } classes[] = {{VD_RASTER_525, 0x00},     {VD_RASTER_625, 0x10},     {VD_RASTER_720P30, 0x20},
                   {VD_RASTER_720P25, 0x21},  {VD_RASTER_720P60, 0x22},  {VD_RASTER_720P50, 0x23},
                   {VD_RASTER_1080P30, 0x30}, {VD_RASTER_1080P25, 0x31}, {VD_RASTER_3M18, 0x6F},
                   {VD_RASTER_4M15, 0x4F},    {VD_RASTER_5M12, 0x7F}};
    for (size_t i = 0; i < VD_COUNT_OF(classes); i++) {
        if (classes[i].raster == raster) {
            return classes[i].code;
        }
    }
    return 0xFF;
}

/* No source gives the units of these readings. The vendor's driver has the value of each at 50,
 * 150, 250, 350 and 450 m of cable, so we gauge the cable from the sync pulse and read between
 * those. */
enum { KNOWN_LENGTHS = 5 };

typedef struct {
    int16_t slopes[KNOWN_LENGTHS]; /* the two together */
    int16_t sync_width[KNOWN_LENGTHS];
    int16_t colour_gain[KNOWN_LENGTHS];
} cable_scale;

/* Where the driver has no values for a format, they are those of 720p25. */
#define WIDTHS                                                                                     \
    { 440, 496, 588, 712, 872 }
#define GAINS                                                                                      \
    { 178, 285, 457, 637, 1073 }

static const cable_scale *scale_of(vd_raster_id raster) {
    static const cable_scale scales[] = {
        {{371, 291, 223, 179, 146}, WIDTHS, GAINS},
        {{387, 301, 227, 181, 150}, WIDTHS, GAINS},
        {{440, 395, 315, 255, 215}, WIDTHS, GAINS},
        {{440, 395, 315, 255, 215}, {449, 529, 620, 748, 928}, {159, 249, 365, 591, 1086}},
        {{516, 395, 307, 246, 203}, {3960, 4047, 4191, 4363, 4545}, GAINS},
        {{515, 387, 300, 239, 194}, {3960, 4047, 4191, 4363, 4545}, GAINS},
        {{515, 387, 300, 239, 194}, {292, 363, 474, 606, 744}, GAINS},
    };
    static const uint8_t rows[VD_RASTER_COUNT + 1] = {
        [VD_RASTER_1080P30] = 1, [VD_RASTER_1080P15] = 1, [VD_RASTER_720P60] = 1,
        [VD_RASTER_720P25] = 2,  [VD_RASTER_720P30] = 3,  [VD_RASTER_3M18] = 4,
        [VD_RASTER_4M15] = 5,    [VD_RASTER_5M12] = 6};
    return &scales[rows[raster]];
}

static int64_t value_at(const int16_t values[KNOWN_LENGTHS], int64_t metres) {
    const int64_t i = vd_clamp((metres - 50) / 100, 0, KNOWN_LENGTHS - 2);
    return values[i] + (values[i + 1] - values[i]) * (metres - 50 - 100 * i) / 100;
}

/* In metres of RG-59. With lock, the equaliser knows the loss whatever the camera's level. Without,
 * there is only the falling edge of sync, which loses about 1 % in 20 m. */
static int64_t cable_metres(const vd_decoder_status *status, vd_raster_id raster) {
    const int32_t sync_uv = vd_standards[raster == VD_RASTER_525 ? VD_NTSC : VD_PAL].sync_uv;
    return status->gain_settled
               ? status->cable_loss_mdb * INT64_C(100) / 1950
               : vd_max((sync_uv - status->meter.falling_step_uv) * INT64_C(2000) / sync_uv, 0);
}

static void report_cable(vd_regs *regs, size_t channel, const nvp_mode *mode,
                         const vd_decoder_status *status, vd_raster_id raster) {
    enum {
        METRES_A_STEP = 40,
        LEAST_SLOPE = 20,
        AHD_SLOPE = 80,
        MOST_GAIN = 2000,
        NO_BURST = 2047
    };
    const cable_scale *scale = scale_of(raster);
    const bool has_sync = status->gain_settled || status->meter.line_ps != 0;
    const int64_t metres = cable_metres(status, raster);
    const int64_t steps = nvp_get(regs, NVP_ANALOG_EQ_1, channel);
    /* The driver's test for CVI needs this much from an AHD camera on any cable. */
    const int64_t least_slope = mode->other_make ? AHD_SLOPE : LEAST_SLOPE;
    const int64_t slope =
        vd_max(value_at(scale->slopes, vd_max(metres - METRES_A_STEP * steps, 0)) / 2, least_slope);
    nvp_set_word(regs, NVP_RISING_SLOPE_1, channel, has_sync ? slope : 0);
    nvp_set_word(regs, NVP_FALLING_SLOPE_1, channel, has_sync ? slope : 0);
    nvp_set_word(regs, NVP_SYNC_WIDTH_1, channel,
                 has_sync ? value_at(scale->sync_width, metres) & 0xFFF : 0);
    const int64_t gain = value_at(scale->colour_gain, metres) * status->chroma_gain_q12 >> 12;
    nvp_set_word(regs, NVP_COLOUR_GAIN_1, channel,
                 status->chroma_gain_q12 != 0 ? vd_min(gain, MOST_GAIN) : NO_BURST);
}

void nvp_status_report(vd_regs *regs, size_t channel, const nvp_mode *mode,
                       const vd_decoder *decoder) {
    const vd_meter_reading *meter = &decoder->status.meter;
    const vd_raster_id raster = vd_meter_raster(meter);
    const int32_t half_lines = meter->field_half_lines;
    report_locks(regs, channel, decoder);
    report_auto(regs, channel, raster);
    nvp_set(regs, NVP_FORMAT_CLASS_1, channel, format_class(raster));
    nvp_set_word(regs, NVP_LINE_PERIOD_1, channel,
                 vd_divide_rounded(meter->line_ps * INT64_C(27), VD_PS_PER_US));
    /* Only an interlaced field has an odd number of half lines. */
    nvp_set_word(regs, NVP_LINE_COUNT_1, channel, half_lines % 2 ? half_lines : half_lines / 2);
    report_cable(regs, channel, mode, &decoder->status, raster);
}
