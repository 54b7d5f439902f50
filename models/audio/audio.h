/* The audio engine: a codec, its serial ports and their pins. docs/audio.md describes it.
 *
 * Status never depends on who listens. Single bits are computed only for a port that somebody
 * watches or drives, and samples only while they can change. */
#ifndef VD_AUDIO_H
#define VD_AUDIO_H

#include "models/audio/clock_lock.h"
#include "models/audio/codec.h"

/* A chip lists its pins in this order, with either those of a chain or those of a shared link. */
typedef enum {
    VD_RECORD_CLOCK,
    VD_RECORD_SYNC,
    VD_RECORD_DATA,
    VD_MIX_DATA,
    VD_PLAYBACK_CLOCK,
    VD_PLAYBACK_SYNC,
    VD_PLAYBACK_DATA,
    VD_CHAIN_IN,
    VD_CHAIN_OUT,
    VD_LINK_DATA,
    VD_LINK_CLOCK,
    VD_LINK_SYNC,
    VD_MASTER_CLOCK,
    VD_AUDIO_PIN_ROLES,
    VD_CHAIN_PIN_COUNT = VD_LINK_DATA,
    VD_LINK_PIN_COUNT = VD_AUDIO_PIN_ROLES - 2,
} vd_audio_pin;

/* What comes in on the playback port, and the data of other chips, are seen this late. */
#define VD_AUDIO_LAG_PS (50 * VD_PS_PER_US)

/* Rows for a chip's list of pins. */
#define VD_AUDIO_OUTPUT(text)                                                                      \
    { .name = (text), .role = VD_PIN_OUTPUT }
#define VD_AUDIO_INPUT(text)                                                                       \
    { .name = (text), .role = VD_PIN_STREAMED, .lag_ps = VD_AUDIO_LAG_PS }
#define VD_AUDIO_TWO_WAY(text, lag)                                                                \
    { .name = (text), .role = VD_PIN_STREAMED, .also_output = true, .lag_ps = (lag) }
#define VD_AUDIO_PORT_PINS(clock, sync, data, mix, playback_clock, playback_sync, playback_data)   \
    VD_AUDIO_TWO_WAY(clock, 0), VD_AUDIO_TWO_WAY(sync, 0), VD_AUDIO_OUTPUT(data),                  \
        VD_AUDIO_OUTPUT(mix), VD_AUDIO_TWO_WAY(playback_clock, VD_AUDIO_LAG_PS),                   \
        VD_AUDIO_TWO_WAY(playback_sync, VD_AUDIO_LAG_PS), VD_AUDIO_INPUT(playback_data)

/* Members of a chip's class, from two arrays of names. */
#define VD_AUDIO_CLASS(inputs, outputs)                                                            \
    .audio_inputs = (inputs), .audio_input_count = VD_COUNT_OF(inputs),                            \
    .analog_outputs = (outputs), .analog_output_count = VD_COUNT_OF(outputs)

typedef struct {
    int16_t samples[VD_MAX_SLOTS];
    int16_t last_samples[VD_MAX_SLOTS];
} vd_latched_frame;

typedef struct {
    vd_framer framer;
    vd_pin_reader clock;
    vd_pin_reader sync;
    vd_tempo tempo;
} vd_serial_timing;

/* What the last frame left in an engine to which nothing is connected; see rest.h. */
typedef struct {
    vd_adc_stages inputs[VD_AUDIO_INPUTS];
    vd_high_pass high_passes[VD_AUDIO_OUTPUTS + 1];
    vd_audio_status status; /* with that frame's events alone */
    int16_t bus[VD_BUS_SOURCES];
    int64_t since_ps; /* the first frame that left this, or VD_NEVER_PS */
    int64_t until_ps; /* the frames before this will too */
} vd_rest;

typedef struct {
    vd_serial_timing ports[VD_SERIAL_PORTS];
    vd_clock_lock lock;
    vd_audio_settings settings;
    vd_codec codec;
    vd_latched_frame streams[VD_STREAMS];
    vd_receiver link;
    vd_cascade_receiver chain_in;
    vd_cascade_sender chain_out;
    vd_rest rest;
    int64_t now_ps;
    int64_t free_frame_ps; /* when the converters next run if no frame comes */
    int64_t field_ps;      /* a pulse of the reference that is still to come */
    size_t first_pin;
    bool has_settings;
} vd_audio;

/* The engine must be zeroed. Give it settings before anything else. */
void vd_audio_init(vd_audio *audio, size_t first_pin, int64_t time_ps);
void vd_audio_set(vd_audio *audio, const vd_audio_settings *settings);

/* Returns the time reached: `until_ps`, or 1 ps after a frame that changed the status. */
int64_t vd_audio_advance(vd_audio *audio, const vd_host *host, int64_t until_ps);

/* A field starts at a time that the engine has not passed. It holds one at a time. */
void vd_audio_mark_field(vd_audio *audio, int64_t time_ps);

/* Takes `count` bits of vd_audio_status.events, and clears them. */
uint32_t vd_audio_take_events(vd_audio *audio, size_t first, size_t count);

/* For the members of vd_chip_class with like names. Pins are numbered as the chip's. */
void vd_audio_arrived(vd_audio *audio, const vd_host *host, size_t input);
int64_t vd_audio_next_change_ps(const vd_audio *audio, const vd_host *host);
vd_level vd_audio_pin_level(const vd_audio *audio, size_t pin);
bool vd_audio_pin_is_output(const vd_audio *audio, size_t pin);
bool vd_audio_serial_format(const vd_audio *audio, size_t pin, vd_serial_format *format);

#endif
