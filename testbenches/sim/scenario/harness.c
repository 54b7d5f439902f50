#include "testbenches/sim/scenario/harness.h"

#include <stdlib.h>

#include "sim/scenario/i2c_log.h"

static vdsim_board *new_board(void) {
    vdsim_board *board = NULL;
    ck_assert_int_eq(vdsim_board_create(&board), VDSIM_OK);
    return board;
}

static vd_scenario *load(vdsim_board *board) {
    vd_scenario *scenario = NULL;
    ck_assert_msg(vd_scenario_load("s.yaml", NULL, board, &scenario) == VDSIM_OK, "%s",
                  vdsim_error_text());
    return scenario;
}

static int64_t ready_time_ps(void) {
    vdsim_board *board = new_board();
    vd_scenario_destroy(load(board));
    ck_assert_int_eq(vdsim_wait_ready(board), VDSIM_OK);
    const int64_t ready_ps = vdsim_now_ps(board);
    vdsim_board_destroy(board);
    return ready_ps;
}

const played *play(const char *text) {
    static played run;
    free(run.results);
    free(run.messages);
    write_text("s.yaml", text);
    run.start_ps = ready_time_ps();
    size_t sizes[2];
    const vd_streams streams = {open_memstream(&run.results, &sizes[0]),
                                open_memstream(&run.messages, &sizes[1])};
    vdsim_board *board = new_board();
    vd_scenario *scenario = load(board);
    vd_i2c_log log = {.board = board, .lines = streams.messages};
    vdsim_board_on_i2c(board, vd_i2c_log_transfer, &log);
    run.status = vd_scenario_run(scenario, &streams, &run.outcome);
    snprintf(run.error, sizeof run.error, "%s", run.status != VDSIM_OK ? vdsim_error_text() : "");
    run.end_ps = vdsim_now_ps(board);
    vd_scenario_destroy(scenario);
    vdsim_board_destroy(board);
    fclose(streams.results);
    fclose(streams.messages);
    return &run;
}

const played *play_well(const char *text) {
    const played *run = play(text);
    ck_assert_msg(run->status == VDSIM_OK, "%s", run->error);
    ck_assert_msg(!run->outcome.expectation_failed, "%.1500s", run->messages);
    return run;
}

void assert_refused(const refusal *wanted) {
    write_text("s.yaml", wanted->text);
    vdsim_board *board = new_board();
    vd_scenario *scenario = NULL;
    ck_assert_msg(vd_scenario_load("s.yaml", NULL, board, &scenario) != VDSIM_OK,
                  "accepted: %.500s", wanted->text);
    char place[32];
    snprintf(place, sizeof place, "s.yaml:%zu: ", wanted->line);
    const char *error = vdsim_error_text();
    ck_assert_msg(strncmp(error, place, strlen(place)) == 0, "not at %s%s", place, error);
    assert_contains(error, wanted->cause);
    ck_assert_int_eq(vdsim_now_ps(board), 0);
    vdsim_board_destroy(board);
}
