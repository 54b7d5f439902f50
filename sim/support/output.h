/* Files that are never left half-written. A regular file is written beside its final name and
 * renamed when whole. A pipe, a device, or "-" for standard output is written in place. */
#ifndef VD_OUTPUT_H
#define VD_OUTPUT_H

#include <stdio.h>

#include "vdsim.h"

typedef struct {
    FILE *file;
    char *path;
    char *temporary_path; /* NULL when written in place */
} vd_output;

/* Standard output or error, if the path is a name for it; otherwise NULL. */
FILE *vd_standard_stream_named(const char *path);

vdsim_status vd_output_open(vd_output *output, const char *path);
/* A temporary file beside `path`, to be read back after a flush and then discarded. */
vdsim_status vd_output_open_scratch(vd_output *output, const char *path);
vdsim_status vd_output_flush(vd_output *output);
vdsim_status vd_output_write(vd_output *output, const void *bytes, size_t size);
/* Both close the output. Discarding one that is closed or zeroed does nothing. */
vdsim_status vd_output_commit(vd_output *output);
void vd_output_discard(vd_output *output);

/* Creates a folder and its parents. */
vdsim_status vd_make_folder(const char *path);

/* `path` as seen from `folder`, which may be NULL. The caller frees it. NULL if out of memory. */
char *vd_join_path(const char *folder, const char *path);

/* Whether both name one regular file that exists. */
bool vd_same_file(const char *a, const char *b);

#endif
