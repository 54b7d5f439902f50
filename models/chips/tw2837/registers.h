/* The TW2837's registers. The rows are in fields/. */
#ifndef TW_REGISTERS_H
#define TW_REGISTERS_H

#include "models/core/regs.h"

/* Indexes into tw_regmap.fields. A field's channels follow one another, so TW_HUE_0 + channel
 * works. */
typedef enum {
#define ROW(name, ...) TW_##name,
#include "models/chips/tw2837/fields/all.def"
#undef ROW
    TW_FIELD_COUNT
} tw_field;

extern const vd_regmap tw_regmap;

/* The field of channel `n`, given the first one's. */
static inline uint8_t tw_get(const vd_regs *regs, tw_field first, size_t n) {
    return vd_regs_get(regs, &tw_regmap.fields[first + n]);
}

static inline void tw_set(vd_regs *regs, tw_field first, size_t n, uint8_t value) {
    vd_regs_set(regs, &tw_regmap.fields[first + n], value);
}

/* A value whose four _MSB fields follow the four that hold its low byte. */
static inline int32_t tw_get_wide(const vd_regs *regs, tw_field first, size_t n) {
    return tw_get(regs, first, 4 + n) << 8 | tw_get(regs, first, n);
}

#endif
