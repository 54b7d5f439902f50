/* libFuzzer's way in. FUZZ_TARGET names the target; without it, they are listed. Run it in a
 * scratch folder, with `corpus` as its first argument: the seeds are written there. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "testbenches/fuzz/targets.h"

static const fuzz_target *target;

static void write_corpus(void) {
    static uint8_t bytes[FUZZ_MAX_INPUT];
    mkdir("corpus", 0777);
    size_t size = 0;
    for (size_t i = 0; (size = fuzz_seed(target, i, bytes)) > 0; i++) {
        char path[64];
        snprintf(path, sizeof path, "corpus/seed-%zu", i);
        FILE *file = fopen(path, "wb");
        if (file == NULL || fwrite(bytes, 1, size, file) != size || fclose(file) != 0) {
            perror(path);
            exit(EXIT_FAILURE);
        }
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libFuzzer's prototype */
int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    const char *name = getenv("FUZZ_TARGET");
    for (target = fuzz_targets; target < fuzz_targets + FUZZ_TARGET_COUNT; target++) {
        if (name == NULL) {
            puts(target->name);
        } else if (strcmp(name, target->name) == 0) {
            write_corpus();
            return 0;
        }
    }
    exit(name == NULL ? EXIT_SUCCESS : EXIT_FAILURE);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    target->run(bytes, size);
    return 0;
}
