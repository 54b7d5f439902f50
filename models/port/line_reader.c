#include "models/port/line_reader.h"

#include <string.h>

#include "models/core/fixed.h"

enum { F = 4, V = 2, H = 1, PREAMBLE_BYTES = 3 };

static uint8_t corrected_flags(uint8_t code, uint8_t due) {
    static const uint8_t sound[8] = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};
    for (size_t flags = 0; flags < VD_COUNT_OF(sound); flags++) {
        if (__builtin_popcount((code ^ sound[flags]) & 0x7FU) <= 1) {
            return (uint8_t)flags;
        }
    }
    return due;
}

static void keep(vd_line_reader *reader, const uint8_t *bytes, size_t count) {
    if (reader->in_line) {
        const int64_t kept = vd_min((int64_t)count, VD_READER_BYTES - reader->size);
        memcpy(reader->bytes + reader->size, bytes, (size_t)kept);
        reader->size += (int32_t)kept;
    }
}

/* A line whose EAV is missing ends at the next SAV. */
static void take_code(vd_line_reader *reader, uint8_t code) {
    if (reader->in_line) {
        reader->finished = true;
        reader->size -= PREAMBLE_BYTES;
        reader->field = (reader->flags & F) != 0;
        reader->blanking = (reader->flags & V) != 0;
    }
    reader->flags = corrected_flags(code, (uint8_t)((reader->flags & ~H) | reader->in_line));
    reader->in_line = (reader->flags & H) == 0;
    reader->matched = 0;
}

size_t vd_line_reader_take(vd_line_reader *reader, const uint8_t *bytes, size_t count) {
    reader->size = reader->finished ? 0 : reader->size;
    reader->finished = false;
    size_t taken = 0;
    while (taken < count && !reader->finished) {
        const uint8_t *next = bytes + taken;
        size_t run = 1;
        if (reader->matched == PREAMBLE_BYTES) {
            take_code(reader, *next);
        } else if (reader->matched > 0) {
            reader->matched = (uint8_t)(*next == 0 ? reader->matched + 1 : *next == UINT8_MAX);
            keep(reader, next, run);
        } else {
            const uint8_t *mark = memchr(next, UINT8_MAX, count - taken);
            run = mark != NULL ? (size_t)(mark - next) + 1 : count - taken;
            reader->matched = mark != NULL;
            keep(reader, next, run);
        }
        taken += run;
    }
    return taken;
}
