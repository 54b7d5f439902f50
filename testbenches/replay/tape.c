#include "testbenches/replay/tape.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "models/chips/catalogue.h"
#include "models/dsp/dsp.h"

static _Noreturn void give_up(const tape *own, const char *cause) {
    fprintf(stderr, "%s: at %" PRId64 " us: %s\n", own->path, own->now_ps / VD_PS_PER_US, cause);
    exit(EXIT_FAILURE);
}

/* Onto the tape, or off it. */
static void exchange(tape *own, void *bytes, size_t size) {
    if ((own->recording ? fwrite(bytes, 1, size, own->file) : fread(bytes, 1, size, own->file)) !=
        size) {
        give_up(own, own->recording ? "cannot write the tape" : "the tape is cut short");
    }
}

/* FNV-1a */
static void witness(tape *own, const void *bytes, size_t size) {
    uint64_t checksum = own->checksum;
    for (size_t i = 0; i < size; i++) {
        checksum = (checksum ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001B3);
    }
    own->checksum = checksum;
}

static void witness_number(tape *own, int64_t number) {
    witness(own, &number, sizeof number);
}

static void witness_changes(tape *own, size_t pin, const vd_pin_change *changes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        witness_number(own, changes[i].time_ps);
        witness_number(own, (int64_t)(pin << 2 | changes[i].level));
    }
}

static void compare_checksums(tape *own) {
    uint64_t recorded = own->checksum;
    exchange(own, &recorded, sizeof recorded);
    if (recorded != own->checksum) {
        give_up(own, "the chip's output differs from the recording");
    }
}

/* The callbacks */

/* NULL when replaying. */
static const vd_feed *real_feed(const tap *at) {
    const vd_host *real = at->owner->real;
    return real == NULL ? NULL : &(at->is_audio ? real->audio_inputs : real->inputs)[at->index];
}

static void read_samples(void *context, int16_t *samples, size_t count) {
    const tap *at = context;
    if (real_feed(at) != NULL) {
        real_feed(at)->read(real_feed(at)->context, samples, count);
    }
    witness_number(at->owner, (int64_t)count);
    compare_checksums(at->owner);
    exchange(at->owner, samples, count * sizeof *samples);
}

static void put_back(void *context, const int16_t *samples, size_t count) {
    const vd_feed *feed = real_feed(context);
    if (feed != NULL) {
        feed->put_back(feed->context, samples, count);
    }
}

static void skip_to(void *context, int64_t index) {
    const vd_feed *feed = real_feed(context);
    witness_number(((tap *)context)->owner, index);
    if (feed != NULL) {
        feed->skip_to(feed->context, index);
    }
}

static void send_upstream(void *context, const vd_pin_change *changes, size_t count) {
    const tap *at = context;
    witness_changes(at->owner, at->index, changes, count);
    if (real_feed(at) != NULL) {
        real_feed(at)->upstream(real_feed(at)->context, changes, count);
    }
}

static void write_port(void *context, const vd_port_block *block) {
    const tap *at = context;
    const vd_host *real = at->owner->real;
    witness_number(at->owner, block->first_edge);
    witness(at->owner, block->bytes, block->count);
    at->owner->output_bytes += block->count;
    if (real != NULL) {
        real->ports[at->index].write(real->ports[at->index].context, block);
    }
}

static void write_analog(void *context, const vd_analog_block *block) {
    const tap *at = context;
    const vd_host *real = at->owner->real;
    witness_number(at->owner, block->first_ps);
    witness(at->owner, block->samples, block->count * sizeof *block->samples);
    at->owner->output_bytes += block->count * sizeof *block->samples;
    if (real != NULL) {
        real->analog_outputs[at->index].write(real->analog_outputs[at->index].context, block);
    }
}

static void write_pin(void *context, const vd_pin_change *changes, size_t count) {
    const tap *at = context;
    const vd_host *real = at->owner->real;
    witness_changes(at->owner, at->index, changes, count);
    at->owner->output_bytes += count;
    if (real != NULL) {
        real->pins[at->index].write(real->pins[at->index].context, changes, count);
    }
}

static size_t read_pin(void *context, int64_t until_ps, vd_pin_change *changes, size_t capacity) {
    const tap *at = context;
    const vd_pin_feed *feed =
        at->owner->real != NULL ? &at->owner->real->pin_feeds[at->index] : NULL;
    size_t count = feed != NULL ? feed->read(feed->context, until_ps, changes, capacity) : 0;
    witness_number(at->owner, until_ps);
    compare_checksums(at->owner);
    exchange(at->owner, &count, sizeof count);
    exchange(at->owner, changes, count * sizeof *changes);
    return count;
}

static size_t read_port(void *context, int64_t from_ps, int64_t until_ps, uint8_t *bytes,
                        size_t capacity) {
    const tap *at = context;
    const vd_port_feed *feed =
        at->owner->real != NULL ? &at->owner->real->port_inputs[at->index] : NULL;
    size_t count = feed != NULL ? feed->read(feed->context, from_ps, until_ps, bytes, capacity) : 0;
    witness_number(at->owner, from_ps);
    witness_number(at->owner, until_ps);
    compare_checksums(at->owner);
    exchange(at->owner, &count, sizeof count);
    exchange(at->owner, bytes, count);
    return count;
}

static void ignore_warning(void *context, vd_diag_code code, const char *message) {
    (void)context, (void)code, (void)message;
}

/* In order, as a tape has only one. */
static void run_jobs(void *pool, void (*job)(void *argument, size_t index), void *argument,
                     size_t count) {
    (void)pool;
    for (size_t i = 0; i < count; i++) {
        job(argument, i);
    }
}

/* The host */

static feed_shape shape_of_feed(const vd_feed *feed) {
    return (feed_shape){feed->rate,
                        feed->start_ps,
                        feed->full_scale_uv,
                        feed->read != NULL,
                        feed->put_back != NULL,
                        feed->skip_to != NULL,
                        feed->upstream != NULL};
}

static host_shape shape_of(const vd_host *host) {
    host_shape shape = {0};
    for (size_t i = 0; i < VD_MAX_VIDEO_INPUTS; i++) {
        shape.inputs[i] = shape_of_feed(&host->inputs[i]);
    }
    for (size_t i = 0; i < VD_MAX_AUDIO_INPUTS; i++) {
        shape.audio_inputs[i] = shape_of_feed(&host->audio_inputs[i]);
    }
    for (size_t i = 0; i < VD_MAX_PORT_INPUTS; i++) {
        shape.port_inputs[i] = host->port_inputs[i].read != NULL;
    }
    for (size_t i = 0; i < VD_MAX_PINS; i++) {
        shape.ports[i % VD_MAX_VIDEO_PORTS] = host->ports[i % VD_MAX_VIDEO_PORTS].write != NULL;
        shape.analog_outputs[i % VD_MAX_ANALOG_OUTPUTS] =
            host->analog_outputs[i % VD_MAX_ANALOG_OUTPUTS].write != NULL;
        shape.pins[i] = host->pins[i].write != NULL;
        shape.pin_feeds[i] = host->pin_feeds[i].read != NULL;
    }
    return shape;
}

static vd_feed feed_of(feed_shape shape, tap *at) {
    return (vd_feed){.rate = shape.rate,
                     .full_scale_uv = shape.full_scale_uv,
                     .read = shape.reads ? read_samples : NULL,
                     .context = at,
                     .start_ps = shape.start_ps,
                     .put_back = shape.puts_back ? put_back : NULL,
                     .skip_to = shape.skips ? skip_to : NULL,
                     .upstream = shape.takes_upstream ? send_upstream : NULL};
}

static void build_host(tape *own) {
    const host_shape *shape = &own->shape;
    vd_host *host = &own->host;
    tap *taps = own->taps[0];
    for (size_t i = 0; i < VD_MAX_VIDEO_INPUTS; i++) {
        host->inputs[i] = feed_of(shape->inputs[i], &taps[i]);
    }
    for (size_t i = 0; i < VD_MAX_AUDIO_INPUTS; i++) {
        host->audio_inputs[i] = feed_of(shape->audio_inputs[i], &own->taps[1][i]);
    }
    for (size_t i = 0; i < VD_MAX_VIDEO_PORTS; i++) {
        host->ports[i] = (vd_port_sink){shape->ports[i] ? write_port : NULL, &taps[i]};
    }
    for (size_t i = 0; i < VD_MAX_PORT_INPUTS; i++) {
        host->port_inputs[i] = (vd_port_feed){shape->port_inputs[i] ? read_port : NULL, &taps[i]};
    }
    for (size_t i = 0; i < VD_MAX_ANALOG_OUTPUTS; i++) {
        host->analog_outputs[i] =
            (vd_analog_sink){shape->analog_outputs[i] ? write_analog : NULL, &taps[i]};
    }
    for (size_t i = 0; i < VD_MAX_PINS; i++) {
        host->pins[i] = (vd_pin_sink){shape->pins[i] ? write_pin : NULL, &taps[i]};
        host->pin_feeds[i] = (vd_pin_feed){shape->pin_feeds[i] ? read_pin : NULL, &taps[i]};
    }
}

static void follow_host(tape *own, const vd_host *real) {
    const host_shape shape = real != NULL ? shape_of(real) : own->shape;
    bool changed = memcmp(&shape, &own->shape, sizeof shape) != 0;
    own->shape = shape;
    own->real = real;
    own->host.diag = real != NULL ? real->diag : own->host.diag;
    exchange(own, &changed, sizeof changed);
    if (changed) {
        exchange(own, &own->shape, sizeof own->shape);
        build_host(own);
    }
}

/* The calls */

static void find_chip(tape *own, const char *part) {
    for (size_t i = 0; i < vd_catalogue_size; i++) {
        own->chip = strcmp(vd_catalogue[i]->part, part) == 0 ? vd_catalogue[i] : own->chip;
    }
    if (own->chip == NULL) {
        give_up(own, "this is no tape of a known chip");
    }
    own->state = mmap(NULL, own->chip->state_size, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (own->state == MAP_FAILED) {
        give_up(own, "out of memory");
    }
}

void tape_power_on(tape *own, const vd_regs *regs, int64_t time_ps) {
    char part[32] = "";
    vd_regs reset_values = {0};
    if (own->recording) {
        snprintf(part, sizeof part, "%s", own->chip->part);
        reset_values = *regs;
    }
    exchange(own, part, sizeof part - 1);
    exchange(own, &reset_values, sizeof reset_values);
    exchange(own, &time_ps, sizeof time_ps);
    if (!own->recording) {
        find_chip(own, part);
    }
    for (size_t i = 0; i < VD_MAX_PINS; i++) {
        own->taps[0][i] = (tap){own, i, false};
        own->taps[1][i] = (tap){own, i, true};
    }
    own->host =
        (vd_host){.dsp = vd_dsp_fastest(), .diag.warn = ignore_warning, .run_jobs = run_jobs};
    own->chip->power_on(own->state, &reset_values, time_ps);
}

static int64_t perform(tape *own, chip_call call) {
    const vd_chip_class *chip = own->chip;
    const vd_host *host = &own->host;
    switch ((call_kind)call.kind) {
    case CALL_ADVANCE_TO:
        own->now_ps = call.value;
        chip->advance_to(own->state, host, call.value);
        break;
    case CALL_NEXT_CHANGE:
        return chip->next_change_ps(own->state, host);
    case CALL_INPUT_LEAVING:
        chip->input_leaving(own->state, host, call.index);
        break;
    case CALL_INPUT_ARRIVED:
        chip->input_arrived(own->state, host, call.index);
        break;
    case CALL_AUDIO_LEAVING:
        chip->audio_leaving(own->state, host, call.index);
        break;
    case CALL_AUDIO_ARRIVED:
        chip->audio_arrived(own->state, host, call.index);
        break;
    case CALL_PIN_LEVEL:
        return chip->pin_level(own->state, call.index);
    case CALL_PIN_CHANGED:
        chip->pin_changed(own->state, host, call.index, (vd_level)call.value);
        break;
    case CALL_CLOCK_CHANGED:
        chip->clock_changed(own->state, host, call.index, call.rate);
        break;
    case CALL_PEEK:
        own->peeked = chip->peek(own->state, host);
        break;
    case CALL_I2C_START:
        chip->i2c_start(own->state, call.value != 0);
        break;
    case CALL_I2C_WRITE:
        return chip->i2c_write(own->state, host, (uint8_t)call.value);
    case CALL_I2C_READ:
        return chip->i2c_read(own->state, host);
    case CALL_I2C_STOP:
        chip->i2c_stop(own->state);
        break;
    }
    return 0;
}

int64_t tape_call(tape *own, const vd_host *real, chip_call call) {
    if (own->in_call) {
        return perform(own, call); /* a callback may ask the chip things, and changes nothing */
    }
    own->in_call = true;
    exchange(own, &call, sizeof call);
    follow_host(own, real);
    const int64_t result = perform(own, call);
    witness_number(own, result);
    compare_checksums(own);
    own->in_call = false;
    return result;
}
