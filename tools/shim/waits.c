/* Waits for descriptors and signals. What is waited for is real, and the time-out is simulated. */
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/select.h>

#include "tools/shim/clocks.h"

/* Each `try_` waits for at most `span`, which is NULL for ever. */

typedef struct call {
    int (*try_once)(const struct call *self, const struct timespec *span);
    const sigset_t *mask;
    void *items;
    size_t count;
    int descriptor;
    int result;
} call;

static bool attempt_call(void *context, int64_t slice_ns) {
    call *self = context;
    const struct timespec slice = shim_timespec(slice_ns);
    self->result = self->try_once(self, &slice);
    return self->result != 0;
}

static int wait_on(call self, const struct timespec *span) {
    if (span == NULL || !shim_is_valid(span) || shim_after(span).time_ns == 0) {
        return self.try_once(&self, span);
    }
    shim_wait(shim_after(span), attempt_call, &self);
    return self.result;
}

static const struct timespec *milliseconds(int count, struct timespec *span) {
    *span = shim_timespec(count * INT64_C(1000000));
    return count < 0 ? NULL : span;
}

int shim_ppoll(struct pollfd *events, nfds_t count, const struct timespec *span,
               const sigset_t *mask) STANDS_IN_FOR("ppoll");

static int try_poll(const call *self, const struct timespec *span) {
    DEFINE_NEXT(shim_ppoll, "ppoll");
    return next(self->items, self->count, span, self->mask);
}

int shim_ppoll(struct pollfd *events, nfds_t count, const struct timespec *span,
               const sigset_t *mask) {
    return wait_on((call){.try_once = try_poll, .mask = mask, .items = events, .count = count},
                   span);
}

int shim_poll(struct pollfd *events, nfds_t count, int timeout_ms) STANDS_IN_FOR("poll");
int shim_poll(struct pollfd *events, nfds_t count, int timeout_ms) {
    struct timespec span;
    return shim_ppoll(events, count, milliseconds(timeout_ms, &span), NULL);
}

/* What _FORTIFY_SOURCE makes of poll. */
int shim_checked_poll(struct pollfd *events, nfds_t count, int timeout_ms, size_t room)
    STANDS_IN_FOR("__poll_chk");
int shim_checked_poll(struct pollfd *events, nfds_t count, int timeout_ms, size_t room) {
    DEFINE_NEXT(shim_checked_poll, "__poll_chk");
    return count <= room / sizeof *events ? shim_poll(events, count, timeout_ms)
                                          : next(events, count, timeout_ms, room);
}

int shim_pselect(int count, fd_set *reads, fd_set *writes, fd_set *faults,
                 const struct timespec *span, const sigset_t *mask) STANDS_IN_FOR("pselect");

typedef struct {
    fd_set *given[3];
    fd_set wanted[3];
} descriptor_sets;

static size_t set_size(size_t count) {
    return ((count < FD_SETSIZE ? count : FD_SETSIZE) + NFDBITS - 1) / NFDBITS * sizeof(fd_mask);
}

static int try_select(const call *self, const struct timespec *span) {
    DEFINE_NEXT(shim_pselect, "pselect");
    descriptor_sets *sets = self->items;
    for (size_t i = 0; i < 3; i++) {
        if (sets->given[i] != NULL) {
            memcpy(sets->given[i], &sets->wanted[i], set_size(self->count));
        }
    }
    return next((int)self->count, sets->given[0], sets->given[1], sets->given[2], span, self->mask);
}

int shim_pselect(int count, fd_set *reads, fd_set *writes, fd_set *faults,
                 const struct timespec *span, const sigset_t *mask) {
    descriptor_sets sets = {.given = {reads, writes, faults}};
    for (size_t i = 0; i < 3; i++) {
        if (sets.given[i] != NULL) {
            memcpy(&sets.wanted[i], sets.given[i], set_size((size_t)count));
        }
    }
    return wait_on(
        (call){.try_once = try_select, .mask = mask, .items = &sets, .count = (size_t)count}, span);
}

int shim_select(int count, fd_set *reads, fd_set *writes, fd_set *faults, struct timeval *timeout)
    STANDS_IN_FOR("select");
int shim_select(int count, fd_set *reads, fd_set *writes, fd_set *faults, struct timeval *timeout) {
    if (timeout == NULL) {
        return shim_pselect(count, reads, writes, faults, NULL, NULL);
    }
    const struct timespec span = {timeout->tv_sec + timeout->tv_usec / 1000000,
                                  timeout->tv_usec % 1000000 * 1000};
    const int ready = shim_pselect(count, reads, writes, faults, &span, NULL);
    if (ready == 0) {
        *timeout = (struct timeval){0};
    }
    return ready;
}

int shim_epoll_pwait(int descriptor, struct epoll_event *events, int count, int timeout_ms,
                     const sigset_t *mask) STANDS_IN_FOR("epoll_pwait");

static int try_epoll(const call *self, const struct timespec *span) {
    DEFINE_NEXT(shim_epoll_pwait, "epoll_pwait");
    const int timeout_ms = span == NULL ? -1 : (int)((span->tv_nsec + 999999) / 1000000);
    return next(self->descriptor, self->items, (int)self->count, timeout_ms, self->mask);
}

int shim_epoll_pwait(int descriptor, struct epoll_event *events, int count, int timeout_ms,
                     const sigset_t *mask) {
    struct timespec span;
    return wait_on((call){try_epoll, mask, events, (size_t)count, descriptor, 0},
                   milliseconds(timeout_ms, &span));
}

int shim_epoll_wait(int descriptor, struct epoll_event *events, int count, int timeout_ms)
    STANDS_IN_FOR("epoll_wait");
int shim_epoll_wait(int descriptor, struct epoll_event *events, int count, int timeout_ms) {
    return shim_epoll_pwait(descriptor, events, count, timeout_ms, NULL);
}

int shim_sigtimedwait(const sigset_t *signals, siginfo_t *info, const struct timespec *span)
    STANDS_IN_FOR("sigtimedwait");

static int try_signal(const call *self, const struct timespec *span) {
    DEFINE_NEXT(shim_sigtimedwait, "sigtimedwait");
    const int number = next(self->mask, self->items, span);
    return number < 0 && errno == EAGAIN ? 0 : number;
}

int shim_sigtimedwait(const sigset_t *signals, siginfo_t *info, const struct timespec *span) {
    const int number =
        wait_on((call){.try_once = try_signal, .mask = signals, .items = info}, span);
    return number == 0 ? shim_result(-EAGAIN) : number;
}
