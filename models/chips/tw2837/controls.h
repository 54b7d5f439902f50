/* From page 0 to a decoder's settings. */
#ifndef TW_CONTROLS_H
#define TW_CONTROLS_H

#include "models/chips/tw2837/registers.h"
#include "models/video/decoder_settings.h"

enum { TW_DETECT = 7 /* the value of STANDARD */ };

vd_decoder_settings tw_decoder_settings(const vd_regs *regs, size_t channel);

/* As STANDARD and STDNOW code it. */
uint8_t tw_standard_code(vd_standard_id standard);

/* The share of a standard burst under which colour is killed. */
int32_t tw_killer_percent(const vd_regs *regs);

#endif
