/* The flags with which `inspect` and `diff` are told what a stream's bytes cannot tell. */
#ifndef VDSIM_READING_OPTIONS_H
#define VDSIM_READING_OPTIONS_H

#include "sim/stream/reading.h"
#include "tools/vdsim/command.h"

enum { OPTION_SAMPLING = 256, OPTION_ID_IN, OPTION_INTERLEAVE };

/* clang-format off */
#define READING_OPTIONS \
    {"sampling", required_argument, NULL, OPTION_SAMPLING}, \
    {"id-in", required_argument, NULL, OPTION_ID_IN}, \
    {"interleave", required_argument, NULL, OPTION_INTERLEAVE}

#define READING_HELP \
    "  --sampling S    the rows are 4:1:1 or 4:2:0, not 4:2:2\n" \
    "  --interleave N  the frames of N channels take turns, with no IDs\n" \
    "  --id-in PLACE   the ID is the F bit (field), or in each row's first bytes (picture)\n"
/* clang-format on */

/* Returns an exit status, which is EXIT_BAD_INPUT for any other option too. */
int apply_reading_option(int option, vd_reading *reading);

#endif
