/* How a row's bytes make pixels: 4:2:2, 4:1:1, 4:2:0, or one half of a 16-bit port. */
#ifndef VD_SAMPLING_H
#define VD_SAMPLING_H

#include "sim/stream/findings.h"

int32_t vd_format_width(const vd_line_format *format);

/* 4:2:2, 4:1:1 or 4:2:0; luma or chroma for a half that is read alone. */
const char *vd_format_content(const vd_line_format *format);

/* Turns row `row` of a field into 2 * width bytes of Cb Y Cr Y at `to`, which follows the rows
 * before it. `other` is the same row on the other half of the port. */
void vd_unpack_row(const vd_line_format *format, int64_t row, const uint8_t *own,
                   const uint8_t *other, uint8_t *to);

typedef struct {
    int64_t pixel;
    const char *component; /* Y, Cb or Cr */
} vd_sample_place;

/* What active byte `index` of a row is. */
vd_sample_place vd_place_of_byte(const vd_line_format *format, int64_t row, int64_t index);
/* The same in an unpacked row. */
vd_sample_place vd_place_of_sample(int64_t index);

#endif
