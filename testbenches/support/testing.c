#include "testbenches/support/testing.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

void write_file(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    ck_assert_msg(file != NULL, "cannot create %s", path);
    ck_assert_uint_eq(fwrite(bytes, 1, size, file), size);
    ck_assert_int_eq(fclose(file), 0);
}

void write_text(const char *path, const char *text) {
    write_file(path, text, strlen(text));
}

uint8_t *read_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file != NULL, "cannot open %s", path);
    fseek(file, 0, SEEK_END);
    const size_t length = (size_t)ftell(file);
    rewind(file);
    uint8_t *bytes = malloc(length + 1);
    ck_assert_uint_eq(fread(bytes, 1, length, file), length);
    fclose(file);
    bytes[length] = 0;
    if (size != NULL) {
        *size = length;
    }
    return bytes;
}

int64_t file_size(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 ? info.st_size : -1;
}

const command_result *run_command(const char *format, ...) {
    static command_result result;
    char *command = NULL;
    va_list arguments;
    va_start(arguments, format);
    ck_assert_int_ge(vasprintf(&command, format, arguments), 0);
    va_end(arguments);
    setenv("COMMAND", command, 1);
    setenv("SOURCE", VDSIM_SOURCE_DIR, 1);
    setenv("PROGRAM_DIR", VDSIM_PROGRAM_DIR, 1);
    free(command);
    const int status =
        system("PATH=\"$PROGRAM_DIR:$PATH\" bash -c \"$COMMAND\" </dev/null >.stdout 2>.stderr");
    free((void *)result.out);
    free((void *)result.err);
    result.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    result.out = (const char *)read_file(".stdout", NULL);
    result.err = (const char *)read_file(".stderr", NULL);
    return &result;
}

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

run_cost cost_of_command(const char *command) {
    setenv("PROGRAM_DIR", VDSIM_PROGRAM_DIR, 1);
    const double start = seconds_on(CLOCK_MONOTONIC);
    const pid_t child = fork();
    if (child == 0) {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        dup2(open(".stderr", O_WRONLY | O_CREAT | O_TRUNC, 0666), STDERR_FILENO);
        execl("/bin/sh", "sh", "-c", "PATH=\"$PROGRAM_DIR:$PATH\"; eval exec \"$0\"", command,
              (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    struct rusage usage;
    ck_assert_int_eq(wait4(child, &status, 0, &usage), child);
    const double seconds = seconds_on(CLOCK_MONOTONIC) - start;
    ck_assert_msg(status == 0, "%s failed: %.1500s", command, read_file(".stderr", NULL));
    return (run_cost){seconds, (double)usage.ru_maxrss / 1024};
}

double cpu_seconds(void) {
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

uint32_t next_random(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*state >> 32);
}
