/* A whole source: its camera or file, then drop-outs, cables, and level, offset, hum and noise. */
#ifndef VD_CHAIN_H
#define VD_CHAIN_H

#include "sim/signal/coax_link.h"
#include "sim/signal/pickup.h"

/* The source's keys have been checked. `full_scale_uv` is as for vd_pickup_insert. */
vdsim_status vd_chain_open(const vdsim_source *source, int64_t full_scale_uv,
                           vd_waveform **waveform);

/* The same for a source that is plugged into a chip, where a camera also talks over its cable.
 * `link` gets NULL for a file. */
vdsim_status vd_chain_open_linked(const vdsim_source *source, vd_waveform **waveform,
                                  vd_coax_link **link);

#endif
