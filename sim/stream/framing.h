/* Checking one lane's lines against its format, and passing them on to make fields. */
#ifndef VD_FRAMING_H
#define VD_FRAMING_H

#include "sim/stream/fields.h"
#include "sim/stream/format.h"

/* What every lane of a stream shares. All of it is borrowed. */
typedef struct {
    const vd_reading *reading;
    vd_findings *findings;
    const vd_field_sink *sink; /* or NULL */
    const vd_window *pair;     /* over the other half of the port, or NULL */
} vd_stream_context;

typedef struct {
    const vd_stream_context *context;
    vd_fields fields;
    vd_line_format format;
    bool has_format;
    vd_line waiting[VD_VOTING_LINES]; /* a line is checked once those after it are known */
    size_t waiting_count;
    uint64_t checked_count;
    /* One change of ID between fields is a fault. More are channels that take turns. */
    uint64_t turns;
    vd_line_format around_first_turn[2];
    int64_t first_turn_offset;
    uint8_t previous_status;
    /* A ring, by line number, for each half of the port. The slack completes a group of pixels. */
    uint8_t active[VD_VOTING_LINES][2][VD_MAX_ACTIVE_BYTES + 8];
} vd_framing;

/* `framing` is zeroed, or has been ended. */
void vd_framing_begin(vd_framing *framing, const vd_stream_context *context, vd_layout layout,
                      int32_t lane);
vdsim_status vd_framing_take(vd_framing *framing, const vd_view *view, const vd_line *line);
vdsim_status vd_framing_end(vd_framing *framing);

void vd_framing_release(vd_framing *framing);

#endif
