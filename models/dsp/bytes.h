/* The kernels that work on finished bytes of Cb Y Cr Y. A group is four of them, and any count will
 * do. */
#ifndef VD_BYTES_H
#define VD_BYTES_H

#include "models/dsp/dsp.h"

enum { VD_LUMA_COLUMNS = 32, VD_MAX_COLUMN_PIXELS = 128, VD_MAX_COLUMN_SAMPLES = 24 };

/* Of each of VD_LUMA_COLUMNS equal parts of `width` pixels, `count` pixels that lie `stride` apart.
 */
typedef struct {
    size_t width;
    size_t stride;
    size_t count;
} vd_luma_columns;

typedef struct vd_byte_kernels {
    /* Repeats the pattern over `count` bytes. */
    void (*fill)(uint8_t *out, const uint8_t pattern[4], size_t count);

    /* Two groups become one, through a 1-2-1 filter on the samples that are kept. Reads one group
     * before the first, and `groups` counts the result's. */
    void (*halve)(uint8_t *out, const uint8_t *in, size_t groups);

    /* One group becomes two: each sample is followed by a cubic through four of them, within the
     * limits for chroma and for luma. Reads one group before the first and two after the last. */
    void (*twice)(uint8_t *out, const uint8_t *in, const uint8_t *const limits[2], size_t groups);

    void (*add_luma)(uint32_t sums[VD_LUMA_COLUMNS], const uint8_t *pixels,
                     const vd_luma_columns *columns);
} vd_byte_kernels;

extern const vd_byte_kernels vd_byte_kernels_portable;

#endif
