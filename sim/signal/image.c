#include "sim/signal/image.h"

#include <inttypes.h>
#include <stdlib.h>

#include "models/core/fixed.h"
#include "sim/support/error.h"

enum { MAX_SIDE = 16384, MAX_MEGAPIXELS = 64 };

vdsim_status vd_image_allocate(vd_image *image) {
    for (size_t plane = 0; plane < VD_IMAGE_PLANES; plane++) {
        image->planes[plane] =
            calloc((size_t)image->width * (size_t)image->height, sizeof(int16_t));
        if (image->planes[plane] == NULL) {
            return VD_FAIL_MEMORY();
        }
    }
    return VDSIM_OK;
}

void vd_image_free(vd_image *image) {
    for (size_t plane = 0; plane < VD_IMAGE_PLANES; plane++) {
        free(image->planes[plane]);
        image->planes[plane] = NULL;
    }
}

/* `red` and `blue` are those colours' shares of luma, in ten-thousandths. */
static inline void convert(const uint16_t rgb[3], int64_t red, int64_t blue, int16_t ycbcr[3]) {
    const int64_t all = 10000;
    const int64_t luma = red * rgb[0] + (all - red - blue) * rgb[1] + blue * rgb[2];
    ycbcr[0] = (int16_t)vd_divide_rounded(luma * VD_WHITE, all * UINT16_MAX);
    ycbcr[1] =
        (int16_t)vd_divide_rounded((all * rgb[2] - luma) * VD_WHITE, 2 * (all - blue) * UINT16_MAX);
    ycbcr[2] =
        (int16_t)vd_divide_rounded((all * rgb[0] - luma) * VD_WHITE, 2 * (all - red) * UINT16_MAX);
}

void vd_image_colour(const vd_image *image, const uint16_t rgb[3], int16_t ycbcr[3]) {
    if (image->bt709) {
        convert(rgb, 2126, 722, ycbcr);
    } else {
        convert(rgb, 2990, 1140, ycbcr);
    }
}

vdsim_status vd_image_check_size(const char *path, int64_t width, int64_t height) {
    if (width > MAX_SIDE || height > MAX_SIDE ||
        width * height > INT64_C(1000000) * MAX_MEGAPIXELS) {
        return VD_FAIL(VDSIM_INVALID,
                       "'%s' is %" PRId64 " x %" PRId64
                       " pixels; the limits are %d a side and %d million in all",
                       path, width, height, MAX_SIDE, MAX_MEGAPIXELS);
    }
    return VDSIM_OK;
}
