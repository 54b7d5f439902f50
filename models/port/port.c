#include "models/port/port.h"

#include <string.h>

#include "models/core/fixed.h"

enum {
    BLOCK_BYTES = 131072, /* makes writes cheap */
    PIECE_BYTES = 16384,  /* stays in the first cache while its lanes are interleaved */
};

static void reverse_bits(uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint8_t byte = (uint8_t)(bytes[i] << 4 | bytes[i] >> 4);
        byte = (uint8_t)((byte & 0x33) << 2 | (byte >> 2 & 0x33));
        bytes[i] = (uint8_t)((byte & 0x55) << 1 | (byte >> 1 & 0x55));
    }
}

/* A turn is one byte from every lane. */
static void render_turns(const vd_port *port, const vd_dsp *dsp, int64_t first_turn, size_t turns,
                         uint8_t *out) {
    const vd_clock lane_clock = {port->strobe.cycles, port->strobe.seconds * port->lane_count};
    if (port->lane_count == 1) {
        vd_lane_render(&port->lanes[0], dsp, lane_clock, first_turn, turns, out);
        return;
    }
    alignas(64) uint8_t apart[PIECE_BYTES];
    const size_t share = PIECE_BYTES / port->lane_count;
    for (size_t done = 0; done < turns; done += share) {
        const size_t count = turns - done < share ? turns - done : share;
        const uint8_t *lanes[VD_PORT_LANES];
        for (size_t lane = 0; lane < port->lane_count; lane++) {
            lanes[lane] = apart + lane * share;
            vd_lane_render(&port->lanes[lane], dsp, lane_clock, first_turn + (int64_t)done, count,
                           apart + lane * share);
        }
        dsp->interleave(out + done * port->lane_count, lanes, port->lane_count, count);
    }
}

void vd_port_send(const vd_port *port, const vd_dsp *dsp, const vd_port_sink *sink, int64_t from_ps,
                  int64_t until_ps) {
    if (sink->write == NULL || !port->clock_on) {
        return;
    }
    const int64_t lanes = (int64_t)port->lane_count;
    const int64_t end = vd_clock_edges_before(port->strobe, until_ps);
    alignas(64) uint8_t bytes[BLOCK_BYTES];
    for (int64_t edge = vd_clock_edges_before(port->strobe, from_ps); edge < end;) {
        const int64_t skipped = edge % lanes;
        const size_t count = (size_t)vd_min(end - edge, BLOCK_BYTES - skipped);
        if (port->data_on) {
            const int64_t turns = (skipped + (int64_t)count + lanes - 1) / lanes;
            render_turns(port, dsp, edge / lanes, (size_t)turns, bytes);
        } else {
            memset(bytes + skipped, VD_FLOATING_BYTE, count);
        }
        if (port->bits_reversed) {
            reverse_bits(bytes + skipped, count);
        }
        sink->write(sink->context, &(vd_port_block){port->strobe, edge, bytes + skipped, count,
                                                    port->phase, !port->data_on});
        edge += (int64_t)count;
    }
}
