/* Intersil TW2837: four CVBS decoders, scalers and detectors, a frame store with a display and a
 * record path, and audio. docs/chips/tw2837.md lists the pins, what is assumed and what is not
 * modelled. */
#ifndef TW2837_H
#define TW2837_H

#include "models/core/chip.h"

extern const vd_chip_class tw2837_class;

#endif
