#include "models/chips/tw2837/channel.h"

#include <stdio.h>

#include "models/chips/tw2837/controls.h"
#include "models/core/fixed.h"

enum {
    LINES_TO_LOSE_LOCK = 64,           /* in the shared decoder */
    SEARCH_LINES = 8 * TW_FIELD_LINES, /* then a signal is taken to have no colour */
    WEAK_THRESHOLD = 3,                /* WKTH's value of IDX */
    NEVER_LOST = 15,
};

void tw_channel_power_on(tw_channel *own, const vd_regs *regs, size_t channel) {
    tw_crop_power_on(&own->crop);
    own->status.format = tw_decoder_settings(regs, channel).format;
    own->video_loss = own->lost = true;
    own->loss_lines = NEVER_LOST * TW_FIELD_LINES;
    own->next_flags.blanking = true;
    own->sensitivities[1] = 0x20;
    own->sensitivities[2] = 0x1C;
    own->sensitivities[WEAK_THRESHOLD] = 0x11;
    own->index = tw_get(regs, TW_IDX1, channel);
    own->sensitivities[own->index] = tw_get(regs, TW_WKTH1, channel);
}

/* A write that changes IDX, or whose value is 0, only selects. */
static void write_sensitivity(tw_channel *own, vd_regs *regs, size_t channel) {
    const uint8_t index = tw_get(regs, TW_IDX1, channel);
    const uint8_t value = tw_get(regs, TW_WKTH1, channel);
    if (index == own->index && value != 0) {
        own->sensitivities[index] = value;
    }
    own->index = index;
    tw_set(regs, TW_WKTH1, channel, own->sensitivities[index]);
}

void tw_channel_write(tw_channel *own, vd_decoder *decoder, vd_regs *regs, size_t channel,
                      uint8_t address, int64_t now_ps) {
    if (address == tw_regmap.fields[TW_IDX1 + channel].address) {
        write_sensitivity(own, regs, channel);
    }
    decoder->settings = tw_decoder_settings(regs, channel);
    const bool redetect = tw_get(regs, TW_ATSTART_0, channel) && decoder->settings.detectable != 0;
    if (redetect || tw_get(regs, TW_VDEC1RST, channel)) {
        vd_decoder_restart(decoder, now_ps);
        own->status = decoder->status;
        own->search_lines = SEARCH_LINES;
    }
    tw_set(regs, TW_ATSTART_0, channel, 0);
    tw_set(regs, TW_VDEC1RST, channel, 0);
    if (decoder->settings.detectable == 0) {
        own->status.format = decoder->settings.format;
    }
    tw_crop_select_registers(&own->crop, regs, channel, own->status.format.raster);
}

static int32_t counted_up(int32_t count) {
    return (int32_t)vd_min(count + INT64_C(1), INT16_MAX);
}

static void follow_loss(tw_channel *own, const vd_regs *regs, size_t channel) {
    const vd_decoder_status *status = &own->status;
    const int64_t limit = 16 * vd_max(tw_get(regs, TW_MISSCNT, 0), 1);
    own->absent_lines = status->video_present ? 0 : counted_up(own->absent_lines);
    own->video_loss = status->video_present
                          ? status->missed_lines >= limit
                          : own->video_loss || own->absent_lines > limit - LINES_TO_LOSE_LOCK;
    own->loss_lines = own->video_loss ? counted_up(own->loss_lines) : 0;
    const int32_t fields = tw_get(regs, TW_VDLOSS_TH0, channel);
    own->lost = fields != NEVER_LOST && own->loss_lines > fields * TW_FIELD_LINES;

    const tw_field wait = own->vertical_lock.set ? TW_VLCKO : TW_VLCKI;
    vd_steady_flag_step(&own->vertical_lock, status->vertical_lock,
                        1 + 2 * TW_FIELD_LINES * tw_get(regs, wait, 0));
}

static bool is_50_hz(const vd_decoder_status *status) {
    const int32_t half_lines = status->signal.field_half_lines;
    return half_lines != 0 ? half_lines > (525 + 625) / 2 : status->format.raster == VD_RASTER_625;
}

static void follow_search(tw_channel *own, const vd_decoder_status *next) {
    const bool settled = next->subcarrier_lock && next->signal.field_half_lines != 0 &&
                         is_50_hz(next) == (next->format.raster == VD_RASTER_625);
    if (next->horizontal_lock && !own->status.horizontal_lock) {
        own->search_lines = SEARCH_LINES;
    }
    own->search_lines = settled ? 0 : (int32_t)vd_max(own->search_lines - 1, 0);
}

/* Applies AFLD and VSHT. */
static void retime(tw_channel *own, const vd_regs *regs, vd_line *line) {
    vd_line_flags next = line->next_flags;
    if (own->status.signal.non_interlaced && tw_get(regs, TW_AFLD, 0)) {
        const bool field_begins = next.vsync[1] && (own->vsync_halves & 1) == 0;
        next.field = own->next_flags.field != field_begins;
    }
    for (size_t half = 0; half < 2; half++) {
        own->vsync_halves = own->vsync_halves << 1 | next.vsync[half];
        next.vsync[half] = own->vsync_halves >> tw_get(regs, TW_VSHT, 0) & 1;
    }
    line->flags.field = own->next_flags.field;
    line->flags.vsync[0] = own->next_flags.vsync[0];
    line->flags.vsync[1] = own->next_flags.vsync[1];
    line->next_flags = own->next_flags = next;
}

tw_cropped_line tw_channel_add_line(tw_channel *own, vd_regs *regs, const vd_dsp *dsp,
                                    const vd_decoded_line *decoded) {
    const size_t channel = decoded->channel;
    const vd_raster_id raster = decoded->note->status.format.raster;
    follow_search(own, &decoded->note->status);
    own->status = decoded->note->status;
    follow_loss(own, regs, channel);
    retime(own, regs, decoded->line);
    tw_retouch_line(&own->retouch, regs, decoded);
    tw_detector_add_line(&own->detector, regs, channel, dsp, decoded->line,
                         vd_rasters[raster].field_rows, own->lost);
    tw_crop_select_registers(&own->crop, regs, channel, raster);
    return tw_crop_line(&own->crop, regs, channel, raster, decoded->line);
}

static void set_bit(vd_regs *view, tw_field field, size_t bit, bool high) {
    tw_set(view, field, 0,
           (uint8_t)((tw_get(view, field, 0) & ~(1U << bit)) | (uint32_t)high << bit));
}

void tw_channel_report(const tw_channel *own, vd_regs *view, size_t channel) {
    const vd_decoder_status *status = &own->status;
    const vd_signal_report *signal = &status->signal;
    const bool detects = tw_get(view, TW_STANDARD_0, channel) == TW_DETECT;
    const struct {
        tw_field first;
        uint8_t value;
    } values[] = {
        {TW_VDLOSS_0, own->video_loss},
        {TW_HLOCK_0, status->horizontal_lock},
        {TW_SLOCK_0, status->subcarrier_lock},
        {TW_FLD_0, own->next_flags.field},
        {TW_VLOCK_0, own->vertical_lock.set},
        {TW_MONO_0, !status->burst_present},
        {TW_DET50_0, is_50_hz(status)},
        {TW_VCR_0, signal->tape},
        {TW_WKAIR_0, signal->weak},
        {TW_WKAIR1_0, tw_noise_mv(signal) > 4 * own->sensitivities[WEAK_THRESHOLD]},
        {TW_VSTD_0, signal->field_half_lines != 0 && !signal->non_standard},
        {TW_NINTL_0, signal->non_interlaced},
        {TW_CSBAD_0, signal->weak || signal->tape},
        {TW_MCVSN_0, signal->pseudo_sync},
        {TW_CSTRIPE_0, signal->colour_stripes},
        {TW_CTYPE2_0, signal->colour_stripes && signal->stripe_lines == 2},
        {TW_DETSTATUS_0, detects && own->search_lines > 0},
        {TW_STDNOW_0, tw_standard_code(status->format.standard)},
    };
    for (size_t i = 0; i < VD_COUNT_OF(values); i++) {
        tw_set(view, values[i].first, channel, values[i].value);
    }
    set_bit(view, TW_FLD, channel, own->next_flags.field == tw_get(view, TW_FLDPOL, 0));
    set_bit(view, TW_VAV, channel, !own->crop.next_flags.blanking);
}

void tw_channel_review(const vd_decoder_bank *bank, const vd_regs *regs, const vd_host *host,
                       size_t channel, const char *const *pins, const vd_diag *findings) {
    const size_t input = (size_t)bank->routes[channel].video;
    const size_t other = input ^ 1;
    if (host->inputs[input].read == NULL && host->inputs[other].read != NULL) {
        vd_warn(findings, VD_DIAG_NO_SIGNAL, "the camera is on %s, but ANA_SW%zu selects %s",
                pins[other], channel + 1, pins[input]);
        return;
    }
    if (host->inputs[input].read != NULL && !bank->decoders[channel].settings.input_on) {
        const tw_field cause = tw_get(regs, TW_VREF, 0) ? TW_VREF : TW_VADC_PD1 + (tw_field)channel;
        vd_warn(findings, VD_DIAG_POWERED_DOWN, "the ADC of %s is off; set %s to 0", pins[input],
                tw_regmap.fields[cause].name);
    }
    char fields[64];
    snprintf(fields, sizeof fields, "STANDARD_%zu and the enables in 0:%zXF", channel, channel);
    vd_bank_review(bank, host, channel, pins, fields, findings);
    if (tw_get(regs, TW_FCS, 0)) {
        vd_warn(findings, VD_DIAG_NO_SIGNAL, "FCS replaces the picture of %s with a plain colour",
                pins[input]);
    }
}
