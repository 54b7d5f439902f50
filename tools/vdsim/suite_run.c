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
#include "models/core/fixed.h"
#include "sim/support/error.h"
#include "sim/support/output.h"
#include "tools/vdsim/case.h"
#include "tools/vdsim/progress.h"

/* A verdict comes back as an exit status that nothing else would give. */
enum { VERDICT_STATUS = 100 };
enum {
    GRACE_SECONDS = 2,
    LONGEST_WAIT_NS = 20000000,
    MAX_LOG_BYTES = 64 << 10,
    OPEN_FOLDERS = 16,
    ATTEMPTS = 8
};

typedef struct {
    test_case *item; /* NULL if the job is free */
    pid_t process;
    FILE *log;
    FILE *gallery; /* NULL if no HTML is wanted */
    case_news *news;
    double start;
    double stop_asked; /* 0 until then */
} job;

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

/* Returns the set that holds SIGCHLD. */
static sigset_t mask_child_signal(int how) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGCHLD);
    sigprocmask(how, &set, NULL);
    return set;
}

/* The sum stops at about a hundred days. */
static int64_t plus_time_of(const job *own, int64_t sum_ps) {
    return sum_ps + vd_min(atomic_load(&own->news->simulated_ps), INT64_MAX - sum_ps);
}

static _Noreturn void be_child(job *own, const suite_options *options, pid_t parent) {
    /* In a group of its own, so that a time limit reaches the programs that it starts too. */
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    mask_child_signal(SIG_UNBLOCK);
    const case_report report = {own->news,
                                fmemopen(own->news->findings, sizeof own->news->findings - 1, "w"),
                                own->gallery};
    if (getppid() != parent || report.findings == NULL ||
        freopen("/dev/null", "r", stdin) == NULL || dup2(fileno(own->log), STDOUT_FILENO) < 0 ||
        dup2(fileno(own->log), STDERR_FILENO) < 0) {
        _exit(EXIT_FAILURE);
    }
    const case_verdict verdict = run_case(own->item, options, &report);
    fflush(stdout);
    fflush(report.findings);
    if (report.gallery != NULL) {
        fflush(report.gallery);
    }
    _exit(VERDICT_STATUS + (int)verdict);
}

static void release(job *own) {
    if (own->log != NULL) {
        fclose(own->log);
    }
    if (own->gallery != NULL) {
        fclose(own->gallery);
    }
    if (own->news != MAP_FAILED) {
        munmap(own->news, sizeof *own->news);
    }
    *own = (job){0};
}

static vdsim_status start(job *own, test_case *item, const suite_options *options) {
    *own = (job){.item = item, .start = wall_seconds(), .process = -1};
    own->news =
        mmap(NULL, sizeof *own->news, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    VD_TRY(own->news != MAP_FAILED ? prepare_folder(item, &own->log) : VD_FAIL_MEMORY());
    if (options->html_path != NULL) {
        own->gallery = fdopen(memfd_create("vdsim-test", MFD_CLOEXEC), "a+");
    }
    const pid_t parent = getpid();
    fflush(NULL);
    if (own->gallery != NULL || options->html_path == NULL) {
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

static case_verdict verdict_of(const job *own, int status, const suite_options *options,
                               FILE *findings) {
    const int verdict = WIFEXITED(status) ? WEXITSTATUS(status) - VERDICT_STATUS : CASE_NOT_RUN;
    const bool came_back = verdict > CASE_NOT_RUN && verdict <= CASE_CRASHED;
    if (own->stop_asked != 0 && !(came_back && verdict <= CASE_FAILED)) {
        /* Its own findings only say that it was cancelled. */
        fprintf(findings, "stopped at the time limit of %g s; see --timeout\n",
                (double)options->time_limit_ps / (double)VD_PS_PER_S);
        return CASE_TIMED_OUT;
    }
    const char *own_findings = own->news->findings;
    fputs(own_findings, findings);
    if (own_findings[0] != '\0' && own_findings[strlen(own_findings) - 1] != '\n') {
        fputs(" [the rest is left out]\n", findings);
    }
    if (WIFSIGNALED(status)) {
        fprintf(findings, "its process died: %s\n", strsignal(WTERMSIG(status)));
    } else if (!came_back) {
        fprintf(findings, "its process exited with status %d\n", WEXITSTATUS(status));
    }
    return came_back ? (case_verdict)verdict : CASE_CRASHED;
}

static vdsim_status judge(const job *own, int status, const suite_options *options) {
    test_case *item = own->item;
    if (own->news->reads_a_report) {
        return VD_FAIL(VDSIM_INVALID, "%.*s", (int)strcspn(own->news->findings, "\n"),
                       own->news->findings);
    }
    size_t size = 0;
    FILE *findings = open_memstream(&item->findings, &size);
    if (findings == NULL) {
        return VD_FAIL_MEMORY();
    }
    item->verdict = verdict_of(own, status, options, findings);
    if (!is_success(item->verdict)) {
        fprintf(findings, "its outputs and log are kept in %s\n", item->folder);
    }
    fclose(findings);
    item->log = read_back(own->log, MAX_LOG_BYTES);
    /* A process that died may have stopped in the middle of a tag. */
    item->gallery = read_back(item->verdict <= CASE_BROKEN ? own->gallery : NULL, SIZE_MAX);
    return item->findings != NULL && item->log != NULL && item->gallery != NULL ? VDSIM_OK
                                                                                : VD_FAIL_MEMORY();
}

static vdsim_status finish(job *own, test_suite *suite) {
    test_case *item = own->item;
    int ending = 0;
    kill(-own->process, SIGKILL); /* anything that it left running */
    waitpid(own->process, &ending, 0);
    item->seconds = wall_seconds() - own->start;
    suite->simulated_ps = plus_time_of(own, suite->simulated_ps);
    const vdsim_status status = judge(own, ending, &suite->options);
    release(own);
    if (is_success(item->verdict) && !suite->options.keep) {
        remove_folder(item, suite->options.out_folder);
    }
    return status;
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
        own->stop_asked = wall_seconds();
        kill(-own->process, SIGTERM);
    } else if (wall_seconds() > own->stop_asked + GRACE_SECONDS) {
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
        const vdsim_status status = finish(own, work->suite);
        work->status = work->status == VDSIM_OK ? status : work->status;
        work->running--;
    }
    work->status = work->status == VDSIM_OK ? vd_check_cancelled() : work->status;
    if (own->item != NULL) {
        const double limit = (double)options->time_limit_ps / (double)VD_PS_PER_S;
        if (work->status != VDSIM_OK || wall_seconds() > own->start + limit) {
            stop(own);
        }
    } else if (work->status == VDSIM_OK && work->started < work->suite->count) {
        work->status = start(own, &work->suite->cases[work->started++], options);
        if (work->status == VDSIM_OK) {
            work->running++;
        } else {
            release(own);
        }
    }
}

static void show_progress(const pool *work) {
    const test_suite *suite = work->suite;
    int64_t simulated_ps = suite->simulated_ps;
    for (const job *own = work->jobs; own < work->jobs + suite->options.jobs; own++) {
        simulated_ps = own->item != NULL ? plus_time_of(own, simulated_ps) : simulated_ps;
    }
    char lead[80];
    snprintf(lead, sizeof lead, "%zu of %zu scenarios done: ", work->started - work->running,
             suite->count);
    progress_show(lead, simulated_ps, 0);
}

/* The table of parts and libcrypto are set up on first use, which takes longer than a short case.
 * This way each process inherits them. */
static void warm_up(void) {
    vd_digest digest;
    vdsim_part_at(0);
    vd_digest_span(&(vd_mapping){0}, (vd_span){.size = 1, .stride = 1}, &digest);
}

vdsim_status run_suite(test_suite *suite, void (*report)(const test_case *)) {
    const double start_time = wall_seconds();
    const bool had_folder = access(suite->options.out_folder, F_OK) == 0;
    pool work = {.suite = suite, .jobs = calloc(suite->options.jobs, sizeof(job))};
    if (work.jobs == NULL) {
        return VD_FAIL_MEMORY();
    }
    warm_up();
    signal(SIGCHLD, SIG_DFL); /* if ignored, as a parent may leave it, verdicts would be lost */
    const sigset_t child_signal = mask_child_signal(SIG_BLOCK);
    size_t reported = 0;
    do {
        if (work.running > 0) {
            show_progress(&work);
            sigtimedwait(&child_signal, NULL, &(struct timespec){.tv_nsec = LONGEST_WAIT_NS});
        }
        for (size_t i = 0; i < suite->options.jobs; i++) {
            tend(&work, &work.jobs[i]);
        }
        while (work.status == VDSIM_OK && reported < suite->count &&
               suite->cases[reported].verdict != CASE_NOT_RUN) {
            progress_erase();
            report(&suite->cases[reported++]);
        }
    } while (work.running > 0);
    mask_child_signal(SIG_UNBLOCK);
    free(work.jobs);
    if (!had_folder) {
        rmdir(suite->options.out_folder);
    }
    suite->seconds = wall_seconds() - start_time;
    return work.status;
}
