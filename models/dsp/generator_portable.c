#include "models/core/splitmix.h"
#include "models/dsp/generator.h"
#include "models/dsp/scalar.h"

enum { CHUNK = 256 }; /* sums that are built up together */

static inline uint32_t product(int16_t a, int16_t b) {
    return (uint32_t)(a * b);
}

static inline int32_t rounded(uint32_t sum) {
    return (int32_t)(sum + (1 << (VD_TAP_BITS - 1))) >> VD_TAP_BITS;
}

static inline uint32_t dot(const int16_t *in, const int16_t *taps, size_t tap_count) {
    uint32_t sum = 0;
    for (size_t k = 0; k < tap_count; k++) {
        sum += product(in[k], taps[k]);
    }
    return sum;
}

static void convolve(int16_t *restrict out, const int16_t *in, const int16_t *taps,
                     size_t tap_count, size_t count) {
    for (size_t done = 0; done < count; done += CHUNK) {
        const size_t part = count - done < CHUNK ? count - done : CHUNK;
        uint32_t sums[CHUNK] = {0};
        for (size_t k = 0; k < tap_count; k += VD_TAP_GROUP) {
            for (size_t i = 0; i < part; i++) {
                sums[i] += dot(in + done + i + k, taps + k, VD_TAP_GROUP);
            }
        }
        for (size_t i = 0; i < part; i++) {
            out[done + i] = saturate(rounded(sums[i]));
        }
    }
}

static void convolve_at(int16_t *restrict out, const int16_t *in, const int32_t *offsets,
                        const int16_t *taps, size_t tap_count, size_t count) {
    for (size_t i = 0; i < count; i++) {
        out[i] = saturate(rounded(dot(in + offsets[i], taps + i * tap_count, tap_count)));
    }
}

static void convolve_stepping(int16_t *restrict out, const int16_t *in, uint64_t position_q32,
                              uint64_t step_q32, const int16_t *taps, size_t count) {
    for (size_t i = 0; i < count; i++, position_q32 += step_q32) {
        const int16_t *set = vd_tap_set_at(taps, position_q32);
        const int16_t *first = in + (position_q32 >> 32);
        uint32_t sum = 0;
        /* Left as a loop, this becomes one vector's product. Unrolled first, it would not. */
#pragma GCC unroll 1
        for (size_t k = 0; k < VD_TAP_GROUP; k++) {
            sum += product(first[k], set[k]);
        }
        out[i] = saturate(rounded(sum));
    }
}

static void convolve_rows(int16_t *restrict out, const int16_t *const *rows, const int16_t *taps,
                          size_t tap_count, vd_range limits, size_t count) {
    for (size_t done = 0; done < count; done += CHUNK) {
        const size_t part = count - done < CHUNK ? count - done : CHUNK;
        uint32_t sums[CHUNK] = {0};
        for (size_t k = 0; k < tap_count; k++) {
            for (size_t i = 0; i < part; i++) {
                sums[i] += product(rows[k][done + i], taps[k]);
            }
        }
        for (size_t i = 0; i < part; i++) {
            out[done + i] = limit(saturate(rounded(sums[i])), limits.low, limits.high);
        }
    }
}

static void zip(int16_t *restrict out, const int16_t *even, const int16_t *odd, size_t count) {
    for (size_t i = 0; i < count; i++) {
        out[2 * i] = even[i];
        out[2 * i + 1] = odd[i];
    }
}

static void add_scaled(int16_t *restrict out, const int16_t *base, const int16_t *gains,
                       const int16_t *in, size_t count) {
    for (size_t i = 0; i < count; i++) {
        out[i] = (int16_t)(base[i] + (int16_t)rounded(product(gains[i], in[i])));
    }
}

static inline int16_t axis_at(const vd_modulation *line, const int16_t axis_q14[2], size_t i) {
    return (int16_t)rounded(product(line->sines_q14[i], axis_q14[0]) +
                            product(line->cosines_q14[i], axis_q14[1]));
}

static void modulate(int16_t *restrict out, const vd_modulation *line, size_t count) {
    const vd_modulation in = *line;
    for (size_t i = 0; i < count; i++) {
        const uint32_t chroma = product(in.u[i], axis_at(&in, in.u_axis_q14, i)) +
                                product(in.v[i], axis_at(&in, in.v_axis_q14, i));
        out[i] = saturate(in.y[i] + rounded(chroma));
    }
}

static inline int32_t moved(int32_t state, int32_t lag, int64_t share_q30) {
    return (int32_t)(state + (lag * share_q30 >> 30));
}

static inline void shelve_together(int32_t *restrict values, const vd_shelf *shelves,
                                   int32_t *restrict states, size_t shelf_count, size_t count) {
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < shelf_count; k++) {
            const int32_t lag = (int32_t)((int64_t)values[i] - states[k]);
            values[i] = moved(states[k], lag, shelves[k].through_q30);
            states[k] = moved(states[k], lag, shelves[k].follow_q30);
        }
    }
}

/* One shelf alone waits for its own state, and many in a row for each other. Two keep a CPU busy.
 */
static void shelve(int32_t *values, const vd_shelf *shelves, int32_t *states, size_t shelf_count,
                   size_t count) {
    size_t k = 0;
    for (; k + 2 <= shelf_count; k += 2) {
        shelve_together(values, shelves + k, states + k, 2, count);
    }
    if (k < shelf_count) {
        shelve_together(values, shelves + k, states + k, 1, count);
    }
}

static void white_noise(int16_t *out, uint64_t key, int64_t first_index, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const uint64_t bytes = vd_dice_roll(key, first_index + (int64_t)i);
        const uint64_t alternate = UINT64_C(0x00FF00FF00FF00FF);
        const uint64_t pairs = (bytes & alternate) + (bytes >> 8 & alternate);
        const int32_t sum = (int32_t)(pairs * UINT64_C(0x0001000100010001) >> 48);
        out[i] = (int16_t)((sum - VD_WHITE_NOISE_MEAN) * VD_WHITE_NOISE_GAIN);
    }
}

static bool mix(int16_t *restrict samples, const int16_t *noise, const vd_pickup_mix *how,
                size_t count) {
    int64_t base_q24 = how->base_q24;
    int64_t lost = 0;
    for (size_t i = 0; i < count; i++, base_q24 += how->slope_q24) {
        const int16_t limited = limit(noise[i], (int16_t)-how->noise_peak, how->noise_peak);
        const int64_t value =
            (base_q24 + samples[i] * how->gain_q24 + limited * how->noise_gain_q24) >> 24;
        samples[i] = (int16_t)value;
        lost |= value ^ samples[i];
    }
    return lost == 0;
}

const vd_generator_kernels vd_generator_portable = {
    .convolve = convolve,
    .convolve_at = convolve_at,
    .convolve_stepping = convolve_stepping,
    .convolve_rows = convolve_rows,
    .zip = zip,
    .add_scaled = add_scaled,
    .modulate = modulate,
    .shelve = shelve,
    .white_noise = white_noise,
    .mix = mix,
};
