#include <math.h>

#include "models/core/fixed.h"
#include "testbenches/support/testing.h"

START_TEST(trigonometry_agrees_with_the_c_library) {
    uint64_t seed = 3;
    for (uint32_t i = 0; i < 2000; i++) {
        const uint32_t angle = i < 8 ? i * VD_EIGHTH_TURN : next_random(&seed);
        const double radians = angle * 2.0 * M_PI / 0x1p32;
        ck_assert_double_eq_tol(vd_sin_q30(angle) / 0x1p30, sin(radians), 1e-7);
        ck_assert_double_eq_tol(vd_cos_q30(angle) / 0x1p30, cos(radians), 1e-7);
        ck_assert_double_eq_tol(vd_sin_q14(angle) / 0x1p14, sin(radians), 0.0003);
        const double size = ldexp(1, 20 + (int)i % 40);
        const uint32_t found = vd_atan2(llrint(size * sin(radians)), llrint(size * cos(radians)));
        ck_assert_int_lt(vd_abs((int32_t)(found - angle)), VD_DEGREE / 100);
    }
}
END_TEST

START_TEST(roots_round_down) {
    ck_assert_uint_eq(vd_sqrt(0), 0);
    ck_assert_uint_eq(vd_sqrt(UINT64_MAX), UINT32_MAX);
    uint64_t seed = 5;
    for (int i = 0; i < 500; i++) {
        const uint64_t root = (next_random(&seed) >> i % 32) + UINT64_C(1);
        ck_assert_uint_eq(vd_sqrt(root * root), root);
        ck_assert_uint_eq(vd_sqrt(root * root - 1), root - 1);
    }
}
END_TEST

START_TEST(halves_round_away_from_zero) {
    ck_assert_int_eq(vd_divide_rounded(5, 2), 3);
    ck_assert_int_eq(vd_divide_rounded(-5, 2), -3);
    ck_assert_int_eq(vd_divide_rounded(-4, 3), -1);
}
END_TEST

static uint64_t of_any_size(uint64_t *seed) {
    const uint64_t high = next_random(seed);
    const uint64_t bits = next_random(seed) % 4 == 0 ? UINT64_MAX : high << 32 | next_random(seed);
    return bits >> high % 64;
}

START_TEST(quick_divisions_equal_the_compilers) {
    uint64_t seed = 6;
    int wrong = 0;
    for (int i = 0; i < 200000; i++) {
        const uint64_t divisor = of_any_size(&seed) | (uint64_t)1 << i % 3;
        const vd_uint128 wide = (vd_uint128)of_any_size(&seed) * of_any_size(&seed);
        wrong += vd_divide_unsigned(wide, divisor) != (uint64_t)(wide / divisor);
        const int64_t narrow = (int64_t)(of_any_size(&seed) >> 1) * (i % 2 ? -1 : 1);
        wrong += vd_divide(narrow, (int64_t)divisor) != narrow / (int64_t)divisor;
    }
    ck_assert_int_eq(wrong, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, quick_divisions_equal_the_compilers);
    tcase_add_test(tests, trigonometry_agrees_with_the_c_library);
    tcase_add_test(tests, roots_round_down);
    tcase_add_test(tests, halves_round_away_from_zero);
}
