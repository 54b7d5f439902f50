/* The TW2837's audio: its pins, and the wiring from its registers to the engine. */
#ifndef TW_AUDIO_H
#define TW_AUDIO_H

#include "models/audio/audio.h"

enum { TW_AUDIO_PIN_COUNT = VD_CHAIN_PIN_COUNT };

#define TW_AUDIO_PINS                                                                              \
    VD_AUDIO_PORT_PINS("ACLKR", "ASYNR", "ADATR", "ADATM", "ACLKP", "ASYNP", "ADATP"),             \
        VD_AUDIO_INPUT("ALINKI"), VD_AUDIO_OUTPUT("ALINKO")

extern const char *const tw_audio_inputs[5];

/* Call it at power-on, and after each write. */
void tw_audio_apply(vd_audio *audio, const vd_regs *regs);

void tw_audio_report(const vd_audio *audio, vd_regs *regs);

/* A decoder starts a field, at a time that the engine has not passed. */
void tw_audio_field(vd_audio *audio, const vd_regs *regs, size_t channel, int64_t time_ps);

#endif
