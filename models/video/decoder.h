/* One channel, from samples to finished lines. It works a line at a time, at moments that the
 * signal itself sets, so its output cannot depend on how time is sliced.
 *
 * A line's SAV leaves 3.25 lines after its sync edge came in: 1.25 to see the whole line, and two
 * for the comb. */
#ifndef VD_DECODER_H
#define VD_DECODER_H

#include "models/video/black_level.h"
#include "models/video/decoder_settings.h"
#include "models/video/identifier.h"
#include "models/video/line_sender.h"
#include "models/video/monitor.h"
#include "models/video/secam.h"
#include "models/video/white_peak.h"

/* What the decoder knew when it finished a line, just before that line's start. */
typedef struct {
    int64_t time_ps;
    vd_decoder_status status;
} vd_line_note;

/* Which lines anyone will look at. The others get all but their pixels. */
typedef struct {
    int64_t all_from_ps;
    int32_t row_step; /* before that: the middle row of so many in a field; 0: none */
    bool row_above;   /* and the one above each of those */
} vd_pixel_demand;

/* A chip uses `output`, `settings` and `status`. It may change the settings at any time. */
typedef struct {
    vd_front_end front;
    vd_front_end chroma_front;
    vd_separator separator;
    vd_components components;
    vd_secam secam;
    vd_enhancer enhancer;
    vd_line_sender output;
    vd_decoder_settings settings;
    vd_decoder_settings applied;
    int64_t pixel_ps_q16; /* nominal */
    vd_colour_system colour;
    vd_cable_estimate estimate;
    vd_genlock genlock;
    vd_white_peak white_peak;
    vd_burst_gate gate;
    vd_subcarrier subcarrier;
    vd_secam_lock secam_lock;
    vd_identifier identifier;
    vd_monitor monitor;
    vd_vertical vertical;
    vd_decoder_status status;
    vd_pixel_demand demand;
    vd_line_note notes[VD_QUEUE_LINES]; /* beside the queue's lines */
    int32_t next_number;                /* of the line to come */
    int32_t next_row;
    bool separate_chroma;
    vd_black_level black;
    int32_t packing_agc_q12; /* the chroma gain in `packing`; negative when that is stale */
    vd_packing packing;
} vd_decoder;

/* The decoder must be zeroed. */
void vd_decoder_init(vd_decoder *decoder, const vd_decoder_settings *settings, int64_t time_ps);

/* A soft reset: it loses lock, and its lines start again. */
void vd_decoder_restart(vd_decoder *decoder, int64_t time_ps);

/* When it next does anything. */
int64_t vd_decoder_due_ps(const vd_decoder *decoder);

/* Does that, and returns the line that it queued, if any. The note for the queue's next slot is
 * written either way. Take the lines at least every VD_QUEUE_SPAN_PS. */
vd_line *vd_decoder_step(vd_decoder *decoder, const vd_feed *feed, const vd_feed *chroma_feed,
                         const vd_dsp *dsp);

#endif
