/* The two BT.656 streams, X and Y, and the link up a cascade. Their lines are always queued, but
 * painted only on demand. */
#ifndef TW_MIXER_STREAMS_H
#define TW_MIXER_STREAMS_H

#include "models/chips/tw2837/mixer/picture.h"

enum { TW_LINK_STREAM = TW_STREAMS, TW_QUEUES };

typedef struct {
    tw_picture picture;
    tw_place present;
    tw_place places[VD_QUEUE_LINES]; /* of the lines in each queue */
    int64_t painted[TW_QUEUES];      /* no line before this one needs painting */
    bool running;
    vd_line_queue queues[TW_QUEUES];
} tw_streams;

/* Call after each step of the raster, which was at `time_ps`. Streams that do not run carry
 * blanking levels alone. */
void tw_streams_add_line(tw_streams *streams, const vd_output_raster *raster, int64_t time_ps,
                         int64_t link_line, bool running);

/* Paints the queued lines that had not gone out by `from_ps`. */
void tw_streams_paint(tw_streams *streams, size_t stream, const tw_canvas *canvas, int64_t from_ps);

/* As tw_draw_line, for the present line. Without memory the picture is black. */
bool tw_streams_draw_for_encoder(const tw_streams *streams, size_t encoder, const tw_canvas *canvas,
                                 uint8_t *pixels);

#endif
