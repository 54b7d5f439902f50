#include "models/video/decoder.h"

#include "models/core/fixed.h"
#include "models/video/decoder_setup.h"

enum {
    PEDESTAL_UNITS = VD_WHITE_UNITS * 75 / 1000, /* 7.5 IRE */
    MAX_CHROMA_AGC_Q12 = 16 * 4096,
    BURST_LEAD_LINES = 8, /* every standard has its burst back this long before the picture */
};

static vd_sync_view view_of(const vd_decoder *decoder, const vd_dsp *dsp) {
    return (vd_sync_view){&decoder->front, dsp, raster_of(decoder), decoder->colour.line_ps};
}

static vd_loops loops_of(const vd_decoder *decoder, const vd_sync_view *view) {
    return (vd_loops){view, vd_decoder_levels(decoder), &decoder->genlock, &decoder->vertical,
                      &decoder->subcarrier};
}

/* Half the loss, to first order, that would lift the burst a tenth above its standard level. */
static int64_t room_to_equalise_mdb(const vd_decoder *decoder) {
    const int32_t level = vd_subcarrier_level(&decoder->subcarrier);
    const int32_t ceiling = decoder->colour.burst_units * 11 / 10;
    /* Loss is counted at 5 MHz, and a 24 MHz AHD burst moves 2.2 times as far for each dB. */
    const int32_t half_neper_mdb = decoder->colour.long_burst ? 2000 : 4343;
    return level > 0 ? half_neper_mdb * (ceiling - level) / level : VD_MAX_CABLE_LOSS_MDB;
}

static void adapt_to_cable(vd_decoder *decoder, const vd_line_timing *timing, bool field_ended) {
    const vd_genlock *genlock = &decoder->genlock;
    const int64_t tilt_q16 = vd_levels_share_q16(&genlock->levels, timing->tip_tilt_q8);
    const int64_t noise_q16 = vd_levels_noise_q16(&genlock->levels);
    if (timing->has_tip) {
        vd_cable_add_line_sync(&decoder->estimate, tilt_q16, noise_q16,
                               vd_average_value(&genlock->width_ps), room_to_equalise_mdb(decoder));
    } else if (timing->broad[0] && timing->broad[1]) {
        vd_cable_add_broad_pulse(&decoder->estimate, tilt_q16);
    }
    if (field_ended) {
        vd_cable_end_field(&decoder->estimate, noise_q16);
    }
}

static void equalise(vd_decoder *decoder, const vd_line_timing *timing, bool field_ended) {
    const vd_decoder_settings *settings = &decoder->applied;
    if (settings->adaptive_equaliser && decoder->genlock.tracking) {
        adapt_to_cable(decoder, timing, field_ended);
    } else {
        const int64_t loss_mdb = settings->adaptive_equaliser ? 0 : settings->cable_loss_mdb;
        decoder->estimate = (vd_cable_estimate){
            .cable = {(int32_t)vd_clamp(loss_mdb, 0, VD_MAX_CABLE_LOSS_MDB), 0}};
    }
    decoder->status.cable_loss_mdb = decoder->estimate.cable.loss_mdb;
    vd_equaliser_set(&decoder->front.equaliser, decoder->estimate.cable,
                     raster_of(decoder)->pixel_hz / 2, decoder->front.rate);
}

static void take_standard(vd_decoder *decoder, vd_standard_id standard) {
    vd_decoder_take_format(decoder, (vd_format){vd_standards[standard].raster, standard});
}

static void end_field(vd_decoder *decoder) {
    vd_white_peak_end_field(&decoder->white_peak);
    const vd_standard_id current = decoder->status.format.standard;
    const int32_t half_lines = decoder->vertical.field_half_lines;
    const vd_standard_id found =
        vd_identify_raster(decoder->applied.detectable, current, half_lines);
    if (half_lines != 0 && found != current) {
        take_standard(decoder, found);
        vd_vertical_renumber(&decoder->vertical, raster_of(decoder));
    }
}

static bool is_active(const vd_decoder *decoder, int32_t offset) {
    const vd_raster *raster = raster_of(decoder);
    return vd_raster_row(raster, vd_vertical_line(&decoder->vertical, raster, offset)) >= 0;
}

static vd_carrier lock_to_burst(vd_decoder *decoder, const vd_dsp *dsp, const vd_grid *line,
                                int64_t stretch_q30) {
    vd_burst_view view = {
        .front = &decoder->front,
        .dsp = dsp,
        .gate = &decoder->gate,
        .middle = *line,
        .period_ps = vd_genlock_period_ps(&decoder->genlock),
        .has_burst = !decoder->vertical.locked || is_active(decoder, 0) ||
                     is_active(decoder, BURST_LEAD_LINES),
    };
    view.middle.start_ps += decoder->gate.middle_ps * stretch_q30 >> 30;
    const vd_carrier carrier = vd_subcarrier_step(&decoder->subcarrier, &decoder->colour, &view);
    if (decoder->subcarrier.locked) {
        decoder->identifier.lines_left = 0;
    } else if (decoder->applied.detectable != 0 &&
               vd_identify_colour(&decoder->identifier, decoder->applied.detectable,
                                  decoder->status.format.standard, &view)) {
        const vd_subcarrier locked = decoder->identifier.probe;
        take_standard(decoder, decoder->identifier.candidate);
        decoder->subcarrier = locked;
    }
    return carrier;
}

static void take_in_line(vd_decoder *decoder, const vd_dsp *dsp, int64_t start_ps) {
    const vd_raster *raster = raster_of(decoder);
    const int64_t stretch_q30 =
        (vd_genlock_period_ps(&decoder->genlock) << 30) / decoder->colour.line_ps;
    const vd_levels *levels = &decoder->genlock.levels;
    vd_front_end_tune(&decoder->front, decoder->pixel_ps_q16);
    const int64_t gain_q12 = vd_levels_gain_q12(levels, vd_decoder_levels(decoder));
    vd_grid grid = {
        .start_ps = start_ps,
        .step_ps_q16 = decoder->pixel_ps_q16 * (stretch_q30 >> 1) >> 29,
        .blank_q8 = levels->blank.value,
        .gain_q12 = (int32_t)(gain_q12 * (4096 - decoder->white_peak.cut_q12) >> 12),
    };
    const vd_carrier carrier = lock_to_burst(decoder, dsp, &grid, stretch_q30);
    if (decoder->vertical.locked && is_active(decoder, 0)) {
        grid.start_ps += raster->active_start_ps * stretch_q30 >> 30;
        vd_separator_push(&decoder->separator, &decoder->front, dsp, &grid, &carrier);
    } else {
        vd_separator_skip(&decoder->separator);
    }
}

static void update_status(vd_decoder *decoder) {
    const vd_decoder_settings *settings = &decoder->applied;
    const vd_genlock *genlock = &decoder->genlock;
    vd_decoder_status *status = &decoder->status;
    status->horizontal_lock = genlock->locked;
    status->vertical_lock = decoder->vertical.locked;
    status->video_present = genlock->locked && decoder->vertical.locked;
    status->clamp_settled = vd_levels_clamp_settled(&genlock->levels);
    status->gain_settled = genlock->locked && vd_levels_gain_settled(&genlock->levels);
    status->subcarrier_lock = genlock->locked && decoder->subcarrier.locked;
    status->subcarrier_acquired |= status->subcarrier_lock;
    /* Colour comes back a tenth above the level at which it goes. */
    const int64_t needed = (int64_t)decoder->colour.burst_units * settings->killer_percent *
                           (status->burst_present ? 10 : 11) / 1000;
    status->burst_present =
        status->subcarrier_lock && vd_subcarrier_level(&decoder->subcarrier) >= needed;
    status->colour_killed = settings->killer == VD_KILL_ALWAYS ||
                            (settings->killer == VD_KILL_WEAK && !status->burst_present) ||
                            (settings->killer == VD_KILL_UNLOCKED && !status->subcarrier_lock);
}

static int32_t chroma_agc_q12(const vd_decoder *decoder) {
    if (decoder->status.colour_killed || decoder->applied.monochrome) {
        return 0;
    }
    const int32_t nominal_q12 = decoder->colour.burst_units * 4096;
    const int32_t level = vd_subcarrier_level(&decoder->subcarrier);
    return level > 0 ? (int32_t)vd_min((nominal_q12 + level / 2) / level, MAX_CHROMA_AGC_Q12)
                     : 4096;
}

static bool draw_picture(vd_decoder *decoder, const vd_dsp *dsp, uint8_t *pixels) {
    const vd_decoder_settings *settings = &decoder->applied;
    const vd_separation separation = {
        .notch_only = settings->notch_only,
        .keep_chroma_in_luma =
            decoder->status.colour_killed && settings->killer_bypasses_separation,
        .pal_delay_line = settings->pal_delay_line,
    };
    if (!decoder->status.video_present || settings->force_background ||
        !vd_separator_run(&decoder->separator, dsp, &separation, &decoder->components)) {
        return false;
    }
    const size_t pairs = (size_t)settings->width / 2;
    if (settings->white_peak_control) {
        const int16_t *luma = vd_row_data(&decoder->components.luma[0]) + VD_LEAD_PAIRS;
        vd_white_peak_add_line(&decoder->white_peak, dsp->range(luma, pairs).high);
    }
    const vd_planes planes =
        vd_enhancer_run(&decoder->enhancer, dsp, &decoder->components, decoder->separator.count);
    const int32_t agc_q12 = chroma_agc_q12(decoder);
    if (agc_q12 != decoder->packing_agc_q12) {
        const int32_t black_units = vd_decoder_has_pedestal(decoder) ? PEDESTAL_UNITS : 0;
        decoder->packing = vd_picture_packing(&settings->picture, black_units, agc_q12);
        decoder->packing_agc_q12 = agc_q12;
    }
    dsp->pack(pixels, planes.luma, planes.chroma, &decoder->packing, vd_whole_blocks(pairs));
    return true;
}

static void send_out_line(vd_decoder *decoder, const vd_dsp *dsp, int64_t now_ps) {
    const vd_decoder_settings *settings = &decoder->applied;
    const vd_raster *raster = raster_of(decoder);
    const int32_t next = vd_vertical_line(&decoder->vertical, raster, 1 - VD_COMB_DELAY);
    const bool inverted = settings->invert_field && raster->fields == 2;
    const vd_line_flags next_flags = {
        .field = (vd_vertical_field(&decoder->vertical, raster, next) != 0) != inverted,
        .blanking = vd_raster_row(raster, next) < 0,
    };
    decoder->notes[decoder->output.queue.count % VD_QUEUE_LINES] =
        (vd_line_note){now_ps, decoder->status};
    vd_line *line = vd_line_sender_add(&decoder->output, now_ps, next_flags);
    line->width = settings->width;
    /* Its flags were announced a line ago, so its place must be the one that went with them. */
    line->number = decoder->next_number;
    line->row = line->flags.blanking ? -1 : decoder->next_row;
    decoder->next_number = next;
    decoder->next_row = vd_raster_row(raster, next);
    line->no_video = !decoder->status.video_present;
    if (!line->flags.blanking && !draw_picture(decoder, dsp, line->pixels)) {
        vd_picture_fill(line->pixels, line->width, settings->background);
    }
}

static void decode_line(vd_decoder *decoder, const vd_dsp *dsp) {
    vd_genlock *genlock = &decoder->genlock;
    const vd_sync_view view = view_of(decoder, dsp);
    const vd_line_timing timing =
        decoder->applied.input_on
            ? vd_genlock_step(genlock, &view, decoder->applied.correct_time_base)
            : vd_genlock_coast(genlock, view.line_ps);
    const bool field_ended = vd_vertical_step(&decoder->vertical, view.raster, timing.broad);
    if (!genlock->tracking) {
        vd_vertical_unlock(&decoder->vertical);
        decoder->white_peak = (vd_white_peak){0};
    } else if (field_ended) {
        end_field(decoder);
    }
    if (genlock->tracking && !timing.jumped) {
        take_in_line(decoder, dsp, timing.start_ps);
    } else {
        vd_subcarrier_reset(&decoder->subcarrier);
        vd_separator_skip(&decoder->separator);
    }
    if (genlock->locked) {
        const vd_loops loops = loops_of(decoder, &view);
        vd_monitor_step(&decoder->monitor, &loops, &timing, field_ended);
        if (field_ended) {
            decoder->status.signal = vd_monitor_report(&decoder->monitor, &loops);
        }
    } else {
        decoder->monitor = (vd_monitor){0};
        decoder->status.signal = (vd_signal_report){0};
    }
    equalise(decoder, &timing, field_ended);
    update_status(decoder);
}

int64_t vd_decoder_due_ps(const vd_decoder *decoder) {
    return vd_genlock_window_end_ps(&decoder->genlock);
}

void vd_decoder_advance(vd_decoder *decoder, const vd_feed *feed, const vd_feed *chroma_feed,
                        const vd_dsp *dsp, int64_t time_ps) {
    while (vd_decoder_due_ps(decoder) < time_ps) {
        const int64_t now_ps = vd_decoder_due_ps(decoder);
        vd_front_end_slide(&decoder->front, feed, vd_genlock_window_start_ps(&decoder->genlock),
                           now_ps);
        if (decoder->separate_chroma) {
            vd_front_end_slide(&decoder->chroma_front, chroma_feed,
                               vd_genlock_window_start_ps(&decoder->genlock), now_ps);
        }
        if (!vd_decoder_apply_settings(decoder, now_ps)) {
            continue;
        }
        if (decoder->applied.running) {
            decode_line(decoder, dsp);
            send_out_line(decoder, dsp, now_ps);
        } else {
            vd_genlock_coast(&decoder->genlock, decoder->colour.line_ps);
        }
    }
}

vd_signal_report vd_decoder_report(const vd_decoder *decoder) {
    const vd_sync_view view = view_of(decoder, NULL);
    const vd_loops loops = loops_of(decoder, &view);
    return vd_monitor_report(&decoder->monitor, &loops);
}
