#include "models/chips/tw2837/mixer/settings.h"

#include "models/chips/tw2837/registers.h"
#include "models/core/fixed.h"

/* Greys are 16 + 219 times their share of white; blue is BT.601's. */
static const vd_colour boundary_colours[4] = {
    {16, 128, 128}, {71, 128, 128}, {180, 128, 128}, {235, 128, 128}};
static const vd_colour fill_colours[4] = {
    {16, 128, 128}, {104, 128, 128}, {180, 128, 128}, {41, 240, 110}};

enum { PIXELS_PER_STEP = 4, ROWS_PER_STEP = 2, CODES_IN_10_IRE = 22 };

static tw_area display_area(const vd_regs *regs, size_t n) {
    const int32_t left = PIXELS_PER_STEP * tw_get(regs, TW_PICHL_0, n);
    const int32_t right = PIXELS_PER_STEP * tw_get(regs, TW_PICHR_0, n);
    const int32_t top = ROWS_PER_STEP * tw_get(regs, TW_PICVT_0, n);
    const int32_t bottom = ROWS_PER_STEP * tw_get(regs, TW_PICVB_0, n);
    return (tw_area){left, top, (int32_t)vd_min(right, VD_STORE_WIDTH) - left,
                     (int32_t)vd_min(bottom, VD_STORE_ROWS) - top};
}

static tw_window_settings window_settings(const vd_regs *regs, size_t n) {
    tw_window_settings window = {
        .mode = (tw_window_mode)vd_min(tw_get(regs, TW_FUNC_MODE_X_0, n), TW_MODE_SWITCH),
        .scaler = tw_get(regs, TW_SCALER_X_0, n),
        .enabled = tw_get(regs, TW_CH_EN_X_0, n),
        .pop_up = tw_get(regs, TW_POP_UP_X_0, n),
        .freeze = tw_get(regs, TW_FREEZE_X_0, n),
        .h_mirror = tw_get(regs, TW_H_MIRROR_X_0, n),
        .v_mirror = tw_get(regs, TW_V_MIRROR_X_0, n),
        .blank = tw_get(regs, TW_BLANK_X_0, n),
        .bound = tw_get(regs, TW_BOUND_X_0, n),
        .blink = tw_get(regs, TW_BLINK_X_0, n),
        .split_field = tw_get(regs, TW_FIELD_OP_X_0, n),
    };
    if (n < TW_DISPLAY_WINDOWS) {
        window.area = display_area(regs, n);
        window.recall = tw_get(regs, TW_RECALL_EN_0, n);
        window.recall_address = tw_get(regs, TW_RECALL_ADDR_0, n);
        window.enhance = tw_get(regs, TW_ENHANCE_0, n);
        window.playback = tw_get(regs, TW_PB_PATH_EN_0, n);
        window.plays_input_b = tw_get(regs, TW_ANA_PATH_SEL_0, n);
        window.unfold = tw_get(regs, TW_DVR_IN_0, n);
    } else {
        const size_t channel = n - TW_DISPLAY_WINDOWS;
        window.size = tw_get(regs, TW_PIC_SIZE0, channel);
        window.position = tw_get(regs, TW_PIC_POS0, channel);
        window.denoise[0] = tw_get(regs, TW_NR_EN_0, channel);
        window.denoise[1] = tw_get(regs, TW_NR_EN_DM_0, channel);
    }
    return window;
}

static tw_path_settings path_settings(const vd_regs *regs, size_t path) {
    const uint8_t boundary = tw_get(regs, TW_BNDCOL_X, path);
    const uint8_t switch_field = tw_get(regs, TW_MUX_FLD_X, path);
    return (tw_path_settings){
        .strobe_choice = (vd_store_choice)tw_get(regs, TW_STRB_FLD_X, path),
        .switch_choice = switch_field < 2 ? (vd_store_choice)switch_field : VD_TAKE_FRAME,
        .loss_mode = (tw_loss_mode)tw_get(regs, TW_NOVID_MODE_X, path),
        .gap_mode = (tw_gap_mode)tw_get(regs, TW_INVALID_MODE_X, path),
        .blink_fields = tw_get(regs, TW_TBLINK_X, path) ? 60 : 30,
        .freeze_age = tw_get(regs, TW_FRZ_FLD_X, path),
        .boundary = boundary_colours[boundary],
        .boundary_blinked = boundary_colours[boundary < 2 ? 3 : 0],
        .background = fill_colours[tw_get(regs, TW_BGDCOL_X, path)],
        .blank = fill_colours[tw_get(regs, TW_BLKCOL_X, path)],
        .freeze_frame = tw_get(regs, TW_FRZ_FRAME_X, path),
        .dual_page = tw_get(regs, TW_DUAL_PAGE_X, path),
        .auto_strobe = tw_get(regs, TW_STRB_AUTO_X, path),
        .switch_live = tw_get(regs, TW_MUX_MODE_X, path),
    };
}

static tw_display_settings display_settings(const vd_regs *regs) {
    const uint8_t mark = tw_get(regs, TW_ZMAREA, 0);
    return (tw_display_settings){
        .zoom = {.left = PIXELS_PER_STEP * tw_get(regs, TW_ZOOMH, 0),
                 .top = ROWS_PER_STEP * tw_get(regs, TW_ZOOMV, 0),
                 .phase_quarters = {tw_get(regs, TW_ZM_ODD_OS, 0), tw_get(regs, TW_ZM_EVEN_OS, 0)},
                 .boundary = boundary_colours[tw_get(regs, TW_ZMBNDCOL, 0)],
                 .lift = (uint8_t)(tw_get(regs, TW_ZMAREAEN, 0) * CODES_IN_10_IRE * (1 + mark % 2)),
                 .lift_outside = mark >= 2,
                 .bound = tw_get(regs, TW_ZMBNDEN, 0),
                 .enabled = tw_get(regs, TW_ZMENA, 0),
                 .width_only = tw_get(regs, TW_H_ZM_MD, 0)},
        .save_choice = (vd_store_choice)tw_get(regs, TW_SAVE_FLD, 0),
        .save_address = tw_get(regs, TW_SAVE_ADDR, 0),
        .enhance_quarters = {tw_get(regs, TW_FR_ODD_OS, 0), tw_get(regs, TW_FR_EVEN_OS, 0)},
        .save_hidden = tw_get(regs, TW_SAVE_HID, 0),
        .recall_field = tw_get(regs, TW_RECALL_FLD, 0),
        .auto_enhance = tw_get(regs, TW_AUTO_ENHANCE, 0),
    };
}

static tw_record_settings record_settings(const vd_regs *regs) {
    static const int32_t widths[4] = {720, 704, 640, 640};
    return (tw_record_settings){
        .median = {.shape = (tw_median_shape)tw_get(regs, TW_TM_WIN_MD, 0),
                   .threshold = tw_get(regs, TW_TM_THR, 0),
                   .slope_halves = 1 + tw_get(regs, TW_TM_SLOP, 0),
                   .adaptive = !tw_get(regs, TW_MEDIAN_MD, 0)},
        .full_width = widths[tw_get(regs, TW_SIZE_MODE, 0)],
        .denoise_at_night = tw_get(regs, TW_AUTO_NR_EN, 0),
        .frame_layout = tw_get(regs, TW_FRAME_OP, 0),
        .frame_from_second = tw_get(regs, TW_FRAME_FLD, 0),
        .dvr = tw_get(regs, TW_DIS_MODE, 0),
        .quad_mux = tw_get(regs, TW_POS_CTL_EN, 0),
        .marks_channels = tw_get(regs, TW_CH_START, 0),
    };
}

/* Table 9 of the datasheet. */
static vd_output_format output_format(const vd_regs *regs) {
    vd_output_format format =
        vd_output_format_of(tw_get(regs, TW_SYS_5060, 0) ? VD_RASTER_625 : VD_RASTER_525);
    if (format.raster == VD_RASTER_525) {
        format.first_active_line[0] = 20;
        format.first_active_line[1] = 283;
        if (tw_get(regs, TW_CCIR_STD, 0)) {
            format.rows[0] = 244;
            format.rows[1] = 243;
        }
    }
    format.field_inverted = tw_get(regs, TW_CCIR_FLDPOL, 0);
    return format;
}

static tw_sync_settings sync_settings(const vd_regs *regs) {
    enum { STANDARD_PLACE = 16 };
    static const int32_t offsets[4][2] = {{0, 0}, {1, 0}, {0, 1}, {0, 2}};
    const int32_t *offset = offsets[tw_get(regs, TW_ENC_VSOFF, 0)];
    const int32_t delay = tw_get(regs, TW_ENC_VSDEL, 0) - STANDARD_PLACE;
    return (tw_sync_settings){
        .h_delay_edges = tw_get(regs, TW_ENC_HSDEL_MSB, 0) << 2 | tw_get(regs, TW_ENC_HSDEL, 0),
        .v_delay_lines = {delay + offset[0], delay + offset[1]},
        .master = tw_get(regs, TW_ENC_MODE, 0),
        .v_from_field_pin = tw_get(regs, TW_ENC_VS, 0),
        .field_from_syncs = tw_get(regs, TW_ENC_FLD, 0),
        .h_active_high = tw_get(regs, TW_ENC_HSPOL, 0),
        .v_active_high = tw_get(regs, TW_ENC_VSPOL, 0),
        .field_high_in_first = tw_get(regs, TW_ENC_FLDPOL, 0),
    };
}

static tw_view view_of(const vd_regs *regs, tw_field choice, bool shifts) {
    /* The datasheet calls an ACTIVE_VDEL of 12 no delay, and recommends 13. */
    const int32_t v_delay = tw_get(regs, TW_ACTIVE_VDEL, 0);
    return (tw_view){
        .path = (tw_path_id)(tw_get(regs, choice, 0) / 2),
        .shift_pixels = shifts ? tw_get(regs, TW_ACTIVE_HDEL, 0) - 32 : 0,
        .shift_rows = shifts ? v_delay - (int32_t)vd_clamp(v_delay, 12, 13) : 0,
        .with_osd = tw_get(regs, choice, 0) % 2,
    };
}

static tw_stream_settings stream_settings(const vd_regs *regs) {
    const bool shifts = !tw_get(regs, TW_ACTIVE_MD, 0);
    return (tw_stream_settings){
        .views = {view_of(regs, TW_CCIR_IN_X, shifts), view_of(regs, TW_CCIR_IN_Y, shifts)},
        .encoder_views = {view_of(regs, TW_ENC_IN_X, true), view_of(regs, TW_ENC_IN_Y, true)},
        .limited = tw_get(regs, TW_CCIR_LMT, 0),
        .overlay_paths = tw_get(regs, TW_OVERLAY, 0),
    };
}

static tw_port_settings port_settings(const vd_regs *regs, size_t port) {
    enum { QUARTER_OF_13_5_MHZ_PS = 18519 };
    static const int32_t ticks[4] = {1, 2, 2, 4};
    const bool split = tw_get(regs, TW_CCIR_601, 0);
    const uint8_t content = tw_get(regs, TW_CCIR_OUT_X, split ? 0 : port);
    const uint8_t phase = tw_get(regs, TW_ENC_CLK_PH_X, port);
    const int32_t clock_ticks = ticks[tw_get(regs, TW_ENC_CLK_FR_X, port)];
    return (tw_port_settings){
        .phase = {.delay_ps = (int32_t)VD_PS_PER_NS * tw_get(regs, TW_ENC_CLKDEL_X, port) +
                              (clock_ticks == 4 && phase % 2 != 0 ? QUARTER_OF_13_5_MHZ_PS : 0),
                  .inverted = phase >= 2},
        .clock_ticks = clock_ticks,
        .first_stream = content % 2,
        .dual = content >= 2,
        .split = split,
        .luma = port == tw_get(regs, TW_CCIR_601_INV, 0),
    };
}

tw_mixer_settings tw_mixer_settings_of(const vd_regs *regs) {
    tw_mixer_settings settings = {
        .paths = {path_settings(regs, TW_DISPLAY), path_settings(regs, TW_RECORD)},
        .display = display_settings(regs),
        .record = record_settings(regs),
        .format = output_format(regs),
        .sync = sync_settings(regs),
        .streams = stream_settings(regs),
        .ports = {port_settings(regs, 0), port_settings(regs, 1)},
        .id_layout = tw_id_layout_of(regs),
        .id_search = tw_id_search_of(regs),
        .cascade = tw_cascade_settings_of(regs),
        .analog = tw_analog_settings_of(regs),
    };
    for (size_t n = 0; n < TW_WINDOWS; n++) {
        settings.windows[n] = window_settings(regs, n);
    }
    return settings;
}
