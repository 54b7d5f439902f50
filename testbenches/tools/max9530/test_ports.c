#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/one_chip.h"
#include "testbenches/tools/max9530/max_board.h"

/* With no cameras: channels 1 to 4 show black, blue, 75 % bars and 100 % bars. */
#define PATTERNS(timing)                                                                           \
    "  - write: [0x60, 0xE4]\n"                                                                    \
    "  - set: {CBAR_2: 1, CBAR_3: 2, CBAR_4: 3}\n"                                                 \
    "  - set: {TGTIM_1: " timing ", TGTIM_2: " timing ", TGTIM_3: " timing ", TGTIM_4: " timing    \
    "}\n"

/* Of the second bar's place, in each of those. */
static const uint8_t pattern_luma[4] = {16, 35, 162, 210};

static const struct {
    int bypass, format, coding; /* registers 0x70, 0x75 and 0x78 */
    int lanes, megahertz;
    bool wide;
} modes[] = {
    {0, 0x00, 1, 1, 27, false}, {0, 0x04, 1, 2, 54, false},  {0, 0x06, 1, 4, 108, false},
    {0, 0x08, 0, 1, 54, false}, {0, 0x09, 0, 1, 27, true},   {0, 0x0A, 0, 1, 108, false},
    {0, 0x0B, 0, 1, 54, true},  {0, 0x0A, 1, 1, 108, false}, {0, 0x0B, 1, 1, 54, true},
    {1, 0x00, 1, 1, 27, false}, {1, 0x04, 1, 2, 54, false},  {1, 0x06, 1, 4, 108, false},
};

static int wide_bar_error(const lane *luma, const lane *chroma) {
    static uint8_t rows[64][1440];
    const lane_field field = find_field(luma, 0);
    for (int row = 0; row < 64; row++) {
        for (size_t x = 0; x < 720; x++) {
            rows[row][2 * x] = field_row(chroma, field, 80 + row)[x];
            rows[row][2 * x + 1] = field_row(luma, field, 80 + row)[x];
        }
    }
    return compare_with_bars(rows[0], sizeof rows[0], 720, 64, true).peak;
}

START_TEST(hacktv_bars_come_through_every_mode) {
    const bool pal = _i == 1;
    char steps[4096] = "";
    for (int i = 0; i < COUNT_OF(modes); i++) {
        const size_t used = strlen(steps);
        snprintf(steps + used, sizeof steps - used,
                 "  - write: [0x70, %d, %d]\n  - write: [0x78, %d]\n  - write: [0x75, %d]\n"
                 "  - run: 2ms\n  - capture: {VOUT3: y%d.bt656, VOUT4: c%d.bt656, for: 42ms}\n",
                 modes[i].bypass, 0x40 * modes[i].bypass, modes[i].coding, modes[i].format, i, i);
    }
    const command_result *result =
        max_run(max_hacktv_input(pal), "  - write: [0x76, %d]\n  - run: 130ms\n%s", pal, steps);
    ck_assert_str_eq(result->err, "");
    int worst = 0;
    for (int i = 0; i < COUNT_OF(modes); i++) {
        char path[32];
        snprintf(path, sizeof path, "y%d.bt656", i);
        lane luma = read_lane(path, 1, 0);
        path[0] = 'c';
        ck_assert_int_eq(file_size(path), INT64_C(42000) * modes[i].megahertz);
        if (modes[i].wide) {
            result = run_command("vdsim inspect --strict y%d.bt656 --pair %s", i, path);
        } else {
            result = run_command("vdsim inspect --strict %s", path);
        }
        assert_status(result, 0);
        assert_contains(result->out, pal ? "720x576" : "720x480");
        for (int index = 0; index < modes[i].lanes; index++) {
            lane stream = read_lane(path, modes[i].lanes, index);
            const int error = modes[i].wide ? wide_bar_error(&luma, &stream)
                                            : field_bar_errors(&stream, true).peak;
            ck_assert_msg(error <= 3, "mode %d is %d codes off", i, error);
            worst = error > worst ? error : worst;
            free_lane(&stream);
        }
        free_lane(&luma);
    }
    printf("%s bars: at worst %d codes off\n", pal ? "PAL" : "NTSC", worst);
}
END_TEST

/* Table 6, and pairings that it lacks. */
static const struct {
    bool pal;
    int code; /* SCALEH and SCALEV, as in register 0x22 */
    int width, height;
} sizes[] = {
    {false, 0x08, 640, 480}, {false, 0x11, 360, 240}, {false, 0x19, 320, 240},
    {false, 0x2A, 180, 120}, {false, 0x32, 160, 120}, {false, 0x21, 720, 480},
    {true, 0x11, 360, 288},  {true, 0x21, 384, 288},  {true, 0x2A, 180, 144},
    {true, 0x3A, 192, 144},  {true, 0x08, 720, 576},  {true, 0x10, 720, 576},
};

static void assert_scaled_bars(const char *path, int width, int rows) {
    lane stream = read_lane(path, 1, 0);
    const lane_field field = find_field(&stream, 0);
    ck_assert_msg(field.rows == rows, "%s has %d rows, not %d", path, field.rows, rows);
    for (int i = 0; i < stream.line_count; i++) {
        if (stream.lines[i].picture_bytes != 2 * width) {
            ck_abort_msg("line %d has %d bytes of picture", i, stream.lines[i].picture_bytes);
        }
    }
    /* CLIP is set at reset. */
    for (int i = 0; i < 2 * width * rows; i++) {
        const int code = field_row(&stream, field, i / (2 * width))[i % (2 * width)];
        if (code < 16 || code > (i % 2 == 1 ? 235 : 240)) {
            ck_abort_msg("%s has the code %d", path, code);
        }
    }
    const int error = field_bar_errors(&stream, true).peak;
    ck_assert_msg(error <= 3, "%s is %d codes off at width %d", path, error, width);
    free_lane(&stream);
}

START_TEST(hacktv_bars_come_through_every_size) {
    const bool pal = sizes[_i].pal;
    const int single = _i % 2 == 1 && sizes[_i].height < 480;
    max_run(max_hacktv_input(pal),
            "  - write: [0x76, %d]\n  - write: [0x22, %d]\n  - run: 130ms\n"
            "  - capture: {VOUT1: memory.bt656, for: 42ms}\n" MAX_BYPASS
            "  - run: 1ms\n  - capture: {VOUT1: bypass.bt656, for: 62ms}\n",
            pal, sizes[_i].code | (single ? 0 : 0x80));
    assert_scaled_bars("memory.bt656", sizes[_i].width, sizes[_i].height / 2);
    assert_scaled_bars("bypass.bt656", sizes[_i].width, sizes[_i].height / (single ? 1 : 2));
}
END_TEST

/* Tables 7 and 9, by F, V and H. */
static const uint8_t protected_codes[8] = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};
static const uint8_t id_codes[8] = {0x80, 0x90, 0xA0, 0xB0, 0xC0, 0xD0, 0xE0, 0xF0};

/* `levels` are the two that blanking alternates between. */
static void assert_marks(const lane *stream, int n, int id_mode, int id, const uint8_t levels[2]) {
    const lane_line *line = &stream->lines[n];
    const uint8_t codes[2] = {line->eav, line->sav};
    for (int i = 0; i < 2; i++) {
        const int flags = codes[i] >> 4 & 7;
        if (codes[i] != (id_mode & 1 ? id_codes[flags] + id : protected_codes[flags])) {
            ck_abort_msg("line %d has code %02X", n, codes[i]);
        }
    }
    const lane_line *before = line - 1;
    for (size_t at = before->start + 8 + (size_t)before->picture_bytes; at < line->start; at++) {
        if (stream->bytes[at] != levels[(line->start - at) % 2] + (id_mode & 2 ? id : 0)) {
            ck_abort_msg("line %d has %02X in its blanking", n, stream->bytes[at]);
        }
    }
}

static const uint8_t both_levels[2] = {0x80, 0x10};

static int luma_of(const lane *stream, lane_field field) {
    const int x = stream->lines[field.first].picture_bytes * 3 / 16;
    return field_row(stream, field, 10)[x | 1];
}

static const struct {
    const char *port;
    int format; /* register 0x75 */
    int lanes, first_channel, first_id;
} pixel_modes[] = {
    {"VOUT3", 0x00, 1, 2, 2}, {"VOUT2", 0x30, 1, 1, 1}, {"VOUT2", 0x14, 2, 0, 0},
    {"VOUT4", 0x24, 2, 2, 2}, {"VOUT4", 0x74, 2, 2, 0}, {"VOUT4", 0x76, 4, 0, 0},
    {"VOUT2", 0x36, 1, 1, 1},
};

START_TEST(lanes_carry_their_channels_and_ids) {
    const int lanes = pixel_modes[_i].lanes;
    max_run("",
            PATTERNS("1") "%s  - write: [0x75, %d]\n"
                          "  - run: 68ms\n  - capture: {%s: out.bt656, for: 67ms}\n",
            _i % 2 == 1 ? MAX_BYPASS : "", pixel_modes[_i].format, pixel_modes[_i].port);
    int seen = 0;
    for (int index = 0; index < lanes; index++) {
        lane stream = read_lane("out.bt656", lanes, index);
        assert_geometry(&stream, 720, 240, 525, 1716);
        int n = 0;
        while (n < lanes - 1 && luma_of(&stream, find_field(&stream, 0)) !=
                                    pattern_luma[pixel_modes[_i].first_channel + n]) {
            n++;
        }
        ck_assert_int_eq(luma_of(&stream, find_field(&stream, 0)),
                         pattern_luma[pixel_modes[_i].first_channel + n]);
        seen |= 1 << n;
        for (int line = 1; line < stream.line_count; line++) {
            assert_marks(&stream, line, pixel_modes[_i].format >> 4, pixel_modes[_i].first_id + n,
                         both_levels);
        }
        free_lane(&stream);
    }
    ck_assert_int_eq(seen, (1 << lanes) - 1);
}
END_TEST

static const struct {
    const char *port;
    int format;
    int channels, first_channel;
    uint8_t levels[2];
} frame_modes[] = {
    {"VOUT4", 0x38, 2, 2, {0x80, 0x10}}, {"VOUT1", 0x39, 2, 0, {0x10, 0x10}},
    {"VOUT4", 0x1A, 4, 0, {0x80, 0x10}}, {"VOUT3", 0x3B, 4, 0, {0x10, 0x10}},
    {"VOUT4", 0x3B, 4, 0, {0x80, 0x80}},
};

START_TEST(whole_frames_take_turns) {
    const int format = frame_modes[_i].format;
    const int channels = frame_modes[_i].channels;
    max_run("",
            PATTERNS("0") MAX_50_HZ "  - write: [0x78, 0]\n  - write: [0x75, %d]\n  - run: 125ms\n"
                                    "  - capture: {%s: out.bt656, for: 80ms}\n",
            format, frame_modes[_i].port);
    lane stream = read_lane("out.bt656", 1, 0);
    int frames = 0;
    for (int n = 1; n + 625 < stream.line_count; n++) {
        if ((stream.lines[n].sav & 0x40) != 0 || (stream.lines[n - 1].sav & 0x40) == 0) {
            continue;
        }
        const int id = stream.lines[n].sav & 15;
        ck_assert_int_eq(id % channels, ((stream.lines[n - 1].sav & 15) + 1) % channels);
        ck_assert_int_eq(id - id % channels, frame_modes[_i].first_channel);
        for (int line = n; line < n + 625; line++) {
            assert_marks(&stream, line, format >> 4, id, frame_modes[_i].levels);
            ck_assert(stream.lines[line].line_bytes == (format & 1 ? 864 : 1728));
        }
        if (frame_modes[_i].levels[1] == 0x10) {
            ck_assert_int_eq(luma_of(&stream, (lane_field){.first = n + 22}), pattern_luma[id]);
        }
        frames++;
    }
    ck_assert_int_ge(frames, channels);
    free_lane(&stream);
}
END_TEST

static const uint8_t *expect_code(const uint8_t *at, uint8_t last) {
    if (memcmp(at, (const uint8_t[]){0xFF, 0, 0, last}, 4) != 0) {
        ck_abort_msg("%02X %02X %02X %02X where code %02X belongs", at[0], at[1], at[2], at[3],
                     last);
    }
    return at + 4;
}

/* A row of Table 10 or 11. `sav` is where the SAV begins. */
static const uint8_t *expect_lines(const uint8_t *at, int eav_code, int sav_code, int lines,
                                   int sav, int bytes) {
    for (int line = 0; line < lines; line++, at += bytes) {
        expect_code(at, (uint8_t)eav_code);
        expect_code(at + sav, (uint8_t)sav_code);
    }
    return at;
}

/* Returns how many pairs the frame's ID line has. */
static int walk_mg3500_frame(const uint8_t **place, bool pal, bool wide) {
    const int top = pal ? 23 : 21;
    const int rows = pal ? 288 : 240;
    const int bytes = (pal ? 864 : 858) * (wide ? 1 : 2);
    const int id_bytes = (pal ? 144 : 138) * (wide ? 1 : 2);
    const int sav = id_bytes - 4;
    const uint8_t *at = expect_lines(*place, 0xB6, 0xAB, top, sav, bytes);
    at = expect_lines(at, 0x9D, 0x80, rows, sav, bytes);
    at = expect_lines(at, 0xB6, 0xAB, 1, sav, bytes);
    at = expect_lines(at, 0xF1, 0xEC, top, sav, bytes);
    at = expect_lines(at, 0xDA, 0xC7, rows, sav, bytes);
    at = expect_lines(at, 0xDA, 0xC7, 1, sav, id_bytes);
    int pairs = 0;
    for (; at[3] == 0xDA; pairs++) {
        at = expect_code(expect_code(at, 0xDA), 0xC7);
    }
    *place = expect_lines(at, 0xF1, 0xEC, 1, sav, bytes);
    return pairs;
}

/* Channel 3 is frozen, so its frames are NULL. */
START_TEST(the_mg3500_format_follows_tables_10_and_11) {
    const bool pal = _i % 2 == 1;
    const bool wide = _i < 3;
    max_run(
        "",
        "%s  - write: [0x76, %d]\n  - write: [0x75, %d]\n  - write: [0x7B, 0x60]\n  - run: 90ms\n"
        "  - write: [0x6F, 0x10]\n  - run: 45ms\n  - capture: {VOUT3: y.bt656, VOUT4: c.bt656, "
        "for: 95ms}\n",
        pal ? PATTERNS("0") : PATTERNS("1"), pal, 0x3A + wide);
    for (int port = !wide; port < 2; port++) {
        lane stream = read_lane(port == 0 ? "y.bt656" : "c.bt656", 1, 0);
        int n = 1;
        while (stream.lines[n].sav != 0xAB || stream.lines[n - 1].sav != 0xEC) {
            n++;
        }
        const uint8_t *at =
            stream.bytes + stream.lines[n - 1].start + 4 + stream.lines[n - 1].picture_bytes;
        for (int skipped = 0; walk_mg3500_frame(&at, pal, wide) != 5; skipped++) {
            ck_assert_int_lt(skipped, 3);
        }
        for (int channel = 1; channel <= 4; channel++) {
            static const int pairs[] = {5, 4, 6, 4};
            const int line_bytes = (pal ? 864 : 858) * (wide ? 1 : 2);
            const int second_bar = 41 * line_bytes - (wide ? 585 : 1169);
            ck_assert((wide && port == 1) || at[second_bar] == pattern_luma[channel % 4]);
            ck_assert_int_eq(walk_mg3500_frame(&at, pal, wide), pairs[channel % 4]);
        }
        free_lane(&stream);
    }
}
END_TEST

START_TEST(a_port_needs_a_clock_and_its_pins) {
    const command_result *result = max_run(
        "VIN1: {standard: ntsc, pattern: bars}",
        "  - write: [0x7B, 0x08]\n  - capture: {VOUT1: floats.bt656, for: 1ms}\n"
        "  - write: [0x7B, 0x01]\n  - capture: {VOUT1: unclocked.bt656, for: 1ms}\n"
        "  - write: [0x7B, 0x00]\n  - write: [0x14, 0x01]\n"
        "  - capture: {VOUT1: no-reference.bt656, for: 50ms}\n  - expect: {reg: 1, value: 0}\n"
        "  - write: [0x14, 0x03]\n  - run: 110ms\n  - capture: {VOUT1: empty.bt656, for: 40ms}\n");
    assert_contains(result->err, "clear VOUT1Z");
    assert_contains(result->err, "clear PCK27Z");
    assert_contains(result->err, "warning[powered-down]: SYSCLK selects REF27I");
    assert_contains(result->err, "warning[memory-not-initialised]");
    ck_assert_str_eq(run_command("tr -d '\\377' <floats.bt656 | wc -c")->out, "0\n");
    ck_assert_int_eq(file_size("floats.bt656"), 27000);
    ck_assert_int_eq(file_size("unclocked.bt656"), 0);
    ck_assert_int_eq(file_size("no-reference.bt656"), 0);
    ck_assert_int_eq(max_bar_value("empty.bt656", 1, 0), 0x10);
    ck_assert_int_eq(max_bar_value("empty.bt656", 1, 1), 0x7F);
}
END_TEST

START_TEST(the_manual_holds) {
    assert_manual_holds("max9530");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_manual_holds);
    tcase_add_loop_test(tests, hacktv_bars_come_through_every_mode, 0, 2);
    tcase_add_loop_test(tests, hacktv_bars_come_through_every_size, 0, COUNT_OF(sizes));
    tcase_add_loop_test(tests, lanes_carry_their_channels_and_ids, 0, COUNT_OF(pixel_modes));
    tcase_add_loop_test(tests, whole_frames_take_turns, 0, COUNT_OF(frame_modes));
    tcase_add_loop_test(tests, the_mg3500_format_follows_tables_10_and_11, 1, 5);
    tcase_add_test(tests, a_port_needs_a_clock_and_its_pins);
}
