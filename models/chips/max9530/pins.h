/* The one-bit pins. Those of the audio follow the ones listed here. */
#ifndef MAX_PINS_H
#define MAX_PINS_H

#include "models/chips/max9530/state.h"

enum {
    MAX_PIN_RSTB,
    MAX_PIN_DEVADDR0,
    MAX_PIN_DEVADDR1,
    MAX_PIN_REF27I,
    MAX_PIN_REF27O,
    MAX_PIN_IRQB,
    MAX_PIN_HREF,
    MAX_PIN_FREF,
    MAX_PIN_TPP1,
    MAX_PIN_PCLK27 = MAX_PIN_TPP1 + MAX_CHANNELS, /* each clock is followed by its inverse */
    MAX_VIDEO_PINS = MAX_PIN_PCLK27 + 6,
};

vd_level max_pin_level(const max_state *chip, size_t pin);

/* MAX_NO_CLOCK unless the pin carries one now. */
vd_clock max_pin_clock(const max_state *chip, size_t pin);

/* Sends the clocks and the timing signals, from the chip's time on. */
void max_pins_send_timing(const max_state *chip, const vd_host *host, int64_t until_ps);

/* Sends the levels of the pins that show status, which may have changed at that time. */
void max_pins_send_status(const max_state *chip, const vd_host *host, const max_statuses *statuses,
                          int64_t time_ps);

#endif
