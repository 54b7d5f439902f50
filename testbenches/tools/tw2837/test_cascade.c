/* Chains of TW2837s, and video wires under the law. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/tools/tw2837/bench.h"
#include "testbenches/tools/tw2837/cards.h"

static int luma_of(int camera) {
    return 60 + 8 * camera;
}

/* Chip c0 is the master. With cameras, chip n has flat greys 4n to 4n + 3. */
static FILE *begin_chain(int chips, bool with_cameras) {
    FILE *file = fopen("s.yaml", "w");
    ck_assert_ptr_nonnull(file);
    fputs("version: 1\ni2c: {speed: 400kHz}\nchips:\n", file);
    for (int chip = 0; chip < chips; chip++) {
        fprintf(file, "  c%d: {model: tw2837, address: %d, inputs: {", chip, 0x40 + chip);
        for (int camera = 4 * chip; with_cameras && camera < 4 * chip + 4; camera++) {
            char path[16];
            char card[64];
            snprintf(path, sizeof path, "%d.y4m", camera);
            const int y = luma_of(camera);
            snprintf(card, sizeof card, "YUV4MPEG2 W2 H2 F25:1 Ip C420\nFRAME\n%c%c%c%c\x80\x80", y,
                     y, y, y);
            write_text(path, card);
            fprintf(file, "VIN%dA: {standard: ntsc-j, picture: %s}, ", camera % 4, path);
        }
        fputs("}}\n", file);
    }
    fputs("wires:\n", file);
    for (int chip = 1; chip < chips; chip++) {
        fprintf(file, "- [c%d.VDOX, c%d.DLINKI]\n- [c%d.HLINKI, c%d.HLINKI]\n", chip, chip - 1,
                chip, chip - 1);
    }
    fputs("steps:\n", file);
    for (int chip = chips; chip-- > 0;) {
        const int link = (chip == chips - 1 ? 0x30 : 0x0C) + chip % 4;
        fprintf(file,
                "- {chip: c%d, write: [1, 0, %d]}\n- {chip: c%d, write: [1, 0x7E, %d, %d]}\n"
                "- {chip: c%d, write: [1, 0xA0, 0x77, 0, 0, 1, 0xC0]}\n",
                chip, link, chip, chip % 2 * 0x20,
                chip == 3 || chip == 4 ? 0x80 + (chips > 4) * 0x20 : 0x80, chip);
    }
    return file;
}

static void put_window(FILE *file, int chip, int n, int control, int look, int cell) {
    fprintf(file, "- {chip: c%d, write: [1, %d, %d, %d]}\n", chip, 0x10 + 8 * n, control + n, look);
    fprintf(file, "- {chip: c%d, write: [1, %d, %d, %d, %d, %d]}\n", chip, 0x30 + 4 * n,
            cell % 4 * 45, cell % 4 * 45 + 45, cell / 4 * 30, cell / 4 * 30 + 30);
}

static void run(FILE *file, const char *steps) {
    fputs(steps, file);
    ck_assert_int_eq(fclose(file), 0);
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
}

/* Its first and last pixels, so the cell lies exactly where its registers say. */
static void assert_cell(const lane *stream, lane_field field, int cell, int luma, int edge_luma) {
    const int left = cell % 4 * 180;
    const int top = cell / 4 * 60;
    ck_assert_int_le(abs(component_at(stream, field, left + 90, top + 30, 0) - luma), 2);
    ck_assert_int_le(abs(component_at(stream, field, left + 8, top + 1, 0) - luma), 2);
    ck_assert_int_eq(component_at(stream, field, left, top + 30, 0), edge_luma);
    ck_assert_int_eq(component_at(stream, field, left + 179, top + 30, 0), edge_luma);
    ck_assert_int_eq(component_at(stream, field, left + 90, top + 59, 0), edge_luma);
}

START_TEST(four_chips_show_and_record_sixteen_cameras) {
    static const int order[] = {13, 2, 7, 8};
    FILE *file = begin_chain(4, true);
    for (int camera = 0; camera < 16; camera++) {
        const int chip = camera / 4;
        const int n = camera % 4;
        put_window(file, chip, n, 0x80, 0x02, camera);
        fprintf(file, "- {chip: c%d, write: [0, %d, 0x3F, 0xFF, 0x3F]}\n", chip, 0x81 + 16 * n);
        fprintf(file, "- {chip: c%d, write: [1, %d, %d]}\n", chip, 0x60 + 3 * n, 0xA0 + n);
        if (n == 0) {
            fprintf(file, "- {chip: c%d, write: [1, 0x6C, 0xFF]}\n", chip);
            fprintf(file, "- {chip: c3, write: [1, 0x59, %d, %d]}\n", order[chip], 0x80 + chip);
        }
    }
    run(file, "- {chip: c3, write: [1, 0x56, 0x40, 3]}\n- {chip: c0, set: {VIS_CODE_EN: 1}}\n"
              "- {chip: c0, expect: {MUX_OUT_CH0_Y: 8, MUX_OUT_CH1_Y: 13, within: 250ms}}\n"
              "- run: 2ms\n- capture: {c0.VDOX: x, c0.VDOY: y, for: 85ms}\n"
              "- unplug: c2.VIN1A\n- {chip: c0, expect: {DET_CHID4: 0x28, within: 120ms}}\n");
    lane display = read_lane("x", 1, 0);
    lane record = read_lane("y", 1, 0);
    for (int camera = 0; camera < 16; camera++) {
        assert_cell(&display, find_field(&display, camera % 2), camera, luma_of(camera), 235);
    }
    for (int n = 0; n < 4; n++) {
        const int luma = component_at(&record, find_field(&record, n), 360, 120, 0);
        ck_assert_int_le(abs(luma - luma_of(order[n])), 2);
    }
    free_lane(&display);
    free_lane(&record);
    const command_result *result = run_command(
        "vdsim inspect y --strict | grep -o 'channels [0-9]*' | head -4 | tr -d a-z\\\\n");
    ck_assert_str_eq(result->out, " 13 2 7 8");
}
END_TEST

/* Blanked windows tell the chips apart: 75 % grey on the master, blue below it. */
START_TEST(pop_ups_and_zoom_go_up_the_chain) {
    FILE *file = begin_chain(2, false);
    for (int cell = 0; cell < 4; cell++) {
        put_window(file, 0, cell, cell % 2 ? 0xC0 : 0x80, 0x04, cell);
        put_window(file, 1, cell, cell / 2 ? 0xC0 : 0x80, 0x04, cell);
    }
    run(file, "- {chip: c0, set: {BLKCOL_X: 2}}\n- run: 55ms\n- capture: {c0.VDOX: x, for: 35ms}\n"
              "- {chip: c1, set: {ZMENA: 1, ZOOMH: 45}}\n- run: 17ms\n"
              "- capture: {c0.VDOX: zoomed, for: 35ms}\n");
    lane stream = read_lane("x", 1, 0);
    for (int cell = 0; cell < 4; cell++) {
        assert_cell(&stream, find_field(&stream, 0), cell, cell == 2 ? 41 : 180,
                    cell == 2 ? 41 : 180);
    }
    free_lane(&stream);
    stream = read_lane("zoomed", 1, 0);
    const lane_field field = find_field(&stream, 0);
    ck_assert_int_eq(component_at(&stream, field, 350, 110, 0), 180);
    ck_assert_int_eq(component_at(&stream, field, 370, 110, 0), 41);
    ck_assert_int_eq(component_at(&stream, field, 370, 130, 0), 104);
    free_lane(&stream);
}
END_TEST

START_TEST(a_black_2d_box_on_a_black_background_goes_up_the_chain) {
    FILE *file = begin_chain(2, false);
    put_window(file, 0, 0, 0xC0, 0x04, 0);
    run(file, "- {chip: c1, set: {BGDCOL_X: 0}}\n- {chip: c1, write: [2, 0x5B, 0x77]}\n"
              "- {chip: c1, write: [2, 0x60, 0x80, 0x30, 5, 20, 5, 20, 0]}\n"
              "- run: 55ms\n- capture: {c0.VDOX: x, for: 35ms}\n");
    lane stream = read_lane("x", 1, 0);
    ck_assert_int_eq(component_at(&stream, find_field(&stream, 0), 40, 20, 0), 16);
    ck_assert_int_eq(component_at(&stream, find_field(&stream, 0), 100, 20, 0), 41);
    free_lane(&stream);
}
END_TEST

START_TEST(a_display_chain_runs_past_four_chips) {
    FILE *file = begin_chain(6, false);
    for (int chip = 0; chip < 6; chip++) {
        put_window(file, chip, 0, 0x80, 0x06, chip);
    }
    run(file, "- run: 110ms\n- capture: {c0.VDOX: x, for: 35ms}\n");
    lane stream = read_lane("x", 1, 0);
    for (int chip = 0; chip < 6; chip++) {
        assert_cell(&stream, find_field(&stream, 0), chip, 41, 235);
    }
    ck_assert_int_eq(component_at(&stream, find_field(&stream, 0), 450, 90, 0), 104);
    free_lane(&stream);
}
END_TEST

/* A ring: the link goes up, and CVBS and playback come down again. */
START_TEST(video_wires_do_not_depend_on_slices_or_listeners) {
    static const char *const ways[][2] = {
        {"", ""},
        {"--quantum 17.3us --threads 1 --simd none", ""},
        {"--quantum 1s", "- capture: {a.VDOX: e, b.VAOYX: e.wav}\n"}};
    for (int way = 0; way < COUNT_OF(ways); way++) {
        char text[2048];
        snprintf(text, sizeof text,
                 "version: 1\nchips:\n  a: {model: tw2837}\n"
                 "  b: {model: tw2837, address: 0x43, crystal_error: 40ppm}\n"
                 "wires: [[b.VDOX, a.DLINKI], [a.VAOYY, b.VIN0A], [a.VDOY, b.PBDIN],"
                 " [a.CLKVDOY, b.PBCLK], [b.VSENC, a.VLINKI]]\nsteps:\n"
                 "- {chip: a, set: {LINK_EN_X: 1, MEM_INIT: 1, ENC_MODE: 1, DAC_OUT_YY: 5,"
                 " ENC_BAR_Y: 1, CCIR_IN_Y: 2, BGDCOL_Y: 3}}\n"
                 "- {chip: b, set: {LINK_NUM: 1, LINK_LAST_X: 1, SYNC_DEL: 2, MEM_INIT: 1,"
                 " ENC_MODE: 1, DAC_OUT_YX: 1, CH_EN_X_0: 1, CH_EN_X_1: 1, PB_PATH_EN_1: 1}}\n"
                 "- {chip: b, write: [1, 0x30, 0, 90, 0, 120, 90, 180, 0, 120]}\n%s- run: 105ms\n"
                 "- capture: {a.VDOX: x%d, b.VAOYX: %d.wav, for: 35ms}\n",
                 ways[way][1], way, way);
        write_text("s.yaml", text);
        assert_status(run_command("vdsim run s.yaml --strict %s && cmp x0 x%d && cmp 0.wav %d.wav",
                                  ways[way][0], way, way),
                      0);
    }
    lane stream = read_lane("x0", 1, 0);
    ck_assert_int_le(abs(component_at(&stream, find_field(&stream, 0), 135, 50, 1) - 16), 12);
    ck_assert_int_eq(component_at(&stream, find_field(&stream, 0), 500, 50, 1), 240);
    free_lane(&stream);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, four_chips_show_and_record_sixteen_cameras);
    tcase_add_test(tests, pop_ups_and_zoom_go_up_the_chain);
    tcase_add_test(tests, a_black_2d_box_on_a_black_background_goes_up_the_chain);
    tcase_add_test(tests, a_display_chain_runs_past_four_chips);
    tcase_add_test(tests, video_wires_do_not_depend_on_slices_or_listeners);
}
