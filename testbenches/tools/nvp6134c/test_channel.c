/* A channel's controls and status, by the datasheet's register numbers. The cases take turns on
 * the four channels. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/board.h"
#include "testbenches/support/capture.h"
#include "testbenches/tools/nvp6134c/nvp_driver.h"

/* Holds the second field of a PAL camera, and of an NTSC one. */
#define CAPTURE_FIELD "  - {capture: {VDO1: p.bt656, for: 28ms}, at: 17ms}\n  - run: 44ms\n"

/* Runs `steps` in bank 0 with the camera on channel n and on port 1. */
static void run_channel(int n, const char *standard, const char *input, const char *steps) {
    camera cameras[4];
    for (int i = 0; i < 4; i++) {
        cameras[i] = (camera){standard, i == n ? input : "", 0};
    }
    write_scenario("s.yaml", cameras, 4,
                   "  - write: [0xC2, %d]\n  - write: [0xCD, 0x86]\n  - write: [0xFF, 0]\n%s", n,
                   steps);
    assert_status(run_command("vdsim run s.yaml"), 0);
}

static lane capture_after_write(int n, const char *input, int address, int value) {
    char steps[128];
    snprintf(steps, sizeof steps, "  - write: [%d, %d]\n" CAPTURE_FIELD, address, value);
    run_channel(n, "pal", input, steps);
    return read_lane("p.bt656", 1, 0);
}

static void assert_bar(const lane *stream, int bar, const int wanted[3], int tolerance) {
    const uint8_t *row = field_row(stream, find_field(stream, 0), 100);
    for (int component = 0; component < 3; component++) {
        const int got = pixel_component(row, 90 * bar + 44, component);
        ck_assert_msg(abs(got - wanted[component]) <= tolerance, "component %d is %d, not %d",
                      component, got, wanted[component]);
    }
}

enum { WHITE = 0, CYAN = 2, BLACK = 7, NIBBLES = 0 };

/* Cyan is 131, 156.4, 44 at unity. */
static const struct {
    int address, stride, value, bar, wanted[3];
} controls[] = {
    {0x0C, 1, 0x14, CYAN, {151, 156, 44}},     /* brightness +20 */
    {0x0C, 1, 0xED, CYAN, {112, 156, 44}},     /* -19 */
    {0x10, 1, 0x40, CYAN, {74, 156, 44}},      /* contrast x0.5 */
    {0x10, 1, 0xFF, CYAN, {245, 156, 44}},     /* x2 */
    {0x3C, 1, 0xC0, CYAN, {131, 171, 2}},      /* saturation x1.5 */
    {0x3C, 1, 0x00, CYAN, {131, 128, 128}},    /* x0 */
    {0x40, 1, 0x80, CYAN, {131, 100, 212}},    /* hue 180 degrees */
    {0x40, 1, 0x40, CYAN, {131, 246, 148}},    /* 90 degrees, in the U and V plane */
    {0x44, 1, 0x40, CYAN, {131, 171, 44}},     /* U gain x1.5 */
    {0x48, 1, 0xC0, CYAN, {131, 156, 86}},     /* V gain x0.5 */
    {0x4C, 1, 0x07, CYAN, {131, 163, 44}},     /* U offset +7 */
    {0x50, 1, 0x08, CYAN, {131, 156, 36}},     /* V offset -8 */
    {0x22, 4, 0x1B, CYAN, {131, 128, 128}},    /* colour off */
    {0x22, 4, 0x0E, CYAN, {131, 128, 128}},    /* always killed */
    {0x34, 1, 0x40, BLACK, {1, 128, 128}},     /* a pedestal that is not there is still taken off */
    {0x00, 1, 0x01, CYAN, {16, 128, 128}},     /* input powered down: black background */
    {0x7A, NIBBLES, 4, CYAN, {131, 44, 156}},  /* Cb and Cr exchanged */
    {0x7A, NIBBLES, 6, CYAN, {131, 128, 128}}, /* and killed */
    {0x7A, NIBBLES, 0xF, WHITE, {16, 128, 128}}, /* background */
};

START_TEST(controls_move_the_bars_as_documented) {
    const int n = _i % 4;
    const bool nibbles = controls[_i].stride == NIBBLES;
    lane stream = capture_after_write(
        n, NULL, controls[_i].address + (nibbles ? n / 2 : n * controls[_i].stride),
        controls[_i].value << (nibbles ? n % 2 * 4 : 0));
    assert_bar(&stream, controls[_i].bar, controls[_i].wanted, 1);
    free_lane(&stream);
}
END_TEST

START_TEST(output_modes_limit_the_range) {
    static const int limits[][3] = {{16, 235, 240}, {1, 254, 254}, {0, 255, 255}, {16, 235, 235}};
    char steps[160];
    snprintf(steps, sizeof steps,
             "  - set: {DATA_OUT_MODE_1: %d, CONTRAST_1: 255, BRIGHTNESS_1: 0xE0, SATURATION_1: "
             "255}\n" CAPTURE_FIELD,
             _i);
    run_channel(0, "pal", NULL, steps);
    const int *limit = limits[_i];
    /* At full range the picture can imitate a timing code, so find a row by its neighbours. */
    uint8_t *bytes = read_file("p.bt656", NULL);
    const uint8_t *row = memmem(bytes, 900000, "\x80\x10\xFF\x00\x00\xC0", 6);
    ck_assert_ptr_nonnull(row);
    row += 6 + 2376 * 100;
    ck_assert_int_eq(pixel_component(row, 44, 0), limit[1]);
    ck_assert_int_eq(pixel_component(row, 674, 0), limit[0]);
    ck_assert_int_eq(pixel_component(row, 134, _i == 3 ? 2 : 1), limit[0]);
    ck_assert_int_eq(pixel_component(row, 584, _i == 3 ? 2 : 1), limit[2]);
    free(bytes);
}
END_TEST

START_TEST(no_video_shows_the_background_with_steady_timing) {
    /* The datasheet's first ten colours, as BT.601's 75 % bars. */
    static const int colours[][3] = {
        {35, 212, 114}, {180, 128, 128}, {162, 44, 142}, {131, 156, 44}, {112, 72, 58},
        {84, 184, 198}, {65, 100, 212},  {35, 212, 114}, {16, 128, 128}, {126, 128, 128}};
    const int n = _i % 4;
    char steps[128];
    snprintf(steps, sizeof steps,
             "  - write: [%d, %d]\n  - run: 1ms\n  - capture: {VDO1: p.bt656, for: 70ms}\n",
             0x78 + n / 2, _i << n % 2 * 4);
    run_channel(n, "pal", "", steps);
    lane stream = read_lane("p.bt656", 1, 0);
    assert_geometry(&stream, 720, 288, 625, 2376);
    assert_bar(&stream, _i % 8, colours[_i], 0);
    free_lane(&stream);
}
END_TEST

START_TEST(field_polarity_inverts) {
    lane plain = capture_after_write(_i, NULL, 0x54, 0xF1 ^ 0x10 << _i);
    lane inverted = capture_after_write(_i, NULL, 0x54, 0x01 | 0x10 << _i);
    ck_assert_int_eq(plain.line_count, inverted.line_count);
    for (int i = 0; i < plain.line_count; i++) {
        ck_assert_int_eq(plain.lines[i].sav ^ inverted.lines[i].sav, 0x40);
    }
    free_lane(&plain);
    free_lane(&inverted);
}
END_TEST

START_TEST(narrower_chroma_filters_soften_a_colour_edge) {
    static const int widening[] = {1, 2, 3, 0};
    int steepest_before = 0;
    for (int i = 0; i < COUNT_OF(widening); i++) {
        lane stream = capture_after_write(i, NULL, 0x21 + 4 * i, widening[i]);
        const uint8_t *row = field_row(&stream, find_field(&stream, 0), 100);
        int steepest = 0;
        for (int x = 340; x < 380; x += 2) {
            steepest =
                (int)fmax(steepest, pixel_component(row, x + 2, 2) - pixel_component(row, x, 2));
        }
        ck_assert_int_gt(steepest, steepest_before);
        steepest_before = steepest;
        free_lane(&stream);
    }
}
END_TEST

START_TEST(pal_compensation_spreads_colour_over_neighbouring_lines) {
    assert_status(run_command("ffmpeg -v error -f lavfi -i color=gray:720x576,format=yuv444p,"
                              "geq=126:128:'if(lt(Y\\,200)\\,128\\,208)' -frames:v 1 edge.y4m"),
                  0);
    lane stream = capture_after_write(_i, "{standard: pal, picture: edge.y4m}", 0x21 + 4 * _i,
                                      _i % 2 ? 0x82 : 0x02);
    assert_bar(&stream, 3, (const int[]){126, 128, _i % 2 ? 208 : 188}, 1);
    free_lane(&stream);
}
END_TEST

START_TEST(a_killed_channel_can_skip_separation) {
    lane stream = capture_after_write(_i, NULL, 0x22 + 4 * _i, _i % 2 ? 0x06 : 0x0E);
    const uint8_t *row = field_row(&stream, find_field(&stream, 0), 100);
    int ripple = 0;
    for (int x = 215; x < 235; x++) {
        ripple = (int)fmax(ripple, abs(pixel_component(row, x, 0) - 131));
    }
    ck_assert_msg(_i % 2 ? ripple > 80 : ripple <= 1, "ripple %d", ripple);
    free_lane(&stream);
}
END_TEST

/* The bits of channel `n` in 0:A8, E0, E1, E2 and E7, and its own register of colour status. */
static void assert_channel_status(const subject *on, int n, bool video, int colour) {
    const int bit = video << n;
    ck_assert_int_eq(nvp_read(on, 0, 0xA8), 0x0F ^ bit);
    ck_assert_int_eq(nvp_read(on, 0, 0xE0), bit);
    ck_assert_int_eq(nvp_read(on, 0, 0xE1), 0x0F);
    ck_assert_int_eq(nvp_read(on, 0, 0xE2), bit);
    ck_assert_int_eq(nvp_read(on, 0, 0xE7), 0x0F ^ bit);
    ck_assert_int_eq(nvp_read(on, 0, 0xE8 + n), colour);
}

START_TEST(status_follows_the_camera) {
    const subject on = nvp_open();
    nvp_enter_mode(&on, _i, "pal");
    nvp_do(&on, "run 50");
    assert_channel_status(&on, _i, false, 0x05); /* as read from a board with no camera */
    nvp_plug(&on, _i, "pal", "pattern=bars");
    nvp_do(&on, "run 1");
    ck_assert_int_eq(nvp_read(&on, 0, 0xA8), 0x0F);
    ck_assert_int_eq(nvp_read(&on, 0, 0xE2), 0);
    nvp_do(&on, "run 30");
    assert_channel_status(&on, _i, true, 0x0A);
    nvp_do(&on, "unplug VIN%d; run 1", _i + 1);
    ck_assert_int_eq(nvp_read(&on, 0, 0xA8), 0x0F ^ 1 << _i);
    nvp_do(&on, "run 10");
    assert_channel_status(&on, _i, false, 0x0D);
}
END_TEST

static const struct {
    const char *mode, *input, *change, *wanted;
} situations[] = {
    {"pal", NULL, "set: {PD_VCH1: 1}", "NOVID_01: 1, H_LOCK_01: 0"},
    {"pal", NULL, "set: {CH_RST1: 0}", "NOVID_01: 1, AGC_LOCK_01: 0"},
    {"pal", NULL, "set: {PD_DEC1: 1}", "NOVID_01: 1"},
    {"pal", NULL, "set: {VIDEO_FORMAT_1: 0}", "NOVID_01: 0, CKILL_01: 1, FSC_CHG_DONE_01: 0"},
    {"pal", NULL, "set: {VIDEO_FORMAT_1: 0, AUTO_1: 1}", "NOVID_01: 0, CKILL_01: 1"},
    {"pal", NULL, "set: {VIDEO_FORMAT_1: 0x11}", "NOVID_01: 0, CKILL_01: 1"},
    {"pal", NULL, "set: {VIDEO_FORMAT_1: 0x1F}", "NOVID_01: 0, CKILL_01: 1"},
    {"pal", NULL, "set: {VIDEO_FORMAT_1: 0x03}", "NOVID_01: 0, CKILL_01: 1"},
    {"ntsc", NULL, "set: {VIDEO_FORMAT_1: 0x16}", "NOVID_01: 0, CKILL_01: 1"},
    {"ntsc", "{standard: pal, pattern: bars}", "run: 0s", "NOVID_01: 0, CKILL_01: 1"},
    {"pal", "{standard: ahd720p25, pattern: bars}", "run: 0s", "NOVID_01: 1"},
    {"ahd1080p25", "{standard: pal, pattern: bars}", "run: 0s", "NOVID_01: 1, H_LOCK_01: 0"},
    {"ahd720p25", "{standard: ahd720p50, pattern: bars}", "run: 0s", "NOVID_01: 1, H_LOCK_01: 0"},
    {"ahd720p50", "{standard: ahd720p25, pattern: bars}", "run: 0s", "NOVID_01: 1, H_LOCK_01: 0"},
    {"ahd1080p30", "{standard: ahd720p50, pattern: bars}", "run: 0s", "NOVID_01: 1"},
    {"pal", "{standard: pal, pattern: bars, colour: false}", "run: 0s",
     "NOVID_01: 0, BW_01: 1, CKILL_01: 1, FSC_LOCK_DONE_01: 0"},
    {"pal", "{standard: pal, pattern: bars, colour: false}", "set: {C_KILL_1: 0xC}",
     "BW_01: 1, CKILL_01: 0"},
    {"pal", "{standard: pal, pattern: bars, burst: 0.075}", "set: {C_KILL_1: 0xA}", "CKILL_01: 1"},
    {"pal", "{standard: pal, pattern: bars, burst: 0.075}", "set: {C_KILL_1: 0xB}", "CKILL_01: 0"},
    {"pal", "{standard: pal, pattern: bars, burst: 0.075}", "set: {C_KILL_1: 0x8}", "CKILL_01: 0"},
    /* Subcarrier words: the reset value, a neighbour's, and the vendor driver's two near misses. */
    {"ahd720p25", NULL, "write: [0x50, 0xAB, 0x7D, 0xC3, 0x52]", "NOVID_01: 0, CKILL_01: 1"},
    {"ahd720p25", NULL, "write: [0x50, 0xED, 0x00, 0xE5, 0x4E]", "NOVID_01: 0, CKILL_01: 1"},
    {"ahd1080p25", NULL, "write: [0x50, 0, 0, 0, 0]", "NOVID_01: 0, CKILL_01: 1"},
    {"ahd1080p30", NULL, "write: [0x50, 0x2C, 0xAF, 0xCA, 0x52]", "CKILL_01: 0"},
    {"ahd720p60", "{standard: ahd720p60, pattern: bars, clock_error: -1000ppm}",
     "write: [0x50, 0x2C, 0xE7, 0xCF, 0x52]", "CKILL_01: 0"},
    {"ahd1080p25", NULL, "set: {SPL_MD_1: 2}", "NOVID_01: 0, CKILL_01: 1"},
    {"pal", NULL, "write: [0x50, 0, 0, 0, 0]", "CKILL_01: 0"},
};

START_TEST(status_tells_a_wrong_set_up_from_a_right_one) {
    char steps[256];
    snprintf(steps, sizeof steps,
             "  - run: 22ms\n  - write: [0xFF, 9]\n  - %s\n  - run: 26ms\n  - expect: {%s}\n",
             situations[_i].change, situations[_i].wanted);
    run_channel(0, situations[_i].mode, situations[_i].input, steps);
}
END_TEST

START_TEST(every_video_format_decodes) {
    static const char *const standards[] = {"ntsc-j", "ntsc-443", "pal-m", "pal-n",
                                            "pal-nc", "pal-60",   "pal-m"};
    /* hacktv's PAL-M has no pedestal, and a burst of 316 mV, for which chroma AGC takes off 5 %. */
    const bool hacktv = _i == 6;
    if (hacktv) {
        write_hacktv_bars("m.s16", "525pal", "", 0);
    }
    run_channel(0, standards[_i], hacktv ? "{file: m.s16, rate: 27MHz}" : NULL,
                hacktv ? "  - set: {PED_ON_1: 0, SATURATION_1: 135}\n" CAPTURE_FIELD
                       : CAPTURE_FIELD);
    lane stream = read_lane("p.bt656", 1, 0);
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
    free_lane(&stream);
}
END_TEST

START_TEST(a_file_that_ends_is_a_camera_unplugged) {
    assert_status(run_command("vdsim gen --standard pal --pattern bars --frames 2 -o cam.wav"), 0);
    run_channel(0, "pal", "{file: cam.wav}",
                "  - {expect: {NOVID_01: 0}, at: 79ms}\n"
                "  - {expect: {NOVID_01: 1}, at: 90ms}\n  - run: 100ms\n");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, controls_move_the_bars_as_documented, 0, COUNT_OF(controls));
    tcase_add_loop_test(tests, output_modes_limit_the_range, 0, 4);
    tcase_add_loop_test(tests, no_video_shows_the_background_with_steady_timing, 0, 10);
    tcase_add_loop_test(tests, field_polarity_inverts, 0, 4);
    tcase_add_test(tests, narrower_chroma_filters_soften_a_colour_edge);
    tcase_add_loop_test(tests, pal_compensation_spreads_colour_over_neighbouring_lines, 0, 4);
    tcase_add_loop_test(tests, a_killed_channel_can_skip_separation, 0, 4);
    tcase_add_loop_test(tests, status_follows_the_camera, 0, 4);
    tcase_add_loop_test(tests, status_tells_a_wrong_set_up_from_a_right_one, 0,
                        COUNT_OF(situations));
    tcase_add_loop_test(tests, every_video_format_decodes, 0, 7);
    tcase_add_test(tests, a_file_that_ends_is_a_camera_unplugged);
}
