/* What is fuzzed: each parser that we wrote, and the chips' registers. libfuzzer.c searches with
 * these for as long as it is let; test_seeded.c makes a short pass that is the same every time. */
#ifndef VD_FUZZ_TARGETS_H
#define VD_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    const char *name;
    /* Says whether the input was taken as valid. It may write files in the current folder. */
    bool (*run)(const uint8_t *bytes, size_t size);
    /* Valid inputs: files in the source tree that match a pattern, or else some that are made. */
    const char *seed_files;
    bool (*write_seed)(FILE *file, size_t index); /* false past the last */
    uint32_t seeded_rounds;
} fuzz_target;

enum { FUZZ_TARGET_COUNT = 9, FUZZ_MAX_INPUT = 65536 };

extern const fuzz_target fuzz_targets[FUZZ_TARGET_COUNT];

/* Fills `bytes`, which has room for FUZZ_MAX_INPUT, and returns the size; 0 past the last seed. */
size_t fuzz_seed(const fuzz_target *target, size_t index, uint8_t *bytes);

#endif
