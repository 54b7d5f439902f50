/* Nextchip NVP6134C: four CVBS and AHD decoders with data over the coax, two BT.656 or BT.1120
 * ports, and an audio codec. docs/chips/nvp6134c.md lists the pins, what is assumed and what is not
 * modelled. */
#ifndef NVP6134C_H
#define NVP6134C_H

#include "models/core/chip.h"

extern const vd_chip_class nvp6134c_class;

#endif
