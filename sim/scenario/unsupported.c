#include "sim/scenario/unsupported.h"

#include "sim/support/error.h"

vdsim_status vd_refuse_unsupported(const char *what, const char *name) {
    return VD_FAIL(VDSIM_INVALID, "%s '%.200s' is not supported by this version", what, name);
}
