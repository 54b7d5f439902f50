#include "sim/stream/hex.h"

#include <inttypes.h>

#include "sim/support/error.h"

enum { PLAIN_LINE = sizeof "ff" };

/* Negative if it is no digit. A table, as no branch can guess between digits and letters. */
static int32_t digit_of(uint8_t c) {
    static const uint8_t from_one[UINT8_MAX + 1] = {
        ['0'] = 1, 2,  3,  4,  5,  6,          7,  8,  9,  10, ['A'] = 11,
        12,        13, 14, 15, 16, ['a'] = 11, 12, 13, 14, 15, 16};
    return from_one[c] - 1;
}

static bool is_blank(const vd_hex_decoder *decoder, uint8_t c) {
    const bool byte_order_mark = decoder->newlines == 0 && (c == 0xEF || c == 0xBB || c == 0xBF);
    return c == ' ' || (c >= '\t' && c <= '\r') || byte_order_mark;
}

/* Returns whether the character may stand here. */
static bool follow_comment(vd_hex_decoder *decoder, uint8_t c) {
    if (decoder->state == VD_HEX_SLASH) {
        decoder->state = c == '*' ? VD_HEX_BLOCK_COMMENT : VD_HEX_LINE_COMMENT;
        return c == '*' || c == '/';
    }
    if (decoder->state == VD_HEX_LINE_COMMENT ? c == '\n'
                                              : decoder->state == VD_HEX_STAR && c == '/') {
        decoder->state = VD_HEX_BETWEEN;
    } else if (decoder->state != VD_HEX_LINE_COMMENT) {
        decoder->state = c == '*' ? VD_HEX_STAR : VD_HEX_BLOCK_COMMENT;
    }
    return true;
}

static bool take(vd_hex_decoder *decoder, uint8_t c, uint8_t **out) {
    const bool in_number = decoder->state == VD_HEX_NUMBER;
    if (!in_number && decoder->state != VD_HEX_BETWEEN) {
        return follow_comment(decoder, c);
    }
    const int32_t digit = digit_of(c);
    if (digit >= 0) {
        decoder->value = (in_number ? decoder->value << 4 : 0) | (uint32_t)digit;
        decoder->state = VD_HEX_NUMBER;
        return decoder->value <= UINT8_MAX;
    }
    if (c == '_') {
        return in_number;
    }
    if (in_number) {
        *(*out)++ = (uint8_t)decoder->value;
    }
    decoder->state = c == '/' ? VD_HEX_SLASH : VD_HEX_BETWEEN;
    return c == '/' || is_blank(decoder, c);
}

/* Nearly all of a file is lines of two digits. Returns how many of those come first. */
static size_t take_plain_lines(const uint8_t *text, size_t most, uint8_t *out) {
    size_t lines = 0;
    for (; lines < most; lines++, text += PLAIN_LINE) {
        const int32_t high = digit_of(text[0]);
        const int32_t low = digit_of(text[1]);
        if (high < 0 || low < 0 || text[2] != '\n') {
            break;
        }
        out[lines] = (uint8_t)(high << 4 | low);
    }
    return lines;
}

vdsim_status vd_hex_decode(vd_hex_decoder *decoder, const char *path, uint8_t *text,
                           size_t *count) {
    uint8_t *out = text;
    if (*count == 0) {
        take(decoder, '\n', &out);
    }
    for (size_t i = 0; i < *count; i++) {
        if (decoder->state == VD_HEX_BETWEEN) {
            const size_t lines = take_plain_lines(text + i, (*count - i - 1) / PLAIN_LINE, out);
            decoder->newlines += lines;
            out += lines;
            i += lines * PLAIN_LINE;
        }
        const uint8_t c = text[i];
        if (!take(decoder, c, &out)) {
            return VD_FAIL(VDSIM_INVALID,
                           "%s:%" PRIu64 ": expected a byte in hex, from 00 to ff, but met '%c'",
                           path, decoder->newlines + 1, c >= ' ' && c <= '~' ? c : '?');
        }
        decoder->newlines += c == '\n';
    }
    *count = (size_t)(out - text);
    return VDSIM_OK;
}
