/* The display path's 2x zoom, and the mark that shows its area while it is off. */
#ifndef TW_MIXER_ZOOM_H
#define TW_MIXER_ZOOM_H

#include "models/chips/tw2837/mixer/scene.h"

/* As tw_paint_row, with the scene's zoom applied. */
void tw_zoom_row(const tw_scene *scene, const tw_memory *memory, int32_t row, uint8_t *out);

/* The same for tw_rank_row. */
void tw_zoom_ranks(const tw_scene *scene, int32_t row, uint8_t *ranks);

/* The settings as they go up a cascade. */
enum { TW_ZOOM_BYTES = 7 };

void tw_zoom_pack(const tw_zoom_settings *zoom, uint8_t *bytes);
tw_zoom_settings tw_zoom_unpack(const uint8_t *bytes);

#endif
