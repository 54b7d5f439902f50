#include "models/chips/nvp6134c/channel.h"

#include "models/chips/nvp6134c/settings.h"
#include "models/core/fixed.h"
#include "models/video/doubler.h"

enum { MOST_BOOST_Q2 = 12 /* a gain of 4 */ };

vd_decoder_settings nvp_channel_configure(nvp_state *chip, size_t channel) {
    vd_regs *regs = &chip->regs;
    nvp_channel *own = &chip->channels[channel];
    const nvp_mode mode = nvp_channel_mode(regs, channel);
    /* TVI and CVI modes are a step of detection, and not its end. */
    own->format_read &=
        mode.other_make || (!own->mode.other_make && mode.width == own->mode.width &&
                            mode.format.raster == own->mode.format.raster);
    own->mode = mode;
    own->vertical_boost_q2 =
        (int32_t)vd_min(nvp_setting(regs, NVP_V_SHARPNESS_1, channel), MOST_BOOST_Q2);
    nvp_window_configure(&own->window, regs, channel, &mode);
    nvp_coax_configure(&own->coax, regs, channel, &mode);
    return nvp_channel_settings(regs, channel, &mode);
}

uint64_t nvp_channel_events(const nvp_state *chip, size_t channel) {
    const nvp_detectors *detectors = &chip->channels[channel].detectors;
    const bool motion =
        detectors->motion.detected && !nvp_get(&chip->regs, NVP_CH1_MOTION_OFF, channel);
    return (uint64_t)!chip->bank.decoders[channel].status.video_present << NVP_NO_VIDEO_BIT |
           (uint64_t)motion << NVP_MOTION_BIT | (uint64_t)detectors->black << NVP_BLACK_BIT |
           (uint64_t)detectors->white << NVP_WHITE_BIT |
           (uint64_t)nvp_get(&chip->regs, NVP_CH1_RX_DONE, channel) << NVP_COAX_BIT;
}

static void finish_line(nvp_state *chip, const vd_dsp *dsp, size_t channel, vd_line *line) {
    nvp_channel *own = &chip->channels[channel];
    const vd_decoder *decoder = &chip->bank.decoders[channel];
    nvp_coax_line(&own->coax, &chip->regs, channel, decoder, dsp);
    vd_vertical_peaker_run(&own->peaker, line, own->vertical_boost_q2,
                           decoder->applied.picture.luma_limits);
    if (!line->no_video) {
        nvp_detectors_line(&own->detectors, &chip->regs, channel, decoder, dsp, line);
    }
    while (line->width < own->mode.width) {
        vd_double_line(line, dsp, &decoder->applied.picture);
    }
    nvp_window_cut(&own->window, line);
}

void nvp_channel_spare_pixels(nvp_state *chip, const vd_host *host, size_t channel) {
    const nvp_channel *own = &chip->channels[channel];
    vd_decoder *decoder = &chip->bank.decoders[channel];
    decoder->demand.row_above = own->vertical_boost_q2 != 0;
    vd_bank_spare_pixels(&chip->bank, host, channel,
                         nvp_detectors_row_step(&own->detectors, &chip->regs, channel, decoder));
}

void nvp_channel_follow(void *state, const vd_host *host, const vd_decoded_line *decoded) {
    nvp_state *chip = state;
    const size_t channel = decoded->channel;
    nvp_channel *own = &chip->channels[channel];
    if (decoded->line != NULL) {
        finish_line(chip, host->dsp, channel, decoded->line);
    }
    if (!decoded->note->status.video_present) {
        nvp_detectors_forget(&own->detectors);
    }
    const uint64_t events = nvp_channel_events(chip, channel);
    if (events !=
        (own->change_count > 0 ? own->changes[own->change_count - 1].events : own->events)) {
        own->change_count += own->change_count < VD_COUNT_OF(own->changes);
        own->changes[own->change_count - 1] = (nvp_event_change){decoded->note->time_ps, events};
    }
    nvp_channel_spare_pixels(chip, host, channel);
}
