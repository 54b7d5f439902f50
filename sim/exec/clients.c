#include "sim/exec/clients.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "models/core/fixed.h"
#include "sim/support/quantity.h"

static void drop(vd_clients *clients, vd_client *client) {
    close(client->socket);
    free(client->bytes);
    *client = clients->items[--clients->count];
}

/* Reading the clock takes time, and more the longer a thread does nothing else, so that a busy
 * wait ends soon and each reading is within 0.2 %. */
static void take_request(vd_client *client, int64_t now_ps) {
    memcpy(&client->request, client->bytes, sizeof client->request);
    const vd_link_kind kind = client->request.kind;
    const int64_t time_ps =
        vd_min(client->request.time_ns, VD_MAX_TIME_PS / VD_PS_PER_NS + 1) * VD_PS_PER_NS;
    const int64_t cost_ps = kind == VD_LINK_CLOCK ? VD_PS_PER_US + client->spin_ps / 512 : 0;
    client->spin_ps = kind == VD_LINK_CLOCK ? client->spin_ps + cost_ps : 0;
    client->due_ps =
        kind == VD_LINK_WAIT_UNTIL ? vd_max(time_ps, now_ps) : now_ps + time_ps + cost_ps;
    client->state = kind == VD_LINK_AWAKE      ? VD_CLIENT_BUSY
                    : kind <= VD_LINK_TRANSFER ? VD_CLIENT_ASKING
                                               : VD_CLIENT_WAITING;
    client->wake_ps = client->state == VD_CLIENT_WAITING ? client->due_ps : client->wake_ps;
    client->size = 0;
}

/* False if the connection has ended, or has sent nonsense. */
static bool receive(vd_client *client, int64_t now_ps) {
    for (;;) {
        const size_t wanted = vd_request_size(client->bytes, client->size);
        if (wanted == client->size && wanted != 0) {
            take_request(client, now_ps);
            continue;
        }
        const ssize_t got = wanted > client->size
                                ? recv(client->socket, client->bytes + client->size,
                                       wanted - client->size, MSG_DONTWAIT)
                                : 0;
        if (got <= 0) {
            return got < 0 && (errno == EAGAIN || errno == EINTR);
        }
        client->size += (size_t)got;
        client->state = VD_CLIENT_BUSY;
    }
}

static void welcome(vd_clients *clients, int listener) {
    const int socket = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
    if (socket < 0) {
        return;
    }
    /* A thread that is stopped in the middle of a long answer must not stop the board. */
    setsockopt(socket, SOL_SOCKET, SO_SNDTIMEO, &(struct timeval){.tv_sec = 10},
               sizeof(struct timeval));
    uint8_t *bytes = clients->count < VD_MAX_CLIENTS ? malloc(VD_MAX_REQUEST_SIZE) : NULL;
    if (bytes == NULL) {
        close(socket);
        return;
    }
    clients->items[clients->count++] = (vd_client){.bytes = bytes, .socket = socket};
}

bool vd_clients_listen(vd_clients *clients, const vd_keeper *keeper, int64_t wait_ns,
                       int64_t now_ps) {
    struct pollfd events[VD_MAX_CLIENTS + 2];
    const size_t count = clients->count;
    for (size_t i = 0; i < count; i++) {
        events[i] = (struct pollfd){clients->items[i].socket, POLLIN, 0};
    }
    events[count] = (struct pollfd){keeper->listener, POLLIN, 0};
    events[count + 1] = (struct pollfd){keeper->line, POLLIN, 0};
    const int ready = ppoll(events, count + 2, &(struct timespec){.tv_nsec = wait_ns}, NULL);
    for (size_t i = count; i-- > 0;) {
        if (events[i].revents != 0 && !receive(&clients->items[i], now_ps)) {
            drop(clients, &clients->items[i]);
        }
    }
    if (events[count].revents != 0) {
        welcome(clients, keeper->listener);
    }
    clients->program_ended = events[count + 1].revents != 0;
    return ready != 0;
}

vd_client *vd_clients_first(vd_clients *clients) {
    vd_client *first = NULL;
    for (vd_client *client = clients->items; client < clients->items + clients->count; client++) {
        const bool pending =
            client->state == VD_CLIENT_ASKING || client->state == VD_CLIENT_WAITING;
        if (pending && client->due_ps <= VD_MAX_TIME_PS &&
            (first == NULL || client->due_ps < first->due_ps ||
             (client->due_ps == first->due_ps && client->request.thread < first->request.thread))) {
            first = client;
        }
    }
    return first;
}

vd_client_state vd_clients_state_of(const vd_clients *clients, pid_t thread) {
    for (size_t i = 0; i < clients->count; i++) {
        if (clients->items[i].request.thread == thread &&
            clients->items[i].state != VD_CLIENT_BUSY) {
            return clients->items[i].state;
        }
    }
    return VD_CLIENT_BUSY;
}

static bool send_all(int socket, const uint8_t *bytes, size_t size) {
    for (ssize_t sent = 0; size > 0; bytes += sent, size -= (size_t)sent) {
        sent = send(socket, bytes, size, MSG_NOSIGNAL);
        if (sent <= 0) {
            return false;
        }
    }
    return true;
}

void vd_client_answer(vd_client *client, int32_t error, int64_t now_ps, const uint8_t *bytes,
                      size_t size) {
    const vd_link_reply reply = {client->request.sequence, error, now_ps / VD_PS_PER_NS,
                                 vd_max(client->wake_ps - now_ps, 0) / VD_PS_PER_NS};
    client->state = client->state == VD_CLIENT_WAITING ? VD_CLIENT_WOKEN : VD_CLIENT_BUSY;
    if (!send_all(client->socket, (const uint8_t *)&reply, sizeof reply) ||
        !send_all(client->socket, bytes, error == 0 ? size : 0)) {
        shutdown(client->socket, SHUT_RDWR);
    }
}

void vd_clients_close(vd_clients *clients) {
    while (clients->count > 0) {
        drop(clients, &clients->items[clients->count - 1]);
    }
}
