/* Between a channel's registers and its decoder. */
#ifndef PI7_CHANNEL_H
#define PI7_CHANNEL_H

#include "models/chips/pi7vd9004abh/state.h"

extern const char *const pi7_video_inputs[PI7_INPUTS];

/* The base of the clock family that O36M or a clock pin's bit selects. */
static inline uint64_t pi7_family_hz(bool wide) {
    return wide ? 36000000 : 27000000;
}

/* Video counts once a whole field has been measured, so that DET50 is right from then on. */
static inline bool pi7_has_video(const vd_decoder_status *status) {
    return status->video_present && status->signal.field_half_lines != 0;
}

vd_route pi7_channel_route(const vd_regs *regs, size_t channel);
vd_decoder_settings pi7_channel_settings(const vd_regs *regs, size_t channel);
void pi7_channel_report(vd_regs *regs, size_t channel, const vd_decoder_status *status);

#endif
