/* From the registers to the shapes. */
#include "models/chips/tw2837/detector.h"
#include "models/chips/tw2837/overlay/shapes.h"

enum { NEUTRAL = 128, FIXED_COLOURS = 12, CLUT_FIELDS = 3 };

/* 0, 25, 50 and 75 % of BT.601's range. */
static const uint8_t greys[] = {16, 71, 126, 180};

uint8_t tw_alpha_quarters(uint8_t alpha) {
    static const uint8_t quarters[] = {2, 2, 3, 1};
    return quarters[alpha];
}

static vd_colour plane_colour(const vd_regs *regs, uint8_t code) {
    static const vd_colour fixed[FIXED_COLOURS] = {
        {180, 128, 128}, {162, 44, 142},  {131, 156, 44}, {112, 72, 58}, /* the 75 % bars */
        {84, 184, 198},  {65, 100, 212},  {35, 212, 114}, {16, 128, 128},
        {235, 128, 128}, {126, 128, 128}, {71, 128, 128}, /* white and two greys */
        {71, 191, 118},                                   /* R and G 3/16, B 3/4 */
    };
    if (code < FIXED_COLOURS) {
        return fixed[code];
    }
    const size_t n = CLUT_FIELDS * (size_t)(code - FIXED_COLOURS);
    return (vd_colour){tw_get(regs, TW_CLUT0_Y, n), tw_get(regs, TW_CLUT0_CB, n),
                       tw_get(regs, TW_CLUT0_CR, n)};
}

static tw_ink grey_ink(uint8_t code, bool shown) {
    return (tw_ink){{greys[code], NEUTRAL, NEUTRAL}, shown ? TW_OPAQUE : 0};
}

/* A value whose lowest bit has a field of its own. */
static int32_t nine_bits(const vd_regs *regs, tw_field high, tw_field lowest, size_t n) {
    return tw_get(regs, high, n) << 1 | tw_get(regs, lowest, n);
}

static tw_box box_of(const vd_regs *regs, tw_path_id path, size_t n) {
    const bool is_x = path == TW_DISPLAY;
    const uint8_t quarters = tw_get(regs, is_x ? TW_BOX_PLNMIX_X_0 : TW_BOX_PLNMIX_Y_0, n)
                                 ? tw_alpha_quarters(tw_get(regs, TW_ALPHA_BOX, 0))
                                 : TW_OPAQUE;
    return (tw_box){
        .area = {2 * nine_bits(regs, TW_BOX_HL_0, TW_BOX_HL_0_LSB, n),
                 nine_bits(regs, TW_BOX_VT_0, TW_BOX_VT_0_LSB, n),
                 2 * nine_bits(regs, TW_BOX_HW_0, TW_BOX_HW_0_LSB, n),
                 nine_bits(regs, TW_BOX_VW_0, TW_BOX_VW_0_LSB, n)},
        .plane = {plane_colour(regs, tw_get(regs, TW_BOX_PLNCOL_0, n)),
                  tw_get(regs, is_x ? TW_BOX_PLNEN_X_0 : TW_BOX_PLNEN_Y_0, n) ? quarters : 0},
        .boundary = grey_ink(tw_get(regs, TW_BOX_BNDCOL_0, n),
                             tw_get(regs, is_x ? TW_BOX_BNDEN_X_0 : TW_BOX_BNDEN_Y_0, n)),
    };
}

static tw_grid grid_of(const vd_regs *regs, tw_path_id path, size_t n) {
    if (!tw_get(regs, path == TW_DISPLAY ? TW_2DBOX_EN_X_0 : TW_2DBOX_EN_Y_0, n)) {
        return (tw_grid){.rows = 0};
    }
    const uint8_t input = tw_get(regs, TW_2DBOX_IN_SEL_0, n);
    const uint8_t line_code = tw_get(regs, TW_MDBND0_COL, n);
    const uint8_t reverse_code = line_code < 2 ? 3 : 0;
    const bool shows_motion = tw_get(regs, TW_2DBOX_MODE_0, n);
    const bool has_plane = tw_get(regs, TW_2DBOX_DETEN_0, n);
    const uint8_t quarters = tw_get(regs, TW_2DBOX_MIX_0, n)
                                 ? tw_alpha_quarters(tw_get(regs, TW_ALPHA_2DBOX, 0))
                                 : TW_OPAQUE;
    const vd_colour detection = plane_colour(regs, tw_get(regs, TW_DETAREA0_COL, n));
    return (tw_grid){
        .first_cell = {2 * nine_bits(regs, TW_2DBOX_HL_0, TW_2DBOX_HL_0_LSB, n),
                       nine_bits(regs, TW_2DBOX_VT_0, TW_2DBOX_VT_0_LSB, n),
                       2 * tw_get(regs, TW_2DBOX_HW_0, n) + 2 * TW_LINE_WIDTH,
                       tw_get(regs, TW_2DBOX_VW_0, n) + 2},
        .columns = tw_get(regs, TW_2DBOX_HNUM_0, n) + 1,
        .rows = tw_get(regs, TW_2DBOX_VNUM_0, n) + 1,
        .cursor_column = tw_get(regs, TW_2DBOX_CURHP_0, n),
        .cursor_row = tw_get(regs, TW_2DBOX_CURVP_0, n),
        .masked = tw_detector_mask(regs, input % TW_PATH_SCALERS),
        .lines = grey_ink(line_code, tw_get(regs, TW_2DBOX_BNDEN_0, n)),
        .cursor = grey_ink(reverse_code, tw_get(regs, TW_2DBOX_CUREN_0, n)),
        .masked_plane = {plane_colour(regs, tw_get(regs, TW_MASKAREA0_COL, n)),
                         tw_get(regs, TW_2DBOX_MSKEN_0, n) ? quarters : 0},
        .plain_plane = {detection, has_plane && !shows_motion ? quarters : 0},
        .moving_plane = {detection, has_plane && shows_motion ? quarters : 0},
        .moving_outline = grey_ink(reverse_code, shows_motion && !has_plane),
        .channel = input % TW_PATH_SCALERS,
        .side = input / TW_PATH_SCALERS,
        .h_mirror = tw_get(regs, TW_2DBOX_HINV_0, n),
        .v_mirror = tw_get(regs, TW_2DBOX_VINV_0, n),
    };
}

tw_shapes tw_shapes_of(const vd_regs *regs, tw_path_id path) {
    tw_shapes shapes = {
        .pointer = {.left = 2 * nine_bits(regs, TW_CUR_HP, TW_CUR_HP_LSB, 0),
                    .top = nine_bits(regs, TW_CUR_VP, TW_CUR_VP_LSB, 0),
                    .scale = tw_get(regs, TW_CUR_ON_X, path) * (1 + tw_get(regs, TW_CUR_TYPE, 0)),
                    .filled = tw_get(regs, TW_CUR_SUB, 0),
                    .blinks = tw_get(regs, TW_CUR_BLINK, 0)}};
    for (size_t n = 0; n < TW_BOXES; n++) {
        shapes.boxes[n] = box_of(regs, path, n);
        shapes.grids[n] = grid_of(regs, path, n);
    }
    return shapes;
}
