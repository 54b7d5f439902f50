/* The usual I2C register protocol: the first byte written sets a pointer, and each byte after it,
 * written or read, moves the pointer on. The pointer outlives a STOP, and wraps within the page.
 * If the map has `page_byte`, the page comes before the pointer. */
#ifndef VD_I2C_TARGET_H
#define VD_I2C_TARGET_H

#include "models/core/regs.h"

typedef struct {
    uint8_t pointer;
    bool expects_pointer;
    bool has_page;
} vd_i2c_target;

void vd_i2c_target_start(vd_i2c_target *target, bool reading);

/* Returns whether the byte went to a register. */
bool vd_i2c_target_write(vd_i2c_target *target, vd_regs *regs, const vd_regmap *map, uint8_t byte,
                         const vd_diag *diag);
uint8_t vd_i2c_target_read(vd_i2c_target *target, vd_regs *regs, const vd_regmap *map,
                           const vd_diag *diag);

#endif
