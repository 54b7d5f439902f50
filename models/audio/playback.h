/* The playback input: one or two slots of a serial pin, made mono and brought to the chip's rate.
 */
#ifndef VD_PLAYBACK_H
#define VD_PLAYBACK_H

#include "models/audio/gain.h"
#include "models/audio/receiver.h"
#include "models/audio/resampler.h"
#include "models/audio/tempo.h"

typedef struct {
    vd_word_format words;
    uint32_t slots;   /* a bit for each of those that are averaged; none turns it off */
    uint32_t rate_hz; /* expected */
    int32_t high_pass_q24;
    int32_t gain_q24;
} vd_playback_settings;

typedef struct {
    vd_receiver receiver;
    vd_history history;
    vd_history stand_in; /* a sound that is plugged in, in place of a host that sends it */
    vd_tempo tempo;
    vd_high_pass high_pass;
    int32_t sum;
} vd_playback;

/* Takes in the words that are whole by `time_ps`. */
void vd_playback_receive(vd_playback *playback, const vd_playback_settings *settings,
                         const vd_pin_window *window, int64_t time_ps);

/* The sound then, for a converter of that rate. At equal rates, samples pass unchanged. */
int64_t vd_playback_sample_q8(const vd_playback *playback, vd_resampler *resampler, int64_t time_ps,
                              uint32_t rate_hz);

#endif
