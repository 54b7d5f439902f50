/* The effect check's rows for the display and record paths, VDOX and VDOY. */
#ifndef TW_TEST_MIXER_EFFECT_SCENES_H
#define TW_TEST_MIXER_EFFECT_SCENES_H

#include "testbenches/support/effects.h"

extern const effect_scene tw_mixer_effect_scenes[];

#endif
