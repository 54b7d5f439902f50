/* The engine's passage through time: from one edge, frame or change of an input to the next. */
#include <string.h>

#include "models/audio/pinout.h"
#include "models/audio/rest.h"

typedef struct {
    vd_audio_pin role;
    vd_serial_port port;
    vd_pin_writer writer;
} watched_pin;

/* How one advance finds a port. */
typedef struct {
    vd_pin_window clock;
    vd_pin_window sync;
    int64_t lag_ps;
    int64_t due_ps;
    int64_t sent_edge;
    bool has_input;
    bool sends_between_stops; /* its clock or data are watched, and it does not stop for them */
} port_view;

typedef struct {
    vd_audio *audio;
    const vd_host *host;
    port_view ports[VD_SERIAL_PORTS];
    vd_pin_window playback;
    vd_pin_window link;
    vd_pin_window chain;
    int64_t sent_ps; /* the chain's pin and the analog outputs are written before this time */
    bool isolated;
    vd_pin_writer chain_out;
    size_t watched_count;
    watched_pin watched[VD_AUDIO_PIN_ROLES];
} stretch;

static vd_pin_window window_on(const stretch *run, vd_audio_pin role, int64_t until_ps) {
    const size_t pin = vd_audio_pin_of(run->audio, role);
    const bool reads = pin != VD_NO_PIN && run->host->pin_feeds[pin].read != NULL &&
                       (role == VD_LINK_DATA || !vd_audio_drives(run->audio, role));
    return (vd_pin_window){reads ? &run->host->pin_feeds[pin] : NULL, until_ps};
}

static void plan_port(stretch *run, vd_serial_port id, int64_t now_ps) {
    vd_serial_timing *port = &run->audio->ports[id];
    port_view *view = &run->ports[id];
    view->due_ps = vd_framer_due_ps(&port->framer);
    if (view->has_input) {
        /* Apart, as compilers differ in the order of arguments, and each may call the host. */
        const int64_t clock_ps = vd_pin_reader_next_ps(&port->clock, &view->clock);
        const int64_t change_ps = vd_min(clock_ps, vd_pin_reader_next_ps(&port->sync, &view->sync));
        if (change_ps != VD_NEVER_PS) {
            view->due_ps = vd_min(view->due_ps, vd_max(change_ps + view->lag_ps, now_ps));
        }
    }
}

static void watch_pins(stretch *run, vd_framer_stops stops[VD_SERIAL_PORTS]) {
    const vd_audio *audio = run->audio;
    run->watched_count = 0;
    run->chain_out.sink = NULL;
    memset(run->ports, 0, sizeof run->ports);
    for (vd_audio_pin role = 0; role < VD_AUDIO_PIN_ROLES; role++) {
        const size_t pin = vd_audio_pin_of(audio, role);
        if (pin == VD_NO_PIN || run->host->pins[pin].write == NULL ||
            !vd_audio_drives(audio, role)) {
            continue;
        }
        vd_pin_writer *writer = &run->chain_out;
        if (role != VD_CHAIN_OUT) {
            watched_pin *watched = &run->watched[run->watched_count++];
            watched->role = role;
            watched->port = vd_audio_port_of(audio, role);
            if (role == vd_audio_sync_of(watched->port)) {
                stops[watched->port] =
                    (vd_framer_stops)vd_max(stops[watched->port], VD_STOP_AT_SYNC);
            } else if (stops[watched->port] != VD_STOP_AT_EDGES) {
                const vd_framer *framer = &audio->ports[watched->port].framer;
                port_view *view = &run->ports[watched->port];
                view->sends_between_stops = vd_framer_runs_own_clock(framer);
                view->sent_edge = vd_framer_edge_before(framer, audio->now_ps);
            }
            writer = &watched->writer;
        }
        vd_pin_writer_start(writer, &run->host->pins[pin], vd_audio_pin_level(audio, pin));
    }
}

static void begin(stretch *run, vd_audio *audio, const vd_host *host, int64_t until_ps) {
    const vd_audio_settings *settings = &audio->settings;
    run->audio = audio;
    run->host = host;
    run->sent_ps = audio->now_ps;
    run->playback = window_on(run, VD_PLAYBACK_DATA, until_ps - VD_AUDIO_LAG_PS);
    run->link = window_on(run, VD_LINK_DATA, until_ps - VD_AUDIO_LAG_PS);
    run->chain = window_on(run, VD_CHAIN_IN, until_ps - VD_AUDIO_LAG_PS);

    vd_framer_stops stops[VD_SERIAL_PORTS] = {VD_STOP_AT_FRAMES};
    if (run->playback.feed != NULL) {
        stops[settings->playback_timing] = VD_STOP_AT_EDGES;
    }
    if (run->link.feed != NULL) {
        stops[VD_LINK_PORT] = VD_STOP_AT_EDGES;
    }
    watch_pins(run, stops);

    for (vd_serial_port id = 0; id < VD_SERIAL_PORTS; id++) {
        vd_serial_timing *port = &audio->ports[id];
        port_view *view = &run->ports[id];
        const bool lags = id == VD_PLAYBACK_PORT && id != settings->record_timing &&
                          settings->ports[id].takes_clock;
        view->lag_ps = lags ? VD_AUDIO_LAG_PS : 0;
        view->clock = window_on(run, vd_audio_clock_of(id), until_ps - view->lag_ps);
        view->sync = window_on(run, vd_audio_sync_of(id), until_ps - view->lag_ps);
        view->has_input = view->clock.feed != NULL || view->sync.feed != NULL || port->clock.high ||
                          port->sync.high;
        vd_framer_watch(&port->framer, stops[id], audio->now_ps);
        plan_port(run, id, audio->now_ps);
    }
}

/* Brings up to date the outputs that do not change with the edges of a port. */
static void send_before(stretch *run, int64_t time_ps) {
    vd_codec *codec = &run->audio->codec;
    if (run->chain_out.sink != NULL) {
        vd_cascade_write(&run->audio->chain_out, &run->chain_out, run->sent_ps, time_ps);
    }
    for (size_t i = 0; i < VD_AUDIO_OUTPUTS; i++) {
        if (run->host->analog_outputs[i].write != NULL) {
            vd_dac_send(&codec->outputs[i], &codec->resampler, &codec->tempo,
                        &run->host->analog_outputs[i], run->sent_ps, time_ps);
        }
    }
    run->sent_ps = time_ps;
}

/* Between two stops a port's frame stands still, so its pins follow from the edges alone. */
static void send_edges_before(stretch *run, vd_serial_port id, int64_t time_ps) {
    enum { BLOCK = 512 };
    port_view *view = &run->ports[id];
    if (!view->sends_between_stops) {
        return;
    }
    const vd_bit_clock *clock = &run->audio->ports[id].framer.clock;
    const int64_t last = vd_bit_clock_edge_before(clock, time_ps);
    while (view->sent_edge < last) {
        int64_t times_ps[BLOCK];
        const int64_t first = view->sent_edge + 1;
        const int64_t count = vd_min(last - view->sent_edge, BLOCK);
        vd_bit_clock_edges_ps(clock, first, count, times_ps);
        for (size_t i = 0; i < run->watched_count; i++) {
            watched_pin *pin = &run->watched[i];
            if (pin->port == id) {
                vd_audio_write_edges(run->audio, pin->role, first, count, times_ps, &pin->writer);
            }
        }
        view->sent_edge += count;
    }
}

static void receive_playback(stretch *run, int64_t time_ps) {
    vd_playback_receive(&run->audio->codec.playback, &run->audio->settings.playback, &run->playback,
                        time_ps - VD_AUDIO_LAG_PS);
}

static void receive_link(stretch *run, int64_t time_ps) {
    vd_audio *audio = run->audio;
    vd_received_word word;
    while (vd_receiver_take(&audio->link, &run->link,
                            &audio->settings.streams[VD_LINK_STREAM].words,
                            time_ps - VD_AUDIO_LAG_PS, &word)) {
        audio->codec.bus[VD_BUS_LINK + word.slot] = word.sample;
    }
}

static void receive(stretch *run, int64_t time_ps) {
    receive_playback(run, time_ps);
    if (run->audio->settings.shared_link) {
        receive_link(run, time_ps);
    } else {
        vd_cascade_receive(&run->audio->chain_in, &run->chain, time_ps - VD_AUDIO_LAG_PS);
    }
}

static bool off_rate(const vd_audio *audio, vd_serial_port id, uint32_t rate_hz, int64_t time_ps) {
    const vd_framing_recipe *recipe = &audio->settings.ports[id];
    return recipe->enabled && recipe->takes_sync &&
           !vd_tempo_keeps(&audio->ports[id].tempo, rate_hz, time_ps);
}

static void check_rates(const stretch *run, int64_t time_ps) {
    vd_audio *audio = run->audio;
    const vd_audio_settings *settings = &audio->settings;
    const bool link_lost = off_rate(audio, VD_LINK_PORT, settings->rate_hz, time_ps);
    if (link_lost || run->link.feed == NULL) {
        memset(&audio->codec.bus[VD_BUS_LINK], 0, VD_LINK_SLOTS * sizeof audio->codec.bus[0]);
    }
    if (link_lost || off_rate(audio, VD_RECORD_PORT, settings->rate_hz, time_ps)) {
        audio->codec.status.events |= 1 << VD_EVENT_RECORD_OFF_RATE;
    }
    if (run->host->audio_inputs[settings->input_count].read == NULL &&
        off_rate(audio, VD_PLAYBACK_PORT, settings->playback.rate_hz, time_ps)) {
        audio->codec.status.events |= 1 << VD_EVENT_PLAYBACK_OFF_RATE;
    }
}

static void convert(stretch *run, int64_t time_ps) {
    static const vd_packet nothing = {0};
    vd_audio *audio = run->audio;
    const vd_audio_settings *settings = &audio->settings;
    const int64_t last_frame_ps = audio->codec.tempo.frame_ps;
    const uint32_t earlier_events = audio->codec.status.events;
    audio->codec.status.events = 0;
    send_before(run, time_ps);
    receive(run, time_ps);
    check_rates(run, time_ps);

    const vd_cascade_receiver *chain = &audio->chain_in;
    const bool heard = time_ps - chain->packet_ps < VD_STREAM_TIMEOUT_PS &&
                       chain->packet.kind == settings->chain.kind && settings->chain.listens;
    vd_packet onward;
    vd_codec_convert(&audio->codec, settings, run->host->audio_inputs,
                     heard ? &chain->packet : &nothing, &onward, time_ps,
                     time_ps - VD_AUDIO_LAG_PS);
    if (settings->chain.sends) {
        vd_cascade_send(&audio->chain_out, &onward, time_ps);
    }
    if (run->isolated) {
        vd_audio_settle(audio, last_frame_ps);
    }
    audio->codec.status.events |= earlier_events;
}

static void latch(vd_audio *audio, vd_stream_id id) {
    const vd_stream *stream = &audio->settings.streams[id];
    vd_latched_frame *frame = &audio->streams[id];
    memcpy(frame->last_samples, frame->samples, sizeof frame->samples);
    for (size_t slot = 0; slot < stream->words.slots; slot++) {
        frame->samples[slot] = audio->codec.bus[stream->sources[slot]];
    }
}

/* The playback port's clock comes from the same generator, so it is trimmed alike. */
static void follow_reference(stretch *run, int64_t time_ps) {
    vd_audio *audio = run->audio;
    const vd_framer *record = &audio->ports[VD_RECORD_PORT].framer;
    const int64_t nominal_q40 = record->recipe.clock.step_q40;
    if (!vd_framer_runs_own_clock(record)) {
        return;
    }
    const int64_t step_q40 = vd_clock_lock_pulse(&audio->lock, &record->clock, nominal_q40,
                                                 audio->settings.lock_bits_q40, time_ps);
    for (vd_serial_port id = VD_RECORD_PORT; id <= VD_PLAYBACK_PORT; id++) {
        vd_framer *framer = &audio->ports[id].framer;
        send_edges_before(run, id, time_ps + 1);
        vd_framer_trim(framer, vd_scale(framer->recipe.clock.step_q40, step_q40, nominal_q40),
                       time_ps + 1);
        plan_port(run, id, time_ps);
    }
}

static void start_frame(stretch *run, vd_serial_port id, int64_t time_ps) {
    vd_audio *audio = run->audio;
    const vd_audio_settings *settings = &audio->settings;
    if (settings->ports[id].takes_sync) {
        vd_tempo_beat(&audio->ports[id].tempo, time_ps);
    }
    if (id == settings->record_timing) {
        convert(run, time_ps);
        audio->free_frame_ps = vd_free_frame_after_ps(settings, time_ps, true);
    }
    for (vd_stream_id stream = 0; stream < VD_STREAMS; stream++) {
        if (vd_audio_port_of_stream(audio, stream) == id) {
            latch(audio, stream);
        }
    }
    if (id == VD_PLAYBACK_PORT && settings->lock == VD_LOCKED_TO_PLAYBACK &&
        settings->ports[id].takes_sync) {
        audio->field_ps = time_ps;
    }
}

static void read_bit(stretch *run, vd_serial_port id, int64_t time_ps) {
    vd_audio *audio = run->audio;
    const vd_audio_settings *settings = &audio->settings;
    const vd_framer *framer = &audio->ports[id].framer;
    if (id == settings->playback_timing && run->playback.feed != NULL) {
        const vd_bit_place place = vd_framer_place(framer, framer->edge, &settings->playback.words);
        if (place.slot != VD_NO_SLOT && (settings->playback.slots >> place.slot & 1) != 0) {
            receive_playback(run, time_ps);
            vd_receiver_order(&audio->codec.playback.receiver, time_ps - run->ports[id].lag_ps,
                              place);
        }
    }
    if (id == VD_LINK_PORT && run->link.feed != NULL) {
        const vd_bit_place place =
            vd_framer_place(framer, framer->edge, &settings->streams[VD_LINK_STREAM].words);
        if (place.slot != VD_NO_SLOT) {
            receive_link(run, time_ps);
            vd_receiver_order(&audio->link, time_ps, place);
        }
    }
}

static void step_port(stretch *run, vd_serial_port id, int64_t time_ps) {
    vd_serial_timing *port = &run->audio->ports[id];
    port_view *view = &run->ports[id];
    send_edges_before(run, id, time_ps);
    if (view->has_input) {
        vd_pin_reader_level(&port->clock, &view->clock, time_ps - view->lag_ps);
        vd_pin_reader_level(&port->sync, &view->sync, time_ps - view->lag_ps);
    }
    const vd_framer_events events =
        vd_framer_step(&port->framer, time_ps, port->clock.high, port->sync.high);
    if (events.starts_frame) {
        start_frame(run, id, time_ps);
    }
    if (events.reads) {
        read_bit(run, id, time_ps);
    }
    for (size_t i = 0; i < run->watched_count; i++) {
        watched_pin *pin = &run->watched[i];
        if (pin->port == id) {
            vd_pin_writer_put(&pin->writer, time_ps,
                              vd_audio_level_at_edge(run->audio, pin->role, port->framer.edge));
        }
    }
    view->sent_edge = port->framer.edge;
    plan_port(run, id, time_ps);
}

static void step(stretch *run, int64_t time_ps) {
    vd_audio *audio = run->audio;
    for (vd_serial_port id = 0; id < VD_SERIAL_PORTS; id++) {
        if (run->ports[id].due_ps == time_ps) {
            step_port(run, id, time_ps);
        }
    }
    if (audio->free_frame_ps == time_ps) {
        convert(run, time_ps);
        audio->free_frame_ps = vd_free_frame_after_ps(&audio->settings, time_ps, false);
    }
    if (audio->field_ps == time_ps) {
        audio->field_ps = VD_NEVER_PS;
        follow_reference(run, time_ps);
    }
}

static int64_t next_step_ps(const stretch *run) {
    int64_t earliest_ps = vd_min(run->audio->free_frame_ps, run->audio->field_ps);
    for (size_t id = 0; id < VD_SERIAL_PORTS; id++) {
        earliest_ps = vd_min(earliest_ps, run->ports[id].due_ps);
    }
    return earliest_ps;
}

int64_t vd_audio_advance(vd_audio *audio, const vd_host *host, int64_t until_ps) {
    const bool isolated = vd_audio_is_isolated(audio, host);
    if (isolated) {
        vd_audio_coast(audio, until_ps);
    } else {
        vd_audio_wake(audio);
    }
    if (until_ps <= audio->now_ps) {
        return until_ps;
    }
    const vd_audio_status status = audio->codec.status;
    stretch run;
    run.isolated = isolated;
    begin(&run, audio, host, until_ps);
    for (int64_t time_ps = next_step_ps(&run); time_ps < until_ps; time_ps = next_step_ps(&run)) {
        step(&run, time_ps);
        if (!vd_same_audio_status(&status, &audio->codec.status)) {
            until_ps = time_ps + 1;
        }
    }
    send_before(&run, until_ps);
    for (vd_serial_port id = 0; id < VD_SERIAL_PORTS; id++) {
        send_edges_before(&run, id, until_ps);
    }
    receive(&run, until_ps - 1);
    for (size_t i = 0; i < run.watched_count; i++) {
        vd_pin_writer_flush(&run.watched[i].writer);
    }
    if (run.chain_out.sink != NULL) {
        vd_pin_writer_flush(&run.chain_out);
    }
    audio->now_ps = until_ps;
    return until_ps;
}
