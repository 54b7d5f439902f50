/* Slices the packets that a camera sends in its blanking lines, from the samples. A packet is a run
 * of lines that each carry a row of pulses, and a field has at most one. */
#ifndef VD_COAX_RECEIVER_H
#define VD_COAX_RECEIVER_H

#include "models/coax/pulses.h"
#include "models/video/decoder.h"

enum { VD_PACKET_ROWS = 8 };

typedef struct {
    int32_t first_line; /* of the field, on which to start listening */
    int32_t rows;       /* the most to take, up to VD_PACKET_ROWS */
    int64_t from_ps;    /* after the end of the burst; what starts earlier is missed */
    int64_t one_ps;     /* as for vd_pulse_reader_row */
} vd_coax_reception;

typedef struct {
    int32_t count;
    vd_pulse_row rows[VD_PACKET_ROWS];
} vd_coax_packet;

/* Starts zeroed. */
typedef struct {
    vd_coax_packet packet;
    bool done; /* for this field */
} vd_coax_receiver;

/* Call after each line that the decoder takes in. True if that completed `packet`. */
bool vd_coax_receiver_line(vd_coax_receiver *receiver, const vd_coax_reception *settings,
                           const vd_decoder *decoder, const vd_dsp *dsp);

#endif
