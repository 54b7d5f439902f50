/* Gathering one lane's lines into fields. A field is a run of rows (lines with V=0) and the
 * vertical blanking after it. Judging fields is left to frames.h. */
#ifndef VD_FIELDS_H
#define VD_FIELDS_H

#include "sim/stream/frames.h"

/* A line, once its codes have been checked. */
typedef struct {
    bool f;
    bool v;
    bool cut;          /* the capture ends before its last active byte */
    bool spoils_field; /* the field that it is in makes no trustworthy picture */
    bool holds_probe;
    int32_t id_pairs; /* in an MG3500 ID line */
    const vd_line_format *format;
    const uint8_t *bytes; /* the active ones; read only from a sound row, if they are wanted */
    const uint8_t *other_bytes; /* the same on the other half of the port */
    vd_tally tally;
} vd_checked_line;

/* Starts zeroed, but for `reading` and what vd_frames asks. */
typedef struct {
    const vd_reading *reading;
    vd_frames frames;
    vd_field field;
    int64_t lines_at_f_change; /* the field's lines when F first changed in its blanking */
    int32_t f_changes;         /* since its last row, less two for each blank frame */
    int32_t turn;              /* whose frame it is, where only the order tells; or VD_ABSENT */
    bool has_id_lines;
    bool last_f;
    bool after_turn;
    bool after_alone;
    bool in_field;
    bool after_blanking;
    bool f_seen[2];       /* since the last row of the field before */
    bool f_seen_since[2]; /* since the latest row */
} vd_fields;

/* Lines of one format, or of channels that take turns, come between a begin and an end. */
void vd_fields_begin(vd_fields *fields, const vd_line_format *format);
vdsim_status vd_fields_take(vd_fields *fields, const vd_checked_line *line);
vdsim_status vd_fields_end(vd_fields *fields);

void vd_fields_release(vd_fields *fields);

#endif
