/* Pins and wires (docs/pins.md). Include vdsim.h, not this. */
#ifndef VDSIM_PINS_H
#define VDSIM_PINS_H

typedef enum {
    VDSIM_VIDEO_INPUT,
    VDSIM_VIDEO_PORT,
    VDSIM_AUDIO_INPUT,
    VDSIM_ANALOG_OUTPUT,
    VDSIM_LOGIC_PIN,  /* one bit: reset, strap, interrupt, sync, GPIO or serial audio */
    VDSIM_PORT_INPUT, /* digital video, eight bits wide */
} vdsim_pin_kind;

/* Whether the part has such a pin. `index` counts from 0 within the kind, and may be NULL. */
vdsim_status vdsim_pin_find(const vdsim_part *part, vdsim_pin_kind kind, const char *pin,
                            size_t *index);
/* The same among several kinds, of which the first that has the name wins. */
vdsim_status vdsim_pin_find_among(const vdsim_part *part, const vdsim_pin_kind *kinds, size_t count,
                                  const char *name, vdsim_pin_kind *kind, size_t *index);
/* NULL past the last one. */
const char *vdsim_pin_at(const vdsim_part *part, vdsim_pin_kind kind, size_t index);

/* vdsim_source_check, for a source that is bound for an input of that kind. */
vdsim_status vdsim_source_check_for(const vdsim_source *source, vdsim_pin_kind kind);

/* Video, audio and port inputs. A source starts from its first sample at `at_ps`, which is now or
 * later.
 */
vdsim_status vdsim_plug(vdsim_chip *chip, const char *pin, const vdsim_source *source,
                        int64_t at_ps);
vdsim_status vdsim_unplug(vdsim_chip *chip, const char *pin, int64_t at_ps);

/* A command that the camera now on a video input has received over its coax. */
typedef struct {
    int64_t time_ps;
    const char *protocol;
    size_t length;
    uint8_t bytes[16];
} vdsim_camera_command;

/* Oldest first. `command` gets NULL past the last one, and lasts until the next such call. */
vdsim_status vdsim_camera_command_at(vdsim_chip *chip, const char *pin, size_t index,
                                     const vdsim_camera_command **command);

/* Logic pins. Each call acts on the pin's whole wire. */

/* Joins two pins, before time first passes. A wire may have any number of pins. It also joins a
 * port to a port input, or an analog video output to a video input. */
vdsim_status vdsim_wire(vdsim_chip *chip, const char *pin, vdsim_chip *other_chip,
                        const char *other_pin);

/* An input that nothing drives reads its idle level, and an output VDSIM_FLOATING. */
vdsim_status vdsim_pin_read(vdsim_chip *chip, const char *pin, vdsim_level *level);

/* Drives the pin from `at_ps`, which is now or later. VDSIM_FLOATING lets go of it. */
vdsim_status vdsim_pin_drive(vdsim_chip *chip, const char *pin, vdsim_level level, int64_t at_ps);
#define VDSIM_MAX_PIN_HZ UINT64_C(300000000)
/* Drives a square wave of `cycles` in `seconds`, which rises at `at_ps`. */
vdsim_status vdsim_pin_drive_clock(vdsim_chip *chip, const char *pin, uint64_t cycles,
                                   uint64_t seconds, int64_t at_ps);
/* A resistor: the level of the wire while nothing drives it. VDSIM_FLOATING takes it away. */
vdsim_status vdsim_pin_pull(vdsim_chip *chip, const char *pin, vdsim_level level, int64_t at_ps);

/* Holds the chip's reset pin for that long, lets go of it, and waits until the chip answers. */
vdsim_status vdsim_chip_reset(vdsim_chip *chip, int64_t duration_ps);

/* Firmware notices a pin at the next multiple of this time. */
#define VDSIM_PIN_LATENCY_PS (10 * VDSIM_US)

/* Runs until the pin has, or has had, the level; or fails with VDSIM_TIMED_OUT. `reached_ps` gets
 * the exact time, and may be NULL. */
vdsim_status vdsim_run_until_pin(vdsim_chip *chip, const char *pin, vdsim_level level,
                                 int64_t timeout_ps, int64_t *reached_ps);

/* An edge-triggered interrupt: the handler runs after each change to `level`, and once at the start
 * if the pin is there already. Edges that come while it is pending count as one. A pin has one
 * handler, and NULL removes it. */
vdsim_status vdsim_pin_on_interrupt(vdsim_chip *chip, const char *pin, vdsim_level level,
                                    vdsim_handler_fn handler, void *context);

#endif
