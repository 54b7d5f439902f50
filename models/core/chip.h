/* The one table of functions and pins through which the kernel sees every chip. */
#ifndef VD_CHIP_H
#define VD_CHIP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "models/core/clock.h"
#include "models/core/diag.h"
#include "models/core/pins.h"
#include "models/core/regs.h"

struct vd_dsp;
struct vd_parallel_class;
struct vd_serial_format;

enum {
    VD_MAX_VIDEO_INPUTS = 8,
    VD_MAX_VIDEO_PORTS = 4,
    VD_MAX_PORT_INPUTS = 2,
    VD_MAX_AUDIO_INPUTS = 8,
    VD_MAX_ANALOG_OUTPUTS = 4,
    VD_MAX_PINS = 64,
};

#define VD_MIN_SAMPLE_RATE_HZ 10000000
#define VD_MAX_SAMPLE_RATE_HZ 1000000000

/* The voltage on an analog input, as a stream of samples. Nothing else reaches a decoder. */
typedef struct {
    vd_clock rate;
    int32_t full_scale_uv; /* the voltage of sample value 32768 */
    /* Always delivers the next `count` samples. May be called from any one thread at a time. */
    void (*read)(void *context, int16_t *samples, size_t count);
    void *context;
    int64_t start_ps; /* the time of sample 0 */
    /* These three may be NULL. The first takes back the last samples read, at most VD_MAX_PUT_BACK;
     * a feed without it may not be read ahead of its time. The second drops those before `index`,
     * which passed while no chip listened. */
    void (*put_back)(void *context, const int16_t *samples, size_t count);
    void (*skip_to)(void *context, int64_t index);
    /* Pulses that the chip sends up the cable, timed from sample 0. */
    void (*upstream)(void *context, const vd_pin_change *changes, size_t count);
} vd_feed;

enum { VD_MAX_PUT_BACK = 32768 };

/* How a port's clock pin lies against its data. With all zero, data change at each strobe time, as
 * the clock falls, and the clock rises half a period later. */
typedef struct {
    int32_t delay_ps;
    bool inverted;
    bool both_edges; /* the clock runs at half the strobe's rate */
} vd_clock_phase;

/* What a digital port carries on `count` successive data strobes. */
typedef struct {
    vd_clock strobe;
    int64_t first_edge;
    const uint8_t *bytes;
    size_t count;
    vd_clock_phase phase;
    bool floating; /* the data pins are not driven, whatever the bytes say */
} vd_port_block;

typedef struct {
    void (*write)(void *context, const vd_port_block *block); /* NULL: nobody is listening */
    void *context;
} vd_port_sink;

/* A digital video input. Gives the bytes that arrive from `from_ps` up to, but not at, `until_ps`,
 * as far as they fit, and how many. The times never go back, and lie within the last 0.5 ms. */
typedef struct {
    size_t (*read)(void *context, int64_t from_ps, int64_t until_ps, uint8_t *bytes,
                   size_t capacity); /* NULL on an open input */
    void *context;
} vd_port_feed;

/* Samples of an analog output. 32768 is its full scale. */
typedef struct {
    vd_clock rate;
    int64_t first_ps;
    const int16_t *samples;
    size_t count;
} vd_analog_block;

typedef struct {
    void (*write)(void *context, const vd_analog_block *block); /* NULL: nobody is listening */
    void *context;
} vd_analog_sink;

/* The world around a chip. It is passed to each call, so that a chip's state holds no pointers. */
typedef struct {
    const struct vd_dsp *dsp;
    vd_diag diag;
    vd_feed inputs[VD_MAX_VIDEO_INPUTS]; /* `read` is NULL on an open pin */
    vd_port_sink ports[VD_MAX_VIDEO_PORTS];
    vd_port_feed port_inputs[VD_MAX_PORT_INPUTS];
    vd_feed audio_inputs[VD_MAX_AUDIO_INPUTS];
    vd_analog_sink analog_outputs[VD_MAX_ANALOG_OUTPUTS];
    vd_pin_sink pins[VD_MAX_PINS];
    vd_pin_feed pin_feeds[VD_MAX_PINS];
    /* Before this time nobody starts to listen, or reads or writes a register. It may be past. */
    int64_t undisturbed_until_ps;
    /* Calls job(argument, 0) to job(argument, count - 1), in any order or at once. */
    void (*run_jobs)(void *pool, void (*job)(void *argument, size_t index), void *argument,
                     size_t count);
    void *pool;
} vd_host;

static inline bool vd_hears_a_port(const vd_host *host) {
    bool heard = false;
    for (size_t port = 0; port < VD_MAX_VIDEO_PORTS; port++) {
        heard |= host->ports[port].write != NULL;
    }
    return heard;
}

/* A port, or any of the first pins but the interrupt: something that may change at any moment. */
static inline bool vd_hears_video(const vd_host *host, size_t pin_count, size_t interrupt_pin) {
    bool heard = vd_hears_a_port(host);
    for (size_t pin = 0; pin < pin_count; pin++) {
        heard |= pin != interrupt_pin && host->pins[pin].write != NULL;
    }
    return heard;
}

/* A chip with no audio or no pins leaves the functions for them NULL. */
typedef struct {
    const char *part;
    uint32_t revision;       /* rises whenever the same inputs give other bytes */
    uint8_t default_address; /* 7-bit */
    uint8_t first_address;   /* the range that the straps allow */
    uint8_t last_address;
    size_t state_size;
    const vd_regmap *regmap;
    const char *const *video_inputs; /* pin names */
    size_t video_input_count;
    const char *const *video_ports;
    size_t video_port_count;
    const char *const *port_inputs;
    size_t port_input_count;
    const char *const *audio_inputs;
    size_t audio_input_count;
    const char *const *analog_outputs;
    size_t analog_output_count;
    /* Of the analog outputs that carry video, with 1 V as full scale; 0 cycles for the rest. */
    vd_clock video_output_rates[VD_MAX_ANALOG_OUTPUTS];
    const vd_pin *pins;
    size_t pin_count;
    int64_t ready_ps;          /* from power-on until it answers on the bus */
    int64_t i2c_data_setup_ns; /* 0 unless it needs more than Fast mode allows for */

    /* Also after a reset, and input_arrived follows for each input. `regs` holds the reset values.
     * The state is zeroed, and starts on a page boundary. */
    void (*power_on)(void *state, const vd_regs *regs, int64_t time_ps);
    /* Does everything that happens before `time_ps`. The calls below act at that time. */
    void (*advance_to)(void *state, const vd_host *host, int64_t time_ps);
    /* No pin changes before this time unless the host acts. */
    int64_t (*next_change_ps)(const void *state, const vd_host *host);
    /* Call before and after replacing host->inputs[input]. */
    void (*input_leaving)(void *state, const vd_host *host, size_t input);
    void (*input_arrived)(void *state, const vd_host *host, size_t input);

    /* The same for host->audio_inputs[input]. */
    void (*audio_leaving)(void *state, const vd_host *host, size_t input);
    void (*audio_arrived)(void *state, const vd_host *host, size_t input);

    /* What the chip drives on a pin now. The host asks when it starts to listen and after each of
     * its own actions, so a chip writes only the changes that come about within advance_to. */
    vd_level (*pin_level)(const void *state, size_t pin);
    /* Whether an `also_output` pin is an output now, even if it floats at this instant. */
    bool (*pin_is_output)(const void *state, size_t pin);
    /* A VD_PIN_INPUT has changed. Until the first call it is at its idle level. */
    void (*pin_changed)(void *state, const vd_host *host, size_t pin, vd_level level);
    /* A VD_PIN_CLOCK has a new rate, by this chip's crystal. 0 cycles is none, as at power-on. */
    void (*clock_changed)(void *state, const vd_host *host, size_t pin, vd_clock rate);
    /* The steady clock on an output now, for a VD_PIN_CLOCK at the other end of a wire. */
    vd_clock (*pin_clock)(const void *state, size_t pin);
    /* How the bits on a pin are framed now. False if it carries no serial audio. */
    bool (*serial_format)(const void *state, size_t pin, struct vd_serial_format *format);

    /* The registers as a read would find them now, with none of a read's side effects. */
    const vd_regs *(*peek)(void *state, const vd_host *host);
    /* Lists all that spoils a port's picture now, in order from connector to pin. The host decides
     * what to tell the user and when, and knows a lasting finding by its unchanged text. */
    void (*review)(const void *state, const vd_host *host, size_t port, const vd_diag *findings);

    /* A START or repeated START with this chip's address. */
    void (*i2c_start)(void *state, bool reading);
    bool (*i2c_write)(void *state, const vd_host *host, uint8_t byte); /* false is a NACK */
    uint8_t (*i2c_read)(void *state, const vd_host *host);
    void (*i2c_stop)(void *state);
    const struct vd_parallel_class *parallel; /* NULL if the part has I2C alone */
} vd_chip_class;

#endif
