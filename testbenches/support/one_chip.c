#include "testbenches/support/one_chip.h"

#include <stdarg.h>
#include <stdio.h>

static FILE *begin_scenario(const char *part, const char *inputs) {
    FILE *file = fopen("s.yaml", "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file, "version: 1\nchips: {dec: {model: %s, inputs: {%s}}}\nsteps: [\n  ", part,
            inputs);
    return file;
}

static void end_scenario(FILE *file) {
    fputs("]\n", file);
    ck_assert_int_eq(fclose(file), 0);
}

const command_result *run_one_chip(const char *part, const char *inputs, const char *steps, ...) {
    FILE *file = begin_scenario(part, inputs);
    va_list arguments;
    va_start(arguments, steps);
    vfprintf(file, steps, arguments);
    va_end(arguments);
    end_scenario(file);
    return run_command("vdsim run s.yaml --strict");
}

void assert_register_literals(const char *part, const register_literal *registers, int count) {
    FILE *file = begin_scenario(part, "");
    for (const register_literal *one = registers; one < registers + count; one++) {
        fprintf(file, "expect: {reg: 0x%02X, value: 0x%02X},\n  ", one->address, one->reset);
    }
    for (const register_literal *one = registers; one < registers + count; one++) {
        const int values[] = {0xFF, 0x00, one->reset};
        for (int i = 0; i < COUNT_OF(values); i++) {
            fprintf(file, "write: [0x%02X, 0x%02X], expect: {reg: 0x%02X, value: 0x%02X},\n  ",
                    one->address, values[i], one->address,
                    (values[i] & one->writable) | (one->reset & ~one->writable));
        }
    }
    end_scenario(file);
    assert_status(run_command("vdsim run s.yaml 2>log || { grep -B1 expect log >&2; exit 1; }"), 0);
}

void assert_manual_holds(const char *part) {
    assert_status(run_command("awk '/^```$/ {inside = 0} inside {print >name} "
                              "/^```yaml$/ {inside = 1; name = \"page\" ++n \".yaml\"}' "
                              "\"$SOURCE/docs/chips/%s.md\" && "
                              "for s in page*.yaml; do vdsim run $s --strict || exit; done",
                              part),
                  0);
    assert_status(run_command("vdsim regs %s --markdown | "
                              "diff - \"$SOURCE/docs/chips/%s-registers.md\" >&2",
                              part, part),
                  0);
}

void assert_random_writes_are_safe(const char *part, const char *inputs, const char *ready,
                                   const char *port, const int *favourites, int favourite_count,
                                   uint64_t seed) {
    FILE *file = begin_scenario(part, inputs);
    fprintf(file, "%s, capture: {%s: p.bt656},\n  ", ready, port);
    for (int i = 0; i < 400; i++) {
        const uint32_t dice = next_random(&seed);
        const int address =
            i < 200 ? favourites[dice % (uint32_t)favourite_count] : (int)(dice % 256);
        fprintf(file, "write: [%d, %u], read: %d, run: %uus,\n  ", address,
                next_random(&seed) % 256, address, 1 + next_random(&seed) % (i < 200 ? 900 : 50));
    }
    end_scenario(file);
    assert_status(
        run_command("vdsim run s.yaml --out a >a.log && "
                    "vdsim run s.yaml --out b --quantum 37us --threads 2 >b.log && "
                    "cmp a/p.bt656 b/p.bt656 >&2 && "
                    "grep ' read ' a.log >reads && grep ' read ' b.log | cmp - reads >&2"),
        0);
    ck_assert_int_gt(file_size("a/p.bt656"), 100000);
}
