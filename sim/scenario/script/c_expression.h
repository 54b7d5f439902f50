/* C's constant expressions, such as (1 << 3) | MODE_PAL. */
#ifndef VD_C_EXPRESSION_H
#define VD_C_EXPRESSION_H

#include "sim/scenario/index.h"

/* `constants` leads from names to their int64_t values. Whatever would depend on the width or the
 * sign of a type is refused. */
vdsim_status vd_c_evaluate(const vd_index *constants, const char *text, int64_t *value);

#endif
