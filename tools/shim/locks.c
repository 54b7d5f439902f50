/* Waits for semaphores, mutexes and condition variables, until a simulated time. */
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>

#include "tools/shim/clocks.h"

/* `try_until` gives 0 or an errno value. */
typedef struct lock {
    int (*try_until)(const struct lock *self, const struct timespec *real_time);
    void *object;
    pthread_mutex_t *mutex;
    uint32_t signals; /* of a condition variable, when the wait began */
    int error;
} lock;

static bool attempt_lock(void *context, int64_t slice_ns) {
    lock *self = context;
    const struct timespec until = shim_real_time_after(slice_ns);
    self->error = self->try_until(self, &until);
    return self->error != ETIMEDOUT;
}

static int wait_until(lock self, const struct timespec *time) {
    if (time->tv_nsec < 0 || time->tv_nsec >= NS_PER_S) {
        return EINVAL;
    }
    shim_wait(shim_at(time), attempt_lock, &self);
    return self.error;
}

int shim_sem_clockwait(sem_t *semaphore, clockid_t clock, const struct timespec *time)
    STANDS_IN_FOR("sem_clockwait");

static int try_semaphore(const lock *self, const struct timespec *real_time) {
    DEFINE_NEXT(shim_sem_clockwait, "sem_clockwait");
    return next(self->object, CLOCK_MONOTONIC, real_time) == 0 ? 0 : errno;
}

int shim_sem_timedwait(sem_t *semaphore, const struct timespec *time)
    STANDS_IN_FOR("sem_timedwait");
int shim_sem_timedwait(sem_t *semaphore, const struct timespec *time) {
    return shim_result(-wait_until((lock){.try_until = try_semaphore, .object = semaphore}, time));
}

int shim_sem_clockwait(sem_t *semaphore, clockid_t clock, const struct timespec *time) {
    (void)clock;
    return shim_sem_timedwait(semaphore, time);
}

int shim_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *time)
    STANDS_IN_FOR("pthread_mutex_clocklock");

static int try_mutex(const lock *self, const struct timespec *real_time) {
    DEFINE_NEXT(shim_mutex_clocklock, "pthread_mutex_clocklock");
    return next(self->mutex, CLOCK_MONOTONIC, real_time);
}

int shim_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *time)
    STANDS_IN_FOR("pthread_mutex_timedlock");
int shim_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *time) {
    return wait_until((lock){.try_until = try_mutex, .mutex = mutex}, time);
}

int shim_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *time) {
    (void)clock;
    return shim_mutex_timedlock(mutex, time);
}

/* A signal that falls between two slices would be lost, so signals are counted. Variables that
 * share a counter only cause a spurious wake-up, which callers must allow for anyway. */
static _Atomic uint32_t *signals_of(const pthread_cond_t *condition) {
    enum { COUNTERS = 1021 };
    static _Atomic uint32_t counters[COUNTERS];
    return &counters[(uintptr_t)condition / sizeof(void *) % COUNTERS];
}

#define STAND_IN_FOR_SIGNAL(name)                                                                  \
    int shim_##name(pthread_cond_t *condition) STANDS_IN_FOR(#name);                               \
    int shim_##name(pthread_cond_t *condition) {                                                   \
        DEFINE_NEXT(shim_##name, #name);                                                           \
        atomic_fetch_add(signals_of(condition), 1);                                                \
        return next(condition);                                                                    \
    }

STAND_IN_FOR_SIGNAL(pthread_cond_signal)
STAND_IN_FOR_SIGNAL(pthread_cond_broadcast)

int shim_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock,
                        const struct timespec *time) STANDS_IN_FOR("pthread_cond_clockwait");

static int try_condition(const lock *self, const struct timespec *real_time) {
    DEFINE_NEXT(shim_cond_clockwait, "pthread_cond_clockwait");
    const int error = next(self->object, self->mutex, CLOCK_MONOTONIC, real_time);
    return error == ETIMEDOUT && *signals_of(self->object) != self->signals ? 0 : error;
}

int shim_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex,
                        const struct timespec *time) STANDS_IN_FOR("pthread_cond_timedwait");
int shim_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex,
                        const struct timespec *time) {
    return wait_until((lock){try_condition, condition, mutex, *signals_of(condition), 0}, time);
}

int shim_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock,
                        const struct timespec *time) {
    (void)clock;
    return shim_cond_timedwait(condition, mutex, time);
}
