/* All that a chip tells the audio engine. Zeroed, everything is off and silent. */
#ifndef VD_AUDIO_SETTINGS_H
#define VD_AUDIO_SETTINGS_H

#include "models/audio/adc.h"
#include "models/audio/cascade.h"
#include "models/audio/dac.h"
#include "models/audio/framer.h"
#include "models/audio/playback.h"

enum { VD_AUDIO_OUTPUTS = 2, VD_CHAIN_CHANNELS = 16, VD_LINK_SLOTS = 16, VD_MAX_MIXED = 22 };

/* They run in this order, so each may take those before it. */
typedef enum {
    VD_OWN_MIXER,
    VD_FULL_MIXER,
    VD_DAC_MIXER,
    VD_MIXERS = VD_DAC_MIXER + VD_AUDIO_OUTPUTS
} vd_mixer_id;

/* The bus holds one sample of every source. Most of these names start a run of them. */
typedef enum {
    VD_BUS_SILENCE,
    VD_BUS_FLOATING, /* silence, and a slot that carries it is not driven */
    VD_BUS_OWN_INPUT,
    VD_BUS_OWN_PLAYBACK = VD_BUS_OWN_INPUT + VD_AUDIO_INPUTS,
    VD_BUS_STATUS, /* bits 3:0 say which inputs are present, and 7:4 which clip */
    VD_BUS_MIXER,
    /* Of a chain, which may be this chip alone, from its first chip to its last. */
    VD_BUS_CHANNEL = VD_BUS_MIXER + VD_MIXERS,
    VD_BUS_FIFTH_INPUT = VD_BUS_CHANNEL + VD_CHAIN_CHANNELS,
    VD_BUS_PLAYBACK = VD_BUS_FIFTH_INPUT + VD_MAX_CHAIN,
    VD_BUS_LAST_PLAYBACK = VD_BUS_PLAYBACK + VD_MAX_CHAIN,
    VD_BUS_MIX_BEHIND, /* the own mixers of the chips behind this one */
    /* The slots of a shared link. */
    VD_BUS_LINK = VD_BUS_MIX_BEHIND + VD_MAX_CHAIN - 1,
    VD_BUS_SOURCES = VD_BUS_LINK + VD_LINK_SLOTS
} vd_bus_source;

typedef struct {
    size_t count;
    int32_t gains_q24[VD_MAX_MIXED];
    uint8_t sources[VD_MAX_MIXED];
} vd_mixer;

typedef enum {
    VD_RECORD_PORT,
    VD_PLAYBACK_PORT,
    VD_LINK_PORT,
    VD_MASTER_CLOCK_PORT, /* has only a clock */
    VD_SERIAL_PORTS
} vd_serial_port;

typedef enum { VD_RECORD_STREAM, VD_MIX_STREAM, VD_LINK_STREAM, VD_STREAMS } vd_stream_id;

/* What a data pin sends. */
typedef struct {
    vd_word_format words;
    uint8_t sources[VD_MAX_SLOTS];
    bool floats_between_words;
} vd_stream;

typedef struct {
    int32_t most_behind; /* chips that reach its bus; it passes on all that it hears */
    int32_t channels_per_chip;
    int32_t kind;
    bool numbers_from_last; /* the chain ends at stage `most_behind`, rather than starting here */
    bool listens;
    bool sends;
} vd_chain_settings;

typedef enum { VD_NOT_LOCKED, VD_LOCKED_TO_FIELDS, VD_LOCKED_TO_PLAYBACK } vd_lock_reference;

typedef struct {
    vd_adc_settings inputs[VD_AUDIO_INPUTS];
    vd_playback_settings playback;
    vd_mixer mixers[VD_MIXERS];
    vd_dac_settings outputs[VD_AUDIO_OUTPUTS];
    vd_framing_recipe ports[VD_SERIAL_PORTS];
    vd_stream streams[VD_STREAMS];
    vd_chain_settings chain;
    vd_serial_port record_timing; /* its frames also time the converters */
    vd_serial_port playback_timing;
    vd_lock_reference lock;
    int64_t lock_bits_q40; /* of the record port, for each pulse of the reference */
    size_t input_count;    /* the feed after these is the playback pin's */
    uint32_t rate_hz;      /* nominal */
    bool running;          /* or else held in reset */
    bool free_runs;        /* with no frames, the converters go on at the nominal rate */
    bool starts_present;   /* what the detectors say after a reset */
    bool shared_link;      /* the chip has that in place of a chain */
} vd_audio_settings;

/* When the converters next run if no frame comes, after one that did or one that did not. */
int64_t vd_free_frame_after_ps(const vd_audio_settings *settings, int64_t frame_ps, bool came);

/* A gain of 0 adds nothing. */
void vd_mixer_add(vd_mixer *mixer, size_t source, int32_t gain_q24);

/* A port that makes both a clock with no jitter and its sync. */
vd_framing_recipe vd_exact_framing(uint32_t rate_hz, uint32_t frame_bits);

/* The usual layout of a recording. `order` holds 16 sources, of which the first `count` are sent,
 * or with two `halves` half as many from each eight. `extras` follow them, shared out alike. */
typedef struct {
    uint8_t order[VD_CHAIN_CHANNELS];
    uint8_t extras[VD_MAX_CHAIN];
    size_t count;
    size_t extra_count;
    bool halves;
    bool backwards; /* `order` is read from its end */
} vd_slot_plan;

/* Fills in the sources, and the slot counts of the words. */
void vd_stream_lay_out(vd_stream *stream, const vd_slot_plan *plan);
void vd_stream_lay_out_pair(vd_stream *stream, size_t left, size_t right, bool halves);

/* Drops the slots for which a frame of that many bits has no room. */
void vd_stream_fit(vd_stream *stream, uint32_t frame_bits);

#endif
