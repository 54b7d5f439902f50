#include "sim/signal/camera.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/signal/modulator.h"
#include "sim/signal/replay.h"
#include "sim/signal/scan.h"
#include "sim/signal/scene.h"
#include "sim/signal/sinc.h"
#include "sim/support/error.h"

/* The signal fills only half of the grid's band, so few taps interpolate it well. */
enum { TAPS = VD_TAP_GROUP };

#define ONE_Q32 (UINT64_C(1) << 32)

typedef struct {
    vd_waveform waveform;
    const vd_generator_kernels *kernels;
    vd_scan scan;
    vd_scene scene;
    vd_modulator *modulator;
    int64_t line;
    vd_line_place place; /* of that line */
    int16_t *samples;    /* the last line's */
    size_t sample_count;
    size_t samples_used;
    int16_t padded_grid[VD_MAX_GRID + 2 * TAPS];
    int16_t taps[VD_TAP_SETS * TAPS];
    bool has_taps; /* they take a while to design, and most cameras never need them */
} camera;

static size_t grid_points(const vd_scan *scan) {
    return (size_t)scan->oversampling * (size_t)scan->framing.raster->line_pixels;
}

static void design_taps(camera *self) {
    const vd_sinc sinc = {VD_HALF_CYCLE_Q16, TAPS << 15, 7};
    for (int64_t set = 0; set < VD_TAP_SETS; set++) {
        vd_sinc_taps(&sinc, ((TAPS / 2 - 1) << 16) + (set << (16 - VD_TAP_SET_BITS)),
                     self->taps + set * TAPS, TAPS);
    }
    self->has_taps = true;
}

static void interpolate(camera *self, uint64_t position_q32, size_t count) {
    const int16_t *first_tap = self->padded_grid + TAPS - (TAPS / 2 - 1);
    const uint64_t nearest_q32 = position_q32 + (ONE_Q32 >> (VD_TAP_SET_BITS + 1));
    if (!self->has_taps) {
        design_taps(self);
    }
    if (self->scan.step_q32 == ONE_Q32) {
        self->kernels->convolve(self->samples, first_tap + (nearest_q32 >> 32),
                                vd_tap_set_at(self->taps, nearest_q32), TAPS, count);
    } else {
        self->kernels->convolve_stepping(self->samples, first_tap, nearest_q32, self->scan.step_q32,
                                         self->taps, count);
    }
}

static void take_samples(camera *self, uint64_t position_q32) {
    const uint64_t step_q32 = self->scan.step_q32;
    const uint64_t end_q32 = (uint64_t)grid_points(&self->scan) << 32;
    const size_t on_grid = (size_t)vd_min((int64_t)self->sample_count,
                                          (int64_t)((end_q32 - position_q32) / step_q32) + 1);
    int16_t *out = self->samples;
    if (step_q32 == ONE_Q32 && position_q32 == 0) {
        memcpy(out, self->padded_grid + TAPS, on_grid * sizeof *out);
    } else {
        interpolate(self, position_q32, on_grid);
    }
    /* When the next line is late, the front porch lasts longer. */
    memset(out + on_grid, 0, (self->sample_count - on_grid) * sizeof *out);
}

static vdsim_status draw_line(camera *self) {
    const vd_framing *framing = &self->scan.framing;
    const vd_line_plan plan = vd_plan_line(framing, self->line);
    const vd_line_place place = self->place;
    const int16_t *row[VD_IMAGE_PLANES];
    if (plan.row >= 0) {
        VD_TRY(vd_scene_go_to(&self->scene, vd_divide(self->line, framing->lines)));
        vd_scene_row(&self->scene, plan.row, row);
    }
    vd_modulate_line(self->modulator, &plan, plan.row >= 0 ? row : NULL, place.carrier_angle,
                     self->padded_grid + TAPS);
    self->place = vd_scan_place(&self->scan, ++self->line);
    const int64_t count = self->place.first_sample - place.first_sample;
    self->sample_count = (size_t)count;
    self->samples_used = (size_t)vd_clamp(-place.first_sample, 0, count);
    take_samples(self, place.position_q32);
    return VDSIM_OK;
}

static vdsim_status read_camera(vd_waveform *waveform, int16_t *samples, size_t *count) {
    camera *self = (camera *)waveform;
    while (self->samples_used == self->sample_count) {
        VD_TRY(draw_line(self));
    }
    *count = (size_t)vd_min((int64_t)*count, (int64_t)(self->sample_count - self->samples_used));
    memcpy(samples, self->samples + self->samples_used, *count * sizeof *samples);
    self->samples_used += *count;
    return VDSIM_OK;
}

static void close_camera(vd_waveform *waveform) {
    camera *self = (camera *)waveform;
    vd_scene_close(&self->scene);
    free(self->modulator);
    free(self->samples);
    free(self);
}

vdsim_status vd_camera_check(const vdsim_source *source) {
    const vd_scan scan = vd_scan_of(source);
    const vd_standard *standard = scan.framing.standard;
    const int64_t sideband_hz = vd_framing_scale_hz(&scan.framing, VD_SD_CHROMA_CUTOFF_HZ);
    /* Without colour the picture may be soft, but sync edges still need a sample or two. */
    const int64_t band_hz = scan.framing.colour ? vd_whole_hertz(standard->subcarrier) + sideband_hz
                                                : scan.framing.raster->pixel_hz / 3;
    const int64_t lowest_khz = (band_hz + 499) / 500;
    if (vd_whole_hertz(scan.rate) < 1000 * lowest_khz) {
        return VD_FAIL(
            VDSIM_INVALID,
            "rate: %" PRId64 " Hz is too low for the %s of %s, which needs %" PRId64 " kHz or more",
            vd_whole_hertz(scan.rate), scan.framing.colour ? "colour subcarrier" : "sync",
            standard->name, lowest_khz);
    }
    return VDSIM_OK;
}

vdsim_status vd_camera_open(const vdsim_source *source, vd_waveform **waveform) {
    camera *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    self->scan = vd_scan_of(source);
    const vd_scan *scan = &self->scan;
    self->waveform = (vd_waveform){.rate = scan->rate,
                                   .full_scale_uv = VD_VOLT_UV,
                                   .length = VD_UNKNOWN_LENGTH,
                                   .read = read_camera,
                                   .close = close_camera};
    *waveform = &self->waveform;
    self->kernels = source->kernels;
    self->line = vd_scan_first_line(scan);
    self->place = vd_scan_place(scan, self->line);
    self->modulator = vd_modulator_create(&(vd_modulator_setup){
        self->kernels, scan->framing, scan->oversampling, vd_whole_hertz(scan->rate),
        (uint64_t)(scan->cycles_q64 / (vd_int128)grid_points(scan))});
    self->samples = calloc(2 * (size_t)(scan->samples_q64 >> 64), sizeof *self->samples);
    if (self->modulator == NULL || self->samples == NULL) {
        return VD_FAIL_MEMORY();
    }
    const vd_image shape = {.kernels = self->kernels,
                            .width = scan->framing.raster->width,
                            .height = scan->framing.rows,
                            .bt709 = !vd_framing_is_sd(&scan->framing)};
    VD_TRY(vd_scene_open(&self->scene, source, shape));
    return vd_scene_is_still(&self->scene) ? vd_replay_wrap(vd_scan_period(scan), waveform)
                                           : VDSIM_OK;
}
