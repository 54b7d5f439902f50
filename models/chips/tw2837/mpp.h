/* The multi-purpose pins DLINKI, MPP1 and MPP2, and the real-time outputs on them. Each half of a
 * group of eight pins has its own function. Pins count from DLINKI0. */
#ifndef TW_MPP_H
#define TW_MPP_H

#include "models/chips/tw2837/state.h"

bool tw_mpp_is_output(const tw_state *chip, size_t pin);
vd_level tw_mpp_level(const tw_state *chip, size_t pin);

/* Of CLKMPP1, which is 0, or CLKMPP2. */
vd_level tw_mpp_clock_level(const tw_state *chip, size_t clock);

/* No line that starts before this time can be heard on a pin, or read in MPPDATA. */
int64_t tw_mpp_heard_from_ps(const vd_host *host);

/* The levels of the heard pins that show flags or GPIO, which hold still between events. */
typedef struct {
    uint32_t pins;
} tw_mpp_flags;

tw_mpp_flags tw_mpp_flags_now(const tw_state *chip, const vd_host *host);

/* The next moment at which a flag may change that somebody is listening to. */
int64_t tw_mpp_flags_due_ps(const tw_state *chip, const vd_host *host);

/* Sends a stretch of pins and ports. `before` is the flags as the stretch began; any that differ
 * now changed in its last picosecond. */
void tw_mpp_send(const tw_state *chip, const vd_host *host, tw_mpp_flags before, int64_t until_ps);

/* Puts the pins' levels into a copy of the registers. */
void tw_mpp_report(const tw_state *chip, vd_regs *view);

/* A bit for each channel whose picture is on the port. */
uint8_t tw_mpp_channels_on_port(const tw_state *chip, size_t port);

void tw_mpp_review(const tw_state *chip, size_t port, const vd_diag *findings);

#endif
