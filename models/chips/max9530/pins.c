#include "models/chips/max9530/pins.h"

#include "models/chips/max9530/ports.h"
#include "models/port/sync_pins.h"

enum { TPP_H, TPP_V, TPP_F, TPP_VIDEO_PRESENT };

static bool interrupts(const max_state *chip, const max_statuses *statuses) {
    bool pending = chip->audio_interrupts;
    for (size_t input = 0; input < MAX_CHANNELS; input++) {
        pending |= max_status_interrupts(&statuses->inputs[input], &chip->regs, input);
    }
    return pending;
}

static bool is_clock(size_t pin) {
    return pin == MAX_PIN_REF27O || (pin >= MAX_PIN_PCLK27 && pin < MAX_VIDEO_PINS);
}

/* Returns false if the pin carries no clock now. */
static bool clock_on(const max_state *chip, size_t pin, vd_clock_pin *clock) {
    if (pin == MAX_PIN_REF27O) {
        *clock = (vd_clock_pin){.rate = MAX_CRYSTAL};
        return !max_get(&chip->regs, MAX_GSHDN, 0);
    }
    const size_t which = (pin - MAX_PIN_PCLK27) / 2;
    *clock = max_pixel_clock(chip, which);
    clock->inverted ^= (pin - MAX_PIN_PCLK27) % 2 != 0;
    return chip->awake && !max_get(&chip->regs, MAX_PCK27Z, which);
}

vd_clock max_pin_clock(const max_state *chip, size_t pin) {
    vd_clock_pin clock;
    return is_clock(pin) && clock_on(chip, pin, &clock) ? clock.rate : MAX_NO_CLOCK;
}

static vd_level clock_level(const max_state *chip, size_t pin) {
    vd_clock_pin clock;
    if (clock_on(chip, pin, &clock)) {
        return vd_clock_pin_level(&clock, chip->now_ps);
    }
    return pin != MAX_PIN_REF27O && max_get(&chip->regs, MAX_PCK27Z, (pin - MAX_PIN_PCLK27) / 2)
               ? VD_FLOATING
               : VD_LOW;
}

static bool shows_timing(const max_state *chip, size_t port) {
    return chip->awake && !max_port_floats(chip, port) &&
           max_get(&chip->regs, MAX_TPP1, port) != TPP_VIDEO_PRESENT;
}

static vd_sync_pin timing_pin(const max_state *chip, size_t port) {
    static const vd_sync_signal signals[] = {VD_SYNC_H_ACTIVE, VD_SYNC_V_ACTIVE, VD_SYNC_FIELD};
    const max_port_role role = max_role_of_port(chip, port);
    const max_feed *feed = &chip->synchroniser.feeds[role.feed];
    const uint8_t choice = max_get(&chip->regs, MAX_TPP1, port);
    return (vd_sync_pin){
        .lines = choice == TPP_F || max_get(&chip->regs, MAX_HV, 0) ? &feed->coded : &feed->valid,
        .byte_clock = max_pixel_clock(chip, role.by_frames ? role.clock : MAX_PCLK27).rate,
        .signal = signals[choice],
        .half_width = role.content != VD_ALL_COMPONENTS,
    };
}

static vd_level tpp_level(const max_state *chip, const max_statuses *statuses, size_t port) {
    if (shows_timing(chip, port)) {
        const vd_sync_pin pin = timing_pin(chip, port);
        return vd_sync_pin_level(&pin, chip->now_ps);
    }
    const max_status *status = &statuses->inputs[max_input_of(&chip->regs, port)];
    return max_port_floats(chip, port) ? VD_FLOATING : vd_level_of(max_status_has_video(status));
}

static max_reference reference_on(size_t pin) {
    return pin == MAX_PIN_HREF ? MAX_REF_H : MAX_REF_F;
}

static vd_level reference_level(const max_state *chip, size_t pin) {
    const max_timing *timing = &chip->synchroniser.timing;
    if (!max_is_master(&chip->regs)) {
        return VD_FLOATING;
    }
    const int64_t last_tick = vd_clock_edges_before(timing->ticks, chip->now_ps) - 1;
    return vd_level_of(chip->awake && max_reference_is_high(timing, reference_on(pin), last_tick));
}

vd_level max_pin_level(const max_state *chip, size_t pin) {
    if (pin >= MAX_VIDEO_PINS) {
        return vd_audio_pin_level(&chip->audio, pin);
    }
    if (is_clock(pin)) {
        return clock_level(chip, pin);
    }
    const max_statuses statuses = max_statuses_now(chip);
    if (pin >= MAX_PIN_TPP1) {
        return tpp_level(chip, &statuses, pin - MAX_PIN_TPP1);
    }
    if (pin >= MAX_PIN_HREF) {
        return reference_level(chip, pin);
    }
    return pin == MAX_PIN_IRQB ? vd_level_of(interrupts(chip, &statuses)) : VD_FLOATING;
}

static void send_clock(const max_state *chip, const vd_host *host, size_t pin, int64_t until_ps) {
    vd_clock_pin clock;
    if (host->pins[pin].write != NULL && clock_on(chip, pin, &clock)) {
        vd_clock_pin_send(&clock, &host->pins[pin], chip->now_ps, until_ps);
    }
}

static void send_reference(const max_state *chip, const vd_host *host, size_t pin,
                           int64_t until_ps) {
    if (host->pins[pin].write == NULL || !chip->awake || !max_is_master(&chip->regs)) {
        return;
    }
    const max_timing *timing = &chip->synchroniser.timing;
    const max_reference reference = reference_on(pin);
    const int64_t first = vd_clock_edges_before(timing->ticks, chip->now_ps);
    const int64_t end = vd_clock_edges_before(timing->ticks, until_ps);
    for (int64_t tick = max_reference_change(timing, reference, first); tick < end;
         tick = max_reference_change(timing, reference, tick + 1)) {
        vd_pin_put(&host->pins[pin], vd_clock_edge_ps(timing->ticks, tick),
                   vd_level_of(max_reference_is_high(timing, reference, tick)));
    }
}

void max_pins_send_timing(const max_state *chip, const vd_host *host, int64_t until_ps) {
    send_clock(chip, host, MAX_PIN_REF27O, until_ps);
    for (size_t pin = MAX_PIN_PCLK27; pin < MAX_VIDEO_PINS; pin++) {
        send_clock(chip, host, pin, until_ps);
    }
    send_reference(chip, host, MAX_PIN_HREF, until_ps);
    send_reference(chip, host, MAX_PIN_FREF, until_ps);
    for (size_t port = 0; port < MAX_CHANNELS; port++) {
        const vd_pin_sink *sink = &host->pins[MAX_PIN_TPP1 + port];
        if (sink->write != NULL && shows_timing(chip, port)) {
            const vd_sync_pin pin = timing_pin(chip, port);
            vd_sync_pin_send(&pin, sink, chip->now_ps, until_ps);
        }
    }
}

void max_pins_send_status(const max_state *chip, const vd_host *host, const max_statuses *statuses,
                          int64_t time_ps) {
    if (host->pins[MAX_PIN_IRQB].write != NULL) {
        vd_pin_put(&host->pins[MAX_PIN_IRQB], time_ps, vd_level_of(interrupts(chip, statuses)));
    }
    for (size_t port = 0; port < MAX_CHANNELS; port++) {
        const vd_pin_sink *sink = &host->pins[MAX_PIN_TPP1 + port];
        if (sink->write != NULL && !shows_timing(chip, port)) {
            vd_pin_put(sink, time_ps, tpp_level(chip, statuses, port));
        }
    }
}
