/* The vendor driver's way of finding a camera's format and its cable's length. Each format is tried
 * at two lengths; WHOLE_TABLE=1 in the environment tries all six. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/tools/nvp6134c/nvp_driver.h"

typedef struct {
    const char *standard;
    int format_class, period, lines;
    int least_slopes[5]; /* for stages 1 to 5 */
    int metres[2];
} camera_facts;

static const camera_facts cameras[] = {
    {"ntsc", 0x00, 1716, 525, {371, 291, 223, 179, 146}, {0, 400}},
    {"pal", 0x10, 1728, 625, {371, 291, 223, 179, 146}, {300, 100}},
    {"ahd720p30", 0x20, 1200, 750, {440, 395, 315, 255, 215}, {100, 0}},
    {"ahd720p25", 0x21, 1440, 750, {440, 395, 315, 255, 215}, {0, 400}},
    {"ahd720p60", 0x22, 600, 750, {387, 301, 227, 181, 150}, {200, 500}},
    {"ahd720p50", 0x23, 720, 750, {371, 291, 223, 179, 146}, {300, 0}},
    {"ahd1080p30", 0x30, 800, 1125, {387, 301, 227, 181, 150}, {500, 0}},
    {"ahd1080p25", 0x31, 960, 1125, {371, 291, 223, 179, 146}, {0, 100}},
    {"ahd3m18", 0x6F, 909, 1650, {516, 395, 307, 246, 203}, {0, 200}},
    {"ahd4m15", 0x4F, 1200, 1500, {515, 387, 300, 239, 194}, {0, 0}},
    {"ahd5m12", 0x7F, 1091, 1980, {515, 387, 300, 239, 194}, {0, 0}},
};

static int read_word(const subject *on, int channel, int high, int low) {
    return nvp_read(on, 5 + channel, high) << 8 | nvp_read(on, 5 + channel, low);
}

static void wait_for(const subject *on, int bank, int address, int mask, int value) {
    for (int polls = 0; (nvp_read(on, bank, address) & mask) != value; polls++) {
        ck_assert_msg(polls < 100, "%X:%02X stays %02X", bank, address,
                      nvp_read(on, bank, address));
        nvp_do(on, "run 2");
    }
}

static void assert_no_camera(const subject *on, int n) {
    ck_assert_int_eq(nvp_read(on, 5 + n, 0xF0), 0xFF);
    ck_assert_int_eq(read_word(on, n, 0xF3, 0xF2) + read_word(on, n, 0xF5, 0xF4), 0);
    ck_assert_int_eq(read_word(on, n, 0xE2, 0xE3), 0x07FF);
    ck_assert_int_eq(read_word(on, n, 0xE8, 0xE9) + read_word(on, n, 0xEA, 0xEB), 0);
}

/* Tuned for CVI, an AHD camera must saturate the colour gain. */
static void assert_not_cvi(const subject *on, int n, const camera_facts *camera) {
    nvp_write(on, 0, 0x81 + n, nvp_format_named(camera->standard)->mode);
    nvp_write(on, 0, 0x85 + n, 0x02);
    nvp_write(on, 5 + n, 0x90, 0x05);
    nvp_do(on, "run 15");
    ck_assert_int_gt(read_word(on, n, 0xE2, 0xE3), 2010);
    ck_assert_int_ge(read_word(on, n, 0xE8, 0xE9), 80);
    ck_assert_int_ge(read_word(on, n, 0xEA, 0xEB), 80);
}

static int stage_of(const subject *on, int n, const camera_facts *camera) {
    const int sum = read_word(on, n, 0xE8, 0xE9) + read_word(on, n, 0xEA, 0xEB);
    ck_assert_int_gt(sum, 0);
    int stage = 1;
    while (stage < 6 && sum < camera->least_slopes[stage - 1]) {
        stage++;
    }
    return stage;
}

static void detect_and_equalise(const subject *on, int n, const camera_facts *camera, int metres) {
    char keys[64];
    snprintf(keys, sizeof keys, "pattern=bars coax=%dm", metres);
    nvp_enter_mode(on, n, "ahd1080p25");
    assert_no_camera(on, n);
    nvp_plug(on, n, camera->standard, keys);
    wait_for(on, 5 + n, 0xF0, 0xFF, camera->format_class);
    ck_assert_int_eq(read_word(on, n, 0xF3, 0xF2), camera->period);
    ck_assert_int_eq(read_word(on, n, 0xF5, 0xF4), camera->lines);
    ck_assert_int_eq(stage_of(on, n, camera), 1 + metres / 100);
    if (camera->format_class / 2 == 0x20 / 2 || camera->format_class / 2 == 0x30 / 2) {
        assert_not_cvi(on, n, camera);
    }
    nvp_enter_mode(on, n, camera->standard);
    wait_for(on, 0, 0xE0, 1 << n, 1 << n);
    nvp_do(on, "run 20");
    ck_assert_int_eq(stage_of(on, n, camera), 1 + metres / 100);
    ck_assert_int_eq(nvp_read(on, 5 + n, 0xF0), camera->format_class);
    ck_assert_int_lt(read_word(on, n, 0xE2, 0xE3), 2010);
    nvp_do(on, "unplug VIN%d; run 12", n + 1);
}

START_TEST(a_camera_is_identified_and_its_stage_found_again_after_a_replug) {
    const camera_facts *camera = &cameras[_i];
    const bool whole = getenv("WHOLE_TABLE") != NULL;
    const subject on = nvp_open();
    for (int i = 0; i < (whole ? 6 : 2); i++) {
        detect_and_equalise(&on, _i % 4, camera, whole ? 100 * i : camera->metres[i]);
    }
    ck_assert_uint_eq(vdsim_diagnostic_count(on.board, NULL), 0);
}
END_TEST

START_TEST(sync_width_and_colour_gain_give_the_same_stage_as_the_slopes) {
    static const int most_widths[] = {0, 440, 496, 588, 712, 872, 1300};
    static const int most_gains[] = {0, 178, 285, 457, 637, 1073, 1600};
    const int stage = 2 + 4 * _i;
    const subject on = nvp_open();
    nvp_enter_mode(&on, 0, "ahd720p25");
    nvp_plug(&on, 0, "ahd720p25",
             _i ? "pattern=bars rate=37.125MHz coax=500m level=0.8"
                : "pattern=bars rate=37.125MHz coax=100m");
    nvp_do(&on, "run 50");
    const int width = read_word(&on, 0, 0xC4, 0xC5);
    const int gain = read_word(&on, 0, 0xE2, 0xE3);
    ck_assert_msg(width > most_widths[stage - 1] && width <= most_widths[stage], "width %d", width);
    ck_assert_msg(gain > most_gains[stage - 1] && gain <= most_gains[stage], "gain %d", gain);
}
END_TEST

START_TEST(auto_reports_ntsc_but_leaves_the_mode_to_the_firmware) {
    const subject on = nvp_open();
    nvp_enter_mode(&on, 2, "pal");
    for (int ntsc = 1; ntsc >= 0; ntsc--) {
        nvp_plug(&on, 2, ntsc ? "ntsc" : "pal", "pattern=bars");
        nvp_do(&on, "run 50");
        ck_assert_int_eq(nvp_read(&on, 0, 0xEF), ntsc << 2);
        ck_assert_int_eq(nvp_read(&on, 0, 0xEA) & 7, ntsc ? 0x04 : 0x02);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_camera_is_identified_and_its_stage_found_again_after_a_replug, 0,
                        COUNT_OF(cameras));
    tcase_add_loop_test(tests, sync_width_and_colour_gain_give_the_same_stage_as_the_slopes, 0, 2);
    tcase_add_test(tests, auto_reports_ntsc_but_leaves_the_mode_to_the_firmware);
}
