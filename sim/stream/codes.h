/* BT.656's timing codes and blanking, as they lie in a multiplexed stream. A lane is read in
 * place: its bytes are `multiplex` apart. */
#ifndef VD_CODES_H
#define VD_CODES_H

#include "sim/stream/window.h"

/* A timing code is FF 00 00 and a status byte, whose low half is protection bits or an ID. */
enum {
    VD_CODE_BYTES = 4,
    VD_STATUS_VIDEO = 0x80,
    VD_STATUS_F = 0x40,
    VD_STATUS_V = 0x20,
    VD_STATUS_H = 0x10, /* set in EAV, clear in SAV */
    VD_STATUS_LOW = 0x0F,
};

enum { VD_MAX_LANES = 4, VD_ABSENT = -1 };

/* Each half of a 16-bit port has its own codes, and blanking of 10 10 or of 80 80. */
typedef enum { VD_WHOLE, VD_LUMA_HALF, VD_CHROMA_HALF } vd_half;

typedef struct {
    int32_t multiplex;
    vd_half half;
    bool bit_reversed;
} vd_layout;

typedef struct {
    const vd_window *window;
    vd_layout layout;
} vd_view;

static inline bool vd_same_layout(vd_layout a, vd_layout b) {
    return a.multiplex == b.multiplex && a.half == b.half && a.bit_reversed == b.bit_reversed;
}

/* The offset that lies `count` bytes further along the same lane. */
static inline int64_t vd_lane_step(const vd_view *view, int64_t offset, int64_t count) {
    return offset + count * view->layout.multiplex;
}

/* The bytes must all be in the window. */
void vd_lane_copy(const vd_view *view, int64_t offset, size_t count, uint8_t *bytes);

/* The status byte of the timing code that starts at `offset`, or VD_ABSENT. */
int32_t vd_status_at(const vd_view *view, int64_t offset);

/* The low half that BT.656 gives a status byte with these F, V and H. */
int32_t vd_protection_bits(int32_t status);

/* The ID in the four bytes of blanking just before or just after the code at `offset`: 0 for plain
 * 80 10, VD_ABSENT if they are not blanking. */
int32_t vd_blanking_before(const vd_view *view, int64_t offset);
int32_t vd_blanking_after(const vd_view *view, int64_t offset);

/* Full-range pictures can hold FF 00 00, so a code is believed on sight only if it is anchored:
 * an EAV with blanking after it, or an SAV with blanking before it. */
bool vd_is_anchored(const vd_view *view, int64_t offset);

/* Whether this is an EAV with nothing but blanking from it to an SAV. */
bool vd_opens_blanking(const vd_view *view, int64_t offset);

/* The first offset in [from, to) where FF 00 00 starts in any layout, or `to`. */
int64_t vd_next_preamble(const vd_window *window, int64_t from, int64_t to);

#endif
