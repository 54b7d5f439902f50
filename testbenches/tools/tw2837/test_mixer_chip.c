/* The display and record paths on the whole chip, from cameras to VDOX and VDOY. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/tools/tw2837/bench.h"
#include "testbenches/tools/tw2837/cards.h"

/* The datasheet's recommended values. Each line is page, index, then bytes, in hex. */
static const char recommended[] =
    "0 40 00 77 07 45 A0 D0 00 F0 F0 F0 F0 02 00 0F 05 05 00 00 10 00 00 00 00 30 CC 00 44 50 43 "
    "D8\n"
    "0 5E BC B8 88 88 00 00 10 32 54 76 98 BA DC FE C1 00 00 00 40 14 C0 AA AA 83 B5 09\n"
    "0 7A 00 01 20 C4 00 00\n0 C0 00 00 00 07 00 00 F0 FF 00 3C 0F\n0 D0 FF EF EF EF EF\n"
    "0 E9 30 00 44 2A 00 00 68 4C 14 A5 E0 00\n0 F6 08 08 08 08 00 00 00 00\n"
    "1 01 00 00 00 00 80 00 00 00 00 00 D7 00 00 00 A7 80 02 00 00 00 00 00 00 81 02 00 00 00 00 "
    "00\n"
    "1 1F 00 82 02 00 00 00 00 00 00 83 02 00 00 00 00 00 00\n"
    "1 40 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 80 00 00 00 00 00 00 00 "
    "00\n"
    "1 5E 00 A7 80 02 00 81 02 00 82 02 00 83 02 00\n"
    "1 6E 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 88 84 FF 00 51 07 EB 10 A8 00 51 E7 80\n"
    "1 8B 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 77 23 D0 01 C0 10 00 0D "
    "20\n"
    "1 AA AA 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00\n";

static const char *const by_standard[2] = {"0 78 78 85\n1 00 00\n1 A9 09\n",
                                           "0 78 00 A0\n1 00 80\n1 A9 4C\n"};
static const char *const crops[2] = {"0F D0 06 F0 08", "0A D0 05 20 28"};

static const struct {
    int across;
    int filters;
    const char *scale;
    const char *windows[2];
} layouts[4] = {
    {1,
     0x00,
     "FF FF",
     {"00 B4 00 78 00 B4 00 78 00 B4 00 78 00 B4 00 78",
      "00 B4 00 90 00 B4 00 90 00 B4 00 90 00 B4 00 90"}},
    {2,
     0x01,
     "7F FF",
     {"00 5A 00 3C 5A B4 00 3C 00 5A 3C 78 5A B4 3C 78",
      "00 5A 00 48 5A B4 00 48 00 5A 48 90 5A B4 48 90"}},
    {3,
     0x06,
     "55 55",
     {"00 3C 00 28 3C 78 00 28 78 B4 00 28 00 3C 28 50",
      "00 3C 00 30 3C 78 00 30 78 B4 00 30 00 3C 30 60"}},
    {4,
     0x0B,
     "3F FF",
     {"00 2D 00 1E 2D 5A 00 1E 5A 87 00 1E 87 B4 00 1E",
      "00 2D 00 24 2D 5A 00 24 5A 87 00 24 87 B4 00 24"}},
};

static void put_writes(FILE *steps, const char *lines) {
    bool open = false;
    for (char *end = NULL; *lines != '\0'; lines = end + (*end == '\n')) {
        fprintf(steps, "%s%ld", open ? ", " : "- write: [", strtol(lines, &end, 16));
        open = *end != '\n';
        fputs(open ? "" : "]\n", steps);
    }
}

static char *recommended_steps(bool pal, int layout) {
    char *text = NULL;
    size_t size = 0;
    FILE *steps = open_memstream(&text, &size);
    char line[512];
    put_writes(steps, recommended);
    put_writes(steps, by_standard[pal]);
    for (int n = 0; n < 4; n++) {
        const char *scale = layouts[layout].scale;
        const int filters = layouts[layout].filters;
        snprintf(line, sizeof line,
                 "0 %X %s 00 11 64 00 80 80\n0 %X 07 7F\n2 %X 17 88 08 6A 07 24\n"
                 "0 %X %X %s %s %X %s %s %X 00 D0 00 %s\n",
                 16 * n + 2, crops[pal], 16 * n + 14, 0x80 + 32 * n, 0x80 + 16 * n,
                 n << 6 | filters, scale, scale, filters, scale, scale,
                 n << 6 | (layout == 1 ? 0x31 : 0), pal ? "20 28" : "F0 08");
        put_writes(steps, line);
    }
    snprintf(line, sizeof line, "0 C5 %s\n1 30 %s\n1 6C %s\n", pal && layout == 0 ? "FF" : "00",
             layouts[layout].windows[pal], layout == 1 ? "FF E4" : "00 00");
    put_writes(steps, line);
    ck_assert_int_eq(fclose(steps), 0);
    return text;
}

/* The quarters must meet within 8 pixels and 4 rows of the window's middle. */
static void assert_window(const lane *stream, int across, int n, bool bounded) {
    const lane_field field = find_field(stream, 0);
    const int width = 720 / across;
    const int rows = field.rows / across;
    const int left = n % across * width;
    const int top = n / across * rows;
    for (int quarter = 0; quarter < 4; quarter++) {
        const int right = quarter % 2;
        const int low = quarter / 2;
        const int x = left + width / 2 + (right ? 1 : -1) * (across == 1 ? 20 : 8);
        const int row = top + rows / 2 + (low ? 1 : -1) * (across == 1 ? 8 : 4);
        ck_assert_int_le(abs(component_at(stream, field, x, row, 0) - quarter_luma(quarter)), 4);
        ck_assert_int_eq(
            camera_in(stream, field, left + (right ? width - 20 : 20), top + (low ? rows - 5 : 4)),
            n);
        if (bounded || quarter == 0) {
            ck_assert_int_eq(component_at(stream, field, left + right * (width - 1), row, 0), 180);
            ck_assert_int_eq(component_at(stream, field, x, top + low * (rows - 1), 0), 180);
        }
    }
}

START_TEST(the_recommended_values_put_each_camera_in_its_window) {
    const bool pal = _i / 4;
    const int across = layouts[_i % 4].across;
    char *steps = recommended_steps(pal, _i % 4);
    write_cards();
    tw_bench_run(cameras(pal, NULL), "%s- run: 160ms\n- capture: {VDOX: x, VDOY: y, for: 41ms}\n",
                 steps);
    free(steps);
    for (int port = 0; port < (across == 2 ? 2 : 1); port++) {
        lane stream = read_lane(port == 0 ? "x" : "y", 1, 0);
        ck_assert_int_eq(find_field(&stream, 0).rows, pal ? 288 : 240);
        for (int n = 0; n < (across == 1 ? 1 : 4); n++) {
            /* The recommended record windows reach to the edges of the screen. */
            assert_window(&stream, across, n, port == 0);
        }
        ck_assert(across < 3 || component_at(&stream, find_field(&stream, 0), 400, 200, 0) == 104);
        free_lane(&stream);
    }
}
END_TEST

START_TEST(lines_follow_table_9_whatever_the_cameras_do) {
    /* The last line of each run, and its EAV and SAV. Counting starts where F falls. */
    static const struct {
        int first_line;
        int runs[7][3];
    } tables[3] = {{4,
                    {{3, 0xF1, 0xEC},
                     {19, 0xB6, 0xAB},
                     {259, 0x9D, 0x80},
                     {265, 0xB6, 0xAB},
                     {282, 0xF1, 0xEC},
                     {522, 0xDA, 0xC7},
                     {525, 0xF1, 0xEC}}},
                   {4,
                    {{3, 0xF1, 0xEC},
                     {19, 0xB6, 0xAB},
                     {263, 0x9D, 0x80},
                     {265, 0xB6, 0xAB},
                     {282, 0xF1, 0xEC},
                     {525, 0xDA, 0xC7},
                     {525}}},
                   {1,
                    {{22, 0xB6, 0xAB},
                     {310, 0x9D, 0x80},
                     {312, 0xB6, 0xAB},
                     {335, 0xF1, 0xEC},
                     {623, 0xDA, 0xC7},
                     {625, 0xF1, 0xEC},
                     {625}}}};
    static const char *const errors[4] = {"0", "300ppm", "-0.5%", "1%"};
    const bool pal = _i >= 2;
    const int which = pal ? 2 : _i;
    write_cards();
    tw_bench_run(cameras(pal, errors),
                 RUNNING RECORD_QUAD "- set: {SYS_5060: %d, CCIR_STD: %d}\n- run: 45ms\n"
                                     "- {unplug: VIN1A, at: 120ms}\n"
                                     "- capture: {VDOX: x, VDOY: y, for: 170ms}\n",
                 pal, _i % 2);
    for (int port = 0; port < 2; port++) {
        lane stream = read_lane(port == 0 ? "x" : "y", 1, 0);
        int start = 1;
        while ((stream.lines[start - 1].sav & ~stream.lines[start].sav & 0x40) == 0) {
            start++;
        }
        const int lines = tables[which].runs[6][0];
        ck_assert_int_gt(stream.line_count, 4L * lines);
        for (int i = 0; i < stream.line_count; i++) {
            const lane_line *line = &stream.lines[i];
            const int number = (i - start + tables[which].first_line - 1 + lines) % lines + 1;
            const int(*run)[3] = tables[which].runs;
            while (number > (*run)[0]) {
                run++;
            }
            if (line->eav != (*run)[1] || line->sav != (*run)[2] || line->picture_bytes != 1440 ||
                line->line_bytes != (pal ? 1728 : 1716)) {
                ck_abort_msg("line %d has %02X and %02X, in %d bytes", number, line->eav, line->sav,
                             line->line_bytes);
            }
        }
        ck_assert(port == 0 || camera_in(&stream, find_field(&stream, 6), 100, 50) == 0);
        free_lane(&stream);
    }
}
END_TEST

/* Joins the luma and chroma ports of BT.601 into what BT.656 would send. */
static void weave(const char *chroma_path, const char *luma_path, size_t streams) {
    size_t size = 0;
    uint8_t *parts[2] = {read_file(chroma_path, &size), read_file(luma_path, NULL)};
    FILE *file = fopen("woven", "wb");
    ck_assert_ptr_nonnull(file);
    for (size_t i = 0; i + streams <= size; i += streams) {
        fwrite(parts[0] + i, 1, streams, file);
        fwrite(parts[1] + i, 1, streams, file);
    }
    ck_assert_int_eq(fclose(file), 0);
    free(parts[0]);
    free(parts[1]);
}

static void assert_bars(const char *path, int streams) {
    for (int index = 0; index < streams; index++) {
        lane stream = read_lane(path, streams, index);
        const bar_errors errors = field_bar_errors(&stream, true);
        ck_assert_msg(errors.peak <= 3, "%s, stream %d: %d codes", path, index, errors.peak);
        free_lane(&stream);
    }
}

START_TEST(hacktv_bars_are_right_in_every_output_mode) {
    write_hacktv_bars("bars.s16", _i ? "pal" : "ntsc", "", 123456);
    tw_bench_run("VIN0A: {file: bars.s16, format: s16le, rate: 27MHz, loop: true}",
                 RUNNING
                 "- set: {SYS_5060: %d, SET7: %d, CH_EN_X_0: 1, CH_EN_Y_0: 1, PIC_SIZE0: 3}\n"
                 "- write: [1, 0x30, 0, 180, 0, 144]\n- write: [1, 0xAC, 0, 0]\n"
                 "- run: 260ms\n- capture: {VDOX: x, VDOY: y, for: 41ms}\n"
                 "- write: [1, 0xA3, 0x23]\n- capture: {VDOX: xy, VDOY: yx, for: 41ms}\n"
                 "- write: [1, 0xA3, 0x80]\n- capture: {VDOX: l, VDOY: c, for: 41ms}\n"
                 "- write: [1, 0xA3, 0xAA]\n- capture: {VDOX: cc, VDOY: ll, for: 41ms}\n",
                 _i, !_i);
    assert_bars("x", 1);
    assert_bars("y", 1);
    assert_bars("xy", 2);
    assert_bars("yx", 2);
    weave("c", "l", 1);
    assert_bars("woven", 1);
    weave("cc", "ll", 2);
    assert_bars("woven", 2);
}
END_TEST

START_TEST(a_queue_shows_its_cameras_in_order_four_fields_after_it_starts) {
    write_cards();
    /* The capture starts early in an odd field, so its first whole field sees the first trigger. */
    tw_bench_run(cameras(false, NULL), RUNNING
                 "- write: [1, 0x60, 0xA0, 0, 0, 0xA1, 0, 0, 0xA2, 0, 0, 0xA3, 0, 0, 0xFF]\n"
                 "- write: [1, 0x59, 3, 0x80]\n- write: [1, 0x59, 1, 0x81]\n"
                 "- write: [1, 0x59, 2, 0x82]\n- write: [1, 0x59, 0, 0x83]\n- run: 130ms\n"
                 "- expect: {FOUT: 1, within: 40ms}\n- expect: {FOUT: 0, within: 40ms}\n"
                 "- run: 1ms\n- write: [1, 0x56, 0x40, 3]\n- capture: {VDOY: y, for: 190ms}\n");
    lane stream = read_lane("y", 1, 0);
    char found[11] = "";
    for (int n = 0; n < 10; n++) {
        found[n] = "-0123"[1 + camera_in(&stream, find_field(&stream, n), 100, 50)];
    }
    ck_assert_str_eq(found, "----312031");
    free_lane(&stream);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_recommended_values_put_each_camera_in_its_window, 0, 8);
    tcase_add_loop_test(tests, lines_follow_table_9_whatever_the_cameras_do, 0, 4);
    tcase_add_loop_test(tests, hacktv_bars_are_right_in_every_output_mode, 0, 2);
    tcase_add_test(tests, a_queue_shows_its_cameras_in_order_four_fields_after_it_starts);
}
