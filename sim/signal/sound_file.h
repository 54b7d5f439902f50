/* A WAV or FLAC file as one channel of sound. */
#ifndef VD_SOUND_FILE_H
#define VD_SOUND_FILE_H

#include "sim/signal/source.h"
#include "sim/signal/waveform.h"

vdsim_status vd_sound_file_open(const vdsim_source *source, vd_waveform **waveform);

#endif
