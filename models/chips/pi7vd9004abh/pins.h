/* The interrupt, clock and GPIO pins. */
#ifndef PI7_PINS_H
#define PI7_PINS_H

#include "models/chips/pi7vd9004abh/state.h"

extern const vd_pin pi7_pins[PI7_PIN_COUNT];

vd_level pi7_pin_level(const pi7_state *chip, size_t pin);

/* Sends their changes from the chip's present time on. */
void pi7_pins_send(const pi7_state *chip, const vd_host *host, int64_t until_ps);

#endif
