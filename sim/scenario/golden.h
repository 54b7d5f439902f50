/* Golden files (docs/regression.md): the hashes of a scenario's captures. Version 1 must open in
 * every later release. */
#ifndef VD_GOLDEN_H
#define VD_GOLDEN_H

#include "sim/stream/parts.h"

enum { VD_MAX_REVISIONS = 64, VD_MAX_CAPTURES = 20000 };

typedef struct {
    char name[32]; /* a part, or "generator" */
    uint32_t number;
} vd_revision;

typedef struct {
    char *name;
    uint64_t bytes;
    vd_digest digest;
    vd_parts parts;
} vd_golden_capture;

/* A zeroed one is empty. */
typedef struct {
    vd_revision revisions[VD_MAX_REVISIONS];
    size_t revision_count;
    vd_golden_capture *captures;
    size_t capture_count;
} vd_golden;

/* NULL if there is none of that name. */
const vd_revision *vd_golden_revision(const vd_golden *golden, const char *name);
vd_golden_capture *vd_golden_capture_named(const vd_golden *golden, const char *name);

/* Does nothing if the name is there already. */
void vd_golden_add_revision(vd_golden *golden, const char *name, uint32_t number);
/* The capture is the last one, until the next is added. */
vdsim_status vd_golden_add_capture(vd_golden *golden, const char *name);

/* An error reads FILE:LINE: cause. Release the result in any case. */
vdsim_status vd_golden_read(const char *path, vd_golden *golden);
/* The file is the old one or the new one at every moment. */
vdsim_status vd_golden_write(const char *path, const vd_golden *golden);
void vd_golden_release(vd_golden *golden);

#endif
