/* A short pass over the fuzz targets that needs no libFuzzer, and is the same every time. */
#include <stdlib.h>

#include "testbenches/fuzz/targets.h"
#include "testbenches/support/testing.h"
#include "vdsim.h"

static size_t insert(uint8_t *bytes, size_t size, size_t at, const void *piece, size_t length) {
    if (size + length > FUZZ_MAX_INPUT) {
        return size;
    }
    memmove(bytes + at + length, bytes + at, size - at);
    memcpy(bytes + at, piece, length);
    return size + length;
}

static size_t mutate(uint8_t *bytes, size_t size, uint64_t *state) {
    static const char *const words[] = {
        "\n", "0",  "-", "{",     "}",        "[",     ",",          "\"",
        "*a", "/*", "%", "1e999", "\xFF\xFE", "65536", "4294967296", "99999999999999999999"};
    const size_t at = next_random(state) % size;
    const size_t length = next_random(state) % (size - at < 40 ? size - at : 40);
    const char *word = words[next_random(state) % COUNT_OF(words)];
    uint8_t piece[40];
    memcpy(piece, bytes + at, length);
    switch (next_random(state) % 8) {
    case 0:
        return (length % 2 == 0 ? at : length) + 1;
    case 1:
        memmove(bytes + at, bytes + at + length, size - at - length);
        return size - length;
    case 2:
        return insert(bytes, size, next_random(state) % size, piece, length);
    case 3:
    case 4:
        return insert(bytes, size, at, word, strlen(word));
    default:
        bytes[at] ^= (uint8_t)(1 << next_random(state) % 8);
        return size;
    }
}

/* In a block of its own, so that ASan sees a read past its end. */
static bool try_input(const fuzz_target *target, const uint8_t *bytes, size_t size) {
    uint8_t *copy = malloc(size);
    memcpy(copy, bytes, size);
    const bool valid = target->run(copy, size);
    free(copy);
    return valid;
}

START_TEST(seeds_are_valid_and_damaged_ones_do_no_harm) {
    static uint8_t bytes[FUZZ_MAX_INPUT];
    const fuzz_target *target = &fuzz_targets[_i];
    size_t seeds = 0;
    for (size_t size = 0; (size = fuzz_seed(target, seeds, bytes)) > 0; seeds++) {
        ck_assert_msg(try_input(target, bytes, size), "%s seed %zu: %s", target->name, seeds,
                      vdsim_error_text());
    }
    if (seeds == 0) {
        ck_abort_msg("%s has no seeds", target->name);
    }
    uint64_t state = 1;
    uint32_t refused = 0;
    for (uint32_t round = 0; round < target->seeded_rounds; round++) {
        size_t size = fuzz_seed(target, round % seeds, bytes);
        for (uint32_t i = 0; i <= round % 4; i++) {
            size = mutate(bytes, size, &state);
        }
        refused += !try_input(target, bytes, size);
    }
    ck_assert_msg(refused > 0 || target->seeded_rounds == 0, "%s refused nothing", target->name);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, seeds_are_valid_and_damaged_ones_do_no_harm, 0, FUZZ_TARGET_COUNT);
}
