/* What a decoder hands to a port: finished lines, each with the time at which it starts. */
#ifndef VD_LINE_H
#define VD_LINE_H

#include <stdalign.h>
#include <stdbool.h>
#include <stdint.h>

enum { VD_MAX_WIDTH = 3840, VD_QUEUE_LINES = 32 };

/* Empty a queue at least this often: 23 of the shortest lines, which leaves room for those that
 * are still going out. */
#define VD_QUEUE_SPAN_PS INT64_C(500000000)

typedef struct {
    bool field;
    bool blanking;
    bool vsync[2]; /* each half of the line lies within the broad pulses */
    uint8_t id;    /* for a lane with `id_from_lines`; a decoder leaves it 0 */
} vd_line_flags;

typedef struct {
    int64_t start_ps; /* of its SAV */
    int32_t width;
    int32_t number; /* in the frame, from 1, as BT.656 counts */
    int32_t row;    /* of the frame's picture, fields woven; -1 in vertical blanking */
    vd_line_flags flags;
    vd_line_flags next_flags; /* the EAV after its picture opens the next line */
    bool no_video;
    bool spared; /* nobody will look at `pixels`, so they are stale */

    bool has_data;     /* `pixels` go out even in vertical blanking */
    bool has_filler;   /* `filler` replaces the blanking levels after its EAV */
    uint8_t filler[4]; /* Cb Y Cr Y */
    alignas(64) uint8_t pixels[2 * VD_MAX_WIDTH]; /* Cb Y Cr Y; unused in vertical blanking */
} vd_line;

typedef struct {
    int64_t count; /* ever added; line n is in slot n mod VD_QUEUE_LINES */
    vd_line lines[VD_QUEUE_LINES];
} vd_line_queue;

#endif
