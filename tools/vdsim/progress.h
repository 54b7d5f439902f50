/* The progress line and the closing line of speed. Both depend on the clock on the wall, so they go
 * to standard error, and only to a terminal unless the user asks. */
#ifndef VDSIM_PROGRESS_H
#define VDSIM_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define SPEED_OPTION_HELP "print the speed at the end, as on a terminal\n"

double wall_seconds(void);

/* Starts the clock. Says whether there is a terminal. */
bool progress_start(void);

/* Draws the line, if the run has lasted a while and the last one is stale. `total_ps` is 0 if it is
 * not known. */
void progress_show(const char *lead, int64_t done_ps, int64_t total_ps);

/* Call it before printing anything else. */
void progress_erase(void);
/* A stream that leads to `stream`, and erases the line before each of its own. Close it. NULL if
 * out of memory. */
FILE *progress_guard(FILE *stream);

/* simulated 2.000 s in 0.25 s: 8.00x real time */
void print_speed(int64_t done_ps);

#endif
