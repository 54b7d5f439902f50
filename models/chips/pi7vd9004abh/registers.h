/* The PI7VD9004ABH's registers. The rows are in fields/. */
#ifndef PI7_REGISTERS_H
#define PI7_REGISTERS_H

#include "models/core/regs.h"

/* Indexes into pi7_regmap.fields. A field's channels, ports or pins follow one another. */
typedef enum {
#define ROW(name, ...) PI7_##name,
#include "models/chips/pi7vd9004abh/fields/all.def"
#undef ROW
    PI7_FIELD_COUNT
} pi7_field;

extern const vd_regmap pi7_regmap;

/* The field of channel, port or pin `n`, given the first one's. */
static inline uint8_t pi7_get(const vd_regs *regs, pi7_field first, size_t n) {
    return vd_regs_get(regs, &pi7_regmap.fields[first + n]);
}

static inline void pi7_set(vd_regs *regs, pi7_field first, size_t n, uint8_t value) {
    vd_regs_set(regs, &pi7_regmap.fields[first + n], value);
}

#endif
