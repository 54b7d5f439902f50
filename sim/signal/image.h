/* What a camera sees: luma and colour differences, each at full resolution. */
#ifndef VD_SIGNAL_IMAGE_H
#define VD_SIGNAL_IMAGE_H

#include "models/dsp/generator.h"
#include "vdsim.h"

/* Luma runs from 0 (black) to VD_WHITE, and Cb and Cr over half of that either side of 0. */
enum { VD_WHITE_BITS = 14, VD_WHITE = 1 << VD_WHITE_BITS, VD_IMAGE_PLANES = 3 };

typedef struct {
    const vd_generator_kernels *kernels; /* for whatever draws on it */
    int32_t width;
    int32_t height;
    bool bt709;                       /* the colour matrix; otherwise BT.601 */
    int16_t *planes[VD_IMAGE_PLANES]; /* Y, Cb, Cr */
} vd_image;

/* Gives an image, whose size is set, black planes. */
vdsim_status vd_image_allocate(vd_image *image);
void vd_image_free(vd_image *image);

static inline int16_t *vd_image_row(const vd_image *image, size_t plane, int32_t row) {
    return image->planes[plane] + (size_t)row * (size_t)image->width;
}

/* From gamma-corrected red, green and blue of 0 to 65535. */
void vd_image_colour(const vd_image *image, const uint16_t rgb[3], int16_t ycbcr[3]);

/* Whether a picture file of this size is within the limits. */
vdsim_status vd_image_check_size(const char *path, int64_t width, int64_t height);

#endif
