/* The four inputs, from their decoders or test patterns to the router. */
#ifndef MAX_INPUTS_H
#define MAX_INPUTS_H

#include "models/chips/max9530/state.h"

/* Gives each decoder the settings that follow from the registers and from its measurements. */
void max_inputs_tune(max_state *chip);

/* Acts on the registers, after a write or a change of clock. */
void max_inputs_apply(max_state *chip);

/* Takes the decoders' and the patterns' lines as far as the frame memory or the feeds, and sends
 * the status pins as they change on the way. */
void max_inputs_advance(max_state *chip, const vd_host *host, int64_t until_ps);

#endif
