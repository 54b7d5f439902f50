#include "models/chips/pi7vd9004abh/registers.h"

#include "models/core/field_rows.h"

static const vd_field fields[] = {
#include "models/chips/pi7vd9004abh/fields/all.def"
};

const vd_regmap pi7_regmap = {.fields = fields, .field_count = PI7_FIELD_COUNT};
