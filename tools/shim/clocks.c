#include "tools/shim/clocks.h"

#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>

/* The wall clock at power-on: 2020-01-01 00:00:00 UTC. The other clocks start from 0. */
#define EPOCH_S INT64_C(1577836800)
#define FOREVER_S INT64_C(100000000)

bool shim_is_valid(const struct timespec *time) {
    return time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < NS_PER_S;
}

struct timespec shim_timespec(int64_t time_ns) {
    return (struct timespec){time_ns / NS_PER_S, time_ns % NS_PER_S};
}

shim_deadline shim_after(const struct timespec *span) {
    return (shim_deadline){
        (span->tv_sec < FOREVER_S ? span->tv_sec : FOREVER_S) * NS_PER_S + span->tv_nsec, false};
}

shim_deadline shim_at(const struct timespec *time) {
    const int64_t seconds = time->tv_sec - (time->tv_sec > EPOCH_S / 2 ? EPOCH_S : 0);
    return (shim_deadline){
        shim_after(&(struct timespec){seconds < 0 ? -1 : seconds, time->tv_nsec}).time_ns, true};
}

struct timespec shim_real_time_after(int64_t span_ns) {
    struct timespec now = {0};
    syscall(SYS_clock_gettime, CLOCK_MONOTONIC, &now);
    return shim_timespec(now.tv_sec * NS_PER_S + now.tv_nsec + span_ns);
}

static bool is_wall_clock(clockid_t clock) {
    return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE || clock == CLOCK_TAI;
}

static bool is_simulated(clockid_t clock) {
    return is_wall_clock(clock) || clock == CLOCK_MONOTONIC || clock == CLOCK_MONOTONIC_RAW ||
           clock == CLOCK_MONOTONIC_COARSE || clock == CLOCK_BOOTTIME;
}

static struct timespec wall_time(void) {
    return shim_timespec(EPOCH_S * NS_PER_S + shim_now_ns());
}

int shim_clock_gettime(clockid_t clock, struct timespec *now) STANDS_IN_FOR("clock_gettime");
int shim_clock_gettime(clockid_t clock, struct timespec *now) {
    if (!is_simulated(clock)) {
        return (int)syscall(SYS_clock_gettime, clock, now);
    }
    *now = is_wall_clock(clock) ? wall_time() : shim_timespec(shim_now_ns());
    return 0;
}

int shim_timespec_get(struct timespec *now, int base) STANDS_IN_FOR("timespec_get");
int shim_timespec_get(struct timespec *now, int base) {
    *now = wall_time();
    return base == TIME_UTC ? base : 0;
}

int shim_gettimeofday(struct timeval *now, struct timezone *zone) STANDS_IN_FOR("gettimeofday");
int shim_gettimeofday(struct timeval *now, struct timezone *zone) {
    if (now != NULL) {
        const struct timespec time = wall_time();
        *now = (struct timeval){time.tv_sec, time.tv_nsec / 1000};
    }
    if (zone != NULL) {
        *zone = (struct timezone){0};
    }
    return 0;
}

time_t shim_time(time_t *now) STANDS_IN_FOR("time");
time_t shim_time(time_t *now) {
    const time_t seconds = wall_time().tv_sec;
    if (now != NULL) {
        *now = seconds;
    }
    return seconds;
}

/* Returns 0 or an errno value. */
int shim_sleep_on(clockid_t clock, int flags, const struct timespec *time, struct timespec *left)
    STANDS_IN_FOR("clock_nanosleep");
int shim_sleep_on(clockid_t clock, int flags, const struct timespec *time, struct timespec *left) {
    if (!is_simulated(clock) || time == NULL || !shim_is_valid(time)) {
        DEFINE_NEXT(shim_sleep_on, "clock_nanosleep");
        return next(clock, flags, time, left);
    }
    const shim_deadline deadline = flags & TIMER_ABSTIME ? shim_at(time) : shim_after(time);
    int64_t left_ns = 0;
    if (!shim_sleep(deadline, &left_ns)) {
        return 0;
    }
    if (left != NULL && !deadline.absolute) {
        *left = shim_timespec(left_ns);
    }
    return EINTR;
}

int shim_nanosleep(const struct timespec *span, struct timespec *left) STANDS_IN_FOR("nanosleep");
int shim_nanosleep(const struct timespec *span, struct timespec *left) {
    return shim_result(-shim_sleep_on(CLOCK_MONOTONIC, 0, span, left));
}

int shim_thread_sleep(const struct timespec *span, struct timespec *left)
    STANDS_IN_FOR("thrd_sleep");
int shim_thread_sleep(const struct timespec *span, struct timespec *left) {
    const int error = shim_sleep_on(CLOCK_MONOTONIC, 0, span, left);
    return error == 0 ? 0 : error == EINTR ? -1 : -2;
}

int shim_usleep(useconds_t microseconds) STANDS_IN_FOR("usleep");
int shim_usleep(useconds_t microseconds) {
    const struct timespec span = shim_timespec(microseconds * INT64_C(1000));
    return shim_nanosleep(&span, NULL);
}

unsigned shim_sleep_seconds(unsigned seconds) STANDS_IN_FOR("sleep");
unsigned shim_sleep_seconds(unsigned seconds) {
    struct timespec left = {0};
    shim_nanosleep(&(struct timespec){.tv_sec = seconds}, &left);
    return (unsigned)left.tv_sec;
}
