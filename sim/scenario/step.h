/* One step of a scenario. A new kind is a row in the table of step.c, and a reader that checks the
 * step's YAML and says what to do when its time comes. */
#ifndef VD_STEP_H
#define VD_STEP_H

#include "sim/scenario/report.h"
#include "sim/scenario/setup.h"

enum { VD_MAX_STEPS = 100000 };

#define VD_NEVER INT64_C(-1)

typedef struct vd_step vd_step;

/* A reader's errors name their line. */
typedef vdsim_status vd_step_reader(vd_setup *setup, const vd_node *node, vd_step *step);

/* An action uses the bus for as long as it needs, but unless it has `lends_board` it never waits:
 * it sets `resume_ps` and is called again then, so that scheduled steps can act in between. The
 * runner adds the step's line to an error. */
typedef vdsim_status vd_step_action(vd_step *step, vdsim_board *board, vd_report *report);

typedef enum {
    VD_AT_REFUSED,
    VD_AT_QUEUED,   /* the runner holds the action back until then */
    VD_AT_ON_BOARD, /* the action is called in its turn, and hands `at_ps` to the board */
} vd_at_handling;

typedef struct {
    const char *name;
    vd_step_reader *read;
    vd_at_handling at;
} vd_step_kind;

struct vd_step {
    const vd_step_kind *kind;
    vd_place place;
    const vd_named_chip *chip; /* NULL if there are several and the step names none */
    int64_t at_ps;             /* or VD_NEVER */

    /* From the reader. */
    void *data;
    vd_step_action *act;
    vd_step_action *finish; /* called when the scenario ends without an error; may be NULL */
    void (*abandon)(vd_step *step); /* takes its callbacks off the board; may be NULL */
    int64_t duration_ps;            /* the least time that it takes */
    bool lends_board; /* its action lets time pass, and scheduled steps go on meanwhile */

    /* While it runs. */
    bool resumed;      /* this is not the first call */
    int64_t due_ps;    /* when this call was due; a busy bus makes the board's time later */
    int64_t resume_ps; /* VD_NEVER before each call */
};

typedef struct {
    vd_step *items;
    size_t count;
    int64_t least_ps; /* the durations of those that are not scheduled */
} vd_steps;

/* The top-level key `steps`. */
vdsim_status vd_read_steps(vd_setup *setup, const vd_node *list, vd_steps *steps);

/* For readers: gives the step zeroed data and its action, and returns the data or NULL. */
void *vd_step_define(vd_setup *setup, vd_step *step, vd_step_action *act, size_t data_size);

/* For readers of a mapping whose keys are pins or fields: reads the time under `key`, if it is
 * there, and refuses a time under any other key as a misspelling. */
vdsim_status vd_step_read_time_key(const vd_node *map, const char *key, int64_t *time_ps);

/* Refuses a step whose `at` lies before `now_ps`. */
vdsim_status vd_step_check_not_past(const vd_step *step, int64_t now_ps);

vd_step_reader vd_read_write_step, vd_read_set_step, vd_read_read_step, vd_read_expect_step,
    vd_read_run_step, vd_read_capture_step, vd_read_plug_step, vd_read_unplug_step,
    vd_read_drive_step, vd_read_trace_step, vd_read_explain_step, vd_read_fault_step,
    vd_read_script_step, vd_read_exec_step, vd_read_camera_expectation;

#endif
