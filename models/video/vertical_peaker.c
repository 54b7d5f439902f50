#include "models/video/vertical_peaker.h"

#include <stddef.h>

#include "models/core/fixed.h"

void vd_vertical_peaker_run(vd_vertical_peaker *peaker, vd_line *line, int32_t boost_q2,
                            const uint8_t limits[2]) {
    const bool has_above = peaker->width == line->width;
    peaker->width = boost_q2 != 0 && !line->flags.blanking && !line->spared ? line->width : 0;
    for (ptrdiff_t x = 0; x < peaker->width; x++) {
        const uint8_t luma = line->pixels[2 * x + 1];
        const int32_t added = has_above ? (luma - peaker->above[x]) * boost_q2 / 8 : 0;
        if (added != 0) {
            line->pixels[2 * x + 1] = (uint8_t)vd_clamp(luma + added, limits[0], limits[1]);
        }
        peaker->above[x] = luma;
    }
}
