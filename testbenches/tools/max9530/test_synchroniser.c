/* The scaler, the bypass and the frame synchroniser. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/tools/max9530/max_board.h"

START_TEST(the_screen_position_moves_the_picture_or_its_codes) {
    /* 360 x 240 at pixel 200 and row 70; the two low bits of the pixel do not count. */
    max_run(
        "",
        "  - write: [0x2B, 0x0B]\n  - write: [0x22, 0x91]\n  - write: [0x63, 0x01, 0x18, 0xCB]\n"
        "  - write: [0x73, 0x50, 0x90]\n  - run: 100ms\n  - capture: {VOUT1: codes.bt656, VOUT2: "
        "corner.bt656, for: 42ms}\n"
        "  - write: [0x78, 0x02]\n  - run: 34ms\n  - capture: {VOUT1: screen.bt656, for: 67ms}\n");
    lane moved = read_lane("codes.bt656", 1, 0);
    lane corner = read_lane("corner.bt656", 1, 0);
    const size_t from_corner = moved.lines[find_field(&moved, 0).first].start -
                               corner.lines[find_field(&corner, 0).first].start;
    ck_assert_uint_eq(from_corner, 70 * 1716 + 2 * 200);
    lane screen = read_lane("screen.bt656", 1, 0);
    assert_geometry(&screen, 720, 240, 525, 1716);
    static const int probes[][3] = {{199, 70, 0x50}, {200, 69, 0x50},  {200, 70, 235},
                                    {220, 189, 235}, {220, 190, 0x50}, {559, 100, 16},
                                    {560, 100, 0x50}};
    for (int i = 0; i < COUNT_OF(probes); i++) {
        const uint8_t *row = field_row(&screen, find_field(&screen, i % 2), probes[i][1]);
        ck_assert_int_eq(pixel_component(row, probes[i][0], 0), probes[i][2]);
        ck_assert_int_eq(pixel_component(row, probes[i][0], 2), probes[i][2] == 0x50 ? 0x90 : 128);
    }
}
END_TEST

START_TEST(drop_chooses_the_field_and_a_bypassed_screen_has_gaps) {
    max_run(
        "",
        MAX_BYPASS
        "  - write: [0x2B, 0x0B]\n  - write: [0x22, %d]\n  - write: [0x78, 0x02]\n  - run: 20ms\n"
        "  - capture: {VOUT1: out.bt656, for: 67ms}\n",
        0x2A | _i << 6);
    lane stream = read_lane("out.bt656", 1, 0);
    assert_geometry(&stream, 720, 240, 525, 1716);
    for (int n = 0; n < 2; n++) {
        const lane_field field = find_field(&stream, n);
        for (int row = 0; row < 240; row++) {
            const bool shown = field.second != _i && row % 2 == 1;
            ck_assert_int_eq(pixel_component(field_row(&stream, field, row), 5, 0),
                             shown ? 235 : 16);
        }
    }
}
END_TEST

START_TEST(in_bypass_the_first_line_of_a_field_takes_up_the_clock_error) {
    static const int errors_ppm[] = {100, -100, 500, -500};
    char input[128];
    snprintf(input, sizeof input, "VIN1: {standard: ntsc, pattern: bars, clock_error: %d}",
             errors_ppm[_i]);
    max_run(input, MAX_BYPASS "  - run: 60ms\n  - capture: {VOUT1: out.bt656, for: 70ms}\n");
    lane stream = read_lane("out.bt656", 1, 0);
    int fields = 0;
    for (int i = 1; i < stream.line_count; i++) {
        const int extra_pixels = (stream.lines[i - 1].line_bytes - 1716) / 2;
        if ((stream.lines[i].eav ^ stream.lines[i - 1].eav) & 0x40) {
            /* Section 9.1.10: about 23 pixels for 100 ppm. */
            ck_assert_double_eq_tol(extra_pixels, -0.225 * errors_ppm[_i], 2);
            fields++;
        } else {
            ck_assert(extra_pixels == 0);
        }
    }
    ck_assert_int_ge(fields, 4);
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
}
END_TEST

/* The first row on which the `moving` pattern's number strip is bright. */
static int strip_row(const lane *stream, int n) {
    const lane_field field = find_field(stream, n);
    for (int row = 190; row < 240; row++) {
        for (int x = 80; x < 650; x += 9) {
            if (pixel_component(field_row(stream, field, row), x, 0) > 200) {
                return row;
            }
        }
    }
    return -1;
}

START_TEST(a_wrong_start_delay_shows_as_the_datasheet_warns) {
    max_run("VIN1: {standard: ntsc, pattern: moving, clock_error: 50ppm}",
            "  - write: [0x71, 0x40]\n  - run: 101ms\n  - capture: {VOUT1: late.bt656, for: 52ms}\n"
            "  - write: [0x70, 0x01, 0x00]\n  - run: 10ms\n  - capture: {VOUT1: shakes.bt656, for: "
            "70ms}\n");
    lane late = read_lane("late.bt656", 1, 0);
    ck_assert_int_eq(strip_row(&late, 0), find_field(&late, 0).second ? 201 : 200);
    ck_assert_int_eq(strip_row(&late, 1), find_field(&late, 1).second ? 201 : 200);
    lane shakes = read_lane("shakes.bt656", 1, 0);
    ck_assert_int_eq(strip_row(&shakes, 0) + strip_row(&shakes, 2), 401);
}
END_TEST

typedef struct {
    int frames, repeats, drops;
    int first_slip; /* counted in output frames */
} slips;

/* Also checks that the timing is exact, and that no frame mixes two of the camera's. */
static slips count_slips(const char *path, int frame_lines) {
    lane stream = read_lane(path, 1, 0);
    for (int i = 0; i < stream.line_count; i++) {
        if (stream.lines[i].line_bytes != 1716) {
            ck_abort_msg("line %d has %d bytes", i, stream.lines[i].line_bytes);
        }
    }
    slips found = {.first_slip = -1};
    lane_field field = find_field(&stream, find_field(&stream, 0).second);
    for (int last = -1; field.first + frame_lines < stream.line_count; field.first += frame_lines) {
        ck_assert(stream.lines[field.first - 1].sav == 0xAB &&
                  stream.lines[field.first].sav == 0x80);
        const int number = max_frame_number(&stream, field);
        ck_assert_int_eq(max_frame_number(&stream, (lane_field){field.first + 263, 240, 0, true}),
                         number);
        if (last >= 0 && number != last + 1) {
            found.repeats += number == last;
            found.drops += number == last + 2;
            found.first_slip = found.first_slip < 0 ? found.frames : found.first_slip;
            ck_assert(number == last || number == last + 2);
        }
        last = number;
        found.frames++;
    }
    free_lane(&stream);
    return found;
}

/* At 500 ppm a camera gains or loses 16.68 us a frame, so a slip comes every 2000 frames. Two
 * cameras that start 100.1 us apart must then slip six frames apart. */
START_TEST(a_camera_500_ppm_off_slips_at_the_computed_rate) {
    const bool fast = _i == 0;
    /* A camera that starts 63 us in finishes each frame just as the output takes one. */
    const double first_us = 33366.7 + 63 + (fast ? -110 : 110);
    char inputs[256];
    snprintf(inputs, sizeof inputs,
             "VIN1: {standard: ntsc, pattern: moving, clock_error: %d, start: %.1fus}, "
             "VIN2: {standard: ntsc, pattern: moving, clock_error: %d, start: %.1fus}",
             fast ? 500 : -500, first_us, fast ? 500 : -500, first_us + (fast ? -100.1 : 100.1));
    max_run(inputs, "  - write: [0x60, 0x04]\n  - run: 130ms\n  - capture: {VOUT1: a.bt656, VOUT2: "
                    "b.bt656, for: 540ms}\n");
    const slips a = count_slips("a.bt656", 525);
    const slips b = count_slips("b.bt656", 525);
    ck_assert_int_eq(a.drops, fast);
    ck_assert_int_eq(a.repeats, !fast);
    ck_assert_int_eq(b.drops, fast);
    ck_assert_int_eq(b.repeats, !fast);
    ck_assert_int_eq(b.first_slip - a.first_slip, 6);
}
END_TEST

/* 510 lines against a camera's 525 / 1.01: one frame in 53 is a repeat, and none is dropped. */
START_TEST(short_frames_outrun_a_fast_camera) {
    max_run("VIN1: {standard: ntsc, pattern: moving, clock_error: 1%, start: 5ms}",
            "  - write: [0x76, 0x02, 0x0F]\n  - run: 130ms\n  - capture: {VOUT1: out.bt656, for: "
            "400ms}\n");
    const slips found = count_slips("out.bt656", 510);
    ck_assert_int_eq(found.repeats, 1);
    ck_assert_int_eq(found.drops, 0);
}
END_TEST

/* Channel 1 runs on, 2 is frozen by hand, and 3 freezes when the camera goes. That happens 30 lines
 * before a frame ends, too late for the decoder to lose lock within it. */
START_TEST(freeze_holds_a_whole_frame) {
    max_run(
        "VIN1: {standard: ntsc, pattern: moving}",
        "  - write: [0x2B, 0x09]\n  - write: [0x6F, 0x30]\n  - {write: [0x6F, 0x34], at: 120ms}\n"
        "  - {unplug: VIN1, at: 198.3ms}\n  - run: 300ms\n"
        "  - capture: {VOUT1: live.bt656, VOUT2: manual.bt656, VOUT3: auto.bt656, for: 40ms}\n");
    ck_assert_int_eq(max_bar_value("live.bt656", 3, 1), 212);
    lane manual = read_lane("manual.bt656", 1, 0);
    ck_assert_int_eq(max_frame_number(&manual, find_field(&manual, 0)), 2);
    lane automatic = read_lane("auto.bt656", 1, 0);
    ck_assert_int_eq(max_frame_number(&automatic, find_field(&automatic, 0)), 4);
}
END_TEST

START_TEST(the_ddr2_set_up_is_compared_with_table_3_and_lost_in_shutdown) {
    assert_status(run_command("cp \"$SOURCE/vectors/max9530/ddr2-setup.csv\" good.csv && "
                              "sed s/0xCD,0xE3/0xCD,0xE8/ good.csv >bad.csv"),
                  0);
    const command_result *result =
        max_run("", "  - script: good.csv\n  - write: [0x14, 0x0B]\n  - write: [0x14, 0x03]\n"
                    "  - expect: {DDR2_START: 0}\n  - expect: {reg: 0xCD, value: 0}\n");
    ck_assert_str_eq(result->err, "");
    result = max_run("", "  - script: bad.csv\n");
    assert_contains(result->err, "note[memory-not-initialised]");
    assert_contains(result->err, "in 1 register, first at 1:CD (0xE8, not 0xE3)");
}
END_TEST

START_TEST(quantum_threads_and_vector_code_change_nothing) {
    max_run("VIN1: {standard: pal, pattern: moving, clock_error: 300ppm, copy_protection: true}, "
            "VIN2: {standard: ntsc, pattern: zone, interlace: false}",
            "  - write: [0x60, 0x44]\n  - write: [0x22, 0x21]\n  - write: [0x29, 0x22]\n  - write: "
            "[0x75, 0x0A]\n"
            "  - run: 90ms\n  - capture: {VOUT4: out.bt656}\n  - run: 20ms\n" MAX_BYPASS
            "  - write: [0x75, 0x36]\n  - run: 20ms\n");
    assert_status(
        run_command("vdsim run s.yaml --out other --quantum 17us --threads 2 --simd none && "
                    "cmp out.bt656 other/out.bt656"),
        0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_screen_position_moves_the_picture_or_its_codes);
    tcase_add_loop_test(tests, drop_chooses_the_field_and_a_bypassed_screen_has_gaps, 0, 2);
    tcase_add_loop_test(tests, in_bypass_the_first_line_of_a_field_takes_up_the_clock_error, 0, 4);
    tcase_add_test(tests, a_wrong_start_delay_shows_as_the_datasheet_warns);
    tcase_add_loop_test(tests, a_camera_500_ppm_off_slips_at_the_computed_rate, 0, 2);
    tcase_add_test(tests, short_frames_outrun_a_fast_camera);
    tcase_add_test(tests, the_ddr2_set_up_is_compared_with_table_3_and_lost_in_shutdown);
    tcase_add_test(tests, freeze_holds_a_whole_frame);
    tcase_add_test(tests, quantum_threads_and_vector_code_change_nothing);
}
