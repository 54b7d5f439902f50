/* The threads of a process and of all that descends from it, as /proc shows them. */
#ifndef VD_FAMILY_H
#define VD_FAMILY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

enum { VD_MAX_TASKS = 4096 };

typedef struct {
    pid_t process;
    pid_t thread;
} vd_task;

typedef struct {
    pid_t root;
    int64_t newest_pid; /* on the whole machine, when the list was made */
    size_t count;
    vd_task tasks[VD_MAX_TASKS];
} vd_family;

/* Returns whether the list changed. It is quick if nothing has started on the machine. */
bool vd_family_refresh(vd_family *family);

typedef struct {
    bool alive;
    bool running;      /* or about to, or waiting for a disk */
    uint64_t switches; /* rises each time that it blocks */
} vd_task_state;

vd_task_state vd_task_look(vd_task task);

#endif
