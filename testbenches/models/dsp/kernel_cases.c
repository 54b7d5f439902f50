#include "testbenches/models/dsp/kernel_cases.h"

#include "models/dsp/filter.h"
#include "testbenches/models/dsp/rows_case.h"
#include "testbenches/support/testing.h"

static int16_t random_sample(uint64_t *seed, uint32_t style) {
    static const int16_t extremes[] = {INT16_MIN, INT16_MIN + 1, -1, 0, 1, 16384, INT16_MAX};
    const uint32_t bits = next_random(seed);
    if (style == 0) {
        return extremes[bits % COUNT_OF(extremes)];
    }
    return (int16_t)((int16_t)bits >> (style - 1) * 3);
}

void make_kernel_input(kernel_input *in, uint64_t seed, bool typical) {
    const uint32_t style = typical ? 2 : next_random(&seed) % 5;
    in->count = typical ? 384 : VD_BLOCK * (1 + next_random(&seed) % (CASE_MAX_COUNT / VD_BLOCK));
    for (int row = 0; row < CASE_ROWS; row++) {
        for (int i = 0; i < (row == 0 ? CASE_ROW_SIZE : 2 * CASE_MAX_COUNT); i++) {
            in->rows[row][i] = random_sample(&seed, style);
        }
    }
    for (int i = 0; i < COUNT_OF(in->words); i++) {
        in->words[i] = next_random(&seed);
    }
    /* Steps at and near whole numbers are the usual ones. */
    const uint64_t whole_q32 = (uint64_t)(1 + next_random(&seed) % 12) << 32;
    const int64_t slip_q32 = (int32_t)next_random(&seed);
    in->step_q32 = typical ? (UINT64_C(4) << 32) + 4000000
                           : whole_q32 + (uint64_t)(slip_q32 >> next_random(&seed) % 32);
    vd_design_bank(&in->short_bank, 2 << 16);
    vd_design_bank(&in->bank, typical ? 2 << 16 : 32768 << next_random(&seed) % 6);
}

static size_t ragged(const kernel_input *in) {
    return in->count - in->words[15] % VD_BLOCK;
}

static void keep(kernel_output *out, int32_t value) {
    memcpy(out->rows[0], &value, sizeof value);
}

static void sum(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    keep(out, dsp->sum(in->rows[0] + 1, ragged(in)));
}

static void range(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const vd_range result = dsp->range(in->rows[0] + 1, ragged(in));
    out->rows[0][0] = result.low;
    out->rows[0][1] = result.high;
}

static void dot(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    keep(out, dsp->dot(in->rows[0], in->rows[1] + 1, in->count));
}

static vd_resampling resampling(const kernel_input *in, uint64_t step_q32) {
    return (vd_resampling){&in->bank,
                           (UINT64_C(3) << 32) + in->words[0],
                           step_q32,
                           8 + (int32_t)(in->words[6] % 9),
                           (int16_t)in->words[1] >> in->words[3] % 8,
                           (uint16_t)in->words[2] >> (1 + in->words[4] % 8)};
}

static void resample(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const vd_resampling how = resampling(in, in->step_q32);
    dsp->resample(out->rows[0], in->rows[0], &how, in->count);
}

static void resample_steady(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const uint64_t whole_q32 = (uint64_t)(2 - (in->step_q32 >> 32) % 2) << 32;
    vd_resampling how = resampling(in, whole_q32 + (uint64_t)((int32_t)in->words[5] >> 10));
    how.bank = &in->short_bank;
    dsp->resample_steady((int16_t *const[]){out->rows[0], out->rows[1]}, in->rows[0], &how,
                         in->count);
}

static void demodulate(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    /* Round steps land exactly on the peaks and the zeros. */
    const uint32_t mask = in->words[2] % 2 ? UINT32_MAX : 0xFC000000;
    dsp->demodulate(out->rows[0], out->rows[1], in->rows[0], in->words[0] & mask,
                    in->words[1] & mask, in->count);
}

static void fir(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    vd_fir_term terms[9];
    for (int k = 0; k < COUNT_OF(terms); k++) {
        terms[k] = (vd_fir_term){in->rows[0] + 8 - k, in->rows[1] + 8 + k, in->rows[2][k]};
    }
    dsp->fir(out->rows[0], terms, 1 + in->words[0] % COUNT_OF(terms), in->count);
}

static void comb(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    vd_comb_line lines[5];
    for (size_t k = 0; k < 5; k++) {
        lines[k] = (vd_comb_line){in->rows[3 * k], in->rows[3 * k + 1], in->rows[3 * k + 2]};
    }
    const vd_comb_job job = {
        lines[0],     {lines[1], lines[2]}, {lines[3], lines[4]},   out->rows[0],
        out->rows[1], out->rows[2],         in->rows[0][0] % 4 == 0};
    dsp->comb(&job, in->count);
}

static void blend(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    memcpy(out->rows[0], in->rows[0], in->count * sizeof(int16_t));
    dsp->blend(out->rows[0], in->rows[1], in->rows[2], in->count);
}

static void core(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    memcpy(out->rows[0], in->rows[0], in->count * sizeof(int16_t));
    dsp->core(out->rows[0], (int16_t)(in->rows[1][0] & INT16_MAX), in->count);
}

static void steepen(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    dsp->steepen(out->rows[0], in->rows[0] + 2, in->rows[1][0], in->count);
}

static void remove_chroma(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const int16_t *const chroma[] = {in->rows[1], in->rows[2]};
    const int16_t *const carrier[] = {in->rows[3], in->rows[4]};
    dsp->remove_chroma(out->rows[0], in->rows[0], chroma, carrier, in->count);
}

static void pack(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const int16_t *const luma[] = {in->rows[0], in->rows[1]};
    const int16_t *const chroma[] = {in->rows[2], in->rows[3]};
    const int16_t *any = in->rows[4];
    const vd_packing how = {
        any[0],
        {{(int16_t)(any[1] | 1), (int16_t)(any[2] | 1)},
         {(int16_t)(any[3] | 1), (int16_t)(any[4] | 1)}},
        any[5],
        {any[6], any[7]},
        {(uint8_t)(in->words[0] % 20), (uint8_t)(255 - in->words[1] % 20)},
        {(uint8_t)(in->words[2] % 20), (uint8_t)(255 - in->words[3] % 20)},
    };
    dsp->pack((uint8_t *)out->rows[0], luma, chroma, &how, in->count);
}

static void interleave(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const uint8_t *const lanes[] = {(const uint8_t *)in->rows[0], (const uint8_t *)in->rows[1] + 1,
                                    (const uint8_t *)in->rows[2], (const uint8_t *)in->rows[3] + 3};
    dsp->interleave((uint8_t *)out->rows[0], lanes, 2, ragged(in));
    dsp->interleave((uint8_t *)out->rows[1], lanes, 4, ragged(in));
}

const kernel_case kernel_cases[] = {
    {"sum", sum},
    {"range", range},
    {"dot", dot},
    {"resample", resample},
    {"resample_steady", resample_steady},
    {"demodulate", demodulate},
    {"fir", fir},
    {"comb", comb},
    {"blend", blend},
    {"core", core},
    {"steepen", steepen},
    {"remove_chroma", remove_chroma},
    {"pack", pack},
    {"interleave", interleave},
    {"rows", run_row_kernels},
};
const int kernel_case_count = COUNT_OF(kernel_cases);
