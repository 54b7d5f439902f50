#include "models/chips/max9530/registers.h"

#include "models/core/field_rows.h"
#include "models/core/fixed.h"

static const vd_field fields[] = {
#include "models/chips/max9530/fields/all.def"
};

/* A JTAG ID code ends in a 1. */
static const vd_reserved_bits reserved[] = {{0, 0xDC, 0x01}};

const vd_regmap max_regmap = {
    .fields = fields,
    .field_count = VD_COUNT_OF(fields),
    .reserved = reserved,
    .reserved_count = VD_COUNT_OF(reserved),
    .banked = true,
    .bank_address = 0x00,
};
