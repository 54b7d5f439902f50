/* This thread's connection to the board. It uses system calls directly where the shim stands in
 * for the C library's. */
#include "sim/exec/link.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>

#include "tools/shim/shim.h"

enum { FIRST_SPARE_DESCRIPTOR = 400, FIRST_SLICE_NS = 100000, LONGEST_SLICE_NS = 8000000 };

static _Thread_local struct {
    int socket;
    pid_t thread; /* differs after a fork */
    ino_t inode;  /* differs if the program has closed the descriptor */
    uint32_t sequence;
} connection;

static struct sockaddr_un board = {.sun_family = AF_UNIX};
static pthread_key_t at_thread_exit;
static pthread_once_t prepared = PTHREAD_ONCE_INIT;

void *shim_find(void *_Atomic *cache, const char *symbol) {
    if (*cache == NULL) {
        /* On x86-64, dlsym may give a condition variable's calls in their version of 2002. */
        void *current = strncmp(symbol, "pthread_cond_", 13) == 0
                            ? dlvsym(RTLD_NEXT, symbol, "GLIBC_2.3.2")
                            : NULL;
        *cache = current != NULL ? current : dlsym(RTLD_NEXT, symbol);
    }
    return *cache;
}

static void give_up(void) {
    static const char text[] = "vdsim: this program has lost its link to the board\n";
    syscall(SYS_write, STDERR_FILENO, text, sizeof text - 1);
    _exit(2);
}

static bool is_ours(void) {
    struct stat info;
    return connection.thread != 0 && fstat(connection.socket, &info) == 0 &&
           info.st_ino == connection.inode;
}

static void disconnect(void *unused) {
    (void)unused;
    if (is_ours()) {
        close(connection.socket);
    }
    connection.thread = 0;
}

static void prepare(void) {
    const char *path = getenv(VD_LINK_SOCKET_VARIABLE);
    strncpy(board.sun_path, path != NULL ? path : "", sizeof board.sun_path - 1);
    pthread_key_create(&at_thread_exit, disconnect);
}

/* Before the program can clear its environment. */
__attribute__((constructor)) static void prepare_once(void) {
    pthread_once(&prepared, prepare);
}

static void stay_connected(void) {
    const pid_t thread = gettid();
    if (connection.thread == thread && is_ours()) {
        return;
    }
    prepare_once();
    disconnect(NULL);
    const int low = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (TEMP_FAILURE_RETRY(connect(low, (const struct sockaddr *)&board, sizeof board)) != 0) {
        give_up();
    }
    /* Out of the way of shells, which take low numbers without asking. */
    const int high = fcntl(low, F_DUPFD_CLOEXEC, FIRST_SPARE_DESCRIPTOR);
    if (high >= 0) {
        close(low);
    }
    connection.socket = high >= 0 ? high : low;
    struct stat info = {0};
    fstat(connection.socket, &info);
    connection.inode = info.st_ino;
    connection.thread = thread;
    pthread_setspecific(at_thread_exit, &connection);
}

static void put(const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t sent = TEMP_FAILURE_RETRY(
            send(connection.socket, (const char *)bytes + done, size - done, MSG_NOSIGNAL));
        if (sent <= 0) {
            give_up();
        }
        done += (size_t)sent;
    }
}

static void get(void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t got =
            TEMP_FAILURE_RETRY(recv(connection.socket, (char *)bytes + done, size - done, 0));
        if (got <= 0) {
            give_up();
        }
        done += (size_t)got;
    }
}

static uint32_t ask(vd_link_kind kind, int64_t time_ns, size_t count) {
    stay_connected();
    const vd_link_request request = {kind, ++connection.sequence, connection.thread,
                                     (uint32_t)count, time_ns};
    put(&request, sizeof request);
    return request.sequence;
}

/* As in the kernel, neither a signal nor a cancellation breaks into a transfer. */
static vd_link_reply call(const struct i2c_msg *messages, size_t count) {
    const int saved_errno = errno;
    sigset_t all;
    sigset_t before;
    int cancelling = 0;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancelling);
    const uint32_t sequence = ask(count > 0 ? VD_LINK_TRANSFER : VD_LINK_CLOCK, 0, count);
    vd_link_message heads[VD_LINK_MAX_MESSAGES];
    for (size_t i = 0; i < count; i++) {
        heads[i] =
            (vd_link_message){messages[i].addr, messages[i].flags & I2C_M_RD, messages[i].len};
    }
    put(heads, count * sizeof heads[0]);
    for (size_t i = 0; i < count; i++) {
        put(messages[i].buf, heads[i].read ? 0 : heads[i].length);
    }
    vd_link_reply reply;
    do { /* past the late answer to a wait that had ended */
        get(&reply, sizeof reply);
    } while (reply.sequence != sequence);
    for (size_t i = 0; i < count && reply.error == 0; i++) {
        get(messages[i].buf, heads[i].read ? heads[i].length : 0);
    }
    pthread_setcancelstate(cancelling, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = saved_errno;
    return reply;
}

int64_t shim_now_ns(void) {
    return call(NULL, 0).now_ns;
}

int shim_transfer(const struct i2c_msg *messages, size_t count) {
    return -call(messages, count).error;
}

/* 1 if it has come, 0 if not yet, and -1 after a signal. */
static int look_for_answer(uint32_t sequence, bool block) {
    struct pollfd event = {connection.socket, POLLIN, 0};
    DEFINE_NEXT(poll, "poll");
    for (;;) {
        const int ready = next(&event, 1, block ? -1 : 0);
        if (ready <= 0) {
            return ready;
        }
        vd_link_reply reply;
        get(&reply, sizeof reply);
        if (reply.sequence == sequence) {
            return 1;
        }
    }
}

static uint32_t begin_wait(shim_deadline deadline) {
    return ask(deadline.absolute ? VD_LINK_WAIT_UNTIL : VD_LINK_WAIT_FOR,
               deadline.time_ns > 0 ? deadline.time_ns : 0, 0);
}

bool shim_wait(shim_deadline deadline, shim_attempt attempt, void *context) {
    uint32_t sequence = begin_wait(deadline);
    int64_t slice_ns = FIRST_SLICE_NS;
    bool over = false;
    while (!(over = attempt(context, slice_ns)) && look_for_answer(sequence, false) <= 0) {
        if (sequence != connection.sequence) { /* a signal handler has used the connection */
            sequence = begin_wait(deadline);
        }
        slice_ns += slice_ns < LONGEST_SLICE_NS ? slice_ns / 2 : 0;
    }
    const int saved_errno = errno;
    ask(VD_LINK_AWAKE, 0, 0);
    errno = saved_errno;
    return over;
}

bool shim_sleep(shim_deadline deadline, int64_t *left_ns) {
    const int saved_errno = errno;
    const bool interrupted = look_for_answer(begin_wait(deadline), true) < 0;
    if (interrupted) {
        *left_ns = call(NULL, 0).unslept_ns;
    } else {
        ask(VD_LINK_AWAKE, 0, 0);
    }
    errno = saved_errno;
    return interrupted;
}
