#include "sim/exec/family.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    char text[8192];
} proc_file;

static bool read_proc(const char *path, proc_file *content) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t size = file >= 0 ? read(file, content->text, sizeof content->text - 1) : -1;
    if (file >= 0) {
        close(file);
    }
    content->text[size > 0 ? size : 0] = '\0';
    return size > 0;
}

static pid_t parent_of(pid_t process) {
    char path[64];
    proc_file stat;
    snprintf(path, sizeof path, "/proc/%d/stat", process);
    /* "PID (NAME) STATE PARENT", where the name may hold anything. */
    const char *name_end = read_proc(path, &stat) ? strrchr(stat.text, ')') : NULL;
    return name_end != NULL ? (pid_t)strtol(name_end + 3, NULL, 10) : 0;
}

/* 0 at the end. */
static pid_t next_number(DIR *folder) {
    for (const struct dirent *entry = NULL; folder != NULL && (entry = readdir(folder)) != NULL;) {
        const pid_t number = (pid_t)strtol(entry->d_name, NULL, 10);
        if (number > 0) {
            return number;
        }
    }
    if (folder != NULL) {
        closedir(folder);
    }
    return 0;
}

static void add_threads(vd_family *family, pid_t process) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/task", process);
    DIR *folder = opendir(path);
    for (pid_t thread = 0; (thread = next_number(folder)) != 0;) {
        if (family->count < VD_MAX_TASKS) {
            family->tasks[family->count++] = (vd_task){process, thread};
        }
    }
}

/* Where Linux lists a thread's children, that spares a search of every process. */
static bool add_listed_children(vd_family *family, vd_task task) {
    char path[96];
    snprintf(path, sizeof path, "/proc/%d/task/%d/children", task.process, task.thread);
    proc_file list;
    if (!read_proc(path, &list)) {
        return task.thread != family->root || access(path, R_OK) == 0;
    }
    char *at = list.text;
    for (pid_t child = 0; (child = (pid_t)strtol(at, &at, 10)) > 0;) {
        add_threads(family, child);
    }
    return true;
}

static void search_for_descendants(vd_family *family) {
    DIR *folder = opendir("/proc");
    for (pid_t process = 0; (process = next_number(folder)) != 0;) {
        pid_t ancestor = parent_of(process);
        while (ancestor > 1 && ancestor != family->root) {
            ancestor = parent_of(ancestor);
        }
        if (ancestor == family->root) {
            add_threads(family, process);
        }
    }
}

static uint64_t fingerprint(const vd_family *family) {
    uint64_t sum = 0;
    for (size_t i = 0; i < family->count; i++) {
        sum = sum * 1000003 + (uint64_t)family->tasks[i].thread;
    }
    return sum;
}

bool vd_family_refresh(vd_family *family) {
    proc_file load;
    const char *last_word = read_proc("/proc/loadavg", &load) ? strrchr(load.text, ' ') : NULL;
    const int64_t newest_pid = last_word != NULL ? strtoll(last_word, NULL, 10) : 0;
    if (newest_pid != 0 && newest_pid == family->newest_pid) {
        return false;
    }
    const uint64_t before = fingerprint(family);
    family->count = 0;
    add_threads(family, family->root);
    for (size_t i = 0; i < family->count; i++) {
        if (!add_listed_children(family, family->tasks[i])) {
            search_for_descendants(family);
            break;
        }
    }
    /* A process shows only once its parent has come out of fork, so look again after a change. */
    const bool changed = fingerprint(family) != before;
    family->newest_pid = changed ? 0 : newest_pid;
    return changed;
}

vd_task_state vd_task_look(vd_task task) {
    static const char state_key[] = "\nState:\t";
    static const char switches_key[] = "\nvoluntary_ctxt_switches:";
    char path[96];
    snprintf(path, sizeof path, "/proc/%d/task/%d/status", task.process, task.thread);
    proc_file status;
    const char *state = read_proc(path, &status) ? strstr(status.text, state_key) : NULL;
    if (state == NULL) {
        return (vd_task_state){0};
    }
    const char letter = state[sizeof state_key - 1];
    const char *switches = strstr(state, switches_key);
    return (vd_task_state){
        .alive = letter != 'Z' && letter != 'X',
        .running = letter == 'R' || letter == 'D',
        .switches = switches != NULL ? strtoull(switches + sizeof switches_key - 1, NULL, 10) : 0,
    };
}
