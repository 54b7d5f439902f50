/* Reading a BT.656 stream in one pass and constant memory. It shares nothing with the models'
 * framer, so that each checks the other. The stages are:
 *
 *   window -> layout -> for each lane: lines -> framing -> fields -> frames -> the sink
 *
 * and all of them note what they find in one vd_findings. */
#ifndef VD_READER_H
#define VD_READER_H

#include "sim/stream/framing.h"

typedef struct {
    vd_window window;
    vd_window pair; /* in step with `window`, if the reading has a pair */
    vd_view view;
    vd_layout first_layout;
    int64_t position;
    vd_splitter splitters[VD_MAX_LANES];
    vd_framing lanes[VD_MAX_LANES];
    vd_stream_context context;
} vd_reader;

/* Borrows its arguments. `findings` starts zeroed, and `sink` may be NULL. */
vdsim_status vd_reader_open(const char *path, const vd_reading *reading, vd_findings *findings,
                            const vd_field_sink *sink, vd_reader **reader);
void vd_reader_close(vd_reader *reader);

/* Call these in turn until `window.at_end`. They deal with one block, so that a caller can keep
 * two streams abreast, and see their bytes before they are parsed. */
vdsim_status vd_reader_fill(vd_reader *reader);
vdsim_status vd_reader_parse(vd_reader *reader);

/* A reader that is given its bytes. How they are cut makes no difference to what it finds. A field
 * reaches the sink two fields and up to a megabyte late, or else at the finish. */
vdsim_status vd_reader_open_pushed(vd_findings *findings, const vd_field_sink *sink,
                                   vd_reader **reader);
vdsim_status vd_reader_push(vd_reader *reader, const uint8_t *bytes, size_t count);
vdsim_status vd_reader_finish(vd_reader *reader);

/* At the end of a file: fails if the stream had no timing codes. */
vdsim_status vd_reader_require_codes(const vd_reader *reader);

#endif
