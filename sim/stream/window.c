#include "sim/stream/window.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/support/error.h"
#include "sim/support/names.h"

enum {
    KEPT = VD_WINDOW_BEHIND + VD_WINDOW_AHEAD,
    CAPACITY = KEPT + (768 << 10),
    CANCEL_CHECK_MS = 100,
};

static bool is_standard_input(const vd_window *window) {
    return strcmp(window->path, "-") == 0;
}

static vdsim_status fail_to_read(const vd_window *window) {
    VD_TRY(vd_check_cancelled());
    return VD_FAIL(VDSIM_IO, "cannot read '%s': %s", window->path, strerror(errno));
}

vdsim_status vd_window_open(vd_window *window, const char *path) {
    *window = (vd_window){.path = path, .descriptor = -1};
    if (path != NULL) {
        window->is_hex = vd_has_suffix(path, ".hex");
        window->descriptor =
            is_standard_input(window) ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
        if (window->descriptor < 0) {
            return fail_to_read(window);
        }
    }
    window->bytes = malloc(CAPACITY + VD_WINDOW_PADDING);
    return window->bytes != NULL ? VDSIM_OK : VD_FAIL_MEMORY();
}

void vd_window_close(vd_window *window) {
    if (window->descriptor >= 0 && !is_standard_input(window)) {
        close(window->descriptor);
    }
    free(window->bytes);
}

/* Waits only briefly, so that an idle pipe cannot hold up a cancellation. */
static vdsim_status read_some(vd_window *window) {
    struct pollfd input = {.fd = window->descriptor, .events = POLLIN};
    const int ready = poll(&input, 1, CANCEL_CHECK_MS);
    if (ready == 0) {
        return VDSIM_OK;
    }
    const size_t held = (size_t)(window->end - window->start);
    const ssize_t count = ready < 0 ? -1 : read(input.fd, window->bytes + held, CAPACITY - held);
    if (count < 0) {
        return errno == EINTR || errno == EAGAIN ? VDSIM_OK : fail_to_read(window);
    }
    size_t bytes = (size_t)count;
    if (window->is_hex) {
        VD_TRY(vd_hex_decode(&window->hex, window->path, window->bytes + held, &bytes));
    }
    window->end += (int64_t)bytes;
    window->at_end = count == 0;
    return VDSIM_OK;
}

bool vd_window_is_full(const vd_window *window) {
    return window->end - window->start == CAPACITY;
}

static void make_room(vd_window *window) {
    if (vd_window_is_full(window)) {
        memmove(window->bytes, window->bytes + CAPACITY - KEPT, KEPT);
        window->start = window->end - KEPT;
    }
}

static void pad(vd_window *window) {
    memset(window->bytes + (window->end - window->start), 0x55, VD_WINDOW_PADDING);
}

vdsim_status vd_window_slide(vd_window *window) {
    make_room(window);
    while (!window->at_end && !vd_window_is_full(window)) {
        VD_TRY(vd_check_cancelled());
        VD_TRY(read_some(window));
    }
    pad(window);
    return VDSIM_OK;
}

size_t vd_window_append(vd_window *window, const uint8_t *bytes, size_t count) {
    make_room(window);
    const size_t held = (size_t)(window->end - window->start);
    const size_t taken = count < CAPACITY - held ? count : CAPACITY - held;
    memcpy(window->bytes + held, bytes, taken);
    window->end += (int64_t)taken;
    pad(window);
    return taken;
}

void vd_window_end(vd_window *window) {
    window->at_end = true;
    pad(window);
}
