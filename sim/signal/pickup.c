#include "sim/signal/pickup.h"

#include <inttypes.h>

#include "models/core/fixed.h"
#include "sim/signal/exponential.h"
#include "sim/signal/noise.h"
#include "sim/support/error.h"

enum {
    NOISE_REFERENCE_UV = 700000,
    NOISE_CREST = 6,   /* no value lies further out than this many times the rms */
    HUM_SEGMENT = 128, /* hum is so slow that straight lines of this many samples draw it */
    TENTH_VOLT_UV = VD_VOLT_UV / 10,
};

/* Gains and levels are in codes of the result. */
typedef struct {
    vd_stage stage;
    const vd_generator_kernels *kernels;
    int64_t safe_full_scale_uv;
    vd_pickup_mix steady; /* all but the hum */
    int64_t hum_peak_q24;
    uint64_t hum_step_q64;
    vd_noise noise;
    int16_t noise_block[VD_STAGE_BLOCK];
} pickup;

static int64_t hum_q24(const pickup *self, int64_t index) {
    const uint32_t angle = (uint32_t)((uint64_t)index * self->hum_step_q64 >> 32);
    return vd_scale(self->hum_peak_q24, vd_sin_q30(angle), VD_ONE_Q30);
}

/* Returns false if a sample clipped. */
static bool mix_with_hum(const pickup *self, int16_t *samples, size_t count) {
    const int64_t first = self->stage.position;
    const int64_t end = first + (int64_t)count;
    int64_t start = first - first % HUM_SEGMENT;
    int64_t start_q24 = hum_q24(self, start);
    bool fits = true;
    for (; start < end; start += HUM_SEGMENT) {
        const int64_t from = vd_max(start, first);
        const int64_t end_q24 = hum_q24(self, start + HUM_SEGMENT);
        vd_pickup_mix how = self->steady;
        how.slope_q24 = (end_q24 - start_q24) / HUM_SEGMENT;
        how.base_q24 += start_q24 + (from - start) * how.slope_q24;
        fits &= self->kernels->mix(samples + (from - first), self->noise_block + (from - first),
                                   &how, (size_t)(vd_min(start + HUM_SEGMENT, end) - from));
        start_q24 = end_q24;
    }
    return fits;
}

static vdsim_status mix(vd_stage *stage, int16_t *samples, size_t count) {
    pickup *self = (pickup *)stage;
    if (self->steady.noise_gain_q24 != 0) {
        vd_noise_make(&self->noise, stage->position, self->noise_block, count);
    }
    if (self->hum_peak_q24 != 0
            ? mix_with_hum(self, samples, count)
            : self->kernels->mix(samples, self->noise_block, &self->steady, count)) {
        return VDSIM_OK;
    }
    const int64_t tenths = self->safe_full_scale_uv / TENTH_VOLT_UV;
    return VD_FAIL(VDSIM_INVALID,
                   "the signal would clip at a full scale of %d mV; use --full-scale "
                   "%" PRId64 ".%" PRId64 "V, and read the file with that full_scale",
                   stage->waveform.full_scale_uv / 1000, tenths / 10, tenths % 10);
}

static int64_t noise_rms_nv(const vdsim_source *source) {
    if (!source->given[VD_KEY_SNR]) {
        return 0;
    }
    return vd_exp_q30(-vd_nepers_q30(source->snr_millidecibels)) * 1000 * NOISE_REFERENCE_UV >> 30;
}

/* In whole tenths of a volt, with a little over for rounding. */
static int64_t safe_full_scale_uv(const vdsim_source *source, int64_t peak_uv) {
    const int64_t bound_uv = peak_uv * source->level_ppm / VD_UNITY_PPM +
                             vd_abs(source->offset_uv) + source->hum_uv / 2 +
                             NOISE_CREST * noise_rms_nv(source) / 1000;
    return ((bound_uv + bound_uv / 1000) / TENTH_VOLT_UV + 1) * TENTH_VOLT_UV;
}

static int64_t to_codes_q24(const pickup *self, int64_t nanovolts) {
    return vd_scale(nanovolts, (int64_t)VD_FULL_SCALE << 24,
                    INT64_C(1000) * self->stage.waveform.full_scale_uv);
}

vdsim_status vd_pickup_insert(const vdsim_source *source, int64_t full_scale_uv,
                              vd_waveform **waveform) {
    const vd_waveform *input = *waveform;
    const bool to_fit = full_scale_uv == VD_FULL_SCALE_TO_FIT;
    if (source->level_ppm == VD_UNITY_PPM && source->offset_uv == 0 && source->hum_uv == 0 &&
        !source->given[VD_KEY_SNR] && (to_fit || full_scale_uv == input->full_scale_uv)) {
        return VDSIM_OK;
    }
    pickup *self = vd_stage_insert(waveform, sizeof *self, mix);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    self->kernels = source->kernels;
    self->safe_full_scale_uv = safe_full_scale_uv(source, input->full_scale_uv);
    (*waveform)->full_scale_uv = (int32_t)(to_fit ? self->safe_full_scale_uv : full_scale_uv);
    self->steady.gain_q24 =
        to_codes_q24(self, input->full_scale_uv * source->level_ppm / 1000) / VD_FULL_SCALE;
    self->steady.base_q24 = to_codes_q24(self, 1000 * source->offset_uv) + (1 << 23); /* rounds */
    self->hum_peak_q24 = to_codes_q24(self, 1000 * source->hum_uv / 2);
    self->hum_step_q64 = (uint64_t)(((vd_uint128)source->hum_millihz * input->rate.seconds << 64) /
                                    ((vd_uint128)1000 * input->rate.cycles));
    if (source->given[VD_KEY_SNR]) {
        vd_noise_design(&self->noise, source, vd_whole_hertz(input->rate));
        self->steady.noise_peak = (int16_t)(NOISE_CREST * self->noise.rms_q8 >> 8);
        self->steady.noise_gain_q24 =
            to_codes_q24(self, noise_rms_nv(source)) * 256 / self->noise.rms_q8;
    }
    return VDSIM_OK;
}
