/* The options that change how fast a board runs, never what it does. */
#ifndef VDSIM_TUNING_H
#define VDSIM_TUNING_H

#include "vdsim.h"

/* clang-format off */
#define TUNING_OPTIONS \
    {"threads", required_argument, NULL, 't'}, \
    {"simd", required_argument, NULL, 'v'}, \
    {"quantum", required_argument, NULL, 'q'}
/* clang-format on */

/* A member that is zero leaves the board as it is. */
typedef struct {
    int64_t quantum_ps;
    uint32_t threads;
    bool portable;
} board_tuning;

/* `option` is one of TUNING_OPTIONS. */
vdsim_status read_tuning(int option, const char *text, board_tuning *tuning);
vdsim_status apply_tuning(const board_tuning *tuning, vdsim_board *board);

/* From 1 to `high`. */
vdsim_status parse_count(const char *text, uint32_t high, uint32_t *count);
/* More than no time. */
vdsim_status parse_duration(const char *text, int64_t *time_ps);

#endif
