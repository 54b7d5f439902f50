/* The output modes beyond plain BT.656, built here from the datasheets' tables. */
#include <stdlib.h>

#include "sim/stream/reader.h"
#include "sim/stream/survey.h"
#include "testbenches/sim/stream/writer.h"

static vdsim_inspection *surveyed;

static void save(const char *path, stream *port) {
    write_file(path, port->bytes, port->size);
    free(port->bytes);
    *port = (stream){0};
}

static const vdsim_inspection *survey(stream *port, const char *key, const char *value) {
    vd_reading reading = {0};
    ck_assert(key == NULL || vd_reading_set(&reading, key, value) == VDSIM_OK);
    save("port.bt656", port);
    vdsim_inspection_destroy(surveyed);
    ck_assert_msg(vd_survey("port.bt656", &reading, &surveyed) == VDSIM_OK, "%s",
                  vdsim_error_text());
    return surveyed;
}

static void assert_pixel(size_t channel, size_t x, size_t y, int luma, int cb, int cr) {
    const vd_colour found = vd_stream_image_at(vd_inspected_picture(surveyed, channel), x, y);
    ck_assert_msg(found.y == luma && found.cb == cb && found.cr == cr, "[%zu, %zu] is %d %d %d", x,
                  y, found.y, found.cb, found.cr);
}

static void assert_size(size_t index, uint32_t width, uint32_t height, uint32_t lines) {
    const vdsim_stream_channel *channel = channel_at(surveyed, index);
    ck_assert_msg(channel->width == width && channel->height == height &&
                      channel->lines_per_frame == lines,
                  "%ux%u in %u lines", channel->width, channel->height, channel->lines_per_frame);
}

static void set_rows(stream *port, const mode *m, int first_line, int count, int step,
                     const uint8_t *bytes, size_t size) {
    for (int i = 0; i < count; i += step) {
        memcpy(port->bytes + sav_offset(m, first_line + i) + 4, bytes, size);
    }
}

START_TEST(reads_411) {
    const mode m = {&sd625, .width = 6};
    stream port = whole_frames(&m, 1);
    const uint8_t row[] = {50, 1, 60, 2, 3, 4, 70, 5, 80, 6, 7, 8};
    set_rows(&port, &m, 0, 625, 1, row, sizeof row);
    assert_error_count(survey(&port, "sampling", "4:1:1"), 0);
    assert_size(0, 8, 576, 0);
    for (int x = 0; x < 8; x++) {
        assert_pixel(0, (size_t)x, 9, x + 1, x < 4 ? 50 : 70, x < 4 ? 60 : 80);
    }
}

START_TEST(reads_420) {
    const mode m = {&sd625, .width = 3};
    stream port = whole_frames(&m, 1);
    for (int first = 22; first < 625; first += 313) {
        set_rows(&port, &m, first, 288, 2, (const uint8_t[]){50, 1, 2, 70, 3, 4}, 6);
        set_rows(&port, &m, first + 1, 288, 2, (const uint8_t[]){5, 60, 6, 7, 80, 8}, 6);
    }
    assert_error_count(survey(&port, "sampling", "4:2:0"), 0);
    for (int x = 0; x < 4; x++) {
        for (int y = 0; y < 8; y++) {
            assert_pixel(0, (size_t)x, (size_t)y, x + 1 + (y & 2) * 2, x < 2 ? 50 : 70,
                         x < 2 ? 60 : 80);
        }
    }
}

/* Masked lines; scaled pictures; shortened frames; one field alone; TW2837's Table 9; 5M. */
static const struct {
    raster raster;
    int width;
    uint32_t height;
} sizes[] = {
    {{625, 1, 312, {23, 336}, {281, 288}}, 8, 569}, {{625, 1, 312, {23, 336}, {287, 283}}, 8, 570},
    {{525, 4, 265, {60, 323}, {60, 60}}, 160, 120}, {{625, 1, 312, {23, 336}, {144, 144}}, 9, 288},
    {{524, 4, 264, {22, 285}, {240, 240}}, 8, 480}, {{610, 1, 297, {8, 321}, {288, 288}}, 8, 576},
    {{525, 4, 265, {23, 0}, {240, 0}}, 8, 240},     {{625, 1, 312, {0, 336}, {0, 144}}, 8, 144},
    {{525, 4, 265, {20, 283}, {240, 240}}, 8, 480}, {{1980, 1, 1980, {33, 0}, {1944, 0}}, 8, 1944},
};

START_TEST(a_size_that_is_no_standards_needs_only_two_frames) {
    const mode m = {&sizes[_i].raster, .width = sizes[_i].width};
    const int lines = m.raster->lines;
    for (int first = 0; first < lines; first += 97) {
        stream port = {0};
        put_lines(&port, &m, first, 2 * lines + 40);
        assert_error_count(survey(&port, NULL, NULL), 0);
        ck_assert_uint_eq(surveyed->channel_count, 1);
        assert_size(0, (uint32_t)m.width, sizes[_i].height, (uint32_t)lines);
    }
}

START_TEST(four_lanes_may_be_3840_wide) {
    stream lanes[4];
    stream port = {0};
    for (int i = 0; i < 4; i++) {
        lanes[i] = whole_frames(&(mode){&tiny, 3840, .content = FLAT, .flat = {1, 2, 3, 4}}, 2);
    }
    put_multiplexed(&port, lanes, 4);
    assert_error_count(survey(&port, NULL, NULL), 0);
    assert_size(3, 3840, 32, 41);
    assert_pixel(3, 3839, 31, 4, 1, 3);
}

START_TEST(frames_sent_as_blanking_are_counted_and_no_error) {
    const mode shown = {_i ? &hd750 : &sd525, .width = 8};
    raster empty = *shown.raster;
    empty.rows[0] = empty.rows[1] = 0;
    const mode blank = {&empty, .width = 8};
    for (int tail = 0; tail < empty.lines; tail += 100) {
        stream port = {0};
        for (const char *frame = "SBSBBS"; *frame != '\0'; frame++) {
            put_lines(&port, *frame == 'S' ? &shown : &blank, 0, empty.lines);
        }
        put_lines(&port, &blank, 0, tail);
        assert_error_count(survey(&port, NULL, NULL), 0);
        assert_size(0, 8, _i ? 720 : 480, (uint32_t)empty.lines);
        ck_assert_uint_eq(channel_at(surveyed, 0)->frames, 3);
        ck_assert_uint_eq(channel_at(surveyed, 0)->blank_frames, 3 + (_i && tail > 25));
    }
}

static mode flat_channel(const raster *r, int id) {
    const uint8_t luma = (uint8_t)(100 + id);
    return (mode){r, .width = 32, .id = id, .content = FLAT, .flat = {90, luma, 160, luma}};
}

START_TEST(interleaved_frames_are_told_apart_from_any_start) {
    for (int first = 0; first < 525; first += first < 515 ? 103 : 1) {
        stream port = {0};
        for (int frame = 0; frame < 9; frame++) {
            mode m = flat_channel(&sd525, frame % 4);
            m.id_in_codes = _i & 1;
            m.id_in_blanking = _i & 2;
            const int skipped = frame == 0 ? (_i != 0 ? first : first % 500) : 0;
            put_lines(&port, &m, 3 + skipped, frame < 8 ? 525 - skipped : 1 + first % 9);
        }
        assert_error_count(survey(&port, _i == 0 ? "interleave" : NULL, "4"), 0);
        ck_assert_uint_eq(surveyed->channel_count, 4);
        for (size_t i = 0; i < 4; i++) {
            assert_pixel(i, 5, 5, 100 + vd_inspected_id(surveyed, i), 90, 160);
        }
        assert_size(2, 32, 480, 525);
        ck_assert_uint_eq(channel_at(surveyed, 2)->frames, 2);
    }
}

START_TEST(one_change_of_id_between_fields_is_still_an_error) {
    mode m = {&tiny, 24, .id = 1, .id_in_codes = true};
    stream port = whole_frames(&m, 2);
    m.id = 2;
    put_lines(&port, &m, 0, 2 * 41);
    assert_error_count(survey(&port, NULL, NULL), 1);
    assert_error(surveyed, 0, "id-change", eav_offset(&m, 2 * 41), 0);
}

/* A field of a 625-line camera, then of a 525-line one, with waits of any length between. */
START_TEST(a_fast_switch_may_keep_its_id_in_the_codes_the_picture_or_f) {
    static const char *const places[] = {"codes", "picture", "field"};
    stream port = {0};
    for (int turn = 0; turn < 6; turn++) {
        const int id = turn % 2;
        mode m = flat_channel(id ? &sd525 : &sd625, id);
        m.id_in_codes = _i == 0;
        m.flat[0] = (uint8_t)(0x80 + id);
        for (int wait = 0; wait < 37 * turn; wait++) {
            put_lines(&port, &m, id ? 270 : 5, 1);
        }
        put_lines(&port, &m, id ? 280 : 15, id ? 247 : 297);
    }
    assert_error_count(survey(&port, _i > 0 ? "id_in" : NULL, places[_i]), 0);
    ck_assert_uint_eq(surveyed->channel_count, 2);
    for (int id = 0; id < 2; id++) {
        ck_assert_int_eq(channel_at(surveyed, (size_t)id)->id, id);
        ck_assert_str_eq(channel_at(surveyed, (size_t)id)->id_location, places[_i]);
        ck_assert_uint_eq(channel_at(surveyed, (size_t)id)->fields, 3);
        assert_pixel((size_t)id, 9, 9, 100 + id, 0x80 + id, 160);
    }
}

static void put_code(stream *port, uint8_t status) {
    put_bytes(port, (const uint8_t[]){0xFF, 0, 0, status}, 4);
}

/* `lanes` are Cb Y Cr Y, or the chroma and the luma of a 16-bit port. */
static void put_filled(stream *lanes, bool wide, size_t pixels, uint8_t chroma, uint8_t luma) {
    for (size_t i = 0; i < pixels; i++) {
        put_bytes(&lanes[0], (const uint8_t[]){chroma == 0x80 ? chroma : (uint8_t)(chroma + i % 2)},
                  1);
        put_bytes(&lanes[wide], &luma, 1);
    }
}

static void put_both(stream *lanes, bool wide, uint8_t status) {
    for (int i = 0; i <= wide; i++) {
        put_code(&lanes[i], status);
    }
}

/* Table 10 of the MAX9530's datasheet, at a width of 64. */
static void put_mg3500_frame(stream *lanes, bool wide, uint8_t luma, int pairs) {
    static const struct {
        uint8_t eav, sav;
        int lines;
    } table[] = {{0xB6, 0xAB, 21},  {0x9D, 0x80, 240}, {0xB6, 0xAB, 1}, {0xF1, 0xEC, 21},
                 {0xDA, 0xC7, 240}, {0xDA, 0xC7, 1},   {0xF1, 0xEC, 1}};
    for (int row = 0; row < COUNT_OF(table); row++) {
        const bool is_id_line = row == 5;
        const bool is_picture = table[row].lines == 240;
        for (int line = 0; line < table[row].lines; line++) {
            put_both(lanes, wide, table[row].eav);
            put_filled(lanes, wide, 10, 0x80, 0x10);
            put_both(lanes, wide, table[row].sav);
            put_filled(lanes, wide, is_id_line ? 0 : 64, is_picture ? 40 : 0x80,
                       is_picture ? luma : 0x10);
            for (int code = 0; is_id_line && code < 2 * pairs; code++) {
                put_both(lanes, wide, code % 2 == 0 ? 0xDA : 0xC7);
            }
        }
    }
}

START_TEST(mg3500_frames_are_named_by_the_line_that_ends_them) {
    stream lanes[2] = {{0}, {0}};
    for (int frame = 2; frame < 12; frame++) { /* the second of channel 1 is NULL */
        put_mg3500_frame(lanes, _i, (uint8_t)(100 + frame),
                         4 | (frame == 9) << 1 | (frame % 4 == 0));
    }
    if (_i) {
        save("luma.bt656", &lanes[1]);
    }
    assert_error_count(survey(&lanes[0], _i ? "pair" : NULL, "luma.bt656"), 0);
    ck_assert_uint_eq(surveyed->channel_count, 4);
    for (int id = 0; id < 4; id++) {
        const vdsim_stream_channel *channel = channel_at(surveyed, (size_t)id);
        ck_assert_int_eq(channel->id, id);
        ck_assert_str_eq(channel->id_location, "sequence");
        ck_assert_uint_eq(channel->frames, id == 1 ? 1 : 2);
        ck_assert_uint_eq(channel->blank_frames, id == 1);
        assert_pixel((size_t)id, 63, 479, id == 1 ? 105 : 108 + id, 40, 41);
    }
    assert_size(0, 64, 480, 525);
}

START_TEST(half_a_port_is_named_and_a_wrong_pair_refused) {
    stream lanes[2] = {{0}, {0}};
    put_mg3500_frame(lanes, true, 100, 5);
    save("chroma.bt656", &lanes[0]);
    ck_assert_str_eq(channel_at(survey(&lanes[1], NULL, NULL), 0)->content, "luma");
    assert_pixel(0, 1, 1, 100, 128, 128);
    vdsim_inspection *none = NULL;
    const char *settings[] = {"pair", "port.bt656", NULL};
    ck_assert_int_eq(vdsim_inspect_as("port.bt656", settings, NULL, &none), VDSIM_INVALID);
    assert_contains(vdsim_error_text(), "is not the other half");
    assert_status(run_command("truncate -s -1 chroma.bt656"), 0);
    ck_assert_int_eq(vdsim_inspect_as("chroma.bt656", settings, NULL, &none), VDSIM_INVALID);
    assert_contains(vdsim_error_text(), "differ in length");
}

START_TEST(hex_is_read_as_readmemh_would) {
    stream port = whole_frames(&(mode){&tiny, 500, .blanking = 32}, 30);
    const size_t size = port.size;
    save("port.bt656", &port);
    assert_status(run_command("{ printf '\\xEF\\xBB\\xBF// ff\\r\\n/* 00 * 00\\n**/ '; "
                              "od -An -v -tx1 port.bt656 | tr a-c A-C | sed 's/ 0/ /g; s/$/\\r/' | "
                              "head -c -2; } >port.hex"),
                  0);
    ck_assert_int_eq(vdsim_inspect("port.hex", NULL, &surveyed), VDSIM_OK);
    ck_assert_uint_eq(surveyed->bytes, size);
    assert_error_count(surveyed, 0);
    ck_assert_uint_eq(channel_at(surveyed, 0)->frames, 30);
    vdsim_inspection_destroy(surveyed);
    static const char *const faults[] = {"00\n1ff", "00\nxx", "\n@10", "\n/ 00"};
    for (int i = 0; i < COUNT_OF(faults); i++) {
        write_text("port.hex", faults[i]);
        ck_assert_int_eq(vdsim_inspect("port.hex", NULL, &surveyed), VDSIM_INVALID);
        assert_contains(vdsim_error_text(), "port.hex:2: expected a byte in hex");
    }
}

START_TEST(pushed_bytes_may_be_cut_anywhere) {
    stream port = whole_frames(&(mode){&tiny, 500, .content = FLAT, .flat = {1, 2, 3, 4}}, 60);
    static vd_findings findings;
    vd_reader *reader = NULL;
    ck_assert_int_eq(vd_reader_open_pushed(&findings, NULL, &reader), VDSIM_OK);
    uint64_t seed = 1;
    for (size_t done = 0, count = 0; done < port.size; done += count) {
        count = next_random(&seed) % 300000;
        count = count < port.size - done ? count : port.size - done;
        ck_assert_int_eq(vd_reader_push(reader, port.bytes + done, count), VDSIM_OK);
    }
    ck_assert_int_eq(vd_reader_finish(reader), VDSIM_OK);
    ck_assert(findings.error_count == 0 && findings.channels[0].frames == 60);
    vd_reader_close(reader);
    free(port.bytes);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, reads_411);
    tcase_add_test(tests, reads_420);
    tcase_add_loop_test(tests, a_size_that_is_no_standards_needs_only_two_frames, 0,
                        COUNT_OF(sizes));
    tcase_add_test(tests, four_lanes_may_be_3840_wide);
    tcase_add_loop_test(tests, frames_sent_as_blanking_are_counted_and_no_error, 0, 2);
    tcase_add_loop_test(tests, interleaved_frames_are_told_apart_from_any_start, 0, 4);
    tcase_add_test(tests, one_change_of_id_between_fields_is_still_an_error);
    tcase_add_loop_test(tests, a_fast_switch_may_keep_its_id_in_the_codes_the_picture_or_f, 0, 3);
    tcase_add_loop_test(tests, mg3500_frames_are_named_by_the_line_that_ends_them, 0, 2);
    tcase_add_test(tests, half_a_port_is_named_and_a_wrong_pair_refused);
    tcase_add_test(tests, hex_is_read_as_readmemh_would);
    tcase_add_test(tests, pushed_bytes_may_be_cut_anywhere);
}
