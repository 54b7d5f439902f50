#include "testbenches/bench/boards.h"

#include <stdio.h>

#include "testbenches/support/testing.h"

static const bench_camera pal = {"pal", "", 25, 720 * 576};
static const bench_camera ntsc = {"ntsc", "", 30 / 1.001, 720 * 480};
static const bench_camera ahd = {"ahd1080p25", "", 25, 1920 * 1080};
static const bench_camera pal_at_8_fsc = {"pal", "--rate 35468950Hz", 25, 720 * 576};
static const bench_camera far_pal = {"pal", "--coax 300m", 25, 720 * 576};

#define NVP_ON                                                                                     \
    "set: {PD_VCH1: 0, PD_VCH2: 0, PD_VCH3: 0, PD_VCH4: 0, EACH_REG_SET: 0xF}\n"                   \
    "set: {CHID_VIN3: 2, CHID_VIN4: 3}\n"
#define NVP_PAL                                                                                    \
    NVP_ON "write: [0x81, 0x70, 0x70, 0x70, 0x70]\nwrite: [0x08, 0x1D, 0x1D, 0x1D, 0x1D]\n"
#define NVP_NTSC NVP_ON "write: [0x81, 0x60, 0x60, 0x60, 0x60]\nwrite: [0x08, 0, 0, 0, 0]\n"
#define NVP_PORT(sources)                                                                          \
    "write: [0xFF, 1]\nwrite: [0xC2, " sources "]\nwrite: [0xC8, 0x80]\nwrite: [0xCA, 0x66]\n"
#define NVP_LOCKED "NOVID_01: 0, NOVID_02: 0, NOVID_03: 0, NOVID_04: 0, CKILL_04: 0"
#define NVP_SD(title, camera, modes, seconds)                                                      \
    {                                                                                              \
        "NVP6134C, " title, "nvp6134c", "VIN%d", &(camera), modes NVP_PORT("0x10, 0x32"),          \
            "VDO1: /dev/null", NVP_LOCKED, 148.5e6, seconds, 1, 4                                  \
    }

/* Both paths show all four cameras at half size. */
#define TW_QUAD                                                                                    \
    "write: [0, 0x80, 0x01, 0x7F, 0xFF, 0x7F, 0xFF]\n"                                             \
    "write: [0, 0x90, 0x41, 0x7F, 0xFF, 0x7F, 0xFF]\n"                                             \
    "write: [0, 0xA0, 0x81, 0x7F, 0xFF, 0x7F, 0xFF]\n"                                             \
    "write: [0, 0xB0, 0xC1, 0x7F, 0xFF, 0x7F, 0xFF]\n"                                             \
    "write: [1, 0x30, 0, 90, 0, 60, 90, 180, 0, 60, 0, 90, 60, 120, 90, 180, 60, 120]\n"           \
    "write: [1, 0x10, 0x80, 0x02]\nwrite: [1, 0x18, 0x81, 0x02]\n"                                 \
    "write: [1, 0x20, 0x82, 0x02]\nwrite: [1, 0x28, 0x83, 0x02]\n"                                 \
    "set: {HSCALE_Y_0: 1, VSCALE_Y_0: 1, HSCALE_Y_1: 1, VSCALE_Y_1: 1}\n"                          \
    "set: {HSCALE_Y_2: 1, VSCALE_Y_2: 1, HSCALE_Y_3: 1, VSCALE_Y_3: 1}\n"                          \
    "write: [1, 0x60, 0x80, 0, 0, 0x81, 0, 0, 0x82, 0, 0, 0x83, 0, 0, 0x00, 0xE4]\n"               \
    "set: {CCIR_IN_Y: 2, CCIR_OUT_Y: 1, MEM_INIT: 1, ENC_MODE: 1}\n"

#define PI_PORT "write: [0xCA, 0xAA]\nwrite: [0xFA, 0x4A]\nwrite: [0x63, 0x10, 0x32, 0x01]\n"
#define PI_LOCKED "reg: 0xFD, mask: 0x0F, value: 0x0F"

const bench_board bench_boards[] = {
    NVP_SD("4 PAL", pal, NVP_PAL, 4),
    {"NVP6134C, 1 NTSC", "nvp6134c", "VIN%d", &ntsc,
     "set: {PD_VCH1: 0, PD_DEC2: 1, PD_DEC3: 1, PD_DEC4: 1}\n"
     "write: [0xFF, 0]\nwrite: [0x81, 0x60]\nwrite: [0x08, 0]\n"
     "set: {VPORT_1_SEQ1: 0, VPORT_1_CH_OUT_SEL: 0, VPORT_1_OCLK_SEL: 8}\n"
     "set: {VCLK_1_EN: 1, VDO_1_EN: 1}\n",
     "VDO1: /dev/null", "NOVID_01: 0, CKILL_01: 0", 37.125e6, 8, 1, 1},
    NVP_SD("4 NTSC", ntsc, NVP_NTSC, 3),
    NVP_SD("4 PAL sampled at 35.5 MHz", pal_at_8_fsc, NVP_PAL, 2),
    NVP_SD("4 PAL through 300 m of coax", far_pal, NVP_PAL, 1),
    {"NVP6134C, 4 AHD 1080p25 at half width", "nvp6134c", "VIN%d", &ahd,
     NVP_ON "write: [0xFF, 9]\nwrite: [0x50, 0xAB, 0x7D, 0xC3, 0x52, 0xAB, 0x7D, 0xC3, 0x52, "
            "0xAB, 0x7D, 0xC3, 0x52, 0xAB, 0x7D, 0xC3, 0x52]\n" NVP_PORT("0x98, 0xBA"),
     "VDO1: /dev/null", NVP_LOCKED, 297e6, 1.5, 1, 4},
    {"NVP6134C, 4 PAL, status only", "nvp6134c", "VIN%d", &pal, NVP_PAL, NULL, NVP_LOCKED, 0, 6, 1,
     4},
    {"PI7VD9004ABH, 4 PAL", "pi7vd9004abh", "CV_INA%d", &pal, PI_PORT, "PIXOUT_0: /dev/null",
     PI_LOCKED, 108e6, 3, 0, 4},
    {"PI7VD9004ABH, 4 PAL, status only", "pi7vd9004abh", "CV_INA%d", &pal, "", NULL, PI_LOCKED, 0,
     6, 0, 4},
    {"DM5900, 1 PAL", "dm5900", "INA%d", &pal, "", "VD: /dev/null", "reg: 0x10, value: 0x40", 27e6,
     8, 0, 1},
    {"TW2837, 4 NTSC, a quad on both paths", "tw2837", "VIN%dA", &ntsc, TW_QUAD,
     "VDOX: /dev/null, VDOY: /dev/null", "VDLOSS_0: 0, VDLOSS_3: 0", 54e6, 2, 0, 4},
    {"MAX9530, 4 NTSC through its memory", "max9530", "VIN%d", &ntsc,
     "set: {SYSCLK: 3, ILMODE: 1, ILC: 1, IDMODE: 3}\nwrite: [0x60, 0xE4]\nset: {DDR2_START: 1}\n",
     "VOUT4: /dev/null", "VIDA1: 1, VIDA4: 1", 108e6, 2, 1, 4},
};
const int bench_board_count = COUNT_OF(bench_boards);
const bench_board *const bench_four_pal = &bench_boards[0];
const bench_board *const bench_one_ntsc = &bench_boards[1];

int64_t bench_make_cameras(const bench_board *board, int count) {
    assert_status(run_command("vdsim gen --standard %s --pattern moving --frames 4 %s -o 0.wav && "
                              "for ((n = 1; n < %d; n++)); do cp 0.wav $n.wav; done",
                              board->camera->standard, board->camera->options, count),
                  0);
    return file_size("0.wav") * count;
}

static void write_chip(FILE *file, const bench_board *board, int chip) {
    fprintf(file, "  c%d:\n    model: %s\n", chip, board->part);
    if (chip > 0) {
        fprintf(file, "    address: %d\n", 0x30 + chip);
    }
    fputs("    inputs:\n", file);
    for (int n = 0; n < board->cameras; n++) {
        char pin[16];
        snprintf(pin, sizeof pin, board->input, board->first_input + n);
        fprintf(file, "      %s: {file: %d.wav, loop: true, clock_error: %dppm}\n", pin,
                chip * board->cameras + n, 40 * n - 70);
    }
}

static void write_set_up(FILE *file, const bench_board *board, int chip) {
    for (const char *step = board->set_up; *step != '\0'; step = strchr(step, '\n') + 1) {
        fprintf(file, "  - {chip: c%d, %.*s}\n", chip, (int)strcspn(step, "\n"), step);
    }
}

void bench_write_scenario(const char *path, const bench_board *board, int chips, double seconds) {
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fputs("version: 1\nchips:\n", file);
    for (int chip = 0; chip < chips; chip++) {
        write_chip(file, board, chip);
    }
    fputs(seconds > 0 ? "steps:\n" : "steps:\n  - read: 0\n", file);
    for (int chip = 0; chip < chips && seconds > 0; chip++) {
        write_set_up(file, board, chip);
        if (board->ports != NULL) {
            fprintf(file, "  - {chip: c%d, capture: {%s}}\n", chip, board->ports);
        }
    }
    if (seconds > 0) {
        fprintf(file, "  - run: %gs\n  - {chip: c0, expect: {%s}}\n", seconds, board->check);
    }
    ck_assert_int_eq(fclose(file), 0);
}
