/* What `run` and `exec` share: their options, and a scenario's way from its file to an exit code.
 */
#ifndef VDSIM_SESSION_H
#define VDSIM_SESSION_H

#include "sim/scenario/i2c_log.h"
#include "sim/scenario/scenario.h"
#include "tools/vdsim/command.h"
#include "tools/vdsim/progress.h"
#include "tools/vdsim/tuning.h"

// clang-format off
#define SESSION_OPTIONS                           \
    {"out", required_argument, NULL, 'o'},        \
    {"strict", no_argument, NULL, 's'},           \
    {"log-i2c", no_argument, NULL, 'l'},          \
    {"record-i2c", required_argument, NULL, 'r'}, \
    {"speed", no_argument, NULL, 'S'},            \
    TUNING_OPTIONS
// clang-format on

#define SESSION_HELP                                                                               \
    "  --out DIR          where captures go (default: the current folder)\n"                       \
    "  --strict           exit 1 if any warning was raised\n"                                      \
    "  --log-i2c          print each I2C transfer, and its fields, on standard error\n"            \
    "  --record-i2c FILE  write the transfers as a script that plays them again\n"                 \
    "  --speed            " SPEED_OPTION_HELP "\n"                                                 \
    "These change how fast it runs, never what comes out:\n"                                       \
    "  --threads N        decode on up to N threads\n"                                             \
    "  --simd auto|none   use the CPU's vector instructions, or portable C\n"                      \
    "  --quantum TIME     how far a chip runs at a time, such as 100us\n\n"

typedef struct {
    vdsim_board *board;
    vd_scenario *scenario;
    const char *out_folder;
    const char *record_path;
    vd_i2c_log log;
    board_tuning tuning;
    vd_streams guards; /* in front of the progress line; NULL if there is none */
    bool strict;
    bool wants_speed;
    bool on_terminal;
} session;

/* Each of these returns an exit code. Call session_close whatever they return. */
int session_open(session *self);
int session_take_option(session *self, int option);
/* Takes the scenario from what is left of the arguments. */
int session_load(session *self, int argc, char **argv);
/* `results` gets the values read and the captures closed, unless a capture has standard output. */
int session_start(session *self, FILE *results);
/* Leaves the terminal to somebody else: from now on, nothing goes there unasked. */
void session_leave_terminal(session *self);
int session_finish(session *self);
void session_close(session *self);

int check_option(const char *name, vdsim_status status);

#endif
