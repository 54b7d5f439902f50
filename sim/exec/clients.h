/* The connections of a program's threads, each with the request that it waits on. */
#ifndef VD_CLIENTS_H
#define VD_CLIENTS_H

#include "sim/exec/keeper.h"
#include "sim/exec/request.h"

enum { VD_MAX_CLIENTS = 512 };

typedef enum {
    VD_CLIENT_BUSY,
    VD_CLIENT_ASKING,  /* nothing but the answer can wake it */
    VD_CLIENT_WAITING, /* a signal, or what it waits for, can wake it too */
    VD_CLIENT_WOKEN,   /* answered, but it may not have seen that yet */
} vd_client_state;

typedef struct {
    uint8_t *bytes;
    size_t size;
    vd_link_request request;
    int64_t due_ps;
    int64_t wake_ps; /* of its last wait */
    int64_t spin_ps; /* how long it has done nothing but read the clock */
    int socket;
    vd_client_state state;
} vd_client;

typedef struct {
    size_t count;
    vd_client items[VD_MAX_CLIENTS];
    bool program_ended;
} vd_clients;

/* Takes in what has come, waiting that long for it. Returns whether anything had. */
bool vd_clients_listen(vd_clients *clients, const vd_keeper *keeper, int64_t wait_ns,
                       int64_t now_ps);

/* The request that is due first, of the oldest thread among equals; NULL if there is none. */
vd_client *vd_clients_first(vd_clients *clients);
vd_client_state vd_clients_state_of(const vd_clients *clients, pid_t thread);

void vd_client_answer(vd_client *client, int32_t error, int64_t now_ps, const uint8_t *bytes,
                      size_t size);
void vd_clients_close(vd_clients *clients);

#endif
