#include "sim/stream/layout.h"

#include "models/core/fixed.h"

/* Lanes that are in step show FF 00 00 at more than one stride, but 80 10 80 10 beside it only at
 * the true one, so anchored codes are the evidence. The next few must agree, as one code could be
 * picture, and a grey of 81 88 reads backwards as blanking. */
enum { CONFIRMING_CODES = 3 };

/* At a stride of 2 or 4, plain blanking passes for a half's. So a half needs all of those codes,
 * and its own never count against a whole port. */
enum { LAYOUT_COUNT = 3 * 2 * 3, WHOLE_LAYOUTS = (1 << 3 * 2) - 1 };

/* The plainest come first. */
static vd_layout layout_at(int32_t index) {
    return (vd_layout){.multiplex = 1 << index % 3,
                       .bit_reversed = index / 3 % 2 != 0,
                       .half = (vd_half)(index / 6)};
}

/* One bit for each layout that has an anchored code here. */
static uint32_t layouts_at(const vd_window *window, int64_t offset) {
    uint32_t found = 0;
    for (int32_t i = 0; i < LAYOUT_COUNT; i++) {
        const vd_view view = {window, layout_at(i)};
        found |= (uint32_t)vd_is_anchored(&view, offset) << i;
    }
    return found;
}

static uint32_t confirm(const vd_window *window, int64_t offset, uint32_t candidates) {
    const int64_t end = vd_min(window->end, offset + VD_WINDOW_AHEAD / 2);
    const uint32_t witnesses = (candidates & WHOLE_LAYOUTS) != 0 ? WHOLE_LAYOUTS : UINT32_MAX;
    for (int32_t seen = 0; candidates != 0 && seen < CONFIRMING_CODES;) {
        offset = vd_next_preamble(window, offset + 1, end);
        if (offset == end) {
            return candidates & WHOLE_LAYOUTS;
        }
        const uint32_t here = layouts_at(window, offset) & witnesses;
        if (here != 0) {
            candidates &= here;
            seen++;
        }
    }
    return candidates;
}

bool vd_layout_changes(const vd_view *view, int64_t offset, vd_layout *found) {
    if (view->layout.multiplex != 0 && vd_is_anchored(view, offset)) {
        return false;
    }
    const uint32_t candidates = confirm(view->window, offset, layouts_at(view->window, offset));
    if (candidates != 0) {
        *found = layout_at(__builtin_ctz(candidates));
    }
    return candidates != 0;
}
