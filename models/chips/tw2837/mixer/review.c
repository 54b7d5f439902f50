/* What stands between the scalers and a picture on VDOX or VDOY. */
#include "models/chips/tw2837/mixer/mixer.h"

#include <stdlib.h>

#include "models/chips/tw2837/mixer/ports.h"

/* A layout that may be meant, or that the datasheet recommends, is explained and never warned of.
 */
#define EXPLANATION VD_DIAG_NO_SIGNAL

static const char *const path_names[TW_PATHS] = {"display", "record"};
static const char suffixes[] = "XY";

static bool carries_path(const tw_mixer *mixer, size_t port, tw_path_id path) {
    for (size_t stream = 0; stream < TW_STREAMS; stream++) {
        if (tw_port_carries(&mixer->settings.ports[port], stream) &&
            mixer->settings.streams.paths[stream] == path) {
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
                path == TW_DISPLAY
                    ? "HSCALE_X and VSCALE_X to PICHL, PICHR, PICVT and PICVB"
                    : "HSCALE_Y and VSCALE_Y to PIC_SIZE (bit 0 is full width, bit 1 full height)");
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
    review_size(mixer, path, channel, findings);
}

static void review_path(const tw_mixer *mixer, tw_path_id path, const vd_diag *findings) {
    bool any = false;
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
    if (path == TW_RECORD && mixer->settings.record.sends_ids) {
        vd_warn(findings, EXPLANATION,
                "VIS_ENA or VIS_CODE_EN asks for channel IDs in vertical blanking, which the model "
                "does not send");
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
    if (settings->clock_ticks > tw_port_byte_ticks(settings)) {
        const bool needs_54 = tw_port_byte_ticks(settings) == 1;
        vd_warn(findings, VD_DIAG_PORT_TOO_SLOW,
                "CLKVDO%c is slower than the %d MB/s on VDO%c, so bytes are lost; set "
                "ENC_CLK_FR_%c to %d",
                name, needs_54 ? 54 : 27, name, name, needs_54 ? 0 : 1);
    }
    /* These may be meant, so they must not hide the above. */
    if (tw_port_carries(settings, 1) && mixer->settings.streams.paths[1] == TW_DISPLAY) {
        vd_warn(
            findings, EXPLANATION,
            "stream Y on VDO%c is the display path; for the record path set CCIR_IN_Y to 2 or 3",
            name);
    }
    for (size_t stream = 0; stream < TW_STREAMS; stream++) {
        const tw_stream_settings *streams = &mixer->settings.streams;
        if (tw_port_carries(settings, stream) && !streams->with_osd[stream] &&
            tw_overlay_has_osd(&mixer->memory.overlay, streams->paths[stream])) {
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
