#include "models/dsp/generator.h"

#include <math.h>

#include "testbenches/support/testing.h"

enum { MAX_TAPS = 40, MAX_COUNT = 23, SAMPLES = 256 };

static int16_t samples[SAMPLES];
static int16_t taps[VD_TAP_SETS * VD_TAP_GROUP];

static int expected(size_t first_sample, size_t first_tap, size_t tap_count) {
    double sum = 0;
    for (size_t i = 0; i < tap_count; i++) {
        sum += samples[first_sample + i] * (taps[first_tap + i] / 16384.0);
    }
    return (int)fmax(fmin(floor(sum + 0.5), INT16_MAX), INT16_MIN);
}

/* The sums often saturate. test_twins.c holds the other tables to this one. */
START_TEST(all_three_forms_equal_the_plain_sum) {
    uint64_t seed = (uint64_t)_i;
    const size_t tap_count = VD_TAP_GROUP * (1 + (size_t)_i % 5);
    const size_t count = (size_t)_i;
    for (size_t i = 0; i < SAMPLES; i++) {
        samples[i] = (int16_t)next_random(&seed);
    }
    for (size_t i = 0; i < (size_t)COUNT_OF(taps); i++) {
        taps[i] = (int16_t)((int16_t)next_random(&seed) / (int)(tap_count / 2 + 1));
    }
    int32_t offsets[MAX_COUNT];
    for (size_t i = 0; i < count; i++) {
        offsets[i] = (int32_t)(next_random(&seed) % (SAMPLES - MAX_TAPS));
    }
    const uint64_t position = next_random(&seed);
    const uint64_t step = 2 * (uint64_t)next_random(&seed);
    int16_t out[3][MAX_COUNT + 1] = {{0}};
    const vd_generator_kernels *kernels = &vd_generator_portable;
    kernels->convolve(out[0], samples, taps, tap_count, count);
    kernels->convolve_at(out[1], samples, offsets, taps, tap_count, count);
    const bool short_taps = tap_count == VD_TAP_GROUP;
    kernels->convolve_stepping(out[2], samples, position, step, taps, short_taps ? count : 0);
    for (size_t i = 0; i < count; i++) {
        ck_assert_int_eq(out[0][i], expected(i, 0, tap_count));
        ck_assert_int_eq(out[1][i], expected((size_t)offsets[i], i * tap_count, tap_count));
        const size_t phases = (size_t)floor(ldexp((double)(position + i * step), -22));
        ck_assert_int_eq(out[2][i], short_taps ? expected(phases / 1024, phases % 1024 * 8, 8) : 0);
    }
    ck_assert(out[0][count] == 0 && out[1][count] == 0 && out[2][count] == 0);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, all_three_forms_equal_the_plain_sum, 0, MAX_COUNT + 1);
}
