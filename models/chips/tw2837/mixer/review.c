/* What stands between the scalers and a picture on VDOX or VDOY. */
#include "models/chips/tw2837/mixer/mixer.h"

#include <stdlib.h>
#include <string.h>

#include "models/chips/tw2837/mixer/ports.h"

/* A layout that may be meant, or that the datasheet recommends, is explained and never warned of.
 */
#define EXPLANATION VD_DIAG_NO_SIGNAL

static const char *const path_names[TW_PATHS] = {"display", "record"};
static const char suffixes[] = "XY";

static bool carries_path(const tw_mixer *mixer, size_t port, tw_path_id path) {
    for (size_t stream = 0; stream < TW_STREAMS; stream++) {
        if (tw_port_carries(&mixer->settings.ports[port], stream) &&
            mixer->settings.streams.views[stream].path == path) {
            return true;
        }
    }
    return false;
}

uint8_t tw_mixer_scalers_on_port(const tw_mixer *mixer, size_t port, tw_path_id path) {
    uint8_t scalers = 0;
    for (size_t scaler = 0; scaler < TW_PATH_SCALERS; scaler++) {
        scalers |= (uint8_t)(tw_mixer_wants(mixer, path, scaler) << scaler);
    }
    return carries_path(mixer, port, path) ? scalers : 0;
}

static void review_size(const tw_mixer *mixer, tw_path_id path, size_t channel,
                        const vd_diag *findings) {
    enum { SLACK_PIXELS = 4, SLACK_ROWS = 2 }; /* a step of the window's registers */
    const size_t window = tw_first_window(path) + channel;
    const tw_window_settings *own = &mixer->settings.windows[window];
    const int32_t rows = vd_rasters[mixer->settings.format.raster].field_rows;
    const tw_area area =
        path == TW_DISPLAY
            ? own->area
            : tw_record_layer(&mixer->settings.record, rows, own->size, own->position).area;
    const vd_field_label picture =
        vd_frame_store_view(&mixer->memory.windows[window].store, TW_HOLD_SHOWN, false).label;
    const int32_t height = own->split_field ? picture.rows / 2 : picture.rows;
    if (area.width <= 0 || area.height <= 0) {
        vd_warn(findings, EXPLANATION,
                "display channel %zu has an empty window; set PICHR_%zu above PICHL_%zu, and "
                "PICVB_%zu above PICVT_%zu",
                channel, channel, channel, channel, channel);
    } else if (picture.rows > 0 && (abs(picture.width - area.width) > SLACK_PIXELS ||
                                    abs(height - area.height) > SLACK_ROWS)) {
        vd_warn(findings, EXPLANATION,
                "%s channel %zu has a picture of %d x %d a field in a window of %d x %d; match %s",
                path_names[path], channel, picture.width, height, area.width, area.height,
                own->playback ? "HSCALE_PB and VSCALE_PB to the crop and the window"
                : path == TW_DISPLAY
                    ? "HSCALE_X and VSCALE_X to PICHL, PICHR, PICVT and PICVB"
                    : "HSCALE_Y and VSCALE_Y to PIC_SIZE (bit 0 is full width, bit 1 full height)");
    }
}

static void review_playback(const tw_mixer *mixer, size_t channel, const vd_diag *findings) {
    const tw_window_settings *own = &mixer->settings.windows[channel];
    const tw_playback *playback = &mixer->playback;
    if (tw_playback_is_lost(playback)) {
        vd_warn(findings, EXPLANATION,
                "display channel %zu shows playback, but no BT.656 lines arrive on PBDIN", channel);
    } else if (mixer->settings.id_search.crops &&
               (playback->decoder.in_last_field.words >> TW_WORD_AUTO & 1) == 0) {
        vd_warn(findings, EXPLANATION,
                "display channel %zu waits for an auto ID, but none is read on PBDIN; check "
                "VBI_CODE_EN, VBI_ENA and how the stream was recorded, or clear PB_AUTO_EN",
                channel);
    } else if (mixer->settings.id_search.crops &&
               mixer->memory.windows[channel].store.index.history[0] == 0) {
        vd_warn(findings, EXPLANATION,
                "display channel %zu has had no picture with its ID; check PB_CH_NUM_%d and "
                "ANA_PATH_SEL_%zu",
                channel, own->scaler, channel);
    }
}

static void review_link(const tw_mixer *mixer, tw_path_id path, const vd_diag *findings) {
    const tw_cascade_settings *cascade = &mixer->settings.cascade;
    if (!tw_link_is_alive(&mixer->link, &mixer->raster)) {
        vd_warn(findings, EXPLANATION,
                "LINK_EN_%c is 1, but no link arrives on DLINKI; wire it to the next chip's VDOX, "
                "and set that chip's LINK_NUM, LINK_EN or LINK_LAST, MEM_INIT and ENC_MODE",
                suffixes[path]);
        return;
    }
    const tw_link_header *below = &tw_link_line_at(&mixer->link, mixer->link.count - 1)->header;
    if (below->stage == cascade->stage) {
        vd_warn(findings, EXPLANATION, "the chip on DLINKI has LINK_NUM %d too", cascade->stage);
    }
    if (tw_link_skew(cascade, below) != 0) {
        vd_warn(findings, EXPLANATION,
                "SYNC_DEL is %d here and %d on the chip on DLINKI, which moves its picture; make "
                "them differ by 2",
                cascade->sync_delay, below->sync_delay);
    }
}

static void review_ids(const tw_id_layout *layout, const vd_diag *findings) {
    const tw_analog_form *form = &layout->form;
    const int32_t bits = TW_ANALOG_BITS + (form->run_in ? TW_RUN_IN_BITS : 0);
    if (memchr(layout->analog, true, sizeof layout->analog) != NULL &&
        form->left + bits * form->bit_pixels > VD_STORE_WIDTH) {
        vd_warn(findings, EXPLANATION,
                "the analog channel IDs run past the end of the line; lower VIS_PIXEL_WIDTH or "
                "VIS_PIXEL_HOS");
    }
}

static void review_window(const tw_mixer *mixer, tw_path_id path, size_t channel,
                          const vd_diag *findings) {
    const tw_window_settings *own = &mixer->settings.windows[tw_first_window(path) + channel];
    if (path == TW_DISPLAY && own->scaler != channel % TW_PATH_SCALERS) {
        vd_warn(findings, EXPLANATION,
                "display channel %zu shows scaler %d; the datasheet asks for SCALER_X_%zu = %zu",
                channel, own->scaler, channel, channel % TW_PATH_SCALERS);
    }
    if (own->blank || own->freeze) {
        vd_warn(findings, EXPLANATION, "%s channel %zu shows no live video, as %s_%c_%zu is 1",
                path_names[path], channel, own->blank ? "BLANK" : "FREEZE", suffixes[path],
                channel);
    }
    if (own->playback) {
        review_playback(mixer, channel, findings);
    }
    review_size(mixer, path, channel, findings);
}

static void review_path(const tw_mixer *mixer, tw_path_id path, const vd_diag *findings) {
    bool any = mixer->settings.cascade.takes[path];
    if (any) {
        review_link(mixer, path, findings);
    }
    for (size_t channel = 0; channel < tw_window_count(path); channel++) {
        if (mixer->settings.windows[tw_first_window(path) + channel].enabled) {
            review_window(mixer, path, channel, findings);
            any = true;
        }
    }
    if (!any) {
        vd_warn(findings, EXPLANATION, "the %s path shows only its background; set CH_EN_%c_0",
                path_names[path], suffixes[path]);
    }
    if (path == TW_RECORD) {
        review_ids(&mixer->settings.id_layout, findings);
    }
}

void tw_mixer_review(const tw_mixer *mixer, size_t port, const vd_diag *findings) {
    const tw_port_settings *settings = &mixer->settings.ports[port];
    const char name = suffixes[port];
    if (mixer->memory_start_ps == 0) {
        vd_warn(findings, VD_DIAG_MEMORY_NOT_INITIALISED,
                "VDO%c carries no lines until the SDRAM is started; set MEM_INIT (1:7F = 0x80)",
                name);
    }
    if (!tw_sync_is_present(&mixer->slave, &mixer->settings.sync, &mixer->raster)) {
        vd_warn(findings, VD_DIAG_OUTPUT_DISABLED,
                "VDO%c carries no lines, as the chip is a timing slave with no sync on HSENC and "
                "%s; set ENC_MODE (1:A4 = 0x80) to make it the master",
                name, mixer->settings.sync.v_from_field_pin ? "FLDENC" : "VSENC");
    }
    if (port == TW_VDOX && mixer->settings.cascade.sends) {
        vd_warn(
            findings, EXPLANATION,
            "VDOX is the link to the next chip up the cascade, and no BT.656; the picture is on "
            "the chip whose LINK_NUM and T_CASCADE_EN are 0");
        return;
    }
    if (settings->clock_ticks > tw_port_byte_ticks(settings)) {
        const bool needs_54 = tw_port_byte_ticks(settings) == 1;
        vd_warn(findings, VD_DIAG_PORT_TOO_SLOW,
                "CLKVDO%c is slower than the %d MB/s on VDO%c, so bytes are lost; set "
                "ENC_CLK_FR_%c to %d",
                name, needs_54 ? 54 : 27, name, name, needs_54 ? 0 : 1);
    }
    /* These may be meant, so they must not hide the above. */
    if (tw_port_carries(settings, 1) && mixer->settings.streams.views[1].path == TW_DISPLAY) {
        vd_warn(
            findings, EXPLANATION,
            "stream Y on VDO%c is the display path; for the record path set CCIR_IN_Y to 2 or 3",
            name);
    }
    for (size_t stream = 0; stream < TW_STREAMS; stream++) {
        const tw_view *view = &mixer->settings.streams.views[stream];
        if (tw_port_carries(settings, stream) && !view->with_osd &&
            tw_overlay_has_osd(&mixer->memory.overlay, view->path)) {
            vd_warn(findings, EXPLANATION,
                    "VDO%c shows no bitmap, single box or pointer; set bit 0 of CCIR_IN_%c", name,
                    suffixes[stream]);
        }
    }
    for (tw_path_id path = TW_DISPLAY; path < TW_PATHS; path++) {
        if (carries_path(mixer, port, path)) {
            review_path(mixer, path, findings);
        }
    }
}
