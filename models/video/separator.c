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
    separator->narrow = vd_design_low_pass(2 * subcarrier_q16 * 25 / 100, 3, 1);
}

void vd_separator_widen_notch(vd_separator *separator, int64_t pixel_ps_q16) {
    const int64_t cutoff_q16 = vd_scale(1150000, 2 * pixel_ps_q16, VD_PS_PER_S);
    separator->narrow = vd_design_low_pass((int32_t)cutoff_q16, VD_MAX_REACH, 1);
}

static vd_stored_line *next_slot(vd_separator *separator, bool present) {
    separator->newest = (separator->newest + 1) % VD_COMB_LINES;
    separator->lines[separator->newest].present = present;
    return &separator->lines[separator->newest];
}

void vd_separator_skip(vd_separator *separator) {
    next_slot(separator, false);
}

static void remove_chroma(const vd_separator *separator, const vd_dsp *dsp, vd_row *luma,
                          vd_stored_line *line, size_t phase, vd_row chroma[2]) {
    const int16_t *const values[2] = {vd_row_data(&chroma[0]), vd_row_data(&chroma[1])};
    const int16_t *const carriers[2] = {vd_row_data(&line->carriers[phase][0]),
                                        vd_row_data(&line->carriers[phase][1])};
    dsp->remove_chroma(vd_row_data(luma), vd_row_data(&line->composite[phase]), values, carriers,
                       separator->count);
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
    vd_stored_line *line = next_slot(separator, true);
    line->v_inverted = carrier->v_inverted;
    const vd_grid grid = sample_line(separator, front, dsp, picture);
    const uint32_t step = vd_turn_in(carrier->frequency_q64, grid.step_ps_q16);
    const uint32_t first = vd_carrier_phase_at(carrier, grid.start_ps);
    const uint32_t phases[2] = {first, first + step};
    /* U is on the sine; V is on the cosine, and turning that over undoes PAL's switch. */
    const uint32_t axes[2] = {0U - VD_QUARTER_TURN, carrier->v_inverted ? VD_HALF_TURN : 0};
    const int16_t *const products[2] = {vd_row_data(&separator->scratch[0]),
                                        vd_row_data(&separator->scratch[1])};
    for (size_t axis = 0; axis < 2; axis++) {
        for (size_t phase = 0; phase < 2; phase++) {
            dsp->demodulate(vd_row_data(&separator->scratch[phase]),
                            vd_row_data(&line->carriers[phase][axis]),
                            vd_row_data(&line->composite[phase]), phases[phase] + axes[axis],
                            2 * step, separator->count);
        }
        vd_filter_phase(dsp, &separator->wide, vd_row_data(&line->chroma[axis]), products, 0,
                        separator->count);
    }
    remove_chroma(separator, dsp, &line->luma, line, 0, line->chroma);
}

void vd_separator_replace_luma(vd_separator *separator, const vd_front_end *front,
                               const vd_dsp *dsp, const vd_grid *picture) {
    sample_line(separator, front, dsp, picture);
}

static int32_t slot_at(const vd_separator *separator, int32_t offset) {
    return (separator->newest + offset - VD_COMB_DELAY + VD_COMB_LINES) % VD_COMB_LINES;
}

int32_t vd_separator_slot(const vd_separator *separator, int32_t offset) {
    if (separator->lines[slot_at(separator, offset)].present) {
        return slot_at(separator, offset);
    }
    return slot_at(separator, separator->lines[slot_at(separator, -offset)].present ? -offset : 0);
}

static vd_stored_line *neighbour(vd_separator *separator, int32_t offset) {
    return &separator->lines[vd_separator_slot(separator, offset)];
}

static vd_comb_line comb_line(vd_separator *separator, int32_t offset) {
    vd_stored_line *line = neighbour(separator, offset);
    return (vd_comb_line){vd_row_data(&line->chroma[0]), vd_row_data(&line->chroma[1]),
                          vd_row_data(&line->luma)};
}

static void comb(vd_separator *separator, const vd_dsp *dsp, const vd_separation *how,
                 vd_row chroma[2]) {
    /* Where the phase takes two lines to turn over, five hold no other line of the centre's. */
    const int32_t near = separator->near;
    const int32_t far = near == 1 ? 2 : 0;
    const vd_comb_job job = {
        .centre = comb_line(separator, 0),
        .near = {comb_line(separator, -near), comb_line(separator, near)},
        .far = {comb_line(separator, -far), comb_line(separator, far)},
        .u = vd_row_data(&chroma[0]),
        .v = vd_row_data(&chroma[1]),
        .doubt_q15 = vd_row_data(&separator->scratch[2]),
        .comb_only = how->comb_only,
    };
    dsp->comb(&job, separator->count);
    int16_t *narrowed = vd_row_data(&separator->scratch[0]);
    for (size_t axis = 0; axis < 2 && !how->wide_notch; axis++) {
        vd_filter_line(dsp, &separator->narrow, narrowed, vd_row_data(&chroma[axis]),
                       separator->count);
        dsp->blend(vd_row_data(&chroma[axis]), narrowed, job.doubt_q15, separator->count);
    }
}

/* A phase error has opposite signs on PAL's alternate lines, so their mean has the right hue.
 * Taking half from each neighbour keeps chroma level with luma. */
static void average_pal_lines(vd_separator *separator, const vd_dsp *dsp, vd_row out[2],
                              vd_row chroma[2]) {
    const int16_t quarter_q15 = 8192;
    for (size_t axis = 0; axis < 2; axis++) {
        const int16_t *centre = vd_row_data(&chroma[axis]);
        const vd_fir_term terms[] = {
            {centre, centre, quarter_q15},
            {vd_row_data(&neighbour(separator, -1)->chroma[axis]),
             vd_row_data(&neighbour(separator, 1)->chroma[axis]), quarter_q15},
        };
        dsp->fir(vd_row_data(&out[axis]), terms, VD_COUNT_OF(terms), separator->count);
    }
}

bool vd_separator_run(vd_separator *separator, const vd_dsp *dsp, const vd_separation *how,
                      vd_components *out) {
    vd_stored_line *centre = neighbour(separator, 0);
    if (!centre->present) {
        return false;
    }
    out->v_inverted = centre->v_inverted;
    const bool averaged = how->average_lines;
    vd_row *chroma = averaged ? separator->unaveraged : out->chroma;
    if (how->already_separate || (how->notch_only && how->wide_notch)) {
        memcpy(chroma, centre->chroma, sizeof centre->chroma);
    } else if (how->notch_only) {
        for (size_t axis = 0; axis < 2; axis++) {
            vd_filter_line(dsp, &separator->narrow, vd_row_data(&chroma[axis]),
                           vd_row_data(&centre->chroma[axis]), separator->count);
        }
    } else {
        comb(separator, dsp, how, chroma);
    }
    if (how->already_separate || how->keep_chroma_in_luma) {
        memcpy(out->luma, centre->composite, sizeof out->luma);
    } else {
        for (size_t axis = 0; axis < 2; axis++) {
            vd_interpolate_half(dsp, vd_row_data(&separator->scratch[axis]),
                                vd_row_data(&chroma[axis]), separator->count);
        }
        remove_chroma(separator, dsp, &out->luma[0], centre, 0, chroma);
        remove_chroma(separator, dsp, &out->luma[1], centre, 1, separator->scratch);
    }
    if (averaged) {
        average_pal_lines(separator, dsp, out->chroma, chroma);
    }
    return true;
}
