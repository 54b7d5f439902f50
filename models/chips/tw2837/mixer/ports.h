/* VDOX and VDOY: one stream or both in turn, whole as BT.656 or split into luma and chroma. */
#ifndef TW_MIXER_PORTS_H
#define TW_MIXER_PORTS_H

#include "models/chips/tw2837/mixer/streams.h"
#include "models/port/clock_pin.h"

bool tw_port_carries(const tw_port_settings *port, size_t stream);

/* Periods of 54 MHz for which each byte stays on the port. */
int32_t tw_port_byte_ticks(const tw_port_settings *port);

vd_clock_pin tw_port_clock(const tw_port_settings *port);

/* Sends each byte once. A clock slower than the bytes leaves some of them out. */
void tw_port_send(const tw_port_settings *port, const tw_streams *streams, const struct vd_dsp *dsp,
                  const vd_port_sink *sink, int64_t from_ps, int64_t until_ps);

/* VDOX, where it is the link of a cascade. */
void tw_port_send_link(const tw_streams *streams, const struct vd_dsp *dsp,
                       const vd_port_sink *sink, int64_t from_ps, int64_t until_ps);

#endif
