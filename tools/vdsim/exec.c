#include "sim/exec/exec.h"

#include <string.h>

#include "sim/support/quantity.h"
#include "tools/vdsim/session.h"

enum { EXIT_TIMED_OUT = 124, EXIT_SIGNALLED = 128 }; /* as in timeout(1) and the shell */

static int take_option(session *self, int option, vd_exec_request *request) {
    if (option == 'b') {
        uint64_t bus = 0;
        const vdsim_status status = vd_parse_number(optarg, 0, VD_MAX_BUS, &bus);
        request->bus = (int32_t)bus;
        return check_option("bus", status);
    }
    return option == 'f'   ? check_option("for", vd_parse_time(optarg, &request->duration_ps))
           : option == 'T' ? check_option("timeout", vd_parse_time(optarg, &request->timeout_ps))
                           : session_take_option(self, option);
}

static bool has_failed(const void *scenario) {
    return vd_scenario_outcome(scenario).expectation_failed;
}

/* The captures are closed and kept however the program ends, as they may show why. */
static int run_program(session *self, vd_exec_request *request) {
    session_leave_terminal(self);
    request->output_to_stderr = vd_scenario_takes_standard_output(self->scenario);
    request->should_stop = has_failed;
    request->context = self->scenario;
    vd_exec_result result = {.end = VD_EXEC_STOPPED};
    if (!has_failed(self->scenario) && vd_exec(self->board, request, &result) != VDSIM_OK) {
        return refuse_with_library_error();
    }
    if (result.end == VD_EXEC_SIGNALLED || result.end == VD_EXEC_TIMED_OUT) {
        refuse("%s", vd_exec_describe(request, &result).text);
    }
    const int own = session_finish(self);
    const int status = result.end == VD_EXEC_TIMED_OUT
                           ? EXIT_TIMED_OUT
                           : result.number + (result.end == VD_EXEC_SIGNALLED ? EXIT_SIGNALLED : 0);
    return status != EXIT_OK ? status : own;
}

static int run(int argc, char **argv) {
    static const struct option options[] = {
        SESSION_OPTIONS,
        {"bus", required_argument, NULL, 'b'},
        {"for", required_argument, NULL, 'f'},
        {"timeout", required_argument, NULL, 'T'},
        {NULL, 0, NULL, 0},
    };
    int own_count = 1;
    while (own_count < argc && strcmp(argv[own_count], "--") != 0) {
        own_count++;
    }
    if (own_count + 1 >= argc) {
        return refuse("exec needs a program after '--', as in: vdsim exec board.yaml -- ./program");
    }
    vd_path program;
    vd_exec_request request = {
        .program = &program, .arguments = argv + own_count + 1, .bus = VD_EVERY_BUS};
    session self;
    int status = session_open(&self);
    for (int option = 0; status == EXIT_OK &&
                         (option = next_option(own_count, argv, "", options)) != OPTIONS_END;) {
        status = take_option(&self, option, &request);
    }
    status = status == EXIT_OK ? session_load(&self, own_count, argv) : status;
    if (status == EXIT_OK && (vd_program_find(request.arguments[0], NULL, &program) != VDSIM_OK ||
                              vd_scenario_claim_program(self.scenario, program.text) != VDSIM_OK)) {
        status = refuse_with_library_error();
    }
    status = status == EXIT_OK ? session_start(&self, stderr) : status;
    status = status == EXIT_OK ? run_program(&self, &request) : status;
    session_close(&self);
    return status;
}

const command exec_subcommand = {
    "exec",
    "run a program whose /dev/i2c-N is a scenario's board, in simulated time",
    "usage: vdsim exec SCENARIO [OPTION...] -- PROGRAM [ARGUMENT...]\n\n"
    "Runs the scenario's steps, then the program (see docs/firmware.md). Standard output is\n"
    "the program's alone.\n\n"
    "  --bus N            the board is /dev/i2c-N only (default: every N)\n"
    "  --for TIME         stop the program after that much simulated time, with status 0\n"
    "  --timeout TIME     kill it after that much real time, with status 124\n" SESSION_HELP
    "Exit status: the program's, or 128 plus the signal that killed it. If that is 0, then 1\n"
    "if an expect failed or --strict met a warning. 2 for bad input.\n\n"
    "Example:\n"
    "  vdsim exec board.yaml --bus 1 -- i2cget -y 1 0x30 0xF4\n",
    run,
};
