/* Twins of the kernels in rows_portable.c. A vector holds LANES pixels, each with its chroma in the
 * low byte and its luma in the high one. */
#include "models/dsp/rows.h"
#include "models/dsp/vector.h"

HELPER void mix_some_rows(vd_row_planes out, const vd_row_mix *mix, size_t rows, size_t pairs) {
    const vd_row_mix in = *mix;
    for (size_t next = 0; next < pairs; next += LANES) {
        const size_t i = run_start(next, LANES, pairs);
        vector chroma[2];
        for (size_t half = 0; half < 2; half++) {
            vector luma = chroma[half] = all(0);
            for (size_t k = 0; k < rows; k++) {
                const vector pixels = load(in.rows[k] + 4 * i + half * sizeof(vector));
                const vector weight = all((int16_t)in.weights_q8[k]);
                luma = add(luma, OP(mullo_epi16)(OP(srli_epi16)(pixels, 8), weight));
                chroma[half] = add(chroma[half], OP(mullo_epi16)(pixels, weight));
            }
            /* The pixels were weighed whole, so this takes their luma out again. */
            chroma[half] = OP(srli_epi16)(subtract(chroma[half], OP(slli_epi16)(luma, 8)), 3);
            store(out.y + 2 * i + half * LANES, OP(srli_epi16)(luma, 3));
        }
        store(out.cb + i, after_packing(OP(packus_epi32)(merged(chroma[0], all(0)),
                                                         merged(chroma[1], all(0)))));
        store(out.cr + i, after_packing(OP(packus_epi32)(OP(srli_epi32)(chroma[0], 16),
                                                         OP(srli_epi32)(chroma[1], 16))));
    }
}

TWIN static void mix_rows(const vd_row_planes *out, const vd_row_mix *in, size_t pairs) {
    if (pairs < LANES) {
        vd_row_kernels_portable.mix(out, in, pairs);
    } else if (in->count == 2) {
        mix_some_rows(*out, in, 2, pairs);
    } else {
        mix_some_rows(*out, in, in->count, pairs);
    }
}

HELPER vector pixels_of_codes(vector chroma, vector luma) {
    return WHOLE(or)(limit(chroma, 1, 254), OP(slli_epi16)(limit(luma, 1, 254), 8));
}

HELPER vector codes_of_units(const int16_t *units) {
    return OP(srai_epi16)(add(load(units), all(VD_UNITS_PER_CODE / 2)), 5);
}

TWIN static void pack_row(uint8_t *out, const vd_row_source *planes, size_t pairs) {
    if (pairs < LANES) {
        vd_row_kernels_portable.pack(out, planes, pairs);
        return;
    }
    const vd_row_source in = *planes;
    for (size_t next = 0; next < pairs; next += LANES) {
        const size_t i = run_start(next, LANES, pairs);
        const vector cb = codes_of_units(in.cb + i);
        const vector cr = codes_of_units(in.cr + i);
        int16_t chroma[2 * LANES];
        store_unpacked((uint8_t *)chroma, OP(unpacklo_epi16)(cb, cr), OP(unpackhi_epi16)(cb, cr));
        for (size_t half = 0; half < 2; half++) {
            store(out + 4 * i + half * sizeof(vector),
                  pixels_of_codes(load(chroma + half * LANES),
                                  codes_of_units(in.y + 2 * i + half * LANES)));
        }
    }
}

/* Half a vector of codes from each of two places, in 32-bit lanes. */
HELPER void halve_two(vector codes[2], const int16_t *first, const int16_t *second,
                      vd_row_taps filter) {
    codes[0] = codes[1] = OP(set1_epi32)(VD_HALVING_BIAS);
    for (size_t done = 0; done < filter.taps; done += VD_MIN_TAPS) {
        const int16_t *const in[2] = {pinned(first + done), pinned(second + done)};
        add_filtered(codes, in, 2, filter.coefficients + done);
    }
    for (size_t k = 0; k < 2; k++) {
        codes[k] = OP(srai_epi32)(codes[k], VD_HALVING_SHIFT);
    }
}

TWIN static void halve_row(uint8_t *out, const vd_row_source *planes,
                           const vd_row_taps luma_chroma[2], size_t pairs) {
    enum { RUN = LANES / 2 };
    if (pairs < RUN) {
        vd_row_kernels_portable.halve(out, planes, luma_chroma, pairs);
        return;
    }
    const vd_row_source in = *planes;
    for (size_t next = 0; next < pairs; next += RUN) {
        const size_t i = run_start(next, RUN, pairs);
        vector luma[2];
        vector chroma[2];
        halve_two(luma, in.y + 4 * i, in.y + 4 * i + LANES, luma_chroma[0]);
        halve_two(chroma, in.cb + 2 * i, in.cr + 2 * i, luma_chroma[1]);
        store(out + 4 * i, pixels_of_codes(merged(chroma[0], OP(slli_epi32)(chroma[1], 16)),
                                           after_packing(OP(packs_epi32)(luma[0], luma[1]))));
    }
}

static const vd_row_kernels row_twins = {.mix = mix_rows, .pack = pack_row, .halve = halve_row};
