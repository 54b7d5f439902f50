#include "models/audio/playback.h"

void vd_playback_receive(vd_playback *playback, const vd_playback_settings *settings,
                         const vd_pin_window *window, int64_t time_ps) {
    vd_received_word word;
    while (vd_receiver_take(&playback->receiver, window, &settings->words, time_ps, &word)) {
        const uint32_t bit = UINT32_C(1) << word.slot;
        const bool is_first = (settings->slots & (bit - 1)) == 0;
        playback->sum = (is_first ? 0 : playback->sum) + word.sample;
        if (settings->slots >> word.slot == 1) {
            vd_history_add(&playback->history, vd_saturate16(playback->sum / (is_first ? 1 : 2)));
            vd_tempo_beat(&playback->tempo, word.time_ps);
            playback->sum = 0;
        }
    }
}

int64_t vd_playback_sample_q8(const vd_playback *playback, vd_resampler *resampler, int64_t time_ps,
                              uint32_t rate_hz) {
    const vd_history *history = &playback->history;
    const int64_t newest = history->end - 1;
    if (newest < history->first || time_ps - playback->tempo.frame_ps >= VD_STREAM_TIMEOUT_PS) {
        return 0;
    }
    if (playback->tempo.rate_hz == rate_hz) {
        return (int64_t)vd_history_at(history, newest) * 256;
    }
    const int64_t decimation_q16 = vd_decimation_q16(playback->tempo.rate_hz, rate_hz);
    const int64_t position_q16 = newest * 65536 + vd_tempo_since_q16(&playback->tempo, time_ps) -
                                 VD_SINC_REACH * decimation_q16;
    return vd_resample_q8(resampler, history, position_q16, decimation_q16);
}
