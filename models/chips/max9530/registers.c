#include "models/chips/max9530/registers.h"

#include "models/core/field_rows.h"
#include "models/core/fixed.h"

static const vd_field fields[] = {
#include "models/chips/max9530/fields/all.def"
};

/* A JTAG ID code ends in a 1. */
static const vd_reserved_bits reserved[] = {{0, 0xDC, 0x01}};

/* The DDR2 controller's set-up, which the datasheet gives only as numbers. */
static const vd_guarded_bits unexplained[] = {{1, 0x01, 0xD9, 0xFF}};

const vd_regmap max_regmap = {
    .fields = fields,
    .field_count = VD_COUNT_OF(fields),
    .reserved = reserved,
    .reserved_count = VD_COUNT_OF(reserved),
    .unexplained = unexplained,
    .unexplained_count = VD_COUNT_OF(unexplained),
    .banked = true,
    .bank_address = 0x00,
};
