/* The kernels that part chroma from luma. A line is kept as its even and its odd pixels, so that
 * half-rate chroma needs no shuffling, and `count` counts pairs of pixels. */
#ifndef VD_CHROMA_H
#define VD_CHROMA_H

#include <string.h>

#include "models/dsp/filter.h"

enum {
    VD_ROW_GUARD = VD_BLOCK, /* zeros on either side, for filters to read */
    VD_MAX_PAIRS = 1920 + VD_BLOCK,
    /* Rows lie 4096 + 896 bytes apart, so that those of an SD line fall into different cache sets.
     */
    VD_ROW_SIZE = 2496,
    VD_NARROW_REACH = 3,
};

/* One value for each pixel pair of a line. */
typedef struct {
    alignas(64) int16_t padded[VD_ROW_SIZE];
} vd_row;

static inline int16_t *vd_row_data(vd_row *row) {
    return row->padded + VD_ROW_GUARD;
}

static inline const int16_t *vd_row_values(const vd_row *row) {
    return row->padded + VD_ROW_GUARD;
}

typedef struct {
    vd_row composite[2];   /* even, odd */
    vd_row carriers[2][2]; /* even, odd; U, V */
    vd_row chroma[2];      /* U, V, with the luma detail that lies near the subcarrier */
    vd_row luma;           /* even pixels, without that detail */
} vd_mixed_line;

/* U is on the sine. V is on the cosine, and turning that over undoes PAL's switch. */
typedef struct {
    uint32_t phase;
    uint32_t step; /* from one pixel to the next */
    bool v_inverted;
} vd_oscillator;

typedef struct {
    const vd_mixed_line *centre;
    const vd_mixed_line *near[2]; /* above and below: the nearest of opposite subcarrier phase */
    const vd_mixed_line *far[2];  /* above and below: lines of the same phase */
    const vd_filter *narrow;      /* of VD_NARROW_REACH, for where the comb is in doubt; or NULL */
    bool comb_only;               /* never the notch */
} vd_comb_job;

typedef struct vd_chroma_kernels {
    /* Makes the rest of a line from its composite. The filter's reach is 6 or 8. */
    void (*mix_down)(vd_mixed_line *line, const vd_oscillator *carrier, const vd_filter *low_pass,
                     size_t count);

    /* The guards of `chroma` are zero. */
    void (*comb)(vd_row chroma[2], const vd_comb_job *job, size_t count);

    /* luma = composite - U times its carrier - V times its carrier. The odd pixels take the chroma
     * of vd_interpolate_half. */
    void (*remove)(vd_row luma[2], const vd_mixed_line *line, const vd_row chroma[2], size_t count);

    /* For `count` pixels side by side: sums[axis][k] adds up pixel times carrier, weighted by
     * weights[k]. The sums wrap at 32 bits. */
    void (*correlate)(int32_t sums[2][2], const int16_t *pixels, const vd_oscillator *carrier,
                      const int16_t *const weights[2], size_t count);
} vd_chroma_kernels;

extern const vd_chroma_kernels vd_chroma_kernels_portable;

/* What each axis adds to the top 16 bits of the phase. */
static inline int16_t vd_axis_angle(const vd_oscillator *carrier, size_t axis) {
    return (int16_t)(axis == 0 ? INT16_MIN / 2 : carrier->v_inverted ? INT16_MIN : 0);
}

/* A kernel's own rows need only their guards cleared. */
static inline void vd_row_clear_guards(vd_row *row, size_t count) {
    memset(vd_row_data(row) - VD_MAX_REACH, 0, VD_MAX_REACH * sizeof(int16_t));
    memset(vd_row_data(row) + count, 0, VD_MAX_REACH * sizeof(int16_t));
}

#endif
