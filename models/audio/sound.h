/* The sound on an audio input's feed, as a converter finds it at any moment. */
#ifndef VD_AUDIO_SOUND_H
#define VD_AUDIO_SOUND_H

#include "models/audio/resampler.h"
#include "models/core/chip.h"

enum {
    VD_MAX_SOUND_RATE_HZ = 8000 * VD_MAX_DECIMATION,
    VD_SOUND_FULL_SCALE_UV = 1000000, /* stands for the converter's full scale at unity gain */
};

/* Call it when the feed is new to the chip. */
void vd_sound_connect(vd_history *history, const vd_feed *feed, int64_t now_ps);

/* The sound VD_SINC_REACH periods of `rate_hz` ago. Unless `filtered`, high tones alias. */
int64_t vd_sound_sample_q8(vd_history *history, vd_resampler *resampler, const vd_feed *feed,
                           int64_t time_ps, uint32_t rate_hz, bool filtered);

#endif
