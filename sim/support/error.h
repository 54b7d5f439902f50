/* Setting the text behind vdsim_error_text. */
#ifndef VD_ERROR_H
#define VD_ERROR_H

#include "vdsim.h"

enum { VD_ERROR_SIZE = 1024 };

/* The arguments may include vdsim_error_text(), to put a place in front of a cause. */
void vd_set_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* `return VD_FAIL(VDSIM_INVALID, "...")`. A macro, so that analysers see the status. */
#define VD_FAIL(status, ...) (vd_set_error(__VA_ARGS__), (vdsim_status)(status))
#define VD_FAIL_MEMORY() VD_FAIL(VDSIM_NO_MEMORY, "out of memory")

#define VD_TRY(call)                                                                               \
    do {                                                                                           \
        const vdsim_status tried = (call);                                                         \
        if (tried != VDSIM_OK) {                                                                   \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

/* How many bytes the UTF-8 character at `text` has; 0 if it is none, a control character, or one
 * that XML forbids. */
size_t vd_printable_length(const char *text);

/* Long loops call this, so that Ctrl-C ends them cleanly. */
vdsim_status vd_check_cancelled(void);

#endif
