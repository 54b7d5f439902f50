/* A window that slides over a file or a pipe, so that a parser can look a bounded way back and
 * ahead in constant memory. Offsets count from the start of the input. */
#ifndef VD_WINDOW_H
#define VD_WINDOW_H

#include "sim/stream/hex.h"

enum {
    VD_WINDOW_BEHIND = 64 << 10,
    VD_WINDOW_AHEAD = 128 << 10,
    VD_WINDOW_PADDING = 64, /* readable bytes after the end, none of them 00 or FF */
};

typedef struct {
    const char *path; /* borrowed */
    uint8_t *bytes;
    int64_t start; /* the offset of bytes[0] */
    int64_t end;
    vd_hex_decoder hex;
    int descriptor;
    bool is_hex; /* by its name; offsets then count the bytes that the text stands for */
    bool at_end; /* `end` is the length of the input */
} vd_window;

/* "-" is standard input, and NULL a window that is given its bytes. Close the window whatever this
 * returns. */
vdsim_status vd_window_open(vd_window *window, const char *path);
void vd_window_close(vd_window *window);

/* Reads on. The caller has dealt with everything before vd_window_limit. */
vdsim_status vd_window_slide(vd_window *window);

/* For a window that is given its bytes: returns how many there was room for. Once it is full or
 * at its end, deal with it as after a slide. */
size_t vd_window_append(vd_window *window, const uint8_t *bytes, size_t count);
bool vd_window_is_full(const vd_window *window);
void vd_window_end(vd_window *window);

/* Offsets before this have VD_WINDOW_AHEAD bytes after them, or all that the input has. */
static inline int64_t vd_window_limit(const vd_window *window) {
    return window->at_end ? window->end : window->end - VD_WINDOW_AHEAD;
}

#endif
