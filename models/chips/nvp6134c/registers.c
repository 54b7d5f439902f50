#include "models/chips/nvp6134c/registers.h"

#include "models/core/fixed.h"

#include "models/core/field_rows.h"

static const vd_field fields[] = {
#include "models/chips/nvp6134c/fields/all.def"
};

_Static_assert(VD_COUNT_OF(fields) <= VD_MAX_FIELDS, "raise VD_MAX_FIELDS");

static const vd_reserved_bits reserved[] = {
    {0, 0x34, 0x02}, {0, 0x35, 0x02}, {0, 0x36, 0x02}, {0, 0x37, 0x02},
    {0, 0x8E, 0x09}, {0, 0x8F, 0x09}, {0, 0x90, 0x09}, {0, 0x91, 0x09},
    {1, 0x2A, 0xF0}, {1, 0x2B, 0x80}, {1, 0x38, 0x08}, {1, 0x3A, 0xA0},
    {2, 0x02, 0x20}, {2, 0x09, 0x20}, {2, 0x10, 0x20}, {2, 0x17, 0x20},
};

const vd_regmap nvp_regmap = {
    .fields = fields,
    .field_count = VD_COUNT_OF(fields),
    .reserved = reserved,
    .reserved_count = VD_COUNT_OF(reserved),
    .banked = true,
    .bank_address = 0xFF,
};
