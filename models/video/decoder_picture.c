/* A decoder's picture: which lines carry it, and their way from the samples to the queue. */
#include "models/core/fixed.h"
#include "models/video/decoder_parts.h"

enum { PEDESTAL_UNITS = VD_WHITE_UNITS * 75 / 1000 /* 7.5 IRE */ };

/* The number that the output gives to the line `offset` lines from the one coming in. */
static int32_t output_line(const vd_decoder *decoder, int32_t offset) {
    const int32_t shift = (int32_t)vd_clamp(decoder->applied.window.lines_later, -VD_MAX_LINE_SHIFT,
                                            VD_MAX_LINE_SHIFT);
    return vd_vertical_line(&decoder->vertical, raster_of(decoder), offset - shift);
}

static int32_t row_of(const vd_decoder *decoder, int32_t line) {
    const vd_raster *raster = raster_of(decoder);
    const vd_decoder_window *window = &decoder->applied.window;
    for (int32_t field = 0; field < raster->fields; field++) {
        const int32_t row = line - raster->first_active_line[field] + window->rows_before[field];
        if (row >= 0 &&
            row < window->rows_before[field] + raster->field_rows + window->rows_after[field]) {
            return row * raster->fields + field;
        }
    }
    return -1;
}

/* Whether that row's luma is wanted, or that of one within `reach` rows of it. */
static bool is_wanted(const vd_decoder *decoder, int32_t frame_row, int64_t time_ps,
                      int32_t reach) {
    const vd_pixel_demand *demand = &decoder->demand;
    if (time_ps >= demand->all_from_ps || decoder->applied.white_peak_control) {
        return true;
    }
    const int32_t step = demand->row_step;
    if (step <= 0) {
        return false;
    }
    const int32_t span = 2 * reach + demand->row_above;
    const int32_t row = frame_row >> (raster_of(decoder)->fields - 1);
    const int32_t place = (row + step - step / 2 + demand->row_above + reach) % step;
    /* Where the comb reaches two lines away, luma owes nothing to those in between. */
    const bool between =
        decoder->separator.near == 2 && !demand->row_above && step > span && place % 2 != 0;
    return place <= span && !between;
}

static void look_for_black(vd_decoder *decoder, const vd_dsp *dsp, const vd_grid *picture) {
    if (decoder->applied.pedestal == VD_PEDESTAL_BY_PICTURE && vd_decoder_has_pedestal(decoder) &&
        decoder->status.video_present && decoder->status.missed_lines == 0) {
        vd_black_level_add_row(&decoder->black, &decoder->front, dsp, picture,
                               decoder->applied.width);
        if (decoder->black.at_blanking) {
            vd_decoder_take_levels(decoder);
        }
    }
}

void vd_decoder_store_line(vd_decoder *decoder, const vd_dsp *dsp, const vd_grid *sync,
                           const vd_carrier *carrier, int64_t stretch_q30) {
    const int32_t row = row_of(decoder, output_line(decoder, 0));
    if (!decoder->vertical.locked || row < 0) {
        vd_separator_skip(&decoder->separator);
        return;
    }
    /* The front end holds no more of the neighbouring lines than this. */
    const int64_t reach_ps = decoder->colour.line_ps / 5;
    const vd_decoder_window *window = &decoder->applied.window;
    vd_grid grid = *sync;
    const int64_t saved_ps_q16 = grid.step_ps_q16 * vd_clamp(window->zoom_ppm, 0, 500000) / 1000000;
    grid.step_ps_q16 -= saved_ps_q16;
    grid.start_ps += saved_ps_q16 * (decoder->applied.width / 2) >> 16;
    grid.start_ps +=
        (raster_of(decoder)->active_start_ps + vd_clamp(window->later_ps, -reach_ps, reach_ps)) *
            stretch_q30 >>
        30;
    look_for_black(decoder, dsp, &grid);
    if (!is_wanted(decoder, row, sync->start_ps, VD_COMB_DELAY)) {
        vd_separator_skip(&decoder->separator);
        return;
    }
    const vd_grid chroma_grid = vd_decoder_chroma_grid(decoder, dsp, &grid);
    vd_separator_push(&decoder->separator, chroma_front_of(decoder), dsp, &chroma_grid, carrier);
    if (is_secam(decoder)) {
        vd_secam_push(&decoder->secam, &decoder->separator, chroma_front_of(decoder), dsp,
                      &chroma_grid, decoder->pixel_ps_q16, decoder->secam_lock.carries_v);
    }
    if (decoder->separate_chroma) {
        vd_separator_replace_luma(&decoder->separator, &decoder->front, dsp, &grid);
    }
}

static int32_t chroma_gain_q12(const vd_decoder *decoder) {
    if (decoder->status.colour_killed || decoder->applied.monochrome) {
        return 0;
    }
    if (decoder->applied.manual_chroma_gain_q12 != 0) {
        return (int32_t)vd_clamp(decoder->applied.manual_chroma_gain_q12, 1, 16 * INT64_C(4096));
    }
    /* No standard has PAL-M without a pedestal, so none says when its burst is too large. */
    if (decoder->black.at_blanking && decoder->colour.alternates) {
        return (int32_t)vd_max(decoder->status.chroma_gain_q12, 4096);
    }
    return decoder->status.chroma_gain_q12 != 0 ? decoder->status.chroma_gain_q12 : 4096;
}

static bool separate(vd_decoder *decoder, const vd_dsp *dsp) {
    const vd_decoder_settings *settings = &decoder->applied;
    const vd_separation separation = {
        .notch_only = settings->notch_only || is_secam(decoder),
        .comb_only = settings->comb_only,
        .wide_notch = settings->wide_notch,
        .already_separate = decoder->separate_chroma,
        .keep_chroma_in_luma =
            decoder->status.colour_killed && settings->killer_bypasses_separation,
        .average_lines =
            decoder->colour.alternates ? settings->pal_delay_line : settings->ntsc_line_average,
    };
    if (!vd_separator_run(&decoder->separator, dsp, &separation, &decoder->components)) {
        return false;
    }
    if (is_secam(decoder)) {
        vd_secam_run(&decoder->secam, &decoder->separator, dsp, &decoder->components);
    }
    return true;
}

static bool draw_picture(vd_decoder *decoder, const vd_dsp *dsp, uint8_t *pixels) {
    const vd_decoder_settings *settings = &decoder->applied;
    if (!decoder->status.video_present || settings->force_background || !separate(decoder, dsp)) {
        return false;
    }
    const size_t pairs = (size_t)settings->width / 2;
    if (settings->white_peak_control) {
        const int16_t *luma = vd_row_data(&decoder->components.luma[0]) + VD_LEAD_PAIRS;
        vd_white_peak_add_line(&decoder->white_peak, dsp->range(luma, pairs).high);
    }

    const vd_planes planes =
        vd_enhancer_run(&decoder->enhancer, dsp, &decoder->components, decoder->separator.count);
    const int32_t agc_q12 = chroma_gain_q12(decoder);
    if (agc_q12 != decoder->packing_agc_q12) {
        const int32_t black_units = vd_decoder_has_pedestal(decoder) ? PEDESTAL_UNITS : 0;
        vd_picture_controls picture = settings->picture;
        if (settings->hue_only_in_ntsc && (decoder->colour.alternates || is_secam(decoder))) {
            picture.hue = 0;
        }
        decoder->packing = vd_picture_packing(&picture, black_units, agc_q12);
        decoder->packing_agc_q12 = agc_q12;
    }
    dsp->pack(pixels, planes.luma, planes.chroma, &decoder->packing, vd_whole_blocks(pairs));
    return true;
}

vd_line *vd_decoder_send_line(vd_decoder *decoder, const vd_dsp *dsp, int64_t now_ps) {
    const vd_decoder_settings *settings = &decoder->applied;
    const vd_raster *raster = raster_of(decoder);
    const int32_t next = output_line(decoder, 1 - VD_COMB_DELAY);
    const int32_t next_row = row_of(decoder, next);
    const bool inverted = settings->invert_field && raster->fields == 2;
    const vd_line_flags next_flags = {
        .field = (vd_vertical_field(&decoder->vertical, raster, next) != 0) != inverted,
        .blanking = next_row < 0,
        .vsync = {vd_raster_in_vsync(raster, next, 0), vd_raster_in_vsync(raster, next, 1)},
    };

    vd_line *line = vd_line_sender_add(&decoder->output, now_ps, next_flags);
    line->width = settings->width;
    /* Its flags were announced a line ago, so its place must be the one that went with them. */
    line->number = decoder->next_number;
    line->row = line->flags.blanking ? -1 : decoder->next_row;
    decoder->next_number = next;
    decoder->next_row = next_row;
    line->no_video = !decoder->status.video_present;
    line->spared = !line->flags.blanking && !is_wanted(decoder, line->row, now_ps, 0);
    if (!line->flags.blanking && !line->spared && !draw_picture(decoder, dsp, line->pixels)) {
        vd_picture_fill(line->pixels, line->width, settings->background);
    }
    return line;
}
