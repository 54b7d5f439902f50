/* Between a channel's coax registers and the sender and receiver. */
#ifndef NVP_COAX_H
#define NVP_COAX_H

#include "models/chips/nvp6134c/mode.h"
#include "models/coax/receiver.h"
#include "models/coax/sender.h"

/* Starts zeroed. */
typedef struct {
    vd_coax_sender sender;
    vd_coax_receiver receiver;
    vd_coax_reception reception;
    bool listening;
} nvp_coax;

/* These two also write the channel's receive registers, and no others. */
void nvp_coax_configure(nvp_coax *coax, vd_regs *regs, size_t channel, const nvp_mode *mode);
/* Call after each line that the decoder takes in. */
void nvp_coax_line(nvp_coax *coax, vd_regs *regs, size_t channel, const vd_decoder *decoder,
                   const vd_dsp *dsp);

#endif
