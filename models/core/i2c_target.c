#include "models/core/i2c_target.h"

void vd_i2c_target_start(vd_i2c_target *target, bool reading) {
    target->expects_pointer = !reading;
    target->has_page = false;
}

bool vd_i2c_target_write(vd_i2c_target *target, vd_regs *regs, const vd_regmap *map, uint8_t byte,
                         const vd_diag *diag) {
    if (target->expects_pointer && map->page_byte && !target->has_page) {
        regs->page = byte;
        target->has_page = true;
        return false;
    }
    if (target->expects_pointer) {
        *target = (vd_i2c_target){.pointer = byte};
        return false;
    }
    vd_regs_write(regs, map, target->pointer++, byte, diag);
    return true;
}

uint8_t vd_i2c_target_read(vd_i2c_target *target, vd_regs *regs, const vd_regmap *map,
                           const vd_diag *diag) {
    return vd_regs_read(regs, map, target->pointer++, diag);
}
