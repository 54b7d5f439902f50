/* A process that starts the program and cleans up after it. Once the program has ended, or vdsim
 * has, even by SIGKILL, it kills all that the program started and removes the private folder. */
#ifndef VD_KEEPER_H
#define VD_KEEPER_H

#include <sys/types.h>

#include "sim/exec/exec.h"

typedef struct {
    pid_t pid;
    int listener; /* the socket to which the program connects */
    int line;     /* readable once the program has ended */
} vd_keeper;

vdsim_status vd_keeper_start(const vd_exec_request *request, vd_keeper *keeper);

/* Ends the program if it has not ended, and gives its status as from waitpid. */
vdsim_status vd_keeper_stop(vd_keeper *keeper, const char *name, int *wait_status);

#endif
