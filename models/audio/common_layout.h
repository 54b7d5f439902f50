/* The controls of a register layout that several parts share, and the settings that they mean. */
#ifndef VD_COMMON_LAYOUT_H
#define VD_COMMON_LAYOUT_H

#include "models/audio/settings.h"

enum { VD_ACCUMULATOR_HZ = 27000000 };

typedef struct {
    int32_t gain_q24;
    int32_t offset;
    int32_t ratio_q24; /* into the mix */
    uint8_t threshold; /* 0 to 31 */
} vd_common_input;

/* A selector counts 16 channels, then 4 playback inputs, the mix, and 4 fifth inputs. */
typedef struct {
    vd_common_input inputs[VD_AUDIO_INPUTS];
    size_t input_count;
    int64_t clock_step_q40; /* of VD_ACCUMULATOR_HZ */
    uint32_t frame_bits;
    uint32_t record_divider; /* of the clock, where it is made here */
    int32_t playback_ratio_q24;
    int32_t output_gain_q24;
    vd_pcm_coding record_coding;
    vd_pcm_coding playback_coding;

    uint8_t order[VD_CHAIN_CHANNELS];
    uint8_t fifth_order[VD_MAX_CHAIN];
    uint8_t slot_code; /* 2, 4, 8 or 16 slots */
    uint8_t output_selector;
    uint8_t left_selector;
    uint8_t right_selector;
    uint8_t playback_stage;
    uint8_t detection_time_code;
    bool sends_fifths;
    bool mix_pin_records;
    bool mix_pin_selects;
    bool mix_pin_swaps;
    bool eight_bits;
    bool packs_halves;
    bool square_clock;

    bool record_takes_clock;
    bool record_takes_sync;
    bool record_dsp;
    bool record_inverted;
    bool record_sync_late;
    bool playback_master;
    bool playback_dsp;
    bool playback_inverted;
    bool playback_sync_late;
    bool playback_right;
    bool playback_justified;
    bool playback_low_bit_first;

    bool converts;
    bool detects_steps;
    bool mutes_when_absent;
} vd_common_controls;

/* Codes 0 to 4 are 8, 16, 32, 44.1 and 48 kHz. The others act as 0. */
uint32_t vd_common_rate_hz(uint8_t code);

/* Leaves the chain and the lock to the caller. */
vd_audio_settings vd_common_settings(const vd_common_controls *controls);

#endif
