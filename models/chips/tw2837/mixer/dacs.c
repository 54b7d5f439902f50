#include "models/chips/tw2837/mixer/dacs.h"

#include "models/chips/tw2837/registers.h"
#include "models/core/fixed.h"
#include "models/dsp/scalar.h"
#include "models/video/bars.h"

enum {
    SEQUENCE_FIELDS = 8,
    UNITY_GAIN = 32,
    LOWEST_GAIN = 29,
    /* Ten bits span 1.5 V. Blanking lies at -125 mV, so that full bars at full gain stay in 1 V. */
    STEP_UNITS = 48,
    BLANKING_UNITS = -4096,
    BLANKING_CODE = 260,
    DAC_STEPS = 1024,
};

static int64_t line_start_edge(const vd_output_raster *raster) {
    return raster->sav_edge + VD_RASTER_SAV_TO_EAV - vd_output_line_edges(&raster->format);
}

void tw_dacs_begin_line(tw_dacs *dacs, const tw_mixer_settings *settings,
                        const vd_output_raster *raster, bool begins_field, bool has_timing) {
    const bool begins_sequence = begins_field && raster->field_count % SEQUENCE_FIELDS == 1;
    dacs->lines++;
    if (begins_sequence && (raster->field_count == 1 || settings->analog.restarts_colour)) {
        dacs->lines = raster->line - 1;
        dacs->origin_edge = line_start_edge(raster) + vd_encoder_lead(raster->format.raster) -
                            dacs->lines * vd_output_line_edges(&raster->format);
    }
    dacs->has_timing = has_timing;
    for (size_t i = 0; i < TW_ENCODERS; i++) {
        dacs->settings[i] = settings->analog.encoders[i];
    }
}

static const vd_encoded_line *encoded(tw_dacs *dacs, const tw_dac_stretch *stretch,
                                      const vd_dsp *dsp, size_t encoder) {
    const vd_output_raster *raster = stretch->raster;
    if (dacs->encoded_edge[encoder] == raster->sav_edge) {
        return &dacs->encoded[encoder];
    }
    const tw_encoder_settings *settings = &dacs->settings[encoder];
    vd_encoding how = settings->encoding;
    how.raster = raster->format.raster;
    uint8_t pixels[VD_STORE_STRIDE];
    vd_encoder_line line = {.age_samples = line_start_edge(raster) - dacs->origin_edge,
                            .number = raster->line,
                            .v_inverted = vd_encoder_inverts_v(how.raster, dacs->lines),
                            .is_data = raster->row < 0};
    if (settings->bars && raster->row >= 0) {
        vd_paint_bars(pixels, VD_ENCODER_WIDTH, vd_bars_100);
        line.pixels = pixels;
    } else if (tw_streams_draw_for_encoder(stretch->streams, encoder, stretch->canvas, pixels)) {
        line.pixels = pixels;
    }
    vd_encode_line(&dacs->encoders[encoder], dsp, &how, &line, &dacs->encoded[encoder]);
    dacs->encoded_edge[encoder] = raster->sav_edge;
    return &dacs->encoded[encoder];
}

static void convert(const vd_encoded_line *line, tw_dac_signal signal, int32_t gain,
                    int16_t *restrict out) {
    /* Thirds of a step fit in 16 bits, where the loop vectorises well. */
    enum { STEP = UNITY_GAIN * STEP_UNITS, THIRD_SHIFT = 9, TOP_THIRDS = 3 * (DAC_STEPS - 1) };
    _Static_assert(STEP == 3 << THIRD_SHIFT, "a third of a step must be a shift");
    const bool is_chroma = signal == TW_DAC_CHROMA;
    const int16_t luma_gain = (int16_t)(is_chroma ? 0 : gain);
    const int16_t chroma_gain = (int16_t)(signal == TW_DAC_LUMA ? 0 : gain);
    const int32_t rest_code = is_chroma ? DAC_STEPS / 2 : BLANKING_CODE;
    const int32_t bottom = (is_chroma ? 0 : BLANKING_UNITS) - STEP_UNITS * rest_code;
    for (size_t i = 0; i < VD_ENCODER_SAMPLES; i++) {
        const int32_t level =
            line->luma[i] * luma_gain + line->chroma[i] * chroma_gain + STEP * rest_code + STEP / 2;
        const uint16_t thirds = (uint16_t)limit(wrap(level >> THIRD_SHIFT), 0, TOP_THIRDS);
        out[i] = wrap(bottom + STEP_UNITS * (thirds / 3));
    }
}

static void send_dac(tw_dacs *dacs, const tw_dac_stretch *stretch, const vd_dsp *dsp, size_t dac,
                     const vd_analog_sink *sink) {
    static const tw_field gains[TW_DACS] = {TW_VOGAINYX, TW_VOGAINCX, TW_VOGAINYY};
    const tw_dac_settings *own = &stretch->settings->analog.dacs[dac];
    int16_t samples[VD_ENCODER_SAMPLES] = {0};
    if (own->signal != TW_DAC_OFF && dacs->has_timing) {
        convert(encoded(dacs, stretch, dsp, own->encoder), own->signal,
                LOWEST_GAIN + tw_get(stretch->regs, gains[dac], 0), samples);
    }
    const int64_t start = line_start_edge(stretch->raster);
    const int64_t end = vd_clock_edges_before(VD_ENCODER_CLOCK, stretch->until_ps);
    for (int64_t edge = vd_clock_edges_before(VD_ENCODER_CLOCK, stretch->from_ps); edge < end;) {
        /* A slave's line may be longer than the standard's; it starts with more front porch. */
        const int64_t count = edge < start ? 1 : end - edge;
        sink->write(sink->context,
                    &(vd_analog_block){VD_ENCODER_CLOCK, vd_clock_edge_ps(VD_ENCODER_CLOCK, edge),
                                       samples + vd_max(edge - start, 0), (size_t)count});
        edge += count;
    }
}

void tw_dacs_send(tw_dacs *dacs, const tw_dac_stretch *stretch, const vd_dsp *dsp,
                  const vd_analog_sink *sinks) {
    for (size_t dac = 0; dac < TW_DACS; dac++) {
        dacs->was_on[dac] |= stretch->settings->analog.dacs[dac].signal != TW_DAC_OFF;
        if (sinks[dac].write != NULL && dacs->was_on[dac]) {
            send_dac(dacs, stretch, dsp, dac, &sinks[dac]);
        }
    }
}
