#include "models/port/lane.h"

#include <string.h>

#include "models/core/fixed.h"
#include "models/dsp/bytes.h"

enum { CODE_BYTES = 4, BLANK_CHROMA = 0x80, BLANK_LUMA = 0x10 };

/* The part of a line still to be written, in bytes from its SAV. */
typedef struct {
    const vd_dsp *dsp;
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

/* The pattern starts at the SAV. */
static void put_pattern(cursor *at, int64_t until, const uint8_t pattern[4]) {
    uint8_t *out = NULL;
    int64_t first = 0;
    const size_t count = take(at, until, &out, &first);
    if (count > 0) {
        uint8_t repeated[8];
        memcpy(repeated, pattern, 4);
        memcpy(repeated + 4, pattern, 4);
        at->dsp->bytes->fill(out, repeated + (first & 3), count);
    }
}

static void put_blanking(cursor *at, int64_t until, vd_lane_content content, uint8_t id) {
    const uint8_t even = (content == VD_LUMA_ONLY ? BLANK_LUMA : BLANK_CHROMA) | id;
    const uint8_t odd = (content == VD_CHROMA_ONLY ? BLANK_CHROMA : BLANK_LUMA) | id;
    put_pattern(at, until, (const uint8_t[]){even, odd, even, odd});
}

static uint8_t id_of(const vd_lane *lane, vd_line_flags flags) {
    return lane->id_from_lines ? flags.id : lane->id;
}

static uint8_t code_word(const vd_lane *lane, const vd_line *line, bool eav) {
    const vd_line_flags flags = eav ? line->next_flags : line->flags;
    const int f = flags.field;
    const int v = flags.blanking;
    const int h = eav;
    const int protection = (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h);
    const int top = !(lane->flag_no_video && line->no_video);
    return (uint8_t)(top << 7 | f << 6 | v << 5 | h << 4 |
                     (lane->id_in_codes ? id_of(lane, flags) : protection));
}

static inline void put_code(cursor *at, int64_t from, const vd_lane *lane, const vd_line *line,
                            bool eav) {
    uint8_t *out = NULL;
    int64_t first = 0;
    const size_t count = take(at, from + CODE_BYTES, &out, &first);
    if (count == 0) {
        return;
    }
    const uint8_t code[CODE_BYTES] = {0xFF, 0, 0, code_word(lane, line, eav)};
    if (count == CODE_BYTES) {
        memcpy(out, code, CODE_BYTES);
    } else {
        memcpy(out, code + (first - from), count);
    }
}

/* Gives the bytes from `first` up to `end`, and the rest of their groups. */
static void halve(const vd_dsp *dsp, uint8_t *halved, const uint8_t *pixels, size_t first,
                  size_t end) {
    size_t group = first / 4;
    if (group == 0) {
        /* The line's first samples are mirrored. */
        uint8_t edge[12] = {pixels[4], 0, pixels[6], pixels[3]};
        memcpy(edge + 4, pixels, 8);
        dsp->bytes->halve(halved, edge + 4, ++group);
    }
    dsp->bytes->halve(halved + 4 * group, pixels + 8 * group, (end + 3) / 4 - group);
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
        halve(at->dsp, halved, line->pixels, (size_t)from, (size_t)from + count * (size_t)stride);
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
        put_pattern(at, at->end, line->filler);
    }
    put_blanking(at, at->end, lane->content,
                 lane->id_in_blanking ? id_of(lane, line->next_flags) : 0);
}

void vd_lane_render(const vd_lane *lane, const vd_dsp *dsp, vd_clock byte_clock, int64_t first,
                    size_t count, uint8_t *out) {
    const vd_clock pair_clock = {byte_clock.cycles, 2 * byte_clock.seconds};
    const int64_t newest = lane->lines != NULL ? lane->lines->count - 1 : -1;
    /* Newest first, as each line ends where the next begins. */
    int64_t end = first + (int64_t)count;
    const int64_t end_ps = vd_clock_edge_ps(byte_clock, end);
    for (int64_t n = newest; n >= 0 && n > newest - VD_QUEUE_LINES && end > first; n--) {
        const vd_line *line = &lane->lines->lines[(size_t)n % VD_QUEUE_LINES];
        const int64_t start =
            line->start_ps < end_ps ? 2 * vd_clock_edges_before(pair_clock, line->start_ps) : end;
        if (start < end) {
            const int64_t from = vd_max(start, first);
            cursor at = {dsp, out + (from - first), from - start, end - start};
            put_line(&at, lane, line);
            end = from;
        }
    }
    cursor rest = {.dsp = dsp, .next = first, .end = end};
    rest.out = out;
    put_blanking(&rest, end, lane->content, lane->id_in_blanking ? lane->id : 0);
}
