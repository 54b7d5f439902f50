/* Designs a filter with a cable's loss: exp(-sqrt(a^2 + k^2 s)), where a is the loss at DC and k
 * sets the skin effect's, which grows as the root of frequency. It is causal and minimum-phase.
 *
 * The impulse response has a tail of many microseconds. A few first-order shelves make that tail,
 * and a short FIR filter makes up the rest, right up to half the sample rate. */
#ifndef VD_CABLE_DESIGN_H
#define VD_CABLE_DESIGN_H

#include "models/dsp/generator.h"

enum { VD_CABLE_MAX_SHELVES = 64, VD_CABLE_MAX_TAPS = 256 };

/* The losses are those of 100 m. */
typedef struct {
    int64_t impedance_ohm;
    int64_t loop_milliohm;
    int64_t loss_millidecibels;
    int64_t loss_hz; /* where that is measured */
} vd_cable_type;

typedef struct {
    size_t shelf_count;
    vd_shelf shelves[VD_CABLE_MAX_SHELVES];
    size_t tap_count;
    int16_t taps[VD_CABLE_MAX_TAPS]; /* the oldest sample's first */
} vd_cable_filter;

void vd_cable_design(const vd_cable_type *type, int64_t length_mm, int64_t rate_hz,
                     vd_cable_filter *filter);

#endif
