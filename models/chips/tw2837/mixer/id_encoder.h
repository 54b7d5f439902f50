/* The channel IDs of the record path's field: what they say, and which lines carry them. */
#ifndef TW_MIXER_ID_ENCODER_H
#define TW_MIXER_ID_ENCODER_H

#include "models/chips/tw2837/mixer/scene.h"

enum { TW_REGIONS = 4 };

/* All bytes, as it goes up a cascade. */
typedef struct {
    tw_ids ids;
    uint8_t ranks[TW_REGIONS]; /* the tw_rank of what each auto ID describes */
} tw_field_ids;

/* `alarms` has a byte for each of video loss, motion, blind and night, with the inputs A in its low
 * half. `below` is the next chip's, or NULL. */
tw_field_ids tw_field_ids_of(const tw_stage *stage, const tw_scene *scene, const uint8_t *alarms,
                             const tw_source *inputs, const tw_field_ids *below);

/* False, with the pixels untouched, unless this line, from 0 where F changes, has an ID. */
bool tw_write_id_line(const tw_id_layout *layout, const tw_ids *ids, bool second, int32_t line,
                      uint8_t *pixels);

#endif
