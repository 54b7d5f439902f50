/* The PI7VD9004ABH's audio: its pins, and the wiring from its registers to the engine. */
#ifndef PI7_AUDIO_H
#define PI7_AUDIO_H

#include "models/audio/audio.h"

enum { PI7_AUDIO_PIN_COUNT = VD_CHAIN_PIN_COUNT };

#define PI7_AUDIO_PINS                                                                             \
    VD_AUDIO_PORT_PINS("SCLK_R", "LRCK_R", "SDOUT_R", "SDOUT_M", "SCLK_P", "LRCK_P", "SDIN_P"),    \
        VD_AUDIO_INPUT("SD_LINKI"), VD_AUDIO_OUTPUT("SD_LINKO")

extern const char *const pi7_audio_inputs[6];
extern const char *const pi7_audio_outputs[1];
#define PI7_AUDIO_CLASS VD_AUDIO_CLASS(pi7_audio_inputs, pi7_audio_outputs)

/* Call it at power-on, and after each write. */
void pi7_audio_apply(vd_audio *audio, vd_regs *regs);

void pi7_audio_report(const vd_audio *audio, vd_regs *regs);

/* Whether the last advance ended on a change that raises the interrupt. Call it after each. */
bool pi7_audio_take_interrupt(vd_audio *audio, const vd_regs *regs);

#endif
