/* The one-bit pins, and what the four MPP pins carry. */
#ifndef NVP_PINS_H
#define NVP_PINS_H

#include "models/chips/nvp6134c/state.h"

enum {
    NVP_RSTB,
    NVP_SA0,
    NVP_SA1,
    NVP_IRQ,
    NVP_VCLK1,
    NVP_MPP1 = NVP_VCLK1 + NVP_PORTS,
    NVP_FIRST_AUDIO_PIN = NVP_MPP1 + NVP_CHANNELS
};

vd_level nvp_vclk_level(const nvp_state *chip, size_t port);
void nvp_vclk_send(const nvp_state *chip, const vd_host *host, size_t port, int64_t until_ps);

vd_level nvp_mpp_level(const nvp_state *chip, size_t mpp);

/* Sends the pin's changes from now until `until_ps`. As on the vendor's boards, coax pulses on MPPn
 * also go up the cable of VINn. */
void nvp_mpp_send(const nvp_state *chip, const vd_host *host, size_t mpp, int64_t until_ps);

#endif
