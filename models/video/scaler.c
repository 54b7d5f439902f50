#include "models/video/scaler.h"

#include <string.h>

#include "models/core/fixed.h"
#include "models/dsp/filter.h"
#include "models/dsp/rows.h"

enum {
    PHASES = 16,
    FULL_CUTOFF_Q16 = 32768,
    MARGIN = 64, /* half of the longest bank's taps */
    PLANE_SIZE = MARGIN + VD_SCALER_MAX_WIDTH + MARGIN,
};

/* Where an output row lies among the input rows, in sixteenths. */
static int32_t row_position_q4(const vd_scaling *scaling, int32_t row) {
    const int32_t in = scaling->in_rows;
    const int32_t out = (int32_t)vd_max(scaling->out_rows, 1);
    if (scaling->drop_rows) {
        return PHASES * (int32_t)vd_max(row * in / out, (row + 1) * in / out - 2);
    }
    /* In the frame, the two fields' rows lie a quarter and three quarters down their pitch. */
    const int32_t inset_q4 = scaling->second_field ? 12 : 4;
    return ((PHASES * row + inset_q4) * in + out / 2) / out - inset_q4;
}

static void turn_to_row(vd_scaler *scaler, int32_t row) {
    scaler->next_row = row;
    scaler->position_q4 = row_position_q4(&scaler->scaling, row);
}

static int32_t cutoff_within_band(int64_t cutoff_q16) {
    return cutoff_q16 > 0 ? (int32_t)vd_min(cutoff_q16, FULL_CUTOFF_Q16) : FULL_CUTOFF_Q16;
}

void vd_scaler_start(vd_scaler *scaler, const vd_scaling *scaling) {
    vd_scaling *own = &scaler->scaling;
    *own = *scaling;
    own->in_width = (int32_t)vd_clamp(own->in_width, 2, VD_SCALER_MAX_WIDTH) & ~1;
    own->out_width = (int32_t)vd_clamp(own->out_width, 0, own->in_width) & ~1;
    own->in_rows = (int32_t)vd_clamp(own->in_rows, 0, VD_SCALER_MAX_ROWS);
    own->out_rows = (int32_t)vd_clamp(own->out_rows, 0, own->in_rows);
    own->row_filter = (vd_row_filter)vd_clamp(own->row_filter, VD_ROWS_UNFILTERED, VD_ROWS_0_18);
    scaler->pushed = 0;
    turn_to_row(scaler, 0);

    /* A chroma sample is two pixels long. */
    const int32_t cutoffs_q16[2] = {cutoff_within_band(own->luma_cutoff_q16),
                                    cutoff_within_band(2 * (int64_t)own->chroma_cutoff_q16)};
    scaler->keeps_columns = own->out_width == own->in_width && cutoffs_q16[0] == FULL_CUTOFF_Q16 &&
                            cutoffs_q16[1] == FULL_CUTOFF_Q16;
    for (size_t i = 0; i < 2 && !scaler->keeps_columns; i++) {
        if (cutoffs_q16[i] != scaler->bank_cutoffs_q16[i]) {
            scaler->bank_cutoffs_q16[i] = cutoffs_q16[i];
            /* A bank for a ratio cuts off at 0.54 of the output's rate. */
            vd_design_bank(&scaler->banks[i], INT64_C(65536) * 65536 * 54 / 100 / cutoffs_q16[i]);
        }
    }
}

void vd_scaler_push(vd_scaler *scaler, const uint8_t *pixels) {
    if (scaler->pushed < scaler->scaling.in_rows) {
        memcpy(scaler->rows[scaler->pushed++ % VD_SCALER_ROWS], pixels,
               2 * (size_t)scaler->scaling.in_width);
    }
}

/* How many rows the filter takes in on either side. */
static int32_t reach_of(const vd_scaler *scaler) {
    return (int32_t)scaler->scaling.row_filter;
}

bool vd_scaler_has_row(const vd_scaler *scaler) {
    const int32_t last = (scaler->position_q4 + PHASES - 1) / PHASES + reach_of(scaler);
    return scaler->next_row < scaler->scaling.out_rows &&
           (scaler->pushed > last || scaler->pushed == scaler->scaling.in_rows);
}

/* The edge rows repeat. */
static const uint8_t *input_row(const vd_scaler *scaler, int32_t row) {
    return scaler->rows[vd_clamp(row, 0, scaler->pushed - 1) % VD_SCALER_ROWS];
}

static vd_row_mix next_mix(const vd_scaler *scaler) {
    static const uint16_t kernels[][VD_MAX_MIXED_ROWS] = {{16}, {4, 8, 4}, {1, 4, 6, 4, 1}};
    const int32_t reach = reach_of(scaler);
    const int32_t phase = scaler->position_q4 % PHASES;
    const int32_t count = 2 * reach + 1 + (phase != 0);
    vd_row_mix mix = {.count = (size_t)count};
    for (int32_t k = 0; k < count; k++) {
        mix.rows[k] = input_row(scaler, scaler->position_q4 / PHASES - reach + k);
        mix.weights_q8[k] = (uint16_t)(kernels[reach][k] * (PHASES - phase) +
                                       (k > 0 ? kernels[reach][k - 1] * phase : 0));
    }
    return mix;
}

static void average_chroma(const vd_scaler *scaler, const vd_dsp *dsp, const vd_row_planes *out) {
    const int32_t row = scaler->position_q4 / PHASES;
    const vd_row_mix mix = {{input_row(scaler, row - 1), input_row(scaler, row)}, {128, 128}, 2};
    alignas(64) int16_t unused_luma[VD_SCALER_MAX_WIDTH];
    dsp->rows->mix(&(vd_row_planes){unused_luma, out->cb, out->cr}, &mix,
                   (size_t)scaler->scaling.in_width / 2);
}

/* Repeats a plane's outer values into its margins. */
static void extend(int16_t *plane, size_t count) {
    int16_t *before = plane - MARGIN;
    const int16_t first = plane[0];
    const int16_t last = plane[count - 1];
    for (size_t i = 0; i < MARGIN; i++) {
        before[i] = first;
    }
    for (size_t i = 0; i < MARGIN; i++) {
        plane[count + i] = last;
    }
}

/* From the start of a plane's margin to the first tap of its first result. The first pixel is
 * centred on those that it stands for, and its chroma lies with it. `chroma` is 0 or 1. */
static uint64_t first_tap_q32(const vd_scaler *scaler, size_t chroma, uint64_t step_q32) {
    return ((uint64_t)(MARGIN - scaler->banks[chroma].taps / 2 + 1) << 32) +
           ((step_q32 - (UINT64_C(1) << 32)) >> (1 + chroma));
}

static void halve_columns(const vd_scaler *scaler, const vd_dsp *dsp, const vd_row_source *in,
                          uint8_t *out) {
    vd_row_taps filters[2];
    ptrdiff_t starts[2];
    for (size_t chroma = 0; chroma < 2; chroma++) {
        const vd_bank *bank = &scaler->banks[chroma];
        const uint64_t first_q32 = first_tap_q32(scaler, chroma, UINT64_C(2) << 32);
        const size_t phase = (uint32_t)first_q32 >> (32 - bank->phase_bits);
        filters[chroma] = (vd_row_taps){bank->coefficients + phase * bank->taps, bank->taps};
        starts[chroma] = (ptrdiff_t)(first_q32 >> 32) - MARGIN;
    }
    dsp->rows->halve(out,
                     &(vd_row_source){in->y + starts[0], in->cb + starts[1], in->cr + starts[1]},
                     filters, (size_t)scaler->scaling.out_width / 2);
}

/* The kernel works in whole blocks, and must not read past the row. So the last block overlaps the
 * one before, and a row shorter than a block is made one value at a time. */
static void resample(const vd_dsp *dsp, int16_t *out, const int16_t *in, vd_resampling how,
                     size_t count) {
    const uint64_t step_q32 = how.step_q32;
    if (count < VD_BLOCK) {
        how.step_q32 = 0;
        for (size_t i = 0; i < count; i++, how.position_q32 += step_q32) {
            dsp->resample(out + i, in, &how, VD_BLOCK);
        }
        return;
    }
    dsp->resample(out, in, &how, count / VD_BLOCK * VD_BLOCK);
    how.position_q32 += (count - VD_BLOCK) * step_q32;
    dsp->resample(out + count - VD_BLOCK, in, &how, VD_BLOCK);
}

static void scale_columns(const vd_scaler *scaler, const vd_dsp *dsp, const vd_row_source *in,
                          uint8_t *out) {
    const size_t width = (size_t)scaler->scaling.out_width;
    const uint64_t step_q32 = ((uint64_t)scaler->scaling.in_width << 32) / width;
    const int16_t *const planes[3] = {in->y, in->cb, in->cr};
    alignas(64) int16_t scaled[3][VD_SCALER_MAX_WIDTH];
    for (size_t component = 0; component < 3; component++) {
        const size_t chroma = component > 0;
        const vd_resampling how = {.bank = &scaler->banks[chroma],
                                   .position_q32 = first_tap_q32(scaler, chroma, step_q32),
                                   .step_q32 = step_q32,
                                   .shift = 14,
                                   .gain_q14 = 16384};
        resample(dsp, scaled[component], planes[component] - MARGIN, how, width >> chroma);
    }
    dsp->rows->pack(out, &(vd_row_source){scaled[0], scaled[1], scaled[2]}, width / 2);
}

static void make_row(const vd_scaler *scaler, const vd_dsp *dsp, uint8_t *out) {
    const vd_scaling *scaling = &scaler->scaling;
    const size_t pairs = (size_t)scaling->in_width / 2;
    const vd_row_mix mix = next_mix(scaler);
    if (scaler->keeps_columns && mix.count == 1 && !scaling->chroma_of_two_rows) {
        memcpy(out, mix.rows[0], 4 * pairs);
        return;
    }
    alignas(64) int16_t values[3][PLANE_SIZE];
    const vd_row_planes planes = {values[0] + MARGIN, values[1] + MARGIN, values[2] + MARGIN};
    dsp->rows->mix(&planes, &mix, pairs);
    if (scaling->chroma_of_two_rows) {
        average_chroma(scaler, dsp, &planes);
    }
    const vd_row_source mixed = {planes.y, planes.cb, planes.cr};
    if (scaler->keeps_columns) {
        dsp->rows->pack(out, &mixed, pairs);
        return;
    }
    extend(planes.y, 2 * pairs);
    extend(planes.cb, pairs);
    extend(planes.cr, pairs);
    if (scaling->in_width == 2 * scaling->out_width) {
        halve_columns(scaler, dsp, &mixed, out);
    } else {
        scale_columns(scaler, dsp, &mixed, out);
    }
}

void vd_scaler_pull(vd_scaler *scaler, const vd_dsp *dsp, uint8_t *out) {
    if (out != NULL && scaler->scaling.out_width > 0) {
        make_row(scaler, dsp, out);
    }
    turn_to_row(scaler, scaler->next_row + 1);
}
