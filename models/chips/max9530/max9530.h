/* Maxim's MAX9530: four NTSC and PAL decoders with scalers, a frame synchroniser and four BT.656
 * ports. docs/chips/max9530.md lists the pins, the assumptions and what is not modelled. */
#ifndef MAX9530_H
#define MAX9530_H

#include "models/core/chip.h"

extern const vd_chip_class max9530_class;

#endif
