/* A parallel host interface, which a strap chooses in place of I2C. The host latches a register's
 * index, and then writes or reads bytes. One register, seen from every page, selects the page. */
#ifndef VD_PARALLEL_H
#define VD_PARALLEL_H

#include "models/core/chip.h"

typedef struct vd_parallel_class {
    /* The shortest cycles that the datasheet allows, with their set-up and hold times. */
    int64_t latch_ps;
    int64_t write_ps;
    int64_t read_ps;
    uint8_t page_register;
    uint8_t auto_increment; /* the bit of that register which makes the index move on */

    void (*latch)(void *state, uint8_t index);
    void (*write)(void *state, const vd_host *host, uint8_t byte);
    uint8_t (*read)(void *state, const vd_host *host);
} vd_parallel_class;

#endif
