/* Chips with a frame store leave out pixels that nobody hears. A capture that starts late must
 * still get the very bytes of one that was open all along. */
#include <stdio.h>

#include "testbenches/support/one_chip.h"

#define CAMERA "{standard: ntsc, pattern: moving, snr: 30}"
#define MAX_SETUP(fields) "{set: {SYSCLK: 3, VIDEN_2: 0, VIDEN_3: 0, VIDEN_4: 0, " fields "}}"

static const struct {
    const char *part;
    const char *input;
    const char *port;
    const char *setup;
} cases[] = {
    {"max9530", "VIN1: " CAMERA, "VOUT1", MAX_SETUP("FRMBYP: 1, ADJTBC: 0x40")},
    {"max9530", "VIN1: " CAMERA, "VOUT1", MAX_SETUP("FRMBYP: 1, ADJTBC: 0xE0")},
    {"max9530", "VIN1: " CAMERA, "VOUT1", MAX_SETUP("DDR2_START: 1")},
    {"max9530", "VIN1: " CAMERA, "VOUT4", MAX_SETUP("DDR2_START: 1, ILMODE: 2, ILC: 1")},
    {"tw2837", "VIN0A: " CAMERA, "MPP1",
     "{set: {MPP_MD1: 2, MPPSET1_MSB: 3, MPPSET1_LSB: 4, MPPCLK_OEB: 1}}"},
};

static void run_case(int index, bool late) {
    char steps[2][80] = {"", ""};
    snprintf(steps[late], sizeof steps[late], "{capture: {%s: %s.bt656}},", cases[index].port,
             late ? "late" : "early");
    assert_status(run_one_chip(cases[index].part, cases[index].input,
                               "%s, {run: 50ms}, %s {run: 52020us}, %s {run: 2ms}",
                               cases[index].setup, steps[0], steps[1]),
                  0);
}

START_TEST(a_late_capture_is_the_end_of_an_early_one) {
    run_case(_i, false);
    run_case(_i, true);
    assert_status(run_command("tail -c $(wc -c <late.bt656) early.bt656 | cmp - late.bt656"), 0);
    /* Noise has many codes; blanking and an empty picture have few. */
    assert_status(run_command("test $(od -An -v -tx1 -w1 late.bt656 | sort -u | wc -l) -gt 30"), 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_late_capture_is_the_end_of_an_early_one, 0, COUNT_OF(cases));
}
