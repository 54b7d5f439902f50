#include "models/video/secam.h"

#include <string.h>

#include "models/core/fixed.h"
#include "models/video/levels.h"
#include "models/video/secam_filters.h"

enum {
    /* Two gates on the back porch. In between, a rest frequency turns 59 degrees from the middle.
     */
    FIRST_GATE_PS = 6800000,
    GATE_SPACING_PS = 2100000,
    LEAST_CARRIER_UNITS = VD_WHITE_UNITS / 40, /* a fifth of the standard's */
    MEMORY = 64,
    LOCK_Q14 = 7400,
    UNLOCK_Q14 = 4000,
    RUN_IN_PAIRS = 32, /* before the separator's first, for the bell to settle */
};

static uint64_t middle_q64(void) {
    return vd_frequency_q64(vd_standards[VD_SECAM].subcarrier);
}

static int32_t lean_of_line_q14(const vd_burst_view *view) {
    vd_burst bursts[2];
    for (int64_t gate = 0; gate < 2; gate++) {
        vd_grid middle = view->middle;
        middle.start_ps += FIRST_GATE_PS + gate * GATE_SPACING_PS;
        bursts[gate] = vd_burst_measure(view->gate, view->front, view->dsp, &middle, 0,
                                        vd_turn_in(middle_q64(), middle.step_ps_q16));
    }
    const uint32_t expected = vd_turn_in(middle_q64(), GATE_SPACING_PS * INT64_C(65536));
    return vd_min(bursts[0].amplitude, bursts[1].amplitude) < LEAST_CARRIER_UNITS
               ? 0
               : vd_sin_q14(bursts[1].phase - bursts[0].phase - expected);
}

void vd_secam_identify(vd_secam_lock *lock, const vd_burst_view *view) {
    lock->carries_v = !lock->carries_v;
    if (!view->has_burst) {
        return;
    }
    const int32_t lean_q14 = lean_of_line_q14(view);
    vd_average_add(&lock->lean_q14, lock->carries_v ? lean_q14 : -lean_q14, MEMORY);
    if (lock->lean_q14.value_q8 < 0) {
        lock->lean_q14.value_q8 = -lock->lean_q14.value_q8;
        lock->carries_v = !lock->carries_v;
    }
    lock->locked = lock->lean_q14.count == MEMORY &&
                   vd_average_value(&lock->lean_q14) > (lock->locked ? UNLOCK_Q14 : LOCK_Q14);
}

/* The carrier's two components against the middle frequency, on the odd pixels. */
static void mix_down(vd_secam *secam, const vd_dsp *dsp, const int16_t *samples, uint32_t step,
                     size_t pairs) {
    int16_t apart[2][VD_MAX_PAIRS];
    int16_t unwanted[VD_MAX_PAIRS];
    for (size_t i = 0; i < 2 * pairs; i++) {
        apart[i % 2][i / 2] = samples[i];
    }
    const vd_filter low_pass = vd_design_low_pass((int32_t)(step >> 16) * 3 / 10, VD_MAX_REACH, 2);
    const int16_t *const products[2] = {vd_row_data(&secam->scratch[0]),
                                        vd_row_data(&secam->scratch[1])};
    for (uint32_t axis = 0; axis < 2; axis++) {
        for (uint32_t phase = 0; phase < 2; phase++) {
            dsp->demodulate(vd_row_data(&secam->scratch[phase]), unwanted, apart[phase],
                            phase * step + axis * VD_QUARTER_TURN, 2 * step, pairs);
        }
        vd_filter_phase(dsp, &low_pass, vd_row_data(&secam->scratch[2 + axis]), products, 1, pairs);
    }
}

void vd_secam_push(vd_secam *secam, const vd_separator *separator, const vd_front_end *front,
                   const vd_dsp *dsp, const vd_grid *picture, int64_t pixel_ps_q16,
                   bool carries_v) {
    const size_t pairs = (size_t)vd_min((int64_t)separator->count + RUN_IN_PAIRS, VD_MAX_PAIRS);
    const int64_t pixel_hz = vd_scale(VD_PS_PER_S, 65536, pixel_ps_q16);
    vd_grid grid = *picture;
    grid.start_ps -= grid.step_ps_q16 * 2 * (VD_LEAD_PAIRS + RUN_IN_PAIRS) >> 16;
    int16_t samples[2 * VD_MAX_PAIRS];
    vd_front_end_resample(front, dsp, &grid, samples, 2 * pairs);
    vd_secam_bell(samples, 2 * pairs, pixel_hz, false);
    mix_down(secam, dsp, samples, vd_turn_in(middle_q64(), pixel_ps_q16), pairs);

    const vd_secam_carrier *carrier = &vd_secam_carriers[carries_v];
    const int64_t middle_hz = (int64_t)vd_standards[VD_SECAM].subcarrier.cycles;
    const int16_t *along = vd_row_data(&secam->scratch[2]) + RUN_IN_PAIRS;
    const int16_t *across = vd_row_data(&secam->scratch[3]) + RUN_IN_PAIRS;
    const size_t count = pairs - RUN_IN_PAIRS;
    int32_t deviations_hz[VD_MAX_PAIRS];
    uint32_t last = vd_atan2(across[-1], along[-1]);
    for (size_t i = 0; i < count; i++) {
        const uint32_t angle = vd_atan2(across[i], along[i]);
        const int64_t hz = middle_hz + ((int32_t)(angle - last) * pixel_hz >> 33);
        /* Beyond the camera's own limits lies only noise. */
        deviations_hz[i] =
            (int32_t)vd_clamp(hz, VD_SECAM_LOWEST_HZ - 100000, VD_SECAM_HIGHEST_HZ + 100000) -
            carrier->rest_hz;
        last = angle;
    }
    vd_secam_emphasis(deviations_hz, count, pixel_hz / 2, false);
    vd_secam_line *line = &secam->lines[separator->newest];
    const int64_t units_per_hz_q24 = ((int64_t)VD_WHITE_UNITS << 24) / carrier->hz_per_white;
    for (size_t i = 0; i < count; i++) {
        vd_row_data(&line->values)[i] =
            vd_saturate16((deviations_hz[i] * units_per_hz_q24 + (1 << 23)) >> 24);
    }
    line->carries_v = carries_v;
}

void vd_secam_run(vd_secam *secam, const vd_separator *separator, const vd_dsp *dsp,
                  vd_components *out) {
    vd_secam_line *centre = &secam->lines[vd_separator_slot(separator, 0)];
    const vd_fir_term mean = {vd_row_data(&secam->lines[vd_separator_slot(separator, -1)].values),
                              vd_row_data(&secam->lines[vd_separator_slot(separator, 1)].values),
                              16384};
    memcpy(vd_row_data(&out->chroma[centre->carries_v]), vd_row_data(&centre->values),
           separator->count * sizeof(int16_t));
    dsp->fir(vd_row_data(&out->chroma[!centre->carries_v]), &mean, 1, separator->count);
}
