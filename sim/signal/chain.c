#include "sim/signal/chain.h"

#include "sim/signal/cable.h"
#include "sim/signal/camera.h"
#include "sim/signal/dropouts.h"
#include "sim/signal/recording.h"
#include "sim/support/error.h"

static vdsim_status open_origin(const vdsim_source *source, vd_waveform **waveform) {
    return source->file != NULL ? vd_recording_open(source, waveform)
                                : vd_camera_open(source, waveform);
}

static vdsim_status impair(const vdsim_source *source, int64_t full_scale_uv,
                           vd_waveform **waveform) {
    VD_TRY(vd_dropouts_insert(source, waveform));
    VD_TRY(vd_cables_insert(source, waveform));
    return vd_pickup_insert(source, full_scale_uv, waveform);
}

vdsim_status vd_chain_open(const vdsim_source *source, int64_t full_scale_uv,
                           vd_waveform **waveform) {
    VD_TRY(open_origin(source, waveform));
    return impair(source, full_scale_uv, waveform);
}

vdsim_status vd_chain_open_linked(const vdsim_source *source, vd_waveform **waveform,
                                  vd_coax_link **link) {
    *link = NULL;
    VD_TRY(open_origin(source, waveform));
    if (source->file == NULL) {
        VD_TRY(vd_coax_link_insert(source, waveform, link));
    }
    return impair(source, VD_FULL_SCALE_TO_FIT, waveform);
}
