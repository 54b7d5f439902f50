/* One scenario of `vdsim test`, inside its own process. */
#ifndef VDSIM_CASE_H
#define VDSIM_CASE_H

#include <stdatomic.h>

#include "sim/scenario/golden.h"
#include "tools/vdsim/suite.h"

/* In a case's folder. It also marks the folder as one that `vdsim test` may empty. */
#define CASE_LOG_NAME "vdsim-test.log"

/* In memory that the case's process shares with the suite's, so that no full disk can lose it. */
typedef struct {
    atomic_int_least64_t simulated_ps;
    bool reads_a_report; /* so the reports must not be written */
    char findings[64 << 10];
} case_news;

typedef struct {
    case_news *news;
    FILE *findings; /* leads to the news */
    FILE *gallery;  /* NULL if no HTML is wanted */
} case_report;

/* Standard output and standard error already go to the log. */
case_verdict run_case(const test_case *item, const suite_options *options,
                      const case_report *report);

/* A file that the scenario has made. */
typedef struct {
    const char *path;
    const vd_reading *reading;
    vd_golden_capture *found;
} made_file;

/* Says how the file departs from `recorded`. */
vdsim_status explain_mismatch(const case_report *report, const made_file *file,
                              const vd_golden_capture *recorded);
/* Says whether a revision may be the cause. */
void explain_revisions(FILE *findings, const vd_golden *recorded, const vd_golden *found);

/* Thumbnails of its channels, or the tones in its slots. */
void show_capture(FILE *gallery, const made_file *file);
/* Each channel's parts in a row; `differs` has an entry for each. */
void show_parts(FILE *gallery, const vd_parts *parts, const bool *differs);

#endif
