/* Twins of the kernels in portable.c that read a source's own samples. */
#include "models/dsp/vector.h"

TWIN static int32_t sum(const int16_t *in, size_t count) {
    const size_t whole = count / LANES * LANES;
    vector total = OP(madd_epi16)(load(in + whole), first_ones(count - whole));
    for (size_t i = 0; i < whole; i += LANES) {
        total = OP(add_epi32)(total, OP(madd_epi16)(load(in + i), all(1)));
    }
    return add_lanes(total);
}

TWIN static vd_range range(const int16_t *in, size_t count) {
    if (count < LANES) {
        return vd_dsp_portable.range(in, count);
    }
    vector low = load(in + count - LANES);
    vector high = low;
    for (size_t i = 0; i + LANES < count; i += LANES) {
        low = OP(min_epi16)(low, load(in + i));
        high = OP(max_epi16)(high, load(in + i));
    }
    int16_t extremes[2 * LANES];
    store(extremes, low);
    store(extremes + LANES, high);
    return vd_dsp_portable.range(extremes, sizeof extremes / sizeof extremes[0]);
}

/* Half a vector of outputs that lie two samples apart, as sums. */
HELPER vector filter_run(const int16_t *in, const int16_t *row) {
    vector sums = all(0);
    add_filtered(&sums, &in, 1, row);
    return sums;
}

/* A place is a position in 256ths of a sample. */
HELPER const int16_t *row_for(const vd_resampling *how, uint64_t place) {
    return pinned(how->bank->coefficients + (size_t)(uint8_t)place * VD_MIN_TAPS);
}

/* For LANES pairs, in four runs: the even and the odd outputs of each half if the stride is 1, and
 * otherwise its first and its second outputs. */
HELPER void filter_pairs(vector sums[4], const int16_t *in, const vd_resampling *how,
                         uint64_t position_q32, size_t stride) {
    enum { RUNS = 4 * VD_STEADY_PAIRS / LANES }; /* that share a row */
    for (size_t first = 0; first < 4; first += RUNS) {
        const uint64_t place = position_q32 >> 24;
        const int16_t *from = pinned(in + (place >> 8));
        const int16_t *runs[RUNS];
        for (size_t k = 0; k < RUNS; k++) {
            runs[k] = from + (stride == 1 ? k / 2 * LANES + k % 2 : k * LANES);
            sums[first + k] = all(0);
        }
        add_filtered(sums + first, runs, RUNS, row_for(how, place));
        position_q32 += how->step_q32 * 2 * VD_STEADY_PAIRS;
    }
}

HELPER void resample_whole_steps(int16_t *const even_odd[2], const int16_t *in,
                                 const vd_resampling *resampling, size_t stride, size_t count) {
    const vd_resampling how = *resampling;
    int16_t *const out[2] = {even_odd[0], even_odd[1]};
    for (size_t i = 0; i < count; i += LANES) {
        vector sums[4];
        filter_pairs(sums, in, &how, how.position_q32 + 2 * i * how.step_q32, stride);
        for (int32_t odd = 0; odd < 2; odd++) {
            store(out[odd] + i,
                  stride == 1
                      ? after_packing(amplified(sums[odd], sums[2 + odd], &how))
                      : after_picking_and_packing(amplified(picked(sums[0], sums[1], odd),
                                                            picked(sums[2], sums[3], odd), &how)));
        }
    }
}

HELPER bool steps_by_two(const vd_resampling *how) {
    return how->step_q32 > UINT64_C(3) << 31;
}

TWIN static void resample_steady(int16_t *const even_odd[2], const int16_t *in,
                                 const vd_resampling *how, size_t count) {
    if (how->bank->taps != VD_MIN_TAPS) {
        vd_dsp_portable.resample_steady(even_odd, in, how, count);
    } else if (steps_by_two(how)) {
        resample_whole_steps(even_odd, in, how, 2, count);
    } else {
        resample_whole_steps(even_odd, in, how, 1, count);
    }
}

/* Outputs very nearly two samples apart pass through only a few rows of the bank. Each of those
 * filters them all, and each lane keeps the result that is its own. */
HELPER vector filter_slipping(const int16_t *in, const vd_resampling *how, uint64_t position_q32,
                              int32_t slip_q32) {
    const int32_t within_q32 = (int32_t)(position_q32 & 0xFFFFFF);
    const vector moves = OP(srai_epi32)(counting(within_q32, slip_q32), 24);
    const int32_t last = (within_q32 + (LANES / 2 - 1) * slip_q32) >> 24;
    vector sums = all(0);
    for (int32_t move = last < 0 ? last : 0; move <= (last < 0 ? 0 : last); move++) {
        const uint64_t place = (position_q32 >> 24) + (uint64_t)move;
        sums = where_equal(moves, OP(set1_epi32)(move),
                           filter_run(pinned(in + (place >> 8)), row_for(how, place)), sums);
    }
    return sums;
}

TWIN static void resample_slipping(int16_t *out, const int16_t *in, const vd_resampling *how,
                                   size_t count) {
    const bool by_two = steps_by_two(how);
    const int32_t slip_q32 = (int32_t)(by_two ? how->step_q32 : 2 * how->step_q32);
    for (size_t i = 0; i < count; i += LANES) {
        const uint64_t position_q32 = how->position_q32 + i * how->step_q32;
        const vector first = filter_slipping(in, how, position_q32, slip_q32);
        const vector second = filter_slipping(
            in, how, position_q32 + (by_two ? LANES / 2 : 1) * how->step_q32, slip_q32);
        store(out + i, by_two ? after_packing(amplified(first, second, how))
                              : amplified(OP(unpacklo_epi32)(first, second),
                                          OP(unpackhi_epi32)(first, second), how));
    }
}
