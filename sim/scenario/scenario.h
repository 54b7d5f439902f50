/* Scenarios (docs/scenarios.md): check a whole file, then run it on a board.
 * The error text of both reads FILE:LINE: cause. */
#ifndef VD_SCENARIO_H
#define VD_SCENARIO_H

#include <stdio.h>

#include "vdsim.h"

typedef struct vd_scenario vd_scenario;
struct vd_setup;

typedef struct {
    FILE *results;  /* values read and captures closed */
    FILE *messages; /* diagnostics, failed expectations and notes */
} vd_streams;

typedef struct {
    bool expectation_failed;
    size_t warning_count;
} vd_outcome;

/* Puts the scenario's chips on `board`, which is new. No time passes and nothing is written.
 * `out_folder` may be NULL for the current folder. */
vdsim_status vd_scenario_load(const char *path, const char *out_folder, vdsim_board *board,
                              vd_scenario **scenario);

/* Whether a capture goes to standard output, where results must then not go. */
bool vd_scenario_takes_standard_output(const vd_scenario *scenario);

/* Whether it has an `exec` step, whose program may print at any moment. */
bool vd_scenario_runs_program(const vd_scenario *scenario);
/* How long its steps take, but for transfers, polls, scripts and programs. */
int64_t vd_scenario_least_ps(const vd_scenario *scenario);

/* Files of the caller's: both refuse one that would be overwritten. `path` must last until the
 * scenario has started. */
vdsim_status vd_scenario_claim_output(vd_scenario *scenario, const char *path);
vdsim_status vd_scenario_claim_program(vd_scenario *scenario, const char *path);

/* Call it once. A failed expectation is an outcome, not an error. After an error, destroying the
 * board discards the captures that were still open. */
vdsim_status vd_scenario_run(vd_scenario *scenario, const vd_streams *streams, vd_outcome *outcome);

/* vd_scenario_run in two halves. Between them the caller may use the board: scheduled steps act
 * inside its calls, and open captures go on. After an error in the
 * first half, skip the second. */
vdsim_status vd_scenario_start(vd_scenario *scenario, const vd_streams *streams);
vdsim_status vd_scenario_finish(vd_scenario *scenario, vd_outcome *outcome);
vd_outcome vd_scenario_outcome(const vd_scenario *scenario);

/* Call it first, to keep the board's own callback for diagnostics. */
void vd_scenario_leave_callbacks(vd_scenario *scenario);

const struct vd_setup *vd_scenario_setup(const vd_scenario *scenario);

/* One that has started and not finished must go before its board. */
void vd_scenario_destroy(vd_scenario *scenario);

#endif
