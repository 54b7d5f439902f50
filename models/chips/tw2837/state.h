/* The TW2837's state and pins, shared by the files that wire it. */
#ifndef TW_STATE_H
#define TW_STATE_H

#include "models/chips/tw2837/audio.h"
#include "models/chips/tw2837/channel.h"
#include "models/chips/tw2837/interrupts.h"
#include "models/chips/tw2837/mixer/mixer.h"
#include "models/core/i2c_target.h"
#include "models/video/scaler.h"

enum {
    TW_MPP_GROUPS = 3, /* DLINKI, MPP1, MPP2 */
    TW_MPP_GROUP_PINS = 8,
    TW_MPP_PINS = TW_MPP_GROUPS * TW_MPP_GROUP_PINS,
    TW_STRAPS = 7,
};

enum { TW_MPP1 = TW_MIXER_PORTS, TW_MPP2, TW_PORTS };

enum {
    TW_CLKMPP1 = TW_MIXER_PINS,
    TW_CLKMPP2,
    TW_IRQ,
    TW_HLINKI,
    TW_PBCLK,
    TW_RSTB,
    TW_FIRST_STRAP,
    TW_FIRST_MPP_PIN = TW_FIRST_STRAP + TW_STRAPS,
    TW_FIRST_AUDIO_PIN = TW_FIRST_MPP_PIN + TW_MPP_PINS,
};

typedef struct {
    vd_scaler scaler;
    size_t channel; /* that the field being scaled comes from */
    bool running;
} tw_scaler;

typedef struct {
    vd_decoder_bank bank;
    tw_scaler scalers[TW_PATHS][TW_CHANNELS];
    tw_mixer mixer;
    tw_channel channels[TW_CHANNELS];
    vd_audio audio;
    int64_t now_ps;
    tw_interrupts interrupts;
    vd_regs regs;        /* as written */
    vd_regs view;        /* as last read */
    uint8_t fresh_pages; /* a bit for each page of `view` that nothing has overtaken */
    vd_i2c_target i2c;
    bool mpp_inputs[TW_MPP_PINS]; /* the levels that others drive */
} tw_state;

#endif
