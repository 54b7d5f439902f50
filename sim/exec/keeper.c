#include "sim/exec/keeper.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/exec/family.h"
#include "sim/exec/link.h"
#include "sim/support/error.h"

/* LD_PRELOAD cannot quote a space or a colon, so it names a link in here. */
typedef struct {
    char path[80];
    char shim[96];
    struct sockaddr_un socket;
} private_folder;

typedef struct {
    int32_t start_error; /* an errno value, if the program could not be started */
    int32_t wait_status;
} verdict;

static void remove_folder(const private_folder *folder) {
    unlink(folder->socket.sun_path);
    unlink(folder->shim);
    rmdir(folder->path);
}

static vdsim_status make_folder(private_folder *folder, int listener) {
    vd_path shim;
    VD_TRY(vd_shim_find(&shim));
    const char *base = getenv("TMPDIR");
    if (base == NULL || base[0] != '/' || strlen(base) > 64 || strpbrk(base, " :") != NULL) {
        base = "/tmp";
    }
    *folder = (private_folder){.socket.sun_family = AF_UNIX};
    snprintf(folder->path, sizeof folder->path, "%s/vdsim-XXXXXX", base);
    if (mkdtemp(folder->path) == NULL) {
        return VD_FAIL(VDSIM_IO, "cannot make a folder in '%s': %s", base, strerror(errno));
    }
    snprintf(folder->shim, sizeof folder->shim, "%s/shim.so", folder->path);
    snprintf(folder->socket.sun_path, sizeof folder->socket.sun_path, "%s/bus", folder->path);
    if (symlink(shim.text, folder->shim) != 0 ||
        bind(listener, (const struct sockaddr *)&folder->socket, sizeof folder->socket) != 0 ||
        listen(listener, SOMAXCONN) != 0) {
        vd_set_error("cannot make a socket in '%s': %s", folder->path, strerror(errno));
        remove_folder(folder);
        return VDSIM_IO;
    }
    return VDSIM_OK;
}

static void append_to_variable(const char *name, const char *value) {
    const char *old = getenv(name);
    char *joined = NULL;
    if (asprintf(&joined, "%s%s%s", old != NULL ? old : "", old != NULL ? ":" : "", value) >= 0) {
        setenv(name, joined, 1);
        free(joined);
    }
}

static void become_program(const vd_exec_request *request, const private_folder *folder,
                           const sigset_t *mask) {
    append_to_variable("LD_PRELOAD", folder->shim);
    /* ASan otherwise refuses to run behind a preloaded library. */
    append_to_variable("ASAN_OPTIONS", "verify_asan_link_order=0");
    setenv(VD_LINK_SOCKET_VARIABLE, folder->socket.sun_path, 1);
    char bus[16];
    snprintf(bus, sizeof bus, "%d", request->bus);
    if (request->bus == VD_EVERY_BUS) {
        unsetenv(VD_LINK_BUS_VARIABLE);
    } else {
        setenv(VD_LINK_BUS_VARIABLE, bus, 1);
    }
    if (request->output_to_stderr) {
        dup2(STDERR_FILENO, STDOUT_FILENO);
    }
    const int restored[] = {SIGPIPE, SIGXFSZ};
    for (size_t i = 0; i < sizeof restored / sizeof restored[0]; i++) {
        signal(restored[i], SIG_DFL);
    }
    sigprocmask(SIG_SETMASK, mask, NULL);
    execv(request->program->text, request->arguments);
}

/* Reaps orphans meanwhile. Returns at once if vdsim has gone or asks for the end. */
static int wait_for_program(pid_t program, int line) {
    sigset_t children;
    sigemptyset(&children);
    sigaddset(&children, SIGCHLD);
    struct pollfd events[] = {{line, POLLIN, 0}, {signalfd(-1, &children, SFD_CLOEXEC), POLLIN, 0}};
    for (;;) {
        int status = 0;
        for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
            if (ended == program) {
                return status;
            }
        }
        struct signalfd_siginfo taken;
        if (poll(events, 2, -1) < 0 || events[0].revents != 0 ||
            read(events[1].fd, &taken, sizeof taken) < 0) {
            return SIGKILL;
        }
    }
}

/* Orphans come to the keeper, so it has children for as long as any of the family lives. */
static void kill_family(void) {
    static vd_family family;
    family.root = getpid();
    while (waitpid(-1, NULL, WNOHANG) >= 0) {
        family.newest_pid = 0;
        vd_family_refresh(&family);
        for (size_t i = 0; i < family.count; i++) {
            if (family.tasks[i].process != family.root) {
                kill(family.tasks[i].process, SIGKILL);
            }
        }
        poll(NULL, 0, 1);
    }
}

static void keep(const vd_exec_request *request, const private_folder *folder, int line) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &before);
    signal(SIGCHLD, SIG_DFL);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    const pid_t program = fork();
    if (program == 0) {
        become_program(request, folder, &before);
    }
    verdict result = {.start_error = program <= 0 ? errno : 0};
    if (program > 0) {
        /* The program keeps the terminal; the keeper must outlive a kill of that whole group. */
        setpgid(0, 0);
        result.wait_status = wait_for_program(program, line);
        kill_family();
    }
    if (program != 0) {
        remove_folder(folder);
    }
    send(line, &result, sizeof result, MSG_NOSIGNAL);
    _exit(EXIT_SUCCESS);
}

static vdsim_status start_with(const vd_exec_request *request, vd_keeper *keeper, int far_end) {
    private_folder folder;
    VD_TRY(make_folder(&folder, keeper->listener));
    fflush(NULL);
    keeper->pid = fork();
    if (keeper->pid == 0) {
        close(keeper->listener);
        close(keeper->line);
        keep(request, &folder, far_end);
    }
    if (keeper->pid < 0) {
        vd_set_error("cannot start a process: %s", strerror(errno));
        remove_folder(&folder);
        return VDSIM_IO;
    }
    return VDSIM_OK;
}

vdsim_status vd_keeper_start(const vd_exec_request *request, vd_keeper *keeper) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) {
        return VD_FAIL(VDSIM_IO, "cannot make a socket: %s", strerror(errno));
    }
    *keeper =
        (vd_keeper){.listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0),
                    .line = ends[0]};
    const vdsim_status status = start_with(request, keeper, ends[1]);
    close(ends[1]);
    if (status != VDSIM_OK) {
        close(keeper->listener);
        close(keeper->line);
    }
    return status;
}

vdsim_status vd_keeper_stop(vd_keeper *keeper, const char *name, int *wait_status) {
    shutdown(keeper->line, SHUT_WR);
    TEMP_FAILURE_RETRY(waitpid(keeper->pid, NULL, 0));
    verdict result = {.wait_status = SIGKILL};
    TEMP_FAILURE_RETRY(recv(keeper->line, &result, sizeof result, MSG_DONTWAIT));
    close(keeper->line);
    close(keeper->listener);
    *wait_status = result.wait_status;
    return result.start_error == 0
               ? VDSIM_OK
               : VD_FAIL(VDSIM_IO, "cannot run '%.400s': %s%s", name, strerror(result.start_error),
                         result.start_error == ENOEXEC ? "; a script must start with #!" : "");
}
