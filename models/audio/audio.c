#include "models/audio/audio.h"

#include "models/audio/pinout.h"
#include "models/audio/rest.h"

void vd_audio_init(vd_audio *audio, size_t first_pin, int64_t time_ps) {
    audio->first_pin = first_pin;
    audio->now_ps = time_ps;
    audio->field_ps = VD_NEVER_PS;
    for (size_t port = 0; port < VD_SERIAL_PORTS; port++) {
        vd_framer_init(&audio->ports[port].framer);
    }
}

static void set_port(vd_audio *audio, vd_serial_port id, bool new_rate) {
    const vd_audio_settings *settings = &audio->settings;
    vd_serial_timing *port = &audio->ports[id];
    vd_framing_recipe recipe = settings->ports[id];
    recipe.enabled &= settings->running;
    if (new_rate || recipe.takes_sync != port->framer.recipe.takes_sync ||
        recipe.enabled != port->framer.recipe.enabled) {
        vd_tempo_expect(&port->tempo,
                        id == VD_PLAYBACK_PORT ? settings->playback.rate_hz : settings->rate_hz);
        port->tempo.frame_ps = audio->now_ps;
    }
    vd_framer_set(&port->framer, &recipe, audio->now_ps);
    if (settings->lock == VD_NOT_LOCKED) {
        vd_framer_trim(&port->framer, recipe.clock.step_q40, audio->now_ps);
    }
}

void vd_audio_set(vd_audio *audio, const vd_audio_settings *settings) {
    const vd_audio_settings *old = &audio->settings;
    const bool restarts = !audio->has_settings || settings->running != old->running;
    const bool new_rate = restarts || settings->rate_hz != old->rate_hz;
    const bool new_playback_rate = restarts || settings->playback.rate_hz != old->playback.rate_hz;
    if (new_rate || settings->lock != old->lock || settings->lock_bits_q40 != old->lock_bits_q40) {
        audio->lock = (vd_clock_lock){0};
    }
    audio->settings = *settings;
    audio->has_settings = true;
    vd_audio_wake(audio);

    if (restarts) {
        vd_codec_reset(&audio->codec, settings, audio->now_ps);
    }
    if (new_rate) {
        vd_tempo_expect(&audio->codec.tempo, settings->rate_hz);
        audio->free_frame_ps = vd_free_frame_after_ps(settings, audio->now_ps, true);
    }
    if (new_playback_rate) {
        vd_tempo_expect(&audio->codec.playback.tempo, settings->playback.rate_hz);
    }
    for (vd_serial_port port = 0; port < VD_SERIAL_PORTS; port++) {
        set_port(audio, port, port == VD_PLAYBACK_PORT ? new_playback_rate : new_rate);
    }
}

void vd_audio_mark_field(vd_audio *audio, int64_t time_ps) {
    if (audio->settings.lock == VD_LOCKED_TO_FIELDS) {
        audio->field_ps = vd_max(time_ps, audio->now_ps);
    }
}

uint32_t vd_audio_take_events(vd_audio *audio, size_t first, size_t count) {
    const uint32_t mask = (UINT32_C(1) << count) - 1;
    const uint32_t taken = audio->codec.status.events >> first & mask;
    audio->codec.status.events &= ~(mask << first);
    return taken;
}

void vd_audio_arrived(vd_audio *audio, const vd_host *host, size_t input) {
    vd_codec *codec = &audio->codec;
    vd_sound_connect(input < audio->settings.input_count ? &codec->inputs[input].history
                                                         : &codec->playback.stand_in,
                     &host->audio_inputs[input], audio->now_ps);
}

int64_t vd_audio_next_change_ps(const vd_audio *audio, const vd_host *host) {
    int64_t earliest_ps = vd_min(audio->free_frame_ps, audio->field_ps);
    for (size_t port = 0; port < VD_SERIAL_PORTS; port++) {
        earliest_ps = vd_min(earliest_ps, vd_framer_due_ps(&audio->ports[port].framer));
    }
    return vd_audio_is_wired(audio, host) ? audio->now_ps : earliest_ps;
}
