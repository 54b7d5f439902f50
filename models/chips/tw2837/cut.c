#include "models/chips/tw2837/cut.h"

#include <string.h>

#include "models/chips/tw2837/levels.h"
#include "models/core/fixed.h"

static void take_next_luma(uint8_t *restrict out, const uint8_t *in, ptrdiff_t count) {
    for (ptrdiff_t x = 0; x < count; x++) {
        out[2 * x] = in[2 * x];
        out[2 * x + 1] = in[2 * x + 3];
    }
}

const uint8_t *tw_cut(tw_row row, int32_t left, int32_t width, uint8_t *room) {
    const ptrdiff_t pairs_left = left & ~1;
    if (left == pairs_left && left >= 0 && left + width <= row.width) {
        return row.pixels + 2 * pairs_left;
    }
    const ptrdiff_t first = vd_clamp(-pairs_left, 0, width);
    const ptrdiff_t end = vd_clamp(row.width - pairs_left, first, width);
    vd_picture_fill(room, width, TW_BLACK);
    if (end > first) {
        const uint8_t *inside = row.pixels + 2 * (first + pairs_left);
        memcpy(room + 2 * first, inside, 2 * (size_t)(end - first));
        if (left != pairs_left) {
            /* The row's last pixel keeps its own. */
            take_next_luma(room + 2 * first, inside,
                           vd_min(end, row.width - pairs_left - 1) - first);
        }
    }
    return room;
}
