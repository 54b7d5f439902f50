#include "testbenches/models/dsp/rows_case.h"

#include "models/dsp/rows.h"

/* A row of 720 pixels where the input is typical. */
static size_t pairs_of(const kernel_input *in) {
    return in->count == 384 ? 360 : 1 + (in->count / 2 - 1 - in->words[15] % 16);
}

static vd_row_mix random_mix(const kernel_input *in) {
    vd_row_mix mix = {.count = in->count == 384 ? 2 : 1 + in->words[0] % VD_MAX_MIXED_ROWS};
    uint32_t left_q8 = 256;
    for (size_t k = 0; k < mix.count; k++) {
        mix.rows[k] = (const uint8_t *)in->rows[k] + k;
        mix.weights_q8[k] = (uint16_t)(k + 1 == mix.count ? left_q8 : in->words[k] % (left_q8 + 1));
        left_q8 -= mix.weights_q8[k];
    }
    return mix;
}

void run_row_kernels(const vd_dsp *dsp, const kernel_input *in, kernel_output *out) {
    const size_t pairs = pairs_of(in);
    const vd_row_mix mix = random_mix(in);
    int16_t *mixed = out->rows[0];
    dsp->rows->mix(
        &(vd_row_planes){mixed, mixed + 3 * CASE_MAX_COUNT / 2, mixed + 9 * CASE_MAX_COUNT / 4},
        &mix, pairs);

    const vd_row_source any = {in->rows[0] + 1, in->rows[1], in->rows[2] + 3};
    const vd_row_taps filters[2] = {{in->bank.coefficients + in->bank.taps, in->bank.taps},
                                    {in->short_bank.coefficients + 1024, in->short_bank.taps}};
    dsp->rows->pack((uint8_t *)out->rows[1], &any, pairs);
    dsp->rows->halve((uint8_t *)out->rows[2], &any, filters, pairs / 2);
}
