/* Pericom PI7VD9004ABH: four CVBS decoders with two inputs each, four BT.656 ports and an audio
 * codec. docs/chips/pi7vd9004abh.md lists the pins, what is assumed and what is not modelled. */
#ifndef PI7VD9004ABH_H
#define PI7VD9004ABH_H

#include "models/core/chip.h"

extern const vd_chip_class pi7vd9004abh_class;

#endif
