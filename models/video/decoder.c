#include "models/video/decoder.h"

#include "models/core/fixed.h"
#include "models/video/decoder_parts.h"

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
        /* The loop sees the trim too, and must not work against it. */
        const int64_t width_ps = vd_average_value(&genlock->width_ps);
        const int64_t trim_mdb = decoder->status.cable_loss_mdb - decoder->estimate.cable.loss_mdb;
        vd_cable_add_line_sync(&decoder->estimate, tilt_q16 + vd_cable_tilt_q16(trim_mdb, width_ps),
                               noise_q16, width_ps, room_to_equalise_mdb(decoder) + trim_mdb);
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
    vd_cable cable = decoder->estimate.cable;
    cable.loss_mdb =
        (int32_t)vd_clamp(cable.loss_mdb + settings->cable_trim_mdb, 0, VD_MAX_CABLE_LOSS_MDB);
    decoder->status.cable_loss_mdb = cable.loss_mdb;
    vd_equaliser_set(&decoder->front.equaliser, cable, raster_of(decoder)->pixel_hz / 2,
                     decoder->front.rate);
}

static void end_field(vd_decoder *decoder) {
    vd_white_peak_end_field(&decoder->white_peak, decoder->applied.white_peak_percent);
    const vd_standard_id current = decoder->status.format.standard;
    const int32_t half_lines = decoder->vertical.field_half_lines;
    const vd_standard_id found =
        vd_identify_raster(decoder->applied.detectable, current, half_lines);
    if (half_lines != 0 && found != current) {
        vd_decoder_take_standard(decoder, found);
        vd_vertical_renumber(&decoder->vertical, raster_of(decoder));
    }
}

static int32_t gain_q12(const vd_decoder *decoder) {
    const vd_decoder_settings *settings = &decoder->applied;
    const vd_standard *standard = vd_decoder_levels(decoder);
    const int64_t found_q12 =
        settings->manual_gain_q12 != 0
            ? vd_scale((int64_t)settings->manual_gain_q12 * VD_WHITE_UNITS,
                       decoder->front.full_scale_uv, standard->white_uv * INT64_C(32768))
            : vd_levels_gain_q12(&decoder->genlock.levels, standard);
    const int64_t trimmed_q12 = found_q12 * (4096 + settings->gain_trim_q12) >> 12;
    return (int32_t)vd_clamp(trimmed_q12 * (4096 - decoder->white_peak.cut_q12) >> 12, 0,
                             VD_MAX_GAIN_Q12);
}

static void take_in_line(vd_decoder *decoder, const vd_dsp *dsp, int64_t start_ps) {
    const int64_t stretch_q30 =
        vd_divide(vd_genlock_period_ps(&decoder->genlock) << 30, decoder->colour.line_ps);
    vd_front_end_tune(&decoder->front, decoder->pixel_ps_q16);
    if (decoder->separate_chroma) {
        vd_front_end_tune(&decoder->chroma_front, decoder->pixel_ps_q16);
    }
    const vd_grid sync = {
        .start_ps = start_ps,
        .step_ps_q16 = decoder->pixel_ps_q16 * (stretch_q30 >> 1) >> 29,
        .blank_q8 = decoder->genlock.levels.blank.value,
        .gain_q12 = gain_q12(decoder),
    };
    const vd_carrier carrier = vd_decoder_lock_colour(decoder, dsp, &sync, stretch_q30);
    vd_decoder_store_line(decoder, dsp, &sync, &carrier, stretch_q30);
}

static int32_t peak_uv(const vd_decoder *decoder, const vd_dsp *dsp, int64_t start_ps) {
    const int64_t swing_q8 =
        vd_front_end_swing_q8(&decoder->front, dsp, start_ps, start_ps + decoder->colour.line_ps);
    return (int32_t)vd_front_end_microvolts(&decoder->front, swing_q8);
}

/* A locked decoder knows the timing better than the meter, which then looks only at a few lines. */
static void run_meter(vd_decoder *decoder) {
    const int32_t half_lines = decoder->vertical.field_half_lines;
    const bool known = decoder->status.video_present && half_lines != 0;
    const bool sampling = decoder->applied.measure_edges && decoder->vertical.line % 64 >= 58;
    vd_front_end *front = &decoder->front;
    front->metering = decoder->applied.input_on && front->connected && (!known || sampling);
    if (!decoder->applied.input_on || !front->connected) {
        vd_meter_forget(&front->meter);
    } else if (!front->metering) {
        vd_meter_skip(&front->meter, vd_genlock_period_ps(&decoder->genlock), half_lines);
    }
    decoder->status.meter = vd_meter_read(&front->meter);
}

static void update_status(vd_decoder *decoder) {
    const vd_genlock *genlock = &decoder->genlock;
    vd_decoder_status *status = &decoder->status;
    status->horizontal_lock = genlock->locked;
    status->vertical_lock = decoder->vertical.locked;
    status->video_present = genlock->locked && decoder->vertical.locked;
    status->clamp_settled = vd_levels_clamp_settled(&genlock->levels);
    status->gain_settled = genlock->locked && vd_levels_gain_settled(&genlock->levels);
    vd_decoder_judge_colour(decoder);
}

static void decode_line(vd_decoder *decoder, const vd_dsp *dsp) {
    vd_genlock *genlock = &decoder->genlock;
    const vd_sync_view view = view_of(decoder, dsp);
    genlock->levels.clamp_lines = decoder->applied.clamp_lines;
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
        vd_decoder_lose_colour(decoder);
        vd_separator_skip(&decoder->separator);
        /* What comes next may be another camera. */
        decoder->black = (vd_black_level){0};
        vd_decoder_take_levels(decoder);
    }
    if (genlock->locked) {
        /* Detection may just have changed the raster. */
        const vd_sync_view current = view_of(decoder, dsp);
        const vd_loops loops = loops_of(decoder, &current);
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
    decoder->status.missed_lines =
        timing.has_edge || timing.broad[0]
            ? 0
            : (int32_t)vd_min(decoder->status.missed_lines + INT64_C(1), INT16_MAX);
    decoder->status.peak_uv = decoder->applied.measure_peak && decoder->applied.input_on
                                  ? peak_uv(decoder, dsp, timing.start_ps)
                                  : 0;
    if (decoder->applied.return_to_format && !genlock->tracking &&
        decoder->status.format.standard != decoder->applied.format.standard) {
        vd_decoder_take_format(decoder, decoder->applied.format);
        vd_vertical_reset(&decoder->vertical);
    }
}

int64_t vd_decoder_due_ps(const vd_decoder *decoder) {
    return vd_genlock_window_end_ps(&decoder->genlock);
}

static void take_note(vd_decoder *decoder, int64_t now_ps) {
    decoder->notes[decoder->output.queue.count % VD_QUEUE_LINES] =
        (vd_line_note){now_ps, decoder->status};
}

/* Silence that nobody decodes need not be read. The front end catches up when it is. */
static bool is_idle(const vd_decoder *decoder) {
    return !decoder->applied.running && !decoder->settings.running && !decoder->front.connected &&
           decoder->front.equaliser.cable.loss_mdb == 0;
}

vd_line *vd_decoder_step(vd_decoder *decoder, const vd_feed *feed, const vd_feed *chroma_feed,
                         const vd_dsp *dsp) {
    const int64_t from_ps = vd_genlock_window_start_ps(&decoder->genlock);
    const int64_t now_ps = vd_decoder_due_ps(decoder);
    if (!is_idle(decoder)) {
        vd_front_end_slide(&decoder->front, feed, dsp, from_ps, now_ps);
    }
    if (decoder->separate_chroma) {
        vd_front_end_slide(&decoder->chroma_front, chroma_feed, dsp, from_ps, now_ps);
    }
    if (!vd_decoder_apply_settings(decoder, now_ps)) {
        take_note(decoder, now_ps);
        return NULL;
    }
    if (decoder->applied.running) {
        decode_line(decoder, dsp);
    } else {
        vd_genlock_coast(&decoder->genlock, decoder->colour.line_ps);
    }
    take_note(decoder, now_ps);
    vd_line *line = decoder->applied.running ? vd_decoder_send_line(decoder, dsp, now_ps) : NULL;
    run_meter(decoder);
    return line;
}
