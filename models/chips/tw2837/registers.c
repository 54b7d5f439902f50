#include "models/chips/tw2837/registers.h"

#include "models/core/field_rows.h"
#include "models/core/fixed.h"

static const vd_field fields[] = {
#include "models/chips/tw2837/fields/all.def"
};

_Static_assert(VD_COUNT_OF(fields) <= VD_MAX_FIELDS, "raise VD_MAX_FIELDS");

/* The fixed bits of the register map, or of a register's own description where it has one. */
static const vd_reserved_bits reserved[] = {
    {0, 0x43, 0x45}, {0, 0x44, 0xA1}, {0, 0x45, 0xC1}, {0, 0x4D, 0x03}, {0, 0x4E, 0x05},
    {0, 0x54, 0x0D}, {0, 0x9A, 0x40}, {0, 0xAA, 0x80}, {0, 0xBA, 0xC0}, {0, 0xC9, 0x3C},
    {0, 0xCA, 0x0F}, {0, 0xDC, 0xE4}, {0, 0xDD, 0xA0}, {0, 0xE5, 0x01}, {0, 0xF1, 0x03},
    {0, 0xF6, 0x08}, {0, 0xF7, 0x08}, {0, 0xF8, 0x08}, {0, 0xF9, 0x08}, {1, 0xA9, 0x08},
    {2, 0x42, 0xCA}, {2, 0x44, 0x01},
};

/* Registers that the datasheet says to leave as they are. */
static const vd_guarded_bits guarded[] = {
    {0, 0xC9, 0xC9, 0xFF}, {1, 0x17, 0x17, 0xFF}, {1, 0x1F, 0x1F, 0xFF}, {1, 0x27, 0x27, 0xFF},
    {1, 0x2F, 0x2F, 0xFF}, {1, 0x53, 0x53, 0xFF}, {1, 0x7D, 0x7D, 0xFF}, {1, 0xB8, 0xBF, 0xFF},
};

/* The page register, as the other pages see it. */
static const vd_guarded_bits mirrored[] = {{1, 0xFF, 0xFF, 0x83}, {2, 0xFF, 0xFF, 0x83}};

const vd_regmap tw_regmap = {
    .fields = fields,
    .field_count = VD_COUNT_OF(fields),
    .reserved = reserved,
    .reserved_count = VD_COUNT_OF(reserved),
    .guarded = guarded,
    .guarded_count = VD_COUNT_OF(guarded),
    .unexplained = mirrored,
    .unexplained_count = VD_COUNT_OF(mirrored),
    .page_byte = true,
};
