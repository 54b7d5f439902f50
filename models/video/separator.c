#include "models/video/separator.h"

#include <string.h>

#include "models/core/fixed.h"

void vd_separator_configure(vd_separator *separator, int32_t width, int64_t pixel_ps_q16,
                            const vd_colour_system *system) {
    memset(separator, 0, sizeof *separator);
    separator->count = vd_whole_blocks((size_t)width / 2 + (size_t)2 * VD_LEAD_PAIRS);

    const uint32_t line_turn = vd_turn_in(system->standard_q64, system->line_ps * 65536);
    separator->near = vd_abs((int32_t)(line_turn - VD_HALF_TURN)) < VD_EIGHTH_TURN ? 1 : 2;
    const int32_t subcarrier_q16 = (int32_t)(vd_turn_in(system->standard_q64, pixel_ps_q16) >> 16);
    /* Mixing halves the chroma, hence the gain of 2. A lower subcarrier needs a steeper filter.
     * The narrow filter runs at half rate. */
    separator->wide =
        vd_design_low_pass(subcarrier_q16 * 55 / 100, subcarrier_q16 > 16384 ? 6 : 8, 2);
    /* Mixing moves plain brightness to the subcarrier's frequency. */
    vd_filter_add_null(&separator->wide, subcarrier_q16);
    separator->narrow = vd_design_low_pass(2 * subcarrier_q16 * 25 / 100, VD_NARROW_REACH, 1);
}

void vd_separator_widen_notch(vd_separator *separator, int64_t pixel_ps_q16) {
    const int64_t cutoff_q16 = vd_scale(1150000, 2 * pixel_ps_q16, VD_PS_PER_S);
    separator->narrow = vd_design_low_pass((int32_t)cutoff_q16, VD_MAX_REACH, 1);
}

static void next_slot(vd_separator *separator, bool present) {
    separator->newest = separator->newest == VD_COMB_LINES - 1 ? 0 : separator->newest + 1;
    separator->present[separator->newest] = present;
}

void vd_separator_skip(vd_separator *separator) {
    next_slot(separator, false);
}

/* Fills the newest line, and returns the grid with its lead. */
static vd_grid sample_line(vd_separator *separator, const vd_front_end *front, const vd_dsp *dsp,
                           const vd_grid *picture) {
    vd_row *rows = separator->lines[separator->newest].composite;
    int16_t *const even_odd[2] = {vd_row_data(&rows[0]), vd_row_data(&rows[1])};
    vd_grid grid = *picture;
    grid.start_ps -= grid.step_ps_q16 * 2 * VD_LEAD_PAIRS >> 16;
    vd_front_end_resample_pairs(front, dsp, &grid, even_odd, separator->count);
    return grid;
}

void vd_separator_push(vd_separator *separator, const vd_front_end *front, const vd_dsp *dsp,
                       const vd_grid *picture, const vd_carrier *carrier) {
    next_slot(separator, true);
    separator->v_inverted[separator->newest] = carrier->v_inverted;
    const vd_grid grid = sample_line(separator, front, dsp, picture);
    const vd_oscillator oscillator = {vd_carrier_phase_at(carrier, grid.start_ps),
                                      vd_turn_in(carrier->frequency_q64, grid.step_ps_q16),
                                      carrier->v_inverted};
    dsp->chroma->mix_down(&separator->lines[separator->newest], &oscillator, &separator->wide,
                          separator->count);
}

void vd_separator_replace_luma(vd_separator *separator, const vd_front_end *front,
                               const vd_dsp *dsp, const vd_grid *picture) {
    sample_line(separator, front, dsp, picture);
}

static int32_t slot_at(const vd_separator *separator, int32_t offset) {
    const int32_t slot = separator->newest + offset - VD_COMB_DELAY;
    return slot < 0 ? slot + VD_COMB_LINES : slot;
}

int32_t vd_separator_slot(const vd_separator *separator, int32_t offset) {
    if (separator->present[slot_at(separator, offset)]) {
        return slot_at(separator, offset);
    }
    return slot_at(separator, separator->present[slot_at(separator, -offset)] ? -offset : 0);
}

static const vd_mixed_line *neighbour(const vd_separator *separator, int32_t offset) {
    return &separator->lines[vd_separator_slot(separator, offset)];
}

static void comb(const vd_separator *separator, const vd_dsp *dsp, const vd_separation *how,
                 vd_row chroma[2]) {
    /* Where the phase takes two lines to turn over, five hold no other line of the centre's. */
    const int32_t near = separator->near;
    const int32_t far = near == 1 ? 2 : 0;
    const vd_comb_job job = {
        .centre = neighbour(separator, 0),
        .near = {neighbour(separator, -near), neighbour(separator, near)},
        .far = {neighbour(separator, -far), neighbour(separator, far)},
        .narrow = how->wide_notch ? NULL : &separator->narrow,
        .comb_only = how->comb_only,
    };
    dsp->chroma->comb(chroma, &job, separator->count);
}

/* A phase error has opposite signs on PAL's alternate lines, so their mean has the right hue.
 * Taking half from each neighbour keeps chroma level with luma. */
static void average_pal_lines(const vd_separator *separator, const vd_dsp *dsp, vd_row out[2],
                              const vd_row chroma[2]) {
    const int16_t quarter_q15 = 8192;
    const vd_row *above = neighbour(separator, -1)->chroma;
    const vd_row *below = neighbour(separator, 1)->chroma;
    for (size_t axis = 0; axis < 2; axis++) {
        const int16_t *centre = vd_row_values(&chroma[axis]);
        const vd_fir_term terms[] = {
            {centre, centre, quarter_q15},
            {vd_row_values(&above[axis]), vd_row_values(&below[axis]), quarter_q15},
        };
        dsp->fir(vd_row_data(&out[axis]), terms, VD_COUNT_OF(terms), separator->count);
    }
}

static void copy_rows(vd_row to[2], const vd_row from[2], size_t count) {
    for (size_t k = 0; k < 2; k++) {
        memcpy(vd_row_data(&to[k]), vd_row_values(&from[k]), count * sizeof(int16_t));
    }
}

bool vd_separator_run(vd_separator *separator, const vd_dsp *dsp, const vd_separation *how,
                      vd_components *out) {
    const int32_t slot = slot_at(separator, 0);
    if (!separator->present[slot]) {
        return false;
    }
    const vd_mixed_line *centre = &separator->lines[slot];
    out->v_inverted = separator->v_inverted[slot];
    vd_row *chroma = how->average_lines ? separator->unaveraged : out->chroma;
    if (how->already_separate || (how->notch_only && how->wide_notch)) {
        copy_rows(chroma, centre->chroma, separator->count);
    } else if (how->notch_only) {
        for (size_t axis = 0; axis < 2; axis++) {
            vd_filter_line(dsp, &separator->narrow, vd_row_data(&chroma[axis]),
                           vd_row_values(&centre->chroma[axis]), separator->count);
        }
    } else {
        comb(separator, dsp, how, chroma);
    }
    if (how->already_separate || how->keep_chroma_in_luma) {
        copy_rows(out->luma, centre->composite, separator->count);
    } else {
        dsp->chroma->remove(out->luma, centre, chroma, separator->count);
    }
    if (how->average_lines) {
        average_pal_lines(separator, dsp, out->chroma, chroma);
    }
    return true;
}
