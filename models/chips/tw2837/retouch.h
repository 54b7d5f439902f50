/* The decoder's last steps, which this part alone has: vertical peaking, blue stretch, and the
 * colour killer's hysteresis, delay and noise rule. */
#ifndef TW_RETOUCH_H
#define TW_RETOUCH_H

#include "models/chips/tw2837/registers.h"
#include "models/video/bank.h"
#include "models/video/motion.h"

enum { TW_PICTURE_WIDTH = 720, TW_FIELD_LINES = 262 /* where a time is given in fields */ };

typedef struct {
    vd_steady_flag colour;
    bool has_above;
    uint8_t above[TW_PICTURE_WIDTH]; /* the last line's luma */
} tw_retouch;

/* Call on every line. */
void tw_retouch_line(tw_retouch *retouch, const vd_regs *regs, const vd_decoded_line *decoded);

/* Rms, after the AGC. */
int32_t tw_noise_mv(const vd_signal_report *signal);

#endif
