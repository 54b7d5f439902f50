/* A path's finished lines: its own windows, what comes up a cascade, the overlays and the IDs. */
#ifndef TW_MIXER_PICTURE_H
#define TW_MIXER_PICTURE_H

#include "models/chips/tw2837/mixer/link.h"

/* All that is fixed as a field begins. */
typedef struct {
    tw_scene scenes[TW_PATHS];
    tw_stream_settings settings;
    tw_cascade_settings cascade;
    tw_id_layout id_layout;
    tw_link_header header; /* with the field's IDs */
} tw_picture;

/* What a picture's pixels come from. */
typedef struct {
    const tw_memory *memory;
    const tw_link_input *link;
} tw_canvas;

/* A line of the raster. */
typedef struct {
    int64_t start_ps;  /* of its EAV */
    int64_t link_line; /* that arrived for it; -1 for none */
    int32_t number;
    int32_t in_field; /* from 0 where F changes */
    int32_t row;      /* -1 in vertical blanking */
} tw_place;

/* False, with the pixels untouched, for a line of vertical blanking that has no ID. */
bool tw_draw_line(const tw_picture *picture, const tw_canvas *canvas, const tw_view *view,
                  const tw_place *place, uint8_t *pixels);

void tw_draw_link_line(const tw_picture *picture, const tw_canvas *canvas, const tw_place *place,
                       tw_link_line *line);

/* How many pixel pairs a SYNC_DEL that is not two from the next chip's moves that chip's picture.
 */
int32_t tw_link_skew(const tw_cascade_settings *cascade, const tw_link_header *below);

#endif
