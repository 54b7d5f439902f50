#include "sim/signal/noise.h"

#include "models/core/fixed.h"
#include "sim/signal/dice.h"
#include "sim/signal/line_plan.h"

/* With a filter 6.4 cycles long, this leaves the noise flat to about 5 MHz. */
enum { SD_CUTOFF_HZ = 5750000 };

void vd_noise_design(vd_noise *noise, const vdsim_source *source, int64_t rate_hz) {
    const vd_framing framing = vd_framing_of(source);
    const int64_t cutoff_hz = vd_framing_scale_hz(&framing, SD_CUTOFF_HZ);
    const int64_t cutoff_q16 =
        vd_min(vd_divide_rounded(cutoff_hz << 16, rate_hz), VD_HALF_CYCLE_Q16);
    const vd_sinc sinc = {cutoff_q16, (INT64_C(32) << 32) / 10 / cutoff_q16, 3};
    noise->kernels = source->kernels;
    noise->key = vd_dice_key(source->seed, VD_DICE_NOISE);
    noise->tap_count = vd_whole_tap_groups((size_t)(2 * sinc.half_width_q16 >> 16) + 1);
    vd_sinc_taps(&sinc, (int64_t)(noise->tap_count / 2 - 1) << 16, noise->taps, noise->tap_count);
    uint64_t energy_q28 = 0;
    for (size_t i = 0; i < noise->tap_count; i++) {
        energy_q28 += (uint64_t)((int64_t)noise->taps[i] * noise->taps[i]);
    }
    noise->rms_q8 =
        (int64_t)vd_sqrt(energy_q28 * VD_WHITE_NOISE_VARIANCE) * VD_WHITE_NOISE_GAIN >> (14 - 8);
}

void vd_noise_make(const vd_noise *noise, int64_t first_index, int16_t *out, size_t count) {
    int16_t white[VD_STAGE_BLOCK + VD_MAX_SINC_TAPS + VD_BLOCK];
    noise->kernels->white_noise(white, noise->key, first_index,
                                vd_whole_blocks(count + noise->tap_count));
    noise->kernels->convolve(out, white, noise->taps, noise->tap_count, count);
}
