#include "models/audio/dac.h"

enum { BLOCK = 64 };

bool vd_dac_convert(vd_dac *dac, const vd_dac_settings *settings, int16_t sample) {
    bool clipped = false;
    const int64_t value_q8 =
        vd_high_pass_run(&dac->high_pass, settings->high_pass_q24, (int64_t)sample * 256);
    vd_history_add(&dac->history, vd_clip(vd_amplify(value_q8, settings->gain_q24), &clipped));
    return clipped;
}

void vd_dac_send(const vd_dac *dac, vd_resampler *resampler, const vd_tempo *tempo,
                 const vd_analog_sink *sink, int64_t from_ps, int64_t until_ps) {
    const vd_clock rate = {VD_DAC_CAPTURE_HZ, 1};
    const int64_t delayed_q16 = (dac->history.end - 1 - VD_SINC_REACH) * 65536;
    const int64_t end = vd_clock_edges_before(rate, until_ps);
    for (int64_t first = vd_clock_edges_before(rate, from_ps); first < end; first += BLOCK) {
        int16_t samples[BLOCK];
        const int64_t count = vd_min(end - first, BLOCK);
        for (int64_t i = 0; i < count; i++) {
            const int64_t since_q16 = vd_tempo_since_q16(tempo, vd_clock_edge_ps(rate, first + i));
            const int64_t value_q8 =
                vd_resample_q8(resampler, &dac->history, delayed_q16 + since_q16, 1 << 16);
            samples[i] = vd_saturate16((value_q8 + 128) >> 8);
        }
        const vd_analog_block block = {rate, vd_clock_edge_ps(rate, first), samples, (size_t)count};
        sink->write(sink->context, &block);
    }
}
