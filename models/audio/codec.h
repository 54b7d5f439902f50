/* The work of one frame: from the converters and what other chips have sent, over the bus and
 * through the mixers, to the analog outputs. It knows nothing of bits and clocks. */
#ifndef VD_CODEC_H
#define VD_CODEC_H

#include <string.h>

#include "models/audio/settings.h"

/* Things that have happened. Those that start a run have a bit for each input, mixer or output. */
enum {
    VD_EVENT_INPUT_PRESENT = 0,
    VD_EVENT_INPUT_APPEARED = VD_EVENT_INPUT_PRESENT + VD_AUDIO_INPUTS,
    VD_EVENT_INPUT_VANISHED = VD_EVENT_INPUT_APPEARED + VD_AUDIO_INPUTS,
    VD_EVENT_INPUT_CLIPPED = VD_EVENT_INPUT_VANISHED + VD_AUDIO_INPUTS,
    VD_EVENT_MIXER_CLIPPED = VD_EVENT_INPUT_CLIPPED + VD_AUDIO_INPUTS, /* a DAC's: or the DAC */
    VD_EVENT_PLAYBACK_PRESENT = VD_EVENT_MIXER_CLIPPED + VD_MIXERS,
    VD_EVENT_PLAYBACK_CLIPPED,
    VD_EVENT_PLAYBACK_OFF_RATE,
    VD_EVENT_RECORD_OFF_RATE,
};

typedef struct {
    uint32_t events; /* they stay until the chip clears them */
    /* For this chip and each behind it, a bit for each input on which there is a sound. */
    uint8_t present[VD_MAX_CHAIN];
    uint8_t chips_behind;
} vd_audio_status;

static inline bool vd_same_audio_status(const vd_audio_status *a, const vd_audio_status *b) {
    return a->events == b->events && a->chips_behind == b->chips_behind &&
           memcmp(a->present, b->present, sizeof a->present) == 0;
}

typedef struct {
    vd_adc inputs[VD_AUDIO_INPUTS];
    vd_playback playback;
    vd_dac outputs[VD_AUDIO_OUTPUTS];
    vd_tempo tempo;
    vd_resampler resampler;
    vd_audio_status status;
    int16_t bus[VD_BUS_SOURCES];
} vd_codec;

void vd_codec_reset(vd_codec *codec, const vd_audio_settings *settings, int64_t time_ps);

/* `behind` is what the chain has brought, and `onward` gets what it is to take on. The playback
 * pin has been read up to `playback_ps`. */
void vd_codec_convert(vd_codec *codec, const vd_audio_settings *settings, const vd_feed *feeds,
                      const vd_packet *behind, vd_packet *onward, int64_t time_ps,
                      int64_t playback_ps);

#endif
