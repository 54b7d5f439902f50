/* A chip's own 525- or 625-line output timing, for pictures that come from memory. It runs free, or
 * follows an outside timing, and queues lines for models/port/lane.
 *
 * It counts edges of the 27 MHz byte clock. A line begins with its EAV, as in BT.656; to follow an
 * outside timing, its horizontal blanking stretches or shrinks. */
#ifndef VD_PORT_RASTER_H
#define VD_PORT_RASTER_H

#include "models/core/clock.h"
#include "models/video/line.h"
#include "models/video/standard.h"

#define VD_RASTER_CLOCK ((vd_clock){27000000, 1})

/* No 525- or 625-line picture lasts this long from its SAV to its EAV. */
#define VD_LONGEST_LINE_PS (100 * VD_PS_PER_US)

enum { VD_RASTER_WIDTH = 720, VD_RASTER_SAV_TO_EAV = 4 + 2 * VD_RASTER_WIDTH };

typedef struct {
    vd_raster_id raster; /* 525 or 625 */
    int32_t first_active_line[2];
    int32_t rows[2];
    bool field_inverted; /* F is 1 in the first field */
} vd_output_format;

/* The standard's own picture lines. */
vd_output_format vd_output_format_of(vd_raster_id raster);

/* The owner may change `format` between steps, and read the rest. */
typedef struct {
    vd_output_format format;
    int64_t sav_edge;    /* of the present line */
    int64_t field_count; /* begun so far */
    int32_t line;        /* from 1 */
    int32_t row;         /* of the field's picture; -1 in vertical blanking */
    bool second;         /* field */
    /* What the outside timing asked for, until the next step. */
    bool line_aligned;
    int32_t aligned_line; /* 0 for none */
    int64_t line_sav_edge;
    int64_t frame_sav_edge;
} vd_output_raster;

/* The first step, at or just after `now_ps`, begins a frame. */
void vd_output_raster_start(vd_output_raster *raster, const vd_output_format *format,
                            int64_t now_ps);

int32_t vd_output_line_edges(const vd_output_format *format);

/* When the next line begins. */
int64_t vd_output_raster_due_ps(const vd_output_raster *raster);

/* No field begins before this time, unless the raster is aligned. */
int64_t vd_output_raster_field_due_ps(const vd_output_raster *raster);

/* Begins the next line. Returns true if that begins a field, or jumps into one: the moment to take
 * pictures from a frame store. */
bool vd_output_raster_step(vd_output_raster *raster);

/* Queues the present line. The caller fills in its pixels before its SAV goes out. */
vd_line *vd_output_raster_queue(const vd_output_raster *raster, vd_line_queue *queue);

/* From the next step on, SAVs are a whole number of lines from this edge. */
void vd_output_raster_align_line(vd_output_raster *raster, int64_t sav_edge);

/* From the next step on, lines count as if `line` had its SAV at about this edge. */
void vd_output_raster_align_frame(vd_output_raster *raster, int64_t sav_edge, int32_t line);

#endif
