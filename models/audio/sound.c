#include "models/audio/sound.h"

#include "models/core/fixed.h"

void vd_sound_connect(vd_history *history, const vd_feed *feed, int64_t now_ps) {
    history->first = history->end = 0;
    if (feed->read != NULL && feed->skip_to != NULL && now_ps > feed->start_ps) {
        /* Before a reset the chip may have read this far ahead. */
        history->first = history->end =
            vd_clock_edges_before(feed->rate, now_ps - feed->start_ps) + VD_SINC_REACH + 1;
        feed->skip_to(feed->context, history->first);
    }
}

static void read_to(vd_history *history, const vd_feed *feed, int64_t end) {
    while (history->end < end) {
        const int64_t place = history->end % VD_HISTORY;
        const int64_t count = vd_min(end - history->end, VD_HISTORY - place);
        feed->read(feed->context, &history->samples[place], (size_t)count);
        history->end += count;
    }
}

int64_t vd_sound_sample_q8(vd_history *history, vd_resampler *resampler, const vd_feed *feed,
                           int64_t time_ps, uint32_t rate_hz, bool filtered) {
    if (feed->read == NULL) {
        return 0;
    }
    const int64_t delay_ps = VD_SINC_REACH * VD_PS_PER_S / rate_hz;
    const vd_position place = vd_clock_position(feed->rate, time_ps - delay_ps - feed->start_ps);
    const int64_t position_q16 = place.edge * 65536 + (((int64_t)place.fraction_q32 + 32768) >> 16);
    const int64_t decimation_q16 =
        filtered ? vd_decimation_q16(feed->rate.cycles, feed->rate.seconds * rate_hz) : 1 << 16;
    read_to(history, feed, ((position_q16 + VD_SINC_REACH * decimation_q16 - 1) >> 16) + 1);
    return vd_resample_q8(resampler, history, position_q16, decimation_q16) * feed->full_scale_uv /
           VD_SOUND_FULL_SCALE_UV;
}
