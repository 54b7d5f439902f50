#include "testbenches/tools/audio/effect_scenes.h"

#define END_OF_ROWS                                                                                \
    { .fields = NULL }
#define END_OF_SCENES                                                                              \
    { .scenario = NULL }
#define ROWS(...)                                                                                  \
    (const effect[]) {                                                                             \
        __VA_ARGS__, END_OF_ROWS                                                                   \
    }

#define ONE_CHIP(part, inputs)                                                                     \
    "version: 1\nchips:\n  dec: {model: " part ", inputs: {" inputs "}}\nsteps:\n"
#define QUIET(pin, tone) pin ": {tone: " tone ", level: 0.04}, "

/* A host that sends a fast square wave as its data, so that any other way of reading it shows. */
#define PLAYBACK_HOST(clock, sync, data)                                                           \
    "  - drive: {" clock ": {clock: 1024kHz}, " sync ": {clock: 16kHz}, " data                     \
    ": {clock: 173kHz}}\n"
#define RECORD_HOST(clock, sync)                                                                   \
    "  - drive: {" clock ": {clock: 2048kHz}, " sync ": {clock: 8kHz}}\n"

/* NVP6134C */

#define NVP_TONES                                                                                  \
    QUIET("AIN1", "510")                                                                           \
    QUIET("AIN2", "720") QUIET("AIN3", "930") QUIET("AIN4", "1140")                                \
        QUIET("MICIN", "1350") "ADATA_PB: {tone: 1560, level: 0.04}"
#define NVP_GAINS "AIGAIN_01: 8, AIGAIN_02: 8, AIGAIN_03: 8, AIGAIN_04: 8, MIGAIN_01: 8"
#define NVP_MIX "AOGAIN: 8, MIX_OUTSEL: 0x18"
#define NVP_CHAIN(inputs)                                                                          \
    "version: 1\nchips:\n"                                                                         \
    "  dec: {model: nvp6134c, address: 0x30, inputs: {" inputs "}}\n"                              \
    "  b: {model: nvp6134c, address: 0x31, inputs: {" inputs "}}\n"                                \
    "  c: {model: nvp6134c, address: 0x32, inputs: {" inputs "}}\n"                                \
    "  d: {model: nvp6134c, address: 0x33, inputs: {" inputs "}}\n"                                \
    "wires: [[d.ADATA_CASO, c.ADATA_CASI], [c.ADATA_CASO, b.ADATA_CASI], [b.ADATA_CASO, "          \
    "dec.ADATA_CASI]]\nsteps:\n"
#define NVP_STAGES(fields)                                                                         \
    "  - {chip: dec, set: {CHIP_STAGE: 2, CAS_4CH: 1, " fields "}}\n"                              \
    "  - {chip: b, set: {CHIP_STAGE: 0, " fields "}}\n"                                            \
    "  - {chip: c, set: {CHIP_STAGE: 0, " fields "}}\n"                                            \
    "  - {chip: d, set: {CHIP_STAGE: 1, " fields "}}\n"

const effect_scene nvp_audio_scenes[] = {
    {ONE_CHIP("nvp6134c", NVP_TONES) "  - set: {" NVP_GAINS ", " NVP_MIX "}\n  - run: 2ms\n",
     "ADATA_REC ADATA_SP AOUT ACLK_REC ACLK_PB ASYNC_PB",
     ROWS({.fields =
               "PD_AU_* PD_AUD AU_RST AUD_SW_RST RM_PB_PIN EN_32K_MODE ?IGAIN_0? A_GAIN_SEL "
               "A_DAC_GAIN AOGAIN "
               "RM_MASTER RM_CLK RM_BITRATE RM_SAMRATE RM_BITWID RM_SYNC RM_BIT_SWAP RM_FORMAT "
               "R_ADATSP R_MULTCH MIX_OUTSEL ?_CH_OUTSEL PB_MASTER"},
          {"FILTER_ON", .before = "plug AIN1 tone=12kHz"}, {"RM_SSP", .before = "RM_SYNC=1"},
          {"RM_LAW_SEL", .before = "RM_FORMAT=2"}, {"R_SEQ_?? R_SEQ_??_MSB", .before = "R_SEQ_#=0"},
          {"MIC_SEQ_0?", .before = "RM_BITRATE=2"}, {"MIX_DERATIO", .before = "MIX_RATIO_01=1"},
          {"PB_BITRATE PB_SAMRATE", .before = "PB_MASTER=1"})},
    {ONE_CHIP("nvp6134c", "")
         PLAYBACK_HOST("ACLK_PB", "ASYNC_PB",
                       "ADATA_PB") "  - set: {PB_CLK: 1, L_CH_OUTSEL: 0x10}\n  - run: 1ms\n",
     "ADATA_SP",
     ROWS({.fields = "PB_RM_PIN PB_CLK PB_BITWID PB_SYNC PB_BIT_SWAP PB_SEL PB_FORMAT"},
          {"PB_SSP", .before = "PB_SYNC=1"}, {"PB_LAW_SEL", .before = "PB_FORMAT=2"})},
    {NVP_CHAIN(NVP_TONES) NVP_STAGES(NVP_GAINS ", " NVP_MIX) "  - run: 2ms\n", "AOUT",
     ROWS({.fields = "MIX_RATIO_?? MIX_MUTE_?? CAS_PB CAS_4CH CAS_PIN CASCADE_MODE CHIP_STAGE"})},
    /* The shortest silence that counts is half a second. */
    {NVP_CHAIN("") "  - run: 500ms\n" NVP_STAGES("ADET_FILTER: 7, AUTO_MUTE: 0") "  - run: 1ms\n",
     "",
     ROWS({"MUTE_?? MUTE_??B MUTEMIC_*", .cause = "AUTO_MUTE=1"}, {.fields = "AUTO_MUTE"},
          {"ADET_0? ADET_M1 ADET_FILTER", .before = "AUTO_MUTE=1"},
          {"ADET_MODE", .before = "AUTO_MUTE=1", .after = "plug AIN1 tone=50 level=0.1"})},
    END_OF_SCENES};

/* The PI7VD9004ABH and the TW2837 share most of their fields. */

#define COMMON_MASTER_ROWS                                                                         \
    {.fields = "AADCEN ADACEN AOGAIN ACLKRMASTER ASYNROEN PB_MASTER MASCKMD AFS384 RM_SYNC "       \
               "RM_8BIT LAWMD "                                                                    \
               "R_MULTCH R_ADATM M_RLSWAP RM_PBSEL MIX_RATIO? MIX_RATIO_P MIX_MUTE MIX_OUTSEL"},   \
        {"R_SEQ_?", .before = "R_SEQ_#=0"}, {"I2S8MODE", .before = "RM_8BIT=1"},                   \
        {"MIX_DERATIO", .before = "MIX_RATIO0=1"}, {.fields = "ADATM_I2SOEN"},                     \
        {"I2SO_?SEL", .value = "2", .before = "ADATM_I2SOEN=1"}, {"AFAUTO", .before = "AFMD=1"}, { \
        "AFMD", .before = "AFAUTO=1"                                                               \
    }
#define COMMON_SLAVE_ROWS                                                                          \
    { .fields = "ACLKRPOL ASYNRDLY PB_LRSEL PB_SYNC ACLKPPOL PBINSWAP ASYNPDLY ADATPDLY INLAWMD" }

#define PI7_TONES                                                                                  \
    QUIET("LINE_IN0", "510")                                                                       \
    QUIET("LINE_IN1", "720") QUIET("LINE_IN2", "930") QUIET("LINE_IN3", "1140")                    \
        QUIET("LINE_IN4", "1350") "SDIN_P: {tone: 1560, level: 0.04}"
/* Its peaks pass the default threshold but not 15, and its steps pass neither. */
#define FAINT "{tone: 500, level: 0.012}"

const effect_scene pi7_audio_scenes[] = {
    {ONE_CHIP("pi7vd9004abh", PI7_TONES) "  - set: {ACLKRMASTER: 1, ASYNROEN: 0}\n  - run: 4ms\n",
     "SDOUT_R SDOUT_M LINE_OUT SCLK_R LRCK_R SCLK_P SD_LINKO",
     ROWS(COMMON_MASTER_ROWS, {.fields = "AIN5MD AUDIO_RST MIX_MUTE_A5 SMD"},
          {"A5OUTOFF", .before = "AIN5MD=1"}, {"R_SEQ_5?", .before = "AIN5MD=1; R_SEQ_5#=0"})},
    {ONE_CHIP("pi7vd9004abh", "") RECORD_HOST("SCLK_R", "LRCK_R")
         PLAYBACK_HOST("SCLK_P", "LRCK_P", "SDIN_P") "  - run: 4ms\n",
     "SDOUT_M", ROWS(COMMON_SLAVE_ROWS)},
    {ONE_CHIP("pi7vd9004abh",
              "LINE_IN0: " FAINT ", LINE_IN1: " FAINT ", LINE_IN2: " FAINT
              ", LINE_IN3: " FAINT) "  - set: {IRQ_EN: 1}\n  - run: 5ms\n  - read: 0xFD\n",
     "INT",
     ROWS({.fields = "AAMPMD ADET_TH?_MSB"}, {"ADET_TH?", .value = "15"},
          {"ADET_FILTER", .after = "unplug LINE_IN0"},
          {"ADET_MODE", .value = "1", .after = "unplug LINE_IN0"},
          {"ADET?_ENA", .after = "unplug LINE_IN#"}, {"ADET?_STATE", .cause = "unplug LINE_IN#"})},
    END_OF_SCENES};

/* At the default gain, a kilohertz at this level passes threshold 15 by its peaks but not by its
 * steps, which pass the default one. */
#define TW_TONES(a, b, c, d) QUIET("AIN0", a) QUIET("AIN1", b) QUIET("AIN2", c) QUIET("AIN3", d)

const effect_scene tw_audio_scenes[] = {
    {ONE_CHIP(
         "tw2837",
         TW_TONES(
             "510", "720", "930",
             "1140") "ADATP: {tone: 1560, level: 0.04}") "  - set: {R_MULTCH: 3}\n  - run: 4ms\n",
     "ADATR ADATM AOUT ACLKR ASYNR ACLKP",
     ROWS(COMMON_MASTER_ROWS,
          {.fields = "AADC_PD ADAC_PD AIGAIN? AADC?OFS AADC?OFS_MSB ADCISEL FIRSTCNUM MRATIOMD "
                     "ACKI_B? ACLKR64"},
          {"ACLKR128", .before = "RM_8BIT=1"},
          {"AUDADC* ADJAADC*", .cause = "plug AIN0 tone=130 level=2"})},
    {ONE_CHIP("tw2837", "") "  - set: {ACLKRMASTER: 0, ASYNROEN: 1}\n" RECORD_HOST("ACLKR", "ASYNR")
         PLAYBACK_HOST("ACLKP", "ASYNP", "ADATP") "  - run: 4ms\n",
     "ADATM", ROWS(COMMON_SLAVE_ROWS)},
    {ONE_CHIP(
         "tw2837",
         TW_TONES("1kHz", "1kHz", "1kHz",
                  "1kHz")) "  - set: {R_MULTCH: 3, AAUTO_MUTE: 1, ADET_FILTER: 0}\n  - run: 5ms\n",
     "ADATR",
     ROWS({.fields = "ADET_TH?_MSB"}, {"ADET_TH?", .value = "15"},
          {"AAMPMD AAUTO_MUTE", .before = "ADET_TH0=15; run 18"},
          {"ADET_FILTER", .after = "ADET_TH0=15"})},
    {ONE_CHIP("tw2837",
              "VIN1A: {standard: ntsc, pattern: black, start: 5ms}") "  - set: {ACPL: 0, ACKN_B1: "
                                                                     "0x88}\n  - run: 60ms\n",
     "ASYNR", ROWS({"ACPL PBREFEN ACKN_B?", .within_ms = 60}, {"VRSTSEL", .within_ms = 100})},
    END_OF_SCENES};

/* MAX9530 */

/* Its peaks pass the default threshold of -23 dB, and its mean does not. */
#define MAX_TONE(pin, tone) pin ": {tone: " tone ", level: -21dB}, "
#define MAX_TONES                                                                                  \
    MAX_TONE("AIN1", "2100")                                                                       \
    MAX_TONE("AIN2", "2300") MAX_TONE("AIN3", "2500") MAX_TONE("AIN4", "2700")
#define MAX_RECORDS                                                                                \
    "  - set: {AUDEN: 1, AFREQ: 2, RMAS: 1, RBS: 1, SOENA: 1, AD2SLOT: 2, AD3SLOT: 4, AD4SLOT: "   \
    "6}\n"                                                                                         \
    "  - set: {ADCEN_1: 1, ADCEN_2: 1, ADCEN_3: 1, ADCEN_4: 1}\n"
#define MAX_PLAYS                                                                                  \
    "  - set: {DIEN: 1, ILENA: 1, MIG0: 1, MIG1: 1, MIG2: 1, MIG3: 1, MIG4: 1, AMEN: 1}\n"         \
    "  - set: {SMENA: 1, M0SEL: 0x16, M1SEL: 0x1E, DAC1EN: 1, DAC2EN: 1, DAC1SEL: 2, DAC2SEL: "    \
    "2}\n"
#define LOUD_PLAYBACK "plug SDIN tone=2kHz level=2"

const effect_scene max_audio_scenes[] = {
    {ONE_CHIP("max9530", MAX_TONES "SDIN: {tone: 2900, level: 0.1}") MAX_RECORDS MAX_PLAYS
     "  - set: {ALENA: 1, ALMAS: 1, IMAS: 1, IBS: 3}\n  - run: 55ms\n",
     "SDOUT SDOUTM AOUT1 AOUT2 LRCLKR LRCLKP BCLKP SDIOAL",
     ROWS({.fields = "ATEN_? ADCHPF_? ADCLEV_? ADCEN_? ADCG_? NQE_? AGCTH_? AD?SLOT RMAS RTDM RDLY "
                     "RBS IMAS IBS "
                     "IHPF DIEN ILEVEL MIG? SOENA SOHIZD SO8 SOFMT SMENA SMHIZD SM8 SMFMT M?SEL "
                     "DAC?HPF DAC?EN "
                     "DAC?SEL DAC?INLEV DAC?MIXLEV AUDEN AFREQ ALMAS ALENA IDNUM ALSEL AMEN"},
          {"IFREQ", .value = "5"}, {"BMEN", .before = "IDNUM=1"}, {"CMEN", .before = "IDNUM=2"},
          {"DMEN", .before = "IDNUM=3"}, {"NQFAS_?", .before = "NQE_#=1"},
          {"DETLPF_?", .value = "3", .before = "NQE_#=1"},
          {"DETOFS_?", .value = "8", .before = "NQE_#=1"})},
    {ONE_CHIP("max9530", MAX_TONES) MAX_RECORDS
     "  - set: {AGCTH_1: 15, AGCTH_2: 15, AGCTH_3: 15, AGCTH_4: 15}\n  - run: 90ms\n",
     "SDOUT BCLKR",
     ROWS({.fields = "AGCLP_? RBCI"}, {"AGCATK_?", .after = "plug AIN# tone=2kHz"},
          {"AGCRLS_? AGCHLD_?", .within_ms = 70, .after = "plug AIN# tone=2kHz level=0.01"})},
    {ONE_CHIP("max9530", "")
         MAX_RECORDS MAX_PLAYS PLAYBACK_HOST("BCLKP", "LRCLKP", "SDIN") "  - run: 1ms\n",
     "SDOUTM", ROWS({.fields = "ITDM IBCI IDLY ILENA IRENA"})},
    {ONE_CHIP("max9530", "SDIN: {silence: true}") MAX_RECORDS MAX_PLAYS "  - run: 1ms\n", "IRQB",
     ROWS({"AUDA? CLDAD?", .cause = "plug AIN# tone=2kHz level=2"},
          {"IAUDA? ICLDAD?", .after = "plug AIN# tone=2kHz level=2"},
          {"CLDSI CLDDA? CLDLM CLDGM DETSI", .cause = LOUD_PLAYBACK},
          {"ICLDSI ICLDDA? ICLDLM ICLDGM IDETSI", .after = LOUD_PLAYBACK},
          {"UNLR", .cause = "RMAS=0"}, {"IUNLR", .after = "RMAS=0"},
          {"UNLI", .cause = "unplug SDIN"}, {"IUNLI", .after = "unplug SDIN"})},
    END_OF_SCENES};
