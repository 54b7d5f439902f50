#include "models/dsp/rows.h"
#include "models/dsp/scalar.h"

enum { PIECE_PAIRS = 64 };

static size_t piece_of(size_t pairs_left) {
    return pairs_left < PIECE_PAIRS ? pairs_left : PIECE_PAIRS;
}

static int16_t units_of(uint16_t code_q8) {
    return (int16_t)(code_q8 / (256 / VD_UNITS_PER_CODE));
}

static void split(int16_t *restrict y, int16_t *restrict cb, int16_t *restrict cr,
                  const uint16_t *sums_q8, size_t pairs) {
    for (size_t i = 0; i < pairs; i++) {
        cb[i] = units_of(sums_q8[4 * i]);
        y[2 * i] = units_of(sums_q8[4 * i + 1]);
        cr[i] = units_of(sums_q8[4 * i + 2]);
        y[2 * i + 1] = units_of(sums_q8[4 * i + 3]);
    }
}

static void mix(const vd_row_planes *out, const vd_row_mix *in, size_t pairs) {
    for (size_t first = 0; first < pairs; first += PIECE_PAIRS) {
        const size_t count = piece_of(pairs - first);
        uint16_t sums_q8[4 * PIECE_PAIRS] = {0};
        for (size_t k = 0; k < in->count; k++) {
            const uint8_t *row = in->rows[k] + 4 * first;
            const uint16_t weight_q8 = in->weights_q8[k];
            for (size_t i = 0; i < 4 * count; i++) {
                sums_q8[i] = (uint16_t)(sums_q8[i] + row[i] * weight_q8);
            }
        }
        split(out->y + 2 * first, out->cb + first, out->cr + first, sums_q8, count);
    }
}

static uint8_t clear_of_timing_codes(int16_t code) {
    return (uint8_t)limit(code, 1, 254);
}

static uint8_t code_of(int16_t units) {
    return clear_of_timing_codes(wrap(wrap(units + VD_UNITS_PER_CODE / 2) >> 5));
}

static void pack(uint8_t *restrict out, const vd_row_source *in, size_t pairs) {
    const vd_row_source planes = *in;
    for (size_t i = 0; i < pairs; i++) {
        out[4 * i] = code_of(planes.cb[i]);
        out[4 * i + 1] = code_of(planes.y[2 * i]);
        out[4 * i + 2] = code_of(planes.cr[i]);
        out[4 * i + 3] = code_of(planes.y[2 * i + 1]);
    }
}

static uint8_t filtered_code(const int16_t *in, vd_row_taps filter) {
    uint32_t total = VD_HALVING_BIAS;
    for (size_t tap = 0; tap < filter.taps; tap++) {
        total += (uint32_t)(in[tap] * filter.coefficients[tap]);
    }
    return clear_of_timing_codes(wrap((int32_t)total >> VD_HALVING_SHIFT));
}

static void halve(uint8_t *restrict out, const vd_row_source *in, const vd_row_taps luma_chroma[2],
                  size_t pairs) {
    for (size_t i = 0; i < pairs; i++) {
        out[4 * i] = filtered_code(in->cb + 2 * i, luma_chroma[1]);
        out[4 * i + 1] = filtered_code(in->y + 4 * i, luma_chroma[0]);
        out[4 * i + 2] = filtered_code(in->cr + 2 * i, luma_chroma[1]);
        out[4 * i + 3] = filtered_code(in->y + 4 * i + 2, luma_chroma[0]);
    }
}

const vd_row_kernels vd_row_kernels_portable = {.mix = mix, .pack = pack, .halve = halve};
