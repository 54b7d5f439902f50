/* Davicom DM5900: one CVBS and S-Video decoder that can switch fast between two cameras, and one
 * BT.656 port. docs/chips/dm5900.md lists the pins, what is assumed and what is not modelled. */
#ifndef DM5900_H
#define DM5900_H

#include "models/core/chip.h"

extern const vd_chip_class dm5900_class;

#endif
