/* The output ports, against the datasheet's section 2.10 and the vendor driver's port modes. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/board.h"
#include "testbenches/support/capture.h"
#include "testbenches/tools/nvp6134c/nvp_driver.h"

typedef struct {
    const char *standard;
    int width, rows, lines;
    double line_hz;
} format;

static const format pal = {"pal", 720, 288, 625, 15625};
static const format ntsc = {"ntsc", 720, 240, 525, 4.5e6 / 286};
static const format wide = {"pal", 960, 288, 625, 15625};
static const format p720 = {"ahd720p30", 1280, 720, 750, 22500};
static const format p720_60 = {"ahd720p60", 1280, 720, 750, 45000};
static const format p1080 = {"ahd1080p30", 1920, 1080, 1125, 33750};

static const struct {
    const format *channels[4];
    int sequence[2], lanes, clock;
    double rate;
} modes[] = {
    {{&ntsc}, {0x00, 0x00}, 1, 0x86, 37.125e6},
    {{&p720}, {0x00, 0x00}, 1, 0x16, 74.25e6},
    {{&p720}, {0x88, 0x88}, 1, 0x86, 37.125e6},
    {{&p1080}, {0x00, 0x00}, 1, 0x66, 297e6},
    {{&ntsc, &wide}, {0x10, 0x10}, 2, 0x16, 74.25e6},
    {{&pal, &ntsc}, {0x98, 0x98}, 2, 0x16, 74.25e6},
    {{&p720, &p720}, {0x98, 0x98}, 2, 0x16, 74.25e6},
    {{&p720, &p1080}, {0x90, 0x90}, 2, 0x46, 148.5e6},
    {{&p1080, &p720_60}, {0x10, 0x10}, 2, 0x56, 297e6},
    {{&p720, &pal}, {0x10, 0x10}, 2, 0x56, 297e6},
    {{&pal, &p1080}, {0x01, 0x01}, 2, 0x56, 297e6},
    {{&p720, &p720, &p720, &p720}, {0x98, 0xBA}, 4, 0x46, 148.5e6},
    {{&p720, &p720, &p720, &p720}, {0x10, 0x32}, 4, 0x46, 297e6},
    {{&p1080, &p720_60, &p1080, &p1080}, {0x98, 0xBA}, 4, 0x66, 297e6},
    {{&wide, &p720, &p1080, &p1080}, {0x10, 0xBA}, 4, 0x46, 297e6},
};

START_TEST(each_mode_has_its_rate_order_and_geometry) {
    const int k = _i;
    const int port = _i % 2;
    const int lanes = modes[k].lanes;
    camera cameras[4];
    char inputs[4][80];
    /* Every camera starts a frame at 16 ms, just before the capture does. */
    for (int n = 0; n < lanes; n++) {
        const format *sent = modes[k].channels[n];
        snprintf(inputs[n], sizeof inputs[n], "{standard: %s, pattern: bars, start: %dus}",
                 sent->standard, nvp_format_named(sent->standard)->frame_us - 16000);
        cameras[n] = (camera){sent->standard, inputs[n], sent->width};
    }
    write_scenario("s.yaml", cameras, lanes,
                   "  - write: [%d, %d, %d]\n  - write: [%d, %d]\n  - write: [%d, %d]\n"
                   "  - {capture: {VDO%d: p.bt656, for: 42ms}, at: 16.32ms}\n  - run: 58ms\n",
                   0xC2 + 2 * port, modes[k].sequence[0], modes[k].sequence[1], 0xC8 + port,
                   (lanes == 4 ? 8 : lanes & 2) << (port ? 0 : 4), 0xCD + port, modes[k].clock,
                   port + 1);
    assert_status(run_command("vdsim run s.yaml --strict && vdsim inspect p.bt656 --strict"), 0);
    ck_assert_uint_eq(file_size("p.bt656"), (size_t)(modes[k].rate * 42 / 1000));
    /* 16.32 ms is a whole number of turns, so the file starts with the first lane. */
    for (int index = 0; index < lanes; index++) {
        const int source = modes[k].sequence[index / 2] >> 4 * (index % 2) & 15;
        const format *wanted = modes[k].channels[source & 3];
        lane stream = read_lane("p.bt656", lanes, index);
        ck_assert_int_eq(stream.lines[0].sav & 15, source & 3);
        assert_geometry(&stream, wanted->width / (source & 8 ? 2 : 1), wanted->rows, wanted->lines,
                        modes[k].rate / lanes / wanted->line_hz);
        ck_assert_int_le(field_bar_errors(&stream, wanted->rows < 720).peak, 3);
        free_lane(&stream);
    }
}
END_TEST

static const command_result *capture_pal(const char *input, const char *steps) {
    write_scenario("s.yaml", &(camera){"pal", input, 0}, 1,
                   "  - write: [0xCD, 0x86]\n  - %s\n"
                   "  - {capture: {VDO1: p.bt656, for: 48ms}, at: 24ms}\n  - run: 25ms\n",
                   steps);
    const command_result *result = run_command("vdsim run s.yaml");
    assert_status(result, 0);
    return result;
}

START_TEST(ids_go_where_the_type_says) {
    /* BT.656's fourth byte for each F, V and H. */
    static const uint8_t protected[] = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};
    char steps[64];
    snprintf(steps, sizeof steps, "set: {CHID_VIN1: 6, CHID_TYPE_14: %d}", _i);
    ck_assert_str_eq(capture_pal(NULL, steps)->err, "");
    lane stream = read_lane("p.bt656", 1, 0);
    unsigned seen = 0;
    for (int i = 0; i < stream.line_count; i++) {
        const uint8_t codes[] = {stream.lines[i].sav, stream.lines[i].eav};
        for (int k = 0; k < 2; k++) {
            const int flags = codes[k] >> 4 & 7;
            seen |= 1U << flags;
            ck_assert_int_eq(codes[k], _i & 1 ? 0x86 | flags << 4 : protected[flags]);
        }
        const uint8_t *line = stream.bytes + stream.lines[i].start;
        bool blanking_is_right = true;
        for (int at = 1448; at < stream.lines[i].line_bytes; at++) {
            blanking_is_right &= line[at] == (at % 2 ? 0x10 : 0x80) + (_i & 2 ? 6 : 0);
        }
        ck_assert(blanking_is_right);
    }
    ck_assert_uint_eq(seen, 0xFF);
    free_lane(&stream);
}
END_TEST

/* BT.656 table 1, less the seven lines that a 240-row field leaves blank in NTSC. */
START_TEST(field_and_blanking_bits_change_on_the_right_lines) {
    static const int runs[2][6][2] = {
        {{0x80, 288}, {0xA0, 2}, {0xE0, 23}, {0xC0, 288}, {0xE0, 2}, {0xA0, 22}},
        {{0x80, 240}, {0xA0, 3}, {0xE0, 20}, {0xC0, 240}, {0xE0, 3}, {0xA0, 19}}};
    write_scenario("s.yaml", &(camera){_i ? "ntsc" : "pal", NULL, 0}, 1,
                   "  - run: 30ms\n  - capture: {VDO1: p.bt656, for: 110ms}\n");
    assert_status(run_command("vdsim run s.yaml"), 0);
    lane stream = read_lane("p.bt656", 1, 0);
    int at = find_field(&stream, find_field(&stream, 0).second).first;
    for (int run = 0; run < 6; run++) {
        for (int i = 0; i < runs[_i][run][1]; i++) {
            ck_assert_int_eq(stream.lines[at++].sav, runs[_i][run][0]);
        }
    }
    ck_assert_int_eq(stream.lines[at].sav, 0x80);
    free_lane(&stream);
}
END_TEST

START_TEST(bit_order_reverses_every_byte) {
    size_t size = 0;
    capture_pal(NULL, "write: [0xCB, 0x04]");
    uint8_t *plain = read_file("p.bt656", &size);
    capture_pal(NULL, "write: [0xCB, 0x02]");
    uint8_t *reversed = read_file("p.bt656", NULL);
    bool mirrored = true;
    for (size_t i = 0; i < 8 * size; i++) {
        mirrored &= (plain[i / 8] >> i % 8 & 1) == (reversed[i / 8] >> (7 - i % 8) & 1);
    }
    ck_assert(mirrored);
    free(plain);
    free(reversed);
}
END_TEST

START_TEST(a_port_that_is_off_says_so) {
    assert_contains(capture_pal(NULL, "write: [0xCA, 0x46]")->err,
                    "warning[port-disabled]: VDO1 has no clock");
    ck_assert_uint_eq(file_size("p.bt656"), 0);
    assert_contains(capture_pal(NULL, "write: [0xCA, 0x64]")->err,
                    "warning[port-disabled]: VDO1 floats");
    ck_assert_uint_eq(file_size("p.bt656"), 1782000);
    ck_assert_str_eq(run_command("tr -d '\\377' <p.bt656 | wc -c")->out, "0\n");
}
END_TEST

START_TEST(what_a_port_cannot_carry_is_reported_once) {
    static const char *const cases[][2] = {
        {"set: {AHD_MD_1: 3}",
         "[port-overrun]: VDO1 gives channel 1 37125 kB/s, but its mode needs 148500"},
        {"set: {AHD_MD_1: 0xE}",
         "[not-modelled]: channel 1 is captured in mode AHD_MD 0xE, SD_MD 0x7"},
        {"set: {SPL_MD_1: 2}", "it gives no colour"},
        {"set: {CHID_TYPE_14: 5}", "[not-modelled]: CHID_TYPE_14 = 5"},
    };
    const char *err = capture_pal(NULL, cases[_i][0])->err;
    assert_contains(err, cases[_i][1]);
    ck_assert_ptr_null(strstr(strstr(err, cases[_i][1]) + 1, cases[_i][1]));
}
END_TEST

START_TEST(no_video_can_be_flagged_in_the_codes) {
    capture_pal(_i ? "" : NULL, "set: {NOVID_INF_IN_14: 1}");
    lane stream = read_lane("p.bt656", 1, 0);
    ck_assert_int_gt(stream.line_count, 700);
    for (int i = 0; i < stream.line_count; i++) {
        ck_assert_int_eq((stream.lines[i].sav | stream.lines[i].eav) >> 7, !_i);
    }
    free_lane(&stream);
}
END_TEST

START_TEST(a_stopped_channel_sends_no_timing_codes) {
    capture_pal(NULL, _i ? "write: [0x97, 0x0E]" : "write: [0x98, 0x01]");
    ck_assert_str_eq(run_command("tr -d '\\200\\020' <p.bt656 | wc -c")->out, "0\n");
    ck_assert_uint_eq(file_size("p.bt656"), 1782000);
}
END_TEST

START_TEST(a_channel_left_in_its_reset_mode_does_not_change_the_rate) {
    write_scenario("s.yaml", &(camera){"pal", NULL, 0}, 1,
                   "  - write: [0xC2, 0x10, 0x32]\n  - write: [0xC8, 0x80]\n  - capture: {VDO1: "
                   "p.bt656, for: 2ms}\n");
    assert_contains(run_command("vdsim run s.yaml")->err, "[port-overrun]: VDO1 gives channel 4");
    ck_assert_int_eq(file_size("p.bt656"), 297000);
}
END_TEST

START_TEST(a_slow_crystal_slows_the_port_but_not_the_camera) {
    write_scenario(
        "s.yaml", &(camera){"pal", NULL, 0}, 1,
        "  - write: [0xCD, 0x86]\n  - run: 60ms\n  - capture: {VDO1: p.bt656, for: 400ms}\n");
    assert_status(run_command("sed -i 's/model:/crystal_error: -1000ppm\\n    model:/' s.yaml && "
                              "vdsim run s.yaml --strict"),
                  0);
    ck_assert_uint_eq(file_size("p.bt656"), 14835150);
    lane stream = read_lane("p.bt656", 1, 0);
    assert_geometry(&stream, 720, 288, 625, 2376 * 0.999);
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
    free_lane(&stream);
    const command_result *refusal =
        run_command("sed -i s/-1000ppm/2%%/ s.yaml && vdsim run s.yaml");
    assert_status(refusal, 2);
    assert_contains(refusal->err, "s.yaml:4: '2%': the crystal's error is out of range");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_mode_has_its_rate_order_and_geometry, 0, COUNT_OF(modes));
    tcase_add_loop_test(tests, ids_go_where_the_type_says, 0, 4);
    tcase_add_loop_test(tests, field_and_blanking_bits_change_on_the_right_lines, 0, 2);
    tcase_add_test(tests, bit_order_reverses_every_byte);
    tcase_add_test(tests, a_port_that_is_off_says_so);
    tcase_add_loop_test(tests, what_a_port_cannot_carry_is_reported_once, 0, 4);
    tcase_add_loop_test(tests, no_video_can_be_flagged_in_the_codes, 0, 2);
    tcase_add_loop_test(tests, a_stopped_channel_sends_no_timing_codes, 0, 2);
    tcase_add_test(tests, a_channel_left_in_its_reset_mode_does_not_change_the_rate);
    tcase_add_test(tests, a_slow_crystal_slows_the_port_but_not_the_camera);
}
