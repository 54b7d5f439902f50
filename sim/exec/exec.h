/* Runs a program whose /dev/i2c-N is the board, and whose time is simulated (docs/firmware.md). */
#ifndef VD_EXEC_H
#define VD_EXEC_H

#include "sim/exec/program.h"

enum { VD_EVERY_BUS = -1, VD_MAX_BUS = 0xFFFFF };

typedef struct {
    const vd_path *program;
    char *const *arguments; /* from its own name; they end with NULL */
    int64_t duration_ps;    /* of simulated time, after which it is stopped; 0: no limit */
    int64_t timeout_ps;     /* the same in real time */
    int32_t bus;
    bool output_to_stderr;
    /* May be NULL. Ends the run early if it returns true. */
    bool (*should_stop)(const void *context);
    const void *context;
} vd_exec_request;

typedef enum { VD_EXEC_EXITED, VD_EXEC_SIGNALLED, VD_EXEC_STOPPED, VD_EXEC_TIMED_OUT } vd_exec_end;

typedef struct {
    vd_exec_end end;
    int32_t number; /* its exit status, or the signal */
} vd_exec_result;

vdsim_status vd_exec(vdsim_board *board, const vd_exec_request *request, vd_exec_result *result);

typedef struct {
    char text[512];
} vd_exec_words;

/* As in "'./probe' was killed by signal 11 (Segmentation fault)". */
vd_exec_words vd_exec_describe(const vd_exec_request *request, const vd_exec_result *result);

#endif
