/* A channel with the frame memory bypassed. Lines leave at their nominal spacing, and the first of
 * each field takes up what the camera's clock has gained or lost. */
#ifndef MAX_BYPASS_H
#define MAX_BYPASS_H

#include "models/chips/max9530/feed.h"
#include "models/chips/max9530/scaling.h"

/* Starts zeroed. */
typedef struct {
    int64_t planned_tick; /* of the last line's SAV */
    int64_t sent_tick;    /* later than planned, if blanking was too short to take up an error */
    bool shaken;          /* the picture sits a row too low */
    uint8_t last_row[2 * MAX_SCREEN_WIDTH];
} max_bypass;

/* The delay that ADJTBC gives the first line of a field. */
int32_t max_start_delay_pixels(const vd_regs *regs);

/* Whether that delay is wrong for the mode that FRMBYP selects. */
bool max_start_delay_is_wrong(const vd_regs *regs);

void max_bypass_line(max_bypass *bypass, max_feed *feed, const vd_regs *regs, vd_clock ticks,
                     const max_routed_line *line);

#endif
