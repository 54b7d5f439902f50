/* Takes the steps in turn, and the scheduled ones when their time comes. */
#ifndef VD_RUNNER_H
#define VD_RUNNER_H

#include "sim/scenario/agenda.h"

/* Starts zeroed, but for the first three members. */
typedef struct {
    vd_setup *setup;
    const vd_steps *steps;
    vd_report *report;
    vd_agenda agenda;
    size_t under_way; /* scheduled steps that have begun and wait to be resumed */
    int64_t turn_ps;  /* when the next step in the list is due */
    bool lent;        /* somebody else lets time pass, so a timer serves the agenda */
    vdsim_status lent_status;
    char lent_error[VD_ERROR_SIZE];
} vd_runner;

/* From the board's present time until the list is done or an expectation fails. The board is then
 * lent to the caller. */
vdsim_status vd_runner_start(vd_runner *run);
vdsim_status vd_runner_finish(vd_runner *run);
/* Takes its timer off the board. */
void vd_runner_abandon(vd_runner *run);

#endif
