/* What stops a port's picture. */
#ifndef NVP_REVIEW_H
#define NVP_REVIEW_H

#include "models/chips/nvp6134c/state.h"
#include "models/port/port.h"

extern const char *const nvp_video_inputs[NVP_CHANNELS];

/* As in vd_chip_class. */
void nvp_review(const void *state, const vd_host *host, size_t port, const vd_diag *findings);

/* Raises port-disabled, port-overrun and not-modelled, once each, for a port that is captured. */
void nvp_check_capture(nvp_state *chip, size_t port, const vd_port *set_up, const vd_diag *diag);

/* Raises not-modelled, once, if the IRQ pin is traced or wired while it carries a test signal. */
void nvp_check_irq(nvp_state *chip, const vd_host *host);

#endif
