#include "testbenches/support/twins.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

void must(vdsim_status status, const char *what) {
    if (status != VDSIM_OK) {
        fprintf(stderr, "%s: %s\n", what, vdsim_error_text());
        _exit(EXIT_FAILURE);
    }
}

static void plug(const subject *on, const char *pin, char *keys) {
    vdsim_source *source = NULL;
    must(vdsim_source_create(NULL, &source), pin);
    for (char *pair = NULL; (pair = strtok_r(NULL, " ", &keys)) != NULL;) {
        const char *key = strsep(&pair, "=");
        must(vdsim_source_set(source, key, pair != NULL ? pair : ""), key);
    }
    must(vdsim_plug(on->chip, pin, source, vdsim_now_ps(on->board)), pin);
    vdsim_source_destroy(source);
}

/* Returns the simulated time that it asks to let pass. */
static int64_t act(const subject *on, char *action) {
    char *rest = NULL;
    const char *verb = strtok_r(action, " =", &rest);
    const char *object = verb != NULL ? strtok_r(NULL, " =", &rest) : NULL;
    const int64_t now_ps = vdsim_now_ps(on->board);
    const vdsim_field *field = NULL;
    uint8_t value = 0;
    if (object == NULL) {
        must(verb == NULL ? VDSIM_OK : VDSIM_INVALID, verb);
    } else if (strcmp(verb, "run") == 0) {
        return (int64_t)(strtod(object, NULL) * VDSIM_MS);
    } else if (strcmp(verb, "plug") == 0) {
        plug(on, object, rest);
    } else if (strcmp(verb, "unplug") == 0) {
        must(vdsim_unplug(on->chip, object, now_ps), object);
    } else if (strcmp(verb, "drive") == 0) {
        const vdsim_level level = rest[0] == '0'   ? VDSIM_LOW
                                  : rest[0] == '1' ? VDSIM_HIGH
                                                   : VDSIM_FLOATING;
        must(vdsim_pin_drive(on->chip, object, level, now_ps), object);
    } else if (strcmp(verb, "poke") == 0) {
        must(vdsim_i2c_write_byte(on->board, vdsim_chip_address(on->chip),
                                  (uint8_t)strtol(object, NULL, 0), (uint8_t)strtol(rest, NULL, 0)),
             object);
    } else if (strcmp(verb, "burst") == 0) {
        value = (uint8_t)strtol(rest, NULL, 0);
        must(vdsim_parallel_latch(on->chip, (uint8_t)strtol(object, NULL, 0)), object);
        must(vdsim_parallel_write(on->chip, (uint8_t[]){value, value}, 2), object);
    } else if (strcmp(verb, "read") == 0) {
        must(vdsim_field_find(on->part, object, &field), object);
        must(vdsim_field_read(on->chip, field, &value), object);
    } else {
        must(vdsim_field_find(on->part, verb, &field), verb);
        must(vdsim_field_write(on->chip, field, (uint8_t)strtol(object, NULL, 0)), verb);
    }
    return 0;
}

static void perform_timed(const subject *on, const char *actions, bool only_wait) {
    char text[2048];
    snprintf(text, sizeof text, "%s", actions != NULL ? actions : "");
    char *rest = text;
    for (char *action = NULL; (action = strsep(&rest, ";")) != NULL;) {
        if (!only_wait || strncmp(action + strspn(action, " "), "run ", 4) == 0) {
            must(vdsim_run(on->board, act(on, action)), "run");
        }
    }
}

void perform(const subject *on, const char *actions) {
    perform_timed(on, actions, false);
}

bool is_status(const vdsim_field *field) {
    return strcmp(field->access, "read-write") != 0 && strcmp(field->access, "self-clearing") != 0;
}

/* Running sums, so that it does not matter how a stream is cut into blocks. */
typedef struct {
    uint64_t plain;
    uint64_t weighted;
    uint64_t clock;
} digest;

static void add(digest *sum, uint64_t value) {
    sum->plain += value + 1;
    sum->weighted += sum->plain;
}

static void on_bytes(void *context, const vdsim_byte_block *block) {
    digest sum = *(digest *)context;
    for (size_t i = 0; i < block->count; i++) {
        add(&sum, block->bytes[i]);
    }
    sum.clock = (uint64_t)block->clock_delay_ps * 4 + 2 * (uint64_t)block->clock_inverted +
                block->both_edges;
    *(digest *)context = sum;
}

static void on_samples(void *context, const vdsim_sample_block *block) {
    for (size_t i = 0; i < block->frames * block->channels; i++) {
        add(context, (uint16_t)block->samples[i]);
    }
}

static void on_change(void *context, int64_t time_ps, vdsim_level level) {
    add(context, (uint64_t)time_ps * 4 + level);
}

enum { MAX_WATCHED = 64 };

static void watch_pins(const subject *on, digest *sums) {
    char text[1024];
    snprintf(text, sizeof text, "%s", on->watch != NULL ? on->watch : "");
    char *rest = NULL;
    vdsim_capture *capture = NULL;
    for (const char *pin = strtok_r(text, " ", &rest); pin != NULL;
         pin = strtok_r(NULL, " ", &rest)) {
        if (vdsim_pin_find(on->part, VDSIM_VIDEO_PORT, pin, NULL) == VDSIM_OK) {
            must(vdsim_capture_bytes(on->chip, pin, on_bytes, sums++, &capture), pin);
        } else if (vdsim_pin_find(on->part, VDSIM_ANALOG_OUTPUT, pin, NULL) == VDSIM_OK) {
            must(vdsim_capture_samples(on->chip, pin, on_samples, sums++, &capture), pin);
        } else {
            must(vdsim_capture_changes(on->chip, pin, on_change, sums++, &capture), pin);
        }
    }
}

static uint8_t peek(const subject *on, const vdsim_field *field) {
    uint8_t value = 0;
    must(vdsim_field_peek(on->chip, field, &value), field->name);
    return value;
}

/* Read-write fields can only change at a write, as by a reset, so one look at them is enough. */
static void add_registers(const subject *on, const vdsim_field *but, bool all, digest *sum) {
    const vdsim_field *last = NULL;
    for (size_t i = 0; i < on->part->field_count; i++) {
        const vdsim_field *field = vdsim_field_at(on->part, i);
        const bool seen =
            last != NULL && last->page == field->page && last->address == field->address;
        if (!seen && (all || strcmp(field->access, "read-write") != 0)) {
            uint8_t byte = 0;
            must(vdsim_register_peek(on->chip, field->page, field->address, &byte), field->name);
            const bool own = field->page == but->page && field->address == but->address;
            add(sum, own ? byte & ~((2U << but->msb) - (1U << but->lsb)) : byte);
            last = field;
        }
    }
}

/* Answers each time that it is sent with a digest of all that it has seen until then. */
static void be_twin(const subject *on, const trial *attempt, bool changed, int link) {
    digest sums[MAX_WATCHED] = {{0}};
    const vdsim_field *field = attempt->field;
    if (attempt->value >= 0) {
        watch_pins(on, sums + 1);
        const uint8_t same = strcmp(field->access, "read-write") == 0 ? peek(on, field) : 0;
        must(vdsim_field_write(on->chip, field, changed ? (uint8_t)attempt->value : same),
             field->name);
    } else {
        perform_timed(on, attempt->cause, !changed);
    }
    perform(on, attempt->after);
    bool first = true;
    for (int64_t step_ps = 0; read(link, &step_ps, sizeof step_ps) == sizeof step_ps;
         first = false) {
        must(vdsim_run(on->board, step_ps), field->name);
        if (attempt->value >= 0) {
            add_registers(on, field, first, &sums[0]);
        } else {
            add(&sums[0], peek(on, field));
        }
        must(write(link, sums, sizeof sums) == sizeof sums ? VDSIM_OK : VDSIM_IO, "write");
    }
    _exit(EXIT_SUCCESS);
}

bool twins_differ(const subject *on, const trial *attempt) {
    int links[2][2];
    pid_t twins[2];
    for (int i = 0; i < 2; i++) {
        must(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, links[i]) == 0 ? VDSIM_OK : VDSIM_IO,
             "socketpair");
        twins[i] = fork();
        must(twins[i] >= 0 ? VDSIM_OK : VDSIM_IO, "fork");
        if (twins[i] == 0) {
            close(links[0][0]);
            close(links[i][0]);
            be_twin(on, attempt, i == 1, links[i][1]);
        }
        close(links[i][1]);
    }
    bool differ = false;
    for (int64_t time_ps = 0; !differ && time_ps < attempt->within_ms * VDSIM_MS;) {
        const int64_t step_ps = 250 * VDSIM_US + time_ps / 4;
        digest sums[2][MAX_WATCHED];
        for (int i = 0; i < 2; i++) {
            const bool alive = send(links[i][0], &step_ps, sizeof step_ps, MSG_NOSIGNAL) > 0 &&
                               read(links[i][0], sums[i], sizeof sums[i]) == sizeof sums[i];
            if (!alive) {
                fprintf(stderr, "%s: a twin died\n", attempt->field->name);
                _exit(EXIT_FAILURE);
            }
        }
        differ = memcmp(sums[0], sums[1], sizeof sums[0]) != 0;
        time_ps += step_ps;
    }
    for (int i = 0; i < 2; i++) {
        kill(twins[i], SIGKILL);
        waitpid(twins[i], NULL, 0);
        close(links[i][0]);
    }
    return differ;
}
