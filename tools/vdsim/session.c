#include "tools/vdsim/session.h"

#include <unistd.h>

#include "sim/support/error.h"

int session_open(session *self) {
    /* The I2C log is printed a byte at a time; this makes one write of each line. */
    setvbuf(stderr, NULL, _IOLBF, 0);
    *self = (session){.log.with_fields = true, .on_terminal = progress_start()};
    return vdsim_board_create(&self->board) == VDSIM_OK ? EXIT_OK : refuse_with_library_error();
}

int check_option(const char *name, vdsim_status status) {
    return status == VDSIM_OK ? EXIT_OK : refuse("--%s: %s", name, vdsim_error_text());
}

int session_take_option(session *self, int option) {
    switch (option) {
    case 'o':
        self->out_folder = optarg;
        return optarg[0] != '\0' ? EXIT_OK : refuse("--out needs a folder");
    case 's':
        self->strict = true;
        return EXIT_OK;
    case 'l':
        self->log.lines = stderr;
        return EXIT_OK;
    case 'r':
        self->record_path = optarg;
        return EXIT_OK;
    case 'S':
        self->wants_speed = true;
        return EXIT_OK;
    case 't':
    case 'v':
    case 'q':
        return check_option(option == 't'   ? "threads"
                            : option == 'v' ? "simd"
                                            : "quantum",
                            read_tuning(option, optarg, &self->tuning));
    default:
        return EXIT_BAD_INPUT;
    }
}

/* With nothing before FILE:LINE, so that an editor can jump there. */
static int check_scenario(vdsim_status status) {
    if (status != VDSIM_OK) {
        progress_erase();
        fprintf(stderr, "%s\n", vdsim_error_text());
    }
    return status == VDSIM_OK ? EXIT_OK : EXIT_BAD_INPUT;
}

int session_load(session *self, int argc, char **argv) {
    if (optind == argc) {
        return refuse("%s needs a scenario; see vdsim %s --help", argv[0], argv[0]);
    }
    if (optind + 1 < argc) {
        return refuse("%s takes one scenario, but '%s' is a second", argv[0], argv[optind + 1]);
    }
    if (apply_tuning(&self->tuning, self->board) != VDSIM_OK) {
        return refuse_with_library_error();
    }
    return check_scenario(
        vd_scenario_load(argv[optind], self->out_folder, self->board, &self->scenario));
}

static vdsim_status start_recording(session *self) {
    VD_TRY(vd_scenario_claim_output(self->scenario, self->record_path));
    return vd_i2c_log_record(&self->log, self->record_path);
}

static void show_progress(void *scenario, int64_t done_ps, int64_t total_ps) {
    (void)total_ps;
    progress_show("simulating: ", done_ps, vd_scenario_least_ps(scenario));
}

/* Only if all that reaches the terminal goes through `streams` or the I2C log. */
static void start_progress_line(session *self, vd_streams *streams) {
    if (!self->on_terminal || vd_scenario_runs_program(self->scenario) ||
        (vd_scenario_takes_standard_output(self->scenario) && isatty(STDOUT_FILENO)) ||
        (self->log.script.file != NULL && isatty(fileno(self->log.script.file)))) {
        return;
    }
    self->guards =
        (vd_streams){progress_guard(streams->results), progress_guard(streams->messages)};
    if (self->guards.results != NULL && self->guards.messages != NULL) {
        *streams = self->guards;
        self->log.lines = self->log.lines != NULL ? streams->messages : NULL;
        vdsim_board_on_progress(self->board, show_progress, self->scenario);
    }
}

void session_leave_terminal(session *self) {
    self->on_terminal = false;
    vdsim_board_on_progress(self->board, NULL, NULL);
    progress_erase();
}

int session_start(session *self, FILE *results) {
    if (self->record_path != NULL && check_option("record-i2c", start_recording(self)) != EXIT_OK) {
        return EXIT_BAD_INPUT;
    }
    self->log.board = self->board;
    vdsim_board_on_i2c(self->board, vd_i2c_log_transfer, &self->log);
    vd_streams streams = {vd_scenario_takes_standard_output(self->scenario) ? stderr : results,
                          stderr};
    start_progress_line(self, &streams);
    return check_scenario(vd_scenario_start(self->scenario, &streams));
}

int session_finish(session *self) {
    vd_outcome outcome;
    if (check_scenario(vd_scenario_finish(self->scenario, &outcome)) != EXIT_OK ||
        check_option("record-i2c", vd_i2c_log_finish(&self->log)) != EXIT_OK) {
        return EXIT_BAD_INPUT;
    }
    if (self->on_terminal || self->wants_speed) {
        print_speed(vdsim_now_ps(self->board));
    }
    if (self->strict && outcome.warning_count > 0) {
        fprintf(stderr, "vdsim: --strict met %zu warning%s\n", outcome.warning_count,
                outcome.warning_count > 1 ? "s" : "");
        return EXIT_MISMATCH;
    }
    return outcome.expectation_failed ? EXIT_MISMATCH : EXIT_OK;
}

void session_close(session *self) {
    vd_output_discard(&self->log.script);
    vd_scenario_destroy(self->scenario);
    vdsim_board_destroy(self->board);
    if (self->guards.results != NULL) {
        fclose(self->guards.results);
    }
    if (self->guards.messages != NULL) {
        fclose(self->guards.messages);
    }
}
