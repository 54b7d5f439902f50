#include "testbenches/tools/audio/effect_scenes.h"

/* clang-format off */

#define ONE_CHIP(part, inputs) \
    "version: 1\nchips:\n  dec: {model: " part ", inputs: {" inputs "}}\nsteps:\n"
#define SET(fields) "  - set: {" fields "}\n"
#define RUN(time) "  - run: " time "\n"
#define QUIET(pin, tone) pin ": {tone: " tone ", level: 0.04}, "
#define WAVE(pin, rate) pin ": {clock: " rate "}, "

/* A host that sends a fast square wave as its data, so that any other way of reading it shows. */
#define PLAYBACK_HOST(clock, sync, data) \
    "  - drive: {" WAVE(clock, "1024kHz") WAVE(sync, "16kHz") WAVE(data, "173kHz") "}\n"
#define RECORD_HOST(clock, sync) "  - drive: {" WAVE(clock, "2048kHz") WAVE(sync, "8kHz") "}\n"

/* NVP6134C */

#define NVP_TONES \
    QUIET("AIN1", "510") QUIET("AIN2", "720") QUIET("AIN3", "930") QUIET("AIN4", "1140") \
    QUIET("MICIN", "1350") QUIET("ADATA_PB", "1560")
#define NVP_MIXES \
    "AIGAIN_01: 8, AIGAIN_02: 8, AIGAIN_03: 8, AIGAIN_04: 8, MIGAIN_01: 8, " \
    "AOGAIN: 8, MIX_OUTSEL: 0x18"
#define NVP_CHAIN(inputs) \
    "version: 1\nchips:\n" \
    "  dec: {model: nvp6134c, address: 0x30, inputs: {" inputs "}}\n" \
    "  b: {model: nvp6134c, address: 0x31, inputs: {" inputs "}}\n" \
    "  c: {model: nvp6134c, address: 0x32, inputs: {" inputs "}}\n" \
    "  d: {model: nvp6134c, address: 0x33, inputs: {" inputs "}}\n" \
    "wires:\n" \
    "  - [d.ADATA_CASO, c.ADATA_CASI]\n" \
    "  - [c.ADATA_CASO, b.ADATA_CASI]\n" \
    "  - [b.ADATA_CASO, dec.ADATA_CASI]\nsteps:\n"
#define NVP_STAGES(fields) \
    "  - {chip: dec, set: {CHIP_STAGE: 2, CAS_4CH: 1, " fields "}}\n" \
    "  - {chip: b, set: {CHIP_STAGE: 0, " fields "}}\n" \
    "  - {chip: c, set: {CHIP_STAGE: 0, " fields "}}\n" \
    "  - {chip: d, set: {CHIP_STAGE: 1, " fields "}}\n"

static const effect nvp_record[] = {
    {.fields = "PD_AU_* PD_AUD AU_RST AUD_SW_RST ?IGAIN_0? A_GAIN_SEL A_DAC_GAIN AOGAIN"},
    {.fields = "RM_PB_PIN EN_32K_MODE RM_MASTER RM_CLK RM_BITRATE RM_SAMRATE RM_BITWID RM_SYNC"},
    {.fields = "RM_BIT_SWAP RM_FORMAT R_ADATSP MIX_OUTSEL PB_MASTER"},
    {"R_MULTCH", .value = "0"},
    {"?_CH_OUTSEL", .value = "1"},
    {"FILTER_ON", .before = "plug AIN1 tone=12kHz"},
    {"RM_SSP", .before = "RM_SYNC=1"},
    {"RM_LAW_SEL", .before = "RM_FORMAT=2"},
    {"R_SEQ_?? R_SEQ_??_MSB", .before = "R_SEQ_#=0"},
    {"MIC_SEQ_0?", .before = "RM_BITRATE=2"},
    {"MIX_DERATIO", .before = "MIX_RATIO_01=1"},
    {"PB_BITRATE PB_SAMRATE", .before = "PB_MASTER=1"},
    {NULL},
};

static const effect nvp_playback[] = {
    {.fields = "PB_RM_PIN PB_CLK PB_BITWID PB_SYNC PB_BIT_SWAP PB_SEL PB_FORMAT"},
    {"PB_SSP", .before = "PB_SYNC=1"},
    {"PB_LAW_SEL", .before = "PB_FORMAT=2"},
    {NULL},
};

static const effect nvp_cascade[] = {
    {.fields = "MIX_RATIO_?? MIX_MUTE_?? CAS_PB CAS_4CH CAS_PIN CASCADE_MODE CHIP_STAGE"},
    {NULL},
};

static const effect nvp_detection[] = {
    {"MUTE_?? MUTE_??B MUTEMIC_*", .before = "read MUTE_01B; read MUTEMIC_01B",
     .cause = "AUTO_MUTE=1"},
    {.fields = "AUTO_MUTE"},
    {"ADET_0? ADET_M1 ADET_FILTER", .before = "AUTO_MUTE=1"},
    {"ADET_MODE", .before = "AUTO_MUTE=1", .after = "plug AIN1 tone=50 level=0.1"},
    {NULL},
};

const effect_scene nvp_audio_scenes[] = {
    {ONE_CHIP("nvp6134c", NVP_TONES) SET(NVP_MIXES) RUN("2ms"),
     "ADATA_REC ADATA_SP AOUT ACLK_REC ASYNC_PB ACLK_PB", nvp_record},
    {ONE_CHIP("nvp6134c", "") PLAYBACK_HOST("ACLK_PB", "ASYNC_PB", "ADATA_PB")
     SET("PB_CLK: 1, L_CH_OUTSEL: 0x10") RUN("1ms"), "ADATA_SP", nvp_playback},
    {NVP_CHAIN(NVP_TONES) NVP_STAGES(NVP_MIXES) RUN("2ms"), "AOUT", nvp_cascade},
    /* The shortest silence that counts is half a second. */
    {NVP_CHAIN("") RUN("500ms") NVP_STAGES("ADET_FILTER: 7, AUTO_MUTE: 0") RUN("1ms"), "",
     nvp_detection},
    {NULL},
};

/* The PI7VD9004ABH and the TW2837 share most of their fields. */

#define COMMON_MASTER_ROWS \
    {.fields = "AADCEN ADACEN AOGAIN ACLKRMASTER ASYNROEN PB_MASTER MASCKMD AFS384 RM_SYNC"}, \
    {.fields = "RM_8BIT LAWMD R_MULTCH R_ADATM M_RLSWAP RM_PBSEL ADATM_I2SOEN"}, \
    {.fields = "MIX_RATIO? MIX_RATIO_P MIX_MUTE MIX_OUTSEL"}, \
    {"R_SEQ_?", .before = "R_SEQ_#=0"}, \
    {"I2S8MODE", .before = "RM_8BIT=1"}, \
    {"MIX_DERATIO", .before = "MIX_RATIO0=1"}, \
    {"I2SO_?SEL", .value = "2", .before = "ADATM_I2SOEN=1"}, \
    {"AFAUTO", .before = "AFMD=1"}, \
    {"AFMD", .before = "AFAUTO=1"}

static const effect common_slave[] = {
    {.fields = "ACLKRPOL ASYNRDLY PB_LRSEL PB_SYNC ACLKPPOL PBINSWAP ASYNPDLY ADATPDLY INLAWMD"},
    {NULL},
};

static const effect pi7_master[] = {
    COMMON_MASTER_ROWS,
    {.fields = "AIN5MD AUDIO_RST MIX_MUTE_A5 SMD"},
    {"A5OUTOFF", .before = "AIN5MD=1"},
    {"R_SEQ_5?", .before = "AIN5MD=1; R_SEQ_5#=0"},
    {NULL},
};

static const effect pi7_detection[] = {
    {.fields = "AAMPMD ADET_TH?_MSB"},
    {"ADET_TH?", .value = "15"},
    {"ADET_FILTER", .after = "unplug LINE_IN0"},
    {"ADET_MODE", .value = "1", .after = "unplug LINE_IN0"},
    {"ADET?_ENA", .after = "unplug LINE_IN#"},
    {"ADET?_STATE", .cause = "unplug LINE_IN#"},
    {NULL},
};

#define PI7_TONES \
    QUIET("LINE_IN0", "510") QUIET("LINE_IN1", "720") QUIET("LINE_IN2", "930") \
    QUIET("LINE_IN3", "1140") QUIET("LINE_IN4", "1350") QUIET("SDIN_P", "1560")
/* Its peaks pass the default threshold but not 15, and its steps pass neither. */
#define FAINT(n) "LINE_IN" #n ": {tone: 500, level: 0.012}, "

const effect_scene pi7_audio_scenes[] = {
    {ONE_CHIP("pi7vd9004abh", PI7_TONES) SET("ACLKRMASTER: 1, ASYNROEN: 0") RUN("4ms"),
     "SDOUT_R SDOUT_M LINE_OUT SCLK_R LRCK_R SCLK_P SD_LINKO", pi7_master},
    {ONE_CHIP("pi7vd9004abh", "") RECORD_HOST("SCLK_R", "LRCK_R")
     PLAYBACK_HOST("SCLK_P", "LRCK_P", "SDIN_P") RUN("4ms"), "SDOUT_M", common_slave},
    {ONE_CHIP("pi7vd9004abh", FAINT(0) FAINT(1) FAINT(2) FAINT(3)) SET("IRQ_EN: 1") RUN("5ms")
     "  - read: 0xFD\n", "INT", pi7_detection},
    {NULL},
};

static const effect tw_master[] = {
    COMMON_MASTER_ROWS,
    {.fields = "AADC_PD ADAC_PD AIGAIN? AADC?OFS AADC?OFS_MSB ADCISEL FIRSTCNUM MRATIOMD"},
    {.fields = "ACKI_B? ACLKR64"},
    {"ACLKR128", .before = "RM_8BIT=1"},
    {"AUDADC* ADJAADC*", .cause = "plug AIN0 tone=130 level=2"},
    {NULL},
};

/* At the default gain, a quiet kilohertz passes threshold 15 by its peaks but not by its steps,
 * which pass the default one. */
static const effect tw_detection[] = {
    {.fields = "ADET_TH?_MSB"},
    {"ADET_TH?", .value = "15"},
    {"AAMPMD AAUTO_MUTE", .before = "ADET_TH0=15; run 18"},
    {"ADET_FILTER", .after = "ADET_TH0=15"},
    {NULL},
};

static const effect tw_field_lock[] = {
    {"ACPL PBREFEN ACKN_B?", .within_ms = 60},
    {"VRSTSEL", .within_ms = 100},
    {NULL},
};

#define TW_TONES(a, b, c, d) QUIET("AIN0", a) QUIET("AIN1", b) QUIET("AIN2", c) QUIET("AIN3", d)

const effect_scene tw_audio_scenes[] = {
    {ONE_CHIP("tw2837", TW_TONES("510", "720", "930", "1140") QUIET("ADATP", "1560"))
     SET("R_MULTCH: 3") RUN("4ms"), "ADATR ADATM AOUT ACLKR ASYNR ACLKP", tw_master},
    {ONE_CHIP("tw2837", "") SET("ACLKRMASTER: 0, ASYNROEN: 1") RECORD_HOST("ACLKR", "ASYNR")
     PLAYBACK_HOST("ACLKP", "ASYNP", "ADATP") RUN("4ms"), "ADATM", common_slave},
    {ONE_CHIP("tw2837", TW_TONES("1kHz", "1kHz", "1kHz", "1kHz"))
     SET("R_MULTCH: 2, RM_SYNC: 1, ACLKR64: 1, AAUTO_MUTE: 1, ADET_FILTER: 0") RUN("5ms"),
     "ADATR", tw_detection},
    {ONE_CHIP("tw2837", "VIN1A: {standard: ntsc, pattern: black, start: 5ms}")
     SET("ACPL: 0, ACKN_B1: 0x88") RUN("60ms"), "ASYNR", tw_field_lock},
    {NULL},
};

/* MAX9530 */

static const effect max_paths[] = {
    {.fields = "ATEN_? ADCHPF_? ADCLEV_? ADCEN_? ADCG_? NQE_? AGCTH_? AD?SLOT AUDEN AFREQ"},
    {.fields = "RMAS RTDM RBCI RDLY RBS IMAS IBS IHPF DIEN ILEVEL MIG? AMEN M?SEL"},
    {.fields = "SOENA SOHIZD SO8 SOFMT SMENA SMHIZD SM8 SMFMT"},
    {.fields = "DAC?HPF DAC?EN DAC?SEL"},
    {"DAC?INLEV DAC?MIXLEV", .flip = 2}, /* the lowest bit does not count */
    {"IFREQ", .value = "5"},
    {"BMEN", .before = "IDNUM=1"},
    {"CMEN", .before = "IDNUM=2"},
    {"DMEN", .before = "IDNUM=3"},
    {"NQFAS_?", .before = "NQE_#=1"},
    {"DETLPF_?", .value = "3", .before = "NQE_#=1"},
    {"DETOFS_?", .value = "8", .before = "NQE_#=1"},
    {NULL},
};

static const effect max_link[] = {{.fields = "ALMAS ALENA IDNUM ALSEL"}, {NULL}};

static const effect max_agc[] = {
    {.fields = "AGCLP_?"},
    {"AGCATK_?", .after = "plug AIN# tone=2kHz"},
    {"AGCRLS_? AGCHLD_?", .within_ms = 70, .after = "plug AIN# tone=2kHz level=0.01"},
    {NULL},
};

static const effect max_playback[] = {{.fields = "ITDM IBCI IDLY ILENA IRENA"}, {NULL}};

static const effect max_status[] = {
    {"AUDA? CLDAD?", .cause = "plug AIN# tone=2kHz level=2"},
    {"IAUDA? ICLDAD?", .after = "plug AIN# tone=2kHz level=2"},
    {"CLDSI CLDDA? CLDLM CLDGM DETSI", .cause = "plug SDIN tone=2kHz level=2"},
    {"ICLDSI ICLDDA? ICLDLM ICLDGM IDETSI", .after = "plug SDIN tone=2kHz level=2"},
    {"UNLR", .before = "read UNLR", .cause = "RMAS=0"},
    {"IUNLR", .before = "read UNLR", .after = "RMAS=0"},
    {"UNLI", .cause = "unplug SDIN"},
    {"IUNLI", .after = "unplug SDIN"},
    {NULL},
};

/* Their peaks pass the default threshold of -23 dB, and their means do not. */
#define MAX_TONE(n, tone) "AIN" #n ": {tone: " #tone ", level: -21dB}, "
#define MAX_TONES MAX_TONE(1, 2100) MAX_TONE(2, 2300) MAX_TONE(3, 2500) MAX_TONE(4, 2700)
#define MAX_ON \
    SET("SYSCLK: 3, AUDEN: 1, AFREQ: 2, ADCEN_1: 1, ADCEN_2: 1, ADCEN_3: 1, ADCEN_4: 1") \
    SET("RMAS: 1, RBS: 2, SOENA: 1, AD2SLOT: 2, AD3SLOT: 8, AD4SLOT: 10") \
    SET("DIEN: 1, ILENA: 1, MIG0: 1, MIG1: 1, MIG2: 1, MIG3: 1, MIG4: 1, AMEN: 1") \
    SET("SMENA: 1, M0SEL: 0x16, M1SEL: 0x1E, DAC1EN: 1, DAC2EN: 1, DAC1SEL: 2, DAC2SEL: 2")

const effect_scene max_audio_scenes[] = {
    {ONE_CHIP("max9530", MAX_TONES QUIET("SDIN", "2900")) MAX_ON SET("IMAS: 1, IBS: 4") RUN("55ms"),
     "SDOUT SDOUTM AOUT1 AOUT2 BCLKR LRCLKP BCLKP", max_paths},
    {ONE_CHIP("max9530", MAX_TONES) MAX_ON SET("ALENA: 1, ALMAS: 1, ALSEL: 4") RUN("2ms"),
     "SDIOAL", max_link},
    /* The local mix shows every input, at the cost of no single bits. */
    {ONE_CHIP("max9530", MAX_TONES) MAX_ON
     SET("AGCTH_1: 15, AGCTH_2: 15, AGCTH_3: 15, AGCTH_4: 15, DAC1SEL: 0x0E, DAC1INLEV: 24")
     RUN("90ms"), "AOUT1", max_agc},
    {ONE_CHIP("max9530", "") MAX_ON PLAYBACK_HOST("BCLKP", "LRCLKP", "SDIN") RUN("1ms"),
     "SDOUTM", max_playback},
    {ONE_CHIP("max9530", "SDIN: {silence: true}") MAX_ON RUN("1ms"), "IRQB", max_status},
    {NULL},
};

/* clang-format on */
