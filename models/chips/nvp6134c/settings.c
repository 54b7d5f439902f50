#include "models/chips/nvp6134c/settings.h"

#include "models/chips/nvp6134c/window.h"
#include "models/core/fixed.h"

enum {
    SD_BYTE_HZ = 37125000,
    /* The vendor driver's 720p60 word is 469 ppm high, and its camera may be 1000 ppm low. The
     * 720p25 and 720p30 subcarriers, 2130 ppm apart, must not stand in for each other. */
    AHD_PULL_IN_PPM = 1600,
    PEAKING_HZ = 3000000,
};

static void set_subcarrier(vd_decoder_settings *settings, const vd_regs *regs, size_t channel,
                           const nvp_mode *mode) {
    const bool detuned = mode->other_make || mode->no_colour_system;
    uint64_t tuned_q64 = vd_frequency_q64(vd_standards[mode->format.standard].subcarrier);
    if (mode->word_hz != 0) {
        uint64_t word = 0;
        for (size_t byte = 0; byte < 4; byte++) {
            word |= (uint64_t)nvp_get(regs, NVP_FSC_WORD_1_B0, 4 * channel + byte) << (8 * byte);
        }
        const uint64_t clock_q64 = vd_frequency_q64((vd_clock){(uint64_t)mode->word_hz, 1});
        tuned_q64 = (uint64_t)vd_max((int64_t)((vd_uint128)clock_q64 * word >> 32), 1);
        settings->pull_in_ppm = AHD_PULL_IN_PPM;
    }
    settings->tuned_subcarrier_q64 = detuned ? tuned_q64 / 2 + 1 : tuned_q64;
}

static void set_chroma(vd_decoder_settings *settings, const vd_regs *regs, size_t channel) {
    static const vd_killer killers[] = {VD_KILL_UNLOCKED, VD_KILL_WEAK, VD_KILL_NEVER,
                                        VD_KILL_ALWAYS};
    const uint8_t kill = nvp_setting(regs, NVP_C_KILL_1, channel);
    settings->killer = killers[kill >> 1 & 3];
    settings->killer_percent = kill & 1 ? 5 : 10;
    settings->killer_bypasses_separation = (kill & 8) == 0;
    settings->monochrome = nvp_setting(regs, NVP_COLOROFF_1, channel);
    settings->pal_delay_line = !nvp_setting(regs, NVP_PAL_CM_OFF_1, channel);
}

/* The datasheet's figures are for SD; the same taps run faster in AHD. */
static int32_t scaled_hz(const nvp_mode *mode, int64_t sd_hz) {
    return (int32_t)(sd_hz * vd_rasters[mode->format.raster].pixel_hz /
                     vd_rasters[VD_RASTER_625].pixel_hz);
}

/* The band-split filter passes half of its band on each side of the subcarrier. */
static int64_t chroma_bandwidth_hz(const vd_regs *regs, size_t channel) {
    static const int64_t low_passes_hz[16] = {0, 600000, 1000000, 1200000};
    static const int64_t band_splits_hz[4] = {0, 1350000, 1050000};
    const int64_t low_pass_hz = low_passes_hz[nvp_setting(regs, NVP_CLPF_SEL_1, channel)];
    const int64_t band_split_hz = band_splits_hz[nvp_setting(regs, NVP_BSF_MODE_1, channel)];
    return low_pass_hz != 0 && band_split_hz != 0 ? vd_min(low_pass_hz, band_split_hz)
                                                  : low_pass_hz + band_split_hz;
}

static vd_enhancement enhancement(const vd_regs *regs, size_t channel, const nvp_mode *mode) {
    static const int32_t peaks_q8[4] = {256, 322, 383, 511}; /* 0, 2, 3.5 and 6 dB */
    const int32_t peak_q8 = peaks_q8[nvp_setting(regs, NVP_Y_PEAK_MODE_1, channel) % 4];
    const int64_t low_pass = nvp_setting(regs, NVP_Y_FIR_MODE_1, channel);
    const int32_t luma_delay_q3 = 2 * (nvp_setting(regs, NVP_Y_DELAY_1, channel) - 0x10) +
                                  nvp_setting(regs, NVP_DF_YDELAY_1, channel) -
                                  nvp_setting(regs, NVP_DF_CDELAY_1, channel);
    return (vd_enhancement){
        .luma_bandwidth_hz =
            low_pass >= 1 && low_pass <= 8 ? scaled_hz(mode, 5500000 + 500000 * low_pass) : 0,
        .chroma_bandwidth_hz = scaled_hz(mode, chroma_bandwidth_hz(regs, channel)),
        .peaking_q8 = peak_q8 * nvp_setting(regs, NVP_H_SHARPNESS_1, channel) / 8 - VD_UNITY_Q8,
        .peaking_hz = scaled_hz(mode, PEAKING_HZ),
        .cti_q8 = 8 * (nvp_setting(regs, NVP_CTI_GAIN_1, channel) & 0x1F),
        /* Per megahertz, so it falls as the band widens. */
        .if_tilt_q8 = (int32_t)(vd_min(nvp_setting(regs, NVP_IF_FIR_SEL_1, channel), 3) * 16 *
                                PEAKING_HZ / scaled_hz(mode, PEAKING_HZ)),
        .luma_delay = luma_delay_q3 / 8,
    };
}

static void set_picture(vd_picture_controls *picture, const vd_regs *regs, size_t channel) {
    static const nvp_field trims[2] = {NVP_U_GAIN_1, NVP_V_GAIN_1};
    static const nvp_field offsets[2] = {NVP_U_OFFSET_1, NVP_V_OFFSET_1};
    picture->brightness = vd_signed_bits(nvp_setting(regs, NVP_BRIGHTNESS_1, channel), 8);
    picture->contrast_q8 = 2 * nvp_setting(regs, NVP_CONTRAST_1, channel);
    picture->hue = (uint32_t)nvp_setting(regs, NVP_HUE_1, channel) << 24;
    for (size_t axis = 0; axis < 2; axis++) {
        const int32_t trim_q7 = 128 + vd_signed_bits(nvp_setting(regs, trims[axis], channel), 8);
        picture->chroma_gain_q8[axis] = nvp_setting(regs, NVP_SATURATION_1, channel) * trim_q7 / 64;
        picture->chroma_offset[axis] = vd_signed_bits(nvp_setting(regs, offsets[axis], channel), 4);
    }
}

static void set_output(vd_decoder_settings *settings, const vd_regs *regs, size_t channel) {
    static const struct {
        uint8_t low, luma_high, chroma_high;
        bool swap, monochrome;
    } modes[] = {{16, 235, 240, false, false}, {1, 254, 254, false, false},
                 {0, 255, 255, false, false},  {16, 235, 235, true, false},
                 {1, 254, 254, true, false},   {16, 235, 235, false, true},
                 {1, 254, 254, false, true}};
    /* BT.601 bars at 75 %; the vendor's own six colours are unpublished, and taken at 100 %. */
    static const vd_colour backgrounds[16] = {
        {35, 212, 114},  {180, 128, 128}, {162, 44, 142}, {131, 156, 44},
        {112, 72, 58},   {84, 184, 198},  {65, 100, 212}, {35, 212, 114},
        {16, 128, 128},  {126, 128, 128}, {81, 90, 240},  {210, 16, 146},
        {106, 202, 222}, {145, 54, 34},   {41, 240, 110}, {170, 166, 16}};
    settings->background = backgrounds[nvp_setting(regs, NVP_BGDCOL_1, channel)];
    settings->invert_field = nvp_get(regs, NVP_FLD_INV_1, channel);
    const uint8_t mode = nvp_setting(regs, NVP_DATA_OUT_MODE_1, channel);
    settings->force_background = mode >= VD_COUNT_OF(modes);
    if (!settings->force_background) {
        vd_picture_controls *picture = &settings->picture;
        picture->luma_limits[0] = picture->chroma_limits[0] = modes[mode].low;
        picture->luma_limits[1] = modes[mode].luma_high;
        picture->chroma_limits[1] = modes[mode].chroma_high;
        picture->swap_chroma = modes[mode].swap;
        settings->monochrome |= modes[mode].monochrome;
    }
}

vd_decoder_settings nvp_channel_settings(const vd_regs *regs, size_t channel,
                                         const nvp_mode *mode) {
    vd_decoder_settings settings = vd_decoder_defaults(mode->format.standard);
    settings.running = mode->decodes && nvp_get(regs, NVP_CH_RST1, channel) &&
                       !nvp_get(regs, NVP_PD_DEC1, channel);
    settings.input_on = !nvp_get(regs, NVP_PD_VCH1, channel);
    settings.format = mode->format;
    /* 1920H and 3840H are 960H with its pixels doubled. */
    settings.width = mode->word_hz == 0 && mode->width % 960 == 0 ? 960 : mode->width;
    /* Two bytes of the slowest lane that can carry it: half width, except at the lowest rate. */
    settings.line_clock = (vd_clock){(uint64_t)mode->byte_hz, mode->byte_hz == SD_BYTE_HZ ? 2 : 4};
    settings.pedestal =
        nvp_setting(regs, NVP_PED_ON_1, channel) ? VD_PEDESTAL_REMOVE : VD_PEDESTAL_NONE;
    set_subcarrier(&settings, regs, channel, mode);
    settings.enhancement = enhancement(regs, channel, mode);
    settings.window = nvp_decoder_window(regs, channel, mode);
    set_chroma(&settings, regs, channel);
    set_picture(&settings.picture, regs, channel);
    set_output(&settings, regs, channel);
    return settings;
}
