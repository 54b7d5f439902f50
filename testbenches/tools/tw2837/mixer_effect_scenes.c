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

/* The chip plays back its own record path, which has no camera: blanked windows with boundaries. */
#define LOOP                                                                                       \
    "version: 1\nchips: {dec: {model: tw2837}}\nwires: [[VDOY, PBDIN]]\nsteps:\n" MASTER           \
    "- write: [1, 0x60, 0x80, 6, 0, 0x81, 6, 0, 0x82, 6, 0, 0x83, 6, 0, 0, 0xE4]\n"                \
    "- write: [1, 0x80, 0xFA, 0, 0x51, 7, 0xEB, 0x10, 0xA8, 0, 0x51, 0xE7, 0x80]\n"

/* Each window has its own playback scaler, at half size. */
#define PLAYERS                                                                                    \
    "- write: [1, 0x30, 0, 180, 0, 120, 0, 180, 0, 120, 0, 180, 0, 120, 0, 180, 0, 120,"           \
    " 0, 180, 0, 120, 0, 180, 0, 120, 0, 180, 0, 120, 0, 180, 0, 120]\n"                           \
    "- write: [1, 0x10, 4, 0, 0, 4, 0, 0, 0, 0, 5, 0, 0, 5, 0, 0, 1, 0, 6, 0, 0, 6, 0, 0, 2, 0,"   \
    " 7, 0, 0, 7, 0, 0, 3]\n"                                                                      \
    "- write: [0, 0x86, 0x80, 0, 0x80, 0]\n- write: [0, 0x96, 0x80, 0, 0x80, 0]\n"                 \
    "- write: [0, 0xA6, 0x80, 0, 0x80, 0]\n- write: [0, 0xB6, 0x80, 0, 0x80, 0]\n"
/* What is recorded in an even field is played as the next frame begins. */
#define UP_TO_AN_EVEN_FIELD "- run: 38ms\n- expect: {FLDENC: 1, within: 20ms}\n"
#define SHOWN "CH_EN_X_0=1;"
#define AUTO_STROBE "PB_AUTO_EN=1; CH_EN_X_#=1; FUNC_MODE_X_#=1;"

static const effect playback[] = {
    {"HSFLT_PB_? VSFLT_PB_? HDELAY_PB_? VDELAY_PB_? HDELAY_PB_?_MSB VDELAY_PB_?_MSB "
     "HSCALE_PB_?_MSB VSCALE_PB_?_MSB HACTIVE_PB_?_MSB PB_PATH_EN_? DVR_IN_?",
     .within_ms = 70, .before = "CH_EN_X_#=1"},
    {"HSCALE_PB_? VSCALE_PB_?", .flip = 0xFF, .within_ms = 70, .before = "CH_EN_X_#=1"},
    {"HACTIVE_PB_? VACTIVE_PB_?", .flip = 0x10, .within_ms = 70, .before = "CH_EN_X_#=1"},
    {"VACTIVE_PB_?_MSB", .within_ms = 70, .before = "CH_EN_X_#=1; VACTIVE_PB_#=9"},
    {"PB_SDEL PB_FLDPOL BGNDEN_PB FLD_OFST_PB PB_AUTO_EN", .within_ms = 70, .before = SHOWN},
    {"PAL_DLY_PB", .within_ms = 70, .before = SHOWN "VSCALE_PB_0_MSB=255"},
    {"LIM_656_PB", .within_ms = 70, .before = SHOWN "CH_EN_Y_0=0; INVALID_MODE_Y=1"},
    {"AUTOBGNDPB", .within_ms = 100, .before = SHOWN "unplug PBDIN"},
    {"PB_NOVID_DET", .within_ms = 60, .cause = "unplug PBDIN"},
    {"PB_CROP_MD PB_ACT_MD MAN_PBCROP", .within_ms = 70,
     .before = SHOWN "PB_AUTO_EN=1; HDELAY_PB_0=8"},
    {"ANA_PATH_SEL_?", .within_ms = 70, .before = "PB_AUTO_EN=1", .after = "CH_EN_X_#=1"},
    {"PB_CH_NUM_?", .flip = 8, .within_ms = 70, .before = "PB_AUTO_EN=1", .after = "CH_EN_X_#=1"},
    {"PB_STOP_? EVENT_PB_?", .within_ms = 70, .after = AUTO_STROBE},
    {"FLD_CONV_?", .within_ms = 70, .before = "FIELD_OP_Y_#=1", .after = AUTO_STROBE},
    {"OVERLAY"},
    {NULL},
};

#define MANUAL "AUTO_VBI_DET=0;"

static const effect ids[] = {
    {"VIS_*_EN VIS_ENA AUTO_RPT_EN VIS_PIXEL_* VIS_*_OS VIS_*_VAL USER_CHID? CH_START"},
    {"VIS_DM_MD", .before = "LINK_NUM=1"},
    {"VBI_ENA CHID_RD_TYPE"},
    {"VBI_MID_VAL", .value = "255"},
    {"VBI_RD_CTL", .before = "VBI_ENA=0; CH_EN_Y_0=0"},
    {"VBI_CODE_EN", .before = "VIS_CODE_EN=1; VBI_ENA=0"},
    {"VBI_FLT_EN", .before = "VIS_PIXEL_WIDTH=0"},
    {"VAV_CHK", .before = "VIS_LINE_OS=20"},
    {"AUTO_VBI_DET", .before = "VIS_PIXEL_WIDTH=9"},
    {"VBI_PIXEL_HOS VBI_PIXEL_HW VBI_LINE_OS VBI_LINE_SIZE VBI_RIC_ON", .before = MANUAL},
    {"VBI_FLD_OS", .flip = 2, .before = MANUAL "CHID_RD_TYPE=1"},
    {"CHID_VALID", .cause = "VIS_ENA=0"},
    {"AUTO_CHID?", .cause = "LINK_NUM=1"},
    {"DET_CHID[0-3]", .cause = "LINK_NUM=1"},
    {"DET_CHID[4-5]", .cause = "LINK_NUM=2"},
    {"DET_CHID[6-7]", .cause = "LINK_NUM=3"},
    {NULL},
};

static const effect encoders[] = {
    {"VOGAIN?? DAC_PD_?? DAC_OUT_?? ENC_FSC ENC_PHALT ENC_PED ENC_YBW_? ENC_BAR_? ENC_CKILL_?"},
    {"ENC_IN_? ENC_CBW_?", .flip = 2},
    {"ENC_ALTRST", .before = "ENC_FSC=1"},
    {NULL},
};

/* The chip under test lies above one whose blanked windows cover part of each path. */
#define CHAIN                                                                                      \
    "version: 1\nchips: {dec: {model: tw2837}, below: {model: tw2837, address: 0x43, reset: "      \
    "{LINK_NUM: 1, LINK_LAST_X: 1, SYNC_DEL: 2, ENC_MODE: 1, CH_EN_X_0: 1, BLANK_X_0: 1, "         \
    "PICHR_0: 90, PICVB_0: 60, CH_EN_Y_0: 1, BLANK_Y_0: 1}}}\n"                                    \
    "wires: [[below.VDOX, dec.DLINKI]]\nsteps:\n- {chip: below, set: {MEM_INIT: 1}}\n"             \
    "- {chip: dec, set: {LINK_EN_X: 1, LINK_EN_Y: 1, MEM_INIT: 1, ENC_MODE: 1, CCIR_IN_Y: 2}}\n"   \
    "- run: 65ms\n"

static const effect cascade[] = {
    {"LINK_* SYNC_DEL T_CASCADE_EN"},
    {NULL},
};

const effect_scene tw_mixer_effect_scenes[] = {
    {CHIP("VIN0A: " CAMERA) MASTER DISPLAY("0x80") UP_TO_A_FRAME, "VDOX", display},
    {CHIP("VIN0A: " CAMERA) MASTER RECORD("0x80") UP_TO_A_FRAME, "VDOY", record},
    {CHIP("") MASTER RECORD("0x80") QUEUE UP_TO_A_FRAME, "VDOY", queues},
    {CHIP("") MASTER "- set: {BGDCOL_Y: 3}\n" UP_TO_A_FRAME, "VDOX VDOY HSENC VSENC FLDENC",
     outputs},
    {CHIP("") "- drive: {HSENC: {clock: 15734Hz}}\n", "VDOX", slave},
    {LOOP PLAYERS UP_TO_AN_EVEN_FIELD, "VDOX", playback},
    {LOOP UP_TO_AN_EVEN_FIELD, "VDOY", ids},
    {CHIP("") MASTER DISPLAY("0x80")
         RECORD("0x80") "- write: [1, 0xA0, 0x32, 0x11, 0x50]\n"
                        "- set: {BGDCOL_X: 3, BLANK_Y_0: 1}\n- run: 124ms\n",
     "VAOYX VAOCX VAOYY", encoders},
    {CHAIN, "VDOX VDOY", cascade},
    {NULL},
};
