/* The picture's size, place and sharpness in each mode, judged on hacktv's bars where it can. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/board.h"
#include "testbenches/support/capture.h"
#include "testbenches/support/testing.h"

#define HACKTV "{file: cam.s16, rate: 27MHz, loop: true}"

/* The capture holds the field that starts 20 ms after the camera's first, in PAL and NTSC alike. */
static lane capture_field(const char *standard, const char *input, const char *settings) {
    write_scenario("s.yaml", &(camera){standard, input, 0}, 1,
                   "  - set: {%s}\n  - {capture: {VDO1: p.bt656, for: 26ms}, at: %dms}\n"
                   "  - run: 45ms\n",
                   settings, standard[0] == 'p' ? 20 : 17);
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
    return read_lane("p.bt656", 1, 0);
}

static int width_of(const lane *stream) {
    return stream->lines[find_field(stream, 0).first].picture_bytes / 2;
}

/* Where a component, in row 120, first passes `level` from `x` on. */
static double crossing(const lane *stream, int component, int x, double level) {
    const uint8_t *row = field_row(stream, find_field(stream, 0), 120);
    const int step = component == 0 ? 1 : 2;
    for (x -= x % 2; x + step < width_of(stream); x += step) {
        const double here = pixel_component(row, x, component) - level;
        const double next = pixel_component(row, x + step, component) - level;
        if (here * next <= 0 && here != next) {
            return x + step * here / (here - next);
        }
    }
    ck_abort_msg("no crossing");
    return 0;
}

/* Between the green and magenta bars. */
static double middle_edge(const lane *stream) {
    return crossing(stream, 0, width_of(stream) * 13 / 32, (112 + 84) / 2.0);
}

/* The vendor driver's values, for 525 and then 625 lines. */
static const struct {
    int width, sd_md, clock, h_delay[2], h_high[2];
} widths[] = {
    {720, 0x6, 8, {0x40, 0x30}, {0x30, 0x30}},  {960, 0x0, 8, {0x80, 0x80}, {0x00, 0x03}},
    {1280, 0x2, 1, {0x80, 0x80}, {0x0A, 0x07}}, {1440, 0x4, 1, {0x20, 0x10}, {0x07, 0x08}},
    {1920, 0xA, 1, {0x80, 0x80}, {0x00, 0x00}}, {3840, 0xC, 4, {0x84, 0x84}, {0x06, 0x08}},
};

START_TEST(the_drivers_values_centre_hacktvs_bars_at_every_sd_width) {
    const int k = _i / 2;
    const int pal = _i % 2;
    char settings[256];
    snprintf(settings, sizeof settings,
             "SD_MD_1: %d, VPORT_1_OCLK_SEL: %d, H_DELAY_1: %d, H_DLY_MSB_1: %d, H_DLY_BASE_1: %d, "
             "V_DELAY_1: 0x1E, VBLK_END_1: %d",
             widths[k].sd_md + pal, widths[k].clock, widths[k].h_delay[pal],
             widths[k].h_high[pal] / 16, widths[k].h_high[pal] % 16, pal ? 0x2D : 0x28);
    write_hacktv_bars("cam.s16", pal ? "pal" : "ntsc", "", 0);
    lane stream = capture_field(pal ? "pal" : "ntsc", HACKTV, settings);
    ck_assert_int_eq(width_of(&stream), widths[k].width);
    ck_assert_int_eq(find_field(&stream, 0).rows, pal ? 288 : 240);
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
    ck_assert_double_eq_tol(
        crossing(&stream, 2, widths[k].width * 13 / 32, 128) * 720 / widths[k].width, 359.5, 2);
    free_lane(&stream);
}
END_TEST

static const struct {
    const char *settings;
    int width, rows, first_line;
    double middle;
} windows[] = {
    {"H_DLY_BASE_1: 0", 720, 288, 0, 0},
    {"H_DELAY_1: 0xA1", 720, 288, 0, -16.5},
    {"H_DLY_MSB_1: 3, H_DLY_BASE_1: 0, H_DELAY_1: 0x1C", 720, 288, 0, 10},
    {"HBLK_END_1: 0xFB", 730, 288, 0, 10},
    {"H_CROP_S_1: 4, H_CROP_E_1: 12", 688, 288, 0, -8},
    {"V_CROP_S_1: 3, V_CROP_E_1: 5", 720, 280, 3, 0},
    {"VBLK_END_1: 0x2B", 720, 290, -2, 0},
    {"V_DELAY_1: 0x3A", 720, 288, -4, 0},
    {"V_DELAY_1: 0x1A", 720, 288, 0, 0},
    {"Y_DELAY_1: 0x1C", 720, 288, 0, 3},
    {"DF_CDELAY_1: 14", 720, 288, 0, -1},
};

START_TEST(window_fields_move_and_cut_the_picture) {
    lane plain = capture_field("pal", NULL, "VPORT_1_OCLK_SEL: 8, C_KILL_1: 0xE");
    for (int i = 0; i < COUNT_OF(windows); i++) {
        char settings[256];
        snprintf(settings, sizeof settings, "VPORT_1_OCLK_SEL: 8, C_KILL_1: 0xE, %s",
                 windows[i].settings);
        lane stream = capture_field("pal", NULL, settings);
        const lane_field field = find_field(&stream, 0);
        const int later = field.first - find_field(&plain, 0).first;
        const double moved = middle_edge(&stream) - middle_edge(&plain);
        ck_assert_msg(width_of(&stream) == windows[i].width && field.rows == windows[i].rows &&
                          later == windows[i].first_line && fabs(moved - windows[i].middle) < 0.4,
                      "%s: %d x %d, %d lines later, moved by %g", settings, width_of(&stream),
                      field.rows, later, moved);
        free_lane(&stream);
    }
    free_lane(&plain);
}
END_TEST

START_TEST(zoom_widens_the_bars_about_the_centre) {
    lane stream =
        capture_field("pal", NULL, "VPORT_1_OCLK_SEL: 8, HZOOM_ON_1: 1, H_ZOOM_DTO_1: 13");
    const double scale = 1 + 13.0 / 512;
    ck_assert_double_eq_tol(crossing(&stream, 0, 50, 198), 359.5 - 270 * scale, 1);
    ck_assert_double_eq_tol(crossing(&stream, 2, 300, 128), 359.5, 1);
    free_lane(&stream);
}
END_TEST

/* The rms of luma in the middle of a slot of the multiburst. */
static double packet_level(const lane *stream, int slot) {
    const uint8_t *row = field_row(stream, find_field(stream, 0), 120);
    double sum = 0;
    for (int x = 90 * slot + 18; x < 90 * slot + 72; x++) {
        sum += pow(pixel_component(row, x, 0) - 125.5, 2);
    }
    return sqrt(sum / 54);
}

START_TEST(sharpness_peaking_and_the_luma_filter_have_their_gains) {
    /* Slot 4 is 4 MHz, where the peak's gain is 0.92 of its full one, and slot 6 is 5.8 MHz. */
    static const struct {
        const char *settings;
        int slot;
        double least, most;
    } gains[] = {{"H_SHARPNESS_1: 4", 4, 0.5, 0.6},
                 {"Y_PEAK_MODE_1: 1", 4, 1.2, 1.26},
                 {"Y_PEAK_MODE_1: 2", 4, 1.4, 1.5},
                 {"Y_FIR_MODE_1: 1", 6, 0.7, 0.9}};
    const char *input = "{standard: pal, pattern: multiburst, colour: false}";
    lane plain = capture_field("pal", input, "VPORT_1_OCLK_SEL: 8, C_KILL_1: 6");
    for (int i = 0; i < COUNT_OF(gains); i++) {
        char settings[128];
        snprintf(settings, sizeof settings, "VPORT_1_OCLK_SEL: 8, C_KILL_1: 6, %s",
                 gains[i].settings);
        lane stream = capture_field("pal", input, settings);
        const double gain =
            packet_level(&stream, gains[i].slot) / packet_level(&plain, gains[i].slot);
        ck_assert_msg(gain >= gains[i].least && gain <= gains[i].most, "%s: %g", settings, gain);
        free_lane(&stream);
    }
    free_lane(&plain);
}
END_TEST

START_TEST(vertical_sharpness_doubles_the_finest_detail) {
    assert_status(
        run_command("ffmpeg -v error -f lavfi -i color=gray:720x576,format=yuv444p,"
                    "geq='if(lt(mod(Y\\,4)\\,2)\\,116\\,136)':128:128 -frames:v 1 rows.y4m"),
        0);
    lane stream = capture_field("pal", "{standard: pal, picture: rows.y4m}",
                                "VPORT_1_OCLK_SEL: 8, V_SHARPNESS_1: 4");
    const lane_field field = find_field(&stream, 0);
    ck_assert_double_eq_tol(pixel_component(field_row(&stream, field, 100), 300, 0), 106, 1.5);
    ck_assert_double_eq_tol(pixel_component(field_row(&stream, field, 101), 300, 0), 146, 1.5);
    free_lane(&stream);
}
END_TEST

START_TEST(common_control_gives_a_channel_the_first_ones_settings) {
    write_scenario(
        "s.yaml", (camera[]){{"pal", "", 0}, {"ntsc", "{standard: pal, pattern: bars}", 0}}, 2,
        "  - set: {EACH_REG_SET: 0, CONTRAST_2: 0x20, VPORT_1_SEQ1: 1, VPORT_1_OCLK_SEL: 8}\n"
        "  - {capture: {VDO1: p.bt656, for: 26ms}, at: 20ms}\n  - run: 45ms\n");
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
    lane stream = read_lane("p.bt656", 1, 0);
    ck_assert_int_eq(find_field(&stream, 0).rows, 288);
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
    free_lane(&stream);
}
END_TEST

START_TEST(frame_control_blanks_the_frames_whose_bits_are_low) {
    write_text("s.yaml",
               "version: 1\nchips:\n  dec:\n    model: nvp6134c\n"
               "    options: {FRM_NRT_ON_1: 1, FRM_NRT_SEQ_1: 0x0D}\n"
               "    reset: {AHD_MD_1: 0, VPORT_1_OCLK_SEL: 8, VCLK_1_EN: 1, VDO_1_EN: 1}\n"
               "steps:\n  - capture: {VDO1: p.bt656, for: 167ms}\n");
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
    lane stream = read_lane("p.bt656", 1, 0);
    int rows[6] = {0};
    for (int i = 5; i < stream.line_count; i++) {
        ck_assert_int_eq((stream.lines[i].sav ^ stream.lines[i].eav) & 0x60, 0);
        rows[(i - 5) / 525] += (stream.lines[i].sav & 0x20) == 0;
    }
    for (int frame = 0; frame < 5; frame++) {
        ck_assert_int_eq(rows[frame], 0x0D >> frame & 1 ? 480 : 0);
    }
    free_lane(&stream);
}
END_TEST

/* A step of brightness is motion in every block, so the marks show the mask. */
START_TEST(marks_darken_or_reverse_the_blocks_that_the_mask_allows) {
    static const int marked[4] = {239, (239 + 16) / 2, 16, (239 + 16) / 2};
    write_scenario("s.yaml", &(camera){"pal", NULL, 0}, 1,
                   "  - set: {VPORT_1_OCLK_SEL: 8, CH1_MOTION_OFF: 0, CH1_MOTION_PIC: %d,\n"
                   "          CH1_MOD_TSEN: 8, CH1_MOTION_MASK_03: 0xBF}\n"
                   "  - {set: {BRIGHTNESS_1: 4}, at: 40ms}\n"
                   "  - {capture: {VDO1: p.bt656, for: 42ms}, at: 60ms}\n  - run: 100ms\n",
                   _i);
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
    lane stream = read_lane("p.bt656", 1, 0);
    for (int n = 0; n < 2; n++) {
        const lane_field field = find_field(&stream, n);
        const int wanted = n == 0 || _i == 3 ? marked[_i] : 239;
        ck_assert_int_le(abs(pixel_component(field_row(&stream, field, 36), 30, 0) - wanted), 1);
        ck_assert_int_le(abs(pixel_component(field_row(&stream, field, 36), 60, 0) - 239), 1);
        ck_assert_int_le(abs(pixel_component(field_row(&stream, field, 60), 60, 0) - wanted), 1);
    }
    free_lane(&stream);
}
END_TEST

START_TEST(bt1120_puts_chroma_on_one_port_and_luma_on_the_other) {
    write_hacktv_bars("cam.s16", "pal", "", 0);
    write_scenario(
        "s.yaml", &(camera){"pal", HACKTV, 0}, 1,
        "  - set: {SD_MD_1: 0xB}\n  - write: [0xFF, 1]\n  - write: [0xC2, 0x0C, 0x0C, 0x04, 0x04]\n"
        "  - write: [0xCD, 0x86, 0x86]\n"
        "  - {capture: {VDO1: c.bt656, VDO2: y.bt656, for: 26ms}, at: 20ms}\n  - run: 45ms\n");
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
    lane halves[2] = {read_lane("c.bt656", 1, 0), read_lane("y.bt656", 1, 0)};
    uint8_t row[2 * 1920];
    for (int half = 0; half < 2; half++) {
        const lane_field field = find_field(&halves[half], 0);
        ck_assert_int_eq(halves[half].lines[field.first].picture_bytes, 1920);
        ck_assert_uint_eq(halves[half].lines[field.first].start,
                          halves[0].lines[field.first].start);
        for (int x = 0; x < 1920; x++) {
            row[2 * x + half] = field_row(&halves[half], field, 120)[x];
        }
    }
    ck_assert_int_le(compare_with_bars(row, sizeof row, 1920, 1, true).peak, 3);
    free_lane(&halves[0]);
    free_lane(&halves[1]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_drivers_values_centre_hacktvs_bars_at_every_sd_width, 0,
                        2 * COUNT_OF(widths));
    tcase_add_test(tests, window_fields_move_and_cut_the_picture);
    tcase_add_test(tests, zoom_widens_the_bars_about_the_centre);
    tcase_add_test(tests, sharpness_peaking_and_the_luma_filter_have_their_gains);
    tcase_add_test(tests, vertical_sharpness_doubles_the_finest_detail);
    tcase_add_test(tests, common_control_gives_a_channel_the_first_ones_settings);
    tcase_add_test(tests, frame_control_blanks_the_frames_whose_bits_are_low);
    tcase_add_loop_test(tests, marks_darken_or_reverse_the_blocks_that_the_mask_allows, 0, 4);
    tcase_add_test(tests, bt1120_puts_chroma_on_one_port_and_luma_on_the_other);
}
