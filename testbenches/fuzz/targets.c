#include "testbenches/fuzz/targets.h"

#include <glob.h>

#include "testbenches/fuzz/parsers.h"
#include "testbenches/fuzz/traffic.h"

#define SEEDS VDSIM_SOURCE_DIR "/testbenches/fuzz/seeds/"

const fuzz_target fuzz_targets[FUZZ_TARGET_COUNT] = {
    {"scenario", fuzz_scenario, SEEDS "scenario/*", NULL, 150},
    {"script", fuzz_script, SEEDS "script/*", NULL, 150},
    {"golden", fuzz_golden, SEEDS "golden/*", NULL, 150},
    {"stream", fuzz_stream, NULL, write_stream_seed, 150},
    {"hex", fuzz_hex, SEEDS "hex/*", NULL, 2000},
    {"y4m", fuzz_y4m, NULL, write_y4m_seed, 500},
    {"tbc", fuzz_tbc, SEEDS "tbc/*", NULL, 300},
    {"link", fuzz_link, NULL, write_link_seed, 5000},
    {"i2c", fuzz_traffic, NULL, write_traffic_seed, 0},
};

size_t fuzz_seed(const fuzz_target *target, size_t index, uint8_t *bytes) {
    size_t size = 0;
    FILE *file = NULL;
    if (target->seed_files == NULL) {
        file = fmemopen(bytes, FUZZ_MAX_INPUT, "w");
        size = file != NULL && target->write_seed(file, index) ? (size_t)ftell(file) : 0;
    } else {
        glob_t found = {0};
        if (glob(target->seed_files, 0, NULL, &found) == 0 && index < found.gl_pathc) {
            file = fopen(found.gl_pathv[index], "rb");
        }
        size = file != NULL ? fread(bytes, 1, FUZZ_MAX_INPUT, file) : 0;
        globfree(&found);
    }
    if (file != NULL) {
        fclose(file);
    }
    return size;
}
