/* The DM5900's registers, loops, interrupts, resets and PLL. */
#include "testbenches/support/capture.h"
#include "testbenches/support/one_chip.h"

#define PART "dm5900"
#define BARS(standard, more) "{standard: " standard ", pattern: bars" more "}"
#define PAL_ON_A0(more) "INA0: " BARS("pal", more)

/* From the datasheet's register tables. Bits that start a reset or a test have tests below. */
START_TEST(registers_reset_and_keep_their_access_rules) {
    static const register_literal registers[] = {
        {0x00, 0x0A, 0x7E}, {0x01, 0xF1, 0xFF}, {0x02, 0x0B, 0xFF}, {0x03, 0x63, 0xFF},
        {0x04, 0x03, 0xFF}, {0x05, 0x30, 0xFF}, {0x06, 0x0B, 0xFF}, {0x08, 0x30, 0xFF},
        {0x09, 0x00, 0xFF}, {0x0C, 0x00, 0xFF}, {0x10, 0x00, 0xFF}, {0x11, 0x00, 0x00},
        {0x12, 0x3F, 0xFF}, {0x13, 0x6B, 0xFF}, {0x14, 0x17, 0xFF}, {0x15, 0x0C, 0xFF},
        {0x17, 0x8A, 0xFF}, {0x18, 0x22, 0xFF}, {0x1A, 0x01, 0xFF}, {0x1B, 0x00, 0x00},
        {0x20, 0x00, 0x00}, {0x21, 0x00, 0x00}, {0x22, 0x00, 0x00}, {0x23, 0x00, 0x00},
        {0x24, 0x00, 0x00}, {0x25, 0x00, 0xE0}, {0x26, 0x00, 0x00}, {0x29, 0x00, 0xFF},
        {0x2A, 0x02, 0xFF}, {0x2B, 0x41, 0xFF}, {0x2C, 0x00, 0xFF}, {0x2D, 0x10, 0xFF},
        {0x2E, 0x80, 0xFF}, {0x2F, 0x00, 0xFF}, {0x30, 0x00, 0xFF}, {0x31, 0x00, 0x88},
        {0x33, 0x00, 0xFF}, {0x34, 0x00, 0xFF}, {0x35, 0x01, 0xFF}, {0x36, 0x01, 0xFF},
        {0x37, 0x00, 0xFF}, {0x38, 0x9F, 0xFF}, {0x39, 0xC5, 0xFF}, {0x3A, 0x80, 0xC0},
        {0x3B, 0x80, 0xBF}, {0x3C, 0x20, 0xFF}, {0x3D, 0x40, 0xCF}, {0x3E, 0x00, 0xFF},
        {0x3F, 0x1A, 0xFF}, {0x40, 0x00, 0xFF}, {0x41, 0x30, 0xFF}, {0x42, 0x00, 0xFF},
        {0x43, 0xC0, 0xFF}, {0x46, 0x82, 0xFF}, {0x4A, 0x00, 0xFF}, {0x4B, 0x93, 0xFF},
        {0x4C, 0x14, 0xFF}, {0x4D, 0x50, 0xFF}, {0x4E, 0x50, 0xFF}, {0x50, 0x00, 0xFF},
        {0x51, 0x00, 0x00}, {0x52, 0x00, 0xFF}, {0x54, 0xA2, 0xFF}, {0x55, 0x00, 0xFF},
        {0x56, 0x00, 0xFF}, {0x57, 0x00, 0xFF}, {0x58, 0x00, 0xFF}, {0x59, 0x00, 0xFF},
        {0x5A, 0x00, 0xFF}, {0x5D, 0x00, 0xFF}, {0x5F, 0x3B, 0x00}, {0x61, 0x00, 0xFF},
        {0x62, 0x00, 0xFF}, {0x63, 0x00, 0xFF}, {0x6F, 0x00, 0xFF}};
    assert_register_literals(PART, registers, COUNT_OF(registers));
    assert_status(run_one_chip(PART, "",
                               "expect: {reg: 0x5B, value: 0}, expect: {reg: 0x60, value: 0}, "
                               "write: [0x5B, 0x80], expect: {reg: 0x5B, value: 0x80}, run: 1ms, "
                               "expect: {reg: 0x5B, value: 0x04}, write: [0x5B, 0x07], "
                               "expect: {reg: 0x5B, value: 0}"),
                  0);
}
END_TEST

START_TEST(standards_are_detected_or_forced) {
    assert_status(
        run_one_chip(
            PART, "INA0: " BARS("ntsc", ", colour: false, interlace: false"),
            "write: [0x18, 0x32], run: 90ms, expect: {reg: 0x10, value: 0x02}, "
            "expect: {DET_NONILT: 1}, plug: {" PAL_ON_A0(
                "") "}, "
                    "expect: {reg: 0x10, value: 0x40, within: 150ms}, write: [0x10, 0x01], "
                    "run: 2ms, expect: {reg: 0x10, value: 0x01}, set: {PAL_M: 1}, run: 30ms, "
                    "expect: {PAL_I: 0}, write: [0x10, 0], expect: {PAL_I: 1, within: 100ms}"),
        0);
}
END_TEST

static int white_after(const char *inputs, const char *steps) {
    assert_status(run_one_chip(PART, inputs, "%s, capture: {VD: p.bt656, for: 42ms}", steps), 0);
    lane stream = read_lane("p.bt656", 1, 0);
    const int white = pixel_component(field_row(&stream, find_field(&stream, 0), 100), 45, 0);
    free_lane(&stream);
    return white;
}

/* A level of 0.21 needs 13.6 dB: all 12 dB of the analog steps, and two digital ones. */
START_TEST(the_agc_has_steps_limits_and_read_backs) {
    ck_assert_double_eq_tol(white_after(PAL_ON_A0(", level: 0.21"),
                                        "run: 60ms, expect: {reg: 0x20, value: 0x2F}, "
                                        "expect: {SYNC_TIP: 16, BLANK_TIP: 217, CAGC_GAIN: 4}"),
                            235, 3);
    ck_assert_double_eq_tol(white_after(PAL_ON_A0(", level: 0.25"),
                                        "write: [0x01, 0x51], write: [0x12, 0x32], run: 60ms, "
                                        "expect: {reg: 0x20, value: 0x25}"),
                            16 + 219 * 0.25 * 1.905, 3);
    ck_assert_double_eq_tol(
        white_after(PAL_ON_A0(", level: 0.5"), "write: [0x02, 0x59], run: 50ms"),
        16 + 219 * 0.5 * 1.585, 3);
    /* The gain is held after 16 frames. */
    ck_assert_double_eq_tol(
        white_after(
            PAL_ON_A0(""),
            "{plug: {" PAL_ON_A0(", level: 0.8") "}, at: 720ms}, "
                                                 "run: 750ms, expect: {reg: 0x31, value: 0x01}"),
        16 + 219 * 0.8, 3);
}
END_TEST

/* -500 is 0x1FFE0C in 21 bits, and NTSC must not be measured against PAL's line. */
START_TEST(the_clock_offset_is_measured_or_fixed) {
    assert_status(
        run_one_chip(PART, "INA0: " BARS("ntsc", ", clock_error: -500ppm"),
                     "run: 100ms, expect: {CLKOFF_MSB: 0x1F, CLKOFF_MID: 0xFE, CLKLOCK_STST: 1}, "
                     "expect: {reg: 0x23, mask: 0xF8, value: 0x08}, write: [0x23, 0x30, 0x75, 0], "
                     "write: [0x15, 0x0D], run: 20ms, "
                     "expect: {CLKOFF: 0x30, CLKOFF_MID: 0x75, CLKLOCK_STST: 0, OBFUDF: 1}, "
                     "write: [0x15, 0x0C], run: 20ms, expect: {CLKLOCK_STST: 1, OBFUDF: 0}"),
        0);
}
END_TEST

START_TEST(a_line_locked_camera_needs_its_bits) {
    const command_result *result =
        run_one_chip(PART, PAL_ON_A0(", line_error: 2000ppm"),
                     "run: 70ms, capture: {VD: /dev/null, for: 25ms}, "
                     "expect: {reg: 0x10, value: 0x01}, write: [0x3D, 0x49], run: 1ms, "
                     "expect: {reg: 0x10, value: 0x40}, capture: {VD: p.bt656, for: 42ms}");
    assert_contains(result->err, "is line-locked");
    lane stream = read_lane("p.bt656", 1, 0);
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
}
END_TEST

START_TEST(interrupts_are_latched_masked_and_cleared) {
    assert_status(
        run_one_chip(
            PART, PAL_ON_A0("") ", INA1: " BARS("pal", ""),
            "expect: {INTREQ: z}, write: [0x50, 0x02], write: [0x00, 0x2A], run: 110ms, "
            "expect: {reg: 0x31, value: 0x11}, expect: {INTREQ: 0}, write: [0x30, 0x70], "
            "expect: {INTREQ: 1}, write: [0x31, 0x10], expect: {reg: 0x31, value: 0x01}, "
            "expect: {INTREQ: 0}, unplug: INA1, expect: {INTREQ: 1, within: 10ms}, "
            "expect: {reg: 0x31, value: 0x21}, write: [0x31, 0x77], "
            "plug: {INA1: " BARS(
                "ntsc", "") "}, "
                            "expect: {reg: 0x31, value: 0x50, within: 150ms}, write: [0x50, 0x22], "
                            "expect: {INTREQ: 0}"),
        0);
}
END_TEST

START_TEST(a_change_of_standard_just_after_detection_is_reported) {
    assert_status(run_one_chip(PART, "INA0: " BARS("ntsc", ""),
                               "expect: {VDET_0: 1, within: 100ms}, plug: {INA0: %s}, "
                               "expect: {MDCHG_0: 1, within: 150ms}",
                               BARS("pal", "")),
                  0);
}
END_TEST

START_TEST(resets_and_power_down) {
    assert_status(
        run_one_chip(PART, PAL_ON_A0(""),
                     "write: [0x2F, 9], run: 50ms, write: [0x00, 0x0B], "
                     "expect: {SRSTZ: 0, PAL_I: 0, VDET_0: 1}, expect: {PAL_I: 1, within: 70ms}, "
                     "write: [0x51, 0x01], expect: {TRSTZ: 0, VDET_0: 0, BRIGHTNESS: 9}, "
                     "write: [0x51, 0x80], expect: {SHRSTZ: 0, BRIGHTNESS: 0}, "
                     "write: [0x52, 0x30], expect: {PAL_I: 1, within: 70ms}, drive: {PDN: 1}, "
                     "expect: {PAL_I: 0}, drive: {PDN: 0}, expect: {PAL_I: 1, within: 70ms}, "
                     "write: [0x2F, 9], drive: {RSTB: 0}, run: 1us, drive: {RSTB: 1}, run: 1us, "
                     "expect: {BRIGHTNESS: 0}"),
        0);
}
END_TEST

/* CLK_OUT = 27 MHz x (M + 2) / ((N + 2) x OD x 2), and the port runs at half of it. */
START_TEST(the_pll_follows_its_formula) {
    static const struct {
        int od, m, n, bytes_in_1_ms;
        const char *fault;
    } cases[] = {
        {2, 14, 0, 27000, NULL},
        {4, 270, 15, 27000, NULL},
        {3, 30, 0, 36000, NULL},
        {0, 14, 0, 0, "OD must be 1 or more"},
        {1, 6, 0, 0, "from 100 to 250 MHz"},
        {5, 38, 0, 0, "from 100 to 250 MHz"},
        {2, 222, 26, 0, "must be 1 MHz or more"},
    };
    const command_result *result = run_one_chip(
        PART, "",
        "write: [0x2F, 9], write: [0x61, %d, %d, %d], write: [0x60, 0x81], run: 800us, "
        "expect: {SWPLL_RST: 1}, run: 100us, expect: {SWPLL_RST: 0, SWPLL1_OD: %d, BRIGHTNESS: 0}, "
        "capture: {VD: p.bt656, for: 1ms}",
        cases[_i].od * 8, cases[_i].m % 256, cases[_i].m / 256 * 128 + cases[_i].n, cases[_i].od);
    assert_status(result, cases[_i].bytes_in_1_ms != 27000);
    assert_contains(result->err, cases[_i].fault != NULL ? cases[_i].fault : "");
    ck_assert_int_eq(file_size("p.bt656"), cases[_i].bytes_in_1_ms);
}
END_TEST

START_TEST(the_pll_is_judged_once_it_has_its_numbers) {
    assert_contains(run_one_chip(PART, "", "write: [0x61, 0x08, 6], write: [0x60, 0x01]")->err,
                    "[forbidden-value]: the PLL cannot start");
    assert_status(run_one_chip(PART, "", "write: [0x60, 0x01, 0x10, 14, 0]"), 0);
}
END_TEST

START_TEST(a_write_during_the_pll_reset_is_lost) {
    const command_result *result =
        run_one_chip(PART, "", "write: [0x60, 0x80], write: [0x2F, 9], run: 1ms, read: BRIGHTNESS");
    assert_contains(result->err, "the write of 0x09 to 0x2F is lost");
    assert_contains(result->out, "= 0x00");
}
END_TEST

START_TEST(random_writes_are_safe) {
    static const int favourites[] = {0x01, 0x02, 0x03, 0x04, 0x09, 0x0C, 0x12, 0x2B,
                                     0x2D, 0x34, 0x35, 0x37, 0x39, 0x3A, 0x3B, 0x3E,
                                     0x40, 0x41, 0x42, 0x43, 0x46, 0x6F};
    assert_random_writes_are_safe(PART, PAL_ON_A0(", level: 0.6") ", INA1: " BARS("ntsc", ""),
                                  "write: [0x00, 0x6A], run: 40ms", "VD", favourites,
                                  COUNT_OF(favourites), (uint64_t)_i);
}
END_TEST

START_TEST(the_manual_holds) {
    assert_manual_holds(PART);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, registers_reset_and_keep_their_access_rules);
    tcase_add_test(tests, standards_are_detected_or_forced);
    tcase_add_test(tests, the_agc_has_steps_limits_and_read_backs);
    tcase_add_test(tests, the_clock_offset_is_measured_or_fixed);
    tcase_add_test(tests, a_line_locked_camera_needs_its_bits);
    tcase_add_test(tests, interrupts_are_latched_masked_and_cleared);
    tcase_add_test(tests, a_change_of_standard_just_after_detection_is_reported);
    tcase_add_test(tests, resets_and_power_down);
    tcase_add_loop_test(tests, the_pll_follows_its_formula, 0, 7);
    tcase_add_test(tests, the_pll_is_judged_once_it_has_its_numbers);
    tcase_add_test(tests, a_write_during_the_pll_reset_is_lost);
    tcase_add_loop_test(tests, random_writes_are_safe, 1, 3);
    tcase_add_test(tests, the_manual_holds);
}
