#include "sim/support/quantity.h"
#include "testbenches/support/testing.h"

typedef struct {
    const char *text;
    int64_t value;
} reading;

typedef struct {
    const char *text;
    const char *cause;
} refusal;

static const reading numbers[] = {
    {"46", 46},    {"046", 46},  {"0x2E", 46},        {"0X2e", 46},  {"2Eh", 46},
    {"8'h2E", 46}, {"'h2E", 46}, {"0b0010_1110", 46}, {"8'd46", 46}, {"6'b101110", 46},
    {"0", 0},      {"0Bh", 11},  {"F4h", 244},        {"0xFF", 255}, {"99'hFF", 255},
};

START_TEST(numbers_are_read_as_people_write_them) {
    uint64_t value = 1;
    ck_assert_int_eq(vd_parse_number(numbers[_i].text, 0, 255, &value), VDSIM_OK);
    ck_assert_int_eq((int64_t)value, numbers[_i].value);
}

static const refusal bad_numbers[] = {
    {"", "not a whole number"},
    {"2E", "not a whole number"},
    {"0x", "not a whole number"},
    {"h", "not a whole number"},
    {"0b12", "not a whole number"},
    {"1.0", "not a whole number"},
    {"1 2", "not a whole number"},
    {"8'o17", "not a whole number"},
    {"0x2Eh", "not a whole number"},
    {"256", "out of range (0 to 255)"},
    {"-1", "out of range"},
    {"18446744073709551617", "out of range"},
    {"0x100000000000000000000000000000001", "out of range"},
    {"4'h2E", "does not fit its 4 bits"},
};

START_TEST(bad_numbers_are_quoted_with_a_cause) {
    uint64_t value = 0;
    ck_assert_int_eq(vd_parse_number(bad_numbers[_i].text, 0, 255, &value), VDSIM_INVALID);
    assert_contains(vdsim_error_text(), bad_numbers[_i].text);
    assert_contains(vdsim_error_text(), bad_numbers[_i].cause);
}

START_TEST(the_largest_number_fits) {
    uint64_t value = 0;
    ck_assert_int_eq(vd_parse_number("18446744073709551615", 0, UINT64_MAX, &value), VDSIM_OK);
    ck_assert_uint_eq(value, UINT64_MAX);
}

START_TEST(flags_are_words) {
    bool value = false;
    ck_assert(vd_parse_flag("Yes", &value) == VDSIM_OK && value);
    ck_assert(vd_parse_flag("OFF", &value) == VDSIM_OK && !value);
    ck_assert_int_eq(vd_parse_flag("maybe", &value), VDSIM_INVALID);
}

static const reading times[] = {
    {"7ps", 7},
    {"37.037ns", 37037},
    {"1.5 us", 1500000},
    {"2\u00b5s", 2000000},
    {"2\u03bcs", 2000000},
    {"200MS", 200000000000},
    {"10 msec", 10000000000},
    {"2 Seconds", 2000000000000},
    {"3\tmicroseconds", 3000000},
    {".5s", 500000000000},
    {"1e-3s", 1000000000},
    {"1_000ns", 1000000},
    {"5\u202fms", 5000000000},
    {"2min", 120000000000000},
    {"0.4ps", 0},
    {"0.5ps", 1},
    {"0.33333333333333333333333333s", 333333333333},
    {"1000000s", 1000000000000000000},
};

START_TEST(times_are_exact) {
    int64_t time_ps = -1;
    ck_assert_int_eq(vd_parse_time(times[_i].text, &time_ps), VDSIM_OK);
    ck_assert_int_eq(time_ps, times[_i].value);
}

static const refusal bad_times[] = {
    {"200", "has no unit; use ps, ns, us"},
    {"5m", "unknown unit"},
    {"1,5ms", "has a comma"},
    {"1.2.3ms", "unknown unit"},
    {"ms", "does not start with a number"},
    {"-1ms", "out of range"},
    {"1000001s", "out of range"},
    {"1e99999999999999999999s", "out of range"},
    {"99999999999999999999999999min", "out of range"},
};

START_TEST(bad_times_are_quoted_with_a_cause) {
    int64_t time_ps = 0;
    ck_assert_int_eq(vd_parse_time(bad_times[_i].text, &time_ps), VDSIM_INVALID);
    assert_contains(vdsim_error_text(), bad_times[_i].text);
    assert_contains(vdsim_error_text(), bad_times[_i].cause);
}

START_TEST(rates_are_fractions) {
    vd_clock rate = {0, 0};
    ck_assert_int_eq(vd_parse_rate("148.5 mhz", &rate), VDSIM_OK);
    ck_assert(rate.cycles == 148500000 && rate.seconds == 1);
    ck_assert_int_eq(vd_parse_rate("4433618.75", &rate), VDSIM_OK);
    ck_assert(rate.cycles == 443361875 && rate.seconds == 100);
    ck_assert_int_eq(vd_parse_rate("0Hz", &rate), VDSIM_INVALID);
    ck_assert_int_eq(vd_parse_rate("27ms", &rate), VDSIM_INVALID);
    ck_assert(vd_parse_rate("27M", &rate) == VDSIM_OK && rate.cycles == 27000000);
    ck_assert(vd_parse_rate("400 kbit/s", &rate) == VDSIM_OK && rate.cycles == 400000);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, numbers_are_read_as_people_write_them, 0, COUNT_OF(numbers));
    tcase_add_loop_test(tests, bad_numbers_are_quoted_with_a_cause, 0, COUNT_OF(bad_numbers));
    tcase_add_test(tests, the_largest_number_fits);
    tcase_add_test(tests, flags_are_words);
    tcase_add_loop_test(tests, times_are_exact, 0, COUNT_OF(times));
    tcase_add_loop_test(tests, bad_times_are_quoted_with_a_cause, 0, COUNT_OF(bad_times));
    tcase_add_test(tests, rates_are_fractions);
}
