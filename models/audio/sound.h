/* What the audio engine asks of the feed on an audio input. */
#ifndef VD_AUDIO_SOUND_H
#define VD_AUDIO_SOUND_H

#include "models/core/chip.h"

enum {
    VD_MAX_SOUND_RATE_HZ = 512000,
    VD_SOUND_FULL_SCALE_UV = 1000000, /* stands for the converter's full scale at unity gain */
};

#endif
