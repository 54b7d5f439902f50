/* The MAX9530's audio: its pins, and the wiring from its registers to the engine. */
#ifndef MAX_AUDIO_H
#define MAX_AUDIO_H

#include "models/audio/audio.h"

enum { MAX_AUDIO_PIN_COUNT = VD_LINK_PIN_COUNT };

#define MAX_AUDIO_PINS                                                                             \
    VD_AUDIO_PORT_PINS("BCLKR", "LRCLKR", "SDOUT", "SDOUTM", "BCLKP", "LRCLKP", "SDIN"),           \
        VD_AUDIO_TWO_WAY("SDIOAL", VD_AUDIO_LAG_PS), VD_AUDIO_TWO_WAY("BCLKAL", 0),                \
        VD_AUDIO_TWO_WAY("LRCLKAL", 0), VD_AUDIO_OUTPUT("MCLKR")

extern const char *const max_audio_inputs[5];
extern const char *const max_audio_outputs[2];
#define MAX_AUDIO_CLASS VD_AUDIO_CLASS(max_audio_inputs, max_audio_outputs)

/* Call it at power-on, and after each write. */
void max_audio_apply(vd_audio *audio, const vd_regs *regs, bool powered);

/* Latches what has happened into the status registers. */
void max_audio_report(vd_audio *audio, vd_regs *regs);

/* Call it after a read in segment 0. */
void max_audio_was_read(vd_audio *audio, uint8_t address);

/* Whether an enabled interrupt is pending. */
bool max_audio_interrupt(const vd_audio *audio, const vd_regs *regs);

#endif
