/* From a channel's registers to its decoder's settings. */
#ifndef NVP_SETTINGS_H
#define NVP_SETTINGS_H

#include "models/chips/nvp6134c/mode.h"
#include "models/video/decoder_settings.h"

vd_decoder_settings nvp_channel_settings(const vd_regs *regs, size_t channel, const nvp_mode *mode);

#endif
