#include "tools/vdsim/reading_options.h"

int apply_reading_option(int option, vd_reading *reading) {
    static const char *const keys[] = {"sampling", "id_in", "interleave"};
    static const struct option options[] = {READING_OPTIONS};
    if (option < OPTION_SAMPLING) {
        return EXIT_BAD_INPUT;
    }
    const int index = option - OPTION_SAMPLING;
    return vd_reading_set(reading, keys[index], optarg) == VDSIM_OK
               ? EXIT_OK
               : refuse("--%s: %s", options[index].name, vdsim_error_text());
}
