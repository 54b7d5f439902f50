#include "testbenches/support/capture.h"

#include <math.h>
#include <stdlib.h>

#include "testbenches/support/testing.h"

enum { F_BIT = 0x40, V_BIT = 0x20, H_BIT = 0x10 };

static void find_lines(lane *stream) {
    stream->lines = calloc(stream->size / 8 + 2, sizeof *stream->lines);
    int started = 0;
    uint8_t eav = 0;
    for (size_t at = 0; at + 4 <= stream->size; at++) {
        const uint8_t *code = memchr(stream->bytes + at, 0xFF, stream->size - 3 - at);
        if (code == NULL) {
            break;
        }
        at = (size_t)(code - stream->bytes);
        if (code[1] != 0 || code[2] != 0) {
            continue;
        }
        lane_line *open = started > 0 ? &stream->lines[started - 1] : NULL;
        if (open != NULL) {
            *(code[3] & H_BIT ? &open->picture_bytes : &open->line_bytes) =
                (int)(at - open->start) - (code[3] & H_BIT ? 4 : 0);
        }
        if (code[3] & H_BIT) {
            eav = code[3];
        } else if (eav != 0) {
            stream->lines[started++] = (lane_line){.start = at, .sav = code[3], .eav = eav};
        }
    }
    stream->line_count = started > 0 ? started - 1 : 0;
}

lane read_lane(const char *path, int multiplex, int index) {
    size_t size = 0;
    uint8_t *bytes = read_file(path, &size);
    size_t kept = multiplex == 1 ? size : 0;
    for (size_t at = (size_t)index; multiplex > 1 && at < size; at += (size_t)multiplex) {
        bytes[kept++] = bytes[at];
    }
    lane stream = {.bytes = bytes, .size = kept};
    find_lines(&stream);
    return stream;
}

lane read_lane_with_id(const char *path, int multiplex, int id) {
    lane stream = {0};
    for (int index = 0; index < multiplex; index++) {
        stream = read_lane(path, multiplex, index);
        bool matches = stream.line_count > 0;
        for (int i = 0; i < stream.line_count; i++) {
            matches &= (stream.lines[i].sav & 15) == id && (stream.lines[i].eav & 15) == id;
        }
        if (matches) {
            return stream;
        }
        free_lane(&stream);
    }
    ck_abort_msg("no lane of %s has ID %d", path, id);
    abort();
}

void free_lane(lane *stream) {
    free(stream->bytes);
    free(stream->lines);
    *stream = (lane){0};
}

static int next_with(const lane *stream, int from, int v_bit) {
    while (from < stream->line_count && (stream->lines[from].sav & V_BIT) != v_bit) {
        from++;
    }
    return from;
}

lane_field find_field(const lane *stream, int n) {
    int first = 0;
    int end = next_with(stream, 0, V_BIT);
    for (int i = 0; i <= n; i++) {
        first = next_with(stream, end, 0);
        end = next_with(stream, first, V_BIT);
    }
    ck_assert_msg(end < stream->line_count, "the capture has no whole field %d", n);
    const int next = next_with(stream, end, 0);
    return (lane_field){first, end - first, next < stream->line_count ? next - first : 0,
                        (stream->lines[first].sav & F_BIT) != 0};
}

const uint8_t *field_row(const lane *stream, lane_field field, int row) {
    return stream->bytes + stream->lines[field.first + row].start + 4;
}

void assert_geometry(const lane *stream, int width, int rows, int frame_lines, double line_bytes) {
    double total = 0;
    for (int i = 0; i < stream->line_count; i++) {
        const lane_line *line = &stream->lines[i];
        total += line->line_bytes;
        if (line->picture_bytes != 2 * width || (line->sav ^ line->eav) & (F_BIT | V_BIT) ||
            fabs(line->line_bytes - line_bytes) >= 4) {
            ck_abort_msg("line %d: codes %02X %02X, %d of %d bytes are picture", i, line->eav,
                         line->sav, line->picture_bytes, line->line_bytes);
        }
    }
    ck_assert_double_eq_tol(total / stream->line_count, line_bytes, 0.02);
    const lane_field field = find_field(stream, 0);
    ck_assert_int_eq(field.rows, rows);
    if (frame_lines > 2 * rows) {
        const lane_field next = find_field(stream, 1);
        ck_assert_int_eq(next.rows, rows);
        ck_assert(field.second != next.second);
        ck_assert_int_eq(field.period, (frame_lines + !field.second) / 2);
    } else {
        ck_assert(!field.second);
        ck_assert_int_eq(field.period, frame_lines);
    }
}

bar_errors field_bar_errors(const lane *stream, bool sd) {
    const lane_field field = find_field(stream, 0);
    const size_t stride = (size_t)stream->lines[field.first].picture_bytes;
    const int rows = field.rows * 4 / 10;
    uint8_t *picture = malloc(stride * rows + 1);
    for (int row = 0; row < rows; row++) {
        memcpy(picture + stride * row, field_row(stream, field, field.rows / 4 + row), stride);
    }
    const bar_errors errors = compare_with_bars(picture, stride, (int)stride / 2, rows, sd);
    free(picture);
    return errors;
}
