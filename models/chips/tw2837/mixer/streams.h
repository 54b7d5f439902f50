/* The two BT.656 streams, X and Y. Their lines are always queued, but painted only on demand. */
#ifndef TW_MIXER_STREAMS_H
#define TW_MIXER_STREAMS_H

#include "models/chips/tw2837/mixer/scene.h"

typedef struct {
    tw_scene scenes[TW_PATHS];
    tw_stream_settings settings; /* as the field began */
    int64_t painted[TW_STREAMS]; /* no line before this one needs painting */
    bool running;
    vd_line_queue queues[TW_STREAMS];
} tw_streams;

/* Call after each step of the raster. Streams that do not run carry blanking levels alone. */
void tw_streams_add_line(tw_streams *streams, const vd_output_raster *raster, bool running);

/* Paints the queued lines that had not gone out by `from_ps`. */
void tw_streams_paint(tw_streams *streams, size_t stream, const tw_memory *memory, int64_t from_ps);

#endif
