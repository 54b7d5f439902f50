/* One channel at work: its decoder, and all that follows it line by line. */
#ifndef NVP_CHANNEL_H
#define NVP_CHANNEL_H

#include "models/chips/nvp6134c/state.h"

/* Takes in the registers, and returns the settings for its decoder. */
vd_decoder_settings nvp_channel_configure(nvp_state *chip, size_t channel);

/* Its live status, in channel 1's bits of nvp_events. */
uint64_t nvp_channel_events(const nvp_state *chip, size_t channel);

/* Call before each stretch. */
void nvp_channel_spare_pixels(nvp_state *chip, const vd_host *host, size_t channel);

/* The bank's hook: finishes the line, and lists any change of the channel's events. */
void nvp_channel_follow(void *state, const vd_host *host, const vd_decoded_line *decoded);

#endif
