#include "models/audio/common_layout.h"

enum { SELECT_PLAYBACK = 16, SELECT_LAST_PLAYBACK = 19, SELECT_MIX, SELECT_FIFTH };

uint32_t vd_common_rate_hz(uint8_t code) {
    static const uint32_t rates_hz[] = {8000, 16000, 32000, 44100, 48000};
    return rates_hz[code < VD_COUNT_OF(rates_hz) ? code : 0];
}

static size_t selected(size_t selector) {
    if (selector < SELECT_PLAYBACK) {
        return VD_BUS_CHANNEL + selector;
    }
    if (selector < SELECT_LAST_PLAYBACK) {
        return VD_BUS_PLAYBACK + selector - SELECT_PLAYBACK;
    }
    if (selector == SELECT_LAST_PLAYBACK) {
        return VD_BUS_LAST_PLAYBACK;
    }
    if (selector == SELECT_MIX) {
        return VD_BUS_MIXER + VD_FULL_MIXER;
    }
    return selector < SELECT_FIFTH + VD_MAX_CHAIN ? VD_BUS_FIFTH_INPUT + selector - SELECT_FIFTH
                                                  : VD_BUS_SILENCE;
}

static vd_framing_recipe framing(const vd_common_controls *controls, uint32_t divider, bool dsp,
                                 bool sync_late) {
    vd_clock_recipe clock = {controls->clock_step_q40 / divider, VD_ACCUMULATOR_HZ,
                             !controls->square_clock && divider == 1};
    /* A bit needs two ticks. */
    if (clock.step_q40 > VD_HALF_BIT_Q40) {
        clock.step_q40 = (clock.step_q40 + 1) / 2;
        clock.tick_hz *= 2;
    }
    return (vd_framing_recipe){.clock = clock,
                               .sync_delay_ps = sync_late ? VD_PS_PER_S / VD_ACCUMULATOR_HZ : 0,
                               .bits = controls->frame_bits / divider,
                               .frames = 1,
                               .sync = dsp ? VD_SYNC_PULSE : VD_SYNC_HALVES,
                               .enabled = true};
}

static void set_ports(vd_audio_settings *settings, const vd_common_controls *controls) {
    vd_framing_recipe *record = &settings->ports[VD_RECORD_PORT];
    *record = framing(controls, controls->record_takes_clock ? 1 : controls->record_divider,
                      controls->record_dsp, controls->record_sync_late);
    record->takes_clock = controls->record_takes_clock;
    record->takes_sync = controls->record_takes_sync;
    record->inverted = controls->record_inverted && record->takes_clock;

    vd_framing_recipe *playback = &settings->ports[VD_PLAYBACK_PORT];
    *playback = framing(controls, 1, controls->playback_dsp, controls->playback_sync_late);
    playback->takes_clock = playback->takes_sync = !controls->playback_master;
    playback->inverted = controls->playback_inverted && playback->takes_clock;

    settings->playback_timing = VD_PLAYBACK_PORT;
    settings->playback =
        (vd_playback_settings){.words = {.coding = controls->playback_coding,
                                         .word_bits = 16,
                                         .delay_bits = !controls->playback_justified,
                                         .slots = 2,
                                         .right_slots = !controls->playback_dsp,
                                         .low_bit_first = controls->playback_low_bit_first},
                               .slots = controls->playback_right ? 2 : 1,
                               .rate_hz = settings->rate_hz,
                               .gain_q24 = VD_UNITY_Q24};
}

static void set_streams(vd_audio_settings *settings, const vd_common_controls *controls) {
    vd_stream *record = &settings->streams[VD_RECORD_STREAM];
    vd_stream *mix = &settings->streams[VD_MIX_STREAM];
    record->words = mix->words = (vd_word_format){.coding = controls->record_coding,
                                                  .word_bits = controls->eight_bits ? 8 : 16,
                                                  .delay_bits = 1};
    vd_slot_plan plan = {.count = (size_t)2 << controls->slot_code,
                         .extra_count = controls->sends_fifths ? VD_MAX_CHAIN : 0,
                         .halves = !controls->record_dsp &&
                                   !(controls->eight_bits && controls->packs_halves)};
    for (size_t i = 0; i < VD_CHAIN_CHANNELS; i++) {
        plan.order[i] = (uint8_t)(VD_BUS_CHANNEL + controls->order[i]);
    }
    for (size_t i = 0; i < VD_MAX_CHAIN; i++) {
        plan.extras[i] = (uint8_t)(VD_BUS_FIFTH_INPUT + controls->fifth_order[i]);
    }
    vd_stream_lay_out(record, &plan);

    const size_t pair[2] = {selected(controls->output_selector),
                            selected(SELECT_PLAYBACK + (size_t)controls->playback_stage)};
    if (controls->mix_pin_records) {
        plan.backwards = true;
        vd_stream_lay_out(mix, &plan);
    } else if (controls->mix_pin_selects) {
        vd_stream_lay_out_pair(mix, selected(controls->left_selector),
                               selected(controls->right_selector), plan.halves);
    } else {
        vd_stream_lay_out_pair(mix, pair[controls->mix_pin_swaps], pair[!controls->mix_pin_swaps],
                               plan.halves);
    }
    vd_stream_fit(record, settings->ports[VD_RECORD_PORT].bits);
    vd_stream_fit(mix, settings->ports[VD_RECORD_PORT].bits);
}

/* Each chip of a chain weighs its own sources. */
static void set_mixers(vd_audio_settings *settings, const vd_common_controls *controls) {
    vd_mixer *own = &settings->mixers[VD_OWN_MIXER];
    for (size_t i = 0; i < controls->input_count; i++) {
        vd_mixer_add(own, VD_BUS_OWN_INPUT + i, controls->inputs[i].ratio_q24);
    }
    vd_mixer_add(own, VD_BUS_OWN_PLAYBACK, controls->playback_ratio_q24);

    vd_mixer *full = &settings->mixers[VD_FULL_MIXER];
    vd_mixer_add(full, VD_BUS_MIXER + VD_OWN_MIXER, VD_UNITY_Q24);
    for (size_t i = 0; i < VD_MAX_CHAIN - 1; i++) {
        vd_mixer_add(full, VD_BUS_MIX_BEHIND + i, VD_UNITY_Q24);
    }
    vd_mixer_add(&settings->mixers[VD_DAC_MIXER], selected(controls->output_selector),
                 VD_UNITY_Q24);
    settings->outputs[0].gain_q24 = controls->output_gain_q24;
}

vd_audio_settings vd_common_settings(const vd_common_controls *controls) {
    const int64_t bit_hz = vd_scale(controls->clock_step_q40, VD_ACCUMULATOR_HZ, INT64_C(1) << 40);
    vd_audio_settings settings = {
        .input_count = controls->input_count,
        .rate_hz = (uint32_t)vd_max(vd_divide_rounded(bit_hz, controls->frame_bits), 1),
        .running = true};
    for (size_t i = 0; i < controls->input_count; i++) {
        const vd_common_input *input = &controls->inputs[i];
        settings.inputs[i] = (vd_adc_settings){
            .detector = {.hold_ps = 16 * VD_PS_PER_MS << controls->detection_time_code,
                         .threshold_q8 = (input->threshold + 1) * 32 * 256,
                         .smoothing_q24 = VD_UNITY_Q24,
                         .differential = controls->detects_steps},
            .analog_gain_q24 = input->gain_q24,
            .offset = input->offset,
            .digital_gain_q24 = VD_UNITY_Q24,
            .enabled = controls->converts,
            .mutes_when_absent = controls->mutes_when_absent};
    }
    set_ports(&settings, controls);
    set_streams(&settings, controls);
    set_mixers(&settings, controls);
    return settings;
}
