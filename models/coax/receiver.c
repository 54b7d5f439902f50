#include "models/coax/receiver.h"

#include "models/core/fixed.h"

/* The signal is read as means this long, an eighth of A-CP's shortest pulse. */
enum { STEP_PS = VD_ACP_UNIT_PS / 8 };

/* Slices 0.8 of the sync depth above blanking, give or take a quarter against noise. */
static vd_pulse_row slice_line(const vd_coax_reception *settings, const vd_decoder *decoder,
                               const vd_raster *raster, const vd_dsp *dsp) {
    const vd_genlock *genlock = &decoder->genlock;
    const int64_t until_ps = genlock->flywheel.value;
    const int64_t burst_end_ps = until_ps - vd_genlock_period_ps(genlock) + raster->burst_end_ps;
    const int64_t from_ps = burst_end_ps + vd_max(settings->from_ps, 0);
    const int64_t depth_q8 = vd_levels_depth_q8(&genlock->levels);
    vd_pulse_reader reader = {0};
    vd_pulse_span span = {0};
    bool high = false;
    for (int64_t at_ps = from_ps; at_ps + STEP_PS < until_ps; at_ps += STEP_PS) {
        const int64_t level_q8 =
            vd_front_end_mean_q8(&decoder->front, dsp, at_ps, at_ps + STEP_PS) -
            genlock->levels.blank.value;
        if (!high && level_q8 > depth_q8) {
            span.rise_ps = at_ps;
            high = true;
        } else if (high && level_q8 < depth_q8 * 6 / 10) {
            span.fall_ps = at_ps;
            high = false;
            if (span.fall_ps - span.rise_ps > INT64_C(2) * STEP_PS) {
                vd_pulse_reader_add(&reader, span);
            }
        }
    }
    return vd_pulse_reader_row(&reader, settings->one_ps);
}

bool vd_coax_receiver_line(vd_coax_receiver *receiver, const vd_coax_reception *settings,
                           const vd_decoder *decoder, const vd_dsp *dsp) {
    const vd_raster *raster = &vd_rasters[decoder->status.format.raster];
    const int32_t field_lines = (raster->lines + 1) / raster->fields;
    const int32_t line = (decoder->vertical.line - 1) % field_lines + 1;
    if (!decoder->status.video_present || line == 1) {
        *receiver = (vd_coax_receiver){0};
        return false;
    }
    vd_coax_packet *packet = &receiver->packet;
    if (receiver->done || line < settings->first_line || line > raster->first_active_line[0]) {
        return false;
    }
    const vd_pulse_row row = line < raster->first_active_line[0]
                                 ? slice_line(settings, decoder, raster, dsp)
                                 : (vd_pulse_row){0};
    if (row.count > 0) {
        packet->rows[packet->count++] = row;
    }
    receiver->done =
        row.count > 0 ? packet->count >= vd_min(settings->rows, VD_PACKET_ROWS) : packet->count > 0;
    return receiver->done;
}
