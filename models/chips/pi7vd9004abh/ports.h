/* Between the output registers and the ports with their two clock pins. */
#ifndef PI7_PORTS_H
#define PI7_PORTS_H

#include "models/chips/pi7vd9004abh/state.h"
#include "models/port/clock_pin.h"
#include "models/port/port.h"

/* 0 is PIXCLK_PO, and 1 is PIXCLK_NO. */
vd_clock_pin pi7_clock(const vd_regs *regs, size_t clock);

vd_port pi7_port(const pi7_state *chip, size_t port);
void pi7_port_review(const pi7_state *chip, const vd_host *host, size_t port,
                     const vd_diag *findings);

#endif
