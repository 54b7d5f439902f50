/* What the two kinds of capture expectation share: finding the capture, and comparing numbers. */
#ifndef VD_STEP_CAPTURE_VERDICT_H
#define VD_STEP_CAPTURE_VERDICT_H

#include "sim/scenario/step_capture.h"

/* The capture that the node names, which an earlier step must have made and ended. */
vdsim_status vd_find_recording(const vd_setup *setup, const vd_node *node,
                               vd_recording **recording);
/* Refuses one that is still to end, as a scheduled one may be. */
vdsim_status vd_require_closed(const vd_recording *recording);
/* Refuses, in the name of `node`, one that leaves no file of a port's bytes. */
vdsim_status vd_require_stream(const vd_node *node, const vd_recording *recording);

typedef struct {
    vd_report *report;
    const vd_recording *recording;
    int64_t now_ps;
    const char *subject; /* " ch2", " slot 3" or "" */
} vd_verdict;

/* Reports: NAME SUBJECT KEY: text */
void vd_verdict_fail(const vd_verdict *verdict, const vd_node *node, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* `node` is NULL if the scenario does not ask. */
typedef struct {
    const vd_node *node;
    uint64_t value;
} vd_wanted;

vdsim_status vd_want_number(const vd_node *map, const char *key, uint64_t high, vd_wanted *wanted);
vdsim_status vd_want_flag(const vd_node *map, const char *key, vd_wanted *wanted);
vdsim_status vd_want_hertz(const vd_node *map, const char *key, vd_wanted *wanted);

void vd_check_number(const vd_verdict *verdict, vd_wanted wanted, uint64_t found);
void vd_check_at_least(const vd_verdict *verdict, vd_wanted wanted, uint64_t found);
void vd_check_flag(const vd_verdict *verdict, vd_wanted wanted, bool found);

/* Refuses a mapping with none of `keys`, which end with NULL. */
vdsim_status vd_require_some_check(const vd_node *map, const char *const *keys);

vdsim_status vd_read_sound_expectation(vd_setup *setup, const vd_node *node,
                                       vd_recording *recording, vd_step *step);

#endif
