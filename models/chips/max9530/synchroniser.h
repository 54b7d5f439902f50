/* The frame synchroniser: from the router to the feeds, through frame memory or past it. */
#ifndef MAX_SYNCHRONISER_H
#define MAX_SYNCHRONISER_H

#include "models/chips/max9530/state.h"

/* Begins the output timing afresh, on a clock of about 27 MHz. */
void max_synchroniser_start(max_synchroniser *sync, const vd_regs *regs, vd_clock clock,
                            int64_t now_ps);

/* Acts on the registers after a write. */
void max_synchroniser_apply(max_synchroniser *sync, const vd_regs *regs, int64_t now_ps);

/* False if each row leaves within a few lines, or never. */
bool max_synchroniser_keeps_rows(const max_synchroniser *sync, const vd_regs *regs);

void max_synchroniser_write(max_synchroniser *sync, const vd_regs *regs, size_t channel,
                            const max_routed_line *line);

/* Fills the feeds from memory, and returns how far that got. Write up to that time, and no further,
 * before the next call. */
int64_t max_synchroniser_read(max_synchroniser *sync, const vd_regs *regs, int64_t now_ps,
                              int64_t until_ps);

/* For a slave: the master's line (H) or frame (F) begins now. */
void max_synchroniser_follow(max_synchroniser *sync, max_reference reference, int64_t now_ps);

#endif
