#include "models/audio/rest.h"

#include "models/audio/pinout.h"

bool vd_audio_is_isolated(const vd_audio *audio, const vd_host *host) {
    bool plugged = false;
    for (size_t input = 0; input <= audio->settings.input_count; input++) {
        plugged |= host->audio_inputs[input].read != NULL;
    }
    return !plugged && !vd_audio_is_wired(audio, host);
}

void vd_audio_wake(vd_audio *audio) {
    audio->rest.since_ps = VD_NEVER_PS;
    audio->rest.until_ps = 0;
}

/* Returns whether the copy was the same already. */
static bool keep(void *copy, const void *original, size_t size) {
    const bool same = memcmp(copy, original, size) == 0;
    memcpy(copy, original, size);
    return same;
}

void vd_audio_settle(vd_audio *audio, int64_t frame_before_ps) {
    const vd_codec *codec = &audio->codec;
    const int64_t frame_ps = codec->tempo.frame_ps;
    vd_rest *rest = &audio->rest;
    bool same =
        rest->since_ps != VD_NEVER_PS && vd_same_audio_status(&rest->status, &codec->status);
    rest->status = codec->status;
    same &= keep(rest->bus, codec->bus, sizeof rest->bus);
    for (size_t i = 0; i < VD_COUNT_OF(rest->high_passes); i++) {
        const vd_high_pass *filter =
            i < VD_AUDIO_OUTPUTS ? &codec->outputs[i].high_pass : &codec->playback.high_pass;
        same &= keep(&rest->high_passes[i], filter, sizeof *filter);
    }
    int64_t until_ps = VD_NEVER_PS;
    for (size_t i = 0; i < audio->settings.input_count; i++) {
        const vd_adc_stages *stages = &codec->inputs[i].stages;
        vd_adc_repeat(&rest->inputs[i], frame_before_ps, frame_ps);
        same &= keep(&rest->inputs[i], stages, sizeof *stages);
        until_ps =
            vd_min(until_ps, vd_adc_steady_until_ps(stages, &audio->settings.inputs[i], frame_ps));
    }
    rest->since_ps = same ? rest->since_ps : frame_ps;

    /* By then the last bits have come through their lag, and every stream has timed out. */
    const int64_t settling_ps = 2 * VD_STREAM_TIMEOUT_PS + codec->tempo.period_ps;
    rest->until_ps = frame_ps - rest->since_ps >= settling_ps ? until_ps : 0;
}

/* The first moment at which more may happen than the start of a frame like the last. */
static int64_t rest_end_ps(const vd_audio *audio) {
    if ((audio->rest.status.events & ~audio->codec.status.events) != 0) {
        return 0;
    }
    int64_t end_ps = vd_min(audio->rest.until_ps, audio->field_ps);
    for (size_t port = 0; port < VD_SERIAL_PORTS; port++) {
        const vd_framer *framer = &audio->ports[port].framer;
        end_ps = vd_min(end_ps,
                        framer->recipe.takes_sync ? vd_framer_due_ps(framer) : framer->sync_due_ps);
    }
    return end_ps;
}

/* The tempo follows the jitter of every frame, so none can be left out. */
static void repeat_frames(vd_audio *audio, int64_t until_ps) {
    const vd_audio_settings *settings = &audio->settings;
    vd_framer *framer = &audio->ports[settings->record_timing].framer;
    vd_codec *codec = &audio->codec;
    const int64_t period_ps = codec->tempo.period_ps;
    const bool even = vd_framer_has_period(framer, period_ps);
    for (int64_t due_ps = framer->edge_due_ps;;) {
        const int64_t time_ps = vd_min(due_ps, audio->free_frame_ps);
        if (time_ps >= until_ps) {
            return;
        }
        const bool came = time_ps == due_ps;
        if (came && even) {
            due_ps += period_ps;
        } else if (came) {
            vd_framer_step(framer, time_ps, false, false);
            due_ps = framer->edge_due_ps;
        }
        audio->free_frame_ps = vd_free_frame_after_ps(settings, time_ps, came);
        vd_tempo_beat(&codec->tempo, time_ps);
        for (size_t i = 0; i < VD_AUDIO_OUTPUTS; i++) {
            vd_history *history = &codec->outputs[i].history;
            vd_history_add(history, vd_history_at(history, history->end - 1));
        }
        if (settings->chain.sends) {
            vd_cascade_send(&audio->chain_out, &audio->chain_out.packet, time_ps);
        }
    }
}

void vd_audio_coast(vd_audio *audio, int64_t until_ps) {
    until_ps = vd_min(until_ps, rest_end_ps(audio));
    if (until_ps <= audio->now_ps) {
        return;
    }
    vd_codec *codec = &audio->codec;
    const int64_t frame_ps = codec->tempo.frame_ps;
    repeat_frames(audio, until_ps);
    for (size_t i = 0; i < audio->settings.input_count; i++) {
        vd_adc_repeat(&codec->inputs[i].stages, frame_ps, codec->tempo.frame_ps);
        audio->rest.inputs[i] = codec->inputs[i].stages;
    }
    for (size_t port = 0; port < VD_SERIAL_PORTS; port++) {
        vd_framer_skip(&audio->ports[port].framer, until_ps);
    }
    audio->now_ps = until_ps;
}
