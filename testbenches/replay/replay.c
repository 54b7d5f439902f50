/* replay TAPE...: runs each tape's chip again, and fails if it says anything else. */
#include <inttypes.h>
#include <stdlib.h>

#include "testbenches/replay/tape.h"

int main(int argc, char **argv) {
    uint64_t output_bytes = 0;
    for (int i = 1; i < argc; i++) {
        tape own = {.file = fopen(argv[i], "rb"), .path = argv[i]};
        if (own.file == NULL) {
            perror(argv[i]);
            return EXIT_FAILURE;
        }
        tape_power_on(&own, NULL, 0);
        while (ungetc(fgetc(own.file), own.file) != EOF) {
            tape_call(&own, NULL, (chip_call){0});
        }
        fclose(own.file);
        output_bytes += own.output_bytes;
    }
    printf("%" PRIu64 " bytes and edges as recorded\n", output_bytes);
    return argc > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
