/* The NVP6134C's audio: its pins, and the wiring from its registers to the engine. */
#ifndef NVP_AUDIO_H
#define NVP_AUDIO_H

#include "models/audio/audio.h"

enum { NVP_AUDIO_PIN_COUNT = VD_CHAIN_PIN_COUNT };

#define NVP_AUDIO_PINS                                                                             \
    VD_AUDIO_PORT_PINS("ACLK_REC", "ASYNC_REC", "ADATA_REC", "ADATA_SP", "ACLK_PB", "ASYNC_PB",    \
                       "ADATA_PB"),                                                                \
        VD_AUDIO_INPUT("ADATA_CASI"), VD_AUDIO_OUTPUT("ADATA_CASO")

extern const char *const nvp_audio_inputs[6];
extern const char *const nvp_audio_outputs[1];
#define NVP_AUDIO_CLASS VD_AUDIO_CLASS(nvp_audio_inputs, nvp_audio_outputs)

/* Call it at power-on, and after each write. */
void nvp_audio_apply(vd_audio *audio, const vd_regs *regs);

/* Bits 0 to 15 are MUTE_01 to MUTE_16, and bits 16 and 17 the microphones. */
uint32_t nvp_audio_muted(const vd_audio *audio, const vd_regs *regs);

#endif
