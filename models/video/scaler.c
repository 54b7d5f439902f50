#include "models/video/scaler.h"

#include <string.h>

#include "models/core/fixed.h"
#include "models/dsp/filter.h"

enum {
    PHASES = 16,
    MAX_ROW_TAPS = 6,
    FULL_CUTOFF_Q16 = 32768,
    MARGIN = 64, /* half of the longest bank's taps */
    PLANE_SIZE = MARGIN + VD_SCALER_MAX_WIDTH + MARGIN,
};

/* Input rows from `first` on, and their weights in 256ths. */
typedef struct {
    int32_t first;
    int32_t count;
    uint16_t weights[MAX_ROW_TAPS];
} row_mix;

void vd_scaler_start(vd_scaler *scaler, const vd_scaling *scaling) {
    vd_scaling *own = &scaler->scaling;
    *own = *scaling;
    own->in_width = (int32_t)vd_clamp(own->in_width, 2, VD_SCALER_MAX_WIDTH) & ~1;
    own->out_width = (int32_t)vd_clamp(own->out_width, 0, own->in_width) & ~1;
    own->out_rows = (int32_t)vd_max(vd_min(own->out_rows, own->in_rows), 0);
    scaler->pushed = scaler->next_row = 0;

    /* A chroma sample is two pixels long. */
    const int64_t wanted_q16[2] = {own->luma_cutoff_q16, 2 * (int64_t)own->chroma_cutoff_q16};
    for (size_t i = 0; i < 2; i++) {
        const int32_t cutoff_q16 =
            wanted_q16[i] > 0 ? (int32_t)vd_min(wanted_q16[i], FULL_CUTOFF_Q16) : FULL_CUTOFF_Q16;
        if (cutoff_q16 != scaler->bank_cutoffs_q16[i]) {
            scaler->bank_cutoffs_q16[i] = cutoff_q16;
            /* A bank for a ratio cuts off at 0.54 of the output's rate. */
            vd_design_bank(&scaler->banks[i], INT64_C(65536) * 65536 * 54 / 100 / cutoff_q16);
        }
    }
}

void vd_scaler_push(vd_scaler *scaler, const uint8_t *pixels) {
    if (scaler->pushed < scaler->scaling.in_rows) {
        memcpy(scaler->rows[scaler->pushed++ % VD_SCALER_ROWS], pixels,
               2 * (size_t)scaler->scaling.in_width);
    }
}

/* Where an output row lies among the input rows, in sixteenths. */
static int64_t row_position_q4(const vd_scaling *scaling, int64_t row) {
    const int64_t in = scaling->in_rows;
    const int64_t out = scaling->out_rows;
    if (scaling->drop_rows) {
        return PHASES * vd_max(row * in / out, (row + 1) * in / out - 2);
    }
    /* In the frame, the two fields' rows lie a quarter and three quarters down their pitch. */
    const int64_t inset_q4 = scaling->second_field ? 12 : 4;
    return vd_divide_rounded((PHASES * row + inset_q4) * in, out) - inset_q4;
}

static row_mix mix_at(int64_t position_q4, vd_row_filter filter) {
    static const uint16_t kernels[][MAX_ROW_TAPS] = {{16}, {4, 8, 4}, {1, 4, 6, 4, 1}};
    const int32_t reach = (int32_t)vd_clamp(filter, VD_ROWS_UNFILTERED, VD_ROWS_0_18);
    const int32_t phase = (int32_t)(position_q4 % PHASES);
    row_mix mix = {(int32_t)(position_q4 / PHASES) - reach, 2 * reach + 1 + (phase != 0), {0}};
    for (int32_t k = 0; k < mix.count; k++) {
        mix.weights[k] = (uint16_t)(kernels[reach][k] * (PHASES - phase) +
                                    (k > 0 ? kernels[reach][k - 1] * phase : 0));
    }
    return mix;
}

static row_mix next_mix(const vd_scaler *scaler) {
    return mix_at(row_position_q4(&scaler->scaling, scaler->next_row), scaler->scaling.row_filter);
}

bool vd_scaler_has_row(const vd_scaler *scaler) {
    if (scaler->next_row >= scaler->scaling.out_rows) {
        return false;
    }
    const row_mix mix = next_mix(scaler);
    return scaler->pushed >= vd_min(mix.first + mix.count, scaler->scaling.in_rows);
}

/* The edge rows repeat. */
static const uint8_t *input_row(const vd_scaler *scaler, int32_t row) {
    return scaler->rows[vd_clamp(row, 0, scaler->pushed - 1) % VD_SCALER_ROWS];
}

static void mix_rows(const vd_scaler *scaler, const row_mix *mix, uint16_t *restrict sums_q8) {
    const size_t bytes = 2 * (size_t)scaler->scaling.in_width;
    memset(sums_q8, 0, bytes * sizeof *sums_q8);
    /* Two rows a pass. A weight past the last is zero. */
    for (int32_t k = 0; k < mix->count; k += 2) {
        const uint8_t *restrict upper = input_row(scaler, mix->first + k);
        const uint8_t *restrict lower = input_row(scaler, mix->first + k + 1);
        const uint16_t weights[2] = {mix->weights[k], mix->weights[k + 1]};
        for (size_t i = 0; i < bytes; i++) {
            sums_q8[i] = (uint16_t)(sums_q8[i] + upper[i] * weights[0] + lower[i] * weights[1]);
        }
    }
    if (scaler->scaling.chroma_of_two_rows) {
        const int32_t centre = mix->first + (mix->count - 1) / 2;
        const uint8_t *above = input_row(scaler, centre - 1);
        const uint8_t *row = input_row(scaler, centre);
        for (size_t i = 0; i < bytes; i += 2) {
            sums_q8[i] = (uint16_t)((above[i] + row[i]) * 128);
        }
    }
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

static int16_t units_of(uint16_t code_q8) {
    return (int16_t)(code_q8 / (256 / VD_UNITS_PER_CODE));
}

/* Keeps clear of the timing codes. It stays within 16 bits, so that its loop vectorises well. */
static uint8_t code_of(int16_t units) {
    const int16_t low = VD_UNITS_PER_CODE;
    const int16_t high = 254 * VD_UNITS_PER_CODE;
    const int16_t raised = (int16_t)(units < low ? low : units);
    const int16_t limited = (int16_t)(raised > high ? high : raised);
    return (uint8_t)((uint16_t)(limited + VD_UNITS_PER_CODE / 2) / VD_UNITS_PER_CODE);
}

/* `plane` has room for MARGIN values on both sides. `chroma` is 1 for Cb and Cr, else 0. */
static void scale_plane(const vd_scaler *scaler, const vd_dsp *dsp, int16_t *plane, size_t chroma,
                        uint8_t *restrict out) {
    const size_t in_count = (size_t)scaler->scaling.in_width >> chroma;
    const size_t out_count = (size_t)scaler->scaling.out_width >> chroma;
    const int16_t first = plane[MARGIN];
    const int16_t last = plane[MARGIN + in_count - 1];
    for (size_t i = 0; i < MARGIN; i++) {
        plane[i] = first;
        plane[MARGIN + in_count + i] = last;
    }
    const vd_bank *bank = &scaler->banks[chroma];
    const uint64_t step_q32 = ((uint64_t)in_count << 32) / out_count;
    /* The first pixel is centred on those that it stands for, and its chroma lies with it. */
    const uint64_t first_q32 = ((uint64_t)(MARGIN - bank->taps / 2 + 1) << 32) +
                               ((step_q32 - (UINT64_C(1) << 32)) >> (1 + chroma));
    alignas(64) int16_t scaled[VD_SCALER_MAX_WIDTH];
    resample(dsp, scaled, plane, (vd_resampling){bank, first_q32, step_q32, 14, 0, 16384},
             out_count);
    for (size_t i = 0; i < out_count; i++) {
        out[i] = code_of(scaled[i]);
    }
}

static void scale_columns(const vd_scaler *scaler, const vd_dsp *dsp,
                          const uint16_t *restrict sums_q8, uint8_t *restrict out) {
    alignas(64) int16_t planes[3][PLANE_SIZE]; /* Y, Cb, Cr */
    const size_t in_pairs = (size_t)vd_max(scaler->scaling.in_width / 2, 1);
    for (size_t i = 0; i < in_pairs; i++) {
        planes[1][MARGIN + i] = units_of(sums_q8[4 * i]);
        planes[0][MARGIN + 2 * i] = units_of(sums_q8[4 * i + 1]);
        planes[2][MARGIN + i] = units_of(sums_q8[4 * i + 2]);
        planes[0][MARGIN + 2 * i + 1] = units_of(sums_q8[4 * i + 3]);
    }
    alignas(64) uint8_t codes[3][VD_SCALER_MAX_WIDTH];
    for (size_t component = 0; component < 3; component++) {
        scale_plane(scaler, dsp, planes[component], component > 0, codes[component]);
    }
    const size_t width = (size_t)scaler->scaling.out_width;
    alignas(64) uint8_t chroma[VD_SCALER_MAX_WIDTH];
    dsp->interleave(chroma, (const uint8_t *const[]){codes[1], codes[2]}, 2, width / 2);
    dsp->interleave(out, (const uint8_t *const[]){chroma, codes[0]}, 2, width);
}

void vd_scaler_pull(vd_scaler *scaler, const vd_dsp *dsp, uint8_t *out) {
    const vd_scaling *scaling = &scaler->scaling;
    const row_mix mix = next_mix(scaler);
    const size_t bytes = 2 * (size_t)scaling->out_width;
    scaler->next_row++;
    if (out == NULL || bytes == 0) {
        return;
    }
    const bool keeps_columns = scaling->out_width == scaling->in_width &&
                               scaler->bank_cutoffs_q16[0] == FULL_CUTOFF_Q16 &&
                               scaler->bank_cutoffs_q16[1] == FULL_CUTOFF_Q16;
    if (keeps_columns && mix.count == 1 && !scaling->chroma_of_two_rows) {
        memcpy(out, input_row(scaler, mix.first), bytes);
        return;
    }
    alignas(64) uint16_t sums_q8[2 * VD_SCALER_MAX_WIDTH];
    mix_rows(scaler, &mix, sums_q8);
    if (keeps_columns) {
        for (size_t i = 0; i < bytes; i++) {
            out[i] = (uint8_t)((sums_q8[i] + 128) >> 8);
        }
        return;
    }
    scale_columns(scaler, dsp, sums_q8, out);
}
