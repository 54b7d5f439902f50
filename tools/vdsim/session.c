#include "tools/vdsim/session.h"

#include "sim/support/error.h"
#include "sim/support/names.h"
#include "sim/support/quantity.h"

enum { MAX_THREADS = 1024 };

int session_open(session *self) {
    /* The I2C log is printed a byte at a time; this makes one write of each line. */
    setvbuf(stderr, NULL, _IOLBF, 0);
    *self = (session){.log.with_fields = true};
    return vdsim_board_create(&self->board) == VDSIM_OK ? EXIT_OK : refuse_with_library_error();
}

static vdsim_status set_threads(vdsim_board *board, const char *text) {
    uint64_t threads = 0;
    const vdsim_status status = vd_parse_number(text, 1, MAX_THREADS, &threads);
    return status == VDSIM_OK ? vdsim_board_set_threads(board, (uint32_t)threads) : status;
}

static vdsim_status set_simd(vdsim_board *board, const char *text) {
    static const char *const choices[] = {"auto", "none"};
    size_t index = 0;
    const vdsim_status status = VD_FIND_NAME("value", text, choices, choices, &index);
    vdsim_board_set_simd(board, index == 0);
    return status;
}

static vdsim_status set_quantum(vdsim_board *board, const char *text) {
    int64_t quantum_ps = 0;
    const vdsim_status status = vd_parse_time(text, &quantum_ps);
    return status == VDSIM_OK ? vdsim_board_set_quantum(board, quantum_ps) : status;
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
    case 't':
        return check_option("threads", set_threads(self->board, optarg));
    case 'v':
        return check_option("simd", set_simd(self->board, optarg));
    case 'q':
        return check_option("quantum", set_quantum(self->board, optarg));
    default:
        return EXIT_BAD_INPUT;
    }
}

/* With nothing before FILE:LINE, so that an editor can jump there. */
static int check_scenario(vdsim_status status) {
    if (status != VDSIM_OK) {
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
    return check_scenario(
        vd_scenario_load(argv[optind], self->out_folder, self->board, &self->scenario));
}

static vdsim_status start_recording(session *self) {
    VD_TRY(vd_scenario_claim_output(self->scenario, self->record_path));
    return vd_i2c_log_record(&self->log, self->record_path);
}

int session_start(session *self, FILE *results) {
    if (self->record_path != NULL && check_option("record-i2c", start_recording(self)) != EXIT_OK) {
        return EXIT_BAD_INPUT;
    }
    self->log.board = self->board;
    vdsim_board_on_i2c(self->board, vd_i2c_log_transfer, &self->log);
    const vd_streams streams = {
        vd_scenario_takes_standard_output(self->scenario) ? stderr : results, stderr};
    return check_scenario(vd_scenario_start(self->scenario, &streams));
}

int session_finish(session *self) {
    vd_outcome outcome;
    if (check_scenario(vd_scenario_finish(self->scenario, &outcome)) != EXIT_OK ||
        check_option("record-i2c", vd_i2c_log_finish(&self->log)) != EXIT_OK) {
        return EXIT_BAD_INPUT;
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
}
