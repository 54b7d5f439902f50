/* An inspection as JSON (docs/inspect.md). */
#ifndef VD_JSON_H
#define VD_JSON_H

#include <jansson.h>

#include "vdsim.h"

/* NULL if out of memory. */
json_t *vd_inspection_json(const vdsim_inspection *inspection);

/* Takes over `root`, and reads NULL as a lack of memory. "-" is standard output. */
vdsim_status vd_write_json(json_t *root, const char *path);

#endif
