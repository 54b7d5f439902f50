#include "models/audio/settings.h"

#include <string.h>

int64_t vd_free_frame_after_ps(const vd_audio_settings *settings, int64_t frame_ps, bool came) {
    if (!settings->running || !settings->free_runs) {
        return VD_NEVER_PS;
    }
    const vd_clock rate = {settings->rate_hz, 1};
    return came ? frame_ps + VD_STREAM_TIMEOUT_PS
                : vd_clock_edge_ps(rate, vd_clock_edges_before(rate, frame_ps + 1));
}

void vd_mixer_add(vd_mixer *mixer, size_t source, int32_t gain_q24) {
    if (gain_q24 != 0 && source != VD_BUS_SILENCE) {
        mixer->sources[mixer->count] = (uint8_t)source;
        mixer->gains_q24[mixer->count++] = gain_q24;
    }
}

vd_framing_recipe vd_exact_framing(uint32_t rate_hz, uint32_t frame_bits) {
    return (vd_framing_recipe){.clock = vd_exact_clock(rate_hz * frame_bits),
                               .bits = frame_bits,
                               .frames = 1,
                               .enabled = true};
}

void vd_stream_lay_out(vd_stream *stream, const vd_slot_plan *plan) {
    const size_t parts = plan->halves ? 2 : 1;
    uint8_t slots = 0;
    for (size_t part = 0; part < parts; part++) {
        for (size_t i = 0; i < plan->count / parts; i++) {
            const size_t place = part * VD_CHAIN_CHANNELS / 2 + i;
            stream->sources[slots++] =
                plan->order[plan->backwards ? VD_CHAIN_CHANNELS - 1 - place : place];
        }
        for (size_t i = 0; i < plan->extra_count / parts; i++) {
            const size_t place = part * plan->extra_count / 2 + i;
            stream->sources[slots++] =
                plan->extras[plan->backwards ? plan->extra_count - 1 - place : place];
        }
    }
    stream->words.slots = slots;
    stream->words.right_slots = plan->halves ? slots / 2 : 0;
}

void vd_stream_lay_out_pair(vd_stream *stream, size_t left, size_t right, bool halves) {
    stream->sources[0] = (uint8_t)left;
    stream->sources[1] = (uint8_t)right;
    stream->words.slots = 2;
    stream->words.right_slots = halves;
}

void vd_stream_fit(vd_stream *stream, uint32_t frame_bits) {
    vd_word_format *words = &stream->words;
    const uint32_t room = frame_bits / words->word_bits;
    if (words->right_slots == 0) {
        words->slots = (uint8_t)vd_min(words->slots, room);
    } else if (words->right_slots > room / 2) {
        memmove(&stream->sources[room / 2], &stream->sources[words->right_slots], room / 2);
        words->right_slots = (uint8_t)(room / 2);
        words->slots = (uint8_t)(2 * words->right_slots);
    }
}
