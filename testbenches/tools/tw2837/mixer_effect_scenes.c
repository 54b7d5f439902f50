#include "testbenches/tools/tw2837/mixer_effect_scenes.h"

/* One camera feeds every channel. The cross-colour of a zone plate differs from field to field. */
#define CHIP(input) "version: 1\nchips: {dec: {model: tw2837, inputs: {" input "}}}\nsteps:\n"
#define CAMERA "{standard: ntsc, pattern: zone}"
#define MASTER "- write: [1, 0x7F, 0x80]\n- write: [1, 0xA0, 0x02, 0, 0, 0x01, 0x80, 0x00]\n"

/* FLDENC falls 16 lines before a frame begins, and registers take effect there. */
#define UP_TO_A_FRAME                                                                              \
    "- run: 110ms\n- expect: {FLDENC: 1, within: 40ms}\n- expect: {FLDENC: 0, within: 40ms}\n"

/* Eight windows side by side at the top, with a gap after each. */
#define DISPLAY(mode)                                                                              \
    "- write: [1, 0x30, 1, 21, 1, 9, 23, 43, 1, 9, 45, 65, 1, 9, 67, 87, 1, 9,"                    \
    " 89, 109, 1, 9, 111, 131, 1, 9, 133, 153, 1, 9, 155, 175, 1, 9]\n"                            \
    "- write: [1, 0x10, " mode ", 2, 0, 0x80, 2, 0, 0, 0, " mode ", 2, 0, 0x80, 2, 0, 0, 0, " mode \
    ", 2, 0, 0x80, 2, 0, 0, 0, " mode ", 2, 0, 0x80, 2]\n"
#define RECORD(mode)                                                                               \
    "- write: [1, 0x60, " mode ", 2, 0, " mode ", 2, 0, " mode ", 2, 0, " mode ", 2, 0, 0, "       \
    "0xE4]\n"

static const effect display[] = {
    {"CH_EN_X_? FREEZE_X_? ?_MIRROR_X_? BLANK_X_? BOUND_X_? FIELD_OP_X_? ENHANCE_? RECALL_EN_?"},
    {"PICH?_? PICV?_? FUNC_MODE_X_? BNDCOL_X BGDCOL_X INVALID_MODE_X ZMENA ZMBNDEN ZMAREAEN"},
    {"SCALER_X_?", .within_ms = 80},
    {"POP_UP_X_[1-7]", .after = "PICHR_0=180"},
    {"POP_UP_X_0", .after = "PICHR_0=180; POP_UP_X_1=1"},
    {"BLINK_X_?", .before = "run 367"},
    {"TBLINK_X", .before = "BLINK_X_0=1; run 350"},
    {"BLKCOL_X", .after = "BLANK_X_0=1"},
    {"FRZ_FLD_X FRZ_FRAME_X AUTO_ENHANCE", .before = "FREEZE_X_0=1"},
    {"FR_*_OS", .before = "ENHANCE_0=1"},
    {"H_ZM_MD ZOOM? ZM_*_OS", .before = "ZMENA=1"},
    {"ZMBNDCOL ZMAREA", .before = "ZMBNDEN=1; ZMAREAEN=1"},
    {"NOVID_MODE_X", .value = "2", .before = "unplug VIN0A; run 100"},
    {"STRB_REQ_X STRB_AUTO_X", .within_ms = 80, .before = "FUNC_MODE_X_0=1"},
    {"STRB_FLD_X DUAL_PAGE_X", .within_ms = 80, .before = "FUNC_MODE_X_0=1; FUNC_MODE_X_1=1",
     .after = "STRB_REQ_X=1"},
    {"SAVE_REQ", .before = "SAVE_ADDR=4; RECALL_ADDR_0=4", .after = "run 34; RECALL_EN_0=1"},
    {"SAVE_ADDR SAVE_FLD SAVE_HID", .before = "SAVE_ADDR=4; RECALL_ADDR_1=4; PICHR_0=30",
     .after = "SAVE_REQ=2; run 40; CH_EN_X_0=0; RECALL_EN_1=1"},
    {"RECALL_ADDR_?", .value = "4", .before = "SAVE_ADDR=4; SAVE_REQ=255; run 65",
     .after = "RECALL_EN_#=1"},
    {"RECALL_FLD", .before = "SAVE_ADDR=4; SAVE_REQ=1; run 65; RECALL_ADDR_0=4; RECALL_EN_0=1"},
    {"INTR_REQX", .within_ms = 120, .before = "INTR_CH=1"},
    {"INTR_CH", .within_ms = 80, .after = "INTR_REQX=1"},
    {"MUX_MODE_X MUX_FLD_X", .within_ms = 120, .before = "FUNC_MODE_X_0=2; INTR_REQX=1; run 33"},
    {"ACTIVE_HDEL"},
    {"ACTIVE_VDEL", .value = "14"},
    {"ACTIVE_MD", .before = "ACTIVE_HDEL=40"},
    {"CCIR_LMT", .before = "INVALID_MODE_X=3"},
    {NULL},
};

static const effect record[] = {
    {"CH_EN_Y_? FREEZE_Y_? ?_MIRROR_Y_? BLANK_Y_? BOUND_Y_? FIELD_OP_Y_? NR_EN_? PIC_POS?"},
    {"FUNC_MODE_Y_? BNDCOL_Y INVALID_MODE_Y FRAME_OP DIS_MODE SIZE_MODE"},
    {"PIC_SIZE?", .flip = 3, .after = "PIC_POS#=0; POP_UP_Y_#=1"},
    {"DEC_PATH_Y_?", .within_ms = 80},
    {"POP_UP_Y_[1-3]", .after = "PIC_SIZE0=3"},
    {"POP_UP_Y_0", .after = "PIC_SIZE0=3; POP_UP_Y_1=1"},
    {"BLINK_Y_?", .before = "run 367"},
    {"TBLINK_Y", .before = "BLINK_Y_0=1; run 350"},
    {"BGDCOL_Y", .after = "CH_EN_Y_0=0"},
    {"BLKCOL_Y", .after = "BLANK_Y_0=1"},
    {"FRZ_FLD_Y FRZ_FRAME_Y", .before = "FREEZE_Y_0=1"},
    {"FRAME_FLD", .before = "FRAME_OP=1"},
    {"NOVID_MODE_Y", .value = "2", .before = "unplug VIN0A; run 100"},
    {"MEDIAN_MD TM_*", .before = "NR_EN_0=1"},
    {"NR_EN_DM_?", .before = "plug VIN0B standard=ntsc pattern=zone; ANA_SW1=1; run 133"},
    {"AUTO_NR_EN", .before = "plug VIN0A standard=ntsc pattern=black snr=26dB; MEDIAN_MD=1;"
                             "ND_LVSENS_0=8; run 200"},
    {"STRB_REQ_Y STRB_AUTO_Y", .within_ms = 80, .before = "FUNC_MODE_Y_0=1"},
    {"STRB_FLD_Y DUAL_PAGE_Y", .within_ms = 80, .before = "FUNC_MODE_Y_0=1; FUNC_MODE_Y_1=1",
     .after = "STRB_REQ_Y=1"},
    {"MUX_MODE_Y MUX_FLD_Y", .within_ms = 120, .before = "FUNC_MODE_Y_0=2; INTR_REQ=1; run 33"},
    {NULL},
};

/* The switch queue holds 1, 2, 3, 0, which is also QUAD_MUX's first entry. */
#define QUEUE                                                                                      \
    "- write: [1, 0x73, 0x12, 0x30, 0x80]\n- write: [1, 0x73, 0x32, 0x10, 0x81]\n"                 \
    "- write: [1, 0x57, 3]\n- write: [1, 0x71, 0x21]\n- write: [1, 0x61, 0x06]\n"
#define QUAD_MUX "POS_CTL_EN=1;"

static const effect queues[] = {
    {"TRIG_MODE EXT_TRIG Q_DATA_RD_CTL POS_DATA_RD_CTL POS_RD_CTL", .within_ms = 60},
    {"QUE_SIZE", .value = "0", .within_ms = 80, .after = "TRIG_MODE=1"},
    {"QUE_PERIOD QUE_PERIOD_MSB", .within_ms = 80, .after = "TRIG_MODE=1"},
    {"INTR_REQ", .within_ms = 60},
    {"MUX_WR_CH", .within_ms = 60, .before = "Q_DATA_RD_CTL=1", .after = "INTR_REQ=1"},
    {"QUE_WR", .before = "Q_POS_RD_CTL=1; MUX_WR_CH=3"},
    {"QUE_ADDR", .before = "Q_POS_RD_CTL=1; Q_DATA_RD_CTL=2"},
    {"Q_POS_RD_CTL QUE_POS_RST", .before = "EXT_TRIG=1; run 20"},
    {"QUE_CNT_RST", .within_ms = 80, .before = "QUE_PERIOD=2; TRIG_MODE=1; run 20"},
    {"MUX_SKIP_EN", .before = "MUX_SKIP_CH=2", .after = "EXT_TRIG=1"},
    {"MUX_SKIP_CH", .flip = 2, .before = "MUX_SKIP_EN=1", .after = "EXT_TRIG=1"},
    {"MUX_SKIP_CH_MSB", .before = "MUX_SKIP_EN=1; MUX_WR_CH=8; QUE_WR=1", .after = "EXT_TRIG=1"},
    {"PIN_TRIG_MD", .before = "PIN_TRIG_EN=1", .after = "drive VLINKI 1"},
    {"PIN_TRIG_EN", .before = "PIN_TRIG_MD=1", .after = "drive VLINKI 1"},
    {"ACCU_TRIG", .before = "PIN_TRIG_MD=1; PIN_TRIG_EN=1", .after = "drive VLINKI 1"},
    {"MUX_OUT_CH?_Y CHID_MUX_OUT_Y", .within_ms = 100, .cause = "EXT_TRIG=1"},
    {"POS_CTL_EN", .before = "POS_TRIG=1; run 90"},
    {"POS_TRIG POS_TRIG_MODE", .within_ms = 110, .before = QUAD_MUX},
    {"POS_INTR", .within_ms = 110, .before = QUAD_MUX},
    {"POS_QUE_PER* POS_FLD_MD POS_QUE_SIZE", .within_ms = 130, .before = QUAD_MUX,
     .after = "POS_TRIG_MODE=1"},
    {"POS_CH?", .value = "8", .within_ms = 110, .before = QUAD_MUX "POS_DATA_RD_CTL=1",
     .after = "POS_INTR=1"},
    {"POS_QUE_WR", .before = "POS_RD_CTL=1; POS_DATA_RD_CTL=2; POS_CH0=8"},
    {"POS_QUE_ADDR", .before = "POS_RD_CTL=1; POS_DATA_RD_CTL=2"},
    {"POS_QUE_RST", .before = "POS_TRIG=1; run 20"},
    {"POS_CNT_RST", .within_ms = 130, .before = QUAD_MUX "POS_QUE_PER=2; POS_TRIG_MODE=1; run 20"},
    {NULL},
};

static const effect outputs[] = {
    {"SYS_5060 CCIR_601 CCIR_OUT_? CCIR_STD CCIR_FLDPOL ENC_MODE ENC_*POL ENC_?SDEL* ENC_VSOFF"},
    {"CCIR_IN_? ENC_CLK_PH_?", .flip = 2},
    {"ENC_CLK_FR_? ENC_CLKDEL_?"},
    {"CCIR_601_INV", .before = "CCIR_601=1"},
    {"?OUT", .cause = "ENC_HSPOL=1; ENC_VSPOL=1; ENC_FLDPOL=1"},
    {"MUX_OUT_CH?_X CHID_MUX_OUT_X", .within_ms = 100, .before = "CH_EN_X_1=1; INTR_CH=1",
     .cause = "INTR_REQX=1"},
    {NULL},
};

static const effect slave[] = {
    {"MEM_INIT"},
    {"MEM_INIT_DET", .cause = "MEM_INIT=1"},
    {"ENC_VS", .before = "MEM_INIT=1; run 20", .after = "drive FLDENC 0"},
    {"ENC_FLD", .before = "MEM_INIT=1; run 20",
     .after = "drive VSENC 0; run 1; drive VSENC 1; drive FLDENC 0; run 1; drive VSENC 0"},
    {NULL},
};

const effect_scene tw_mixer_effect_scenes[] = {
    {CHIP("VIN0A: " CAMERA) MASTER DISPLAY("0x80") UP_TO_A_FRAME, "VDOX", display},
    {CHIP("VIN0A: " CAMERA) MASTER RECORD("0x80") UP_TO_A_FRAME, "VDOY", record},
    {CHIP("") MASTER RECORD("0x80") QUEUE UP_TO_A_FRAME, "VDOY", queues},
    {CHIP("") MASTER "- set: {BGDCOL_Y: 3}\n" UP_TO_A_FRAME, "VDOX VDOY HSENC VSENC FLDENC",
     outputs},
    {CHIP("") "- drive: {HSENC: {clock: 15734Hz}}\n", "VDOX", slave},
    {NULL},
};
