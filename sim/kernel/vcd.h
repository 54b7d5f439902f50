/* A value change dump of one-bit signals, with nothing in it that sigrok-cli stumbles on. */
#ifndef VD_VCD_H
#define VD_VCD_H

#include "models/core/pins.h"
#include "sim/support/output.h"

/* Starts zeroed. Discard its output afterwards, whatever happens. */
typedef struct {
    vd_output output;
    size_t count;
    int64_t tick_ps;
    int64_t tick; /* the last time written */
    char shown[VDSIM_MAX_PROBES];
} vd_vcd;

/* A tick is 1, 10, 100 or 1000 ps. */
vdsim_status vd_vcd_open(vd_vcd *vcd, const char *path, const char *const *names, size_t count,
                         int64_t tick_ps);
/* The levels of all signals from that time on. */
vdsim_status vd_vcd_write(vd_vcd *vcd, int64_t time_ps, const vd_level *levels);
vdsim_status vd_vcd_commit(vd_vcd *vcd, int64_t end_ps);

#endif
