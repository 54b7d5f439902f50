#include "testbenches/support/effects.h"
#include "testbenches/tools/audio/effect_scenes.h"
#include "testbenches/tools/tw2837/bench.h"
#include "testbenches/tools/tw2837/mixer_effect_scenes.h"
#include "testbenches/tools/tw2837/overlay_effect_scenes.h"

#define CHIP(inputs) "version: 1\nchips: {dec: {model: tw2837, inputs: {" inputs "}}}\nsteps:\n"
#define CAMERAS(side, source)                                                                      \
    CHIP("VIN0" side ": &camera {" source "}, VIN1" side ": *camera, VIN2" side                    \
         ": *camera, VIN3" side ": *camera")
#define BARS "standard: ntsc-j, pattern: bars"
#define EACH(field, value)                                                                         \
    "- set: {" field "0: " value ", " field "1: " value ", " field "2: " value ", " field          \
    "3: " value "}\n"
#define ALL(field, value)                                                                          \
    field "0=" value ";" field "1=" value ";" field "2=" value ";" field "3=" value
#define PLUG(keys) "plug VIN#A pattern=bars " keys
#define PLUG_FIRST(keys) "plug VIN0A pattern=bars " keys

/* Both paths show all four scalers, on VDOX and VDOY. */
#define QUADS                                                                                      \
    "- write: [1, 0x30, 0, 45, 0, 8, 45, 90, 0, 8, 90, 135, 0, 8, 135, 180, 0, 8]\n"               \
    "- write: [1, 0x10, 0x80]\n- write: [1, 0x18, 0x81]\n"                                         \
    "- write: [1, 0x20, 0x82]\n- write: [1, 0x28, 0x83]\n"                                         \
    "- write: [1, 0x60, 0x80, 0, 0, 0x81, 0, 0, 0x82, 0, 0, 0x83, 0, 0, 0x00, 0xE4]\n"             \
    "- write: [1, 0x7F, 0x80]\n- write: [1, 0xA0, 0x02]\n- write: [1, 0xA4, 0x80]\n"

/* Each crop is 15 lines near the end of a field, and the scene stops just before the last of them
 * that the next output frame can take. */
#define LATE_CROP(address) "- write: [0, " address ", 220, 15]\n"
#define BEFORE_LATE_CROPS                                                                          \
    LATE_CROP("0x04")                                                                              \
    LATE_CROP("0x14")                                                                              \
    LATE_CROP("0x24")                                                                              \
    LATE_CROP("0x34") "- run: 20ms\n- expect: {FLDENC: 0, within: 20ms}\n- run: 30ms\n"

static const effect picture[] = {
    {"HDELAY_XY_* HACTIVE_XY_?_MSB VDELAY_XY_?_MSB"},
    {"VDELAY_XY_? VACTIVE_XY_?", .flip = 128},
    {"VACTIVE_XY_?_MSB", .before = ALL("VACTIVE_XY_", "20")},
    {"HACTIVE_XY_?", .flip = 2},
    {"HUE_? CONT_? BRT_? SAT_?_? SHARPNESS_? CTI_? SCURVE_? STANDARD_? ATSTART_? VDEC?RST"},
    {"AGCEN?", .before = "AGCGAIN#=200"},
    {"AGCGAIN? AGCGAIN?_MSB", .before = "AGCEN#=1"},
    {"VREF VADC_PD? ANA_SW? YNR SHCOR PBW SET7 CTCOR CCOR CIF YDLY CBW FCS BST OUT_CHID"},
    {"LIM_656_DEC", .before = "CONT_0=120"},
    {"PEAKWT", .value = "0xA0"},
    {"CLMPL", .before = "CLMPLD=0"},
    {"CLMPLD", .before = "CLMPL=50"},
    {"SYNCT", .before = "SYNCTD=0"},
    {"SYNCTD", .before = "SYNCT=50"},
    {"CCS", .before = "FCS=1"},
    {"VDLOSS_TH?", .before = "NOVID_MD=0", .after = "unplug VIN#A"},
    {"DEV_ID", .value = "6"},
    {"REV_ID", .value = "2"},
    {NULL},
};

static const effect one_picture[] = {
    {"LCS", .before = "CCS=1; unplug VIN0A"},
    {"FMR", .value = "3", .before = "unplug VIN0A; run 6"},
    {"MISSCNT NOVID_MD VLCKO", .before = "NOVID_MD=0", .after = "unplug VIN0A"},
    {"VLCKI", .after = "VDEC1RST=1"},
    {"CKHY", .after = "VDEC1RST=1"},
    {"CKLM", .before = "CKHY=3", .after = "VDEC1RST=1"},
    {"ACCT", .value = "0", .before = PLUG_FIRST("standard=ntsc burst=0.5; run 20")},
    {"CKILLMIN", .value = "0", .before = PLUG_FIRST("standard=ntsc burst=0.12; run 30")},
    {"CKILLMAX", .value = "3", .before = "CKILLMIN=0",
     .after = PLUG_FIRST("standard=ntsc burst=0.22; VDEC1RST=1")},
    {"YCOMB", .before = PLUG_FIRST("standard=ntsc burst=0; run 30")},
    {"HPM", .value = "0", .before = PLUG_FIRST("standard=ntsc jitter=500ns; run 30")},
    {"AFLD", .before = PLUG_FIRST("standard=ntsc interlace=false; run 60")},
    {"NKILL", .before = PLUG_FIRST("standard=ntsc snr=12dB; run 80")},
    {"PKILL PDLY", .before = "PKILL=0; STANDARD_0=1;" PLUG_FIRST("standard=pal snr=12dB; run 80")},
    {"SKILL", .before = "STANDARD_0=2;" PLUG_FIRST("standard=secam snr=12dB; run 80")},
    {"MPPCLK_OEB DEC_CLK_FR_? DEC_CLKDEL_? MPP_MD[12] MPPSET[12]_*"},
    {"DEC_CLK_PH_?", .flip = 2},
    {NULL},
};

static const effect detail[] = {
    {"VSHP_? COMB COMBMD"},
    {"VCOR", .before = "VSHP_0=7"},
    {NULL},
};

/* A camera for the field's channel alone. */
#define LOCKED PLUG("standard=ntsc-j; run 58")

static const effect status[] = {
    {"VDLOSS_? HLOCK_? SLOCK_? VLOCK_? MONO_? VSTD_?", .before = LOCKED, .cause = "unplug VIN#A"},
    {"FLD_? DETSTATUS_?", .before = LOCKED, .cause = "ATSTART_#=1"},
    {"FLD VAV", .before = PLUG_FIRST("standard=ntsc-j; run 58"), .cause = "ATSTART_0=1"},
    {"DET50_? STDNOW_?", .before = LOCKED, .cause = "STANDARD_#=1"},
    {"VCR_? CSBAD_?", .within_ms = 80, .before = LOCKED,
     .cause = PLUG("standard=ntsc head_switch=4us")},
    {"WKAIR_? WKAIR1_?", .before = LOCKED, .cause = PLUG("standard=ntsc snr=18dB")},
    {"NINTL_?", .within_ms = 80, .before = LOCKED, .cause = PLUG("standard=ntsc interlace=false")},
    {"MCVSN_? CSTRIPE_? CTYPE2_?", .within_ms = 80, .before = LOCKED,
     .cause = PLUG("standard=ntsc copy_protection=true colour_stripes=2")},
    {"PAL60EN_?", .within_ms = 100, .before = PLUG("standard=pal-60; run 50")},
    {"PALMEN_?", .within_ms = 100, .before = PLUG("standard=pal-m; run 50")},
    {"NTSC44EN_?", .within_ms = 100, .before = PLUG("standard=ntsc-443; run 50")},
    {"PALCNEN_?", .within_ms = 100, .before = PLUG("standard=pal-nc; run 80")},
    {"SECAMEN_?", .within_ms = 100, .before = PLUG("standard=secam; run 80")},
    {"ATREG_?", .before = "STANDARD_#=1"},
    {"IDX?"},
    {NULL},
};

static const effect noise[] = {
    {"WKTH?", .value = "1", .before = "IDX#=3"},
    {NULL},
};

static const effect pins[] = {
    {"HSPOL VSPOL FLDPOL VSHT MPP_MD0 MPPSET0_*"},
    {"VSMODE"},
    {"MPPDATA?_[LM]SB", .before = "MPP_MD#=1; MPPSET#_MSB=0"},
    {"IRQENA_NOVID IRQENA_BD IRQENA_ND", .before = "IRQENA_RD=1", .value = "0xFF"},
    {"IRQENA_RD IRQ_POL"},
    {"IRQ_RPT IRQ_PERIOD", .after = "IRQENA_NOVID=2"},
    {NULL},
};

static const effect scalers[] = {
    {"DEC_PATH_X_?", .within_ms = 70, .before = "BRT_0=20; BRT_2=40"},
    {"?SFLT_[XY]_? ?SCALE_Y_? BGNDEN_[XY]", .within_ms = 70},
    {"?SCALE_X_?_MSB", .within_ms = 70, .flip = 128},
    {"HSCALE_X_?", .within_ms = 70, .value = "0"},
    {"VSCALE_X_?", .within_ms = 70, .value = "0", .before = "VSCALE_X_#_MSB=0xF7"},
    {"LIM_656_X LIM_656_Y?", .within_ms = 70, .value = "1", .before = ALL("BRT_", "200")},
    {"PAL_DLY_[XY]", .within_ms = 70},
    {"BGNDCOL", .within_ms = 70, .before = "BGNDEN_X=1"},
    {"AUTOBGND[XY]", .within_ms = 70, .before = "unplug VIN0A"},
    {NULL},
};

static const effect two_fields[] = {{"FLD_OFST_[XY]", .within_ms = 70}, {NULL}};

/* The detectors have rows and scenes for each channel `n`, so that one camera runs at a time. */
// clang-format off
#define FOR_CHANNELS(macro) macro("0"), macro("1"), macro("2"), macro("3")

#define MASKS(n) {{"MD_MASK_ROW*_" n " MD_MASK_ROW*_" n "_MSB"}, {NULL}}
static const effect masks[][2] = {FOR_CHANNELS(MASKS)};

/* The cells are in read-write registers, which are looked at once: just after a picture ends. */
#define MOTION(n) {                                                                            \
    {"MD_MASK_RD_MD_" n " MD_DIS_" n},                                                         \
    {"MD_FLD_" n, .value = "1", .after = "run 36"},                                            \
    {"MD_STRB_EN_" n " MD_REFFLD_" n, .before = "MD_SPEED_" n "=20", .after = "run 3"},        \
    {"MD_ALIGN_" n " MD_TMPSENS_" n " MD_SPSSENS_" n, .value = "15", .after = "run 3"},        \
    {"MD_CELSENS_" n " MD_SPEED_" n, .flip = 3, .after = "run 3"},                             \
    {"MD_LVSENS_" n, .value = "31", .before = "CONT_" n "=15; run 66.5", .after = "run 3"},    \
    {"MD_STRB_" n, .before = "MD_STRB_EN_" n "=1", .after = "run 19"},                         \
    {"MD_DUAL_EN_" n, .after = "ANA_SW1=1; ANA_SW2=1; ANA_SW3=1; ANA_SW4=1"},                  \
    {"IRQENA_MD", .value = "15", .before = "IRQENA_RD=1"},                                     \
    {NULL}}
static const effect motion[][10] = {FOR_CHANNELS(MOTION)};

#define RESULTS(side, n)                                                                       \
    {"DET_NOVID_" side "_" n, .before = "NOVID_MD=0", .cause = "VREF=1"},                      \
    {"DET_[MBN]D_" side "_" n, .cause = "CONT_" n "=100"}

#define INPUT_A(n) {                                                                           \
    RESULTS("M", n),                                                                           \
    {"BD_CELSENS_" n " [BN]D_LVSENS_" n, .flip = 15},                                          \
    {"ND_TMPSENS_" n, .after = "CONT_" n "=100"},                                              \
    {NULL}}
static const effect input_a[][5] = {FOR_CHANNELS(INPUT_A)};

#define INPUT_B(n) {RESULTS("S", n), {NULL}}
static const effect input_b[][3] = {FOR_CHANNELS(INPUT_B)};

#define ONE_CAMERA(n, side, pattern) CHIP("VIN" n side ": {standard: ntsc-j, pattern: " pattern "}")
#define ALL_ONES "255, 255, 255, 255, 255, 255, 255, 255, "

/* Every cell is masked and has changed, and the picture is about to end. */
#define ALL_MASKED(n, address) ONE_CAMERA(n, "A", "bars")                                      \
    "- write: [2, " address ", 0xA0, 0x04, 0x80, 0x00, " ALL_ONES ALL_ONES ALL_ONES "]\n"      \
    "- run: 50ms\n- set: {BRT_" n ": 30}\n- run: 31.7ms\n"

#define MOVING(n) ONE_CAMERA(n, "A", "moving")                                                 \
    "- set: {MD_FLD_" n ": 2, MD_LVSENS_" n ": 10, MD_SPEED_" n ": 3}\n- run: 114.6ms\n"

/* About three quarters of it lies within 16 codes of the mean. */
#define DIM_RAMP(n, side) ONE_CAMERA(n, side, "ramp") "- set: {CONT_" n ": 20, MD_FLD_" n ": 2}\n"

#define DETECTOR_SCENES(n, address)                                                            \
    {ALL_MASKED(#n, address), "", masks[n]},                                                   \
    {MOVING(#n), "IRQ", motion[n]},                                                            \
    {DIM_RAMP(#n, "A") "- run: 65ms\n", "", input_a[n]},                                       \
    {DIM_RAMP(#n, "B") "- write: [0, 0x57, 0x3F]\n- run: 65ms\n", "", input_b[n]}
// clang-format on

static const effect_scene scenes[] = {
    {CAMERAS("A", BARS) TW_REAL_TIME "- run: 58ms\n", "MPP1 MPP2", picture},
    {CAMERAS("A", "standard: ntsc-j, pattern: zone") TW_REAL_TIME "- run: 58ms\n", "MPP1 MPP2",
     detail},
    {ONE_CAMERA("0", "A", "bars") TW_REAL_TIME "- run: 58ms\n", "MPP1 MPP2", one_picture},
    {CHIP(""), "", status},
    {CAMERAS("A", BARS ", snr: 25dB") "- run: 40ms\n", "", noise},
    {ONE_CAMERA("0", "A", "black") "- write: [1, 0xB0, 0x2A, 0x10, 0, 0x22]\n- run: 70ms\n",
     "IRQ DLINKI0 DLINKI4 MPP1_0 MPP1_4 MPP2_0 MPP2_4", pins},
    {CAMERAS("A", "standard: ntsc-j, pattern: zone, interlace: false") QUADS EACH("HSCALE_Y_", "1")
         EACH("VSCALE_Y_", "1") BEFORE_LATE_CROPS,
     "VDOX VDOY", scalers},
    {ONE_CAMERA("0", "A", "zone") QUADS
     "- set: {VSCALE_X_0_MSB: 0x7F, VSCALE_Y_0: 1}\n" BEFORE_LATE_CROPS,
     "VDOX VDOY", two_fields},
    DETECTOR_SCENES(0, "0x82"),
    DETECTOR_SCENES(1, "0xA2"),
    DETECTOR_SCENES(2, "0xC2"),
    DETECTOR_SCENES(3, "0xE2"),
    {NULL},
};

void add_tests(TCase *tests) {
    static const effect_scene *const tables[] = {scenes, tw_mixer_effect_scenes, tw_audio_scenes,
                                                 tw_overlay_effect_scenes, NULL};
    add_effect_tests(tests, "tw2837", tables);
}
