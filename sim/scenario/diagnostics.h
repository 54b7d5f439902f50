/* The top-level key `diagnostics`: the codes that a scenario allows or expects. */
#ifndef VD_SCENARIO_DIAGNOSTICS_H
#define VD_SCENARIO_DIAGNOSTICS_H

#include "sim/scenario/report.h"
#include "sim/scenario/setup.h"

/* `count` nodes from `first`, each of which holds a code. */
typedef struct {
    const vd_node *first;
    size_t count;
} vd_codes;

vdsim_status vd_read_diagnostics(vd_setup *setup, const vd_node *node, vd_codes *expected);

/* Reports a mismatch for each one that was never raised. */
void vd_check_expected_codes(const vd_codes *expected, const vdsim_board *board, vd_report *report);

#endif
