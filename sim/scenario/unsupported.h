/* Names that the scenario format reserves for what this version cannot do. They get a plainer
 * refusal than "unknown", so ask here only about a name that was not found. */
#ifndef VD_UNSUPPORTED_H
#define VD_UNSUPPORTED_H

#include "vdsim.h"

/* WHAT 'name' is not supported by this version */
vdsim_status vd_refuse_unsupported(const char *what, const char *name);

#endif
