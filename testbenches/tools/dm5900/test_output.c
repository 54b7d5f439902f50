/* What the DM5900's port and timing pins carry. */
#include <stdlib.h>

#include "testbenches/support/capture.h"
#include "testbenches/support/one_chip.h"
#include "vdsim.h"

#define PART "dm5900"
#define HACKTV(file) "{file: " file ", rate: 27MHz, loop: true}"
#define PAL_BARS "{standard: pal, pattern: bars}"

enum { F_BIT = 0x40, V_BIT = 0x20 };

static lane capture(const char *inputs, const char *steps, int for_ms) {
    assert_status(
        run_one_chip(PART, inputs, "%s, capture: {VD: p.bt656, for: %dms}", steps, for_ms), 0);
    return read_lane("p.bt656", 1, 0);
}

static void assert_colour(const uint8_t *row, int x, const uint8_t colour[3], int tolerance) {
    for (int component = 0; component < 3; component++) {
        ck_assert_int_le(abs(pixel_component(row, x, component) - colour[component]), tolerance);
    }
}

static void assert_codes_and_blanking(const lane *stream) {
    static const uint8_t table[8] = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};
    for (const lane_line *line = stream->lines; line < stream->lines + stream->line_count; line++) {
        bool right =
            line->sav == table[line->sav >> 4 & 7] && line->eav == table[line->eav >> 4 & 7];
        for (int i = line->picture_bytes + 8; i < line->line_bytes; i++) {
            right &= stream->bytes[line->start + (size_t)i] == (i % 2 == 0 ? 0x80 : 0x10);
        }
        if (!right) {
            ck_abort_msg("wrong codes or blanking at byte %zu", line->start);
        }
    }
}

/* Where each of a group's Cb, Y, Cr, Y, Cb, Y, Cr, Y lies: 0 to 5 in a row, 6 to 11 in the next. */
static const int layout_411[8] = {0, 1, 2, 3, 0, 4, 2, 5};
static const int layout_420[8] = {0, 1, 7, 2, 3, 4, 10, 5};

static int subsampled_bar_error(const lane *stream, const int layout[8]) {
    enum { PAIRS = 40 };
    static uint8_t picture[PAIRS][1440];
    const lane_field field = find_field(stream, 0);
    for (int pair = 0; pair < PAIRS; pair++) {
        for (int i = 0; i < 1440; i++) {
            const int place = layout[i % 8];
            picture[pair][i] =
                field_row(stream, field, 64 + 2 * pair + place / 6)[i / 8 * 6 + place % 6];
        }
    }
    return compare_with_bars(picture[0], 1440, 720, PAIRS, true).peak;
}

START_TEST(hacktv_bars_come_out_in_every_format) {
    const bool pal = _i < 3;
    const int format = _i % 3;
    static const char *const steps[] = {"run: 50ms",
                                        "write: [0x40, 0x40], run: 50ms",
                                        "write: [0x40, 0x80], run: 50ms",
                                        "write: [0x06, 0x0F], run: 70ms",
                                        "write: [0x06, 0x0F], write: [0x40, 0x40], run: 70ms",
                                        "write: [0x06, 0x0F], write: [0x40, 0x80], run: 70ms"};
    write_hacktv_bars("a.s16", pal ? "pal" : "ntsc", "", 0);
    lane stream = capture("INA0: " HACKTV("a.s16"), steps[_i], 62);
    assert_geometry(&stream, format == 0 ? 720 : 540, pal ? 288 : 240, pal ? 625 : 525,
                    pal ? 1728 : 1716);
    assert_codes_and_blanking(&stream);
    ck_assert_int_le(format == 0
                         ? field_bar_errors(&stream, true).peak
                         : subsampled_bar_error(&stream, format == 1 ? layout_411 : layout_420),
                     3);
    static const char *const options[] = {"", "--sampling 4:1:1", "--sampling 4:2:0"};
    const command_result *report =
        run_command("vdsim inspect p.bt656 --strict %s", options[format]);
    assert_status(report, 0);
    assert_contains(report->out, pal ? "720x576" : "720x480");
}
END_TEST

START_TEST(a_mirrored_picture_is_cropped_and_masked) {
    write_hacktv_bars("a.s16", "ntsc", "", 0);
    lane stream = capture("INA1: " HACKTV("a.s16"),
                          "write: [0x59, 0x10], write: [0x06, 0x0F], write: [0x2B, 0x43], "
                          "write: [0x35, 0x81, 0x01, 0x72], write: [0x40, 0x10, 0x20, 90, 0x1C], "
                          "run: 70ms",
                          55);
    for (int n = 0; n < 2; n++) {
        const lane_field field = find_field(&stream, n);
        ck_assert_int_eq(field.rows, field.second ? 243 : 244);
        ck_assert_int_eq(stream.lines[field.first].picture_bytes, 1080);
        for (int bar = 0; bar < 6; bar++) {
            assert_colour(field_row(&stream, field, 100), 45 + 90 * bar, bar_codes[0][6 - bar], 3);
        }
    }
    assert_status(run_command("vdsim inspect p.bt656 --strict"), 0);

    stream = capture("INA0: " PAL_BARS, "write: [0x37, 0x72], run: 50ms", 52);
    for (int n = 0; n < 2; n++) {
        const lane_field field = find_field(&stream, n);
        const int masked = field.second ? 7 : 2;
        assert_colour(field_row(&stream, field, 287 - masked), 135, bar_codes[0][1], 3);
        assert_colour(field_row(&stream, field, 288 - masked), 135, bar_codes[0][7], 0);
    }
}
END_TEST

/* Lines 123 and 436, row 100 of each field, lose their sync. */
START_TEST(a_line_without_sync_is_decoded_or_black) {
    write_hacktv_bars("a.s16", "pal", "", 0);
    assert_status(run_command("for frame in 0 625 1250 1875; do for line in 123 436; do "
                              "dd if=/dev/zero of=a.s16 bs=288 count=1 conv=notrunc "
                              "seek=$((12 * (frame + line - 1))) || exit; done; done"),
                  0);
    lane stream =
        capture("INA0: " HACKTV("a.s16"), _i ? "run: 50ms" : "write: [0x14, 0x15], run: 50ms", 32);
    const lane_field field = find_field(&stream, 0);
    for (int row = 99; row <= 101; row++) {
        const bool black = row == 100 && !_i;
        assert_colour(field_row(&stream, field, row), 135, bar_codes[0][black ? 7 : 1], 3);
    }
}
END_TEST

START_TEST(s_video_keeps_luma_and_chroma_apart) {
    /* hacktv has no chroma output, but the chroma input ignores what else its signal holds. */
    write_hacktv_bars("y.s16", "pal", "--nocolour", 0);
    write_hacktv_bars("c.s16", "pal", "", 0);
    lane stream = capture("INA0: " HACKTV("y.s16") ", INB: " HACKTV("c.s16"),
                          "write: [0x54, 0xA8], write: [0x00, 0x1A], run: 50ms", 32);
    ck_assert_int_le(field_bar_errors(&stream, true).peak, 3);
    assert_contains(run_one_chip(PART, "INA0: " PAL_BARS,
                                 "write: [0x00, 0x1A], capture: {VD: /dev/null, for: 25ms}")
                        ->err,
                    "clear PD_B and set B_SVIDEOC");
}
END_TEST

START_TEST(fields_and_frames_are_dropped) {
    lane stream = capture("", "write: [0x3E, 0x07]", 245);
    int rows = 0;
    for (int i = 0; i < 6 * 625; i++) {
        rows += !(stream.lines[i].sav & V_BIT);
    }
    ck_assert_int_eq(rows, 2304); /* four frames in six */

    /* With F inverted, F = 0 marks the field that has 312 lines to the next. */
    stream = capture("", "write: [0x34, 0x06], run: 40ms", 100);
    const lane_field field = find_field(&stream, 0);
    ck_assert(!field.second && field.rows == 288 && field.period == 625);
    ck_assert(stream.lines[field.first - 24].sav & F_BIT);
    ck_assert(!(stream.lines[field.first - 23].sav & F_BIT));

    stream = capture("", "write: [0x2B, 0x01], run: 10ms", 35);
    const lane_line *first = &stream.lines[find_field(&stream, 0).first];
    ck_assert(!((first[0].sav ^ first[-3].sav) & F_BIT) &&
              ((first[0].sav ^ first[-4].sav) & F_BIT));
}
END_TEST

START_TEST(panels_fill_in_for_video) {
    static const uint8_t colours[][3] = {{41, 240, 110}, {81, 90, 240},   {235, 128, 128},
                                         {145, 54, 34},  {106, 202, 222}, {16, 128, 128}};
    assert_status(
        run_one_chip(PART, "",
                     "write: [0x29, 1, 0x72], run: 10ms, capture: {VD: 0.bt656, for: 40ms}, "
                     "run: 500ms, capture: {VD: 1.bt656, for: 40ms}, "
                     "write: [0x2A, 0x22], capture: {VD: 2.bt656, for: 40ms}, "
                     "write: [0x2A, 0x32], capture: {VD: 3.bt656, for: 40ms}, "
                     "write: [0x2A, 0x42], capture: {VD: 4.bt656, for: 40ms}, "
                     "write: [0x06, 0x0A], capture: {VD: 5.bt656, for: 40ms}, "
                     "write: [0x06, 0x03], run: 1ms, capture: {VD: 6.bt656, for: 1ms}"),
        0);
    for (int n = 0; n < COUNT_OF(colours); n++) {
        lane stream = read_lane((char[]){(char)('0' + n), '.', 'b', 't', '6', '5', '6', 0}, 1, 0);
        ck_assert_int_eq(find_field(&stream, 0).rows, 240);
        assert_colour(field_row(&stream, find_field(&stream, 0), 9), 300, colours[n], 0);
        free_lane(&stream);
    }
    ck_assert_int_eq(read_lane("6.bt656", 1, 0).line_count, 0);
}
END_TEST

/* Camera A is PAL and camera B is NTSC, so a field's size tells whose it is. */
START_TEST(cameras_take_turns_by_field_with_their_ids) {
    write_hacktv_bars("a.s16", "pal", "", 0);
    write_hacktv_bars("b.s16", "ntsc", "", 123457);
    /* The pedestal control is common, so only one camera's levels can be right at a time. */
    lane stream = capture("INA0: " HACKTV("a.s16") ", INA1: " HACKTV("b.s16"),
                          _i ? "write: [0x40, 7], write: [0, 0x6A], write: [6, 0x0F], run: 80ms"
                             : "write: [0x40, 7], write: [0, 0x6A], run: 80ms",
                          160);
    int last = -1;
    for (int n = 0; n < 4; n++) {
        const lane_field field = find_field(&stream, n);
        const int id = field.rows == 240;
        ck_assert(field.rows == (id ? 240 : 288) && id != last && field.second == id);
        for (int row = 0; row < field.rows; row++) {
            const lane_line *line = &stream.lines[field.first + row];
            const uint8_t marker[4] = {0x80 + id, 0x10 + id, 0x80 + id, 0x10 + id};
            ck_assert((line->sav & 15) == id && (line->eav & 15) == id &&
                      memcmp(field_row(&stream, field, row), marker, 4) == 0);
        }
        if (id == _i) {
            ck_assert_int_le(
                compare_with_bars(field_row(&stream, field, 100), 0, 720, 1, true).peak, 3);
        }
        last = id;
    }
    const command_result *report = run_command("vdsim inspect p.bt656 --strict");
    assert_status(report, 0);
    assert_contains(report->out, "ID 0 in codes");
    assert_contains(report->out, "ID 1 in codes");
}
END_TEST

#define BARS_AND_BLACK "INA0: " PAL_BARS ", INA1: {standard: pal, pattern: black, start: 13ms}"

static void assert_turns(const lane *stream, const char *cameras) {
    for (int n = 0; cameras[n] != '\0'; n++) {
        const lane_field field = find_field(stream, n);
        const bool is_b = cameras[n] == 'B';
        ck_assert_int_eq(field.rows, 288);
        ck_assert_int_eq(field.second, n % 2);
        ck_assert_int_eq(stream->lines[field.first].sav & 15, is_b);
        assert_colour(field_row(stream, field, 100), 45, bar_codes[0][is_b ? 7 : 0], 3);
    }
}

START_TEST(cameras_take_turns_by_frames_register_or_pin) {
    lane stream = capture(BARS_AND_BLACK, "write: [0x40, 2], write: [0x00, 0x2A], run: 270ms", 450);
    assert_turns(&stream, "AABBBBBBBBBBBBBBBBAA");
    stream = capture(BARS_AND_BLACK,
                     "write: [0x40, 2], write: [0x04, 0x0B], write: [0x00, 0x2A], run: 70ms, "
                     "{drive: {MPOUT: 1}, at: 90ms}, {write: [0x6F, 2], at: 190ms}",
                     215);
    assert_turns(&stream, "AABBBBAA");
}
END_TEST

typedef struct {
    int64_t times_ps[2048];
    int count; /* the first is a rise */
} waveform;

static void on_change(void *context, int64_t time_ps, vdsim_level level) {
    waveform *wave = context;
    if ((level == VDSIM_HIGH) == (wave->count % 2 == 0) && wave->count < COUNT_OF(wave->times_ps)) {
        wave->times_ps[wave->count++] = time_ps;
    }
}

static int64_t clock_at(int64_t time_ps) {
    return (time_ps * 27 + 500000) / 1000000;
}

/* BT.601: 625-line vertical sync lasts 2.5 lines, and starts in mid-line in the second field. */
START_TEST(sync_pins_keep_step_with_the_port) {
    write_text("s.yaml", "version: 1\nchips: {dec: {model: dm5900, inputs: {INA0: " PAL_BARS "}}}\n"
                         "steps: [write: [0x50, 0x0D], write: [0x2A, 0x08], run: 30ms]\n");
    vdsim_board *board = NULL;
    vdsim_scenario *scenario = NULL;
    vdsim_chip *chip = NULL;
    vdsim_capture *taken = NULL;
    static waveform waves[3];
    static const char *const pins[] = {"HSYNC", "VSYNC", "MPOUT"};
    ck_assert(vdsim_board_create(&board) == VDSIM_OK &&
              vdsim_scenario_load(board, "s.yaml", NULL, &scenario) == VDSIM_OK &&
              vdsim_scenario_start(scenario) == VDSIM_OK &&
              vdsim_chip_find(board, "dec", &chip) == VDSIM_OK);
    for (int i = 0; i < 3; i++) {
        ck_assert(vdsim_capture_changes(chip, pins[i], on_change, &waves[i], &taken) == VDSIM_OK);
    }
    const int64_t first_clock = (vdsim_now_ps(board) * 27 + 999999) / 1000000;
    ck_assert(vdsim_capture_open(chip, "VD", "p.bt656", &taken) == VDSIM_OK &&
              vdsim_run(board, 35 * VDSIM_MS) == VDSIM_OK &&
              vdsim_capture_close(taken, NULL) == VDSIM_OK);
    const uint8_t *bytes = read_file("p.bt656", NULL);
    ck_assert_int_gt(waves[0].count, 1000);
    for (int i = 2; i < 1000; i += 2) {
        const int64_t rise = clock_at(waves[0].times_ps[i]) - first_clock;
        ck_assert(bytes[rise - 32] == 0xFF && (bytes[rise - 29] & 0x10));
        ck_assert_int_eq(clock_at(waves[0].times_ps[i + 1]) - first_clock, rise + 128);
    }
    ck_assert(waves[1].count == 4 && waves[2].count == 3);
    for (int field = 0; field < 2; field++) {
        const int64_t *pulse_ps = waves[1].times_ps + (size_t)field * 2;
        const int64_t eav = clock_at(waves[2].times_ps[1 + field]);
        ck_assert_int_eq(bytes[eav - first_clock + 3], field ? 0xF1 : 0xB6);
        ck_assert_int_eq(clock_at(pulse_ps[0]), eav + 32 + (field ? 864 : 0));
        ck_assert_int_eq(clock_at(pulse_ps[1]) - clock_at(pulse_ps[0]), 4320);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, hacktv_bars_come_out_in_every_format, 0, 6);
    tcase_add_test(tests, a_mirrored_picture_is_cropped_and_masked);
    tcase_add_loop_test(tests, a_line_without_sync_is_decoded_or_black, 0, 2);
    tcase_add_test(tests, s_video_keeps_luma_and_chroma_apart);
    tcase_add_test(tests, fields_and_frames_are_dropped);
    tcase_add_test(tests, panels_fill_in_for_video);
    tcase_add_loop_test(tests, cameras_take_turns_by_field_with_their_ids, 0, 2);
    tcase_add_test(tests, cameras_take_turns_by_frames_register_or_pin);
    tcase_add_test(tests, sync_pins_keep_step_with_the_port);
}
