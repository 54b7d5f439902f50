/* Saving display windows for later recall. */
#ifndef TW_MIXER_SAVE_H
#define TW_MIXER_SAVE_H

#include "models/chips/tw2837/mixer/scene.h"

/* A bit for each display window. */
typedef struct {
    uint8_t requested;
    uint8_t half_saved; /* the first field of a frame is in */
} tw_saves;

/* Serves the requests that the scene's field suits. `rules` are those of all the windows. */
void tw_save_field(tw_saves *saves, tw_memory *memory, const tw_scene *scene,
                   const tw_display_settings *display, const tw_window_rules *rules);

#endif
