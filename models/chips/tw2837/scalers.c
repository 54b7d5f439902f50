#include "models/chips/tw2837/scalers.h"

#include "models/chips/tw2837/levels.h"
#include "models/chips/tw2837/scaling.h"

static const tw_scaler_fields fields[TW_PATHS] = {
    [TW_DISPLAY] = {TW_VSFLT_X_0, TW_HSFLT_X_0, TW_PAL_DLY_X, TW_FLD_OFST_X, TW_BGNDEN_X,
                    TW_AUTOBGNDX},
    [TW_RECORD] = {TW_VSFLT_Y_0, TW_HSFLT_Y_0, TW_PAL_DLY_Y, TW_FLD_OFST_Y, TW_BGNDEN_Y,
                   TW_AUTOBGNDY},
};

size_t tw_scaler_channel(const vd_regs *regs, tw_path_id path, size_t scaler) {
    return path == TW_DISPLAY ? tw_get(regs, TW_DEC_PATH_X_0, scaler) : scaler;
}

static vd_scaling scaling_of(const vd_regs *regs, tw_path_id path, size_t scaler,
                             const tw_cropped_line *line, int32_t rows) {
    tw_scaler_job job = {line->width, rows, tw_get_wide(regs, TW_HSCALE_X_0, scaler),
                         tw_get_wide(regs, TW_VSCALE_X_0, scaler), line->flags.field};
    if (path == TW_RECORD) {
        job.width_share = tw_get(regs, TW_HSCALE_Y_0, scaler) ? TW_HALF_SIZE : TW_FULL_SIZE;
        job.height_share = tw_get(regs, TW_VSCALE_Y_0, scaler) ? TW_HALF_SIZE : TW_FULL_SIZE;
    }
    return tw_scaling_of(regs, &fields[path], scaler, job);
}

static vd_code_range range_of(const vd_regs *regs, tw_path_id path, size_t scaler) {
    static const uint8_t floors[] = {1, 16, 24, 32};
    if (path == TW_DISPLAY) {
        return tw_limited_range(tw_get(regs, TW_LIM_656_X, 0));
    }
    const uint8_t code = tw_get(regs, TW_LIM_656_Y0, scaler);
    return (vd_code_range){{floors[code & 3], code & 4 ? 235 : 254}, {1, 254}};
}

static void pull_row(tw_state *chip, const vd_dsp *dsp, tw_path_id path, size_t index,
                     bool second_field) {
    const vd_regs *regs = &chip->regs;
    tw_scaler *own = &chip->scalers[path][index];
    if (!tw_mixer_records(&chip->mixer, path, index)) {
        vd_scaler_pull(&own->scaler, dsp, NULL);
        return;
    }
    const int32_t width = own->scaler.scaling.out_width;
    const int32_t row = own->scaler.next_row;
    const bool background =
        tw_scaler_is_covered(regs, &fields[path], index, chip->channels[own->channel].lost);
    alignas(64) uint8_t pixels[2 * VD_SCALER_MAX_WIDTH];
    tw_scaler_pull(&own->scaler, dsp, regs, background, pixels);
    tw_narrow_pixels(pixels, width, range_of(regs, path, index));
    tw_mixer_put_row(&chip->mixer, path, index, second_field, row, pixels, width);
}

static void add_line(tw_state *chip, const vd_dsp *dsp, tw_path_id path, size_t index,
                     size_t channel, const tw_cropped_line *line) {
    tw_scaler *own = &chip->scalers[path][index];
    vd_scaler *scaler = &own->scaler;
    if (line->row == 0) {
        const vd_scaling scaling =
            scaling_of(&chip->regs, path, index, line, chip->channels[channel].crop.rows);
        vd_scaler_start(scaler, &scaling);
        own->channel = channel;
        own->running = tw_mixer_wants(&chip->mixer, path, index);
    }
    /* A field is given up if its source, its line count or its width changes on the way. */
    own->running &= own->channel == channel && line->row == scaler->pushed &&
                    line->width == scaler->scaling.in_width;
    if (own->running) {
        vd_scaler_push(scaler, line->pixels);
        while (vd_scaler_has_row(scaler)) {
            pull_row(chip, dsp, path, index, line->flags.field);
        }
        if (scaler->pushed == scaler->scaling.in_rows) {
            tw_mixer_end_field(&chip->mixer, path, index);
            own->running = false;
        }
    }
}

void tw_scalers_add_line(tw_state *chip, const vd_dsp *dsp, size_t channel,
                         const tw_cropped_line *line) {
    const tw_channel *from = &chip->channels[channel];
    const size_t side = from->detector.side;
    const tw_source source = {.no_video = from->lost,
                              .night = tw_detector_alarm(&from->detector, side, TW_NIGHT),
                              .input_b = side != 0};
    for (tw_path_id path = 0; path < TW_PATHS; path++) {
        for (size_t index = 0; index < TW_CHANNELS; index++) {
            if (tw_scaler_channel(&chip->regs, path, index) == channel) {
                tw_mixer_set_source(&chip->mixer, path, index, source);
                if (line->row >= 0) {
                    add_line(chip, dsp, path, index, channel, line);
                }
            }
        }
    }
}

void tw_scaler_review(const tw_state *chip, tw_path_id path, size_t scaler,
                      const vd_diag *findings) {
    const vd_regs *regs = &chip->regs;
    const size_t channel = tw_scaler_channel(regs, path, scaler);
    const vd_decoder_status *status = &chip->channels[channel].status;
    const bool is_625 = status->format.raster == VD_RASTER_625;
    if (status->video_present && chip->channels[channel].search_lines == 0 &&
        is_625 != tw_get(regs, TW_SYS_5060, 0)) {
        vd_warn(findings, VD_DIAG_FORMAT_MISMATCH,
                "VIN%zu has %d lines, but the %s path runs at %d; set SYS_5060 to %d", channel,
                is_625 ? 625 : 525, path == TW_DISPLAY ? "display" : "record", is_625 ? 525 : 625,
                is_625);
    }
    if (tw_scaler_is_covered(regs, &fields[path], scaler, false)) {
        vd_warn(findings, VD_DIAG_NO_SIGNAL, "bit %zu of %s replaces VIN%zu with the background",
                scaler, tw_regmap.fields[fields[path].background].name, channel);
    }
}
