/* One file of a `capture` step, as later steps and `vdsim test` see it. */
#ifndef VD_STEP_CAPTURE_H
#define VD_STEP_CAPTURE_H

#include "models/core/clock.h"
#include "sim/scenario/step.h"
#include "sim/stream/reading.h"

typedef struct vd_recording {
    vd_pin pin;
    vd_place place;
    const char *name; /* as the scenario spells it; "-" for standard output */
    const char *path;
    const char *description_path; /* or NULL */
    bool is_timed;                /* it has a `for` */
    vdsim_capture *open;          /* or NULL */
    int64_t start_ps;

    bool is_closed;
    int64_t duration_ps;
    uint64_t byte_count;
    vd_clock strobe; /* 0 cycles if there was none */

    /* Kept for the next `expect` that reads it in the same way. */
    vdsim_inspection *survey;
    vd_reading surveyed_as;

    struct vd_recording *earlier;
} vd_recording;

/* Writes the JSON of a closed capture that has a `description_path`. */
vdsim_status vd_describe_recording(const vd_recording *recording);

/* An `expect` with the key `capture`. */
vd_step_reader vd_read_capture_expectation;

#endif
