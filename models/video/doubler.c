#include "models/video/doubler.h"

#include <stddef.h>

#include "models/core/fixed.h"

/* Keeps each sample, and puts a cubic through four of them for the one that follows it. */
static void double_component(uint8_t *first, ptrdiff_t stride, ptrdiff_t count,
                             const uint8_t limits[2]) {
    uint8_t in[VD_MAX_WIDTH / 2 + 3];
    for (ptrdiff_t i = 0; i < count + 3; i++) {
        in[i] = first[vd_clamp(i - 1, 0, count - 1) * stride];
    }
    for (ptrdiff_t i = 0; i < count; i++) {
        const int32_t between = (9 * (in[i + 1] + in[i + 2]) - in[i] - in[i + 3] + 8) >> 4;
        first[2 * i * stride] = in[i + 1];
        first[(2 * i + 1) * stride] = (uint8_t)vd_clamp(between, limits[0], limits[1]);
    }
}

void vd_double_line(vd_line *line, const vd_picture_controls *controls) {
    if (!line->flags.blanking && !line->spared) {
        double_component(line->pixels, 4, line->width / 2, controls->chroma_limits);
        double_component(line->pixels + 2, 4, line->width / 2, controls->chroma_limits);
        double_component(line->pixels + 1, 2, line->width, controls->luma_limits);
    }
    line->width *= 2;
}
