#include "testbenches/support/effects.h"
#include "testbenches/tools/audio/effect_scenes.h"

#define BOARD(inputs, steps)                                                                       \
    "version: 1\nchips: {dec: {model: pi7vd9004abh, inputs: {" inputs "}}}\nsteps: [" steps "]\n"
#define FOUR_CAMERAS                                                                               \
    "CV_INA0: &bars {standard: pal, pattern: bars}, CV_INA1: *bars, CV_INA2: *bars, CV_INA3: "     \
    "*bars"
#define PORTS "PIXOUT_0 PIXOUT_1 PIXOUT_2 PIXOUT_3"

static const effect pictures[] = {
    {"BRIGHTNESS_? CONTRAST_? SHARPNESS_? U_GAIN_? V_GAIN_? HUE_? STANDARD_?", .flip = 4},
    {.fields = "FBITINV? O36M? ANA_SW? VDEC?_RST PIXOUT_?_OEB CHMD? VDET?_ENA"},
    {"MAINCH?", .before = "BRIGHTNESS_#=9"},
    {"SELCH?", .before = "CHMD#=1"},
    {"CH?NUM", .before = "CHMD0=2"},
    {"CH8IDEN", .before = "CHMD0=2; ANA_SW0=1"},
    {"DET50_? MONO_? VLOCK_? SLOCK_? HLOCK_? VDLOSS_? STANDARD_NOW_? VDET?_STATE",
     .cause = "VDEC#_RST=1"},
    {"HBLEN?", .cause = "O36M0=1; O36M1=1; O36M2=1; O36M3=1"},
    {NULL},
};

static const effect pins[] = {
    {.fields = "GPIO_?OE GPIO_?_MD GPIO_?_POL IRQ_POL"},
    {"GPIO_?_VAL", .before = "GPIO_#_MD=7"},
    {"VDET_MODE", .before = "IRQ_EN=1", .after = "plug CV_INA0 standard=pal pattern=black"},
    {"IRQ_EN", .after = "plug CV_INA0 standard=pal pattern=black"},
    {"DEV_ID_H", .value = "0x00"},
    {"DEV_ID_L", .value = "0xE8"},
    {NULL},
};

static const effect clocks[] = {{.fields = "PIXCLK_*"}, {NULL}};

static const effect_scene scenes[] = {
    {BOARD(FOUR_CAMERAS, "write: [0x65, 0x0F], run: 45ms"), PORTS, pictures},
    {BOARD("", "write: [0x62, 0x0F]"), "INT GPIO_0 GPIO_1 GPIO_2 GPIO_3", pins},
    {BOARD("", "run: 1us"), "PIXCLK_PO PIXCLK_NO", clocks},
    {NULL},
};

void add_tests(TCase *tests) {
    static const effect_scene *const tables[] = {scenes, pi7_audio_scenes, NULL};
    add_effect_tests(tests, "pi7vd9004abh", tables);
}
