/* What plays into an audio input: a file, a tone, noise or silence. */
#ifndef VD_SOUND_H
#define VD_SOUND_H

#include "sim/signal/source.h"
#include "sim/signal/waveform.h"

/* The keys must have been checked. A full scale of VD_VOLT_UV is that of the converter, and the
 * rate is at most VD_MAX_SOUND_RATE_HZ. */
vdsim_status vd_sound_open(const vdsim_source *source, vd_waveform **waveform);

#endif
