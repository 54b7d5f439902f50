/* A pin that carries a free-running clock. It costs nothing unless somebody listens. */
#ifndef VD_CLOCK_PIN_H
#define VD_CLOCK_PIN_H

#include "models/core/clock.h"
#include "models/core/pins.h"

/* With no delay and no inversion it falls on each edge of `rate`, as a port's data change, and
 * rises half a period later. */
typedef struct {
    vd_clock rate;
    int32_t delay_ps;
    bool inverted;
} vd_clock_pin;

/* The level just before `time_ps`. */
vd_level vd_clock_pin_level(const vd_clock_pin *pin, int64_t time_ps);

/* Sends the changes from `from_ps` up to, but not at, `until_ps`. */
void vd_clock_pin_send(const vd_clock_pin *pin, const vd_pin_sink *sink, int64_t from_ps,
                       int64_t until_ps);

#endif
