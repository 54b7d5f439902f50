/* From the registers to each camera's input pins and decoder. */
#ifndef DM_CHANNEL_H
#define DM_CHANNEL_H

#include "models/chips/dm5900/state.h"

extern const char *const dm_video_inputs[DM_INPUTS];

vd_route dm_channel_route(const vd_regs *regs, size_t camera);
vd_decoder_window dm_window(const vd_regs *regs, vd_raster_id raster);

/* The bank must hold the camera's present route. */
vd_decoder_settings dm_channel_settings(const dm_state *chip, size_t camera);

#endif
