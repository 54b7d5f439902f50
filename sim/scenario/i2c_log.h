/* Each I2C transfer as lines for people, and as a script that plays it again. */
#ifndef VD_I2C_LOG_H
#define VD_I2C_LOG_H

#include "sim/support/output.h"

typedef struct {
    vdsim_board *board;
    FILE *lines;      /* NULL: none */
    bool with_fields; /* a further line for each register */
    vd_output script; /* not open: none */
    /* Where each address's next byte goes, as the transfers so far imply. */
    uint8_t pages[128];
    uint8_t pointers[128];
} vd_i2c_log;

vdsim_status vd_i2c_log_record(vd_i2c_log *log, const char *path);

/* A vdsim_i2c_fn. */
void vd_i2c_log_transfer(void *context, int64_t start_ps, const vdsim_i2c_message *messages,
                         size_t count, bool acknowledged);

/* Ends the script with a wait until now. */
vdsim_status vd_i2c_log_finish(vd_i2c_log *log);

#endif
