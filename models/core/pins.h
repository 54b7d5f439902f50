/* One-bit pins. A waveform is a list of timed changes, and costs nothing unless somebody listens.
 */
#ifndef VD_PINS_H
#define VD_PINS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { VD_LOW, VD_HIGH, VD_FLOATING } vd_level;

typedef enum {
    VD_PIN_OUTPUT,
    VD_PIN_INPUT,    /* rare changes: the host advances the chip to each, and calls pin_changed */
    VD_PIN_STREAMED, /* a clock or serial data: the chip reads its vd_pin_feed as it advances */
    VD_PIN_RESET,    /* the host's job: while it is away from its idle level the chip is dead, and
                        on its return the chip is powered on afresh */
    VD_PIN_STRAP,    /* the host's job: one bit of the I2C address */
    VD_PIN_CLOCK,    /* takes only a steady clock, which the chip learns as a rate */
} vd_pin_role;

typedef struct {
    const char *name;
    vd_pin_role role;
    vd_level idle;       /* what an input reads when nothing drives it */
    bool also_output;    /* an input that registers can turn round */
    uint8_t address_bit; /* of a strap */
    /* Of a streamed input: the chip reads it only this far behind its own time. Every loop of wires
     * needs one such pin, so that the chips can take turns. */
    int64_t lag_ps;
} vd_pin;

typedef struct {
    int64_t time_ps;
    vd_level level;
} vd_pin_change;

/* Takes changes in time order. One that repeats the present level is dropped. */
typedef struct {
    void (*write)(void *context, const vd_pin_change *changes, size_t count); /* NULL: unheard */
    void *context;
} vd_pin_sink;

/* Gives the next changes that lie before `until_ps`, and how many: fewer than `capacity` only if
 * there are no more. */
typedef struct {
    size_t (*read)(void *context, int64_t until_ps, vd_pin_change *changes, size_t capacity);
    void *context; /* `read` is NULL if nothing drives the pin */
} vd_pin_feed;

static inline vd_level vd_level_of(bool high) {
    return high ? VD_HIGH : VD_LOW;
}

static inline void vd_pin_put(const vd_pin_sink *sink, int64_t time_ps, vd_level level) {
    if (sink->write != NULL) {
        const vd_pin_change change = {time_ps, level};
        sink->write(sink->context, &change, 1);
    }
}

#endif
