#include <stdio.h>

#include "testbenches/support/capture.h"
#include "testbenches/support/one_chip.h"

#define PART "pi7vd9004abh"
#define PAL_BARS "{standard: pal, pattern: bars}"
#define NTSC_BARS "{standard: ntsc, pattern: bars}"

/* The datasheet's section 6.1 and its table of contents. Register 0x00 shows the missing video. */
START_TEST(registers_reset_and_keep_their_access_rules) {
    static const register_literal of_channel[] = {
        {0x00, 0x82, 0x00}, {0x01, 0x00, 0xFF}, {0x02, 0x64, 0xFF}, {0x03, 0x00, 0x0F},
        {0x04, 0x80, 0xFF}, {0x05, 0x80, 0xFF}, {0x06, 0x00, 0xFF}, {0x0E, 0x77, 0x07}};
    static const register_literal common[] = {
        {0x51, 0x00, 0x0F}, {0x57, 0x90, 0x00}, {0x58, 0x90, 0x00}, {0x59, 0x90, 0x00},
        {0x5A, 0x90, 0x00}, {0x5C, 0x00, 0x0F}, {0x61, 0x03, 0xFF}, {0x62, 0x00, 0xFF},
        {0x63, 0x10, 0xFF}, {0x64, 0x32, 0xFF}, {0x65, 0x00, 0x0F}, {0x80, 0x00, 0xC0},
        {0x85, 0x00, 0xFF}, {0x9F, 0x00, 0xFF}, {0xB1, 0x00, 0xFF}, {0xC8, 0x00, 0xFF},
        {0xC9, 0x00, 0xFF}, {0xCA, 0x00, 0xFF}, {0xCB, 0x00, 0xFF}, {0xCC, 0x39, 0xFF},
        {0xCD, 0xE4, 0xFF}, {0xF9, 0x00, 0xFF}, {0xFA, 0x00, 0xFF}, {0xFB, 0x0F, 0xFF},
        {0xFC, 0xFF, 0xFF}, {0xFD, 0x00, 0x00}, {0xFE, 0x00, 0x00}, {0xFF, 0xE8, 0x00}};
    register_literal channels[4 * COUNT_OF(of_channel)];
    for (int i = 0; i < COUNT_OF(channels); i++) {
        channels[i] = of_channel[i / 4];
        channels[i].address += 0x10 * (i % 4);
    }
    assert_register_literals(PART, channels, COUNT_OF(channels));
    assert_register_literals(PART, common, COUNT_OF(common));
    assert_contains(run_one_chip(PART, "", "write: [0x1E, 2]")->err, "forbidden-value");
    assert_contains(run_one_chip(PART, "", "write: [0x17, 2]")->err, "warning[reserved]");
    assert_status(run_one_chip(PART, "", "write: [0x9E, 0x52], expect: {reg: 0x9E, value: 0x52}"),
                  0);
}
END_TEST

/* Even channels are PAL. An ID under 0 stands for protection bits. */
static void assert_hacktv_lane(lane stream, int channel, int id, bool wide) {
    static const uint8_t protected[8] = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};
    const bool pal = channel % 2 == 0;
    const int width = wide ? 960 : 720;
    const int blanking = wide ? (pal ? 0xC0 : 0xB8) : (pal ? 0x90 : 0x8A);
    assert_geometry(&stream, width, pal ? 288 : 240, pal ? 625 : 525, 2 * (width + blanking));
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
    const int added = id < 0 ? 0 : id;
    for (const lane_line *line = stream.lines; line < stream.lines + stream.line_count; line++) {
        const uint8_t *before_sav = stream.bytes + line->start - 2;
        if (before_sav[0] != 0x80 + added || before_sav[1] != 0x10 + added ||
            (id < 0 && (line->sav != protected[line->sav >> 4 & 7] ||
                        line->eav != protected[line->eav >> 4 & 7]))) {
            ck_abort_msg("wrong codes or blanking at byte %zu", line->start);
        }
    }
    free_lane(&stream);
}

/* Port 0 carries four channels, port 1 two, and ports 2 and 3 one each. */
START_TEST(hacktv_bars_come_out_in_every_mode) {
    static const int ids[] = {9, 4, 15, 2};
    write_hacktv_bars("a.s16", "pal", "", 0);
    write_hacktv_bars("b.s16", "ntsc", "", 123457);
    write_hacktv_bars("c.s16", "pal", "", 1501003);
    write_hacktv_bars("d.s16", "ntsc", "", 700001);
    assert_status(run_one_chip(PART,
                               "CV_INA0: {file: a.s16, rate: 27MHz, loop: true}, "
                               "CV_INB1: {file: b.s16, rate: 27MHz, loop: true}, "
                               "CV_INB2: {file: c.s16, rate: 27MHz, loop: true}, "
                               "CV_INA3: {file: d.s16, rate: 27MHz, loop: true}",
                               "write: [0x85, 6], write: [0x62, %d, 0x49, 0x2F, 0x0F], "
                               "write: [0xCA, 0x06], write: [0xCC, 0x00, 0x6C], "
                               "write: [0xF9, %d, 0x4A], run: 100ms, "
                               "expect: {HBLEN1: %d, HBLEN2: %d, DET50_2: 1, DET50_3: 0}, "
                               "capture: {PIXOUT_0: 0.bt656, PIXOUT_1: 1.bt656, PIXOUT_2: 2.bt656, "
                               "PIXOUT_3: 3.bt656, for: 70ms}",
                               _i * 0xF0, _i * 3, _i ? 0xC0 : 0x90, _i ? 0xB8 : 0x8A),
                  0);
    const int64_t single = _i ? 2520000 : 1890000;
    ck_assert_int_eq(file_size("0.bt656"), 4 * single);
    ck_assert_int_eq(file_size("1.bt656"), 2 * single);
    ck_assert_int_eq(file_size("2.bt656"), single);
    for (int n = 0; n < 4; n++) {
        assert_hacktv_lane(read_lane_with_id("0.bt656", 4, ids[n]), n, ids[n], _i);
    }
    assert_hacktv_lane(read_lane_with_id("1.bt656", 2, ids[3]), 3, ids[3], _i);
    assert_hacktv_lane(read_lane_with_id("1.bt656", 2, ids[0]), 0, ids[0], _i);
    assert_hacktv_lane(read_lane("2.bt656", 1, 0), 2, -1, _i);
    assert_hacktv_lane(read_lane("3.bt656", 1, 0), 1, -1, _i);
    assert_status(run_command("for n in 0 1 2 3; do vdsim inspect $n.bt656 --strict || exit; done"),
                  0);
}
END_TEST

/* hacktv's PAL-M and our NTSC-J have no pedestal. The others have one, which neither their
 * level nor a bad cable may hide. */
START_TEST(the_pedestal_is_found_from_the_picture) {
    write_hacktv_bars("m.s16", "525pal", "", 0);
    assert_status(
        run_one_chip(PART,
                     "CV_INA0: {file: m.s16, rate: 27MHz, loop: true}, "
                     "CV_INA1: {standard: ntsc-j, pattern: bars, level: 0.6}, "
                     "CV_INA2: {standard: pal-m, pattern: bars, level: 1.05}, "
                     "CV_INA3: {standard: ntsc, pattern: black, coax: 300m, snr: 24dB, hum: 20%}",
                     "write: [0x65, 0x0F], run: 100ms, capture: {PIXOUT_0: 0.bt656, "
                     "PIXOUT_1: 1.bt656, PIXOUT_2: 2.bt656, for: 36ms}, "
                     "unplug: CV_INA1, run: 10ms, plug: {CV_INA1: " NTSC_BARS "}, run: 60ms, "
                     "capture: {PIXOUT_1: 3.bt656, PIXOUT_3: noisy.bt656, for: 36ms}"),
        0);
    static const char *const paths[] = {"0.bt656", "1.bt656", "2.bt656", "3.bt656"};
    for (int n = 0; n < COUNT_OF(paths); n++) {
        lane stream = read_lane(paths[n], 1, 0);
        ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
        free_lane(&stream);
    }
    lane noisy = read_lane("noisy.bt656", 1, 0);
    const lane_field field = find_field(&noisy, 0);
    int sum = 0;
    for (int row = 0; row < 240; row++) {
        sum += pixel_component(field_row(&noisy, field, row), 360, 0);
    }
    /* Noise clips below black and lifts the mean, but a pedestal left on would give 32. */
    ck_assert_int_lt(sum / 240, 24);
    free_lane(&noisy);
}
END_TEST

static int bar_value(const lane *stream, int bar, int component) {
    return pixel_component(field_row(stream, find_field(stream, 0), 100), 45 + 90 * bar, component);
}

/* The yellow bar is 161, 44, 142: 84 codes of -Cb, and 14 of Cr. */
START_TEST(picture_controls_have_their_scales) {
    assert_status(
        run_one_chip(
            PART, "CV_INA0: " PAL_BARS ", CV_INA1: " PAL_BARS ", CV_INA2: " PAL_BARS,
            "write: [0x01, 0xF6, 50, 0, 0x40, 0xC0], write: [0x16, 0x80], write: [0x22, 0xFF], "
            "write: [0x51, 4], write: [0x65, 7], run: 30ms, "
            "capture: {PIXOUT_0: 0.bt656, PIXOUT_1: 1.bt656, PIXOUT_2: 2.bt656, for: 35ms}"),
        0);
    lane scaled = read_lane("0.bt656", 1, 0);
    lane turned = read_lane("1.bt656", 1, 0);
    lane inverted = read_lane("2.bt656", 1, 0);
    ck_assert_double_eq_tol(bar_value(&scaled, 1, 0), 16 + 145 / 2.0 - 10, 2);
    ck_assert_double_eq_tol(bar_value(&scaled, 1, 1), 128 - 42, 2);
    ck_assert_double_eq_tol(bar_value(&scaled, 1, 2), 128 + 21, 2);
    /* A quarter turn of U and V, whose codes differ in size by 1.41. */
    ck_assert_double_eq_tol(bar_value(&turned, 1, 1), 128 + 14 * 1.41, 2);
    ck_assert_double_eq_tol(bar_value(&turned, 1, 2), 128 + 84 / 1.41, 2);
    /* Contrast ends at 0x7F. The red bar is 49 codes over black. */
    ck_assert_double_eq_tol(bar_value(&inverted, 5, 0), 16 + 49 * 1.27, 2);
    ck_assert(find_field(&inverted, 0).second != find_field(&scaled, 0).second);
}
END_TEST

START_TEST(a_720h_channel_shares_a_port_with_a_960h_one) {
    assert_status(run_one_chip(PART, "CV_INA0: " PAL_BARS ", CV_INB1: " PAL_BARS,
                               "write: [0x85, 2], write: [0xB1, 0xF0], write: [0x62, 0x10], "
                               "write: [0xCA, 1], write: [0xF9, 3], write: [0x65, 1], run: 30ms, "
                               "capture: {PIXOUT_0: p.bt656, for: 55ms}"),
                  0);
    lane wide = read_lane_with_id("p.bt656", 2, 0);
    lane narrow = read_lane_with_id("p.bt656", 2, 5);
    assert_geometry(&wide, 960, 288, 625, 2304);
    assert_geometry(&narrow, 720, 288, 625, 2304);
}
END_TEST

START_TEST(status_follows_the_signal_and_soft_reset) {
    assert_status(
        run_one_chip(PART,
                     "CV_INA0: {standard: pal, pattern: bars, colour: false}, CV_INA1: " PAL_BARS,
                     "write: [0x1E, 0], run: 70ms, expect: {reg: 0x00, value: 0x4B}, "
                     "expect: {DET50_1: 1, STANDARD_NOW_1: 0}, write: [0xFC, 0xFE], "
                     "expect: {reg: 0xFD, value: 0x02}, write: [0x80, 0x01], "
                     "expect: {reg: 0x80, value: 0}, expect: {VDLOSS_0: 1, VDLOSS_1: 0}, "
                     "unplug: CV_INA1, expect: {VDLOSS_0: 0, within: 50ms}"),
        0);
}
END_TEST

START_TEST(int_and_gpio_show_video_loss) {
    assert_status(
        run_one_chip(
            PART, "CV_INA1: " NTSC_BARS,
            "expect: {INT: 0, GPIO_1: z}, write: [0xC8, 0x6F], write: [0x62, 0x03], "
            "write: [0xFB, 0x23], run: 1ms, expect: {GPIO_0: 1, GPIO_1: 1}, "
            "expect: {INT: 1, within: 60ms}, run: 1ms, expect: {GPIO_1: 0}, "
            "read: 0x10, expect: {INT: 1}, read: 0xFD, expect: {INT: 0}, "
            "write: [0xFB, 0x31], unplug: CV_INA1, run: 10ms, expect: {INT: 1, GPIO_1: 1}, "
            "plug: {CV_INA1: " NTSC_BARS "}, expect: {INT: 0, within: 60ms}, "
            "drive: {RESET_L: 0}, run: 1ms, drive: {RESET_L: 1}, run: 1ms, "
            "expect: {reg: 0xFB, value: 0x0F}, expect: {GPIO_1: z}"),
        0);
}
END_TEST

START_TEST(a_spoilt_capture_is_explained) {
    static const struct {
        const char *steps, *warning;
    } cases[] = {
        {"run: 1us", "[output-disabled]: PIXOUT_0 floats"},
        {"write: [0x65, 1], write: [0xCA, 2]", "[port-too-slow]: PIXOUT_0 carries 108 MB/s"},
        {"write: [0x63, 0x00, 0x32, 1], write: [0xCA, 1]",
         "[duplicate-channel-id]: channels 0 and 1"},
        {"write: [0x65, 1], write: [0x0E, 0], run: 50ms", "[format-mismatch]"},
    };
    const command_result *result =
        run_one_chip(PART, "CV_INA0: " PAL_BARS ", CV_INA1: " PAL_BARS,
                     "%s, capture: {PIXOUT_0: /dev/null, for: 25ms}", cases[_i].steps);
    assert_status(result, 1);
    assert_contains(result->err, cases[_i].warning);
}
END_TEST

START_TEST(random_writes_are_safe) {
    static const int favourites[] = {0x01, 0x03, 0x0E, 0x1E, 0x51, 0x62, 0x63,
                                     0x85, 0xB1, 0xCA, 0xCC, 0xCD, 0xF9};
    assert_random_writes_are_safe(PART, "CV_INA0: " PAL_BARS ", CV_INB1: " NTSC_BARS,
                                  "write: [0x65, 1]", "PIXOUT_0", favourites, COUNT_OF(favourites),
                                  1);
}
END_TEST

START_TEST(the_manual_holds) {
    assert_manual_holds(PART);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, registers_reset_and_keep_their_access_rules);
    tcase_add_loop_test(tests, hacktv_bars_come_out_in_every_mode, 0, 2);
    tcase_add_test(tests, the_pedestal_is_found_from_the_picture);
    tcase_add_test(tests, picture_controls_have_their_scales);
    tcase_add_test(tests, a_720h_channel_shares_a_port_with_a_960h_one);
    tcase_add_test(tests, status_follows_the_signal_and_soft_reset);
    tcase_add_test(tests, int_and_gpio_show_video_loss);
    tcase_add_loop_test(tests, a_spoilt_capture_is_explained, 0, 4);
    tcase_add_test(tests, random_writes_are_safe);
    tcase_add_test(tests, the_manual_holds);
}
