/* The parts of page 1 that say what leaves the chip beside its windows, and what it looks for. */
#include "models/chips/tw2837/mixer/settings.h"

#include "models/chips/tw2837/registers.h"
#include "models/core/fixed.h"

static uint8_t get(const vd_regs *regs, tw_field field) {
    return tw_get(regs, field, 0);
}

static void find_first_lines(const vd_regs *regs, tw_field offset, tw_field even_offset,
                             int32_t first_line[2]) {
    const int32_t lines = (int32_t)vd_max(get(regs, offset) - 1, 0);
    first_line[0] = lines + 1;
    first_line[1] = lines + get(regs, even_offset);
}

tw_id_layout tw_id_layout_of(const vd_regs *regs) {
    const bool analog = get(regs, TW_VIS_ENA);
    const bool automatic = analog && get(regs, TW_VIS_AUTO_EN);
    const bool detection = analog && get(regs, TW_VIS_DET_EN);
    const bool user = analog && get(regs, TW_VIS_USER_EN);
    tw_id_layout layout = {
        .form = {.left = get(regs, TW_VIS_PIXEL_HOS),
                 .bit_pixels = 1 + get(regs, TW_VIS_PIXEL_WIDTH),
                 .run_in = get(regs, TW_VIS_RIC_EN),
                 .high = (uint8_t)vd_min(get(regs, TW_VIS_HIGH_VAL), 254),
                 .low = (uint8_t)vd_min(get(regs, TW_VIS_LOW_VAL), 254)},
        .analog = {automatic, automatic && get(regs, TW_AUTO_RPT_EN), detection, detection, user,
                   user},
        .digital = get(regs, TW_VIS_CODE_EN),
        .both_inputs = get(regs, TW_VIS_DM_MD),
    };
    find_first_lines(regs, TW_VIS_LINE_OS, TW_VIS_FLD_OS, layout.first_line);
    for (size_t i = 0; i < sizeof layout.user; i++) {
        layout.user[i] = tw_get(regs, TW_USER_CHID0, i);
    }
    return layout;
}

tw_id_search tw_id_search_of(const vd_regs *regs) {
    const bool automatic = get(regs, TW_AUTO_VBI_DET);
    tw_id_search search = {
        .form = {.left = automatic ? 0 : get(regs, TW_VBI_PIXEL_HOS),
                 .bit_pixels = automatic ? 0 : 1 + get(regs, TW_VBI_PIXEL_HW),
                 .run_in = automatic || get(regs, TW_VBI_RIC_ON),
                 .threshold = get(regs, TW_VBI_MID_VAL),
                 .filtered = get(regs, TW_VBI_FLT_EN)},
        .lines = 1 + get(regs, TW_VBI_LINE_SIZE),
        .analog = get(regs, TW_VBI_ENA),
        .digital = get(regs, TW_VBI_CODE_EN),
        .automatic = automatic,
        .in_picture = get(regs, TW_VAV_CHK),
        .crops = get(regs, TW_PB_AUTO_EN),
    };
    find_first_lines(regs, TW_VBI_LINE_OS, TW_VBI_FLD_OS, search.first_line);
    return search;
}

tw_cascade_settings tw_cascade_settings_of(const vd_regs *regs) {
    enum { LOWEST_STAGE = 3 };
    const bool chains_on = get(regs, TW_T_CASCADE_EN);
    tw_cascade_settings cascade = {.stage = get(regs, TW_LINK_NUM),
                                   .sync_delay = get(regs, TW_SYNC_DEL)};
    bool linked = false;
    for (size_t path = 0; path < TW_PATHS; path++) {
        const bool enabled = tw_get(regs, TW_LINK_EN_X, path);
        const bool last = tw_get(regs, TW_LINK_LAST_X, path);
        cascade.takes[path] = enabled && !last &&
                              (cascade.stage != LOWEST_STAGE || (chains_on && path == TW_DISPLAY));
        linked |= enabled || last;
    }
    cascade.sends = linked && (cascade.stage != 0 || chains_on);
    return cascade;
}

static tw_encoder_settings encoder_settings(const vd_regs *regs, size_t encoder) {
    static const vd_standard_id carriers[] = {VD_NTSC, VD_PAL, VD_PAL_M, VD_PAL_NC};
    static const int32_t luma_khz[] = {4200, 3000, 6400, 5200};
    /* The datasheet's 0.8, 1.15 and 1.35 MHz are taken to be 3 dB down. */
    static const int32_t chroma_khz[] = {950, 1300, 1500, 1500};
    const size_t step = 2 * encoder; /* X's and Y's fields alternate with another pair */
    return (tw_encoder_settings){
        .encoding = {.subcarrier = vd_standards[carriers[get(regs, TW_ENC_FSC)]].subcarrier,
                     .luma_khz = luma_khz[tw_get(regs, TW_ENC_YBW_X, step)],
                     .chroma_khz = chroma_khz[tw_get(regs, TW_ENC_CBW_X, step)],
                     .alternates = get(regs, TW_ENC_PHALT),
                     .pedestal = get(regs, TW_ENC_PED),
                     .monochrome = tw_get(regs, TW_ENC_CKILL_X, step)},
        .bars = tw_get(regs, TW_ENC_BAR_X, step)};
}

static tw_dac_settings dac_settings(uint8_t signal, uint8_t encoder, bool powered_down) {
    return (tw_dac_settings){powered_down ? TW_DAC_OFF : (tw_dac_signal)signal, encoder};
}

tw_analog_settings tw_analog_settings_of(const vd_regs *regs) {
    const uint8_t third = get(regs, TW_DAC_OUT_YY);
    return (tw_analog_settings){
        .encoders = {encoder_settings(regs, 0), encoder_settings(regs, 1)},
        .dacs = {dac_settings(get(regs, TW_DAC_OUT_YX), 0, get(regs, TW_DAC_PD_YX)),
                 dac_settings(get(regs, TW_DAC_OUT_CX), 0, get(regs, TW_DAC_PD_CX)),
                 dac_settings(third % 4 == TW_DAC_CVBS ? TW_DAC_CVBS : TW_DAC_OFF, third / 4,
                              get(regs, TW_DAC_PD_YY))},
        .restarts_colour = get(regs, TW_ENC_ALTRST)};
}
