/* Why a sample file gives no lock: its sync, measured, suggests another rate or sample format. */
#ifndef VD_MISREADING_H
#define VD_MISREADING_H

#include "models/core/diag.h"
#include "vdsim.h"

typedef struct {
    char text[VD_DIAG_TEXT_SIZE];
} vd_misreading;

/* Empty unless the source is a regular file that has the timing of no standard as its keys describe
 * it, but would with others. It looks at the first few fields only. */
vd_misreading vd_find_misreading(const vdsim_source *source);

#endif
