/* Runs scenarios on one TW2837 at its reset values, and reads what they print and capture. */
#ifndef TW_TEST_BENCH_H
#define TW_TEST_BENCH_H

#include "testbenches/support/capture.h"
#include "testbenches/support/testing.h"

/* Steps that put VIN0 and VIN1 on MPP1, and VIN2 and VIN3 on MPP2, with channel IDs. */
#define TW_REAL_TIME                                                                               \
    "- write: [1, 0xB0, 0x28, 0, 0, 0x34, 0, 0x56]\n"                                              \
    "- set: {MPPCLK_OEB: 1, OUT_CHID: 1}\n"

/* `inputs` is the inside of a YAML mapping. The run must pass with --strict. */
const command_result *tw_bench_run(const char *inputs, const char *steps, ...)
    __attribute__((format(printf, 2, 3)));

/* The values of a run's `read` steps, in order. Returns how many. */
int tw_bench_reads(const command_result *result, int *values, int capacity);

/* The lane of a real-time output whose blanking carries that channel's number. */
lane tw_bench_lane(const char *path, int channel);

#endif
