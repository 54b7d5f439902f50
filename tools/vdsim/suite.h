/* `vdsim test`: the scenarios of a run, and what became of each. */
#ifndef VDSIM_SUITE_H
#define VDSIM_SUITE_H

#include <stdio.h>

#include "tools/vdsim/tuning.h"

typedef enum {
    CASE_NOT_RUN,
    CASE_PASSED,
    CASE_UPDATED, /* its golden file was written */
    CASE_FAILED,
    CASE_BROKEN, /* bad input: the scenario, a file that it reads, or its golden file */
    CASE_CRASHED,
    CASE_TIMED_OUT,
    CASE_VERDICTS
} case_verdict;

typedef struct {
    char *path;
    char *name; /* the path from the current folder, however it was spelt */
    char *golden_path;
    char *folder; /* of its outputs */
    case_verdict verdict;
    double seconds;
    /* Never NULL once it has run. */
    char *findings; /* lines of text */
    char *log;      /* what `vdsim run` would have printed */
    char *gallery;  /* HTML */
} test_case;

typedef struct {
    const char *out_folder;
    const char *junit_path; /* NULL if that report is not wanted */
    const char *html_path;
    int64_t time_limit_ps;
    board_tuning tuning;
    uint32_t jobs;
    uint32_t shard; /* from 1 */
    uint32_t shard_count;
    bool update;
    bool strict;
    bool keep;
    bool wants_speed;
} suite_options;

typedef struct {
    suite_options options;
    test_case *cases; /* in the order of their names */
    size_t count;
    double seconds;
    int64_t simulated_ps; /* by the cases that have ended */
} test_suite;

/* Finds this shard's scenarios in the files and folders, which end with NULL. */
vdsim_status collect_cases(test_suite *suite, char *const *paths);
void release_suite(test_suite *suite);

/* Runs each case in a process of its own, and reports them in order as they end. */
vdsim_status run_suite(test_suite *suite, void (*report)(const test_case *));

size_t count_verdicts(const test_suite *suite, case_verdict verdict);
const char *verdict_name(case_verdict verdict); /* "timed out" */
static inline bool is_success(case_verdict verdict) {
    return verdict == CASE_PASSED || verdict == CASE_UPDATED;
}
/* 12 passed, 1 failed */
void print_totals(FILE *file, const test_suite *suite);

void print_junit(FILE *file, const test_suite *suite);
void print_html(FILE *file, const test_suite *suite);

#endif
