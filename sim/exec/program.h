/* Finding a program, and whether its calls can be intercepted. */
#ifndef VD_PROGRAM_H
#define VD_PROGRAM_H

#include <limits.h>

#include "vdsim.h"

typedef struct {
    char text[PATH_MAX];
} vd_path;

/* Looks along PATH, unless the name has a slash; then it starts from `folder`, which may be NULL.
 * Refuses a program, or a script's interpreter, that would not load the shim. */
vdsim_status vd_program_find(const char *name, const char *folder, vd_path *path);

/* The library that is preloaded: beside this code in a build, or where it was installed. */
vdsim_status vd_shim_find(vd_path *path);

#endif
