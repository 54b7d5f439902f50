/* The display path's 2x zoom, and the mark that shows its area while it is off. */
#ifndef TW_MIXER_ZOOM_H
#define TW_MIXER_ZOOM_H

#include "models/chips/tw2837/mixer/scene.h"

/* As tw_paint_row, with the scene's zoom applied. */
void tw_zoom_row(const tw_scene *scene, const tw_memory *memory, int32_t row, uint8_t *out);

#endif
