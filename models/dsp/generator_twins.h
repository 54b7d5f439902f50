/* Twins of the kernels in generator_portable.c. generator_avx2.c and generator_avx512.c each
 * compile this at their own width. */
#include "models/core/splitmix.h"
#include "models/dsp/generator.h"
#include "models/dsp/vector.h"

/* A vector is GROUPS groups of 128 bits, or QUADS lanes of 64 bits, each of four samples. */
enum { GROUPS = LANES / VD_TAP_GROUP, QUADS = LANES / 4 };

HELPER __m128i load_group(const int16_t *from) {
    return _mm_loadu_si128((const __m128i *)from);
}

HELPER vector load_groups(const int16_t *const from[GROUPS]) {
    const __m256i low = _mm256_set_m128i(load_group(from[1]), load_group(from[0]));
#if VECTOR_BITS == 512
    const vector three = _mm512_inserti32x4(_mm512_castsi256_si512(low), load_group(from[2]), 2);
    return _mm512_inserti32x4(three, load_group(from[3]), 3);
#else
    return low;
#endif
}

HELPER vector all_quads(uint64_t value) {
    return all_64((int64_t)value);
}

/* first, first + step, and so on */
HELPER vector rising_quads(uint64_t first, uint64_t step) {
    uint64_t values[QUADS];
    for (size_t i = 0; i < QUADS; i++) {
        values[i] = first + i * step;
    }
    return load(values);
}

HELPER vector all_pairs(const int16_t *pair) {
    int32_t both;
    memcpy(&both, pair, sizeof both);
    return OP(set1_epi32)(both);
}

HELPER vector add_products(vector sums, vector pairs, vector weights) {
    return OP(add_epi32)(sums, OP(madd_epi16)(pairs, weights));
}

/* Sums start from this, so that `narrowed` rounds them. */
HELPER vector one_half(void) {
    return OP(set1_epi32)(1 << (VD_TAP_BITS - 1));
}

/* Undoes unpacking into `low` and `high`. */
HELPER vector narrowed(vector low, vector high) {
    return OP(packs_epi32)(OP(srai_epi32)(low, VD_TAP_BITS), OP(srai_epi32)(high, VD_TAP_BITS));
}

TWIN static void convolve(int16_t *out, const int16_t *in, const int16_t *taps, size_t tap_count,
                          size_t count) {
    if (count < LANES) {
        vd_generator_portable.convolve(out, in, taps, tap_count, count);
        return;
    }
    for (size_t next = 0; next < count; next += LANES) {
        const size_t i = run_start(next, LANES, count);
        vector even = one_half();
        vector odd = one_half();
        for (size_t group = 0; group < tap_count; group += VD_TAP_GROUP) {
            const int16_t *first = pinned(in + i + group);
            for (size_t k = 0; k < VD_TAP_GROUP; k += 2) {
                even = add_products(even, load(first + k), all_pairs(taps + group + k));
                odd = add_products(odd, load(first + k + 1), all_pairs(taps + group + k));
            }
        }
        store(out + i, narrowed(OP(unpacklo_epi32)(even, odd), OP(unpackhi_epi32)(even, odd)));
    }
}

HELPER vector folded(vector a, vector b) {
    return OP(add_epi32)(OP(unpacklo_epi32)(a, b), OP(unpackhi_epi32)(a, b));
}

/* Group g of parts[k] holds four parts of the sum for output k of that group. */
HELPER vector totalled(const vector parts[VD_TAP_GROUP]) {
    const vector low = folded(folded(parts[0], parts[2]), folded(parts[1], parts[3]));
    const vector high = folded(folded(parts[4], parts[6]), folded(parts[5], parts[7]));
    return narrowed(OP(add_epi32)(low, one_half()), OP(add_epi32)(high, one_half()));
}

HELPER void convolve_listed(int16_t *out, const int16_t *in, const int32_t *offsets,
                            const int16_t *taps, size_t tap_count, size_t count) {
    for (size_t next = 0; next < count; next += LANES) {
        const size_t i = run_start(next, LANES, count);
        vector parts[VD_TAP_GROUP];
        for (size_t k = 0; k < VD_TAP_GROUP; k++) {
            parts[k] = all(0);
            for (size_t tap = 0; tap < tap_count; tap += VD_TAP_GROUP) {
                const int16_t *windows[GROUPS];
                const int16_t *sets[GROUPS];
                for (size_t g = 0; g < GROUPS; g++) {
                    windows[g] = in + offsets[i + g * VD_TAP_GROUP + k] + tap;
                    sets[g] = taps + (i + g * VD_TAP_GROUP + k) * tap_count + tap;
                }
                parts[k] = add_products(parts[k], load_groups(windows), load_groups(sets));
            }
        }
        store(out + i, totalled(parts));
    }
}

TWIN static void convolve_at(int16_t *out, const int16_t *in, const int32_t *offsets,
                             const int16_t *taps, size_t tap_count, size_t count) {
    if (count < LANES) {
        vd_generator_portable.convolve_at(out, in, offsets, taps, tap_count, count);
    } else if (tap_count == VD_TAP_GROUP) {
        convolve_listed(out, in, offsets, taps, VD_TAP_GROUP, count); /* every enlargement */
    } else {
        convolve_listed(out, in, offsets, taps, tap_count, count);
    }
}

TWIN static void convolve_stepping(int16_t *out, const int16_t *in, uint64_t position_q32,
                                   uint64_t step_q32, const int16_t *taps, size_t count) {
    if (count < LANES) {
        vd_generator_portable.convolve_stepping(out, in, position_q32, step_q32, taps, count);
        return;
    }
    for (size_t next = 0; next < count; next += LANES) {
        const size_t i = run_start(next, LANES, count);
        uint64_t first_q32 = position_q32 + i * step_q32;
        vector parts[VD_TAP_GROUP];
        for (size_t k = 0; k < VD_TAP_GROUP; k++, first_q32 += step_q32) {
            const int16_t *windows[GROUPS];
            const int16_t *sets[GROUPS];
            uint64_t at_q32 = first_q32;
            for (size_t g = 0; g < GROUPS; g++, at_q32 += VD_TAP_GROUP * step_q32) {
                windows[g] = in + (at_q32 >> 32);
                sets[g] = vd_tap_set_at(taps, at_q32);
            }
            parts[k] = OP(madd_epi16)(load_groups(windows), load_groups(sets));
        }
        store(out + i, totalled(parts));
    }
}

TWIN static void convolve_rows(int16_t *out, const int16_t *const *rows, const int16_t *taps,
                               size_t tap_count, vd_range limits, size_t count) {
    if (count < LANES) {
        vd_generator_portable.convolve_rows(out, rows, taps, tap_count, limits, count);
        return;
    }
    for (size_t next = 0; next < count; next += LANES) {
        const size_t i = run_start(next, LANES, count);
        vector low = one_half();
        vector high = one_half();
        for (size_t k = 0; k < tap_count; k += 2) {
            const vector above = load(rows[k] + i);
            const vector below = load(rows[k + 1] + i);
            low = add_products(low, OP(unpacklo_epi16)(above, below), all_pairs(taps + k));
            high = add_products(high, OP(unpackhi_epi16)(above, below), all_pairs(taps + k));
        }
        store(out + i, limit(narrowed(low, high), limits.low, limits.high));
    }
}

TWIN static void zip(int16_t *out, const int16_t *even, const int16_t *odd, size_t count) {
    if (count < LANES) {
        vd_generator_portable.zip(out, even, odd, count);
        return;
    }
    for (size_t next = 0; next < count; next += LANES) {
        const size_t i = run_start(next, LANES, count);
        store_unpacked((uint8_t *)(out + 2 * i), OP(unpacklo_epi16)(load(even + i), load(odd + i)),
                       OP(unpackhi_epi16)(load(even + i), load(odd + i)));
    }
}

TWIN static void add_scaled(int16_t *out, const int16_t *base, const int16_t *gains,
                            const int16_t *in, size_t count) {
    if (count < LANES) {
        vd_generator_portable.add_scaled(out, base, gains, in, count);
        return;
    }
    for (size_t next = 0; next < count; next += LANES) {
        const size_t i = run_start(next, LANES, count);
        const vector high = OP(mulhi_epi16)(load(gains + i), load(in + i));
        const vector low = OP(mullo_epi16)(load(gains + i), load(in + i));
        /* An average with 0 halves, and rounds up. */
        const vector low_rounded = OP(avg_epu16)(OP(srli_epi16)(low, VD_TAP_BITS - 1), all(0));
        store(out + i,
              add(load(base + i), add(OP(slli_epi16)(high, 16 - VD_TAP_BITS), low_rounded)));
    }
}

/* From pairs of sine and cosine, pairs of U and V, and luma in the high halves. */
HELPER vector modulated(const vd_modulation *line, vector carrier, vector chroma, vector luma) {
    const vector u_axis = add_products(one_half(), carrier, all_pairs(line->u_axis_q14));
    const vector v_axis = add_products(one_half(), carrier, all_pairs(line->v_axis_q14));
    const vector axes =
        merged(OP(srli_epi32)(u_axis, VD_TAP_BITS), OP(slli_epi32)(v_axis, 16 - VD_TAP_BITS));
    return OP(add_epi32)(OP(srai_epi32)(luma, 16),
                         OP(srai_epi32)(add_products(one_half(), chroma, axes), VD_TAP_BITS));
}

TWIN static void modulate(int16_t *out, const vd_modulation *line, size_t count) {
    if (count < LANES) {
        vd_generator_portable.modulate(out, line, count);
        return;
    }
    const vd_modulation in = *line;
    for (size_t next = 0; next < count; next += LANES) {
        const size_t i = run_start(next, LANES, count);
        const vector y = load(in.y + i);
        const vector u = load(in.u + i);
        const vector v = load(in.v + i);
        const vector sines = load(in.sines_q14 + i);
        const vector cosines = load(in.cosines_q14 + i);
        const vector low = modulated(&in, OP(unpacklo_epi16)(sines, cosines),
                                     OP(unpacklo_epi16)(u, v), OP(unpacklo_epi16)(y, y));
        const vector high = modulated(&in, OP(unpackhi_epi16)(sines, cosines),
                                      OP(unpackhi_epi16)(u, v), OP(unpackhi_epi16)(y, y));
        store(out + i, OP(packs_epi32)(low, high));
    }
}

HELPER vector moved(vector states, vector lags, vector shares_q30) {
    return OP(add_epi32)(states, OP(srli_epi64)(OP(mul_epi32)(lags, shares_q30), 30));
}

/* Each shelf runs two values behind the one before it, and so never waits for it. */
enum { SHELF_SKEW = 2, SHELVING_DELAY = SHELF_SKEW * (QUADS - 1) };

/* Up to QUADS shelves, each in the low half of a 64-bit lane. The portable kernel fills that
 * pipeline, and drains it. */
HELPER void shelve_in_lanes(int32_t *values, const vd_shelf *shelves, int32_t *states,
                            size_t shelf_count, size_t count) {
    vd_shelf own[QUADS];
    int64_t held[QUADS];
    int64_t on_way[SHELF_SKEW][QUADS] = {{0}}; /* what each shelf last gave, newest first */
    for (size_t k = 0; k < QUADS; k++) {
        const size_t ahead = SHELVING_DELAY - SHELF_SKEW * k;
        own[k] = k < shelf_count ? shelves[k] : (vd_shelf){.through_q30 = 1 << 30};
        int32_t state = k < shelf_count ? states[k] : 0;
        vd_generator_portable.shelve(values, &own[k], &state, 1, ahead);
        held[k] = state;
        for (size_t age = 0; age < SHELF_SKEW && age < ahead; age++) {
            on_way[age][k] = values[ahead - 1 - age];
        }
    }
    const vector through_q30 = load(own);
    const vector follow_q30 = OP(srli_epi64)(through_q30, 32);
    vector now = load(held);
    vector newer = load(on_way[0]);
    vector older = load(on_way[1]);
    for (size_t i = SHELVING_DELAY; i < count; i++) {
        const vector lags = OP(sub_epi32)(lanes_moved_up(older, OP(set1_epi32)(values[i])), now);
        const vector passed = moved(now, lags, through_q30);
        now = moved(now, lags, follow_q30);
        values[i - SHELVING_DELAY] = (int32_t)top_lane_64(passed);
        older = newer;
        newer = passed;
    }
    store(held, now);
    store(on_way[0], newer);
    store(on_way[1], older);
    for (size_t back = 0; back < SHELVING_DELAY; back++) {
        values[count - 1 - back] = (int32_t)on_way[back % SHELF_SKEW][back / SHELF_SKEW];
    }
    for (size_t k = 0; k < shelf_count; k++) {
        const size_t behind = SHELF_SKEW * k;
        states[k] = (int32_t)held[k];
        vd_generator_portable.shelve(values + count - behind, &own[k], &states[k], 1, behind);
    }
}

TWIN static void shelve(int32_t *values, const vd_shelf *shelves, int32_t *states,
                        size_t shelf_count, size_t count) {
    if (count < SHELVING_DELAY) {
        vd_generator_portable.shelve(values, shelves, states, shelf_count, count);
        return;
    }
    for (size_t k = 0; k < shelf_count; k += QUADS) {
        const size_t left = shelf_count - k;
        shelve_in_lanes(values, shelves + k, states + k, left < QUADS ? left : QUADS, count);
    }
}

/* (bits ^ bits >> shift) * factor, from products of 32-bit halves. */
HELPER vector scrambled(vector bits, int32_t shift, uint64_t factor) {
    const vector mixed = WHOLE(xor)(bits, OP(srli_epi64)(bits, (uint8_t)shift));
    const vector across = OP(add_epi64)(OP(mul_epu32)(OP(srli_epi64)(mixed, 32), all_quads(factor)),
                                        OP(mul_epu32)(mixed, all_quads(factor >> 32)));
    return OP(add_epi64)(OP(mul_epu32)(mixed, all_quads(factor)), OP(slli_epi64)(across, 32));
}

/* Moves each quad's samples down by one, and puts the low 16 bits of `last` after them. */
HELPER vector shifted_in(vector samples, vector last) {
    return WHOLE(or)(OP(srli_epi64)(samples, 16), OP(slli_epi64)(last, 48));
}

TWIN static void white_noise(int16_t *out, uint64_t key, int64_t first_index, size_t count) {
    vector counters =
        rising_quads(key + (uint64_t)first_index * VD_SPLITMIX_STEP, 4 * VD_SPLITMIX_STEP);
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        vector sums = all(0);
        for (uint64_t k = 0; k < 4; k++) {
            vector bits = OP(add_epi64)(counters, all_quads(k * VD_SPLITMIX_STEP));
            bits = scrambled(bits, 30, VD_SPLITMIX_FIRST_FACTOR);
            bits = scrambled(bits, 27, VD_SPLITMIX_SECOND_FACTOR);
            bits = WHOLE(xor)(bits, OP(srli_epi64)(bits, 31));
            sums = shifted_in(sums, OP(sad_epu8)(bits, all(0)));
        }
        store(out + i,
              OP(mullo_epi16)(subtract(sums, all(VD_WHITE_NOISE_MEAN)), all(VD_WHITE_NOISE_GAIN)));
        counters = OP(add_epi64)(counters, all_quads(LANES * VD_SPLITMIX_STEP));
    }
    vd_generator_portable.white_noise(out + i, key, first_index + (int64_t)i, count - i);
}

/* Sample k of each quad, times a gain of 32 bits. */
HELPER vector amplified_quads(vector samples, size_t k, int64_t gain) {
    const vector wide = OP(srai_epi32)(k % 2 == 0 ? OP(slli_epi32)(samples, 16) : samples, 16);
    return OP(mul_epi32)(k < 2 ? wide : OP(srli_epi64)(wide, 32), all_quads((uint64_t)gain));
}

HELPER bool mix_vectors(int16_t *samples, const int16_t *noise, const vd_pickup_mix *how,
                        bool noisy, size_t count) {
    /* With this bias, a result that fits has no bits above its sixteen. */
    const uint64_t bias_q24 = UINT64_C(32768) << 24;
    const uint64_t slope_q24 = (uint64_t)how->slope_q24;
    vector bases = rising_quads((uint64_t)how->base_q24 + bias_q24, 4 * slope_q24);
    vector seen = all(0);
    for (size_t i = 0; i < count; i += LANES) {
        const vector in = load(samples + i);
        const vector limited = limit(load(noise + i), (int16_t)-how->noise_peak, how->noise_peak);
        vector results = all(0);
        for (size_t k = 0; k < 4; k++) {
            vector sum = OP(add_epi64)(bases, all_quads(k * slope_q24));
            sum = OP(add_epi64)(sum, amplified_quads(in, k, how->gain_q24));
            if (noisy) {
                sum = OP(add_epi64)(sum, amplified_quads(limited, k, how->noise_gain_q24));
            }
            seen = WHOLE(or)(seen, sum);
            results = shifted_in(results, OP(srli_epi64)(sum, 24));
        }
        store(samples + i, add(results, all(INT16_MIN)));
        bases = OP(add_epi64)(bases, all_quads(LANES * slope_q24));
    }
    return is_zero(OP(srli_epi64)(seen, 40));
}

TWIN static bool mix(int16_t *samples, const int16_t *noise, const vd_pickup_mix *mixing,
                     size_t count) {
    vd_pickup_mix how = *mixing;
    const bool small_gains =
        how.gain_q24 == (int32_t)how.gain_q24 && how.noise_gain_q24 == (int32_t)how.noise_gain_q24;
    const size_t whole = small_gains ? count / LANES * LANES : 0;
    const bool fits = how.noise_gain_q24 != 0 ? mix_vectors(samples, noise, &how, true, whole)
                                              : mix_vectors(samples, noise, &how, false, whole);
    how.base_q24 += (int64_t)whole * how.slope_q24;
    return vd_generator_portable.mix(samples + whole, noise + whole, &how, count - whole) && fits;
}

const vd_generator_kernels TABLE = {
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
