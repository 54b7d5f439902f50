/* The record path's channel IDs, and playing a recording back by them. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/tools/tw2837/bench.h"
#include "testbenches/tools/tw2837/cards.h"

/* The recommended values of the ID encoder and decoder. */
#define IDS "- write: [1, 0x80, 0xFF, 0, 0x51, 7, 0xEB, 0x10, 0xA8, 0, 0x51, 0xE7, 0x80]\n"
#define HALF_WIDTH "- set: {HSCALE_Y_0: 1, HSCALE_Y_1: 1, HSCALE_Y_2: 1, HSCALE_Y_3: 1}\n"
#define LIVE "- write: [1, 0x60, 0x80, 0, 0, 0x81, 0, 0, 0x82, 0, 0, 0x83, 0, 0, 0x00, 0xE4]\n"
#define QUEUE                                                                                      \
    "- write: [1, 0x60, 0xA0, 0, 0, 0xA1, 0, 0, 0xA2, 0, 0, 0xA3, 0, 0, 0xFF]\n"                   \
    "- write: [1, 0x59, 3, 0x80]\n- write: [1, 0x59, 1, 0x81]\n"                                   \
    "- write: [1, 0x59, 2, 0x82]\n- write: [1, 0x59, 0, 0x83]\n"

/* Window n, in strobe mode, plays channel 3 - n in quadrant n. */
static const char *player(bool pal, int scale, int conversions) {
    static char text[1024];
    size_t used = 0;
    for (int n = 0; n < 4; n++) {
        const int rows = pal ? 72 : 60;
        used += (size_t)snprintf(
            text + used, sizeof text - used,
            "- write: [1, %d, %d, 0, %d, 0, 0, 0, %d]\n- write: [1, %d, %d, %d, %d, %d]\n"
            "- write: [0, %d, %d, 0xFF, %d, 0xFF]\n",
            0x10 + 8 * n, 0x94 + n, conversions, (n == 0 ? 0x80 : 0) + 3 - n, 0x30 + 4 * n,
            n % 2 * 90, n % 2 * 90 + 90, n / 2 * rows, n / 2 * rows + rows, 0x86 + 16 * n, scale,
            scale);
    }
    return text;
}

static void assert_played_quad(const char *path) {
    lane stream = read_lane(path, 1, 0);
    const lane_field field = find_field(&stream, 0);
    for (int n = 0; n < 4; n++) {
        const int x = n % 2 * 360 + 180;
        const int row = (n / 2 * 2 + 1) * field.rows / 4;
        for (int quarter = 0; quarter < 4; quarter++) {
            const int right = quarter % 2 * 2 - 1;
            const int down = quarter / 2 * 2 - 1;
            const int luma = component_at(&stream, field, x + 8 * right, row + 4 * down, 0);
            ck_assert_int_le(abs(luma - quarter_luma(quarter)), 4);
            ck_assert_int_eq(
                camera_in(&stream, field, x + 165 * right, row + (field.rows / 4 - 4) * down),
                3 - n);
        }
    }
    free_lane(&stream);
}

START_TEST(each_window_plays_its_own_camera_from_a_file) {
    static const struct {
        const char *record;
        const char *play;
        int scale;
        int conversions;
        bool pal;
    } formats[] = {
        {QUEUE "- write: [1, 0x56, 0x40, 3]\n", "", 0x7F, 0x00, false},
        {QUEUE "- write: [1, 0x56, 0x60, 3]\n", "- write: [1, 0x86, 0x10]\n", 0x7F, 0x00, false},
        {RECORD_QUAD, "- write: [1, 0x86, 0x28]\n", 0xFF, 0x00, true},
        {HALF_WIDTH LIVE "- set: {FRAME_OP: 1}\n", "", 0xFF, 0x20, false},
        {RECORD_QUAD "- set: {DIS_MODE: 1}\n", "- set: {PB_CROP_MD: 1}\n", 0xFF, 0x10, false},
        {HALF_WIDTH LIVE "- write: [1, 0x51, 0x50]\n", "- set: {PB_CROP_MD: 1}\n", 0xFF, 0x30,
         true},
    };
    const bool pal = formats[_i].pal;
    write_cards();
    tw_bench_run(cameras(pal, NULL),
                 "- set: {SYS_5060: %d}\n" RUNNING IDS "%s- run: 150ms\n"
                 "- capture: {VDOY: y.bt656, for: %s}\n",
                 pal, formats[_i].record,
                 pal       ? "40ms"
                 : _i == 1 ? "133.466667ms"
                           : "66.733333ms");
    tw_bench_run("PBDIN: {file: y.bt656, loop: true}",
                 "- set: {SYS_5060: %d}\n" RUNNING IDS "%s%s- run: 250ms\n"
                 "- expect: {PB_NOVID_DET: 0, CHID_VALID: 0x1F}\n- capture: {VDOX: x, for: 41ms}\n"
                 "- unplug: PBDIN\n- expect: {PB_NOVID_DET: 15, CHID_VALID: 0, within: 45ms}\n",
                 pal, player(pal, formats[_i].scale, formats[_i].conversions), formats[_i].play);
    assert_played_quad("x");
}
END_TEST

/* One camera, on VIN1B, in the right top quadrant; no other input has video. */
static void record_one_camera(const char *steps) {
    tw_bench_run("VIN1B: {standard: ntsc-j, pattern: bars}",
                 RUNNING IDS "- set: {ANA_SW2: 1, HSCALE_Y_1: 1, VSCALE_Y_1: 1, LINK_NUM: 2}\n"
                             "- set: {ND_LVSENS_1: 15, CCIR_LMT: 0}\n"
                             "- write: [1, 0x60, 0x81]\n- set: {PIC_POS0: 1}\n"
                             "- write: [1, 0x90, 0x01, 0x23, 0x45, 0x67, 0x89, 0xAB, 0xCD, 0xEF]\n"
                             "%s- run: 130ms\n- expect: {AUTO_CHID1: 0xD9, DET_CHID4: 0x80}\n"
                             "- capture: {VDOY: y.bt656, for: 66.733333ms}\n",
                 steps);
}

/* Table 4: shown, new, by frames, input B, stage 2, VIN1. Table 5: three inputs have no video. */
static const uint8_t words[5][4] = {{0, 0xD9, 0, 0},
                                    {0, 0, 0, 0},
                                    {0x80, 0x88, 0, 0},
                                    {0x01, 0x23, 0x45, 0x67},
                                    {0x89, 0xAB, 0xCD, 0xEF}};

static void assert_analog_line(const uint8_t *row, int type) {
    uint64_t bits = 0;
    for (int bit = 0; bit < 40; bit++) {
        const int luma = pixel_component(row, 18 * bit, 0);
        ck_assert(luma == 235 || luma == 16);
        ck_assert_int_eq(pixel_component(row, 18 * bit + 17, 0), luma);
        bits = bits << 1 | (luma == 235);
    }
    for (int i = 0; i < 4; i++) {
        ck_assert_int_eq(bits >> (28 - 8 * i) & 0xFF, words[type > 0 ? type - 1 : 0][i]);
    }
    ck_assert_int_eq(bits >> 1 & 7, type);
    ck_assert_int_eq(__builtin_popcountll(bits & 0xFFFFFFFFF) % 2, 0);
}

START_TEST(the_ids_hold_what_the_datasheet_says) {
    record_one_camera("- set: {CH_START: 1}\n");
    lane stream = read_lane("y.bt656", 1, 0);
    const lane_field field = find_field(&stream, 1);
    /* The picture starts on line 20 or 283, and the IDs on line 11 or 273. */
    const int first = field.second ? -10 : -9;
    const uint8_t *digital = field_row(&stream, field, first);
    for (int entry = 0; entry < 360; entry++) {
        const int place = entry % 64 - 2;
        ck_assert_int_eq(pixel_component(digital, 2 * entry, 0), entry % 64);
        if (place >= 0 && place < 40) {
            const int byte = words[place / 8][place / 2 % 4];
            ck_assert_int_eq(pixel_component(digital, 2 * entry + 1, 0),
                             0x50 + (place % 2 == 0 ? byte / 16 : byte % 16));
        }
    }
    for (int type = 0; type < 6; type++) {
        assert_analog_line(field_row(&stream, field, first + 1 + type), type);
    }
    int word = 0;
    for (int i = 0; i < 4; i++) {
        word = word << 4 | (component_at(&stream, field, 361 + 2 * i, 77, 0) - 0x50);
    }
    ck_assert_int_eq(word, 77 << 7 | field.second << 6 | 0x39); /* Table 6 */
    free_lane(&stream);

    assert_contains(run_command("vdsim inspect y.bt656 --strict")->out,
                    "digital analog: channels - 9B - - auto 00D90000 detection 0000000080880000 "
                    "user 0123456789ABCDEF at boundaries 9\n");
    assert_contains(run_command("vdsim inspect y.bt656 --json | tr -d ' \\n'")->out,
                    "\"analog_lines\":6,\"auto\":[0,217,0,0],\"detection\":[0,0,0,0,128,136,0,0],"
                    "\"user\":[1,35,69,103,137,171,205,239],\"boundary_ids\":120,"
                    "\"boundary_channels\":[9]");
}
END_TEST

START_TEST(analog_ids_are_measured_and_read_back) {
    record_one_camera("- write: [1, 0x80, 0xDA, 31, 0x8B, 4, 0xC0, 0x30]\n");
    assert_contains(run_command("vdsim inspect y.bt656")->out,
                    " analog: channels - 9B - - auto 00D90000 detection 0000000080880000 user "
                    "0123456789ABCDEF\n");
    tw_bench_run("PBDIN: {file: y.bt656, loop: true}",
                 "- write: [1, 0x86, 0xA3]\n- write: [1, 0x90, 0x55]\n- run: 70ms\n"
                 "- expect: {VBI_PIXEL_HW: 11, VBI_LINE_SIZE: 4, CHID_TYPE: 0x1E, AUTO_CHID1: 0xD9,"
                 " DET_CHID5: 0x88, USER_CHID0: 0x01, USER_CHID7: 0xEF}\n"
                 "- write: [1, 0x86, 0xA0]\n- expect: {USER_CHID0: 0x55, AUTO_CHID1: 0}\n"
                 "- set: {PB_AUTO_EN: 1, PB_CH_NUM_0: 8, PB_CH_NUM_1: 9, PB_CH_NUM_2: 10}\n"
                 "- run: 20ms\n- expect: {PB_NOVID_DET: 5}\n");
}
END_TEST

START_TEST(a_wrong_bit_in_each_timing_code_is_corrected) {
    record_one_camera("");
    size_t size = 0;
    uint8_t *bytes = read_file("y.bt656", &size);
    uint64_t seed = 1;
    for (size_t i = 3; i < size; i++) {
        if (memcmp(bytes + i - 3, "\xFF\0\0", 3) == 0) {
            bytes[i] ^= (uint8_t)(1 << next_random(&seed) % 7);
        }
    }
    write_file("damaged.bt656", bytes, size);
    free(bytes);
    for (int damaged = 0; damaged < 2; damaged++) {
        tw_bench_run(damaged ? "PBDIN: {file: damaged.bt656}" : "PBDIN: {file: y.bt656}",
                     RUNNING "- write: [1, 0x30, 0, 180, 0, 120]\n- write: [1, 0x10, 0x84]\n"
                             "- run: 100ms\n- capture: {VDOX: x%d, for: 41ms}\n",
                     damaged);
    }
    assert_status(run_command("cmp x0 x1"), 0);
    lane stream = read_lane("x1", 1, 0);
    const uint8_t *row = field_row(&stream, find_field(&stream, 0), 10);
    ck_assert_int_le(compare_with_bars(row + 720, 1716, 360, 100, true).peak, 3);
    free_lane(&stream);
}
END_TEST

START_TEST(pb_stop_holds_a_window_under_either_automatic_strobe) {
    record_one_camera("");
    tw_bench_run("PBDIN: {file: y.bt656, loop: true}",
                 RUNNING IDS
                 "- write: [1, 0x30, 0, 180, 0, 120]\n- write: [1, 0x10, 0x9C]\n"
                 "- set: {STRB_AUTO_X: 1, PB_AUTO_EN: %d, PB_STOP_0: 1, PB_CH_NUM_0: 9}\n"
                 "- set: {HDELAY_PB_0: 104, HDELAY_PB_0_MSB: 1}\n"
                 "- run: 100ms\n- capture: {VDOX: held, for: 41ms}\n"
                 "- set: {PB_STOP_0: 0}\n"
                 "- run: 100ms\n- capture: {VDOX: released, for: 41ms}\n",
                 _i);
    for (int released = 0; released < 2; released++) {
        lane stream = read_lane(released ? "released" : "held", 1, 0);
        const int luma = component_at(&stream, find_field(&stream, 0), 22, 10, 0);
        ck_assert_int_le(abs(luma - (released ? 235 : 16)), 3); /* the white bar, or nothing yet */
        free_lane(&stream);
    }
}
END_TEST

START_TEST(wrong_sources_and_wires_are_refused) {
    static const char *const cases[][3] = {
        {"PBDIN: {standard: pal, pattern: bars}", "",
         "'standard' does not go with a digital input"},
        {"PBDIN: {file: none.bt656}", "", "none.bt656"},
        {"PBDIN: {file: 0.y4m}", "", "does not hold a port's plain bytes"},
        {"", "[VDOY, VIN0A]", "cannot wire VDOY to VIN0A"},
        {"", "[AOUT, VIN0A]", "cannot wire AOUT to VIN0A"},
        {"", "[IRQ, PBDIN]", "cannot wire IRQ to PBDIN"},
        {"", "[VDOY, PBDIN], [PBDIN, VDOX]", "dec.PBDIN is wired to an output already"},
        {"VIN0A: {standard: pal, pattern: bars}", "[VAOYX, VIN0A]", "has a source already"},
    };
    char text[512];
    snprintf(text, sizeof text,
             "version: 1\nchips: {dec: {model: tw2837, inputs: {%s}}}\nwires: [%s]\n"
             "steps: [run: 1ms]\n",
             cases[_i][0], cases[_i][1]);
    write_text("s.yaml", text);
    write_cards();
    const command_result *result = run_command("vdsim run s.yaml");
    assert_status(result, 2);
    assert_contains(result->err, "s.yaml:");
    assert_contains(result->err, cases[_i][2]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_window_plays_its_own_camera_from_a_file, 0, 6);
    tcase_add_test(tests, the_ids_hold_what_the_datasheet_says);
    tcase_add_test(tests, analog_ids_are_measured_and_read_back);
    tcase_add_test(tests, a_wrong_bit_in_each_timing_code_is_corrected);
    tcase_add_loop_test(tests, pb_stop_holds_a_window_under_either_automatic_strobe, 0, 2);
    tcase_add_loop_test(tests, wrong_sources_and_wires_are_refused, 0, 8);
}
