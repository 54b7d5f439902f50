/* The effect check's rows for the overlays and the parallel interface. */
#ifndef TW_TEST_OVERLAY_EFFECT_SCENES_H
#define TW_TEST_OVERLAY_EFFECT_SCENES_H

#include "testbenches/support/effects.h"

extern const effect_scene tw_overlay_effect_scenes[];

#endif
