/* The chips' side of a bit-banged bus: from edges on SCL and SDA to conditions and bytes, with the
 * Fast-mode timing limits that the datasheets give. */
#ifndef VD_I2C_LINES_H
#define VD_I2C_LINES_H

#include <stdbool.h>

#include "models/core/diag.h"

enum { VD_I2C_MAX_HZ = 400000, VD_I2C_DATA_SETUP_NS = 100 };

typedef enum {
    VD_I2C_NOTHING,
    VD_I2C_START,
    VD_I2C_STOP,
    VD_I2C_BYTE_SEEN,   /* the eighth clock has ended: answer for `byte` */
    VD_I2C_BYTE_DUE,    /* the ninth clock has risen: commit `byte`, and answer again */
    VD_I2C_BYTE_WANTED, /* the master goes on reading: send one */
} vd_i2c_event;

typedef enum {
    VD_I2C_IDLE,
    VD_I2C_ADDRESS,
    VD_I2C_WRITING,
    VD_I2C_READING,
    VD_I2C_DEAF
} vd_i2c_phase;

typedef struct {
    int64_t rose_ps;
    int64_t fell_ps;
    int64_t data_ps;
    int64_t start_ps;
    int64_t stop_ps;
    vd_i2c_phase phase;
    uint8_t clocks; /* rising edges within this byte */
    uint8_t byte;
    bool acknowledged;
    bool scl;
    bool master_sda;
    bool target_sda;
} vd_i2c_lines;

vd_i2c_lines vd_i2c_lines_idle(void);

vd_i2c_event vd_i2c_lines_set_scl(vd_i2c_lines *lines, int64_t now_ps, bool high,
                                  int64_t data_setup_ns, const vd_diag *diag);
vd_i2c_event vd_i2c_lines_set_sda(vd_i2c_lines *lines, int64_t now_ps, bool high,
                                  const vd_diag *diag);

void vd_i2c_lines_answer(vd_i2c_lines *lines, bool acknowledge);
void vd_i2c_lines_send(vd_i2c_lines *lines, uint8_t byte);

#endif
