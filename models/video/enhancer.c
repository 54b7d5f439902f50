#include "models/video/enhancer.h"

#include <string.h>

#include "models/core/fixed.h"

static int64_t cycles_a_pixel_q16(int64_t frequency_hz, int64_t pixel_ps_q16) {
    return vd_scale(frequency_hz, pixel_ps_q16, VD_PS_PER_S);
}

/* A windowed sinc is 6 dB down at its cut-off, and 3 dB down 0.4 / taps before that. */
static vd_filter low_pass(int64_t bandwidth_q16, int32_t reach) {
    const int64_t cutoff_q16 = bandwidth_q16 + 26214 / (2 * reach + 1);
    return vd_design_low_pass((int32_t)vd_min(cutoff_q16, 32768), reach, 1);
}

void vd_enhancer_configure(vd_enhancer *enhancer, const vd_enhancement *settings,
                           int64_t pixel_ps_q16) {
    memset(enhancer, 0, sizeof *enhancer);
    enhancer->settings = *settings;
    enhancer->luma_filter =
        low_pass(cycles_a_pixel_q16(settings->luma_bandwidth_hz, pixel_ps_q16), 6);
    const int64_t chroma_q16 = cycles_a_pixel_q16(settings->chroma_bandwidth_hz, 2 * pixel_ps_q16);
    enhancer->chroma_filter = low_pass(chroma_q16, chroma_q16 < 65536 / 8 ? 4 : 2);

    /* -1/2, 1, -1/2, with half a period between the taps: a gain of 2 at the peak. */
    const int64_t peak_q16 = vd_max(cycles_a_pixel_q16(settings->peaking_hz, pixel_ps_q16), 1);
    enhancer->peaking_reach =
        (int32_t)vd_clamp(vd_divide_rounded(32768, peak_q16), 1, VD_MAX_REACH);

    /* The difference of a value's two neighbours has a gain of 2 sin(w). */
    const uint32_t turn = (uint32_t)cycles_a_pixel_q16(1000000, 2 * pixel_ps_q16) << 16;
    const int64_t tilt_q15 =
        settings->if_tilt_q8 * (INT64_C(1) << 35) / vd_max(vd_sin_q30(turn), 1);
    enhancer->if_tilt_q15 = (int16_t)vd_clamp(tilt_q15, -INT16_MAX, INT16_MAX);
}

/* A stage reads one pair of rows and writes whichever spare pair that is not. */
static vd_row *other(vd_row spare[2][2], const vd_row *rows) {
    return rows == spare[0] ? spare[1] : spare[0];
}

/* Taken with one row as both of its inputs, a filter term passes the row unchanged. */
enum { HALF_Q15 = 16384 };

static vd_row *shape_luma(vd_enhancer *enhancer, const vd_dsp *dsp, vd_row *rows, size_t count) {
    const vd_enhancement *settings = &enhancer->settings;
    if (settings->luma_bandwidth_hz != 0) {
        const int16_t *const in[2] = {vd_row_data(&rows[0]), vd_row_data(&rows[1])};
        rows = other(enhancer->spare_luma, rows);
        for (int32_t phase = 0; phase < 2; phase++) {
            vd_filter_phase(dsp, &enhancer->luma_filter, vd_row_data(&rows[phase]), in, phase,
                            count);
        }
    }
    if (settings->peaking_q8 != 0) {
        const int16_t *const in[2] = {vd_row_data(&rows[0]), vd_row_data(&rows[1])};
        rows = other(enhancer->spare_luma, rows);
        const vd_peaking how = {
            vd_saturate16(settings->peaking_q8 * INT64_C(32)),
            vd_saturate16((int64_t)2 * settings->luma_coring * VD_UNITS_PER_CODE)};
        const int32_t reach = enhancer->peaking_reach;
        for (int32_t phase = 0; phase < 2; phase++) {
            const int16_t *const sides[2] = {vd_phase_at(in, phase - reach),
                                             vd_phase_at(in, phase + reach)};
            dsp->peak(vd_row_data(&rows[phase]), in[phase], sides, how, count);
        }
    }
    return rows;
}

/* A gain that rises through the subcarrier leaks each axis's slope into the other. */
static void tilt_sidebands(const vd_enhancer *enhancer, const vd_dsp *dsp, vd_row *out, vd_row *in,
                           bool v_inverted, size_t count) {
    for (size_t axis = 0; axis < 2; axis++) {
        const int16_t *own = vd_row_data(&in[axis]);
        const int16_t *cross = vd_row_data(&in[1 - axis]);
        const int16_t gain_q15 =
            (int16_t)((axis == 1) == v_inverted ? enhancer->if_tilt_q15 : -enhancer->if_tilt_q15);
        const vd_fir_term terms[] = {{own, own, HALF_Q15},
                                     {cross + 1, cross + 1, gain_q15},
                                     {cross - 1, cross - 1, (int16_t)-gain_q15}};
        dsp->fir(vd_row_data(&out[axis]), terms, VD_COUNT_OF(terms), count);
    }
}

static vd_row *shape_chroma(vd_enhancer *enhancer, const vd_dsp *dsp, vd_components *components,
                            size_t count) {
    const vd_enhancement *settings = &enhancer->settings;
    vd_row *rows = components->chroma;
    if (settings->if_tilt_q8 != 0) {
        tilt_sidebands(enhancer, dsp, enhancer->spare_chroma[0], rows, components->v_inverted,
                       count);
        rows = enhancer->spare_chroma[0];
    }
    if (settings->chroma_bandwidth_hz != 0) {
        vd_row *out = other(enhancer->spare_chroma, rows);
        for (size_t axis = 0; axis < 2; axis++) {
            vd_filter_line(dsp, &enhancer->chroma_filter, vd_row_data(&out[axis]),
                           vd_row_data(&rows[axis]), count);
        }
        rows = out;
    }
    if (settings->cti_q8 != 0) {
        vd_row *out = other(enhancer->spare_chroma, rows);
        for (size_t axis = 0; axis < 2; axis++) {
            dsp->steepen(vd_row_data(&out[axis]), vd_row_data(&rows[axis]),
                         vd_saturate16(settings->cti_q8 * INT64_C(32)), count);
        }
        rows = out;
    }
    for (size_t axis = 0; axis < 2 && settings->chroma_coring != 0; axis++) {
        dsp->core(vd_row_data(&rows[axis]),
                  vd_saturate16((int64_t)settings->chroma_coring * VD_UNITS_PER_CODE), count);
    }
    return rows;
}

vd_planes vd_enhancer_run(vd_enhancer *enhancer, const vd_dsp *dsp, vd_components *in,
                          size_t count) {
    vd_row *luma_rows = shape_luma(enhancer, dsp, in->luma, count);
    vd_row *chroma_rows = shape_chroma(enhancer, dsp, in, count);
    const int16_t *const luma[2] = {vd_row_data(&luma_rows[0]), vd_row_data(&luma_rows[1])};
    const int32_t first =
        2 * VD_LEAD_PAIRS -
        (int32_t)vd_clamp(enhancer->settings.luma_delay, -VD_MAX_LUMA_DELAY, VD_MAX_LUMA_DELAY);
    return (vd_planes){{vd_phase_at(luma, first), vd_phase_at(luma, first + 1)},
                       {vd_row_data(&chroma_rows[0]) + VD_LEAD_PAIRS,
                        vd_row_data(&chroma_rows[1]) + VD_LEAD_PAIRS}};
}
