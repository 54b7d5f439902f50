/* An 8-bit video port: one, two or four lanes that take turns byte by byte. Strobe n, counted from
 * power-on, carries lane n mod the lane count. */
#ifndef VD_PORT_H
#define VD_PORT_H

#include "models/core/chip.h"
#include "models/dsp/dsp.h"
#include "models/port/lane.h"

enum { VD_PORT_LANES = 4, VD_FLOATING_BYTE = 0xFF };

typedef struct {
    vd_clock strobe;
    size_t lane_count;
    vd_lane lanes[VD_PORT_LANES];
    vd_clock_phase phase;
    bool clock_on; /* false: no strobes, so no bytes */
    bool data_on;  /* false: the pins float, and read as VD_FLOATING_BYTE */
    bool bits_reversed;
} vd_port;

/* Sends the bytes of every strobe from `from_ps` up to, but not at, `until_ps`. */
void vd_port_send(const vd_port *port, const vd_dsp *dsp, const vd_port_sink *sink, int64_t from_ps,
                  int64_t until_ps);

#endif
