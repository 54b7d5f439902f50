/* When an injected fault strikes. It follows from the seed and the traffic alone. */
#ifndef VD_FAULT_PLAN_H
#define VD_FAULT_PLAN_H

#include "vdsim.h"

typedef struct {
    vdsim_fault fault; /* without its pointers */
    int64_t rolls;
    uint64_t strikes_left;
} vd_fault_plan;

bool vd_fault_strikes_transfers(vdsim_fault_kind kind);

/* The fault has passed vdsim_fault_check. */
vd_fault_plan vd_fault_plan_of(const vdsim_fault *fault, int64_t now_ps);

/* Ask once for each message that it could strike. */
bool vd_fault_strikes_message(vd_fault_plan *plan, int64_t time_ps);

/* The time of the next strike, given the start or the end of the last; -1 if there is none. */
int64_t vd_fault_next_strike_ps(vd_fault_plan *plan, int64_t after_ps);

#endif
