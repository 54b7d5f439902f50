/* What each of the four video ports carries. */
#ifndef MAX_PORTS_H
#define MAX_PORTS_H

#include "models/chips/max9530/state.h"
#include "models/port/clock_pin.h"
#include "models/port/port.h"

enum { MAX_PCLK27, MAX_PCLK54, MAX_PCLK108, MAX_PIXEL_CLOCKS };

typedef struct {
    size_t first_channel;
    size_t channels;
    size_t clock; /* MAX_PCLK27 and so on */
    size_t feed;  /* the one that its TPP pin follows */
    bool by_frames;
    bool ignores_z; /* VOUTnZ has no effect */
    vd_lane_content content;
} max_port_role;

max_port_role max_role_of_port(const max_state *chip, size_t port);

vd_clock_pin max_pixel_clock(const max_state *chip, size_t clock);

bool max_port_floats(const max_state *chip, size_t port);

/* Call before each stretch: tells each feed from when its pixels may be heard. */
void max_ports_note_listeners(max_state *chip, const vd_host *host);

vd_port max_port(const max_state *chip, size_t port);

#endif
