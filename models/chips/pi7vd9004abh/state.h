/* The PI7VD9004ABH's state, shared by the files that wire it. */
#ifndef PI7_STATE_H
#define PI7_STATE_H

#include "models/chips/pi7vd9004abh/audio.h"
#include "models/chips/pi7vd9004abh/registers.h"
#include "models/core/i2c_target.h"
#include "models/video/bank.h"

enum { PI7_CHANNELS = 4, PI7_INPUTS = 2 * PI7_CHANNELS, PI7_PORTS = 4, PI7_CLOCKS = 2 };

typedef enum {
    PI7_PIN_RESET_L,
    PI7_PIN_SA0,
    PI7_PIN_SA1,
    PI7_PIN_INT,
    PI7_PIN_PIXCLK_PO,
    PI7_PIN_PIXCLK_NO,
    PI7_PIN_GPIO_0,
    PI7_PIN_GPIO_1,
    PI7_PIN_GPIO_2,
    PI7_PIN_GPIO_3,
    PI7_FIRST_AUDIO_PIN,
    PI7_PIN_COUNT = PI7_FIRST_AUDIO_PIN + PI7_AUDIO_PIN_COUNT
} pi7_pin;

typedef struct {
    vd_decoder_bank bank;
    vd_audio audio;
    vd_regs regs;
    int64_t now_ps;
    int64_t interrupt_ps; /* when the pending one was raised; INT64_MAX if there is none */
    bool had_video[PI7_CHANNELS];
    vd_i2c_target i2c;
} pi7_state;

/* Events of one stretch of time may be raised in any order. */
static inline void pi7_raise_interrupt(pi7_state *chip, int64_t time_ps) {
    chip->interrupt_ps = time_ps < chip->interrupt_ps ? time_ps : chip->interrupt_ps;
}

#endif
