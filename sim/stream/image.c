#include "sim/stream/image.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "models/core/fixed.h"
#include "sim/support/error.h"

enum { MAX_SD_HEIGHT = 625, NO_COLOUR = 128, BLACK = 16 };

typedef struct {
    int32_t r_per_cr_q16, g_per_cb_q16, g_per_cr_q16, b_per_cb_q16;
} matrix;

/* 255/224 times: 2(1-Kr), 2Kb(1-Kb)/Kg, 2Kr(1-Kr)/Kg, 2(1-Kb). */
static const matrix bt601 = {104597, 25675, 53279, 132201}; /* Kr 0.299, Kb 0.114 */
static const matrix bt709 = {117489, 13975, 34925, 138438}; /* Kr 0.2126, Kb 0.0722 */
enum { PER_Y_Q16 = 76309 };                                 /* 255/219 */

typedef struct {
    uint8_t *y, *cb, *cr;
} row_planes;

static size_t chroma_width(const vd_stream_image *image) {
    return (image->width + 1) / 2;
}

static size_t size_of(const vd_stream_image *image) {
    return (image->width + 2 * chroma_width(image)) * image->height;
}

static row_planes row_of(const vd_stream_image *image, size_t row) {
    uint8_t *cb = image->planes + image->width * image->height + row * chroma_width(image);
    return (row_planes){image->planes + row * image->width, cb,
                        cb + chroma_width(image) * image->height};
}

vdsim_status vd_stream_image_resize(vd_stream_image *image, size_t width, size_t height) {
    if (image->planes == NULL || image->width != width || image->height != height) {
        free(image->planes);
        *image = (vd_stream_image){.width = width, .height = height};
        image->planes = malloc(size_of(image));
    }
    return image->planes != NULL ? VDSIM_OK : VD_FAIL_MEMORY();
}

static void split(const uint8_t *restrict bytes, size_t pairs, uint8_t *restrict y,
                  uint8_t *restrict cb, uint8_t *restrict cr) {
    for (size_t i = 0; i < pairs; i++) {
        cb[i] = bytes[4 * i];
        y[2 * i] = bytes[4 * i + 1];
        cr[i] = bytes[4 * i + 2];
        y[2 * i + 1] = bytes[4 * i + 3];
    }
}

void vd_stream_image_set_row(vd_stream_image *image, size_t row, const uint8_t *bytes) {
    const row_planes to = row_of(image, row);
    const size_t pairs = image->width / 2;
    split(bytes, pairs, to.y, to.cb, to.cr);
    if (image->width % 2 != 0) {
        to.cb[pairs] = bytes[4 * pairs];
        to.y[2 * pairs] = bytes[4 * pairs + 1];
        to.cr[pairs] = pairs > 0 ? to.cr[pairs - 1] : NO_COLOUR;
    }
}

vd_colour vd_stream_image_at(const vd_stream_image *image, size_t x, size_t y) {
    const row_planes row = row_of(image, y);
    return (vd_colour){row.y[x], row.cb[x / 2], row.cr[x / 2]};
}

bool vd_stream_image_is_sd(const vd_stream_image *image) {
    return image->height <= MAX_SD_HEIGHT && !image->was_hd;
}

typedef struct {
    uint8_t *samples;
    size_t width, height;
} plane;

static void shrink_plane(plane from, plane to) {
    for (size_t y = 0; y < to.height; y++) {
        const size_t top = y * from.height / to.height;
        const size_t bottom = (y + 1) * from.height / to.height;
        for (size_t x = 0; x < to.width; x++) {
            const size_t left = x * from.width / to.width;
            const size_t right = (x + 1) * from.width / to.width;
            size_t sum = 0;
            for (size_t row = top; row < bottom; row++) {
                for (size_t column = left; column < right; column++) {
                    sum += from.samples[row * from.width + column];
                }
            }
            const size_t area = (bottom - top) * (right - left);
            to.samples[y * to.width + x] = (uint8_t)(area > 0 ? sum / area : 0);
        }
    }
}

vdsim_status vd_stream_image_shrink(const vd_stream_image *image, size_t width, size_t height,
                                    vd_stream_image *small) {
    VD_TRY(vd_stream_image_resize(small, width, height));
    const row_planes from = row_of(image, 0);
    const row_planes to = row_of(small, 0);
    small->was_hd = !vd_stream_image_is_sd(image);
    shrink_plane((plane){from.y, image->width, image->height}, (plane){to.y, width, height});
    shrink_plane((plane){from.cb, chroma_width(image), image->height},
                 (plane){to.cb, width / 2, height});
    shrink_plane((plane){from.cr, chroma_width(image), image->height},
                 (plane){to.cr, width / 2, height});
    return VDSIM_OK;
}

vdsim_status vd_write_y4m_header(vd_output *output, const vd_stream_image *image, const char *rate,
                                 bool interlaced) {
    char header[128];
    snprintf(header, sizeof header, "YUV4MPEG2 W%zu H%zu F%s I%c A0:0 C422\n", image->width,
             image->height, rate, interlaced ? 't' : 'p');
    return vd_output_write(output, header, strlen(header));
}

vdsim_status vd_write_y4m_frame(vd_output *output, const vd_stream_image *image) {
    static const char marker[] = "FRAME\n";
    VD_TRY(vd_output_write(output, marker, strlen(marker)));
    return vd_output_write(output, image->planes, size_of(image));
}

static uint8_t to_byte(int32_t value_q17) {
    return (uint8_t)(vd_clamp(value_q17 + (1 << 16), 0, 255 << 17) >> 17);
}

static void convert_row(const vd_stream_image *image, size_t row, uint8_t *rgb) {
    const matrix *m = vd_stream_image_is_sd(image) ? &bt601 : &bt709;
    const row_planes from = row_of(image, row);
    for (size_t x = 0; x < image->width; x++) {
        /* Chroma is sited on even pixels, and odd ones take the mean. All three are doubled. */
        const size_t left = x / 2;
        const size_t right = x + 1 < image->width ? (x + 1) / 2 : left;
        const int32_t cb = from.cb[left] + from.cb[right] - 2 * NO_COLOUR;
        const int32_t cr = from.cr[left] + from.cr[right] - 2 * NO_COLOUR;
        const int32_t y_q17 = 2 * (from.y[x] - BLACK) * PER_Y_Q16;
        rgb[3 * x] = to_byte(y_q17 + m->r_per_cr_q16 * cr);
        rgb[3 * x + 1] = to_byte(y_q17 - m->g_per_cb_q16 * cb - m->g_per_cr_q16 * cr);
        rgb[3 * x + 2] = to_byte(y_q17 + m->b_per_cb_q16 * cb);
    }
}

vdsim_status vd_write_png(vd_output *output, const vd_stream_image *image) {
    uint8_t *rgb = malloc(3 * image->width * image->height);
    if (rgb == NULL) {
        return VD_FAIL_MEMORY();
    }
    for (size_t row = 0; row < image->height; row++) {
        convert_row(image, row, rgb + 3 * image->width * row);
    }
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)image->width,
                     .height = (png_uint_32)image->height,
                     .format = PNG_FORMAT_RGB,
                     .flags = PNG_IMAGE_FLAG_FAST};
    vdsim_status status = VDSIM_OK;
    if (!png_image_write_to_stdio(&png, output->file, 0, rgb, 0, NULL)) {
        status = VD_FAIL(VDSIM_IO, "cannot write '%s': %s", output->path,
                         ferror(output->file) ? strerror(errno) : png.message);
    }
    free(rgb);
    return status;
}
