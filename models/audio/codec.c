#include "models/audio/codec.h"

/* -42 dB */
enum { PLAYBACK_THRESHOLD = 260, CHANNEL_INPUTS = 4 };

#define LONG_AGO_PS (-1000 * VD_PS_PER_S)

void vd_codec_reset(vd_codec *codec, const vd_audio_settings *settings, int64_t time_ps) {
    for (size_t i = 0; i < VD_AUDIO_INPUTS; i++) {
        vd_adc_reset(&codec->inputs[i], settings->starts_present ? time_ps : LONG_AGO_PS);
    }
    for (size_t i = 0; i < VD_AUDIO_OUTPUTS; i++) {
        codec->outputs[i].history.first = codec->outputs[i].history.end;
        codec->outputs[i].high_pass = (vd_high_pass){0};
    }
    codec->playback.history.first = codec->playback.history.end;
    codec->playback.high_pass = (vd_high_pass){0};
    codec->status = (vd_audio_status){.events = codec->status.events};
    codec->status.present[0] = settings->starts_present ? (1 << VD_AUDIO_INPUTS) - 1 : 0;
    memset(codec->bus, 0, sizeof codec->bus);
}

static void note(vd_codec *codec, size_t event, uint32_t bits) {
    codec->status.events |= bits << event;
}

static void convert_inputs(vd_codec *codec, const vd_audio_settings *settings, const vd_feed *feeds,
                           int64_t time_ps) {
    uint32_t present = 0;
    uint32_t clipped = 0;
    for (size_t i = 0; i < settings->input_count; i++) {
        const vd_adc_settings *input = &settings->inputs[i];
        vd_adc *adc = &codec->inputs[i];
        const int64_t sound_q8 =
            input->enabled && feeds[i].read != NULL
                ? vd_sound_sample_q8(&adc->history, &codec->resampler, &feeds[i],
                                     codec->tempo.beat_ps, codec->tempo.rate_hz, !input->aliases)
                : 0;
        const vd_adc_result result = vd_adc_convert(adc, input, sound_q8, time_ps);
        codec->bus[VD_BUS_OWN_INPUT + i] = result.sample;
        present |= (uint32_t)result.present << i;
        clipped |= (uint32_t)result.clipped << i;
    }
    const uint32_t before = codec->status.present[0];
    note(codec, VD_EVENT_INPUT_PRESENT, present);
    note(codec, VD_EVENT_INPUT_APPEARED, present & ~before);
    note(codec, VD_EVENT_INPUT_VANISHED, before & ~present);
    note(codec, VD_EVENT_INPUT_CLIPPED, clipped);
    codec->status.present[0] = (uint8_t)present;
    codec->bus[VD_BUS_STATUS] = (int16_t)((present & 15) | (clipped & 15) << 4);
}

static int16_t play_back(vd_codec *codec, const vd_playback_settings *settings,
                         const vd_feed *stand_in, int64_t playback_ps) {
    vd_playback *playback = &codec->playback;
    const vd_tempo *tempo = &codec->tempo;
    if (settings->slots == 0) {
        return 0;
    }
    const int64_t sound_q8 =
        stand_in->read != NULL
            ? vd_sound_sample_q8(&playback->stand_in, &codec->resampler, stand_in, tempo->beat_ps,
                                 tempo->rate_hz, true)
            : vd_playback_sample_q8(playback, &codec->resampler, playback_ps, tempo->rate_hz);
    bool clipped = false;
    const int64_t received = vd_clip(sound_q8, &clipped);
    const int64_t value_q8 =
        vd_high_pass_run(&playback->high_pass, settings->high_pass_q24, received * 256);
    const int16_t sample = vd_clip(vd_amplify(value_q8, settings->gain_q24), &clipped);
    note(codec, VD_EVENT_PLAYBACK_PRESENT, vd_abs(received) > PLAYBACK_THRESHOLD);
    note(codec, VD_EVENT_PLAYBACK_CLIPPED, clipped);
    return sample;
}

static void place_chip(vd_codec *codec, const vd_chain_settings *chain, int32_t stage,
                       const int16_t *share) {
    const int32_t channel = stage * chain->channels_per_chip;
    if (channel + CHANNEL_INPUTS <= VD_CHAIN_CHANNELS) {
        memcpy(&codec->bus[VD_BUS_CHANNEL + channel], share, CHANNEL_INPUTS * sizeof *share);
    }
    codec->bus[VD_BUS_FIFTH_INPUT + stage] = share[CHANNEL_INPUTS];
    codec->bus[VD_BUS_PLAYBACK + stage] = share[VD_SHARE_PLAYBACK];
    codec->bus[VD_BUS_LAST_PLAYBACK] = share[VD_SHARE_PLAYBACK];
}

static void place_chain(vd_codec *codec, const vd_chain_settings *chain, const int16_t *own_share,
                        const vd_packet *behind) {
    const int32_t chips = (int32_t)vd_min(behind->chips, chain->most_behind);
    const int32_t own_stage = chain->numbers_from_last ? chain->most_behind - chips : 0;
    memset(&codec->bus[VD_BUS_CHANNEL], 0, (VD_BUS_LINK - VD_BUS_CHANNEL) * sizeof codec->bus[0]);
    place_chip(codec, chain, own_stage, own_share);
    for (int32_t i = 0; i < VD_MAX_CHAIN - 1; i++) {
        codec->status.present[1 + i] = i < chips ? (uint8_t)behind->shares[i][VD_SHARE_PRESENT] : 0;
        if (i < chips) {
            place_chip(codec, chain, own_stage + 1 + i, behind->shares[i]);
            codec->bus[VD_BUS_MIX_BEHIND + i] = behind->shares[i][VD_SHARE_MIX];
        }
    }
    codec->status.chips_behind = (uint8_t)chips;
}

static void mix(vd_codec *codec, const vd_audio_settings *settings) {
    for (size_t id = 0; id < VD_MIXERS; id++) {
        const vd_mixer *mixer = &settings->mixers[id];
        int64_t sum_q24 = 0;
        for (size_t i = 0; i < mixer->count; i++) {
            sum_q24 += (int64_t)codec->bus[mixer->sources[i]] * mixer->gains_q24[i];
        }
        bool clipped = false;
        codec->bus[VD_BUS_MIXER + id] = vd_clip(sum_q24 >> 16, &clipped);
        if (id >= VD_DAC_MIXER) {
            const size_t output = id - VD_DAC_MIXER;
            clipped |= vd_dac_convert(&codec->outputs[output], &settings->outputs[output],
                                      codec->bus[VD_BUS_MIXER + id]);
        }
        note(codec, VD_EVENT_MIXER_CLIPPED + id, clipped);
    }
}

void vd_codec_convert(vd_codec *codec, const vd_audio_settings *settings, const vd_feed *feeds,
                      const vd_packet *behind, vd_packet *onward, int64_t time_ps,
                      int64_t playback_ps) {
    vd_tempo_beat(&codec->tempo, time_ps);
    convert_inputs(codec, settings, feeds, time_ps);
    codec->bus[VD_BUS_OWN_PLAYBACK] =
        play_back(codec, &settings->playback, &feeds[settings->input_count],
                  playback_ps + codec->tempo.beat_ps - time_ps);

    int16_t *own_share = onward->shares[0];
    memcpy(own_share, &codec->bus[VD_BUS_OWN_INPUT], VD_AUDIO_INPUTS * sizeof *own_share);
    own_share[VD_SHARE_PLAYBACK] = codec->bus[VD_BUS_OWN_PLAYBACK];
    place_chain(codec, &settings->chain, own_share, behind);
    mix(codec, settings);

    own_share[VD_SHARE_MIX] = codec->bus[VD_BUS_MIXER + VD_OWN_MIXER];
    own_share[VD_SHARE_PRESENT] = codec->status.present[0];
    memcpy(onward->shares[1], behind->shares[0], sizeof onward->shares - sizeof onward->shares[0]);
    onward->chips = (int32_t)vd_min(behind->chips + 1, VD_MAX_CHAIN - 1);
    onward->kind = settings->chain.kind;
}
