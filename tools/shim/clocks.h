/* Simulated time as the C library's clocks show it. */
#ifndef VD_SHIM_CLOCKS_H
#define VD_SHIM_CLOCKS_H

#include <time.h>

#include "tools/shim/shim.h"

#define NS_PER_S INT64_C(1000000000)

bool shim_is_valid(const struct timespec *time);
struct timespec shim_timespec(int64_t time_ns);
shim_deadline shim_after(const struct timespec *span);

/* Of any simulated clock: the size of the time tells which. */
shim_deadline shim_at(const struct timespec *time);

/* A moment on the machine's own CLOCK_MONOTONIC. */
struct timespec shim_real_time_after(int64_t span_ns);

#endif
