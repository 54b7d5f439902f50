/* The calls of vd_chip_class that a chip only hands on to a shared block. Each macro defines static
 * functions of the class's own names, for a state type that has the members that it mentions. */
#ifndef VD_WIRING_H
#define VD_WIRING_H

#include "models/audio/audio.h"
#include "models/core/i2c_target.h"
#include "models/video/bank.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.

#define VD_WIRE_VIDEO_INPUTS(type)                                                                 \
    static void input_leaving(void *state, const vd_host *host, size_t input) {                    \
        type *chip = state;                                                                        \
        vd_bank_input_leaving(&chip->bank, host, input, chip->now_ps);                             \
    }                                                                                              \
    static void input_arrived(void *state, const vd_host *host, size_t input) {                    \
        type *chip = state;                                                                        \
        vd_bank_input_arrived(&chip->bank, host, input, chip->now_ps);                             \
    }

#define VD_WIRE_AUDIO(type, first_pin)                                                             \
    static void audio_arrived(void *state, const vd_host *host, size_t input) {                    \
        type *chip = state;                                                                        \
        vd_audio_arrived(&chip->audio, host, input);                                               \
    }                                                                                              \
    static bool serial_format(const void *state, size_t pin, vd_serial_format *format) {           \
        const type *chip = state;                                                                  \
        return pin >= (first_pin) && vd_audio_serial_format(&chip->audio, pin, format);            \
    }

/* The pointer outlives a STOP. */
#define VD_WIRE_I2C_CONDITIONS(type)                                                               \
    static void i2c_start(void *state, bool reading) {                                             \
        type *chip = state;                                                                        \
        vd_i2c_target_start(&chip->i2c, reading);                                                  \
    }                                                                                              \
    static void i2c_stop(void *state) {                                                            \
        type *chip = state;                                                                        \
        chip->i2c.expects_pointer = false;                                                         \
    }

// NOLINTEND(bugprone-macro-parentheses)

#endif
