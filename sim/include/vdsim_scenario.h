/* A board from a scenario file (docs/scenarios.md). Include vdsim.h, not this.
 * An error reads FILE:LINE: cause. */
#ifndef VDSIM_SCENARIO_H
#define VDSIM_SCENARIO_H

typedef struct vdsim_scenario vdsim_scenario;

/* Checks the whole file and puts its chips on `board`, which is new. No time passes and nothing is
 * written. Captures go under `out_folder`, or the current folder if that is NULL. */
vdsim_status vdsim_scenario_load(vdsim_board *board, const char *path, const char *out_folder,
                                 vdsim_scenario **scenario);

/* Gets the results and failed expectations that `vdsim run` would print, a line at a time. */
typedef void (*vdsim_line_fn)(void *context, const char *line);
void vdsim_scenario_on_line(vdsim_scenario *scenario, vdsim_line_fn callback, void *context);

/* Runs the steps. Scheduled steps stay pending, and open captures go on, while the caller uses the
 * board. A failed expectation gives VDSIM_MISMATCH, here or, if it was scheduled, at the finish. */
vdsim_status vdsim_scenario_start(vdsim_scenario *scenario);
/* Sees scheduled steps through that have begun, and closes the captures. */
vdsim_status vdsim_scenario_finish(vdsim_scenario *scenario);
/* Call it before destroying the board. */
void vdsim_scenario_destroy(vdsim_scenario *scenario);

#endif
