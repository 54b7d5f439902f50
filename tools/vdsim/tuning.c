#include "tools/vdsim/tuning.h"

#include "sim/support/error.h"
#include "sim/support/names.h"
#include "sim/support/quantity.h"

enum { MAX_THREADS = 1024 };

vdsim_status parse_count(const char *text, uint32_t high, uint32_t *count) {
    uint64_t number = 0;
    VD_TRY(vd_parse_number(text, 1, high, &number));
    *count = (uint32_t)number;
    return VDSIM_OK;
}

vdsim_status parse_duration(const char *text, int64_t *time_ps) {
    VD_TRY(vd_parse_time(text, time_ps));
    return *time_ps > 0 ? VDSIM_OK : VD_FAIL(VDSIM_INVALID, "'%.80s' is no time at all", text);
}

static vdsim_status parse_simd(const char *text, bool *portable) {
    static const char *const choices[] = {"auto", "none"};
    size_t index = 0;
    VD_TRY(VD_FIND_NAME("value", text, choices, choices, &index));
    *portable = index == 1;
    return VDSIM_OK;
}

vdsim_status read_tuning(int option, const char *text, board_tuning *tuning) {
    return option == 't'   ? parse_count(text, MAX_THREADS, &tuning->threads)
           : option == 'q' ? parse_duration(text, &tuning->quantum_ps)
                           : parse_simd(text, &tuning->portable);
}

vdsim_status apply_tuning(const board_tuning *tuning, vdsim_board *board) {
    vdsim_board_set_simd(board, !tuning->portable);
    VD_TRY(tuning->threads != 0 ? vdsim_board_set_threads(board, tuning->threads) : VDSIM_OK);
    return tuning->quantum_ps != 0 ? vdsim_board_set_quantum(board, tuning->quantum_ps) : VDSIM_OK;
}
