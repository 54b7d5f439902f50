#include "models/video/burst.h"

#include "models/core/fixed.h"
#include "models/dsp/chroma.h"

/* With samples under 2^14, sums over the longest gate stay within 31 bits. */
enum { PEAK_WEIGHT = 2000 };

void vd_burst_gate_init(vd_burst_gate *gate, const vd_raster *raster, int64_t pixel_ps_q16) {
    const int64_t length_ps = raster->burst_end_ps - raster->burst_start_ps;
    /* The window's faint ends reach to where the burst's edges have settled. */
    const int64_t reach =
        vd_min(length_ps * 65536 / pixel_ps_q16 * 41 / 100, VD_MAX_BURST_PIXELS / 2 - 1);
    *gate = (vd_burst_gate){.pixels = (int32_t)(2 * reach + 1),
                            .middle_ps = raster->burst_start_ps + (int32_t)(length_ps / 2)};
    int64_t total = 0;
    int64_t second_moment = 0;
    for (int64_t x = -reach; x <= reach; x++) {
        const int64_t cosine_q30 = vd_cos_q30((uint32_t)(x * VD_HALF_TURN / (reach + 1)));
        const int64_t weight = ((INT64_C(1) << 30) + cosine_q30) * PEAK_WEIGHT >> 31;
        const int64_t ramped = vd_divide_rounded(weight * x, reach + 1);
        gate->weights[x + reach] = (int16_t)weight;
        gate->ramped[x + reach] = (int16_t)ramped;
        total += weight;
        second_moment += ramped * x;
    }
    /* A phase that turns by d radians a pixel puts d times the second moment into the trend. */
    const int64_t radian = 683565276; /* 2^32 / 2 pi */
    gate->turn_per_trend = radian * total / vd_max(second_moment, 1);
    gate->per_total_q32 = (INT64_C(1) << 32) / vd_max(total, 1);
}

vd_burst vd_burst_measure(const vd_burst_gate *gate, const vd_front_end *front, const vd_dsp *dsp,
                          const vd_grid *middle, int32_t shift, uint32_t carrier_step) {
    const int32_t reach = gate->pixels / 2;
    const size_t count = vd_whole_blocks((size_t)gate->pixels);
    int16_t samples[VD_MAX_BURST_PIXELS];

    vd_grid grid = *middle;
    grid.start_ps -= (reach - shift) * grid.step_ps_q16 >> 16;
    vd_front_end_resample(front, dsp, &grid, samples, count);

    const vd_oscillator carrier = {0U - (uint32_t)(reach - shift) * carrier_step, carrier_step,
                                   false};
    int32_t sums[2][2]; /* against the sine, then the cosine */
    dsp->chroma->correlate(sums, samples, &carrier,
                           (const int16_t *const[]){gate->weights, gate->ramped}, count);
    const int64_t mean[2] = {sums[0][0] / 64, sums[1][0] / 64};
    const int64_t trend[2] = {sums[0][1] / 64, sums[1][1] / 64};
    /* Turned to the mean's own phase, the mean is all along and the useful trend all across. */
    const uint32_t phase = vd_atan2(mean[1], mean[0]);
    const int64_t cosine_q14 = vd_cos_q14(phase);
    const int64_t sine_q14 = vd_sin_q14(phase);
    const int64_t along = (mean[0] * cosine_q14 + mean[1] * sine_q14) >> 14;
    const int64_t across = (trend[1] * cosine_q14 - trend[0] * sine_q14) >> 14;
    const int64_t per_along_q31 = (UINT32_C(1) << 31) / (uint32_t)vd_max(along, 256);
    const int64_t turn = (across * per_along_q31 >> 15) * gate->turn_per_trend >> 16;
    const int64_t lean_q16 =
        ((trend[0] * cosine_q14 + trend[1] * sine_q14) >> 14) * per_along_q31 >> 15;
    return (vd_burst){
        .phase = phase,
        .amplitude = (int32_t)((along * gate->per_total_q32 + (1 << 24)) >> 25),
        .excess_step = (int32_t)vd_clamp(turn, -(int64_t)VD_EIGHTH_TURN / 2, VD_EIGHTH_TURN / 2),
        .lean_q16 = (int32_t)vd_clamp(lean_q16, -65536, 65536),
    };
}

void vd_burst_centre(vd_burst_centring *centring, const vd_burst_gate *gate, int32_t lean_q16) {
    /* A lean of 1 % means that about as much of the level is lost. Summing makes a large one act
     * soon. */
    enum { LINES = 128, ENOUGH_Q16 = LINES * 655 };
    centring->lean_sum_q16 += lean_q16;
    const int32_t move = centring->lean_sum_q16 / ENOUGH_Q16;
    if (move != 0 || ++centring->lines == LINES) {
        const int32_t furthest = gate->pixels * 6 / 10;
        *centring = (vd_burst_centring){
            .shift = (int32_t)vd_clamp(centring->shift + move, -furthest, furthest)};
    }
}
