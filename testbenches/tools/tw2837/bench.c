#include "testbenches/tools/tw2837/bench.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

const command_result *tw_bench_run(const char *inputs, const char *steps, ...) {
    FILE *file = fopen("s.yaml", "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file, "version: 1\nchips: {dec: {model: tw2837, inputs: {%s}}}\nsteps:\n", inputs);
    va_list arguments;
    va_start(arguments, steps);
    vfprintf(file, steps, arguments);
    va_end(arguments);
    ck_assert_int_eq(fclose(file), 0);
    const command_result *result = run_command("vdsim run s.yaml --strict --threads 1");
    assert_status(result, 0);
    return result;
}

int tw_bench_reads(const command_result *result, int *values, int capacity) {
    int count = 0;
    for (const char *at = result->out; count < capacity && (at = strstr(at, " = 0x")); at++) {
        values[count++] = (int)strtol(at + 3, NULL, 16);
    }
    return count;
}

lane tw_bench_lane(const char *path, int channel) {
    for (int index = 0; index < 2; index++) {
        lane stream = read_lane(path, 2, index);
        ck_assert_int_gt(stream.line_count, 0);
        const uint8_t *blanking = stream.bytes + stream.lines[0].start - 2;
        if (blanking[0] == 0x80 + channel && blanking[1] == 0x10 + channel) {
            return stream;
        }
        free_lane(&stream);
    }
    ck_abort_msg("no lane of %s is channel %d", path, channel);
    abort();
}
