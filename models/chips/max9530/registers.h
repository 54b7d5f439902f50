/* The MAX9530's registers. The rows are in fields/. */
#ifndef MAX_REGISTERS_H
#define MAX_REGISTERS_H

#include "models/core/regs.h"

enum { MAX_CHANNELS = 4 };

/* Indexes into max_regmap.fields. A field's channels follow one another, so MAX_CONT_1 + channel
 * works. */
typedef enum {
#define ROW(name, ...) MAX_##name,
#include "models/chips/max9530/fields/all.def"
#undef ROW
    MAX_FIELD_COUNT
} max_field;

extern const vd_regmap max_regmap;

/* The field of channel or port `n`, given the first one's. */
static inline uint8_t max_get(const vd_regs *regs, max_field first, size_t n) {
    return vd_regs_get(regs, &max_regmap.fields[first + n]);
}

static inline void max_set(vd_regs *regs, max_field first, size_t n, uint8_t value) {
    vd_regs_set(regs, &max_regmap.fields[first + n], value);
}

#endif
