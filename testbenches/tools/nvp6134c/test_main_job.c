/* Sample files in, a multiplexed stream out, through the command line. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/board.h"
#include "testbenches/support/capture.h"
#include "testbenches/tools/nvp6134c/nvp_driver.h"

#define FOUR_ON_PORT_1 "  - write: [0xC2, 0x10, 0x32]\n  - write: [0xC8, 0x80]\n"

static void write_hacktv_board(int width, const char *steps) {
    write_hacktv_bars("a.s16", "pal", "", 0);
    write_hacktv_bars("b.s16", "ntsc", "", 123457);
    write_hacktv_bars("c.s16", "pal", "", 1501003);
    write_hacktv_bars("d.s16", "ntsc", "", 700001);
    const camera cameras[] = {
        {"pal", "{file: a.s16, format: s16le, rate: 27MHz, loop: true}", width},
        {"ntsc", "{file: b.s16, rate: 27MHz, loop: true}", width},
        {"pal", "{file: c.s16, rate: 27MHz, loop: true}", width},
        {"ntsc", "{file: d.s16, rate: 27MHz, loop: true}", width}};
    write_scenario("s.yaml", cameras, 4, FOUR_ON_PORT_1 "%s", steps);
}

START_TEST(hacktv_bars_come_out_of_one_port) {
    static const int ids[] = {9, 4, 15, 2};
    const int width = _i == 0 ? 720 : 960;
    write_hacktv_board(width, "  - set: {CHID_VIN1: 9, CHID_VIN2: 4, CHID_VIN3: 15, CHID_VIN4: 2}\n"
                              "  - run: 100ms\n  - capture: {VDO1: p.bt656, for: 80ms}\n");
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
    ck_assert_uint_eq(file_size("p.bt656"), 11880000);
    for (int n = 0; n < 4; n++) {
        const bool pal = n % 2 == 0;
        lane stream = read_lane_with_id("p.bt656", 4, ids[n]);
        assert_geometry(&stream, width, pal ? 288 : 240, pal ? 625 : 525, pal ? 2376 : 2359.5);
        ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
        free_lane(&stream);
    }
    assert_status(run_command("vdsim inspect p.bt656 --strict --pictures ."), 0);
    for (int n = 0; n < 2; n++) {
        assert_status(run_command("ffmpeg -v error -y -i p-ch%d.y4m -frames:v 1 -f rawvideo "
                                  "-pix_fmt uyvy422 frame",
                                  ids[n]),
                      0);
        size_t size = 0;
        uint8_t *frame = read_file("frame", &size);
        const size_t stride = 2 * (size_t)width;
        ck_assert_uint_eq(size, stride * (n == 0 ? 576 : 480));
        ck_assert_int_le(compare_with_bars(frame + 100 * stride, stride, width, 230, true).peak, 3);
        free(frame);
    }
}
END_TEST

static const struct {
    const char *standard;
    int width, rows, lines, line_bytes, clock;
    size_t bytes_in_100_ms;
} ahd[] = {
    {"ahd720p25", 1280, 720, 750, 3960, 0x16, 7425000},
    {"ahd720p30", 1280, 720, 750, 3300, 0x16, 7425000},
    {"ahd720p50", 1280, 720, 750, 3960, 0x46, 14850000},
    {"ahd720p60", 1280, 720, 750, 3300, 0x46, 14850000},
    {"ahd1080p25", 1920, 1080, 1125, 5280, 0x46, 14850000},
    {"ahd1080p30", 1920, 1080, 1125, 4400, 0x46, 14850000},
};

START_TEST(an_ahd_file_of_each_format_decodes) {
    const int k = _i;
    assert_status(
        run_command("vdsim gen --standard %s --pattern bars --frames 2 --start %dus %s -o cam.wav",
                    ahd[k].standard, nvp_format_named(ahd[k].standard)->frame_us - 16000,
                    _i % 3 == 1 ? "--rate 148.5MHz" : ""),
        0);
    write_scenario("s.yaml", &(camera){ahd[k].standard, "{file: cam.wav, loop: true}", 0}, 1,
                   "  - write: [0xCD, %d]\n  - set: {CHID_VIN1: 5}\n"
                   "  - {capture: {VDO1: p.bt656, for: 50ms}, at: 16.32ms}\n  - run: 66ms\n",
                   ahd[k].clock);
    assert_status(run_command("vdsim run s.yaml --strict && vdsim inspect p.bt656 --strict"), 0);
    ck_assert_uint_eq(file_size("p.bt656"), ahd[k].bytes_in_100_ms / 2);
    lane stream = read_lane_with_id("p.bt656", 1, 5);
    assert_geometry(&stream, ahd[k].width, ahd[k].rows, ahd[k].lines, ahd[k].line_bytes);
    ck_assert_int_le(field_bar_errors(&stream, false).peak, 3);
    free_lane(&stream);
}
END_TEST

START_TEST(a_capture_can_ask_for_pictures) {
    const camera cameras[] = {{"pal", NULL, 0}, {"ntsc", NULL, 960}};
    write_scenario("s.yaml", cameras, 2,
                   "  - write: [0xC2, 0x10, 0x10, 0x01]\n  - write: [0xC8, 0x20]\n  - run: 30ms\n"
                   "  - capture: {VDO1: out/both.y4m}\n  - capture: {VDO1: p.bt656, VDO2: "
                   "out/one.png, for: 90ms}\n");
    assert_status(run_command("vdsim run s.yaml --strict && vdsim inspect p.bt656 --pictures . && "
                              "cmp p-ch0.y4m out/both-ch0.y4m && cmp p-ch1.y4m out/both-ch1.y4m && "
                              "cmp p-ch1.png out/one.png"),
                  0);
    ck_assert_str_eq(run_command("ls -A out")->out, "both-ch0.y4m\nboth-ch1.y4m\none.png\n");

    const command_result *result =
        run_command("sed -i s/90ms/5ms/ s.yaml && vdsim run s.yaml --out brief");
    assert_status(result, 2);
    assert_contains(result->err, "no whole picture for 'brief/out/one.png'");
    ck_assert_str_eq(run_command("ls -A brief/out")->out, "");

    write_scenario("s.yaml", cameras, 1,
                   "  - capture: {VDO1: none.png}\n  - expect: {NOVID_01: 0}\n");
    assert_status(run_command("vdsim run s.yaml"), 1);

    write_scenario("s.yaml", &(camera){"pal", "{standard: pal, picture: p-ch1.png}", 0}, 1,
                   "  - capture: {VDO1: p.png, for: 90ms}\n");
    result = run_command("vdsim run s.yaml");
    assert_status(result, 2);
    assert_contains(result->err, "p-ch1.png");
}
END_TEST

/* A quantum of one port clock is slow, so it gets a shorter capture. */
START_TEST(how_it_runs_never_changes_the_bytes) {
    static const struct {
        const char *before, *after, *ways[5];
    } runs[] = {
        {"4.0317ms",
         "5ms",
         {"--simd none", "--threads 2", "--quantum 63.9us --threads 3", "--quantum 1s"}},
        {"0.2317ms", "0.3ms", {"--quantum 6734ps"}},
    };
    char steps[320];
    snprintf(steps, sizeof steps,
             "  - run: 22.0123ms\n  - capture: {VDO1: p.bt656}\n  - run: %s\n"
             "  - set: {BRIGHTNESS_1: 40, HUE_2: 30, CHID_VIN3: 7}\n"
             "  - run: 201us\n  - unplug: VIN4\n  - run: %s\n",
             runs[_i].before, runs[_i].after);
    write_hacktv_board(720, steps);
    assert_status(run_command("vdsim run s.yaml --out plain"), 0);
    for (const char *const *way = runs[_i].ways; *way != NULL; way++) {
        assert_status(run_command("vdsim run s.yaml %s && cmp p.bt656 plain/p.bt656", *way), 0);
    }
    /* The write did land inside the capture, on a picture. */
    assert_status(run_command("sed -i s/BRIGHTNESS_1:.40/BRIGHTNESS_1:\\ 0/ s.yaml && "
                              "vdsim run s.yaml && cmp p.bt656 plain/p.bt656"),
                  1);
}
END_TEST

START_TEST(memory_does_not_grow_with_simulated_time) {
    write_hacktv_board(720, "  - capture: {VDO1: /dev/null, for: 200ms}\n");
    const double brief = cost_of_command("vdsim run s.yaml --strict").peak_megabytes;
    assert_status(run_command("sed -i s/200ms/2s/ s.yaml"), 0);
    ck_assert_double_lt(cost_of_command("vdsim run s.yaml --strict").peak_megabytes, brief + 1);
}
END_TEST

#define BLOCK_OF(language, page)                                                                   \
    "sed -n '/^```" language "$/,/^```$/{/^```/d;p}' \"$SOURCE/" page "\""

START_TEST(the_readme_and_the_chips_page_lead_to_a_picture) {
    assert_status(
        run_command(BLOCK_OF("yaml", "README.md") " >first.yaml && ln -s \"$PROGRAM_DIR\" build "
                                                  "&& " BLOCK_OF("sh", "README.md") " | bash -e"),
        0);
    ck_assert_int_gt(file_size("pictures/port1-ch0.png"), 0);
    assert_status(
        run_command(BLOCK_OF(
            "yaml", "docs/chips/nvp6134c.md") " >page.yaml && vdsim run page.yaml --strict"),
        0);
    lane stream = read_lane("port1.bt656", 1, 0);
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
    free_lane(&stream);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, hacktv_bars_come_out_of_one_port, 0, 2);
    tcase_add_loop_test(tests, an_ahd_file_of_each_format_decodes, 0, COUNT_OF(ahd));
    tcase_add_test(tests, a_capture_can_ask_for_pictures);
    tcase_add_loop_test(tests, how_it_runs_never_changes_the_bytes, 0, 2);
    tcase_add_test(tests, memory_does_not_grow_with_simulated_time);
    tcase_add_test(tests, the_readme_and_the_chips_page_lead_to_a_picture);
}
