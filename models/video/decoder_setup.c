#include "models/video/decoder_parts.h"

#include <string.h>

vd_decoder_settings vd_decoder_defaults(vd_standard_id standard) {
    const vd_raster_id raster = vd_standards[standard].raster;
    return (vd_decoder_settings){
        .running = true,
        .input_on = true,
        .format = {raster, standard},
        .width = vd_rasters[raster].width,
        .line_clock = {(uint64_t)vd_rasters[raster].pixel_hz, 2},
        .adaptive_equaliser = true,
        .correct_time_base = true,
        .pal_delay_line = true,
        .killer_percent = 10,
        .pedestal = VD_PEDESTAL_BY_STANDARD,
        .picture = vd_picture_unity(),
        .background = {16, 128, 128},
    };
}

bool vd_decoder_has_pedestal(const vd_decoder *decoder) {
    const vd_pedestal pedestal = decoder->applied.pedestal;
    const bool by_standard = pedestal == VD_PEDESTAL_BY_STANDARD ||
                             (pedestal == VD_PEDESTAL_BY_PICTURE && !decoder->black.at_blanking);
    return pedestal == VD_PEDESTAL_REMOVE ||
           (by_standard && vd_standards[decoder->status.format.standard].black_uv != 0);
}

/* Every kind of PAL is met both ways: in IRE units with a pedestal, or at 700 mV without. */
const vd_standard *vd_decoder_levels(const vd_decoder *decoder) {
    const vd_standard *standard = &vd_standards[decoder->status.format.standard];
    return standard->alternates
               ? &vd_standards[vd_decoder_has_pedestal(decoder) ? VD_PAL_N : VD_PAL]
               : standard;
}

void vd_decoder_take_levels(vd_decoder *decoder) {
    decoder->colour.burst_units = vd_burst_units(vd_decoder_levels(decoder));
    decoder->packing_agc_q12 = -1;
}

static void tune_subcarrier(vd_decoder *decoder) {
    const vd_decoder_settings *settings = &decoder->applied;
    decoder->colour = vd_colour_system_of(decoder->status.format);
    if (settings->tuned_subcarrier_q64 != 0) {
        decoder->colour.tuned_q64 = settings->tuned_subcarrier_q64;
    }
    if (settings->pull_in_ppm != 0) {
        decoder->colour.pull_in_ppm = settings->pull_in_ppm;
    }
    vd_decoder_take_levels(decoder);
    decoder->status.subcarrier_acquired = false;
}

static void configure_enhancer(vd_decoder *decoder) {
    vd_enhancer_configure(&decoder->enhancer, &decoder->applied.enhancement, decoder->pixel_ps_q16);
}

void vd_decoder_take_format(vd_decoder *decoder, vd_format format) {
    decoder->status.format = format;
    decoder->black = (vd_black_level){0};
    tune_subcarrier(decoder);
    const vd_raster *raster = raster_of(decoder);
    decoder->pixel_ps_q16 = decoder->colour.line_ps * 65536 * raster->width /
                            ((int64_t)raster->line_pixels * decoder->applied.width);
    decoder->identifier = (vd_identifier){0};
    vd_subcarrier_reset(&decoder->subcarrier);
    vd_burst_gate_init(&decoder->gate, raster, decoder->pixel_ps_q16);
    vd_separator_configure(&decoder->separator, decoder->applied.width, decoder->pixel_ps_q16,
                           &decoder->colour);
    if (is_secam(decoder)) {
        vd_separator_widen_notch(&decoder->separator, decoder->pixel_ps_q16);
    }
    memset(&decoder->components, 0, sizeof decoder->components);
    configure_enhancer(decoder);
    vd_line_sender_set_timing(&decoder->output, decoder->applied.line_clock,
                              decoder->colour.line_ps);
}

void vd_decoder_take_standard(vd_decoder *decoder, vd_standard_id standard) {
    vd_decoder_take_format(decoder, (vd_format){vd_standards[standard].raster, standard});
}

void vd_decoder_restart(vd_decoder *decoder, int64_t time_ps) {
    decoder->status = (vd_decoder_status){.clamp_settled = true, .colour_killed = true};
    vd_decoder_take_format(decoder, decoder->applied.format);
    vd_decoder_lose_colour(decoder);
    vd_genlock_reset(&decoder->genlock, time_ps, decoder->colour.line_ps);
    vd_vertical_reset(&decoder->vertical);
}

void vd_decoder_init(vd_decoder *decoder, const vd_decoder_settings *settings, int64_t time_ps) {
    decoder->settings = decoder->applied = *settings;
    vd_front_end_init(&decoder->front, time_ps);
    vd_front_end_init(&decoder->chroma_front, time_ps);
    vd_decoder_restart(decoder, time_ps);
    decoder->next_number = 1;
}

bool vd_decoder_apply_settings(vd_decoder *decoder, int64_t now_ps) {
    /* Equal bytes mean equal settings, which is the usual case; unequal padding only costs time. */
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison)
    if (memcmp(&decoder->applied, &decoder->settings, sizeof decoder->applied) == 0) {
        return true;
    }
    const vd_decoder_settings old = decoder->applied;
    const vd_decoder_settings *wanted = &decoder->settings;
    decoder->applied = *wanted;
    decoder->packing_agc_q12 = -1;
    /* Without detection the format is the chip's; with it, the chip's is only where to start. */
    const vd_format format =
        wanted->detectable == old.detectable ? old.format : decoder->status.format;
    if (wanted->running != old.running || wanted->format.raster != format.raster ||
        wanted->width != old.width || wanted->line_clock.cycles != old.line_clock.cycles ||
        wanted->line_clock.seconds != old.line_clock.seconds) {
        vd_decoder_restart(decoder, now_ps);
        return false;
    }
    if (wanted->format.standard != format.standard) {
        if (wanted->format.raster != decoder->status.format.raster) {
            vd_vertical_reset(&decoder->vertical);
        }
        vd_decoder_take_format(decoder, wanted->format);
    }
    if (wanted->tuned_subcarrier_q64 != old.tuned_subcarrier_q64 ||
        wanted->pull_in_ppm != old.pull_in_ppm || wanted->pedestal != old.pedestal) {
        tune_subcarrier(decoder);
    }
    if (memcmp(&wanted->enhancement, &old.enhancement, sizeof old.enhancement) != 0) {
        configure_enhancer(decoder);
    }
    return true;
}
