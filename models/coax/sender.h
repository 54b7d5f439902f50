/* Sends messages up a video cable, a row of pulses to a line. Like a port's lane, its pin follows
 * from queued rows alone.
 *
 * A message that has been asked for goes out at least once, even if the request is withdrawn before
 * its lines come round, unless another takes its place. */
#ifndef VD_COAX_SENDER_H
#define VD_COAX_SENDER_H

#include "models/coax/pulses.h"
#include "models/core/pins.h"

enum { VD_COAX_BYTES = 16, VD_COAX_QUEUE_ROWS = 32 };

/* It has no padding, so memcmp compares it. */
typedef struct {
    vd_coax_protocol protocol;
    int32_t unit_ps;
    int32_t offset_ps;     /* from the sync edge to the first pulse */
    int32_t first_line[2]; /* in each field; 0 if there is no such field */
    int32_t rows;          /* the most in one field; the rest go in the fields after */
    int32_t row_bits;
    int32_t bits;
    uint8_t bytes[VD_COAX_BYTES]; /* highest bit first */
} vd_coax_message;

typedef enum {
    VD_COAX_IDLE,
    VD_COAX_ONCE,     /* each time that this is newly asked for */
    VD_COAX_REPEATED, /* for as long as it is */
    VD_COAX_RESET,    /* sends nothing, and drops what was left for later fields */
} vd_coax_request;

/* Starts zeroed. */
typedef struct {
    vd_coax_request request;
    vd_coax_message asked;
    vd_coax_message sending;
    int32_t sent_bits;
    int32_t rows_left;
    bool owed;
    int64_t row_count; /* ever queued; row n is in slot n mod VD_COAX_QUEUE_ROWS */
    vd_pulse_row rows[VD_COAX_QUEUE_ROWS];
} vd_coax_sender;

void vd_coax_sender_ask(vd_coax_sender *sender, vd_coax_request request,
                        const vd_coax_message *message);

/* Call for each line, before its sync edge comes. */
void vd_coax_sender_line(vd_coax_sender *sender, int32_t line, int64_t edge_ps, int64_t line_ps);

/* Whether a pulse is on just before `time_ps`. */
bool vd_coax_sender_is_high(const vd_coax_sender *sender, int64_t time_ps);

/* Sends the changes from `from_ps` up to, but not at, `until_ps`, timed from `origin_ps`. */
void vd_coax_sender_send(const vd_coax_sender *sender, const vd_pin_sink *sink, bool inverted,
                         int64_t origin_ps, int64_t from_ps, int64_t until_ps);

#endif
