#include "models/video/doubler.h"

#include <string.h>

#include "models/dsp/bytes.h"

void vd_double_line(vd_line *line, const vd_dsp *dsp, const vd_picture_controls *controls) {
    if (!line->flags.blanking && !line->spared) {
        /* The first and last samples go on beyond the ends. */
        const size_t size = 2 * (size_t)line->width;
        const uint8_t *first = line->pixels;
        const uint8_t *last = first + size - 4;
        uint8_t padded[4 + VD_MAX_WIDTH + 8];
        vd_picture_fill(padded, 2, (vd_colour){first[1], first[0], first[2]});
        memcpy(padded + 4, first, size);
        vd_picture_fill(padded + 4 + size, 4, (vd_colour){last[3], last[0], last[2]});
        const uint8_t *const limits[2] = {controls->chroma_limits, controls->luma_limits};
        dsp->bytes->twice(line->pixels, padded + 4, limits, size / 4);
    }
    line->width *= 2;
}
