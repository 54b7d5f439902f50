#include "models/audio/pinout.h"

#include "models/audio/pcm.h"

enum { CHAIN_PINS = VD_LINK_DATA - VD_CHAIN_IN };

typedef enum { CLOCK, SYNC, SENT, RECEIVED, CHAINED } pin_use;

typedef struct {
    pin_use use;
    vd_serial_port port; /* of a clock or sync */
    vd_stream_id stream; /* of data that are sent */
} pin_info;

static const pin_info pins[VD_AUDIO_PIN_ROLES] = {
    [VD_RECORD_CLOCK] = {CLOCK, .port = VD_RECORD_PORT},
    [VD_RECORD_SYNC] = {SYNC, .port = VD_RECORD_PORT},
    [VD_RECORD_DATA] = {SENT, .stream = VD_RECORD_STREAM},
    [VD_MIX_DATA] = {SENT, .stream = VD_MIX_STREAM},
    [VD_PLAYBACK_CLOCK] = {CLOCK, .port = VD_PLAYBACK_PORT},
    [VD_PLAYBACK_SYNC] = {SYNC, .port = VD_PLAYBACK_PORT},
    [VD_PLAYBACK_DATA] = {.use = RECEIVED},
    [VD_CHAIN_IN] = {.use = CHAINED},
    [VD_CHAIN_OUT] = {.use = CHAINED},
    [VD_LINK_DATA] = {SENT, .stream = VD_LINK_STREAM},
    [VD_LINK_CLOCK] = {CLOCK, .port = VD_LINK_PORT},
    [VD_LINK_SYNC] = {SYNC, .port = VD_LINK_PORT},
    [VD_MASTER_CLOCK] = {CLOCK, .port = VD_MASTER_CLOCK_PORT},
};

size_t vd_audio_pin_of(const vd_audio *audio, vd_audio_pin role) {
    if (role < VD_CHAIN_IN) {
        return audio->first_pin + role;
    }
    const bool of_link = role >= VD_LINK_DATA;
    if (role == VD_AUDIO_PIN_ROLES || of_link != audio->settings.shared_link) {
        return VD_NO_PIN;
    }
    return audio->first_pin + role - (of_link ? CHAIN_PINS : 0);
}

/* Another pin of the chip gives VD_AUDIO_PIN_ROLES. */
static vd_audio_pin role_of(const vd_audio *audio, size_t pin) {
    vd_audio_pin role = 0;
    while (role < VD_AUDIO_PIN_ROLES && vd_audio_pin_of(audio, role) != pin) {
        role++;
    }
    return role;
}

vd_audio_pin vd_audio_clock_of(vd_serial_port port) {
    static const vd_audio_pin clocks[] = {VD_RECORD_CLOCK, VD_PLAYBACK_CLOCK, VD_LINK_CLOCK,
                                          VD_MASTER_CLOCK};
    return clocks[port];
}

vd_audio_pin vd_audio_sync_of(vd_serial_port port) {
    return vd_audio_clock_of(port) + 1;
}

vd_serial_port vd_audio_port_of_stream(const vd_audio *audio, vd_stream_id stream) {
    return stream == VD_LINK_STREAM ? VD_LINK_PORT : audio->settings.record_timing;
}

vd_serial_port vd_audio_port_of(const vd_audio *audio, vd_audio_pin role) {
    switch (pins[role].use) {
    case SENT:
        return vd_audio_port_of_stream(audio, pins[role].stream);
    case RECEIVED:
        return audio->settings.playback_timing;
    default:
        return pins[role].port;
    }
}

bool vd_audio_drives(const vd_audio *audio, vd_audio_pin role) {
    const vd_framing_recipe *port = &audio->settings.ports[pins[role].port];
    switch (pins[role].use) {
    case CLOCK:
        return !port->takes_clock;
    case SYNC:
        return !port->takes_sync;
    default:
        return role != VD_PLAYBACK_DATA && role != VD_CHAIN_IN;
    }
}

bool vd_audio_is_wired(const vd_audio *audio, const vd_host *host) {
    const size_t count = audio->settings.shared_link ? VD_LINK_PIN_COUNT : VD_CHAIN_PIN_COUNT;
    bool wired = false;
    for (size_t pin = audio->first_pin; pin < audio->first_pin + count; pin++) {
        wired |= host->pins[pin].write != NULL || host->pin_feeds[pin].read != NULL;
    }
    for (size_t output = 0; output < VD_AUDIO_OUTPUTS; output++) {
        wired |= host->analog_outputs[output].write != NULL;
    }
    return wired;
}

static vd_level data_level(const vd_audio *audio, const vd_framer *framer, vd_stream_id id,
                           int64_t edge) {
    const vd_stream *stream = &audio->settings.streams[id];
    const vd_bit_place place = vd_framer_place(framer, edge, &stream->words);
    if (place.slot == VD_NO_SLOT) {
        return stream->floats_between_words ? VD_FLOATING : VD_LOW;
    }
    if (stream->sources[place.slot] == VD_BUS_FLOATING) {
        return VD_FLOATING;
    }
    const vd_latched_frame *frame = &audio->streams[id];
    const uint16_t word =
        vd_pcm_encode(stream->words.coding,
                      (place.of_last_frame ? frame->last_samples : frame->samples)[place.slot]);
    return vd_level_of(word >> vd_pcm_bit_place(&stream->words, place.bit) & 1);
}

vd_level vd_audio_level_at_edge(const vd_audio *audio, vd_audio_pin role, int64_t edge) {
    const vd_framer *framer = &audio->ports[vd_audio_port_of(audio, role)].framer;
    switch (pins[role].use) {
    case CLOCK:
        return vd_level_of(vd_framer_clock(framer, edge));
    case SYNC:
        return vd_level_of(vd_framer_sync(framer, edge));
    default:
        return data_level(audio, framer, pins[role].stream, edge);
    }
}

void vd_audio_write_edges(const vd_audio *audio, vd_audio_pin role, int64_t first, int64_t count,
                          const int64_t *times_ps, vd_pin_writer *writer) {
    const vd_framer *framer = &audio->ports[vd_audio_port_of(audio, role)].framer;
    if (pins[role].use == CLOCK) {
        const bool high_at_first = vd_framer_clock(framer, first);
        for (int64_t i = 0; i < count; i++) {
            vd_pin_writer_put(writer, times_ps[i], vd_level_of(high_at_first == (i % 2 == 0)));
        }
    } else if (pins[role].use == SENT) {
        for (int64_t i = first & 1; i < count; i += 2) {
            vd_pin_writer_put(writer, times_ps[i],
                              data_level(audio, framer, pins[role].stream, first + i));
        }
    }
}

vd_level vd_audio_pin_level(const vd_audio *audio, size_t pin) {
    const vd_audio_pin role = role_of(audio, pin);
    if (role == VD_AUDIO_PIN_ROLES || !vd_audio_drives(audio, role)) {
        return VD_FLOATING;
    }
    if (role == VD_CHAIN_OUT) {
        return vd_cascade_level(&audio->chain_out, audio->now_ps - 1);
    }
    const vd_framer *framer = &audio->ports[vd_audio_port_of(audio, role)].framer;
    return vd_audio_level_at_edge(audio, role, vd_framer_edge_before(framer, audio->now_ps));
}

/* The link's data pin is read even while the chip drives its own slots. */
bool vd_audio_pin_is_output(const vd_audio *audio, size_t pin) {
    const vd_audio_pin role = role_of(audio, pin);
    return role != VD_AUDIO_PIN_ROLES && vd_audio_drives(audio, role);
}

bool vd_audio_serial_format(const vd_audio *audio, size_t pin, vd_serial_format *format) {
    const vd_audio_settings *settings = &audio->settings;
    const vd_audio_pin role = role_of(audio, pin);
    if (role == VD_AUDIO_PIN_ROLES || (pins[role].use != SENT && pins[role].use != RECEIVED)) {
        return false;
    }
    const vd_serial_port port = vd_audio_port_of(audio, role);
    const vd_framing_recipe *recipe = &settings->ports[port];
    const bool received = pins[role].use == RECEIVED;
    const bool measured =
        recipe->takes_clock || recipe->takes_sync || settings->lock == VD_LOCKED_TO_PLAYBACK;
    *format = (vd_serial_format){
        .words = received ? settings->playback.words : settings->streams[pins[role].stream].words,
        .sync = recipe->sync,
        .frame_hz = measured   ? 0
                    : received ? settings->playback.rate_hz
                               : settings->rate_hz,
        .clock_pin = (uint8_t)vd_audio_pin_of(audio, vd_audio_clock_of(port)),
        .sync_pin = (uint8_t)vd_audio_pin_of(audio, vd_audio_sync_of(port)),
        .inverted_clock = recipe->inverted};
    return true;
}
