/* A planar 4:2:2 picture in code values, and its two file formats. */
#ifndef VD_IMAGE_H
#define VD_IMAGE_H

#include "sim/support/output.h"

typedef struct {
    size_t width;
    size_t height;
    uint8_t *planes; /* Y, Cb, Cr; the last two are (width + 1) / 2 wide */
    bool was_hd;     /* before it was shrunk */
} vd_stream_image;

/* The image starts zeroed, and the caller frees `planes`. The content is lost. */
vdsim_status vd_stream_image_resize(vd_stream_image *image, size_t width, size_t height);
/* From 2 * width bytes of Cb Y Cr Y. */
void vd_stream_image_set_row(vd_stream_image *image, size_t row, const uint8_t *bytes);

typedef struct {
    uint8_t y, cb, cr;
} vd_colour;

vd_colour vd_stream_image_at(const vd_stream_image *image, size_t x, size_t y);
/* Whether its colours are BT.601's rather than BT.709's. */
bool vd_stream_image_is_sd(const vd_stream_image *image);
/* Averages the picture down to a size that is no larger; `width` is even. */
vdsim_status vd_stream_image_shrink(const vd_stream_image *image, size_t width, size_t height,
                                    vd_stream_image *small);

/* `rate` is as Y4M has it: "25:1". Interlaced pictures have the top field first. */
vdsim_status vd_write_y4m_header(vd_output *output, const vd_stream_image *image, const char *rate,
                                 bool interlaced);
vdsim_status vd_write_y4m_frame(vd_output *output, const vd_stream_image *image);

/* 8-bit RGB from studio levels: by BT.601 at SD heights, and by BT.709 above. */
vdsim_status vd_write_png(vd_output *output, const vd_stream_image *image);

#endif
