#include "tools/vdsim/session.h"

static int run(int argc, char **argv) {
    static const struct option options[] = {SESSION_OPTIONS, {NULL, 0, NULL, 0}};
    session self;
    int status = session_open(&self);
    for (int option = 0;
         status == EXIT_OK && (option = next_option(argc, argv, "", options)) != OPTIONS_END;) {
        status = session_take_option(&self, option);
    }
    status = status == EXIT_OK ? session_load(&self, argc, argv) : status;
    status = status == EXIT_OK ? session_start(&self, stdout) : status;
    status = status == EXIT_OK ? session_finish(&self) : status;
    session_close(&self);
    return status;
}

const command run_subcommand = {
    "run",
    "run a scenario: program the chips, feed them video and capture their ports",
    "usage: vdsim run SCENARIO [OPTION...]\n\n"
    "Checks the whole scenario (YAML; see docs/scenarios.md), then runs its steps.\n\n" SESSION_HELP
    "Exit status: 0 success, 1 an expect failed or --strict met a warning, 2 bad input.\n\n"
    "Example:\n"
    "  vdsim run probe.yaml --log-i2c\n\n"
    "where probe.yaml holds:\n"
    "  version: 1\n"
    "  chips:\n"
    "    dec: {model: nvp6134c, inputs: {VIN1: {standard: pal, pattern: bars}}}\n"
    "  steps:\n"
    "    - read: 0xF4\n",
    run,
};
