#include "models/chips/nvp6134c/registers.h"

#include "models/core/fixed.h"

#include "models/core/field_rows.h"

static const vd_field fields[] = {
#include "models/chips/nvp6134c/fields/all.def"
};

_Static_assert(VD_COUNT_OF(fields) <= VD_MAX_FIELDS, "raise VD_MAX_FIELDS");

static const vd_reserved_bits reserved[] = {
    {0, 0x34, 0x02}, {0, 0x35, 0x02}, {0, 0x36, 0x02}, {0, 0x37, 0x02},
    {1, 0x2A, 0xF0}, {1, 0x2B, 0x80}, {1, 0x38, 0x08}, {1, 0x3A, 0xA0},
    {2, 0x02, 0x20}, {2, 0x09, 0x20}, {2, 0x10, 0x20}, {2, 0x17, 0x20},
};

/* The datasheet or the vendor's driver changes most of the other reserved bits. */
static const vd_guarded_bits guarded[] = {
    {0, 0x30, 0x33, 0xE0}, {0, 0x93, 0x96, 0xFE}, {0, 0x98, 0x9B, 0xF0}};

/* Section 2.12 names these fields but gives them no address. */
#define ALL_FRAMES ((UINT32_C(1) << NVP_FRAME_SEQUENCE) - 1)
static const vd_option options[] = {
    {"FRM_NRT_ON_1", 1},           {"FRM_NRT_ON_2", 1},           {"FRM_NRT_ON_3", 1},
    {"FRM_NRT_ON_4", 1},           {"FRM_NRT_SEQ_1", ALL_FRAMES}, {"FRM_NRT_SEQ_2", ALL_FRAMES},
    {"FRM_NRT_SEQ_3", ALL_FRAMES}, {"FRM_NRT_SEQ_4", ALL_FRAMES},
};

const vd_regmap nvp_regmap = {
    .fields = fields,
    .field_count = VD_COUNT_OF(fields),
    .reserved = reserved,
    .reserved_count = VD_COUNT_OF(reserved),
    .guarded = guarded,
    .guarded_count = VD_COUNT_OF(guarded),
    .options = options,
    .option_count = VD_COUNT_OF(options),
    .banked = true,
    .bank_address = 0xFF,
};
