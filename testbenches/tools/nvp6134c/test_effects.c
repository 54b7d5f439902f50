/* Every modelled field does something. Scenes are set up through reset values, which takes no time,
 * and stop just before their effects can show. */
#include "testbenches/support/effects.h"
#include "testbenches/tools/audio/effect_scenes.h"

#define EACH(make) make("1") make("2") make("3") make("4")

#define SCENE(inputs, resets, steps)                                                               \
    "version: 1\nchips:\n  dec:\n    model: nvp6134c\n    inputs: {" inputs                        \
    "}\n    reset: {" resets "EACH_REG_SET: 15}\nsteps:\n" steps

#define PAL_MODE(n) "PD_VCH" n ": 0, AHD_MD_" n ": 0, SD_MD_" n ": 7, VIDEO_FORMAT_" n ": 0x1D, "
#define FOUR_LANES(port)                                                                           \
    "VPORT_" port "_SEQ1: 0, VPORT_" port "_SEQ2: 1, VPORT_" port "_SEQ3: 2, VPORT_" port          \
    "_SEQ4: 3, VPORT_" port "_CH_OUT_SEL: 8, VCLK_" port "_EN: 1, VDO_" port "_EN: 1, "

/* These cameras' first field runs from 5 to 25 ms. */
#define PAL_CAMERA(n, keys) "VIN" n ": {standard: pal, start: 35ms, " keys "}, "
#define BARS(n) PAL_CAMERA(n, "pattern: bars")
#define NOISE(n) PAL_CAMERA(n, "pattern: black, snr: 16dB")

static const effect picture_rows[] = {
    {.fields = "PD_VCH? CH_RST? PD_DEC? SD_MD_? COLOROFF_? PED_ON_? FLD_INV_? HZOOM_ON_?"},
    {.fields = "BRIGHTNESS_? CONTRAST_? SATURATION_? HUE_? ?_GAIN_? CTI_GAIN_? ?_OFFSET_?",
     .flip = 0x14},
    {.fields = "H_SHARPNESS_? Y_PEAK_MODE_? Y_FIR_MODE_? IF_FIR_SEL_? CLPF_SEL_?"},
    {.fields = "H_DELAY_? H_DLY_MSB_? HBLK_END_? H_CROP_?_?"},
    {.fields = "AHD_MD_? SPL_MD_? VIDEO_FORMAT_?", .flip = 2},
    {.fields = "C_KILL_?", .value = "6"},
    {.fields = "Y_DELAY_? DF_?DELAY_? DATA_OUT_MODE_?", .flip = 0xF},
    {.fields = "H_DLY_BASE_?", .value = "0", .before = "H_DLY_MSB_#=3; H_DELAY_#=0x30"},
    {.fields = "H_ZOOM_DTO_?", .before = "HZOOM_ON_#=1"},
    {.fields = "BSF_MODE_?", .before = "CLPF_SEL_#=0"},
    {.fields = "EACH_REG_SET", .value = "0", .before = "BRIGHTNESS_1=0x40"},
    {.fields = "V_DELAY_? VBLK_END_?", .value = "0x30", .before = "run 13"},
    {.fields = "V_CROP_?_?", .before = "run 13"},
    {.fields = "V_SHARPNESS_? PAL_CM_OFF_?", .flip = 9, .before = "run 14.5"},
    {.fields = "AUTO_?", .before = "plug VIN# standard=ntsc pattern=black start=30ms; run 22"},
    {.fields = "AUTO_NT",
     .before = "plug VIN1 standard=ntsc pattern=black start=30ms; run 22",
     .cause = "AUTO_1=1"},
    {.fields = "NOVID_0? NOVIDEO_0? AGC_LOCK_0? H_LOCK_0? BW_0? CKILL_0? FSC_LOCK_DONE_0?",
     .cause = "CH_RST#=0"},
    {.fields = "FSC_CHG_DONE_0? COLOUR_GAIN_? COLOUR_GAIN_MSB_?", .cause = "CH_RST#=0"},
    {.fields = "NOVID_0?B", .before = "read NOVID_01B", .cause = "CH_RST#=0"},
    {.fields = "CMP_LOCK_0?",
     .cause = "plug VIN# standard=pal pattern=bars hum=200% hum_frequency=1kHz"},
    {.fields = "CH?_WHITE_BLOCKS CH?_BLACK_BLOCKS", .value = "1", .before = "run 14"},
    {.fields = "WHITE_0? WHITE_0?B", .before = "run 14", .cause = "CH#_WHITE_BLOCKS=1"},
    {.fields = "BLACK_0? BLACK_0?B", .before = "run 14", .cause = "CH#_BLACK_BLOCKS=1"},
    {0},
};

/* Noise moves every block, and all of them are masked. */
#define TWELVE_ZEROS "0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, "
#define NO_BLOCKS(n) TWELVE_ZEROS TWELVE_ZEROS
#define MOTION_ON(n) PAL_MODE(n) "CH" n "_MOTION_OFF: 0, CH" n "_MOD_TSEN: 4, "

static const effect motion_rows[] = {
    {.fields = "CH?_MOTION_MASK_??", .value = "0xFF", .within_ms = 3},
    {.fields = "MOTION_0? MOTION_0?B", .cause = "CH#_MOTION_MASK_01=0xFF"},
    {.fields = "CH?_MOD_PSEN", .flip = 3, .before = "CH#_MOTION_MASK_01=0xFF; CH#_MOD_TSEN=40"},
    {.fields = "CH?_MOTION_OFF CH?_MOD_[TB]SEN", .flip = 0xF3, .before = "CH#_MOTION_MASK_01=0xFF"},
    {.fields = "CH?_MOTION_PIC", .value = "0", .before = "CH#_MOTION_MASK_01=0xFF"},
    {0},
};

/* With no camera, a channel's lines run free from power-on. */
#define CUSTOM_4M(n) "AHD_MD_" n ": 4, SPL_MD_" n ": 4, CUSTOM_TIMING_" n ": 1, "

static const effect timing_rows[] = {
    {.fields = "CUSTOM_*"},
    {.fields = "ADC_CLK_?",
     .value = "8",
     .before = "CUSTOM_TIMING_#=0; SPL_MD_#=0; AHD_MD_#=3; PRE_CLK_#=8; DEC_CLK_#=0"},
    {.fields = "PRE_CLK_?",
     .value = "8",
     .before = "CUSTOM_TIMING_#=0; SPL_MD_#=0; AHD_MD_#=3; ADC_CLK_#=8; DEC_CLK_#=0"},
    {.fields = "DEC_CLK_?",
     .value = "0",
     .before = "CUSTOM_TIMING_#=0; SPL_MD_#=0; AHD_MD_#=3; ADC_CLK_#=8; PRE_CLK_#=8"},
    {0},
};

#define OWN_ID(n) PAL_MODE(n) "CHID_VIN" n ": " n ", MPP_CLK" n "_SEL: 8, "

static const effect port_rows[] = {
    {.fields = "VPORT_?_SEQ? VPORT_?_OCLK_* VCLK_?_EN VDO_?_EN OUT_DATA_?_INV"},
    {.fields = "VPORT_?_CH_OUT_SEL", .value = "2"},
    {.fields = "CHID_* NOVID_INF_IN_14 BGDCOL_?"},
    {.fields = "IRQ_* MPP?_DIR MPP?_CLK MPP?_INV"},
    {.fields = "STATE_HOLD", .before = "IRQ_SEL=1; read NOVID_01B"},
    {.fields = "RD_STATE_CLR", .before = "IRQ_SEL=1", .after = "read NOVID_01"},
    {.fields = "MPP_CLK?_SEL MPP_CLK?_DLY_SEL", .after = "MPP#_CLK=1"},
    {.fields = "MPP?_SYNC_SWAP", .before = "MPP_TST_SEL1=0x90; MPP_TST_SEL2=0x90"},
    {.fields = "BANK", .after = "poke 0x0C 0x40"},
    {.fields = "DEV_ID", .value = "0x90"},
    {.fields = "REV_ID", .value = "1"},
    {0},
};

#define SENDER(n)                                                                                  \
    PAL_MODE(n)                                                                                    \
    "CH" n "_BAUD: 0x10, CH" n "_BL_TXST_B0: 40, CH" n "_PELCO_TXST_B0: 40, CH" n                  \
    "_ACT_LEN: 15, CH" n "_TX_BYTE_LENGTH: 15, CH" n "_LINE_8BIT: 1, "

static const effect sender_rows[] = {
    {.fields = "CH?_CNT_MODE CH?_TX_START"},
    {.fields =
         "CH?_BAUD CH?_BL_TXST_B? CH?_BL_HSP_B? CH?_ACT_LEN CH?_TX_BYTE_LENGTH CH?_TX_DATA_?? "
         "CH?_COAX_SW_RST CH?_LINE_8BIT CH?_?SO_INV CH?_EVEN_SUM",
     .after = "CH#_CNT_MODE=1"},
    {.fields = "MPP_TST_SEL?", .value = "3", .after = "CH#_CNT_MODE=1"},
    {.fields = "CH?_PELCO_CTEN CH?_PELCO_SHOT", .before = "CH#_LINE_8BIT=0"},
    {.fields = "CH?_PELCO_BAUD CH?_PELCO_TXST_B? CH?_PELCO_TXDAT_?? CH?_PELCO_8BIT",
     .before = "CH#_LINE_8BIT=0",
     .after = "CH#_PELCO_CTEN=1"},
    {.fields = "CH?_PACKET_MODE",
     .value = "2",
     .before = "CH#_LINE_8BIT=0",
     .after = "CH#_PELCO_CTEN=1"},
    {0},
};

/* The camera is sent eight bytes at 4 ms, and echoes them at 20.5 ms. */
#define RECEIVER_SCENE(n)                                                                          \
    {SCENE("VIN" n ": {standard: ahd720p60, pattern: black, start: 13ms}",                         \
           "PD_VCH" n ": 0, AHD_MD_" n ": 4, CH" n "_BAUD: 0x1A, CH" n "_BL_TXST_B0: 14, CH" n     \
           "_ACT_LEN: 7, CH" n "_LINE_8BIT: 1, CH" n "_CNT_MODE: 1, CH" n                          \
           "_TX_DATA_01: 0x60, CH" n "_TX_BYTE_LENGTH: 7, CH" n "_DEVICE_ID: 0x60, CH" n           \
           "_COMM_ON: 1, CH" n "_CLEAN: 1, ",                                                      \
           "  - run: 19ms\n"),                                                                     \
     "",                                                                                           \
     (const effect[]){                                                                             \
         {.fields = "CH[" n "]_CLEAN"},                                                            \
         {.fields = "CH[" n "]_INT_MODE",                                                          \
          .before = "CH#_CLEAN=0; run 2; CH#_DEVICE_ID=1; run 13"},                                \
         {.fields = "CH[" n "]_PELCO_8_0? CH[" n "]_PELCO16_0?_B1 CH[" n "]_RX_DONE CH[" n         \
                    "]_RX_COAX_DUTY COAX_RX_DONE_[" n "] COAX_RX_DONE_[" n "]B",                   \
          .cause = "CH#_CLEAN=0"},                                                                 \
         {.fields = "CH[" n "]_PELCO16_0?_B0", .before = "CH#_MSB=1", .cause = "CH#_CLEAN=0"},     \
         {.fields = "CH[" n "]_DEVICE_ID CH[" n "]_COMM_ON CH[" n "]_MSB CH[" n "]_RX_SZ CH[" n    \
                    "]_M_DUTY",                                                                    \
          .after = "CH#_CLEAN=0"},                                                                 \
         {.fields = "CH[" n "]_RX_AREA CH[" n "]_RX_START_POSITION",                               \
          .value = "200",                                                                          \
          .after = "CH#_CLEAN=0"},                                                                 \
         {.fields = "CH[" n "]_A_DUTY_ON", .before = "CH#_M_DUTY=200", .after = "CH#_CLEAN=0"},    \
         {.fields = "CH[" n "]_DELAY_ON",                                                          \
          .before = "CH#_RX_START_POSITION=200; CH#_DELAY_CNT=200",                                \
          .after = "CH#_CLEAN=0"},                                                                 \
         {.fields = "CH[" n "]_DELAY_CNT",                                                         \
          .value = "200",                                                                          \
          .before = "CH#_RX_START_POSITION=200; CH#_DELAY_ON=1",                                   \
          .after = "CH#_CLEAN=0"}, /* The finest steps of the word show in FSC_CHG_DONE. */        \
         {.fields = "FSC_WORD_[" n "]_B?", .before = "unplug VIN#; run 4"},                        \
         {0}}},

/* Only the largest formats have slopes above 255. The channels stay in the wrong mode. */
#define LARGE_CAMERA(n)                                                                            \
    "VIN" n ": {standard: ahd3m18, pattern: black, colour: false, rate: 49.5MHz, start: 52ms}, "
#define POWERED(n) "PD_VCH" n ": 0, "

static const effect meter_rows[] = {
    {.fields = "FORMAT_CLASS_? LINE_PERIOD_? LINE_PERIOD_MSB_? LINE_COUNT_? LINE_COUNT_MSB_? "
               "SYNC_WIDTH_? SYNC_WIDTH_MSB_? RISING_SLOPE_? RISING_SLOPE_MSB_? FALLING_SLOPE_? "
               "FALLING_SLOPE_MSB_?",
     .cause = "PD_VCH#=1"},
    {.fields = "ANALOG_EQ_?", .before = "plug VIN# standard=pal pattern=black coax=200m; run 8"},
    {0},
};

static const effect_scene video_scenes[] = {
    {SCENE(EACH(BARS), EACH(PAL_MODE) FOUR_LANES("1"), "  - run: 10ms\n"), "VDO1", picture_rows},
    {SCENE(EACH(NOISE), EACH(MOTION_ON) FOUR_LANES("1"),
           "  - write: [0xFF, 2]\n  - write: [0x40, " EACH(NO_BLOCKS) "]\n  - run: 42ms\n"),
     "VDO1", motion_rows},
    {SCENE("", EACH(CUSTOM_4M) FOUR_LANES("1"), "  - run: 1ms\n"), "VDO1", timing_rows},
    {SCENE("", EACH(OWN_ID) FOUR_LANES("1") FOUR_LANES("2"), "  - run: 2ms\n"),
     "VDO1 VDO2 IRQ MPP1 MPP2 MPP3 MPP4", port_rows},
    {SCENE("", EACH(SENDER), "  - run: 1ms\n"), "MPP1 MPP2 MPP3 MPP4", sender_rows},
    EACH(RECEIVER_SCENE){SCENE(EACH(LARGE_CAMERA), EACH(POWERED), "  - run: 61ms\n"), "",
                         meter_rows},
    {0},
};

void add_tests(TCase *tests) {
    static const effect_scene *const tables[] = {video_scenes, nvp_audio_scenes, NULL};
    add_effect_tests(tests, "nvp6134c", tables);
}
