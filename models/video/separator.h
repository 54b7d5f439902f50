/* Y/C separation: an adaptive five-line comb with a notch to fall back on.
 *
 * Each line is demodulated first, with its own carrier, and combed afterwards. Luma is the
 * composite less that chroma, modulated again. */
#ifndef VD_SEPARATOR_H
#define VD_SEPARATOR_H

#include "models/dsp/chroma.h"
#include "models/video/line.h"
#include "models/video/subcarrier.h"

enum {
    VD_COMB_LINES = 5,
    VD_COMB_DELAY = VD_COMB_LINES / 2,
    VD_LEAD_PAIRS = 8, /* pixel pairs of real signal before the picture, for filters to settle */
};

_Static_assert(VD_MAX_WIDTH / 2 + 2 * VD_LEAD_PAIRS <= VD_MAX_PAIRS,
               "the widest line fits in a row");

typedef struct {
    size_t count; /* of values in each row */
    int32_t near; /* lines to the nearest of opposite subcarrier phase: 1 or 2 */
    vd_filter wide;
    vd_filter narrow;
    int32_t newest;
    bool present[VD_COMB_LINES];
    bool v_inverted[VD_COMB_LINES];
    vd_mixed_line lines[VD_COMB_LINES];
    vd_row unaveraged[2];
} vd_separator;

typedef struct {
    vd_row luma[2];   /* even, odd */
    vd_row chroma[2]; /* U, V */
    bool v_inverted;
} vd_components;

typedef struct {
    bool notch_only;
    bool comb_only;
    bool wide_notch;
    bool already_separate;    /* S-Video */
    bool keep_chroma_in_luma; /* for a monochrome picture at full bandwidth */
    bool average_lines;
} vd_separation;

/* Drops the stored lines. */
void vd_separator_configure(vd_separator *separator, int32_t width, int64_t pixel_ps_q16,
                            const vd_colour_system *system);

/* For a carrier that moves by half a megahertz. */
void vd_separator_widen_notch(vd_separator *separator, int64_t pixel_ps_q16);

/* Call one of these for every line. `picture` is a grid that starts at the first active pixel. */
void vd_separator_push(vd_separator *separator, const vd_front_end *front, const vd_dsp *dsp,
                       const vd_grid *picture, const vd_carrier *carrier);
void vd_separator_skip(vd_separator *separator);

/* For S-Video: after pushing the chroma, gives the line its luma. */
void vd_separator_replace_luma(vd_separator *separator, const vd_front_end *front,
                               const vd_dsp *dsp, const vd_grid *picture);

/* Where the line `offset` lines from the centre is kept. At the top and bottom of the picture, the
 * line on the other side stands in. */
int32_t vd_separator_slot(const vd_separator *separator, int32_t offset);

/* Separates the line VD_COMB_DELAY before the newest. False if that was skipped. */
bool vd_separator_run(vd_separator *separator, const vd_dsp *dsp, const vd_separation *how,
                      vd_components *out);

#endif
