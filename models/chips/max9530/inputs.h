/* The four inputs, from their decoders or test patterns to the router. */
#ifndef MAX_INPUTS_H
#define MAX_INPUTS_H

#include "models/chips/max9530/state.h"

/* Gives each decoder the settings that follow from the registers and from its measurements. */
void max_inputs_tune(max_state *chip);

/* Acts on the registers, after a write or a change of clock. */
void max_inputs_apply(max_state *chip);

/* Deals with a line that a decoder has finished, and with the pattern's lines before it. */
void max_inputs_take_line(max_state *chip, const vd_dsp *dsp, const vd_decoded_line *decoded);

void max_inputs_run_patterns(max_state *chip, const vd_dsp *dsp, int64_t until_ps);

#endif
