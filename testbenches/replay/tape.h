/* A tape holds all that one chip was told from its power-on, and checksums of all that it said.
 * Replaying it needs models/ alone, so it can test a build that SystemC is not there for.
 *
 * Recording and replaying share this code, and differ only in which way the bytes go. A tape is in
 * the machine's own layout: both ends must be 64-bit and little-endian. */
#ifndef VD_TAPE_H
#define VD_TAPE_H

#include <stdio.h>

#include "models/core/chip.h"

typedef enum {
    CALL_ADVANCE_TO,
    CALL_NEXT_CHANGE,
    CALL_INPUT_LEAVING,
    CALL_INPUT_ARRIVED,
    CALL_AUDIO_LEAVING,
    CALL_AUDIO_ARRIVED,
    CALL_PIN_LEVEL,
    CALL_PIN_CHANGED,
    CALL_CLOCK_CHANGED,
    CALL_PEEK,
    CALL_I2C_START,
    CALL_I2C_WRITE,
    CALL_I2C_READ,
    CALL_I2C_STOP,
} call_kind;

typedef struct {
    int64_t kind;
    int64_t value; /* the time, level, byte or flag */
    size_t index;  /* the input or pin */
    vd_clock rate;
} chip_call;

typedef struct {
    vd_clock rate;
    int64_t start_ps;
    int32_t full_scale_uv;
    bool reads, puts_back, skips, takes_upstream;
} feed_shape;

/* A host without its pointers. */
typedef struct {
    feed_shape inputs[VD_MAX_VIDEO_INPUTS];
    feed_shape audio_inputs[VD_MAX_AUDIO_INPUTS];
    bool ports[VD_MAX_VIDEO_PORTS];
    bool port_inputs[VD_MAX_PORT_INPUTS];
    bool analog_outputs[VD_MAX_ANALOG_OUTPUTS];
    bool pins[VD_MAX_PINS];
    bool pin_feeds[VD_MAX_PINS];
    bool unused[8 - VD_MAX_PORT_INPUTS]; /* in place of padding, so that memcmp compares it */
} host_shape;

typedef struct tape tape;

/* The context of a callback. */
typedef struct {
    tape *owner;
    size_t index;
    bool is_audio;
} tap;

struct tape {
    FILE *file;
    const char *path;
    const vd_chip_class *chip;
    void *state;
    bool recording;
    bool in_call;
    const vd_host *real; /* while recording */
    const vd_regs *peeked;
    host_shape shape;
    vd_host host; /* what the chip sees */
    tap taps[2][VD_MAX_PINS];
    uint64_t checksum;
    uint64_t output_bytes;
    int64_t now_ps;
};

/* All of these exit with a message if the tape is cut short, or the chip departs from it. */

/* `file`, `path` and `recording` are set. When recording, so are `chip` and `state`, and the other
 * arguments are those of power_on. */
void tape_power_on(tape *own, const vd_regs *regs, int64_t time_ps);

/* Makes a call, and returns its result. When replaying, the arguments come from the tape. */
int64_t tape_call(tape *own, const vd_host *real, chip_call call);

#endif
