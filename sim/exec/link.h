/* What passes between a program under `vdsim exec` and the board. Each thread has its own
 * connection to a UNIX stream socket, and one request at a time. */
#ifndef VD_LINK_H
#define VD_LINK_H

#include <stdint.h>

#define VD_LINK_SOCKET_VARIABLE "VDSIM_EXEC_SOCKET"
#define VD_LINK_BUS_VARIABLE "VDSIM_EXEC_BUS" /* unset: every number */

/* The limits of Linux's i2c-dev. */
enum { VD_LINK_MAX_MESSAGES = 42, VD_LINK_MAX_LENGTH = 8192 };

typedef enum {
    VD_LINK_CLOCK,
    VD_LINK_TRANSFER, /* `count` messages follow, and then the bytes that they write */
    VD_LINK_WAIT_FOR, /* both are answered when the time has come */
    VD_LINK_WAIT_UNTIL,
    VD_LINK_AWAKE, /* ends a wait, answered or not; has no answer */
} vd_link_kind;

typedef struct {
    uint32_t kind;
    uint32_t sequence;
    int32_t thread;
    uint32_t count;
    int64_t time_ns;
} vd_link_request;

typedef struct {
    uint16_t address;
    uint16_t read;
    uint16_t length;
} vd_link_message;

/* The bytes that were read follow, unless `error` is set. */
typedef struct {
    uint32_t sequence;
    int32_t error; /* an errno value */
    int64_t now_ns;
    int64_t unslept_ns; /* from now to the end of the thread's last wait */
} vd_link_reply;

#endif
