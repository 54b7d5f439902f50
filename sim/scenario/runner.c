#include "sim/scenario/runner.h"

#include <string.h>

static bool stopped(const vd_runner *run) {
    return run->report->outcome.expectation_failed;
}

static vdsim_status wait_until(const vd_runner *run, int64_t time_ps) {
    VD_TRY(vd_check_cancelled());
    const int64_t wait_ps = time_ps - vdsim_now_ps(run->setup->board);
    return wait_ps > 0 ? vdsim_run(run->setup->board, wait_ps) : VDSIM_OK;
}

static vdsim_status serve_while_lent(void *context, vdsim_board *board);

static vdsim_status lend(vd_runner *run, bool lent) {
    run->lent = lent;
    vdsim_timer_cancel(run->setup->board, serve_while_lent, run);
    const vd_step *next = vd_agenda_peek(&run->agenda);
    return lent && next != NULL && !stopped(run) && run->lent_status == VDSIM_OK
               ? vdsim_timer_start(run->setup->board, next->due_ps, serve_while_lent, run)
               : VDSIM_OK;
}

static vdsim_status check_lent_status(const vd_runner *run) {
    return run->lent_status == VDSIM_OK ? VDSIM_OK
                                        : VD_FAIL(run->lent_status, "%s", run->lent_error);
}

/* One call of the step's action. Afterwards `resumed` says whether it wants another. */
static vdsim_status act(vd_runner *run, vd_step *step) {
    step->resume_ps = VD_NEVER;
    const bool was_lent = run->lent;
    VD_TRY(lend(run, step->lends_board));
    const vdsim_status status = step->act(step, run->setup->board, run->report);
    VD_TRY(lend(run, was_lent));
    VD_TRY(check_lent_status(run));
    VD_TRY_AT(step->place, vd_setup_survives(run->setup, status) ? VDSIM_OK : status);
    step->resumed = step->resume_ps != VD_NEVER;
    step->due_ps = step->resumed ? step->resume_ps : step->due_ps;
    return VDSIM_OK;
}

/* `waiting` is the step to blame for a failure while time passes. */
static vdsim_status serve_next(vd_runner *run, const vd_step *waiting) {
    vd_step *step = vd_agenda_take(&run->agenda);
    VD_TRY_AT(waiting->place, wait_until(run, step->due_ps));
    if (step->kind->at == VD_AT_ON_BOARD) {
        return VDSIM_OK;
    }
    run->under_way -= step->resumed;
    VD_TRY(act(run, step));
    if (step->resumed) {
        run->under_way++;
        vd_agenda_add(&run->agenda, step);
    }
    return VDSIM_OK;
}

static bool is_anything_due(const vd_runner *run, int64_t time_ps) {
    const vd_step *next = vd_agenda_peek(&run->agenda);
    return next != NULL && next->due_ps <= time_ps;
}

static vdsim_status serve_while_lent(void *context, vdsim_board *board) {
    vd_runner *run = context;
    vdsim_status status = VDSIM_OK;
    while (status == VDSIM_OK && !stopped(run) && is_anything_due(run, vdsim_now_ps(board))) {
        status = serve_next(run, vd_agenda_peek(&run->agenda));
    }
    if (status != VDSIM_OK && run->lent_status == VDSIM_OK) {
        /* The caller must not take the scenario's NACK for its own. */
        run->lent_status =
            status == VDSIM_NACK || status == VDSIM_BUS_BUSY ? VDSIM_INVALID : status;
        snprintf(run->lent_error, sizeof run->lent_error, "%s", vdsim_error_text());
    }
    VD_TRY(lend(run, true));
    return check_lent_status(run);
}

/* A late start always goes first. Later polls queue fairly, or they could fill a slow bus. */
static bool must_give_way(const vd_runner *run, const vd_step *step) {
    return is_anything_due(run, step->due_ps) ||
           (is_anything_due(run, vdsim_now_ps(run->setup->board)) &&
            !vd_agenda_peek(&run->agenda)->resumed);
}

static vdsim_status take_turn(vd_runner *run, vd_step *step) {
    step->due_ps = run->turn_ps;
    do {
        while (!stopped(run) && must_give_way(run, step)) {
            VD_TRY(serve_next(run, step));
        }
        if (stopped(run)) {
            return VDSIM_OK;
        }
        VD_TRY_AT(step->place, wait_until(run, step->due_ps));
        const int64_t before_ps = vdsim_now_ps(run->setup->board);
        const bool waited = step->resumed;
        VD_TRY(act(run, step));
        /* A wait ends on time even if a scheduled transfer has run past its end. */
        const int64_t after_ps = vdsim_now_ps(run->setup->board);
        run->turn_ps = waited && after_ps == before_ps ? step->due_ps : after_ps;
    } while (step->resumed);
    return VDSIM_OK;
}

/* What the board times is on the agenda too, only to know whether it has happened. */
static vdsim_status schedule(vd_runner *run, vd_step *step) {
    const bool on_board = step->kind->at == VD_AT_ON_BOARD;
    VD_TRY(vd_step_check_not_past(step, on_board ? vdsim_now_ps(run->setup->board) : run->turn_ps));
    step->due_ps = step->at_ps;
    vd_agenda_add(&run->agenda, step);
    return on_board ? act(run, step) : VDSIM_OK;
}

/* A step that has begun is seen through: a capture holds its time, and a poll gets its verdict. */
static vdsim_status wind_down(vd_runner *run) {
    while (!stopped(run) &&
           (run->under_way > 0 || is_anything_due(run, vdsim_now_ps(run->setup->board)))) {
        VD_TRY(serve_next(run, vd_agenda_peek(&run->agenda)));
    }
    bool unmet = false;
    while (!stopped(run) && vd_agenda_peek(&run->agenda) != NULL) {
        const vd_step *step = vd_agenda_take(&run->agenda);
        vd_report_note(run->report, step->place,
                       "'%s' at %s never happened: the scenario ended at %s", step->kind->name,
                       vd_format_time(step->at_ps).text,
                       vd_format_time(vdsim_now_ps(run->setup->board)).text);
        /* An expectation that was never looked at has not been met. */
        unmet |= strcmp(step->kind->name, "expect") == 0;
    }
    run->report->outcome.expectation_failed |= unmet;
    return VDSIM_OK;
}

vdsim_status vd_runner_start(vd_runner *run) {
    run->turn_ps = vdsim_now_ps(run->setup->board);
    run->agenda.heap = vd_pool_take(run->setup->pool, run->steps->count, sizeof(vd_step *));
    if (run->agenda.heap == NULL) {
        return VD_FAIL_MEMORY();
    }
    for (size_t i = 0; i < run->steps->count && !stopped(run); i++) {
        vd_step *step = &run->steps->items[i];
        VD_TRY(step->at_ps != VD_NEVER ? schedule(run, step) : take_turn(run, step));
    }
    return lend(run, true);
}

vdsim_status vd_runner_finish(vd_runner *run) {
    VD_TRY(lend(run, false));
    VD_TRY(check_lent_status(run));
    VD_TRY(wind_down(run));
    for (size_t i = 0; i < run->steps->count; i++) {
        vd_step *step = &run->steps->items[i];
        if (step->finish != NULL) {
            VD_TRY_AT(step->place, vd_check_cancelled());
            VD_TRY_AT(step->place, step->finish(step, run->setup->board, run->report));
        }
    }
    return vdsim_board_review(run->setup->board);
}

void vd_runner_abandon(vd_runner *run) {
    if (run->lent) {
        lend(run, false);
    }
}
