/* The decoders' controls, their status, and the interrupt. */
#include <math.h>
#include <stdio.h>

#include "testbenches/tools/max9530/max_board.h"

#define LOOK(file) "  - capture: {VOUT1: " file ", for: 42ms}\n"

enum { Y, CB, CR, WHITE = 0, YELLOW = 1, RED = 5, BLACK = 7 };

static const struct {
    const char *standard;
    int select; /* register 0x20 */
    bool is_525;
} standards[] = {
    {"pal", 0x01, false},     {"pal-nc", 0x21, false},  {"ntsc", 0x41, true},
    {"pal-m", 0x61, true},    {"ntsc-443", 0xA1, true}, {"ntsc-j", 0xC1, true},
    {"pal-60", 0xE1, true},   {"ntsc", 0x11, true},     {"pal-nc", 0x71, false},
    {"ntsc-443", 0xB1, true},
};

START_TEST(stdsel_selects_each_standard) {
    char input[64];
    snprintf(input, sizeof input, "VIN1: {standard: %s, pattern: bars}", standards[_i].standard);
    max_run(input,
            MAX_BYPASS
            "  - write: [0x20, %d]\n" MAX_AWAIT_VIDEO "  - expect: {reg: 6, value: %d}\n" LOOK(
                "out.bt656") "  - expect: {FERR1: 0, CTHR1: 0, OVR1: 0, LSLCK1: 0, ACP1: 0}\n",
            standards[_i].select, standards[_i].is_525);
    lane stream = read_lane("out.bt656", 1, 0);
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
}
END_TEST

/* NTSC-J bars, whose levels have no pedestal to allow for. Values follow from the bars' codes:
 * white 235, yellow 162/44/142, red 65/100/212. */
static const struct {
    const char *impairment, *fields;
    int bar, component;
    double value;
} controls[] = {
    {"", "CONT_1: 0x40", WHITE, Y, 16 + 219 / 2.0},
    {"", "BRIGHT_1: 0xEC", YELLOW, Y, 162 - 20},
    {"", "BRIGHT_1: 40", WHITE, Y, 235},
    {"", "BRIGHT_1: 40, CLIP_1: 0", WHITE, Y, 254},
    {"", "SATU_1: 0x40", YELLOW, CB, 128 - 42},
    {"", "SATV_1: 0x88", RED, CR, 128 + 84 * 17 / 16.0},
    /* Red is at 103.5 degrees with 0.474 of white; 45 degrees later, U is 0.248, or 64 codes. */
    {"", "HUE_1: 0xFF", RED, CB, 128 + 63},
    {"", "BW_1: 1, CKDIS_1: 1", RED, CR, 128},
    {"", "ACPOR_1: 1, ACPST_1: 1", WHITE, Y, 16 + 219 * 113 / 128.0},
    {", copy_protection: true", "ACPST_1: 0", WHITE, Y, 16 + 219 * 113 / 128.0},
    {"", "SYNCAMPADJ_1: 5", WHITE, Y, 16 + 219 * 160 / 208.0},
    /* Half of 286 mV, behind a 6 dB divider and 4.12 dB of gain, is 155 codes where 208 is right.
     */
    {", level: 0.5", "CMPAGC_1: 1, ADAGC_1: 1, ADCGAIN_1: 6", WHITE, Y, 16 + 219 * 154.7 / 208},
    /* The ADC ends 587 mV over the sync tip, which is 301 mV over blanking. */
    {"", "ADAGC_1: 1, ADCGAIN_1: 15", WHITE, Y, 16 + 219 * 301 / 714.0},
    {", burst: 0.5", "CRAGC_1: 1", RED, CR, 212},
    {", burst: 0.25", "CKTHRSH_1: 9", RED, CR, 128},
    {", burst: 0.25", "CKTHRSH_1: 9, CKDIS_1: 1, CRAGC_1: 1", RED, CR, 212},
    {"", "TGEN_1: 1, TGSRC_1: 1, CBAR_1: 3", RED, CR, 240},
};

START_TEST(controls_have_the_datasheets_scale) {
    char input[128];
    snprintf(input, sizeof input, "VIN1: {standard: ntsc-j, pattern: bars%s}",
             controls[_i].impairment);
    max_run(input,
            MAX_BYPASS "  - write: [0x20, 0xC1]\n  - set: {%s}\n  - run: 28ms\n  - capture: "
                       "{VOUT1: out.bt656, for: 23ms}\n",
            controls[_i].fields);
    ck_assert_double_eq_tol(max_bar_value("out.bt656", controls[_i].bar, controls[_i].component),
                            controls[_i].value, 2.5);
}
END_TEST

/* Where the white bar's end lies, at its worst over a field. */
static int edge_spread(const char *path) {
    lane stream = read_lane(path, 1, 0);
    const lane_field field = find_field(&stream, 0);
    int least = 720;
    int most = 0;
    for (int row = 10; row < field.rows - 10; row++) {
        int x = 60;
        while (x < 700 && pixel_component(field_row(&stream, field, row), x, Y) > 198) {
            x++;
        }
        least = x < least ? x : least;
        most = x > most ? x : most;
    }
    free_lane(&stream);
    return most - least;
}

START_TEST(time_base_correction_takes_out_8_us_of_jitter) {
    max_run(
        "VIN1: {standard: ntsc, pattern: bars, jitter: 4us}",
        MAX_BYPASS "  - run: 80ms\n  - expect: {VIDA1: 1, NSTD1: 1}\n" LOOK(
            "corrected.bt656") "  - expect: {LSLCK1: 0}\n  - set: {VHSC_1: 2}\n" LOOK("raw.bt656"));
    ck_assert_int_le(edge_spread("corrected.bt656"), 1);
    ck_assert_int_ge(edge_spread("raw.bt656"), 40);
}
END_TEST

START_TEST(the_equaliser_undoes_300_m_of_twisted_pair) {
    /* 8.2 dB for 100 m at 16 MHz is 11.6 dB for 300 m at 3.58 MHz; FIXEQ 14 gives back 10. */
    max_run("VIN1: {standard: ntsc, pattern: bars, twisted_pair: 300m}",
            MAX_BYPASS "  - run: 150ms\n" LOOK(
                "adapted.bt656") "  - set: {CRAGC_1: 1, FRCEQ_1: 1, FIXEQ_1: 8}\n  - run: "
                                 "10ms\n" LOOK("less.bt656") "  - set: {FIXEQ_1: 14}\n  - run: "
                                                             "10ms\n" LOOK("more.bt656"));
    lane stream = read_lane("adapted.bt656", 1, 0);
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
    const double less = max_bar_value("less.bt656", RED, CR) - 128;
    const double more = max_bar_value("more.bt656", RED, CR) - 128;
    ck_assert_double_gt(20 * log10(more / less), 1.5);
}
END_TEST

START_TEST(status_comes_from_the_signal_and_latches_until_read) {
    max_run(
        "VIN1: {standard: pal, pattern: bars}, VIN2: {standard: ntsc, pattern: bars, colour: "
        "false}, "
        "VIN3: {standard: ntsc, pattern: bars, level: 1.6}, VIN4: {standard: ntsc, pattern: bars, "
        "head_switch: 3us, copy_protection: true}",
        "  - run: 75ms\n"
        "  - expect: {reg: 1, value: 0x0F}\n  - expect: {reg: 2, value: 0x01}\n  - expect: {reg: "
        "5, value: 0x08}\n"
        "  - expect: {reg: 6, value: 0x0E}\n  - expect: {reg: 7, value: 0x08}\n"
        "  - unplug: [VIN2, VIN3]\n" MAX_BYPASS "  - run: 10ms\n  - expect: {reg: 2, value: 0}\n"
        "  - expect: {reg: 1, value: 0x69}\n  - expect: {reg: 1, value: 0x09}\n"
        "  - expect: {reg: 3, mask: 0x0B, value: 0x02}\n  - expect: {reg: 3, value: 0}\n"
        "  - expect: {reg: 4, mask: 0x07, value: 0x04}\n  - expect: {reg: 4, mask: 0x07, value: "
        "0}\n"
        "  - write: [0x21, 0x01]\n  - write: [0x50, 0x50]\n  - expect: {reg: 1, value: 0x90}\n");
}
END_TEST

START_TEST(irqb_rises_on_a_change_until_its_register_is_read) {
    max_run("VIN2: {standard: ntsc, pattern: bars}",
            "  - write: [0x0B, 0xFF, 0x80]\n  - write: [0x7A, 0x0C]\n  - write: [0x60, 0xE4]\n"
            "  - expect: {IRQB: 0, dec.TPP2: 0}\n  - expect: {IRQB: 1, within: 50ms}\n  - expect: "
            "{dec.TPP2: 1}\n"
            "  - read: 2\n  - expect: {IRQB: 1}\n  - read: 1\n  - expect: {IRQB: 0}\n"
            /* A level interrupt outlasts a read, and ends with its cause. */
            "  - write: [0x0C, 0x20]\n" MAX_50_HZ "  - read: 2\n  - expect: {IRQB: 1}\n"
            "  - write: [0x76, 0x00]\n  - expect: {IRQB: 0}\n"
            "  - unplug: VIN2\n  - run: 10ms\n  - expect: {IRQB: 0, dec.TPP2: 0, LSLCK2: 1}\n");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, stdsel_selects_each_standard, 0, COUNT_OF(standards));
    tcase_add_loop_test(tests, controls_have_the_datasheets_scale, 0, COUNT_OF(controls));
    tcase_add_test(tests, time_base_correction_takes_out_8_us_of_jitter);
    tcase_add_test(tests, the_equaliser_undoes_300_m_of_twisted_pair);
    tcase_add_test(tests, status_comes_from_the_signal_and_latches_until_read);
    tcase_add_test(tests, irqb_rises_on_a_change_until_its_register_is_read);
}
