/* The lines that wait for a port, with their timing codes where TRSPOS puts them. */
#ifndef MAX_FEED_H
#define MAX_FEED_H

#include "models/chips/max9530/registers.h"
#include "models/video/line.h"

typedef struct {
    vd_line_queue coded;
    vd_line_queue valid;   /* no pixels: only where the scaled picture is, for the TPP pins */
    int64_t heard_from_ps; /* lines that start before this need no pixels */
} max_feed;

/* One line of the screen, and the window that the picture has on it. */
typedef struct {
    int64_t screen_ps;     /* SAV in its standard place */
    int64_t window_ps;     /* SAV just before the window */
    const uint8_t *pixels; /* of the window; NULL on a line that it does not cover */
    int32_t left;
    int32_t width;
    vd_line_flags next; /* the standard's F and V */
    bool next_in_window;
    bool scaled;
    bool trimmed; /* the timing codes frame the window, not the screen */
    bool dropped; /* by the scaler: its time counts as horizontal blanking */
} max_screen_line;

void max_feed_add(max_feed *feed, const vd_regs *regs, const max_screen_line *line);

#endif
