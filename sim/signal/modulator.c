#include "sim/signal/modulator.h"

#include <stdlib.h>
#include <string.h>

#include "models/core/fixed.h"
#include "sim/signal/secam_modulator.h"
#include "sim/signal/sinc.h"

enum {
    LUMA_TAPS = 24,
    CHROMA_TAPS = 16,
    MARGIN_PIXELS = 4, /* the gate's edges may lie this far outside the picture */
    PAD_PIXELS = MARGIN_PIXELS + LUMA_TAPS / 2,
};

typedef struct {
    size_t tap_count;
    bool keeps_pixels;          /* grid points that fall on a pixel take its value */
    int16_t taps[2][LUMA_TAPS]; /* for those points, and for the ones between */
    int16_t padded_row[VD_MAX_LINE_PIXELS + 2 * PAD_PIXELS];
    bool current; /* the line holds this row */
} plane_filter;

struct vd_modulator {
    /* Vectors are quickest from whole cache lines, and every array here fills whole ones. */
    vd_baseband black;
    vd_baseband gain;
    vd_baseband line;
    int16_t phases[2][VD_MAX_LINE_PIXELS];
    int16_t interleaved[VD_MAX_GRID];
    int16_t sines_q14[VD_MAX_GRID];
    int16_t cosines_q14[VD_MAX_GRID];

    vd_modulator_setup setup;
    plane_filter filters[VD_IMAGE_PLANES];
    vd_secam_modulator secam;
    vd_line_outline outline;
    bool shows_row;
};

static size_t grid_points(const vd_modulator *self) {
    return (size_t)self->setup.oversampling * (size_t)self->setup.framing.raster->line_pixels;
}

static int16_t sine_q14(uint32_t angle) {
    return (int16_t)vd_divide_rounded(vd_sin_q30(angle), 1 << 16);
}

static void design(plane_filter *filter, int64_t cutoff_q16, size_t tap_count, int64_t beta) {
    const vd_sinc sinc = {cutoff_q16, (int64_t)tap_count << 15, beta};
    filter->tap_count = tap_count;
    filter->keeps_pixels = cutoff_q16 == VD_HALF_CYCLE_Q16;
    for (int64_t phase = 0; phase < 2; phase++) {
        vd_sinc_taps(&sinc, ((int64_t)tap_count - 2 + phase) << 15, filter->taps[phase], tap_count);
    }
}

/* The luma filter's edge reaches 0.07 cycles a pixel past its cutoff. */
static int64_t luma_cutoff_q16(const vd_modulator_setup *setup) {
    const int64_t nyquist_q16 =
        setup->rate_hz * VD_HALF_CYCLE_Q16 / setup->framing.raster->pixel_hz;
    return nyquist_q16 >= VD_HALF_CYCLE_Q16 ? VD_HALF_CYCLE_Q16 : nyquist_q16 - 7 * 65536 / 100;
}

vd_modulator *vd_modulator_create(const vd_modulator_setup *setup) {
    vd_modulator *self = aligned_alloc(alignof(vd_modulator), sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    memset(self, 0, sizeof *self);
    self->setup = *setup;
    design(&self->filters[0], luma_cutoff_q16(setup), LUMA_TAPS, 5);
    for (size_t plane = 1; plane < VD_IMAGE_PLANES; plane++) {
        design(&self->filters[plane], ((int64_t)VD_SD_CHROMA_CUTOFF_HZ << 16) / VD_SD_PIXEL_HZ,
               CHROMA_TAPS, 8);
    }
    for (size_t i = 0; i < grid_points(self); i++) {
        const uint32_t angle = (uint32_t)(i * setup->carrier_step_q64 >> 32);
        self->sines_q14[i] = sine_q14(angle);
        self->cosines_q14[i] = sine_q14(angle + VD_QUARTER_TURN);
    }
    return self;
}

static void start_from_black(vd_modulator *self) {
    const size_t size = grid_points(self) * sizeof(int16_t);
    memcpy(self->line.y, self->black.y, size);
    memcpy(self->line.u, self->black.u, size);
    memcpy(self->line.v, self->black.v, size);
    for (size_t plane = 0; plane < VD_IMAGE_PLANES; plane++) {
        self->filters[plane].current = false;
    }
}

/* Returns false if the line already holds these pixels, as it mostly does in test patterns. */
static bool load_row(plane_filter *filter, const int16_t *pixels, size_t width) {
    int16_t *row = filter->padded_row + PAD_PIXELS;
    if (filter->current && memcmp(row, pixels, width * sizeof *row) == 0) {
        return false;
    }
    memcpy(row, pixels, width * sizeof *row);
    for (size_t i = 0; i < PAD_PIXELS; i++) {
        filter->padded_row[i] = pixels[0];
        row[width + i] = pixels[width - 1];
    }
    filter->current = true;
    return true;
}

/* Returns the row on the grid, from MARGIN_PIXELS before its first pixel. */
static const int16_t *interpolate(vd_modulator *self, const plane_filter *filter, size_t pixels) {
    const vd_generator_kernels *kernels = self->setup.kernels;
    const int16_t *on_pixels = filter->padded_row + PAD_PIXELS - MARGIN_PIXELS;
    const int16_t *first_tap = on_pixels - (filter->tap_count / 2 - 1);
    if (!filter->keeps_pixels) {
        kernels->convolve(self->phases[0], first_tap, filter->taps[0], filter->tap_count, pixels);
        on_pixels = self->phases[0];
    }
    if (self->setup.oversampling == 1) {
        return on_pixels;
    }
    kernels->convolve(self->phases[1], first_tap, filter->taps[1], filter->tap_count, pixels);
    kernels->zip(self->interleaved, on_pixels, self->phases[1], pixels);
    return self->interleaved;
}

static void show_plane(vd_modulator *self, plane_filter *filter, const int16_t *pixels,
                       const int16_t *black, const int16_t *gain, int16_t *out) {
    const vd_raster *raster = self->setup.framing.raster;
    const size_t oversampling = (size_t)self->setup.oversampling;
    const size_t window = (size_t)raster->width + MARGIN_PIXELS + MARGIN_PIXELS;
    const size_t first =
        (size_t)(VD_LEAD_PIXELS + raster->active_start - MARGIN_PIXELS) * oversampling;
    if (load_row(filter, pixels, (size_t)raster->width)) {
        /* Images stay within the range of video codes, so this cannot overflow. */
        self->setup.kernels->add_scaled(out + first, black + first, gain + first,
                                        interpolate(self, filter, window), window * oversampling);
    }
}

static void add_subcarrier(const vd_modulator *self, uint32_t angle, int32_t v_sign, int16_t *out) {
    const int16_t sine = sine_q14(angle);
    const int16_t cosine = sine_q14(angle + VD_QUARTER_TURN);
    const vd_modulation line = {
        .y = self->line.y,
        .u = self->line.u,
        .v = self->line.v,
        .sines_q14 = self->sines_q14,
        .cosines_q14 = self->cosines_q14,
        .u_axis_q14 = {cosine, sine},
        .v_axis_q14 = {(int16_t)(-v_sign * sine), (int16_t)(v_sign * cosine)}};
    self->setup.kernels->modulate(out, &line, grid_points(self));
}

void vd_modulate_line(vd_modulator *modulator, const vd_line_plan *plan, const int16_t *const *row,
                      uint32_t carrier_angle, int16_t *out) {
    vd_baseband *black = &modulator->black;
    vd_baseband *gain = &modulator->gain;
    vd_baseband *line = &modulator->line;
    const bool new_outline = memcmp(&plan->outline, &modulator->outline, sizeof plan->outline) != 0;
    if (new_outline) {
        modulator->outline = plan->outline;
        vd_draw_outline(&modulator->setup.framing, modulator->setup.oversampling, &plan->outline,
                        black, gain);
    }
    if (new_outline || (row == NULL && modulator->shows_row)) {
        start_from_black(modulator);
    }
    modulator->shows_row = row != NULL;
    if (row != NULL) {
        show_plane(modulator, &modulator->filters[0], row[0], black->y, gain->y, line->y);
    }
    if (row != NULL && modulator->setup.framing.colour) {
        show_plane(modulator, &modulator->filters[1], row[1], black->u, gain->u, line->u);
        show_plane(modulator, &modulator->filters[2], row[2], black->v, gain->v, line->v);
    }
    const vd_framing *framing = &modulator->setup.framing;
    const size_t points = grid_points(modulator);
    if (framing->component == VD_LUMA) {
        memcpy(out, line->y, points * sizeof *out);
    } else if (vd_framing_is_secam(framing)) {
        vd_modulate_secam(&modulator->secam, framing, plan, line, out);
    } else {
        add_subcarrier(modulator, carrier_angle, plan->v_sign, out);
    }
    for (size_t i = 0; i < points && framing->component == VD_CHROMA; i++) {
        out[i] = (int16_t)(out[i] - line->y[i]);
    }
}
