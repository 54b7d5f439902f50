/* The DM5900's registers. The rows are in fields/. */
#ifndef DM_REGISTERS_H
#define DM_REGISTERS_H

#include "models/core/regs.h"

/* Indexes into dm_regmap.fields. */
typedef enum {
#define ROW(name, ...) DM_##name,
#include "models/chips/dm5900/fields/all.def"
#undef ROW
    DM_FIELD_COUNT
} dm_field;

extern const vd_regmap dm_regmap;

static inline uint8_t dm_get(const vd_regs *regs, size_t field) {
    return vd_regs_get(regs, &dm_regmap.fields[field]);
}

static inline int32_t dm_get_wide(const vd_regs *regs, dm_field high, dm_field low) {
    return dm_get(regs, high) << 8 | dm_get(regs, low);
}

/* Keeps as many of the value's low bits as fit. */
static inline void dm_set(vd_regs *regs, size_t field, int64_t value) {
    vd_regs_set(regs, &dm_regmap.fields[field], (uint8_t)value);
}

static inline uint8_t dm_address(dm_field field) {
    return dm_regmap.fields[field].address;
}

#endif
