#include "models/chips/dm5900/registers.h"

#include "models/core/field_rows.h"
#include "models/core/fixed.h"

static const vd_field fields[] = {
#include "models/chips/dm5900/fields/all.def"
};

static const vd_reserved_bits reserved[] = {
    {0, 0x02, 0x08}, {0, 0x15, 0x08}, {0, 0x17, 0x0A}, {0, 0x18, 0x20}};

const vd_regmap dm_regmap = {
    .fields = fields,
    .field_count = DM_FIELD_COUNT,
    .reserved = reserved,
    .reserved_count = VD_COUNT_OF(reserved),
};
