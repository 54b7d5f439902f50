#include "models/port/lane.h"

#include <string.h>

#include "models/core/fixed.h"

enum { CODE_BYTES = 4, BLANK_CHROMA = 0x80, BLANK_LUMA = 0x10 };

/* The part of a line still to be written, in bytes from its SAV. */
typedef struct {
    uint8_t *out;
    int64_t next;
    int64_t end;
} cursor;

/* Hands out what lies before `until`. Returns how many bytes that is. */
static size_t take(cursor *at, int64_t until, uint8_t **out, int64_t *first) {
    const int64_t count = vd_max(vd_min(until, at->end) - at->next, 0);
    *out = at->out;
    *first = at->next;
    at->out += count;
    at->next += count;
    return (size_t)count;
}

static void put_blanking(cursor *at, int64_t until, vd_lane_content content, uint8_t id) {
    uint8_t *out = NULL;
    int64_t first = 0;
    const size_t count = take(at, until, &out, &first);
    const uint8_t levels[2] = {(content == VD_LUMA_ONLY ? BLANK_LUMA : BLANK_CHROMA) | id,
                               (content == VD_CHROMA_ONLY ? BLANK_CHROMA : BLANK_LUMA) | id};
    const uint8_t pair[2] = {levels[first & 1], levels[~first & 1]};
    for (size_t i = 0; i < count / 2; i++) {
        memcpy(out + 2 * i, pair, sizeof pair);
    }
    if (count % 2 != 0) {
        out[count - 1] = pair[0];
    }
}

static void put_filler(cursor *at, const uint8_t filler[4]) {
    uint8_t *out = NULL;
    int64_t first = 0;
    const size_t count = take(at, at->end, &out, &first);
    for (size_t i = 0; i < count; i++) {
        out[i] = filler[((size_t)first + i) % 4];
    }
}

static void put_bytes(cursor *at, int64_t from, const uint8_t *bytes, int64_t length) {
    uint8_t *out = NULL;
    int64_t first = 0;
    const size_t count = take(at, from + length, &out, &first);
    if (count > 0) {
        memcpy(out, bytes + (first - from), count);
    }
}

static uint8_t id_of(const vd_lane *lane, vd_line_flags flags) {
    return lane->id_from_lines ? flags.id : lane->id;
}

static void put_code(cursor *at, int64_t from, const vd_lane *lane, const vd_line *line, bool eav) {
    const vd_line_flags flags = eav ? line->next_flags : line->flags;
    const int f = flags.field;
    const int v = flags.blanking;
    const int h = eav;
    const int protection = (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h);
    const int top = !(lane->flag_no_video && line->no_video);
    const uint8_t code[CODE_BYTES] = {
        0xFF, 0, 0,
        (uint8_t)(top << 7 | f << 6 | v << 5 | h << 4 |
                  (lane->id_in_codes ? id_of(lane, flags) : protection))};
    put_bytes(at, from, code, CODE_BYTES);
}

static uint8_t smoothed(uint8_t before, uint8_t centre, uint8_t after) {
    return (uint8_t)((before + 2 * centre + after + 2) >> 2);
}

/* Two groups of Cb Y Cr Y become one, through a 1-2-1 filter on the samples that are kept. */
static void halve(uint8_t *halved, const uint8_t *pixels, int64_t first, int64_t end) {
    for (int64_t i = first / 4 * 4; i < end; i += 4) {
        const uint8_t *in = pixels + 2 * i;
        const uint8_t *before = i > 0 ? in - 4 : in + 4;
        halved[i] = smoothed(before[0], in[0], in[4]);
        halved[i + 1] = smoothed(i > 0 ? before[3] : in[3], in[1], in[3]);
        halved[i + 2] = smoothed(before[2], in[2], in[6]);
        halved[i + 3] = smoothed(in[3], in[5], in[7]);
    }
}

static void put_picture(cursor *at, const vd_lane *lane, const vd_line *line, int64_t length) {
    uint8_t *out = NULL;
    int64_t first = 0;
    const size_t count = take(at, CODE_BYTES + length, &out, &first);
    if (count == 0) {
        return;
    }
    const int64_t stride = lane->content == VD_ALL_COMPONENTS ? 1 : 2;
    const int64_t from = (first - CODE_BYTES) * stride;
    uint8_t halved[VD_MAX_WIDTH];
    if (lane->half_width) {
        halve(halved, line->pixels, from, from + (int64_t)count * stride);
    }
    const uint8_t *in =
        (lane->half_width ? halved : line->pixels) + from + (lane->content == VD_LUMA_ONLY);
    if (stride == 1) {
        memcpy(out, in, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        out[i] = in[2 * i];
    }
}

static void put_line(cursor *at, const vd_lane *lane, const vd_line *line) {
    const int64_t picture_bytes =
        2 * line->width >> (lane->half_width + (lane->content != VD_ALL_COMPONENTS));
    put_code(at, 0, lane, line, false);
    if (line->flags.blanking && !line->has_data) {
        put_blanking(at, CODE_BYTES + picture_bytes, lane->content, 0);
    } else {
        put_picture(at, lane, line, picture_bytes);
    }
    put_code(at, CODE_BYTES + picture_bytes, lane, line, true);
    if (line->has_filler) {
        put_filler(at, line->filler);
    }
    put_blanking(at, at->end, lane->content,
                 lane->id_in_blanking ? id_of(lane, line->next_flags) : 0);
}

void vd_lane_render(const vd_lane *lane, vd_clock byte_clock, int64_t first, size_t count,
                    uint8_t *out) {
    const vd_clock pair_clock = {byte_clock.cycles, 2 * byte_clock.seconds};
    const int64_t newest = lane->lines != NULL ? lane->lines->count - 1 : -1;
    /* Newest first, as each line ends where the next begins. */
    int64_t end = first + (int64_t)count;
    const int64_t end_ps = vd_clock_edge_ps(byte_clock, end);
    for (int64_t n = newest; n >= 0 && n > newest - VD_QUEUE_LINES && end > first; n--) {
        const vd_line *line = &lane->lines->lines[n % VD_QUEUE_LINES];
        const int64_t start =
            line->start_ps < end_ps ? 2 * vd_clock_edges_before(pair_clock, line->start_ps) : end;
        if (start < end) {
            const int64_t from = vd_max(start, first);
            cursor at = {out + (from - first), from - start, end - start};
            put_line(&at, lane, line);
            end = from;
        }
    }
    cursor rest = {.next = first, .end = end};
    rest.out = out;
    put_blanking(&rest, end, lane->content, lane->id_in_blanking ? lane->id : 0);
}
