#include "sim/stream/codes.h"

#include <string.h>

enum { BLANKING_CHROMA = 0x80, BLANKING_LUMA = 0x10, ANCHOR_BYTES = 4, SCAN_BYTES = 32 };

static uint8_t reverse_bits(uint8_t byte) {
    byte = (uint8_t)(byte << 4 | byte >> 4);
    byte = (uint8_t)((byte & 0x33) << 2 | (byte >> 2 & 0x33));
    return (uint8_t)((byte & 0x55) << 1 | (byte >> 1 & 0x55));
}

static int32_t lane_byte(const vd_view *view, int64_t offset, int64_t index) {
    const vd_window *window = view->window;
    const int64_t at = vd_lane_step(view, offset, index);
    if (at < window->start || at >= window->end) {
        return VD_ABSENT;
    }
    const uint8_t byte = window->bytes[at - window->start];
    return view->layout.bit_reversed ? reverse_bits(byte) : byte;
}

static inline void gather(const uint8_t *restrict from, size_t stride, size_t count,
                          uint8_t *restrict to) {
    for (size_t i = 0; i < count; i++) {
        to[i] = from[i * stride];
    }
}

void vd_lane_copy(const vd_view *view, int64_t offset, size_t count, uint8_t *bytes) {
    const uint8_t *from = view->window->bytes + (offset - view->window->start);
    /* Constant strides let the compiler vectorise. */
    if (view->layout.multiplex == 4) {
        gather(from, 4, count, bytes);
    } else if (view->layout.multiplex == 2) {
        gather(from, 2, count, bytes);
    } else {
        memcpy(bytes, from, count);
    }
    if (view->layout.bit_reversed) {
        for (size_t i = 0; i < count; i++) {
            bytes[i] = reverse_bits(bytes[i]);
        }
    }
}

int32_t vd_status_at(const vd_view *view, int64_t offset) {
    const bool preamble = lane_byte(view, offset, 0) == 0xFF && lane_byte(view, offset, 1) == 0 &&
                          lane_byte(view, offset, 2) == 0;
    return preamble ? lane_byte(view, offset, 3) : VD_ABSENT;
}

int32_t vd_protection_bits(int32_t status) {
    const int32_t f = (status & VD_STATUS_F) != 0;
    const int32_t v = (status & VD_STATUS_V) != 0;
    const int32_t h = (status & VD_STATUS_H) != 0;
    return (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h);
}

static int32_t blanking_at(const vd_view *view, int64_t offset) {
    const int32_t id = lane_byte(view, offset, 0) & VD_STATUS_LOW;
    for (int32_t i = 0; i < ANCHOR_BYTES; i++) {
        const vd_half half = view->layout.half;
        const bool is_luma = half == VD_WHOLE ? i % 2 != 0 : half == VD_LUMA_HALF;
        if (lane_byte(view, offset, i) != (is_luma ? BLANKING_LUMA : BLANKING_CHROMA) + id) {
            return VD_ABSENT;
        }
    }
    return id;
}

int32_t vd_blanking_before(const vd_view *view, int64_t offset) {
    return blanking_at(view, vd_lane_step(view, offset, -ANCHOR_BYTES));
}

int32_t vd_blanking_after(const vd_view *view, int64_t offset) {
    return blanking_at(view, vd_lane_step(view, offset, VD_CODE_BYTES));
}

bool vd_is_anchored(const vd_view *view, int64_t offset) {
    const int32_t status = vd_status_at(view, offset);
    if (status == VD_ABSENT) {
        return false;
    }
    if ((status & VD_STATUS_H) == 0) {
        return vd_blanking_before(view, offset) != VD_ABSENT;
    }
    return vd_blanking_after(view, offset) != VD_ABSENT;
}

bool vd_opens_blanking(const vd_view *view, int64_t offset) {
    if ((vd_status_at(view, offset) & VD_STATUS_H) == 0) {
        return false;
    }
    int64_t at = vd_lane_step(view, offset, VD_CODE_BYTES);
    while (at < offset + VD_WINDOW_AHEAD / 2 && blanking_at(view, at) != VD_ABSENT) {
        at = vd_lane_step(view, at, 2);
    }
    /* The last pair of blanking has no pair after it, and so stopped the loop. */
    at = vd_lane_step(view, at, 2);
    return vd_is_anchored(view, at) && (vd_status_at(view, at) & VD_STATUS_H) == 0;
}

/* No branches, so that a run of these becomes vector code. */
static inline uint8_t is_preamble(const uint8_t *b) {
    const uint8_t by_1 = b[1] | b[2];
    const uint8_t by_2 = b[2] | b[4];
    const uint8_t by_4 = b[4] | b[8];
    return (uint8_t)((b[0] == 0xFF) & ((by_1 == 0) | (by_2 == 0) | (by_4 == 0)));
}

static bool holds_preamble(const uint8_t *bytes) {
    uint8_t found = 0;
    for (size_t i = 0; i < SCAN_BYTES; i++) {
        found |= is_preamble(bytes + i);
    }
    return found != 0;
}

int64_t vd_next_preamble(const vd_window *window, int64_t from, int64_t to) {
    const uint8_t *const end = window->bytes + (to - window->start);
    const uint8_t *at = window->bytes + (from - window->start);
    while (at < end && (at = memchr(at, 0xFF, (size_t)(end - at))) != NULL) {
        if (is_preamble(at)) {
            return window->start + (at - window->bytes);
        }
        /* Where FF is common, as in full-range white, a call of memchr for each would crawl. */
        at += holds_preamble(at) ? 1 : SCAN_BYTES;
    }
    return to;
}
