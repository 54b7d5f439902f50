#include "models/chips/dm5900/tracking.h"

#include "models/chips/dm5900/gain.h"
#include "models/core/fixed.h"

enum {
    CODES_PER_VOLT = DM_WHITE_CODE - DM_SYNC_TIP_CODE,
    COLOUR_SEARCH_LINES = 500, /* time to try every colour system */
    SETTLED_FIELDS = 3,
    LONG_AGO_FIELDS = 1000,
    LOCK_STEP_PPM = 8,
    OFFSET_BITS = 21,
    BUFFER_BYTES = 48,
    MILLION = 1000000,
};

const vd_standard_id dm_mode_standards[8] = {VD_PAL,    VD_NTSC,  VD_NTSC, VD_NTSC_443,
                                             VD_PAL_60, VD_PAL_M, VD_PAL,  VD_PAL_NC};

static int64_t sync_depth_codes(const dm_state *chip, size_t camera,
                                const vd_signal_report *signal) {
    const int64_t gain_q12 = dm_gain_of_steps_q12(dm_luma_gain_of(chip, camera).analog_steps);
    return vd_divide_rounded(signal->sync_uv * gain_q12 * CODES_PER_VOLT, INT64_C(4096) * MILLION);
}

bool dm_sync_is_accepted(const dm_state *chip, size_t camera, const vd_signal_report *signal) {
    const vd_regs *regs = &chip->regs;
    const bool level_fixed = dm_get(regs, DM_FIXHSYNC_MD) ||
                             (dm_get(regs, DM_TRHSYNCOPT) && !dm_get(regs, DM_TRHSYNCTH));
    const int64_t width_clocks = (int64_t)signal->sync_width_ps * DM_CRYSTAL_HZ / VD_PS_PER_S;
    return width_clocks > dm_get(regs, DM_HSYNLOWCYC) &&
           (!level_fixed || sync_depth_codes(chip, camera, signal) > dm_get(regs, DM_HSYNCTH));
}

bool dm_line_lock_spoils_colour(const dm_state *chip, size_t camera) {
    const dm_tracking *tracking = &chip->tracking[camera];
    const bool prepared = dm_get(&chip->regs, DM_CAMLOCKOPT) &&
                          (dm_get(&chip->regs, DM_LLFAR4FSOPT) || tracking->line_lock_detected);
    return tracking->line_locked && !prepared;
}

static uint8_t mode_of(const vd_decoder_status *status) {
    if (status->colour_killed) {
        return status->format.raster == VD_RASTER_625 ? 1 : 2;
    }
    size_t bit = VD_COUNT_OF(dm_mode_standards) - 1;
    while (bit > 0 && dm_mode_standards[bit] != status->format.standard) {
        bit--;
    }
    return (uint8_t)(1U << bit);
}

static void track_mode(dm_state *chip, size_t camera, const vd_decoder_status *status) {
    dm_tracking *tracking = &chip->tracking[camera];
    const uint8_t mode = mode_of(status);
    tracking->mode_fields =
        mode == tracking->mode ? (int32_t)vd_min(tracking->mode_fields + 1, SETTLED_FIELDS) : 1;
    tracking->mode = mode;
    if (tracking->mode_fields == SETTLED_FIELDS) {
        if (chip->settled_modes[camera] != mode) {
            dm_set(&chip->regs, DM_MDCHG_0 + camera, 1);
        }
        chip->settled_modes[camera] = mode;
    }
}

static int32_t clock_offset_ppm(const dm_state *chip, size_t camera) {
    const uint8_t *bytes = chip->forced_offset;
    if (dm_get(&chip->regs, DM_SWFIXCLOCKOFF)) {
        return vd_signed_bits((uint32_t)(bytes[2] << 16 | bytes[1] << 8 | bytes[0]), OFFSET_BITS);
    }
    return dm_get(&chip->regs, DM_CLKOFFDIS) ? 0 : chip->tracking[camera].clock_offset_ppm;
}

static void track_clock(dm_state *chip, size_t camera, int32_t measured_ppm) {
    const vd_regs *regs = &chip->regs;
    dm_tracking *tracking = &chip->tracking[camera];
    const int32_t window_ppm = LOCK_STEP_PPM * dm_get(regs, DM_CLKOFF_LOCK);
    const int64_t error_ppm = measured_ppm - clock_offset_ppm(chip, camera);
    tracking->clock_locked = vd_abs(error_ppm) < window_ppm;
    tracking->clock_has_locked |= tracking->clock_locked;
    const bool held = dm_get(regs, DM_CLKLOCKOPT) && tracking->clock_has_locked && window_ppm != 0;
    if (dm_get(regs, DM_CLKOFF_TRACKEN) && !tracking->clock_locked && !held) {
        tracking->clock_offset_ppm = measured_ppm;
    }

    /* What the offset leaves uncorrected fills or drains the buffer over a row. */
    const int64_t left_ppm = measured_ppm - clock_offset_ppm(chip, camera);
    const int64_t fill = dm_get(regs, DM_OBFTH) + left_ppm * 2 * DM_WIDTH / MILLION;
    const bool sticky = !dm_get(regs, DM_ORSTOPT);
    tracking->buffer_overflow = fill >= BUFFER_BYTES || (sticky && tracking->buffer_overflow);
    tracking->buffer_underflow = fill <= 0 || (sticky && tracking->buffer_underflow);
}

static void track_line_lock(const vd_regs *regs, dm_tracking *tracking,
                            const vd_signal_report *signal, int64_t offset_ppm) {
    /* Below this a tape's jitter, or noise, could pass for a line rate of its own. */
    enum { LEAST_OFFSET_PPM = 300 };
    static const int32_t wait_fields[] = {0, 16, 32, 32};
    const int64_t field_ps = (int64_t)signal->line_ps * signal->field_half_lines / 2;
    const int64_t drift_clocks = field_ps * DM_CRYSTAL_HZ / VD_PS_PER_S * offset_ppm / MILLION;
    tracking->line_locked = signal->subcarrier_free && offset_ppm > LEAST_OFFSET_PPM;
    tracking->line_lock_detected = tracking->line_locked && dm_get(regs, DM_HLOCKDET1) &&
                                   dm_get(regs, DM_ALINELOCK) &&
                                   tracking->fields > wait_fields[dm_get(regs, DM_LLCFASTMD)] &&
                                   drift_clocks > dm_get(regs, DM_LLOCKTH);
}

/* Video counts once its standard is known, so that firmware which reads that on VDET gets it right.
 */
static bool is_present(dm_state *chip, size_t camera, const vd_decoder_status *status) {
    dm_tracking *tracking = &chip->tracking[camera];
    if (!status->video_present || status->signal.field_half_lines == 0 ||
        !dm_sync_is_accepted(chip, camera, &status->signal)) {
        tracking->searched_lines = 0;
        return false;
    }
    return tracking->present || status->subcarrier_lock ||
           ++tracking->searched_lines > COLOUR_SEARCH_LINES;
}

void dm_track_line(dm_state *chip, const vd_decoded_line *decoded) {
    const size_t camera = decoded->channel;
    const vd_decoder_status *status = &decoded->note->status;
    dm_tracking *tracking = &chip->tracking[camera];
    const bool present = is_present(chip, camera, status);
    if (present != tracking->present) {
        dm_set(&chip->regs, (present ? DM_VDET_0 : DM_VLOST_0) + camera, 1);
        *tracking = (dm_tracking){.present = present};
        /* Firmware reads the first standard on VDET, and must hear of any change from then on. */
        if (present && chip->settled_modes[camera] == 0) {
            chip->settled_modes[camera] = mode_of(status);
        }
    }
    tracking->missed_syncs = (uint8_t)(tracking->missed_syncs << 1 | (status->missed_lines > 0));
    if (present && decoded->line->flags.blanking && !decoded->line->next_flags.blanking) {
        /* The report's own offset is against the raster that was in use before this field. */
        const int64_t line_ps = status->signal.line_ps;
        const int64_t nominal_ps = vd_raster_line_ps(&vd_rasters[status->format.raster]);
        const int64_t offset_ppm = vd_divide_rounded((nominal_ps - line_ps) * MILLION, line_ps);
        tracking->fields += tracking->fields < LONG_AGO_FIELDS;
        dm_gain_track(&chip->regs, tracking, status);
        track_mode(chip, camera, status);
        track_clock(chip, camera, (int32_t)offset_ppm);
        track_line_lock(&chip->regs, tracking, &status->signal, vd_abs(offset_ppm));
    }
}

void dm_report(dm_state *chip) {
    vd_regs *regs = &chip->regs;
    const size_t camera = chip->fast_switch.camera;
    const dm_tracking *tracking = &chip->tracking[camera];
    const vd_decoder_status *status = &chip->bank.decoders[camera].status;
    const bool present = tracking->present;
    const dm_luma_gain gain = dm_luma_gain_of(chip, camera);
    const int64_t blanking =
        present ? vd_min(DM_SYNC_TIP_CODE + sync_depth_codes(chip, camera, &status->signal), 1023)
                : 0;
    const int32_t offset_ppm = clock_offset_ppm(chip, camera);
    const struct {
        dm_field field;
        int64_t value;
    } values[] = {
        {DM_DET_NONILT, present && dm_get(regs, DM_NONINTEN) && status->signal.non_interlaced},
        {DM_CLKLOCK_STST, tracking->clock_locked},
        {DM_AAGC_GAIN, gain.analog_steps},
        {DM_DAGC_GAIN, gain.digital_steps},
        {DM_SYNC_TIP, present ? DM_SYNC_TIP_CODE : 0},
        {DM_BLANK_TIP, blanking},
        {DM_BLANK_TIP_MSB, blanking >> 8},
        {DM_CLKOFF, offset_ppm},
        {DM_CLKOFF_MID, offset_ppm >> 8},
        {DM_CLKOFF_MSB, offset_ppm >> 16},
        {DM_CAGC_GAIN, present ? (dm_chroma_gain_of(chip, camera).agc_q12 + 512) >> 10 : 0},
        {DM_LOCKCAM_DET, tracking->line_lock_detected},
        {DM_OBFUDF, tracking->buffer_underflow},
        {DM_OBFOVF, tracking->buffer_overflow},
    };
    for (size_t i = 0; i < VD_COUNT_OF(values); i++) {
        dm_set(regs, values[i].field, values[i].value);
    }
    regs->bytes[0][dm_address(DM_PAL_NC)] = present ? mode_of(status) : chip->forced_modes;
}
