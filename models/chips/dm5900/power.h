/* The PLL, and everything else that can stop the chip. */
#ifndef DM_POWER_H
#define DM_POWER_H

#include "models/chips/dm5900/state.h"

/* Half of the PLL's CLK_OUT; no cycles if that has stopped. */
vd_clock dm_port_clock(const dm_state *chip);

/* Which of the datasheet's limits the PLL's registers break while they are in use, or NULL. */
const char *dm_pll_fault(const vd_regs *regs);

/* Why the decoder stands still and what to do about it, or NULL if it runs. */
const char *dm_why_stopped(const dm_state *chip);

#endif
