/* What every Check suite shares: main(), a scratch folder, files, commands and random numbers. */
#ifndef VD_TESTING_H
#define VD_TESTING_H

#include <check.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr((text), (part)) != NULL, "no \"%s\" in: %.1500s", (part), (text))

/* Each suite defines this. Every test runs in its own process, in an empty scratch folder. */
void add_tests(TCase *tests);

void write_file(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

/* The caller frees the bytes, which are followed by a NUL. `size` may be NULL. */
uint8_t *read_file(const char *path, size_t *size);

/* -1 if there is no such file. */
int64_t file_size(const char *path);

typedef struct {
    int status;
    const char *out;
    const char *err;
} command_result;

/* Runs a shell command with the built vdsim on PATH and the source tree in $SOURCE.
 * The result holds until the next call. */
const command_result *run_command(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define assert_status(result, wanted)                                                              \
    do {                                                                                           \
        const command_result *finished = (result);                                                 \
        ck_assert_msg(finished->status == (wanted), "exit %d, not %d: %.1500s", finished->status,  \
                      (wanted), finished->err);                                                    \
    } while (0)

typedef struct {
    double seconds;
    double peak_megabytes;
} run_cost;

/* Runs one program as run_command does, but without its output. It must succeed. */
run_cost cost_of_command(const char *command);

/* For benchmarks; no test depends on time. */

double cpu_seconds(void);

/* A seeded sequence, the same on every machine. */
uint32_t next_random(uint64_t *state);

#endif
