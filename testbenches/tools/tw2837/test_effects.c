#include "testbenches/support/effects.h"
#include "testbenches/tools/audio/effect_scenes.h"
#include "testbenches/tools/tw2837/bench.h"
#include "testbenches/tools/tw2837/mixer_effect_scenes.h"

#define CAMERAS(side, source)                                                                      \
    "version: 1\n"                                                                                 \
    "chips: {dec: {model: tw2837, inputs: {VIN0" side ": &camera {" source "}, VIN1" side          \
    ": *camera, VIN2" side ": *camera, VIN3" side ": *camera}}}\n"                                 \
    "steps:\n"
#define BARS "standard: ntsc-j, pattern: bars"
#define EACH(field, value)                                                                         \
    "- set: {" field "0: " value ", " field "1: " value ", " field "2: " value ", " field          \
    "3: " value "}\n"
#define ALL(field, value)                                                                          \
    field "0=" value ";" field "1=" value ";" field "2=" value ";" field "3=" value
#define PLUG(keys) "plug VIN#A pattern=bars " keys
#define PLUG_FIRST(keys) "plug VIN0A pattern=bars " keys

/* Both paths show a quad, on VDOX and VDOY. */
#define QUADS                                                                                      \
    "- write: [1, 0x30, 0, 90, 0, 60, 90, 180, 0, 60, 0, 90, 60, 120, 90, 180, 60, 120]\n"         \
    "- write: [1, 0x10, 0x80]\n- write: [1, 0x18, 0x81]\n"                                         \
    "- write: [1, 0x20, 0x82]\n- write: [1, 0x28, 0x83]\n"                                         \
    "- write: [1, 0x60, 0x80, 0, 0, 0x81, 0, 0, 0x82, 0, 0, 0x83, 0, 0, 0x00, 0xE4]\n"             \
    "- write: [1, 0x7F, 0x80]\n- write: [1, 0xA0, 0x02]\n- write: [1, 0xA4, 0x80]\n"

static const effect picture[] = {
    {"HDELAY_XY_* HACTIVE_XY_?_MSB VDELAY_XY_* VACTIVE_XY_*"},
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
    {"LCS", .before = "CCS=1; unplug VIN0A"},
    {"FMR", .value = "3", .before = "unplug VIN0A; run 6"},
    {"MISSCNT NOVID_MD VLCKO", .before = "NOVID_MD=0", .after = "unplug VIN0A"},
    {"VDLOSS_TH?", .before = "NOVID_MD=0", .after = "unplug VIN#A"},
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
    {"MPPCLK_OEB DEC_CLK* MPP_MD[12] MPPSET[12]_*"},
    {"DEV_ID", .value = "6"},
    {"REV_ID", .value = "2"},
    {NULL},
};

static const effect detail[] = {
    {"VSHP_? COMB COMBMD"},
    {"VCOR", .before = "VSHP_0=7"},
    {NULL},
};

static const effect status[] = {
    {"VDLOSS_? HLOCK_? SLOCK_? VLOCK_? MONO_? VSTD_?", .cause = "unplug VIN#A"},
    {"FLD_? DETSTATUS_?", .cause = "ATSTART_#=1"},
    {"FLD VAV", .cause = "ATSTART_0=1"},
    {"DET50_? STDNOW_?", .cause = "STANDARD_#=1"},
    {"VCR_? CSBAD_?", .within_ms = 80, .cause = PLUG("standard=ntsc head_switch=4us")},
    {"WKAIR_? WKAIR1_?", .cause = PLUG("standard=ntsc snr=18dB")},
    {"NINTL_?", .within_ms = 80, .cause = PLUG("standard=ntsc interlace=false")},
    {"MCVSN_? CSTRIPE_? CTYPE2_?", .within_ms = 80,
     .cause = PLUG("standard=ntsc copy_protection=true colour_stripes=2")},
    {"PAL60EN_?", .after = PLUG("standard=pal-60")},
    {"PALMEN_?", .after = PLUG("standard=pal-m")},
    {"NTSC44EN_?", .after = PLUG("standard=ntsc-443")},
    {"PALCNEN_?", .within_ms = 100, .after = PLUG("standard=pal-nc")},
    {"SECAMEN_?", .within_ms = 100, .after = PLUG("standard=secam")},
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
    {"?SFLT_[XY]_? ?SCALE_X_?_MSB ?SCALE_Y_? BGNDEN_[XY]", .within_ms = 70},
    {"?SCALE_X_?", .within_ms = 70, .value = "0"},
    {"LIM_656_X LIM_656_Y?", .within_ms = 70, .value = "1", .before = ALL("BRT_", "200")},
    {"FLD_OFST_[XY]", .within_ms = 70, .before = "VSCALE_X_0_MSB=0x7F"},
    {"PAL_DLY_[XY]", .within_ms = 70},
    {"BGNDCOL", .within_ms = 70, .before = "BGNDEN_X=1"},
    {"AUTOBGND[XY]", .within_ms = 70, .before = "unplug VIN0A"},
    {NULL},
};

static const effect masks[] = {{"MD_MASK_ROW*"}, {NULL}};

/* The cells are in read-write registers, which are looked at once: just after a picture ends. */
static const effect motion[] = {
    {"MD_MASK_RD_MD_? MD_DIS_?"},
    {"MD_FLD_?", .value = "1", .after = "run 36"},
    {"MD_STRB_EN_? MD_REFFLD_?", .before = ALL("MD_SPEED_", "20"), .after = "run 3"},
    {"MD_ALIGN_? MD_TMPSENS_? MD_SPSSENS_?", .value = "15", .after = "run 3"},
    {"MD_CELSENS_? MD_SPEED_?", .flip = 3, .after = "run 3"},
    {"MD_LVSENS_?", .value = "31", .before = ALL("CONT_", "15") "; run 66", .after = "run 3"},
    {"MD_STRB_?", .before = ALL("MD_STRB_EN_", "1"), .after = "run 19"},
    {"MD_DUAL_EN_?", .after = "ANA_SW1=1; ANA_SW2=1; ANA_SW3=1; ANA_SW4=1"},
    {"IRQENA_MD", .before = "IRQENA_RD=1"},
    {NULL},
};

/* A dim ramp, of which about three quarters lies within 16 codes of the mean. */
#define DIM_RAMPS(side)                                                                            \
    CAMERAS(side, "standard: ntsc-j, pattern: ramp") EACH("CONT_", "20") EACH("MD_FLD_", "2")
#define RESULTS(side)                                                                              \
    {"DET_NOVID_" side "_?", .before = "NOVID_MD=0", .cause = "VREF=1"}, {                         \
        "DET_MD_" side "_? DET_BD_" side "_? DET_ND_" side "_?", .cause = "CONT_#=100"             \
    }

static const effect input_a[] = {
    RESULTS("M"),
    {"BD_CELSENS_? BD_LVSENS_? ND_LVSENS_?", .flip = 15},
    {"ND_TMPSENS_?", .after = "CONT_#=100"},
    {NULL},
};

static const effect input_b[] = {RESULTS("S"), {NULL}};

#define ALL_ONES "255, 255, 255, 255, 255, 255, 255, 255, "
#define ALL_MASKED(address)                                                                        \
    "- write: [2, " address ", 0xA0, 0x04, 0x80, 0x00, " ALL_ONES ALL_ONES ALL_ONES "]\n"

static const effect_scene scenes[] = {
    {CAMERAS("A", BARS) TW_REAL_TIME "- run: 58ms\n", "MPP1 MPP2", picture},
    {CAMERAS("A", "standard: ntsc-j, pattern: zone") TW_REAL_TIME "- run: 58ms\n", "MPP1 MPP2",
     detail},
    {CAMERAS("A", BARS) "- run: 58ms\n", "", status},
    {CAMERAS("A", BARS ", snr: 25dB") "- run: 40ms\n", "", noise},
    {"version: 1\nchips: {dec: {model: tw2837, inputs: {VIN0A: {standard: ntsc-j, pattern: "
     "black}}}}\n"
     "steps:\n- write: [1, 0xB0, 0x2A, 0x10, 0, 0x22]\n- run: 70ms\n",
     "IRQ DLINKI0 DLINKI4 MPP1_0 MPP1_4 MPP2_0 MPP2_4", pins},
    {CAMERAS("A", "standard: ntsc-j, pattern: zone, start: 2ms") QUADS EACH("HSCALE_Y_", "1")
         EACH("VSCALE_Y_", "1") "- run: 45ms\n",
     "VDOX VDOY", scalers},
    {CAMERAS("A", BARS) ALL_MASKED("0x82") ALL_MASKED("0xA2") ALL_MASKED("0xC2")
         ALL_MASKED("0xE2") "- run: 48ms\n" EACH("BRT_", "30") "- run: 29ms\n",
     "", masks},
    {CAMERAS("A", "standard: ntsc-j, pattern: moving") EACH("MD_FLD_", "2") EACH("MD_LVSENS_", "10")
         EACH("MD_SPEED_", "3") "- run: 112.6ms\n",
     "IRQ", motion},
    {DIM_RAMPS("A") "- run: 70ms\n", "", input_a},
    {DIM_RAMPS("B") "- write: [0, 0x57, 0x3F]\n- run: 70ms\n", "", input_b},
    {NULL},
};

void add_tests(TCase *tests) {
    static const effect_scene *const tables[] = {scenes, tw_mixer_effect_scenes, tw_audio_scenes,
                                                 NULL};
    add_effect_tests(tests, "tw2837", tables);
}
