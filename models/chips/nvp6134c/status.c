#include "models/chips/nvp6134c/status.h"

#include "models/core/fixed.h"

static void report_locks(vd_regs *regs, size_t channel, const vd_decoder *decoder) {
    const vd_decoder_status *status = &decoder->status;
    nvp_set(regs, NVP_NOVIDEO_01, channel, !status->video_present);
    nvp_set(regs, NVP_AGC_LOCK_01, channel, status->gain_settled);
    nvp_set(regs, NVP_CMP_LOCK_01, channel, status->clamp_settled);
    nvp_set(regs, NVP_H_LOCK_01, channel, status->horizontal_lock);
    nvp_set(regs, NVP_BW_01, channel, !status->burst_present);
    nvp_set(regs, NVP_FSC_CHG_DONE_01, channel, status->subcarrier_acquired);
    nvp_set(regs, NVP_CKILL_01, channel, status->colour_killed);
    nvp_set(regs, NVP_FSC_LOCK_DONE_01, channel, status->subcarrier_lock);
    const bool found_ntsc = decoder->applied.detectable != 0 && status->video_present &&
                            status->format.raster == VD_RASTER_525;
    nvp_set(regs, NVP_AUTO_NT, 0,
            (nvp_get(regs, NVP_AUTO_NT, 0) & ~(1 << channel)) | found_ntsc << channel);
}

void nvp_status_report(vd_regs *regs, size_t channel, const nvp_mode *mode,
                       const vd_decoder *decoder) {
    report_locks(regs, channel, decoder);
    (void)mode;
    nvp_set_word(regs, NVP_RISING_SLOPE_1, channel, decoder->status.meter.rising_step_uv / 1000);
    nvp_set_word(regs, NVP_FALLING_SLOPE_1, channel, decoder->status.meter.falling_step_uv / 1000);
    nvp_set_word(regs, NVP_SYNC_WIDTH_1, channel, decoder->status.cable_loss_mdb / 20);
    nvp_set_word(regs, NVP_COLOUR_GAIN_1, channel, decoder->status.chroma_gain_q12);
    nvp_set_word(regs, NVP_LINE_COUNT_1, channel, decoder->status.meter.field_half_lines);
}
