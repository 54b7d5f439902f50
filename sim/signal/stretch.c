#include "sim/signal/stretch.h"

#include <stdlib.h>
#include <string.h>

#include "models/core/fixed.h"
#include "sim/signal/sinc.h"
#include "sim/support/error.h"

/* Three lobes either side, much like Lanczos's filter. */
enum { LOBES = 3, BETA = 4 };

/* Overshoot stops where 8-bit BT.601 codes do. */
enum {
    LOWEST_LUMA = -16 * VD_WHITE / 219,
    HIGHEST_LUMA = 240 * VD_WHITE / 219,
    LARGEST_CHROMA = 128 * VD_WHITE / 224 + 1,
};

typedef struct {
    int32_t inputs;
    bool untouched;
    size_t tap_count;
    int32_t *first_input; /* for each output; may lie up to tap_count outside the plane */
    int16_t *taps;
} axis;

struct vd_stretch {
    const vd_image *image;
    size_t plane;
    axis across;
    axis down;
    int16_t *padded_row;
    int16_t *rows; /* stretched across, but not yet down */
};

static vdsim_status design_axis(axis *self, vd_sampling sampling, int32_t outputs) {
    const int64_t pixels_q16 = (int64_t)sampling.pixels << 16;
    const int64_t shrink_q16 = vd_max(pixels_q16 / outputs / sampling.subsampling, 1 << 16);
    const vd_sinc sinc = {((int64_t)VD_HALF_CYCLE_Q16 << 16) / shrink_q16, LOBES * shrink_q16,
                          BETA};
    self->inputs = vd_sampling_count(sampling);
    self->untouched = sampling.pixels == outputs && sampling.subsampling == 1;
    self->tap_count = vd_whole_tap_groups((size_t)(2 * sinc.half_width_q16 >> 16) + 1);
    if (self->tap_count > VD_MAX_SINC_TAPS) {
        return VD_FAIL(VDSIM_INVALID, "the picture is too large for its raster");
    }
    self->first_input = calloc((size_t)outputs, sizeof *self->first_input);
    self->taps = calloc((size_t)outputs * self->tap_count, sizeof *self->taps);
    if (self->first_input == NULL || self->taps == NULL) {
        return VD_FAIL_MEMORY();
    }
    /* From the picture's edge to its first sample. */
    const int64_t inset_q16 = (int64_t)(sampling.centred ? sampling.subsampling : 1) << 15;
    for (int32_t i = 0; i < outputs; i++) {
        const int64_t from_edge_q16 = pixels_q16 * (2 * i + 1) / outputs / 2;
        const int64_t centre_q16 = (from_edge_q16 - inset_q16) / sampling.subsampling;
        const int64_t first = ((centre_q16 - sinc.half_width_q16) >> 16) + 1;
        self->first_input[i] = (int32_t)first;
        vd_sinc_taps(&sinc, centre_q16 - first * 65536, self->taps + (size_t)i * self->tap_count,
                     self->tap_count);
    }
    return VDSIM_OK;
}

vdsim_status vd_stretch_create(vd_sampling across, vd_sampling down, const vd_image *image,
                               size_t plane, vd_stretch **stretch) {
    vd_stretch *self = calloc(1, sizeof *self);
    *stretch = self;
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    self->image = image;
    self->plane = plane;
    VD_TRY(design_axis(&self->across, across, image->width));
    VD_TRY(design_axis(&self->down, down, image->height));
    self->padded_row =
        calloc((size_t)self->across.inputs + 2 * self->across.tap_count, sizeof(int16_t));
    self->rows = calloc((size_t)self->down.inputs * (size_t)image->width, sizeof(int16_t));
    return self->padded_row && self->rows ? VDSIM_OK : VD_FAIL_MEMORY();
}

void vd_stretch_free(vd_stretch *stretch) {
    if (stretch != NULL) {
        free(stretch->across.first_input);
        free(stretch->across.taps);
        free(stretch->down.first_input);
        free(stretch->down.taps);
        free(stretch->padded_row);
        free(stretch->rows);
        free(stretch);
    }
}

int16_t *vd_stretch_input(vd_stretch *stretch) {
    return stretch->padded_row + stretch->across.tap_count;
}

void vd_stretch_take(vd_stretch *stretch, int32_t row) {
    const axis *across = &stretch->across;
    const size_t width = (size_t)stretch->image->width;
    const size_t tap_count = across->tap_count;
    int16_t *in = vd_stretch_input(stretch);
    int16_t *out = stretch->rows + (size_t)row * width;
    if (across->untouched) {
        memcpy(out, in, width * sizeof *out);
        return;
    }
    for (size_t i = 0; i < tap_count; i++) {
        stretch->padded_row[i] = in[0];
        in[(size_t)across->inputs + i] = in[across->inputs - 1];
    }
    stretch->image->kernels->convolve_at(out, in, across->first_input, across->taps, tap_count,
                                         width);
}

static void finish_row(const vd_stretch *stretch, int32_t y, vd_range limits) {
    const axis *down = &stretch->down;
    const vd_image *image = stretch->image;
    const int16_t *taps = down->taps + (size_t)y * down->tap_count;
    const int16_t *rows[VD_MAX_SINC_TAPS];
    size_t count = down->tap_count;
    while (count > 2 && taps[count - 1] == 0 && taps[count - 2] == 0) {
        count -= 2;
    }
    for (size_t i = 0; i < count; i++) {
        const int64_t row = vd_clamp(down->first_input[y] + (int64_t)i, 0, down->inputs - 1);
        rows[i] = stretch->rows + row * image->width;
    }
    image->kernels->convolve_rows(vd_image_row(image, stretch->plane, y), rows, taps, count, limits,
                                  (size_t)image->width);
}

void vd_stretch_finish(vd_stretch *stretch) {
    const vd_range luma = {LOWEST_LUMA, HIGHEST_LUMA};
    const vd_range chroma = {-LARGEST_CHROMA, LARGEST_CHROMA};
    for (int32_t y = 0; y < stretch->image->height; y++) {
        finish_row(stretch, y, stretch->plane == 0 ? luma : chroma);
    }
}
