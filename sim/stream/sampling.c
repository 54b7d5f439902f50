#include "sim/stream/sampling.h"

#include <string.h>

#include "models/core/fixed.h"

enum { NO_COLOUR = 128, MID_GREY = 126 };

/* Four pixels are eight samples of Cb Y Cr Y, and six bytes when the chroma is thinned. */
enum { GROUP_SAMPLES = 8, GROUP_BYTES = 6, CR_AFTER_CB = 2, NEXT_PAIR = 4 };

/* Which sample each byte of a group is. */
static const uint8_t order_411[GROUP_BYTES] = {0, 1, 2, 3, 5, 7};
static const uint8_t order_420[2][GROUP_BYTES] = {{0, 1, 3, 4, 5, 7}, {1, 2, 3, 5, 6, 7}};

static bool is_half(const vd_line_format *format) {
    return format->layout.half != VD_WHOLE;
}

static const uint8_t *order_of(const vd_line_format *format, int64_t row) {
    return format->sampling == VD_SAMPLING_411 ? order_411 : order_420[row % 2];
}

int32_t vd_format_width(const vd_line_format *format) {
    if (is_half(format)) {
        return format->active_bytes;
    }
    return format->sampling == VD_SAMPLING_422
               ? format->active_bytes / 2
               : (format->active_bytes + GROUP_BYTES - 1) / GROUP_BYTES * 4;
}

const char *vd_format_content(const vd_line_format *format) {
    if (is_half(format) && !format->paired) {
        return format->layout.half == VD_LUMA_HALF ? "luma" : "chroma";
    }
    return vd_sampling_name(is_half(format) ? VD_SAMPLING_422 : format->sampling);
}

static void join_halves(const vd_line_format *format, const uint8_t *own, const uint8_t *other,
                        uint8_t *to) {
    const bool is_luma = format->layout.half == VD_LUMA_HALF;
    const uint8_t missing = is_luma ? NO_COLOUR : MID_GREY;
    for (size_t x = 0; x < (size_t)format->active_bytes; x++) {
        to[2 * x + is_luma] = own[x];
        to[2 * x + !is_luma] = format->paired ? other[x] : missing;
    }
}

/* Two rows share their chroma: the first brings Cb, and the second Cr. */
static void share_chroma(int64_t row, uint8_t *to, size_t size) {
    uint8_t *above = row > 0 ? to - size : to;
    for (size_t cb = 0; cb < size; cb += NEXT_PAIR) {
        const size_t cr = cb + CR_AFTER_CB;
        if (row % 2 == 0) {
            to[cr] = row > 0 ? above[cr] : NO_COLOUR; /* in case no row follows */
        } else {
            to[cb] = above[cb];
            above[cr] = to[cr];
        }
    }
}

static void spread(const vd_line_format *format, int64_t row, const uint8_t *from, uint8_t *to) {
    const size_t size = 2 * (size_t)vd_format_width(format);
    const uint8_t *order = order_of(format, row);
    for (uint8_t *group = to; group < to + size; group += GROUP_SAMPLES, from += GROUP_BYTES) {
        for (size_t i = 0; i < GROUP_BYTES; i++) {
            group[order[i]] = from[i];
        }
        if (format->sampling == VD_SAMPLING_411) {
            group[NEXT_PAIR] = group[0];
            group[NEXT_PAIR + CR_AFTER_CB] = group[CR_AFTER_CB];
        }
    }
    if (format->sampling == VD_SAMPLING_420) {
        share_chroma(row, to, size);
    }
}

void vd_unpack_row(const vd_line_format *format, int64_t row, const uint8_t *own,
                   const uint8_t *other, uint8_t *to) {
    if (is_half(format)) {
        join_halves(format, own, other, to);
    } else if (format->sampling == VD_SAMPLING_422) {
        memcpy(to, own, (size_t)format->active_bytes);
    } else {
        spread(format, row, own, to);
    }
}

vd_sample_place vd_place_of_sample(int64_t index) {
    static const char *const components[] = {"Cb", "Y", "Cr", "Y"};
    return (vd_sample_place){index % 2 != 0 ? index / 2 : index / 4 * 2, components[index % 4]};
}

vd_sample_place vd_place_of_byte(const vd_line_format *format, int64_t row, int64_t index) {
    if (is_half(format)) {
        return vd_place_of_sample(2 * index + (format->layout.half == VD_LUMA_HALF));
    }
    return vd_place_of_sample(format->sampling == VD_SAMPLING_422
                                  ? index
                                  : index / GROUP_BYTES * GROUP_SAMPLES +
                                        order_of(format, vd_max(row, 0))[index % GROUP_BYTES]);
}
