#include "testbenches/support/effects.h"

#define BOARD(inputs, steps)                                                                       \
    "version: 1\nchips: {dec: {model: dm5900, inputs: {" inputs "}}}\nsteps: [" steps "]\n"
#define PAL(pin, more) pin ": {standard: pal, pattern: bars" more "}"
#define ALL_PINS "MPOUT INTREQ VSYNC HSYNC"

/* At 57 ms the second field of a PAL frame is about to end. */
static const effect picture[] = {
    {.fields = "SRSTZ BBRSTZ TRSTZ SHRSTZ SWPLL_RST EN S_VIDEO PD_A SEL_A SW_VDPWRDN HWPDEN IODIS "
               "SETUP_7_5IRE MONOUT FORCE_MONO DIS_VCOMB Y_SHARP_GAIN HUE HUE_MSB SATURATION "
               "CONTRAST BRIGHTNESS CAVPALMD ACTSHIFT LPF_SEL LPF_BYP COLOR_KILL_* NTSC_M NTSC_443 "
               "PAL_60 PAL_M PAL_NC OCCIREN FIELD_INV FIELD_ONLY CCIRBLANKOPT INVEN MASKALL "
               "MSK_LINE_F? PIX411EN PIX420EN SLICER_EN SW_PLLBYPASSEN SWPLL1 BISTGO"},
    {"PAL_I", .before = "NTSC_M=1; run 1", .value = "1"},
    {"SLICER_RANGE", .value = "7"},
    {"NOTCHFLTSEL", .before = "DIS_VCOMB=1"},
    {"PALSWOPT", .before = "PALSWINV=1"},
    {"PALSWINV", .before = "PALSWOPT=1"},
    {"EXT_COLOR", .before = "BRIGHTNESS=9"},
    {"LTRACKOPT", .before = "BRIGHTNESS=9; run 10", .after = "unplug INA0"},
    {"PAL_MSK3", .before = "MSK_LINE_F0=7; MSK_LINE_F1=7"},
    {"FRDROPEN", .before = "FRDROP=1"},
    {"FRDROP", .before = "FRDROPEN=1"},
    {"CROPEN", .before = "H_ACT_MSB=1"},
    {"H_STR H_STR_MSB H_ACT H_ACT_MSB", .flip = 2, .before = "H_ACT_MSB=1; CROPEN=1"},
    {"MONO_EN", .before = "FORCE_MONO=1"},
    {"MONO_TH", .value = "0", .before = "FORCE_MONO=1"},
    {"AGCDOWNTH", .value = "0"},
    {.fields = "AGCDOWNTH_MSB"},
    {"HSYNLOWCYC", .value = "127"},
    {"HSYNCTH", .value = "255", .before = "FIXHSYNC_MD=1"},
    {"FIXHSYNC_MD TRHSYNCOPT", .before = "HSYNCTH=255"},
    {"TRHSYNCTH", .before = "HSYNCTH=255; TRHSYNCOPT=1"},
    {"HWPDNPOR", .before = "HWPDEN=1"},
    {"PLLWRDNOPT", .before = "SW_VDPWRDN=1"},
    {"SWPLL1_BP SWPLL1_PD SWPLL1_OE SWPLL1_OD SWPLL1_M SWPLL1_M_MSB SWPLL1_N",
     .before = "SWPLL1_OD=2; SWPLL1_M=14; SWPLL1=1"},
    {"SYNC_TIP BLANK_TIP_MSB CAGC_GAIN", .cause = "SRSTZ=1"},
    {"BLANK_TIP AAGC_GAIN", .cause = "AGC_GAIN=3; HWAGCEN=0"},
    {"MBDONE", .cause = "BISTGO=1"},
    {"OBFOVF", .cause = "OBFTH=48"},
    {"OBFUDF", .cause = "OBFTH=0"},
    {"OBFTH", .value = "0"},
    {"ORSTOPT", .before = "OBFTH=0; run 20; OBFTH=26"},
    {"REVISION_ID", .value = "0x3B"},
    {NULL},
};

static const effect weak_signal[] = {
    {.fields = "HWAGCEN SWGAIN_EN"},
    {"AGC_LMT DAGC_LMT", .value = "0"},
    {"AGC_GAIN", .before = "HWAGCEN=0"},
    {"SW_GAIN_A?", .before = "SEL_A=#; SWGAIN_EN=1"},
    {"DAGC_GAIN", .cause = "DAGC_LMT=0"},
    {"GAINLOCK_OPT", .before = "run 640; plug INA0 standard=pal pattern=bars level=0.23"},
    {NULL},
};

#define WEAKER_CHROMA "plug INB standard=pal pattern=bars component=chroma level=0.2"

static const effect s_video[] = {
    {.fields = "PD_B B_SVIDEOC CAGCEN SYNCCAGCEN CAGCTRACKEN"},
    {"CAGCOPT", .before = "CAGCEN=0"},
    {"SW_GAINB", .value = "5", .before = "SWGAIN_EN=1"},
    {"COLBTHSEL", .value = "3"},
    {"DISCOLKILL", .before = "COLBTHSEL=3"},
    {"COLBSTCYC", .value = "0", .before = "COLBTHSEL=3"},
    {"CAGCLOCKOPT", .before = "run 40", .after = WEAKER_CHROMA},
    {NULL},
};

static const effect ntsc[] = {
    {.fields = "NTSC_CCIREXT CAVNTSCMD NONINTEN"},
    {"DET_NONILT", .cause = "NONINTEN=1"},
    {NULL},
};

static const effect fast_camera[] = {
    {.fields = "CLKOFFDIS SWFIXCLOCKOFF"},
    {"CLKOFF_LOCK", .value = "0"},
    {"CLKOFF CLKOFF_MID CLKOFF_MSB", .flip = 0x10,
     .before = "SWFIXCLOCKOFF=1; CLKOFF_MSB=0; "
               "CLKOFF_MID=3; CLKOFF=0x84; OBFTH=1; "
               "CLKOFF_LOCK=1; run 20"},
    {"CLKOFF_TRACKEN", .after = "SRSTZ=1", .within_ms = 80},
    {"CLKLOCKOPT", .before = "run 20; plug INA0 standard=pal pattern=bars", .within_ms = 80},
    {"CLKLOCK_STST", .cause = "CLKOFFDIS=1"},
    {NULL},
};

static const effect line_locked[] = {
    {.fields = "HLOCKDET1 ALINELOCK CAMLOCKOPT LLCFASTMD"},
    {"LLOCKTH", .value = "255"},
    {"LLFAR4FSOPT", .before = "HLOCKDET1=0; run 20"},
    {"LOCKCAM_DET", .cause = "HLOCKDET1=0"},
    {NULL},
};

static const effect panel[] = {
    {.fields = "COLORPOUT BLACKOUT COLOROUT NTSCBLPANL DLYMUX_PCLK OPCLK_INV"},
    {"PALBLPANL", .before = "NTSCBLPANL=1"},
    {NULL},
};

static const effect pins[] = {
    {.fields = "*_CSR_OE *_CSR_INV MPOUT_INV INTREQ_INV MPOUTMD HSYNCWIDTH HSYNC_EAV_STR "
               "HSYNC_INV VSYNC_INV VSYNC_ODD_STR"},
    {.fields = "MPP_OPT"},
    {"FID_INV", .before = "MPOUTMD=2"},
    {NULL},
};

static const effect two_cameras[] = {
    {.fields = "IFLDFASTSW EAVCHIDEN VDET_?_MASK"},
    {"FASTSWEN SWCHIDEN", .before = "BRIGHTNESS=9; EAVCHIDEN=1"},
    {"FLDCHIDEN OFASTSW", .before = "IFLDFASTSW=1"},
    {"OFSWSEL", .before = "OFASTSW=1; OFSWOPT=1"},
    {"OFSWOPT", .before = "OFASTSW=1; OFSWSEL=1"},
    {"FASTSWOPT", .before = "run 200"},
    {"VLOST_?", .cause = "unplug INA#"},
    {"VLOST_?_MASK", .before = "PD_A=1; run 1"},
    {"VDET_?", .before = "TRSTZ=1; PD_A=1", .cause = "PD_A=0"},
    {"MDCHG_?", .cause = "FORCE_MONO=1", .within_ms = 80},
    {"MDCHG_?_MASK", .before = "FORCE_MONO=1; run 70"},
    {NULL},
};

static const effect_scene scenes[] = {
    {BOARD(PAL("INA0", ", snr: 40dB"), "run: 57ms"), "VD", picture},
    {BOARD(PAL("INA0", ", level: 0.2") ", " PAL("INA1", ", level: 0.2"), "run: 45ms"), "VD",
     weak_signal},
    {BOARD(PAL("INA0", ", component: luma") ", " PAL("INB",
                                                     ", component: chroma, level: 0.4, snr: 50dB"),
           "write: [0x54, 0xA8], write: [0x00, 0x1A], run: 45ms"),
     "VD", s_video},
    {BOARD("INA0: {standard: ntsc, pattern: bars, interlace: false, snr: 40dB}", "run: 75ms"), "VD",
     ntsc},
    {BOARD(PAL("INA0", ", clock_error: 900ppm"), "run: 65ms"), NULL, fast_camera},
    {BOARD(PAL("INA0", ", line_error: 400ppm"),
           "write: [0x3B, 0xA0], write: [0x14, 0x07], run: 65ms"),
     "VD", line_locked},
    {BOARD("", "run: 5ms"), "VD", panel},
    {BOARD("", "write: [0x2A, 0x06], write: [0x50, 0x0F], run: 15ms"), ALL_PINS, pins},
    {BOARD(PAL("INA0", "") ", INA1: {standard: pal, pattern: black, start: 7ms}",
           "write: [0x50, 0x02], write: [0x00, 0x2A], run: 90ms"),
     "VD INTREQ", two_cameras},
    {NULL},
};

void add_tests(TCase *tests) {
    static const effect_scene *const tables[] = {scenes, NULL};
    add_effect_tests(tests, "dm5900", tables);
}
