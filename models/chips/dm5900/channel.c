#include "models/chips/dm5900/channel.h"

#include "models/chips/dm5900/gain.h"
#include "models/chips/dm5900/power.h"
#include "models/chips/dm5900/tracking.h"
#include "models/core/fixed.h"

enum {
    SHARPNESS_HZ = 3400000,
    INPUT_FILTER_HZ = 6200000, /* as near to 6.5 MHz as 13.5 MHz pixels can show */
};

const char *const dm_video_inputs[DM_INPUTS] = {"INA0", "INA1", "INB"};

static bool takes_s_video(const vd_regs *regs) {
    return dm_get(regs, DM_S_VIDEO) && !dm_get(regs, DM_FASTSWEN);
}

vd_route dm_channel_route(const vd_regs *regs, size_t camera) {
    if (dm_get(regs, DM_FASTSWEN)) {
        return (vd_route){camera == DM_CAMERA_A ? DM_INA0 : DM_INA1, VD_NO_INPUT};
    }
    if (camera == DM_CAMERA_B) {
        return (vd_route){VD_NO_INPUT, VD_NO_INPUT};
    }
    const bool has_chroma =
        takes_s_video(regs) && dm_get(regs, DM_B_SVIDEOC) && !dm_get(regs, DM_PD_B);
    return (vd_route){dm_get(regs, DM_SEL_A) ? DM_INA1 : DM_INA0,
                      has_chroma ? DM_INB : VD_NO_INPUT};
}

/* The highest bit wins. */
static uint8_t forced_bit(const dm_state *chip) {
    return (uint8_t)(31 - __builtin_clz(chip->forced_modes));
}

static vd_decoder_settings standard_settings(const dm_state *chip) {
    if (chip->forced_modes != 0) {
        return vd_decoder_defaults(dm_mode_standards[forced_bit(chip)]);
    }
    const bool ntsc_panel =
        dm_get(&chip->regs, DM_NTSCBLPANL) && !dm_get(&chip->regs, DM_PALBLPANL);
    vd_decoder_settings settings = vd_decoder_defaults(ntsc_panel ? VD_NTSC : VD_PAL);
    settings.detectable = VD_SD_STANDARDS;
    settings.return_to_format = true;
    return settings;
}

static void set_killer(vd_decoder_settings *settings, const dm_state *chip, size_t camera) {
    /* A standard burst is as tall as sync is deep. */
    static const int32_t least_percent[16] = {13, 25, 38, 50, 9, 8, 6, 3};
    const vd_regs *regs = &chip->regs;
    const bool forced = chip->forced_modes != 0 && chip->forced_modes <= DM_MONOCHROME_MODES;
    const bool no_chroma = takes_s_video(regs) && chip->bank.routes[camera].chroma == VD_NO_INPUT;
    if (forced || no_chroma || dm_get(regs, DM_FORCE_MONO) ||
        dm_line_lock_spoils_colour(chip, camera)) {
        settings->killer = VD_KILL_ALWAYS;
    } else if (dm_get(regs, DM_DISCOLKILL) || dm_get(regs, DM_COLBSTCYC) == 0) {
        settings->killer = VD_KILL_NEVER;
    }
    settings->killer_percent = least_percent[dm_get(regs, DM_COLBTHSEL)];
}

static void set_gain(vd_decoder_settings *settings, const dm_state *chip, size_t camera) {
    const vd_regs *regs = &chip->regs;
    const dm_luma_gain gain = dm_luma_gain_of(chip, camera);
    const int32_t peak_code = dm_get_wide(regs, DM_AGCDOWNTH_MSB, DM_AGCDOWNTH);
    settings->manual_gain_q12 = gain.fixed_q12;
    settings->manual_chroma_gain_q12 = dm_chroma_gain_of(chip, camera).fixed_q12;
    settings->white_peak_control = dm_get(regs, DM_HWAGCEN);
    settings->white_peak_percent = (int32_t)vd_max(
        100 * (peak_code - DM_BLANKING_CODE) / (DM_WHITE_CODE - DM_BLANKING_CODE), 1);
    settings->killer_bypasses_separation =
        dm_get(regs, DM_MONO_EN) &&
        gain.analog_steps + gain.digital_steps < dm_get(regs, DM_MONO_TH);
}

static void set_filters(vd_decoder_settings *settings, const vd_regs *regs) {
    static const int32_t sharpness_q8[] = {0, 128, 256, 512};
    settings->adaptive_equaliser = false;
    settings->notch_only = dm_get(regs, DM_DIS_VCOMB);
    settings->wide_notch = !dm_get(regs, DM_NOTCHFLTSEL);
    settings->pal_delay_line = dm_get(regs, DM_CAVPALMD);
    settings->ntsc_line_average = dm_get(regs, DM_CAVNTSCMD);
    settings->enhancement.peaking_q8 = sharpness_q8[dm_get(regs, DM_Y_SHARP_GAIN)];
    settings->enhancement.peaking_hz = SHARPNESS_HZ;
    if (!dm_get(regs, DM_LPF_SEL) && !dm_get(regs, DM_LPF_BYP)) {
        settings->enhancement.luma_bandwidth_hz = INPUT_FILTER_HZ;
    }
}

static void set_picture(vd_picture_controls *picture, const vd_regs *regs, bool is_pal) {
    picture->brightness = vd_signed_bits(dm_get(regs, DM_BRIGHTNESS), 8);
    picture->contrast_q8 = 2 * dm_get(regs, DM_CONTRAST);
    picture->hue = (uint32_t)dm_get_wide(regs, DM_HUE_MSB, DM_HUE) << 22;
    picture->chroma_gain_q8[0] = picture->chroma_gain_q8[1] = 16 * dm_get(regs, DM_SATURATION);
    if (is_pal && dm_get(regs, DM_PALSWOPT) && dm_get(regs, DM_PALSWINV)) {
        picture->chroma_gain_q8[1] *= -1;
    }
    if (!dm_get(regs, DM_EXT_COLOR)) {
        picture->luma_limits[0] = picture->chroma_limits[0] = 16;
        picture->luma_limits[1] = 235;
        picture->chroma_limits[1] = 240;
    }
}

vd_decoder_window dm_window(const vd_regs *regs, vd_raster_id raster) {
    /* Lines 20 to 263 and 283 to 525. */
    static const vd_decoder_window rows_487 = {.rows_before = {3, 3}, .rows_after = {1, 0}};
    const bool extended = raster == VD_RASTER_525 && dm_get(regs, DM_NTSC_CCIREXT);
    vd_decoder_window window = extended ? rows_487 : (vd_decoder_window){0};
    window.later_ps = (int32_t)(vd_signed_bits(dm_get(regs, DM_ACTSHIFT), 5) * VD_PS_PER_S /
                                vd_rasters[raster].pixel_hz);
    return window;
}

vd_decoder_settings dm_channel_settings(const dm_state *chip, size_t camera) {
    const vd_regs *regs = &chip->regs;
    const vd_format decoded = chip->bank.decoders[camera].status.format;
    vd_decoder_settings settings = standard_settings(chip);
    settings.running =
        dm_why_stopped(chip) == NULL && (camera == DM_CAMERA_A || dm_get(regs, DM_FASTSWEN));
    settings.input_on = !dm_get(regs, DM_PD_A);
    settings.pedestal = dm_get(regs, DM_SETUP_7_5IRE) ? VD_PEDESTAL_REMOVE : VD_PEDESTAL_NONE;
    settings.monochrome = dm_get(regs, DM_MONOUT);
    settings.window = dm_window(regs, decoded.raster);
    set_killer(&settings, chip, camera);
    set_gain(&settings, chip, camera);
    set_filters(&settings, regs);
    set_picture(&settings.picture, regs, vd_standards[decoded.standard].alternates);
    return settings;
}
