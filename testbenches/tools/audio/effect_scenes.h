/* The audio fields' rows, for each chip's test_effects.c. */
#ifndef VD_AUDIO_EFFECT_SCENES_H
#define VD_AUDIO_EFFECT_SCENES_H

#include "testbenches/support/effects.h"

extern const effect_scene nvp_audio_scenes[];
extern const effect_scene pi7_audio_scenes[];
extern const effect_scene tw_audio_scenes[];
extern const effect_scene max_audio_scenes[];

#endif
