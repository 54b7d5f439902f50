/* Running cases side by side, each in its own process and folder, against the clock. */
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "models/core/clock.h"
#include "sim/support/error.h"
#include "sim/support/output.h"
#include "tools/vdsim/case.h"

/* A verdict comes back as an exit status that nothing else would give. */
enum { VERDICT_STATUS = 100 };
enum {
    GRACE_SECONDS = 2,
    POLL_NS = 2000000,
    MAX_LOG_BYTES = 64 << 10,
    OPEN_FOLDERS = 16,
    ATTEMPTS = 8
};

typedef struct {
    test_case *item; /* NULL if the job is free */
    pid_t process;
    FILE *log;
    case_report report;
    double start;
    double stop_asked; /* 0 until then */
} job;

static double now_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Folders */

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *place) {
    (void)info, (void)kind, (void)place;
    return remove(path);
}

static void remove_tree(const char *folder) {
    nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

/* Empties only a folder that an earlier run made. */
static vdsim_status prepare_folder(const test_case *item, FILE **log) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/" CASE_LOG_NAME, item->folder);
    if (access(path, F_OK) == 0) {
        remove_tree(item->folder);
    }
    if (rmdir(item->folder) != 0 && (errno == ENOTEMPTY || errno == EEXIST)) {
        return VD_FAIL(
            VDSIM_IO,
            "'%s' holds files that vdsim test did not write; move them, or choose another --out",
            item->folder);
    }
    /* Another shard may tidy away a folder above it just then. */
    vdsim_status status = VDSIM_IO;
    for (int attempt = 0; attempt < ATTEMPTS && status != VDSIM_OK; attempt++) {
        status = vd_make_folder(item->folder);
    }
    VD_TRY(status);
    *log = fopen(path, "a+e");
    return *log != NULL ? VDSIM_OK
                        : VD_FAIL(VDSIM_IO, "cannot write '%s': %s", path, strerror(errno));
}

/* With the folders above it that are now empty, short of `top`. */
static void remove_folder(const test_case *item, const char *top) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s", item->folder);
    remove_tree(path);
    for (char *slash = strrchr(path, '/'); slash != NULL && slash > path + strlen(top);
         slash = strrchr(path, '/')) {
        *slash = '\0';
        rmdir(path);
    }
}

/* One job */

static FILE *open_scratch(void) {
    return fdopen(memfd_create("vdsim-test", MFD_CLOEXEC), "a+");
}

static _Noreturn void be_child(const job *own, const suite_options *options, pid_t parent) {
    /* In a group of its own, so that a time limit reaches the programs that it starts too. */
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent || freopen("/dev/null", "r", stdin) == NULL ||
        dup2(fileno(own->log), STDOUT_FILENO) < 0 || dup2(fileno(own->log), STDERR_FILENO) < 0) {
        _exit(EXIT_FAILURE);
    }
    const case_verdict verdict = run_case(own->item, options, &own->report);
    fflush(stdout);
    fflush(own->report.findings);
    if (own->report.gallery != NULL) {
        fflush(own->report.gallery);
    }
    _exit(VERDICT_STATUS + (int)verdict);
}

static void close_files(job *own) {
    FILE *files[] = {own->log, own->report.findings, own->report.gallery};
    for (size_t i = 0; i < sizeof files / sizeof(FILE *); i++) {
        if (files[i] != NULL) {
            fclose(files[i]);
        }
    }
    *own = (job){0};
}

static vdsim_status start(job *own, test_case *item, const suite_options *options) {
    *own = (job){.item = item, .start = now_seconds(), .process = -1};
    VD_TRY(prepare_folder(item, &own->log));
    own->report = (case_report){open_scratch(), options->wants_gallery ? open_scratch() : NULL};
    const pid_t parent = getpid();
    fflush(NULL);
    if (own->report.findings != NULL && (own->report.gallery != NULL || !options->wants_gallery)) {
        own->process = fork();
    }
    if (own->process == 0) {
        be_child(own, options, parent);
    }
    if (own->process < 0) {
        return VD_FAIL(VDSIM_IO, "cannot start a process for '%s': %s", item->path,
                       strerror(errno));
    }
    setpgid(own->process, own->process);
    return VDSIM_OK;
}

/* Its last `limit` bytes at most, as a string. NULL if out of memory. */
static char *read_back(FILE *file, size_t limit) {
    static const char gap[] = "[the start is left out]\n";
    struct stat info;
    const size_t size = file != NULL && fflush(file) == 0 && fstat(fileno(file), &info) == 0
                            ? (size_t)info.st_size
                            : 0;
    const size_t kept = size < limit ? size : limit;
    char *text = calloc(sizeof gap + kept, 1);
    if (text != NULL && kept > 0) {
        char *start = kept < size ? stpcpy(text, gap) : text;
        for (ssize_t i = pread(fileno(file), start, kept, (off_t)(size - kept)); i-- > 0;) {
            start[i] = (char)(start[i] != '\0' ? start[i] : '?');
        }
    }
    return text;
}

static case_verdict verdict_of(const job *own, int status, const suite_options *options) {
    const int verdict = WIFEXITED(status) ? WEXITSTATUS(status) - VERDICT_STATUS : CASE_NOT_RUN;
    const bool came_back = verdict > CASE_NOT_RUN && verdict <= CASE_CRASHED;
    FILE *findings = own->report.findings;
    if (own->stop_asked != 0 && !(came_back && verdict <= CASE_FAILED)) {
        if (ftruncate(fileno(findings), 0) == 0) { /* it only says that it was cancelled */
            fprintf(findings, "stopped at the time limit of %g s; see --timeout\n",
                    (double)options->time_limit_ps / (double)VD_PS_PER_S);
        }
        return CASE_TIMED_OUT;
    }
    if (WIFSIGNALED(status)) {
        fprintf(findings, "its process died: %s\n", strsignal(WTERMSIG(status)));
    } else if (!came_back) {
        fprintf(findings, "its process exited with status %d\n", WEXITSTATUS(status));
    }
    return came_back ? (case_verdict)verdict : CASE_CRASHED;
}

static vdsim_status finish(job *own, const suite_options *options) {
    test_case *item = own->item;
    int status = 0;
    kill(-own->process, SIGKILL); /* anything that it left running */
    waitpid(own->process, &status, 0);
    item->seconds = now_seconds() - own->start;
    item->verdict = verdict_of(own, status, options);
    if (!is_success(item->verdict)) {
        fprintf(own->report.findings, "its outputs and log are kept in %s\n", item->folder);
    }
    item->findings = read_back(own->report.findings, MAX_LOG_BYTES);
    item->log = read_back(own->log, MAX_LOG_BYTES);
    /* A process that died may have stopped in the middle of a tag. */
    item->gallery = read_back(item->verdict <= CASE_BROKEN ? own->report.gallery : NULL, SIZE_MAX);
    close_files(own);
    if (is_success(item->verdict) && !options->keep) {
        remove_folder(item, options->out_folder);
    }
    return item->findings != NULL && item->log != NULL && item->gallery != NULL ? VDSIM_OK
                                                                                : VD_FAIL_MEMORY();
}

/* Leaves it unreaped, so that its group's number stays its own. */
static bool has_ended(const job *own) {
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)own->process, &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           info.si_pid != 0;
}

/* First asks, so that it can remove its unfinished files. */
static void stop(job *own) {
    if (own->stop_asked == 0) {
        own->stop_asked = now_seconds();
        kill(-own->process, SIGTERM);
    } else if (now_seconds() > own->stop_asked + GRACE_SECONDS) {
        kill(-own->process, SIGKILL);
    }
}

/* All jobs */

typedef struct {
    test_suite *suite;
    job *jobs;
    size_t started;
    size_t running;
    vdsim_status status; /* after a failure, jobs are only stopped */
} pool;

static void tend(pool *work, job *own) {
    const suite_options *options = &work->suite->options;
    if (own->item != NULL && has_ended(own)) {
        const vdsim_status status = finish(own, options);
        work->status = work->status == VDSIM_OK ? status : work->status;
        work->running--;
    }
    work->status = work->status == VDSIM_OK ? vd_check_cancelled() : work->status;
    if (own->item != NULL) {
        const double limit = (double)options->time_limit_ps / (double)VD_PS_PER_S;
        if (work->status != VDSIM_OK || now_seconds() > own->start + limit) {
            stop(own);
        }
    } else if (work->status == VDSIM_OK && work->started < work->suite->count) {
        work->status = start(own, &work->suite->cases[work->started++], options);
        if (work->status == VDSIM_OK) {
            work->running++;
        } else {
            close_files(own);
        }
    }
}

vdsim_status run_suite(test_suite *suite, void (*report)(const test_case *)) {
    const double start_time = now_seconds();
    const bool had_folder = access(suite->options.out_folder, F_OK) == 0;
    pool work = {.suite = suite, .jobs = calloc(suite->options.jobs, sizeof(job))};
    if (work.jobs == NULL) {
        return VD_FAIL_MEMORY();
    }
    signal(SIGCHLD, SIG_DFL); /* if ignored, as a parent may leave it, verdicts would be lost */
    for (size_t reported = 0;
         work.status == VDSIM_OK ? reported < suite->count : work.running > 0;) {
        for (size_t i = 0; i < suite->options.jobs; i++) {
            tend(&work, &work.jobs[i]);
        }
        while (work.status == VDSIM_OK && reported < suite->count &&
               suite->cases[reported].verdict != CASE_NOT_RUN) {
            report(&suite->cases[reported++]);
        }
        nanosleep(&(struct timespec){.tv_nsec = POLL_NS}, NULL);
    }
    free(work.jobs);
    if (!had_folder) {
        rmdir(suite->options.out_folder);
    }
    suite->seconds = now_seconds() - start_time;
    return work.status;
}
