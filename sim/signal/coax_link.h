/* A camera's end of the data link on its cable. It logs the Pelco and A-CP commands that come up on
 * lines 16 to 25 of a field. An AHD camera also obeys them, and sends its status or an answer on
 * lines 8 to 15. docs/chips/nvp6134c.md describes the protocol. */
#ifndef VD_COAX_LINK_H
#define VD_COAX_LINK_H

#include "models/core/pins.h"
#include "sim/signal/source.h"
#include "sim/signal/waveform.h"
#include "vdsim_pins.h"

typedef struct vd_coax_link vd_coax_link;

/* `*waveform` is the source's camera. The link lasts as long as the waveform. */
vdsim_status vd_coax_link_insert(const vdsim_source *source, vd_waveform **waveform,
                                 vd_coax_link **link);

/* All times count from sample 0. Pulses may come in up to 4 ms behind the samples read. */
void vd_coax_link_hear(vd_coax_link *link, const vd_pin_change *changes, size_t count);

/* Of the commands that are complete at `now_ps`, oldest first; NULL past the last. The result lasts
 * until the link is next used. */
const vdsim_camera_command *vd_coax_link_command_at(vd_coax_link *link, int64_t now_ps,
                                                    size_t index);

#endif
