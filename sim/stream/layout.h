/* Finding a port's multiplex factor, bit order and width from its bytes. */
#ifndef VD_LAYOUT_H
#define VD_LAYOUT_H

#include "sim/stream/codes.h"

/* Whether a layout other than the view's begins with a timing code at `offset`.
 * A view whose multiplex is 0 has none yet. */
bool vd_layout_changes(const vd_view *view, int64_t offset, vd_layout *found);

#endif
