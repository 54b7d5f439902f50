/* The DDR2 controller's set-up in segment 1. The datasheet's Table 3 gives its values but not their
 * meaning, so they are compared with that table, and only the start command acts. */
#ifndef MAX_DDR2_H
#define MAX_DDR2_H

#include "models/chips/max9530/registers.h"

/* Notes a set-up that is not Table 3's. None at all passes, as the datasheet also says that the
 * controller's defaults usually do. */
void max_ddr2_check(const vd_regs *regs, const vd_diag *diag);

/* After a shutdown the set-up must be loaded again. */
void max_ddr2_forget(vd_regs *regs);

#endif
