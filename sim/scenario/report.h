/* The lines that a run prints. Each one about the board starts with its simulated time. */
#ifndef VD_REPORT_H
#define VD_REPORT_H

#include "sim/scenario/place.h"
#include "sim/scenario/scenario.h"

typedef struct {
    vd_streams streams;
    vd_outcome outcome;
} vd_report;

typedef struct {
    char text[32];
} vd_time_text;

/* 12.480ms, rounded down to the microsecond. */
vd_time_text vd_format_time(int64_t time_ps);

/* Prints and counts the board's diagnostics. NULL stops that. */
void vd_report_listen(vd_report *report, vdsim_board *board);

/* One line for each warning that came more than once. */
void vd_report_repeats(vd_report *report, const vdsim_board *board);

/* TIME CHIP text */
vdsim_status vd_report_result(vd_report *report, int64_t time_ps, const char *chip,
                              const char *format, ...) __attribute__((format(printf, 4, 5)));

/* FILE:LINE: TIME CHIP expect failed: text. The run stops after the step that calls this. */
void vd_report_mismatch(vd_report *report, vd_place place, int64_t time_ps, const char *chip,
                        const char *format, ...) __attribute__((format(printf, 5, 6)));

/* FILE:LINE: note: text */
void vd_report_note(vd_report *report, vd_place place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
