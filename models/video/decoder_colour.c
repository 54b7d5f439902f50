/* A decoder's colour: locking to it, finding its system, and judging its strength. */
#include "models/core/fixed.h"
#include "models/video/decoder_parts.h"

enum {
    MAX_CHROMA_AGC_Q12 = 16 * 4096,
    BURST_LEAD_LINES = 8, /* every standard has its burst back this long before the picture */
};

static bool is_picture_line(const vd_decoder *decoder, int32_t offset) {
    const vd_raster *raster = raster_of(decoder);
    return vd_raster_row(raster, vd_vertical_line(&decoder->vertical, raster, offset)) >= 0;
}

vd_grid vd_decoder_chroma_grid(const vd_decoder *decoder, const vd_dsp *dsp, const vd_grid *grid) {
    vd_grid scaled = *grid;
    if (decoder->separate_chroma) {
        const vd_front_end *front = &decoder->chroma_front;
        scaled.blank_q8 = vd_front_end_mean_q8(front, dsp, grid->start_ps,
                                               grid->start_ps + decoder->colour.line_ps / 2);
        scaled.gain_q12 = (int32_t)vd_min(
            vd_scale(grid->gain_q12, front->full_scale_uv, decoder->front.full_scale_uv),
            VD_MAX_GAIN_Q12);
    }
    return scaled;
}

static bool is_locked(const vd_decoder *decoder) {
    return is_secam(decoder) ? decoder->secam_lock.locked : decoder->subcarrier.locked;
}

/* A system that the decoder may not change to is only noted, so that the user can be told. */
static bool adopt(vd_decoder *decoder, vd_standard_id found) {
    const bool allowed = (decoder->applied.detectable & VD_STANDARD_BIT(found)) != 0;
    if (allowed) {
        vd_decoder_take_standard(decoder, found);
    }
    decoder->status.other_standards = allowed ? 0 : VD_STANDARD_BIT(found);
    return allowed;
}

static void look_for_colour(vd_decoder *decoder, const vd_burst_view *view) {
    const vd_format format = decoder->status.format;
    const uint32_t detectable = decoder->applied.detectable;
    if (is_locked(decoder)) {
        decoder->identifier.lines_left = 0;
        decoder->status.other_standards = 0;
    } else if (decoder->secam_lock.locked) {
        adopt(decoder, VD_SECAM);
    } else if (vd_standards[format.standard].raster == format.raster &&
               vd_identify_colour(&decoder->identifier,
                                  detectable != 0 ? detectable : VD_SD_STANDARDS, format.standard,
                                  view)) {
        const vd_subcarrier locked = decoder->identifier.probe;
        if (adopt(decoder, decoder->identifier.candidate)) {
            decoder->subcarrier = locked;
        }
    }
}

vd_carrier vd_decoder_lock_colour(vd_decoder *decoder, const vd_dsp *dsp, const vd_grid *sync,
                                  int64_t stretch_q30) {
    vd_burst_view view = {
        .front = chroma_front_of(decoder),
        .dsp = dsp,
        .gate = &decoder->gate,
        .middle = vd_decoder_chroma_grid(decoder, dsp, sync),
        .period_ps = vd_genlock_period_ps(&decoder->genlock),
        .has_burst = !decoder->vertical.locked || is_picture_line(decoder, 0),
    };
    if (decoder->status.format.raster == VD_RASTER_625 && !decoder->subcarrier.locked) {
        vd_secam_identify(&decoder->secam_lock, &view);
    } else {
        decoder->secam_lock = (vd_secam_lock){0};
    }
    view.has_burst = view.has_burst || is_picture_line(decoder, BURST_LEAD_LINES);
    view.middle.start_ps += decoder->gate.middle_ps * stretch_q30 >> 30;
    /* SECAM has no phase to follow. Its carrier only centres the notch. */
    const vd_carrier carrier =
        is_secam(decoder)
            ? (vd_carrier){.time_ps = sync->start_ps, .frequency_q64 = decoder->colour.tuned_q64}
            : vd_subcarrier_step(&decoder->subcarrier, &decoder->colour, &view);
    look_for_colour(decoder, &view);
    return carrier;
}

void vd_decoder_lose_colour(vd_decoder *decoder) {
    vd_subcarrier_reset(&decoder->subcarrier);
    decoder->secam_lock = (vd_secam_lock){0};
    decoder->status.other_standards = 0;
}

void vd_decoder_judge_colour(vd_decoder *decoder) {
    const vd_decoder_settings *settings = &decoder->applied;
    vd_decoder_status *status = &decoder->status;
    status->subcarrier_lock = decoder->genlock.locked && is_locked(decoder);
    status->subcarrier_acquired |= status->subcarrier_lock;
    const int32_t nominal = decoder->colour.burst_units;
    const int32_t level = is_secam(decoder) ? nominal : vd_subcarrier_level(&decoder->subcarrier);
    /* Colour comes back a tenth above the level at which it goes. */
    const int64_t needed =
        (int64_t)nominal * settings->killer_percent * (status->burst_present ? 10 : 11) / 1000;
    status->burst_present = status->subcarrier_lock && level >= needed;
    status->colour_killed = settings->killer == VD_KILL_ALWAYS ||
                            (settings->killer == VD_KILL_WEAK && !status->burst_present) ||
                            (settings->killer == VD_KILL_UNLOCKED && !status->subcarrier_lock);
    status->chroma_gain_q12 =
        level > 0 ? (int32_t)vd_min((nominal * 4096 + level / 2) / level, MAX_CHROMA_AGC_Q12) : 0;
}
