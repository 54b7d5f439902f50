/* Simulated time moves, and a request is served, only while every thread of the program and of its
 * children is blocked. So computing takes no time, and the order of events does not depend on how
 * Linux schedules them. */
#include "sim/exec/exec.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>

#include "models/core/fixed.h"
#include "sim/exec/clients.h"
#include "sim/exec/family.h"
#include "sim/support/error.h"
#include "sim/support/quantity.h"

/* After this, a thread that never blocks is passed over. */
#define PATIENCE_NS INT64_C(2000000000)

/* Between looks at the program during a long sleep. */
#define STRIDE_PS (100 * VDSIM_MS)

enum { MAX_SPINNERS = 64, SHORT_WAIT_NS = 100000, LONG_WAIT_NS = 50000000 };

typedef struct {
    vdsim_board *board;
    const vd_exec_request *request;
    vd_keeper keeper;
    vd_clients clients;
    vd_family family;
    int64_t start_ns;
    int64_t served_ns; /* when anything last moved */
    int64_t end_ps;
    size_t spinner_count;
    struct {
        pid_t thread;
        uint64_t switches;
    } spinners[MAX_SPINNERS];
    uint8_t answer[VD_LINK_MAX_DATA];
} session;

static int64_t real_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

/* A thread counts as spinning until it blocks again. */
static bool is_spinner(session *self, pid_t thread, uint64_t switches) {
    for (size_t i = 0; i < MAX_SPINNERS; i++) {
        if (self->spinners[i].thread == thread && self->spinners[i].switches == switches) {
            return true;
        }
    }
    if (real_ns() - self->served_ns < PATIENCE_NS) {
        return false;
    }
    const size_t slot = self->spinner_count++ % MAX_SPINNERS;
    self->spinners[slot].thread = thread;
    self->spinners[slot].switches = switches;
    return true;
}

static bool are_all_blocked(session *self, uint64_t *switches) {
    *switches = 0;
    for (size_t i = 0; i < self->family.count; i++) {
        const vd_task task = self->family.tasks[i];
        const vd_client_state state = vd_clients_state_of(&self->clients, task.thread);
        const vd_task_state seen =
            state == VD_CLIENT_ASKING ? (vd_task_state){0} : vd_task_look(task);
        if (seen.alive && (seen.running || state == VD_CLIENT_WOKEN) &&
            !is_spinner(self, task.thread, seen.switches)) {
            return false;
        }
        *switches += seen.alive ? seen.switches + 1 : 0;
    }
    return true;
}

/* Threads are looked at one by one, so one may wake another behind our back. Two equal looks show
 * that none did. */
static bool is_at_rest(session *self) {
    uint64_t switches[2];
    return are_all_blocked(self, &switches[0]) && !vd_family_refresh(&self->family) &&
           are_all_blocked(self, &switches[1]) &&
           (switches[0] == switches[1] || real_ns() - self->served_ns > PATIENCE_NS) &&
           !vd_clients_listen(&self->clients, &self->keeper, 0, vdsim_now_ps(self->board));
}

static vdsim_status transfer(session *self, vd_client *client) {
    vdsim_i2c_message messages[VD_LINK_MAX_MESSAGES];
    const size_t size = vd_request_messages(client->bytes, self->answer, messages);
    const vdsim_status status = vdsim_i2c_transfer(self->board, messages, client->request.count);
    if (status != VDSIM_OK && status != VDSIM_NACK && status != VDSIM_BUS_BUSY) {
        return status;
    }
    const int32_t refusal = vdsim_i2c_address_was_refused(self->board) ? ENXIO : EIO;
    vd_client_answer(client,
                     status == VDSIM_OK     ? 0
                     : status == VDSIM_NACK ? refusal
                                            : EBUSY,
                     vdsim_now_ps(self->board), self->answer, size);
    return VDSIM_OK;
}

/* With no request, a program that is at rest can only be waiting for the end of its time. */
static vdsim_status move_on(session *self, vd_client *client) {
    const int64_t now_ps = vdsim_now_ps(self->board);
    const int64_t until_ps = vd_min(client != NULL ? client->due_ps : INT64_MAX,
                                    vd_min(now_ps + STRIDE_PS, self->end_ps));
    if (until_ps > now_ps) {
        VD_TRY(vdsim_run(self->board, until_ps - now_ps));
    }
    const bool due = client != NULL && client->due_ps <= until_ps && until_ps < self->end_ps;
    if (due && client->request.kind == VD_LINK_TRANSFER) {
        VD_TRY(transfer(self, client));
    } else if (due) {
        vd_client_answer(client, 0, vdsim_now_ps(self->board), NULL, 0);
    }
    self->served_ns = real_ns();
    return VDSIM_OK;
}

static vdsim_status serve(session *self, vd_exec_end *end) {
    const vd_exec_request *request = self->request;
    for (int64_t wait_ns = 0;;) {
        VD_TRY(vd_check_cancelled());
        vd_clients_listen(&self->clients, &self->keeper, wait_ns, vdsim_now_ps(self->board));
        if (self->clients.program_ended) {
            return VDSIM_OK;
        }
        if (request->timeout_ps != 0 &&
            real_ns() - self->start_ns >= request->timeout_ps / VD_PS_PER_NS) {
            *end = VD_EXEC_TIMED_OUT;
            return VDSIM_OK;
        }
        if (vdsim_now_ps(self->board) >= self->end_ps ||
            (request->should_stop != NULL && request->should_stop(request->context))) {
            *end = VD_EXEC_STOPPED;
            return VDSIM_OK;
        }
        if (vd_clients_first(&self->clients) == NULL && request->duration_ps == 0) {
            wait_ns = LONG_WAIT_NS;
            self->served_ns = real_ns();
        } else if (is_at_rest(self)) {
            VD_TRY(move_on(self, vd_clients_first(&self->clients)));
            wait_ns = 0;
        } else {
            wait_ns = SHORT_WAIT_NS;
        }
    }
}

static vdsim_status run_session(session *self, vd_exec_result *result) {
    VD_TRY(vd_keeper_start(self->request, &self->keeper));
    self->family.root = self->keeper.pid;
    *result = (vd_exec_result){.end = VD_EXEC_EXITED};
    const vdsim_status status = serve(self, &result->end);
    int ending = 0;
    const vdsim_status stopped =
        vd_keeper_stop(&self->keeper, self->request->arguments[0], &ending);
    vd_clients_close(&self->clients);
    if (result->end == VD_EXEC_EXITED) {
        *result = WIFEXITED(ending) ? (vd_exec_result){VD_EXEC_EXITED, WEXITSTATUS(ending)}
                                    : (vd_exec_result){VD_EXEC_SIGNALLED, WTERMSIG(ending)};
    }
    return status != VDSIM_OK ? status : stopped;
}

vdsim_status vd_exec(vdsim_board *board, const vd_exec_request *request, vd_exec_result *result) {
    session *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    self->board = board;
    self->request = request;
    self->start_ns = self->served_ns = real_ns();
    self->end_ps =
        vd_min(request->duration_ps != 0 ? vdsim_now_ps(board) + request->duration_ps : INT64_MAX,
               VD_MAX_TIME_PS);
    const vdsim_status status = run_session(self, result);
    free(self);
    return status;
}

vd_exec_words vd_exec_describe(const vd_exec_request *request, const vd_exec_result *result) {
    vd_exec_words words;
    const size_t used =
        (size_t)snprintf(words.text, sizeof words.text, "'%.300s' ", request->arguments[0]);
    char *rest = words.text + used;
    const size_t room = sizeof words.text - used;
    if (result->end == VD_EXEC_EXITED) {
        snprintf(rest, room, "exited with status %d", result->number);
    } else if (result->end == VD_EXEC_SIGNALLED) {
        snprintf(rest, room, "was killed by signal %d (%s)", result->number,
                 strsignal(result->number));
    } else {
        snprintf(rest, room,
                 result->end == VD_EXEC_STOPPED
                     ? "was stopped"
                     : "did not end within its time limit, and was killed");
    }
    return words;
}
