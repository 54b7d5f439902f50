/* The law, over the long quiet waits in which a chip spares the work that nobody sees: registers
 * and later bytes are the same as if its port had been captured all along. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/testing.h"

/* Noise near the threshold makes the motion marks in the later bytes hang on every measured row. */
#define NVP(channel)                                                                               \
    {                                                                                              \
        "nvp6134c", "VIN1", "VDO1", "0xA9",                                                        \
            "{PD_VCH1: 0, AHD_MD_1: 0, CH1_MOTION_OFF: 0, CH1_MOD_TSEN: 12, VPORT_1_OCLK_SEL: 0, " \
            "VCLK_1_EN: 1, VDO_1_EN: 1, " channel "}"                                              \
    }

static const struct {
    const char *part, *input, *port, *status, *set_up;
} boards[] = {
    NVP("SD_MD_1: 7, VIDEO_FORMAT_1: 0x1D"),
    NVP("SD_MD_1: 5, VIDEO_FORMAT_1: 0x1D, V_SHARPNESS_1: 6"),
    {"pi7vd9004abh", "CV_INA0", "PIXOUT_0", "0x00", "{PIXOUT_0_OEB: 1}"},
    {"dm5900", "INA0", "VD", "0x10", "{INTREQ_CSR_OE: 1}"},
    {"tw2837", "VIN0A", "VDOX", "[0, 0]",
     "{SYS_5060: 1, MEM_INIT: 1, ENC_MODE: 1, CH_EN_X_0: 1}\n  - write: [1, 0x30, 0, 180, 0, 144]"},
    {"max9530", "VIN1", "VOUT4", "0x01",
     "{SYSCLK: 3, ILMODE: 1, ILC: 1, DDR2_START: 1}\n  - write: [0x60, 0xE4]"},
};

/* Returns what the run printed of its reads. */
static char *run_board(int board, bool watched, const char *path) {
    FILE *file = fopen("s.yaml", "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file,
            "version: 1\nchips:\n  dec:\n    model: %s\n"
            "    inputs: {%s: {standard: pal, pattern: moving, snr: 20dB}}\nsteps:\n  - set: %s\n",
            boards[board].part, boards[board].input, boards[board].set_up);
    if (watched) {
        fprintf(file, "  - capture: {%s: /dev/null}\n", boards[board].port);
    }
    for (int wait = 0; wait < 3; wait++) {
        fprintf(file, "  - run: 43ms\n  - read: %s\n", boards[board].status);
    }
    fprintf(file, "  - run: 41ms\n  - capture: {%s: %s, for: 21ms}\n", boards[board].port, path);
    ck_assert_int_eq(fclose(file), 0);
    const command_result *result = run_command("set -o pipefail; vdsim run s.yaml | grep ' read '");
    assert_status(result, 0);
    return strdup(result->out);
}

START_TEST(nothing_depends_on_an_earlier_listener) {
    char *watched = run_board(_i, true, "a.bt656");
    char *unwatched = run_board(_i, false, "b.bt656");
    ck_assert_str_eq(unwatched, watched);
    assert_status(run_command("cmp a.bt656 b.bt656 >&2"), 0);
    free(watched);
    free(unwatched);

    /* Blanking or a plain colour would prove little. */
    bool seen[256] = {false};
    int kinds = 0;
    size_t size = 0;
    uint8_t *bytes = read_file("a.bt656", &size);
    for (size_t i = 0; i < size; i++) {
        kinds += !seen[bytes[i]];
        seen[bytes[i]] = true;
    }
    free(bytes);
    ck_assert_int_gt(kinds, 100);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, nothing_depends_on_an_earlier_listener, 0, COUNT_OF(boards));
}
