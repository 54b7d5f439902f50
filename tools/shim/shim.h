/* The library that `vdsim exec` preloads. It stands in for some calls of the C library, and passes
 * on whatever is not about an I2C bus or time. */
#ifndef VD_SHIM_H
#define VD_SHIM_H

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Declares `function` as our definition of the C library's `symbol`. Its own name keeps it apart
 * from whatever the library's headers make of that symbol. */
#define STANDS_IN_FOR(symbol) __asm__(symbol) __attribute__((visibility("default")))

/* Defines `next`: the C library's `symbol`, with the type of `function`. */
#define DEFINE_NEXT(function, symbol)                                                              \
    static void *_Atomic found;                                                                    \
    __typeof__(function) *const next = (__typeof__(function) *)shim_find(&found, symbol)

void *shim_find(void *_Atomic *cache, const char *symbol);

/* From 0 or more, or a negative errno value, to the C library's way. */
static inline int shim_result(int value) {
    if (value < 0) {
        errno = -value;
    }
    return value < 0 ? -1 : value;
}

/* link.c. If the board has gone, these end the process. */

int64_t shim_now_ns(void);
/* 0, or a negative errno value. */
int shim_transfer(const struct i2c_msg *messages, size_t count);

typedef struct {
    int64_t time_ns; /* from now, or from power-on */
    bool absolute;
} shim_deadline;

/* Waits in real time, for at most `slice_ns`. Returns whether the wait is over. */
typedef bool (*shim_attempt)(void *context, int64_t slice_ns);

/* Makes attempts until one succeeds or simulated time reaches the deadline; false in that case. */
bool shim_wait(shim_deadline deadline, shim_attempt attempt, void *context);

/* Returns whether a signal cut it short, and then gives the time that was left. */
bool shim_sleep(shim_deadline deadline, int64_t *left_ns);

/* smbus.c */

int shim_smbus(uint16_t address, bool pec, const struct i2c_smbus_ioctl_data *call);

#endif
