#include "models/chips/tw2837/mixer/ports.h"

#include "models/core/fixed.h"
#include "models/port/port.h"

enum { TICK_HZ = 54000000, PIECE_STROBES = 4096 };

bool tw_port_carries(const tw_port_settings *port, size_t stream) {
    return port->dual || port->first_stream == stream;
}

int32_t tw_port_byte_ticks(const tw_port_settings *port) {
    return (port->dual ? 1 : 2) * (port->split ? 2 : 1);
}

static vd_clock clock_of(int64_t ticks) {
    return (vd_clock){(uint64_t)(TICK_HZ / ticks), 1};
}

vd_clock_pin tw_port_clock(const tw_port_settings *port) {
    return (vd_clock_pin){.rate = clock_of(port->clock_ticks),
                          .delay_ps = port->phase.delay_ps,
                          .inverted = port->phase.inverted};
}

/* Sends the bytes that the strobes meet, out of a whole BT.656 port. */
static void send_picked(const tw_port_settings *settings, const vd_port *port, int64_t strobe_ticks,
                        const vd_dsp *dsp, const vd_port_sink *sink, int64_t from_ps,
                        int64_t until_ps) {
    const int64_t byte_ticks = tw_port_byte_ticks(settings);
    const int64_t end = vd_clock_edges_before(port->strobe, until_ps);
    for (int64_t first = vd_clock_edges_before(port->strobe, from_ps); first < end;
         first += PIECE_STROBES) {
        const int64_t count = vd_min(end - first, PIECE_STROBES);
        /* A pixel is two bytes of a lane, and four ticks. */
        const int64_t first_pixel = first * strobe_ticks / 4;
        const int64_t pixels = (first + count - 1) * strobe_ticks / 4 + 1 - first_pixel;
        uint8_t lanes[TW_STREAMS][2 * PIECE_STROBES] = {{0}};
        for (size_t lane = 0; lane < port->lane_count; lane++) {
            vd_lane_render(&port->lanes[lane], dsp, VD_RASTER_CLOCK, 2 * first_pixel,
                           2 * (size_t)pixels, lanes[lane]);
        }
        uint8_t bytes[PIECE_STROBES];
        /* Every pixel gives the same picks. */
        const int64_t picks = 4 / strobe_ticks;
        for (int64_t pick = 0; pick < vd_min(picks, count); pick++) {
            const int64_t tick = (first + pick) * strobe_ticks - 4 * first_pixel;
            const bool second_lane = settings->dual && (tick & byte_ticks) != 0;
            const uint8_t *picked =
                lanes[second_lane] + (settings->split ? tick / 4 * 2 + settings->luma : tick / 2);
            for (int64_t i = pick, pixel = 0; i < count; i += picks, pixel++) {
                bytes[i] = picked[2 * pixel];
            }
        }
        sink->write(sink->context, &(vd_port_block){.strobe = port->strobe,
                                                    .first_edge = first,
                                                    .bytes = bytes,
                                                    .count = (size_t)count,
                                                    .phase = port->phase});
    }
}

void tw_port_send(const tw_port_settings *port, const tw_streams *streams, const struct vd_dsp *dsp,
                  const vd_port_sink *sink, int64_t from_ps, int64_t until_ps) {
    const int64_t strobe_ticks = vd_max(port->clock_ticks, tw_port_byte_ticks(port));
    const vd_port whole = {.strobe = clock_of(strobe_ticks),
                           .lane_count = port->dual ? 2 : 1,
                           .lanes = {{.lines = &streams->queues[port->first_stream]},
                                     {.lines = &streams->queues[!port->first_stream]}},
                           .phase = port->phase,
                           .clock_on = true,
                           .data_on = true};
    if (port->split || strobe_ticks != tw_port_byte_ticks(port)) {
        send_picked(port, &whole, strobe_ticks, dsp, sink, from_ps, until_ps);
    } else {
        vd_port_send(&whole, dsp, sink, from_ps, until_ps);
    }
}

void tw_port_send_link(const tw_streams *streams, const struct vd_dsp *dsp,
                       const vd_port_sink *sink, int64_t from_ps, int64_t until_ps) {
    const vd_port port = {.strobe = TW_LINK_CLOCK,
                          .lane_count = 1,
                          .lanes = {{.lines = &streams->queues[TW_LINK_STREAM]}},
                          .clock_on = true,
                          .data_on = true};
    vd_port_send(&port, dsp, sink, from_ps, until_ps);
}
