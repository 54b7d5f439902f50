#include "models/chips/max9530/inputs.h"

#include "models/chips/max9530/channel.h"
#include "models/chips/max9530/pattern.h"
#include "models/chips/max9530/pins.h"
#include "models/chips/max9530/synchroniser.h"

/* More lines without sync than vertical sync hides: video is going, though lock still holds. */
enum { LOST_LINES = 8 };

void max_inputs_tune(max_state *chip) {
    for (size_t input = 0; input < MAX_CHANNELS; input++) {
        vd_decoder *decoder = &chip->bank.decoders[input];
        decoder->settings = max_channel_settings(&chip->regs, input, &decoder->status);
        decoder->settings.running &= chip->awake;
    }
}

void max_inputs_apply(max_state *chip) {
    max_inputs_tune(chip);
    for (size_t input = 0; input < MAX_CHANNELS; input++) {
        vd_decoder *decoder = &chip->bank.decoders[input];
        if (max_get(&chip->regs, MAX_VSRST_1, input)) {
            max_set(&chip->regs, MAX_VSRST_1, input, 0);
            vd_decoder_restart(decoder, chip->now_ps);
        }
        const vd_decoder_status stopped = {0};
        max_status_update(&chip->inputs[input].status, &chip->regs, input,
                          decoder->settings.running ? &decoder->status : &stopped);
        max_pattern_paint(chip->inputs[input].pattern.pixels,
                          max_get(&chip->regs, MAX_CBAR_1, input));
    }
}

static void route(max_state *chip, const vd_dsp *dsp, size_t input, max_routed_line line) {
    max_scale_line(&chip->inputs[input].scaler, &chip->regs, input, dsp, &line);
    for (size_t channel = 0; channel < MAX_CHANNELS; channel++) {
        if (max_input_of(&chip->regs, channel) == input) {
            max_synchroniser_write(&chip->synchroniser, &chip->regs, channel, &line);
        }
    }
}

static bool has_own_timing(const max_state *chip, size_t input) {
    return !max_status_has_video(&chip->inputs[input].status) ||
           (max_get(&chip->regs, MAX_TGEN_1, input) && !max_get(&chip->regs, MAX_TGSRC_1, input));
}

static void run_pattern(max_state *chip, const vd_dsp *dsp, size_t input, int64_t until_ps) {
    max_input *source = &chip->inputs[input];
    const max_routed_line line = {
        .timing = &source->pattern,
        .pixels = source->pattern.pixels,
        .raster = max_get(&chip->regs, MAX_TGTIM_1, input) ? VD_RASTER_525 : VD_RASTER_625,
        .good = max_get(&chip->regs, MAX_TGEN_1, input),
    };
    while (chip->bank.decoders[input].settings.running && has_own_timing(chip, input)) {
        max_pattern_line(&source->pattern, chip->synchroniser.timing.ticks, line.raster,
                         source->pattern_ps);
        if (source->pattern.start_ps >= until_ps) {
            break;
        }
        route(chip, dsp, input, line);
        source->pattern_ps = source->pattern.start_ps + 1;
    }
    source->pattern_ps = until_ps;
}

/* Runs in the input's job. No channel has two inputs. */
static void follow_input(void *state, const vd_host *host, const vd_decoded_line *decoded) {
    max_state *chip = state;
    const size_t input = decoded->channel;
    const vd_decoder_status *status = &decoded->note->status;
    if (decoded->line == NULL) {
        return;
    }
    run_pattern(chip, host->dsp, input, decoded->note->time_ps);
    max_status_update(&chip->inputs[input].status, &chip->regs, input, status);
    chip->inputs[input].statuses[decoded->slot] = chip->inputs[input].status;
    if (!has_own_timing(chip, input)) {
        const bool replaced = max_get(&chip->regs, MAX_TGEN_1, input);
        const max_routed_line line = {
            .timing = decoded->line,
            .pixels = replaced ? chip->inputs[input].pattern.pixels : decoded->line->pixels,
            .raster = status->format.raster,
            .non_interlaced = status->signal.non_interlaced,
            .good = replaced || status->missed_lines < LOST_LINES,
        };
        route(chip, host->dsp, input, line);
    }
}

/* Whether a row can come out long after it went in, and so when somebody has begun to listen. */
static bool keeps_rows(const max_state *chip, size_t input) {
    return max_synchroniser_keeps_rows(&chip->synchroniser, &chip->regs) ||
           max_scaler_keeps_rows(&chip->inputs[input].scaler, &chip->regs, input);
}

void max_inputs_advance(max_state *chip, const vd_host *host, int64_t until_ps) {
    max_statuses shown = max_statuses_now(chip);
    for (size_t input = 0; input < MAX_CHANNELS; input++) {
        vd_bank_spare_pixels(&chip->bank, host, input, keeps_rows(chip, input) ? 1 : 0);
    }
    vd_bank_advance_with(&chip->bank, host, until_ps, (vd_line_hook){follow_input, chip});
    for (vd_decoded_line decoded; vd_bank_take_line(&chip->bank, &decoded);) {
        shown.inputs[decoded.channel] = chip->inputs[decoded.channel].statuses[decoded.slot];
        max_pins_send_status(chip, host, &shown, decoded.note->time_ps);
    }
    for (size_t input = 0; input < MAX_CHANNELS; input++) {
        run_pattern(chip, host->dsp, input, until_ps);
    }
}
