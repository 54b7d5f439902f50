/* Between the output registers and the port block. */
#ifndef NVP_PORTS_H
#define NVP_PORTS_H

#include "models/chips/nvp6134c/state.h"
#include "models/port/port.h"
#include "models/port/sync_pins.h"

/* From the codes of the port and MPP clocks. */
int64_t nvp_clock_hz(uint8_t select);
int32_t nvp_clock_delay_ps(uint8_t select, uint8_t sixteenths);

vd_port nvp_port(const nvp_state *chip, size_t port);

size_t nvp_lane_channel(const nvp_state *chip, size_t port, size_t lane);
int64_t nvp_lane_needed_hz(const nvp_state *chip, size_t port, size_t lane);

/* The timing of the first lane that carries a channel, or of its own byte clock if none does. */
vd_sync_pin nvp_lane_timing(const nvp_state *chip, size_t channel);

#endif
