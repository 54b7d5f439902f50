#include "testbenches/models/dsp/kernel_cases.h"

#include "models/dsp/bytes.h"
#include "testbenches/models/dsp/generator_case.h"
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

static void fill_lines(kernel_input *in) {
    for (size_t k = 0; k < COUNT_OF(in->lines); k++) {
        vd_row *rows = (vd_row *)&in->lines[k];
        for (size_t row = 0; row < sizeof in->lines[k] / sizeof *rows; row++) {
            memcpy(vd_row_data(&rows[row]), in->rows[3 * k + row % 3] + 100 * row,
                   in->count * sizeof(int16_t));
            vd_row_clear_guards(&rows[row], in->count);
        }
    }
}

void make_kernel_input(kernel_input *in, uint64_t seed, bool typical) {
    const uint32_t style = typical ? 2 : next_random(&seed) % 5;
    in->count = typical ? 384 : VD_BLOCK * (1 + next_random(&seed) % (CASE_MAX_COUNT / VD_BLOCK));
    for (int row = 0; row < CASE_ROWS; row++) {
        for (int i = 0; i < (row == 0 ? CASE_ROW_SIZE : 2 * CASE_MAX_COUNT); i++) {
            in->rows[row][i] = random_sample(&seed, style);
        }
    }
    fill_lines(in);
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

static void sum_runs(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const size_t length = in->count == 384 ? 4 : 1 + in->words[0] % 140;
    dsp->sum_runs((int32_t *)out->rows[0], in->rows[0] + 1, length,
                  ragged(in) / (length > 15 ? 10 : 1));
}

/* The largest gains take loud input past 32 bits. */
static void shelve(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    vd_shelves shelves;
    for (size_t k = 0; k < VD_SHELVES; k++) {
        shelves.slow_q8[k] = in->rows[1][k] * INT64_C(256);
        shelves.boost_q16[k] =
            (int32_t)(in->words[k] % 600000 >> (in->count == 384 ? 4 : in->words[14] % 5));
        shelves.pace_q24[k] = (int32_t)(in->words[k + VD_SHELVES] >> (8 + 2 * k));
    }
    const size_t count = in->words[13] % 8 == 0 ? in->words[12] % 20 : ragged(in) + in->count;
    memcpy(out->rows[0], in->rows[0], count * sizeof(int16_t));
    dsp->shelve(&shelves, out->rows[0], count);
    memcpy(out->rows[1], &shelves, sizeof shelves);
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

static vd_resampling nearly_whole_steps(const kernel_input *in) {
    const uint64_t stride = 2 - (in->step_q32 >> 32) % 2;
    vd_resampling how =
        resampling(in, stride * ((UINT64_C(1) << 32) + (uint64_t)((int32_t)in->words[5] >> 10)));
    how.bank = &in->short_bank;
    return how;
}

static void resample_slipping(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const vd_resampling how = nearly_whole_steps(in);
    dsp->resample_slipping(out->rows[0], in->rows[0], &how, in->count);
}

/* A zoom can bring a long bank's step down to two samples. */
static void resample_steady(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    vd_resampling how = nearly_whole_steps(in);
    how.bank = in->words[7] % 4 == 0 ? &in->bank : how.bank;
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
        terms[k] = (vd_fir_term){in->rows[0] + 8 - k, in->rows[k % 2] + 8 + k, in->rows[2][k]};
    }
    dsp->fir(out->rows[0], terms, 1 + in->words[0] % COUNT_OF(terms), in->count);
}

static vd_filter any_filter(const kernel_input *in, int32_t reach) {
    vd_filter filter = {.reach = reach};
    memcpy(filter.taps_q15, in->rows[2], sizeof filter.taps_q15);
    return filter;
}

static vd_oscillator any_carrier(const kernel_input *in) {
    const uint32_t mask = in->words[2] % 2 ? UINT32_MAX : 0xFC000000;
    return (vd_oscillator){in->words[0] & mask, in->words[1] & mask, in->words[3] % 2};
}

static void mix_down(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const vd_filter filter = any_filter(in, in->count == 384 || in->words[4] % 2 ? 6 : 8);
    const vd_oscillator carrier = any_carrier(in);
    for (size_t phase = 0; phase < 2; phase++) {
        memcpy(vd_row_data(&out->line.composite[phase]), in->rows[phase],
               in->count * sizeof(int16_t));
    }
    dsp->chroma->mix_down(&out->line, &carrier, &filter, in->count);
}

static void comb(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const vd_mixed_line *lines = in->lines;
    const vd_filter narrow = any_filter(in, VD_NARROW_REACH);
    const uint32_t style = in->count == 384 ? 1 : in->words[0];
    const vd_comb_job job = {lines,
                             {lines + 1, lines + 2},
                             {lines + (style % 3 ? 3 : 0), lines + (style % 3 == 1 ? 4 : 0)},
                             style % 5 ? &narrow : NULL,
                             style % 4 == 0};
    vd_row_clear_guards(&out->line.chroma[0], in->count);
    vd_row_clear_guards(&out->line.chroma[1], in->count);
    dsp->chroma->comb(out->line.chroma, &job, in->count);
}

static void remove_chroma(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    dsp->chroma->remove(out->line.composite, &in->lines[0], in->lines[1].chroma, in->count);
}

static void correlate(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const vd_oscillator carrier = any_carrier(in);
    int32_t sums[2][2];
    dsp->chroma->correlate(sums, in->rows[0], &carrier,
                           (const int16_t *const[]){in->rows[1], in->rows[2] + 1}, in->count);
    memcpy(out->rows[0], sums, sizeof sums);
}

static void core(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    memcpy(out->rows[0], in->rows[0], in->count * sizeof(int16_t));
    dsp->core(out->rows[0], (int16_t)(in->rows[1][0] & INT16_MAX), in->count);
}

static void peak(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const vd_peaking how = {in->rows[2][0],
                            (int16_t)(in->words[0] % 2 * in->rows[2][1] & INT16_MAX)};
    dsp->peak(out->rows[0], in->rows[0], (const int16_t *const[]){in->rows[1], in->rows[1] + 3},
              how, in->count);
}

static void steepen(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    dsp->steepen(out->rows[0], in->rows[0] + 2, in->rows[1][0], in->count);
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

static const uint8_t *any_bytes(const kernel_input *in) {
    return (const uint8_t *)in->rows[0] + 9;
}

static void fill(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    dsp->bytes->fill((uint8_t *)out->rows[0] + 1, (const uint8_t *)in->words, ragged(in));
}

static void halve(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    dsp->bytes->halve((uint8_t *)out->rows[0], any_bytes(in), ragged(in) / 2);
}

static void twice(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const uint8_t limits[2][2] = {
        {(uint8_t)(in->words[0] % 20), (uint8_t)(255 - in->words[1] % 20)},
        {(uint8_t)(in->words[2] % 20), (uint8_t)(255 - in->words[3] % 20)}};
    dsp->bytes->twice((uint8_t *)out->rows[0], any_bytes(in),
                      (const uint8_t *const[]){limits[0], limits[1]}, ragged(in) / 2);
}

static void add_luma(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const size_t width = in->count == 384 ? 720 : VD_LUMA_COLUMNS + in->words[0] % 3809;
    const size_t span = width / VD_LUMA_COLUMNS;
    const size_t stride = (span - 1) / VD_MAX_COLUMN_SAMPLES + 1;
    dsp->bytes->add_luma((uint32_t *)out->rows[0], any_bytes(in),
                         &(vd_luma_columns){width, stride, span / stride});
}

static void generator(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    run_generator_kernels(dsp->generator, in, out);
}

const kernel_case kernel_cases[] = {
    {"sum", sum},
    {"range", range},
    {"sum_runs", sum_runs},
    {"shelve", shelve},
    {"resample", resample},
    {"resample_slipping", resample_slipping},
    {"resample_steady", resample_steady},
    {"demodulate", demodulate},
    {"fir", fir},

    {"core", core},
    {"peak", peak},
    {"steepen", steepen},

    {"pack", pack},
    {"interleave", interleave},
    {"mix_down", mix_down},
    {"comb", comb},
    {"remove", remove_chroma},
    {"correlate", correlate},
    {"fill", fill},
    {"halve", halve},
    {"twice", twice},
    {"add_luma", add_luma},
    {"rows", run_row_kernels},
    {"generator", generator},
};
const int kernel_case_count = COUNT_OF(kernel_cases);
