#include "testbenches/tools/tw2837/overlay_effect_scenes.h"

/* All is drawn near the top, and the scenes end just before a frame begins. */
#define CHIP                                                                                       \
    "version: 1\nchips: {dec: {model: tw2837, interface: parallel}}\nsteps:\n"                     \
    "- write: [1, 0x7F, 0x80]\n- write: [1, 0xA0, 0x07, 0, 0, 0x01, 0x80]\n"
#define UP_TO_A_FRAME "- run: 33.2ms\n"

#define BOX(address, colour, left)                                                                 \
    "- write: [2, " address ", 0x3F, " colour ", " left ", 4, 1, 3]\n"
#define GRID(address, left) "- write: [2, " address ", 0xD8, 0x38, " left ", 3, 1, 2, 0x11]\n"

static const effect shapes[] = {
    {"BOX_* CLUT* 2DBOX_* MASKAREA?_COL DETAREA?_COL MDBND?_COL"},
    {"CUR_ON_? CUR_TYPE CUR_SUB CUR_?P CUR_?P_LSB"},
    {"CUR_BLINK", .before = "run 233.5"},
    {"ALPHA_BOX ALPHA_2DBOX", .value = "2"},
    {NULL},
};

#define WRITE "OSD_MEM_WR=1"
#define START "OSD_OPSTART=1"

/* The bitmaps start as colour 0 all over, and the writes cut a transparent hole. */
static const effect bitmaps[] = {
    {"OSD_MEM_WR OSD_OPSTART OSD_BUF_RD OSD_INDR_??_EN"},
    {"OSD_BUF_DATA_B? OSD_START_?POS OSD_END_?POS OSD_*_VPOS_MSB OSD_ACC_EN OSD_MEM_PATH "
     "OSD_WR_PAGE",
     .after = WRITE},
    {"OSD_BL_SIZE", .before = "OSD_ACC_EN=0; OSD_BUF_ADDR=1; OSD_BUF_WR=1", .after = WRITE},
    {"OSD_BUF_WR", .before = "OSD_BUF_RD=0"},
    {"OSD_BUF_ADDR", .before = "OSD_BUF_WR=1; OSD_BUF_RD=0"},
    {"OSD_INDEX_Y OSD_INDEX_C? OSD_INDEX_ADDR OSD_NEWTABLE", .after = "OSD_INDEX_WR=1"},
    {"OSD_INDEX_WR"},
    {"OSD_RD_PAGE OSD_OVL_MD_?", .value = "3", .before = WRITE},
    {"OSD_FLD_?", .value = "0"},
    {"ALPHA_OSD", .value = "2", .before = "OSD_BUF_DATA_B3=0x80;" WRITE},
    {"TBLINK_OSD", .before = "OSD_BUF_DATA_B3=0x40;" WRITE "; run 100.1"},
    {"OSD_EXTOP_EN OSD_OPMODE OSD_FILL_COLOR OSD_DSTLOC OSD_*_HPOS_MSB", .after = START},
    {"OSD_START_?SRC* OSD_SRCLOC", .after = START,
     .before = "OSD_DSTLOC=0;" START "; run 0.01; OSD_DSTLOC=1; OSD_OPMODE=3"},
    {"OSD_IN_IDLE", .cause = "OSD_OPMODE=1;" START},
    /* A stall is over within a microsecond. */
    {"OSD_WRSTALL", .value = "1",
     .before = "OSD_OPMODE=1; OSD_END_HPOS=0;" START "; OSD_BUF_DATA_B3=0"},
    {"OSD_AUTOINC_DIS", .after = "OSD_INDR_RD_EN=1"},
    {"OSD_INDEX_SEL", .value = "0", .after = "OSD_INDR_RD_EN=1"},
    {"OSD_INDR_ADDR", .before = "OSD_INDR_DATA_B0=9; OSD_INDR_WR_EN=1",
     .after = "OSD_INDR_RD_EN=1"},
    {"OSD_INDR_DATA_B?", .after = "OSD_INDR_WR_EN=1; OSD_NEWTABLE=1"},
    {"OSD_INDR_ATRB", .value = "2", .after = "OSD_INDR_WR_EN=1; OSD_NEWTABLE=1"},
    {"PAGE_SEL AUTO_INC", .after = "burst 0x09 5"},
    {NULL},
};

// clang-format off
const effect_scene tw_overlay_effect_scenes[] = {
    {CHIP
     BOX("0x20", "0xC0", "2") BOX("0x26", "0xD0", "12")
     BOX("0x2C", "0xE0", "22") BOX("0x32", "0xF0", "32")
     GRID("0x60", "60") GRID("0x68", "80") GRID("0x70", "100") GRID("0x78", "120")
     "- write: [2, 0x5B, 0x35, 0x35, 0x35, 0x35]\n"
     "- write: [2, 0x87, 0x01]\n"
     "- write: [2, 0x10, 0xD0, 160, 1]\n"
     UP_TO_A_FRAME,
     "VDOX VDOY", shapes},
    {CHIP
     "- write: [2, 0x00, 255, 255, 255, 255, 0x40, 0, 3, 0, 3, 0, 0x40, 99, 0, 0, 0, 0x0F]\n"
     "- write: [2, 0x40, 0x07, 0x02, 0xCA, 255]\n"
     "- write: [2, 0x4F, 0x04]\n"
     UP_TO_A_FRAME,
     "VDOX VDOY", bitmaps},
    {NULL},
};
// clang-format on
