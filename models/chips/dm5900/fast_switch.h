/* Whose lines go out. A camera keeps the port until the end of a field or frame. The port then
 * takes the other camera's line timing, and stays in vertical blanking until that one's next
 * vertical sync. */
#ifndef DM_FAST_SWITCH_H
#define DM_FAST_SWITCH_H

#include "models/chips/dm5900/state.h"

typedef enum {
    DM_LINE_UNSEEN,
    DM_LINE_TIMES_BLANKING,
    DM_LINE_SHOWN,
} dm_line_fate;

bool dm_switches_by_field(const vd_regs *regs);

/* Call for every line of both cameras, in order of time. */
dm_line_fate dm_switch_line(dm_state *chip, const vd_decoded_line *decoded);

/* Whether the next line is the first of a field. */
static inline bool dm_field_follows(const vd_line *line) {
    return !line->flags.vsync[1] && line->next_flags.vsync[1];
}

#endif
