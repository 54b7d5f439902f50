#include "models/video/bank.h"

#include "models/core/fixed.h"

static const vd_feed *feed_on(const vd_host *host, int32_t input) {
    static const vd_feed open_pin = {.read = NULL};
    return input == VD_NO_INPUT ? &open_pin : &host->inputs[input];
}

static void connect(vd_front_end *front, const vd_feed *feed, int64_t now_ps) {
    if (feed->read != NULL) {
        vd_front_end_connect(front, feed, now_ps);
    }
}

void vd_bank_add(vd_decoder_bank *bank, const vd_decoder_settings *settings, vd_route route,
                 int64_t now_ps) {
    vd_decoder *decoder = &bank->decoders[bank->count];
    bank->routes[bank->count++] = route;
    vd_decoder_init(decoder, settings, now_ps);
    decoder->separate_chroma = route.chroma != VD_NO_INPUT;
}

void vd_bank_route(vd_decoder_bank *bank, const vd_host *host, size_t channel, vd_route route,
                   int64_t now_ps) {
    vd_decoder *decoder = &bank->decoders[channel];
    vd_front_end *const fronts[2] = {&decoder->front, &decoder->chroma_front};
    const int32_t before[2] = {bank->routes[channel].video, bank->routes[channel].chroma};
    const int32_t after[2] = {route.video, route.chroma};
    for (size_t i = 0; i < 2; i++) {
        if (before[i] != after[i]) {
            vd_front_end_disconnect(fronts[i], feed_on(host, before[i]), host->dsp, now_ps);
        }
    }
    for (size_t i = 0; i < 2; i++) {
        if (before[i] != after[i]) {
            connect(fronts[i], feed_on(host, after[i]), now_ps);
        }
    }
    bank->routes[channel] = route;
    decoder->separate_chroma = route.chroma != VD_NO_INPUT;
}

static vd_front_end *front_on(vd_decoder_bank *bank, size_t input) {
    for (size_t channel = 0; channel < bank->count; channel++) {
        if (bank->routes[channel].video == (int32_t)input) {
            return &bank->decoders[channel].front;
        }
        if (bank->routes[channel].chroma == (int32_t)input) {
            return &bank->decoders[channel].chroma_front;
        }
    }
    return NULL;
}

void vd_bank_input_leaving(vd_decoder_bank *bank, const vd_host *host, size_t input,
                           int64_t now_ps) {
    vd_front_end *front = front_on(bank, input);
    if (front != NULL) {
        vd_front_end_disconnect(front, &host->inputs[input], host->dsp, now_ps);
    }
}

void vd_bank_input_arrived(vd_decoder_bank *bank, const vd_host *host, size_t input,
                           int64_t now_ps) {
    vd_front_end *front = front_on(bank, input);
    if (front != NULL) {
        connect(front, &host->inputs[input], now_ps);
    }
}

int64_t vd_bank_due_ps(const vd_decoder_bank *bank) {
    int64_t earliest_ps = INT64_MAX;
    for (size_t channel = 0; channel < bank->count; channel++) {
        earliest_ps = vd_min(earliest_ps, vd_decoder_due_ps(&bank->decoders[channel]));
    }
    return earliest_ps;
}

void vd_bank_spare_pixels(vd_decoder_bank *bank, const vd_host *host, size_t channel,
                          int32_t row_step) {
    /* The comb, the queue and a chip's own line stores hold no more than this. */
    enum { HISTORY_LINES = 16 };
    vd_decoder *decoder = &bank->decoders[channel];
    const int64_t from_ps = host->undisturbed_until_ps - HISTORY_LINES * decoder->colour.line_ps;
    decoder->demand.all_from_ps = vd_hears_a_port(host) ? 0 : from_ps;
    decoder->demand.row_step = row_step;
}

typedef struct {
    vd_decoder_bank *bank;
    const vd_host *host;
    int64_t until_ps;
    vd_line_hook hook;
} stretch;

static void decode_channel(void *argument, size_t channel) {
    const stretch *work = argument;
    const vd_host *host = work->host;
    const vd_route route = work->bank->routes[channel];
    vd_decoder *decoder = &work->bank->decoders[channel];
    while (vd_decoder_due_ps(decoder) < work->until_ps) {
        const int64_t slot = decoder->output.queue.count % VD_QUEUE_LINES;
        vd_line *line = vd_decoder_step(decoder, feed_on(host, route.video),
                                        feed_on(host, route.chroma), host->dsp);
        if (work->hook.run != NULL) {
            work->hook.run(work->hook.chip, host,
                           &(vd_decoded_line){channel, line, &decoder->notes[slot], (size_t)slot});
        }
    }
}

void vd_bank_advance_with(vd_decoder_bank *bank, const vd_host *host, int64_t until_ps,
                          vd_line_hook hook) {
    if (vd_bank_due_ps(bank) < until_ps) {
        stretch work = {bank, host, until_ps, hook};
        host->run_jobs(host->pool, decode_channel, &work, bank->count);
    }
}

void vd_bank_advance(vd_decoder_bank *bank, const vd_host *host, int64_t until_ps) {
    vd_bank_advance_with(bank, host, until_ps, (vd_line_hook){NULL, NULL});
}

bool vd_bank_take_line(vd_decoder_bank *bank, vd_decoded_line *decoded) {
    decoded->note = NULL;
    for (size_t channel = 0; channel < bank->count; channel++) {
        vd_decoder *decoder = &bank->decoders[channel];
        const int64_t slot = bank->taken[channel] % VD_QUEUE_LINES;
        const vd_line_note *note = &decoder->notes[slot];
        if (bank->taken[channel] < decoder->output.queue.count &&
            (decoded->note == NULL || note->time_ps < decoded->note->time_ps)) {
            *decoded =
                (vd_decoded_line){channel, &decoder->output.queue.lines[slot], note, (size_t)slot};
        }
    }
    if (decoded->note != NULL) {
        bank->taken[decoded->channel]++;
    }
    return decoded->note != NULL;
}

static const char *raster_name(vd_raster_id raster) {
    if (vd_rasters[raster].fields == 2) {
        return raster == VD_RASTER_525 ? "525 lines at 60 Hz" : "625 lines at 50 Hz";
    }
    vd_standard_id standard = 0;
    while (vd_standards[standard].raster != raster) {
        standard++;
    }
    return vd_standards[standard].name;
}

static void review_format(const vd_decoder *decoder, const char *pin, const char *fields,
                          const vd_diag *findings) {
    const vd_decoder_status *status = &decoder->status;
    const vd_raster_id raster = vd_meter_raster(&status->meter);
    const char *sent = NULL;
    const char *wanted = NULL;
    if (raster != VD_RASTER_COUNT && raster != status->format.raster) {
        const vd_standard_id nearest = vd_identify_raster(
            decoder->applied.detectable, status->format.standard, status->meter.field_half_lines);
        const bool will_follow =
            nearest != status->format.standard && vd_standards[nearest].raster == raster;
        sent = will_follow ? NULL : raster_name(raster);
        wanted = raster_name(status->format.raster);
    } else if (status->other_standards != 0 && !decoder->applied.monochrome) {
        sent = vd_standards[__builtin_ctz(status->other_standards)].name;
        wanted = vd_standards[status->format.standard].name;
    }
    if (sent != NULL) {
        vd_warn(findings, VD_DIAG_FORMAT_MISMATCH,
                "%s carries %s, but its decoder is set to %s; check %s", pin, sent, wanted, fields);
    } else if (!status->video_present) {
        vd_warn(findings, VD_DIAG_NO_SIGNAL, "the decoder has not locked to %s", pin);
    }
}

void vd_bank_review(const vd_decoder_bank *bank, const vd_host *host, size_t channel,
                    const char *const *pins, const char *fields, const vd_diag *findings) {
    const int32_t input = bank->routes[channel].video;
    const vd_decoder *decoder = &bank->decoders[channel];

    if (input == VD_NO_INPUT) {
        vd_warn(findings, VD_DIAG_NO_SIGNAL, "no input is selected");
    } else if (feed_on(host, input)->read == NULL) {
        vd_warn(findings, VD_DIAG_NO_SIGNAL, "nothing is plugged into %s", pins[input]);
    } else if (decoder->applied.input_on) {
        review_format(decoder, pins[input], fields, findings);
    }
}
