#include "sim/stream/hex.h"

#include <inttypes.h>

#include "sim/support/error.h"

static int32_t digit_of(uint8_t c) {
    const uint8_t letter = c | 0x20;
    return c >= '0' && c <= '9' ? c - '0' : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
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

vdsim_status vd_hex_decode(vd_hex_decoder *decoder, const char *path, uint8_t *text,
                           size_t *count) {
    uint8_t *out = text;
    if (*count == 0) {
        take(decoder, '\n', &out);
    }
    for (size_t i = 0; i < *count; i++) {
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
