/* The sync, interrupt, clock and multi-purpose pins. */
#ifndef DM_PINS_H
#define DM_PINS_H

#include "models/chips/dm5900/state.h"

extern const vd_pin dm_pins[DM_PIN_COUNT];

bool dm_pin_is_driven(const dm_state *chip, size_t pin);
vd_level dm_pin_level(const dm_state *chip, size_t pin);

/* For the pins that show the chip's state: call after each line that may have changed it. */
void dm_pins_send_state(const dm_state *chip, const vd_host *host, int64_t time_ps);

/* For those that follow the port or a clock: their changes from the chip's present time on. */
void dm_pins_send_timing(const dm_state *chip, const vd_host *host, int64_t until_ps);

#endif
