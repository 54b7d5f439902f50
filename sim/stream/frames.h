/* Judging one lane's fields: which are whole, which are odd, where the mode changes, and which
 * pairs make frames. */
#ifndef VD_FRAMES_H
#define VD_FRAMES_H

#include "sim/stream/findings.h"

enum { VD_MAX_FIELD_ROWS = 2304 };

typedef struct {
    int64_t offset;
    int64_t rows;
    int64_t lines;  /* with the blanking after the rows, less any blank frames in it */
    int64_t number; /* in its channel, from 0; set when it is judged */
    vd_line_format format;
    bool f;
    bool interlaced;   /* lines with the other F lie next to it */
    bool has_start;    /* the line before its first row was seen */
    bool has_last_row; /* the line after its last row was seen */
    bool has_end;      /* the next field's first row was seen */
    bool ends_in_row;
    bool spoiled;
    bool alone;       /* the frame's other field is blank */
    bool before_turn; /* another channel follows, after blanking of any length */
    bool discarded;   /* an MG3500 frame that is NULL, or of no known channel yet */
    bool holds_probe;
    vd_tally tally;
    uint8_t *bytes; /* rows of Cb Y Cr Y, if pictures are wanted */
    size_t capacity;
} vd_field;

/* Gets each whole field. If that completes a frame, `frame` holds its fields, top one first, and
 * in a progressive channel twice the same. Otherwise `frame` is NULL. */
typedef struct {
    vdsim_status (*take)(void *context, const vd_channel *channel, const vd_field *field,
                         const vd_field *const frame[2]);
    /* Gets every field first, whole or not. May be NULL. */
    vdsim_status (*note)(void *context, const vd_channel *channel, const vd_field *field,
                         bool whole);
    void *context;
} vd_field_sink;

/* An odd field differs from a new mode only in what follows, up to the next one with its F. */
enum { VD_WAITING_FIELDS = 3 };

/* Starts zeroed, but for the first two members. */
typedef struct {
    vd_findings *findings;
    const vd_field_sink *sink; /* NULL if no pictures are wanted */
    vd_channel *channel;
    vd_field waiting[VD_WAITING_FIELDS];
    size_t waiting_count;
    vd_field previous;
    bool previous_is_whole;
} vd_frames;

void vd_frames_begin(vd_frames *frames, const vd_line_format *format);
/* Leaves `field` empty, with a buffer to use again. */
vdsim_status vd_frames_take(vd_frames *frames, vd_field *field);
/* The field taken last, which is still waiting; NULL if there is none. */
vd_field *vd_frames_latest(vd_frames *frames);
vdsim_status vd_frames_end(vd_frames *frames);

void vd_frames_release(vd_frames *frames);

#endif
