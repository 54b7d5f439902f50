/* From what a channel's decoder measures to its status registers. */
#ifndef NVP_STATUS_H
#define NVP_STATUS_H

#include "models/chips/nvp6134c/mode.h"
#include "models/video/decoder.h"

void nvp_status_report(vd_regs *regs, size_t channel, const nvp_mode *mode,
                       const vd_decoder *decoder);

#endif
