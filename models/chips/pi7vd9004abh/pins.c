#include "models/chips/pi7vd9004abh/pins.h"

#include "models/chips/pi7vd9004abh/channel.h"
#include "models/chips/pi7vd9004abh/ports.h"
#include "models/port/sync_pins.h"

enum { GPIO_UNDEFINED = 5, GPIO_FIXED = 7, HS_DELAY_BYTES = 32, HS_WIDTH_BYTES = 128 };

const vd_pin pi7_pins[PI7_PIN_COUNT] = {
    [PI7_PIN_RESET_L] = {.name = "RESET_L", .role = VD_PIN_RESET, .idle = VD_HIGH},
    [PI7_PIN_SA0] = {.name = "SA0", .role = VD_PIN_STRAP, .address_bit = 0},
    [PI7_PIN_SA1] = {.name = "SA1", .role = VD_PIN_STRAP, .address_bit = 1},
    [PI7_PIN_INT] = {.name = "INT"},
    [PI7_PIN_PIXCLK_PO] = {.name = "PIXCLK_PO"},
    [PI7_PIN_PIXCLK_NO] = {.name = "PIXCLK_NO"},
    [PI7_PIN_GPIO_0] = {.name = "GPIO_0"},
    [PI7_PIN_GPIO_1] = {.name = "GPIO_1"},
    [PI7_PIN_GPIO_2] = {.name = "GPIO_2"},
    [PI7_PIN_GPIO_3] = {.name = "GPIO_3"},
    PI7_AUDIO_PINS,
};

/* A fixed level is a timing pin that no line ever reaches. */
static vd_sync_pin gpio(const pi7_state *chip, size_t channel) {
    static const vd_sync_signal signals[8] = {VD_SYNC_HS,       VD_SYNC_VS,
                                              VD_SYNC_FIELD,    VD_SYNC_H_ACTIVE,
                                              VD_SYNC_V_ACTIVE, [6] = VD_SYNC_NO_VIDEO};
    const vd_regs *regs = &chip->regs;
    const uint8_t mode = pi7_get(regs, PI7_GPIO_0_MD, channel);
    const bool fixed = mode == GPIO_FIXED || mode == GPIO_UNDEFINED;
    const bool high = mode == GPIO_FIXED && pi7_get(regs, PI7_GPIO_0_VAL, channel);
    return (vd_sync_pin){
        .lines = fixed ? NULL : &chip->bank.decoders[channel].output.queue,
        .byte_clock = {pi7_family_hz(pi7_get(regs, PI7_O36M0, channel)), 1},
        .signal = signals[mode],
        .hs_delay = HS_DELAY_BYTES,
        .hs_width = HS_WIDTH_BYTES,
        .inverted = pi7_get(regs, PI7_GPIO_0_POL, channel) != high,
    };
}

static vd_level interrupt_level(const vd_regs *regs, bool pending) {
    return vd_level_of((pending && pi7_get(regs, PI7_IRQ_EN, 0)) != pi7_get(regs, PI7_IRQ_POL, 0));
}

vd_level pi7_pin_level(const pi7_state *chip, size_t pin) {
    const vd_regs *regs = &chip->regs;
    const size_t clock = pin - PI7_PIN_PIXCLK_PO;
    const size_t channel = pin - PI7_PIN_GPIO_0;
    if (pin == PI7_PIN_INT) {
        return interrupt_level(regs, chip->interrupt_ps < chip->now_ps);
    }
    if (clock < PI7_CLOCKS && !pi7_get(regs, PI7_PIXCLK_P_OEB, clock)) {
        const vd_clock_pin set_up = pi7_clock(regs, clock);
        return vd_clock_pin_level(&set_up, chip->now_ps);
    }
    if (channel < PI7_CHANNELS && pi7_get(regs, PI7_GPIO_0OE, channel)) {
        const vd_sync_pin set_up = gpio(chip, channel);
        return vd_sync_pin_level(&set_up, chip->now_ps);
    }
    return vd_audio_pin_level(&chip->audio, pin);
}

void pi7_pins_send(const pi7_state *chip, const vd_host *host, int64_t until_ps) {
    const vd_regs *regs = &chip->regs;
    if (chip->interrupt_ps >= chip->now_ps && chip->interrupt_ps < until_ps) {
        vd_pin_put(&host->pins[PI7_PIN_INT], chip->interrupt_ps, interrupt_level(regs, true));
    }
    for (size_t clock = 0; clock < PI7_CLOCKS; clock++) {
        const vd_pin_sink *sink = &host->pins[PI7_PIN_PIXCLK_PO + clock];
        if (sink->write != NULL && !pi7_get(regs, PI7_PIXCLK_P_OEB, clock)) {
            const vd_clock_pin set_up = pi7_clock(regs, clock);
            vd_clock_pin_send(&set_up, sink, chip->now_ps, until_ps);
        }
    }
    for (size_t channel = 0; channel < PI7_CHANNELS; channel++) {
        const vd_pin_sink *sink = &host->pins[PI7_PIN_GPIO_0 + channel];
        if (sink->write != NULL && pi7_get(regs, PI7_GPIO_0OE, channel)) {
            const vd_sync_pin set_up = gpio(chip, channel);
            vd_sync_pin_send(&set_up, sink, chip->now_ps, until_ps);
        }
    }
}
