#include "testbenches/tools/audio/effect_scenes.h"

#define BOARD(inputs)                                                                              \
    "version: 1\nchips:\n  dec: {model: max9530, inputs: {" inputs "}}\nsteps:\n"                  \
    "  - write: [0x14, 0x03]\n  - write: [0x60, 0xE4]\n"
#define FOUR(camera) "VIN1: &camera {" camera "}, VIN2: *camera, VIN3: *camera, VIN4: *camera"
#define BYPASS "  - write: [0x70, 0x01, 0x40]\n"
#define MEMORY "  - set: {DDR2_START: 1}\n"
#define BARS_OF_525_LINES                                                                          \
    "  - set: {TGTIM_1: 1, TGTIM_2: 1, TGTIM_3: 1, TGTIM_4: 1, CBAR_1: 2, CBAR_2: 2, CBAR_3: 2, "  \
    "CBAR_4: 2}\n"
#define PORTS "VOUT1 VOUT2 VOUT3 VOUT4"

/* A weak burst and some hum give the chroma AGC, the killer and the clamp something to do. */
static const effect decoding[] = {
    {"STDSEL_? VIDEN_? VSRST_? SATU_? SATV_? CRAGC_? CMPAGC_? BW_? DISAAFLT_? TGEN_?",
     .within_ms = 5},
    {"CONT_? BRIGHT_? HUE_? SYNCAMPADJ_? CLMP_?", .within_ms = 5},
    {"CLMODE_?", .value = "0"},
    {"ADAGC_?", .before = "ADCGAIN_#=15"},
    {"ADCGAIN_?", .before = "ADAGC_#=1", .value = "15"},
    {"CKTHRSH_?", .value = "15"},
    {"CKDIS_?", .before = "CKTHRSH_#=15"},
    {"FILSEL_?", .value = "1"},
    {"VHSC_?", .value = "3"},
    {"CLIP_?", .before = "BRIGHT_#=100"},
    {"TGSRC_?", .before = "TGEN_#=1"},
    {"ACPOR_?", .before = "ACPST_#=1"},
    {"ACPST_?", .before = "ACPOR_#=1"},
    {"FRCEQ_?", .before = "FIXEQ_#=8"},
    {"FIXEQ_?", .before = "FRCEQ_#=1", .value = "8"},
    {"ADJEQ_?", .value = "15"},
    {"AUTOD_?", .before = "STDSEL_#=0"},
    {"VIDA? LSLCK?", .cause = "unplug VIN#"},
    {"FERR?", .before = "FROUT=1", .cause = "FRMBYP=0"},
    {"CTHR?", .before = "read CTHR1", .cause = "CKTHRSH_#=15"},
    {"OVR?", .before = "read OVR1", .cause = "ADAGC_#=1; ADCGAIN_#=15"},
    {"ACP?", .cause = "ACPOR_#=1; ACPST_#=1"},
    {"IVID? ILSLCK?", .after = "VIDEN_#=0"},
    {"IFERR?", .before = "FROUT=1; FRMBYP=0"},
    {"ICTHR?", .after = "CKTHRSH_#=15"},
    {"IOVR?", .after = "ADAGC_#=1; ADCGAIN_#=15"},
    {"IACP?", .after = "ACPOR_#=1; ACPST_#=1"},
    {NULL},
};

/* One camera at a time is cheaper where the effect takes fields to come. */
static const effect arriving[] = {
    {"L525_?", .cause = "plug VIN# standard=ntsc pattern=bars"},
    {"NSTD?", .cause = "plug VIN# standard=ntsc pattern=bars interlace=false"},
    {"IL525?", .after = "plug VIN# standard=ntsc pattern=bars"},
    {"INSTD?", .after = "plug VIN# standard=ntsc pattern=bars interlace=false"},
    {NULL},
};

static const effect bypassed[] = {
    {"CBAR_? TGTIM_? HRST GSHDN FRMBYP ADJTBC IDMODE ILMODE VOUT?Z PCK27[ZI]", .flip = 1},
    {"SYSCLK", .value = "1"},
    {"CH?R", .before = "CBAR_1=0; CBAR_3=1"},
    {"SCALEH_?", .value = "1"},
    {"SCALEV_?", .before = "SCALEH_#=2", .value = "1"},
    {"INT_? DROP_?", .before = "SCALEH_#=2; SCALEV_#=1"},
    {"TRSPOS", .before = "SCALEH_1=1"},
    {"YRST CHRST", .before = "SCALEH_1=1; TRSPOS=1"},
    {"ILC PCK54[ZI]", .before = "ILMODE=1"},
    {"PCK108[ZI]", .before = "ILMODE=1; ILC=1"},
    {"DISMSB", .before = "ILMODE=1; IDMODE=1"},
    {"TPP?", .flip = 1},
    {"HV", .before = "SCALEH_1=1; TRSPOS=1"},
    {"SEGMENT", .value = "1", .after = "poke 0x7B 0x08"},
    {"JTAG_VER JTAG_PN_B[12]", .value = "0"},
    {"JTAG_PN_B0", .value = "6"},
    {"JTAG_ID_B1 REV", .value = "1"},
    {"JTAG_ID_B0", .value = "0x4B"},
    {NULL},
};

static const effect stored[] = {
    {"DDR2_START DDRIDLE FROUT", .flip = 1},
    {"CH?XY_B0", .value = "16", .within_ms = 80},
    {"CH?XY_B[12]", .value = "1", .within_ms = 80},
    {"CH?FF", .value = "1", .after = "CBAR_#=1", .within_ms = 80},
    {"NLINE", .before = "FROUT=2", .value = "5"},
    {"ILW CHMUX", .before = "ILMODE=2; ILC=1"},
    {NULL},
};

static const effect_scene scenes[] = {
    {BOARD(FOUR("standard: ntsc, pattern: bars, burst: 0.3, hum: 5%")) BYPASS "  - run: 37ms\n",
     PORTS " IRQB", decoding},
    {BOARD(""), "IRQB", arriving},
    {BOARD("") BYPASS BARS_OF_525_LINES "  - run: 9ms\n", PORTS " TPP1 TPP2 TPP3 TPP4", bypassed},
    {BOARD("") MEMORY BARS_OF_525_LINES "  - run: 95ms\n", PORTS, stored},
    {NULL},
};

void add_tests(TCase *tests) {
    static const effect_scene *const tables[] = {scenes, max_audio_scenes, NULL};
    add_effect_tests(tests, "max9530", tables);
}
