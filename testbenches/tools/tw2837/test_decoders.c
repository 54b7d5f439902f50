#include <math.h>
#include <stdlib.h>

#include "testbenches/tools/tw2837/bench.h"

#define BARS(standard) "{standard: " standard ", pattern: bars}"
#define LOOP(file) "{file: " file ", rate: 27MHz, loop: true}"

static void assert_bars(const char *path, int channel, int frame_lines) {
    lane stream = tw_bench_lane(path, channel);
    assert_geometry(&stream, 720, frame_lines == 625 ? 288 : 240, frame_lines,
                    frame_lines == 625 ? 1728 : 1716);
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
    free_lane(&stream);
}

/* A SECAM camera clips its emphasis, so colour takes most of a bar to arrive. */
static void assert_secam_bars(const char *path, int channel) {
    lane stream = tw_bench_lane(path, channel);
    const uint8_t *row = field_row(&stream, find_field(&stream, 0), 100);
    for (int i = 0; i < 8 * 3; i++) {
        const int value = pixel_component(row, 90 * (i / 3) + 72, i % 3);
        ck_assert_int_le(abs(value - bar_codes[0][i / 3][i % 3]), 4);
    }
    free_lane(&stream);
}

START_TEST(hacktv_bars_are_detected_and_come_out_in_real_time) {
    write_hacktv_bars("pal.s16", "pal", "", 0);
    assert_status(run_command("hacktv -o file:- -t int16 -m secam -s 27000000 test:colourbars | "
                              "head -c 8640000 >secam.s16"),
                  0);
    write_hacktv_bars("ntsc.s16", "ntsc", "", 54321);
    write_hacktv_bars("palm.s16", "525pal", "", 777);
    tw_bench_run("VIN0A: " LOOP("pal.s16") ", VIN1A: " LOOP("secam.s16") ", VIN2A: " LOOP(
                     "ntsc.s16") ", VIN3A: " LOOP("palm.s16"),
                 TW_REAL_TIME "- set: {VDELAY_XY_0: 5, VDELAY_XY_1: 5}\n"
                              /* hacktv's PAL-M has a burst 5 % too large, and no pedestal. */
                              "- set: {SAT_U_3: 135, SAT_V_3: 135}\n"
                              "- run: 150ms\n"
                              "- expect: {STDNOW_0: 1, STDNOW_1: 2, STDNOW_2: 0, STDNOW_3: 4}\n"
                              "- expect: {reg: [0, 0x00], mask: 0xEF, value: 0x69}\n"
                              "- expect: {reg: [0, 0x10], mask: 0xEF, value: 0x69}\n"
                              "- expect: {reg: [0, 0x20], mask: 0xEF, value: 0x68}\n"
                              "- expect: {reg: [0, 0x01], value: 0x10}\n"
                              "- expect: {reg: [0, 0x0E], value: 0x17}\n"
                              "- capture: {MPP1: 625.bt656, MPP2: palm.bt656, for: 65ms}\n"
                              "- set: {SET7: 1}\n"
                              "- capture: {MPP2: ntsc.bt656, for: 55ms}\n");
    assert_bars("625.bt656", 0, 625);
    assert_secam_bars("625.bt656", 1);
    assert_bars("ntsc.bt656", 2, 525);
    assert_bars("palm.bt656", 3, 525);
}
END_TEST

START_TEST(detection_keeps_to_the_enabled_standards_and_yields_to_a_forced_one) {
    tw_bench_run("VIN0A: " BARS("ntsc-443") ", VIN1A: " BARS("pal-nc") ", VIN2A: " BARS(
                     "pal-60") ", VIN3A: {standard: pal, pattern: bars, colour: false}",
                 "- run: 100ms\n"
                 "- expect: {STDNOW_0: 3, STDNOW_1: 5, STDNOW_2: 6, STDNOW_3: 1}\n"
                 "- expect: {DETSTATUS_0: 0, DETSTATUS_3: 1, MONO_0: 0, MONO_3: 1}\n"
                 "- set: {NTSC44EN_0: 0, ATSTART_0: 1, STANDARD_1: 1, VDEC3RST: 1}\n"
                 "- expect: {ATSTART_0: 0, DETSTATUS_0: 1, VDEC3RST: 0, HLOCK_2: 0}\n"
                 "- run: 150ms\n"
                 "- expect: {STDNOW_0: 0, MONO_0: 1, STDNOW_1: 1, MONO_1: 1, STDNOW_2: 6}\n"
                 "- expect: {DETSTATUS_0: 0, DETSTATUS_3: 0}\n");
}
END_TEST

START_TEST(status_tells_tapes_weak_signals_and_copy_protection_apart) {
    tw_bench_run(
        "VIN0A: {standard: ntsc, pattern: bars, head_switch: 4us}, "
        "VIN1A: {standard: ntsc, pattern: bars, snr: 23dB}, "
        "VIN2A: {standard: ntsc, pattern: bars, copy_protection: true, colour_stripes: 2}, "
        "VIN3A: {standard: ntsc, pattern: bars, interlace: false, colour_stripes: 4}",
        "- run: 120ms\n"
        "- expect: {VCR_0: 1, WKAIR_0: 0, CSBAD_0: 1, VCR_1: 0, WKAIR_1: 1, WKAIR1_1: 0}\n"
        "- expect: {reg: [0, 0x2D], value: 0x07}\n"
        "- expect: {reg: [0, 0x3D], value: 0x02}\n"
        "- expect: {reg: [0, 0x31], value: 0x08}\n"
        /* The first write only selects WKTH. */
        "- expect: {reg: [0, 0xFB], value: 0x1A}\n"
        "- write: [0, 0xFB, 0xC5]\n"
        "- expect: {reg: [0, 0xFB], value: 0xD1}\n"
        "- write: [0, 0xFB, 0xC5]\n"
        "- expect: {WKAIR1_1: 1}\n"
        "- write: [0, 0xFB, 0x40]\n"
        "- expect: {reg: [0, 0xFB], value: 0x60}\n");
}
END_TEST

/* One component of a pixel half-way down the first whole field. */
static int sample(const char *path, int channel, int x, int component) {
    lane stream = tw_bench_lane(path, channel);
    const int value = pixel_component(field_row(&stream, find_field(&stream, 0), 50), x, component);
    free_lane(&stream);
    return value;
}

enum { WHITE_X = 45, YELLOW_X = 135, RED_X = 495, BLACK_X = 675 };

static double hue_of_red(const char *path, int channel) {
    return atan2(1.230 * (sample(path, channel, RED_X, 2) - 128),
                 0.872 * (sample(path, channel, RED_X, 1) - 128)) *
           45 / atan(1);
}

#define assert_near(value, wanted) ck_assert_double_eq_tol(value, wanted, 2.5)

START_TEST(picture_controls_have_the_datasheets_scales) {
    tw_bench_run("VIN0A: " BARS("ntsc-j") ", VIN1A: " BARS("pal-60") ", VIN2A: " BARS(
                     "ntsc-j") ", VIN3A: {standard: ntsc-j, pattern: bars, level: 0.8}",
                 TW_REAL_TIME "- set: {HUE_0: 0x7F, HUE_1: 0x7F, AGCEN4: 1}\n"
                              "- set: {CONT_2: 50, BRT_2: 20, SAT_U_2: 0x40, SAT_V_2: 0xC0}\n"
                              "- run: 70ms\n"
                              "- capture: {MPP1: a.bt656, MPP2: b.bt656, for: 36ms}\n");
    assert_near(hue_of_red("a.bt656", 0), 103.5 + 36);
    assert_near(hue_of_red("a.bt656", 1), 103.5);
    assert_near(sample("b.bt656", 2, WHITE_X, 0), 16 + 20 + 219 / 2.0);
    assert_near(sample("b.bt656", 2, BLACK_X, 0), 16 + 20);
    assert_near(sample("b.bt656", 2, YELLOW_X, 1), 128 - 84 / 2.0);
    assert_near(sample("b.bt656", 2, RED_X, 2), 128 + 84 * 1.5);
    assert_near(sample("b.bt656", 3, WHITE_X, 0), 16 + 219 * 0.8);
}
END_TEST

START_TEST(the_crop_moves_by_pixels_and_lines) {
    tw_bench_run(
        "VIN0A: {standard: ntsc-j, pattern: zone}, VIN1A: {standard: ntsc-j, pattern: zone}",
        TW_REAL_TIME "- write: [0, 0x12, 116, 0x40, 36, 100, 0x04]\n"
                     "- run: 49ms\n"
                     "- capture: {MPP1: a.bt656, for: 34ms}\n");
    lane whole = tw_bench_lane("a.bt656", 0);
    lane cropped = tw_bench_lane("a.bt656", 1);
    const lane_field field = find_field(&cropped, 0);
    const lane_field reference = find_field(&whole, 0);
    ck_assert_int_eq(field.rows, 100);
    ck_assert_int_eq(cropped.lines[field.first].picture_bytes, 640);
    ck_assert_double_eq_tol((double)cropped.lines[field.first].start,
                            (double)whole.lines[reference.first + 30].start, 1.5);
    int differences = 0;
    for (int i = 0; i < 320 * 100; i++) {
        differences +=
            pixel_component(field_row(&cropped, field, i / 320), i % 320, 0) !=
            pixel_component(field_row(&whole, reference, i / 320 + 30), i % 320 + 101, 0);
    }
    ck_assert_int_eq(differences, 0);
    free_lane(&whole);
    free_lane(&cropped);
}
END_TEST

START_TEST(shadow_registers_follow_the_standard_and_the_switch) {
    tw_bench_run("VIN0A: " BARS("pal") ", VIN0B: " BARS("ntsc"),
                 "- set: {HDELAY_XY_0: 20}\n"
                 "- expect: {STDNOW_0: 1, within: 80ms}\n"
                 "- expect: {HDELAY_XY_0: 10, VACTIVE_XY_0: 0x20, VACTIVE_XY_0_MSB: 1}\n"
                 "- set: {HDELAY_XY_0: 12, ATREG_0: 1}\n"
                 "- expect: {HDELAY_XY_0: 20, VACTIVE_XY_0: 240, VACTIVE_XY_0_MSB: 0}\n"
                 "- set: {ATREG_0: 0}\n"
                 "- expect: {HDELAY_XY_0: 12}\n"
                 "- set: {ANA_SW1: 1}\n"
                 "- expect: {STDNOW_0: 0, DET50_0: 0, SLOCK_0: 1, within: 100ms}\n"
                 "- expect: {HDELAY_XY_0: 20, VACTIVE_XY_0: 240}\n");
}
END_TEST

START_TEST(video_loss_takes_the_programmed_times) {
    tw_bench_run("VIN0A: " BARS("ntsc") ", VIN1A: " BARS("ntsc") ", VIN2A: " BARS("ntsc"),
                 "- set: {MISSCNT: 10, NOVID_MD: 0, VDLOSS_TH1: 2, VDLOSS_TH2: 15}\n"
                 "- run: 40ms\n"
                 "- expect: {IRQENA_NOVID: 0x08}\n"
                 "- unplug: [VIN0A, VIN1A, VIN2A]\n"
                 "- run: 9.5ms\n" /* 160 lines are 10.2 ms */
                 "- expect: {VDLOSS_0: 0}\n"
                 "- run: 1.5ms\n"
                 "- expect: {VDLOSS_0: 1, VDLOSS_1: 1, VDLOSS_2: 1, IRQENA_NOVID: 0x09}\n"
                 "- run: 30ms\n"
                 "- expect: {IRQENA_NOVID: 0x09}\n"
                 "- run: 4ms\n"
                 "- expect: {IRQENA_NOVID: 0x0B}\n");
}
END_TEST

START_TEST(the_free_scaler_gives_any_size) {
    tw_bench_run("VIN0A: " BARS("ntsc-j"),
                 "- write: [0, 0x80, 0x05, 0x99, 0x99, 0xB3, 0x33]\n" /* 0.6 high, 0.7 wide */
                 "- write: [1, 0x30, 0, 126, 0, 72]\n"
                 "- write: [1, 0x10, 0x80]\n"
                 "- write: [1, 0x7F, 0x80]\n"
                 "- write: [1, 0xA4, 0x80]\n"
                 "- run: 100ms\n"
                 "- capture: {VDOX: a.bt656, for: 36ms}\n");
    lane stream = read_lane("a.bt656", 1, 0);
    const lane_field field = find_field(&stream, 0);
    for (int row = 0; row < 144; row += 143) {
        ck_assert_int_le(compare_with_bars(field_row(&stream, field, row), 0, 504, 1, true).peak,
                         3);
    }
    free_lane(&stream);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, hacktv_bars_are_detected_and_come_out_in_real_time);
    tcase_add_test(tests, detection_keeps_to_the_enabled_standards_and_yields_to_a_forced_one);
    tcase_add_test(tests, status_tells_tapes_weak_signals_and_copy_protection_apart);
    tcase_add_test(tests, picture_controls_have_the_datasheets_scales);
    tcase_add_test(tests, the_crop_moves_by_pixels_and_lines);
    tcase_add_test(tests, shadow_registers_follow_the_standard_and_the_switch);
    tcase_add_test(tests, video_loss_takes_the_programmed_times);
    tcase_add_test(tests, the_free_scaler_gives_any_size);
}
