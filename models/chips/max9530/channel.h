/* From a decoder's registers to its settings. */
#ifndef MAX_CHANNEL_H
#define MAX_CHANNEL_H

#include "models/chips/max9530/registers.h"
#include "models/video/decoder_settings.h"

/* The gain and tape handling depend on what the decoder has measured so far. */
vd_decoder_settings max_channel_settings(const vd_regs *regs, size_t input,
                                         const vd_decoder_status *status);

/* The ACP bit. */
bool max_is_protected(const vd_regs *regs, size_t input, const vd_decoder_status *status);

/* How far above the sync tip, at the connector, the ADC's range ends. */
int64_t max_ceiling_uv(const vd_regs *regs, size_t input, const vd_decoder_status *status);

#endif
