/* Linked into vdsim with --wrap=vd_catalogue, this stands between the kernel and every chip, and
 * writes a tape for each power-on into the folder $VDSIM_TAPES. Use one thread. */
#include <stdlib.h>
#include <unistd.h>

#include "models/chips/catalogue.h"
#include "testbenches/replay/tape.h"

enum { MAX_PARTS = 8, MAX_CHIPS = 64 };

extern const vd_chip_class *const real_catalogue[] __asm__("__real_vd_catalogue");
const vd_chip_class *recording_catalogue[MAX_PARTS] __asm__("__wrap_vd_catalogue");

static tape tapes[MAX_CHIPS];

/* The state's own, or a free one. */
static tape *tape_of(const void *state) {
    for (tape *own = tapes; own < tapes + MAX_CHIPS; own++) {
        if (own->state == state || own->state == NULL) {
            return own;
        }
    }
    abort();
}

static void power_on(const vd_chip_class *chip, void *state, const vd_regs *regs, int64_t time_ps) {
    static unsigned serial;
    tape *own = tape_of(state);
    if (own->file != NULL) {
        fclose(own->file);
        free((void *)own->path);
    }
    char *path = NULL;
    const char *folder = getenv("VDSIM_TAPES");
    if (folder == NULL ||
        asprintf(&path, "%s/%s-%d-%u.tape", folder, chip->part, getpid(), serial++) < 0) {
        abort();
    }
    *own = (tape){
        .file = fopen(path, "wbe"), .path = path, .chip = chip, .state = state, .recording = true};
    if (own->file == NULL) {
        perror(path);
        abort();
    }
    tape_power_on(own, regs, time_ps);
    fflush(own->file);
}

static int64_t record(const void *state, const vd_host *host, chip_call call) {
    tape *own = tape_of(state);
    const int64_t result = tape_call(own, host, call);
    fflush(own->file); /* a case of vdsim test ends with _exit */
    return result;
}

static void advance_to(void *state, const vd_host *host, int64_t time_ps) {
    record(state, host, (chip_call){CALL_ADVANCE_TO, .value = time_ps});
}

static int64_t next_change_ps(const void *state, const vd_host *host) {
    return record(state, host, (chip_call){.kind = CALL_NEXT_CHANGE});
}

static void input_leaving(void *state, const vd_host *host, size_t input) {
    record(state, host, (chip_call){CALL_INPUT_LEAVING, .index = input});
}

static void input_arrived(void *state, const vd_host *host, size_t input) {
    record(state, host, (chip_call){CALL_INPUT_ARRIVED, .index = input});
}

static void audio_leaving(void *state, const vd_host *host, size_t input) {
    record(state, host, (chip_call){CALL_AUDIO_LEAVING, .index = input});
}

static void audio_arrived(void *state, const vd_host *host, size_t input) {
    record(state, host, (chip_call){CALL_AUDIO_ARRIVED, .index = input});
}

static vd_level pin_level(const void *state, size_t pin) {
    return (vd_level)record(state, NULL, (chip_call){CALL_PIN_LEVEL, .index = pin});
}

static void pin_changed(void *state, const vd_host *host, size_t pin, vd_level level) {
    record(state, host, (chip_call){CALL_PIN_CHANGED, .value = level, .index = pin});
}

static void clock_changed(void *state, const vd_host *host, size_t pin, vd_clock rate) {
    record(state, host, (chip_call){CALL_CLOCK_CHANGED, .index = pin, .rate = rate});
}

static const vd_regs *peek(void *state, const vd_host *host) {
    record(state, host, (chip_call){.kind = CALL_PEEK});
    return tape_of(state)->peeked;
}

static void i2c_start(void *state, bool reading) {
    record(state, NULL, (chip_call){CALL_I2C_START, .value = reading});
}

static bool i2c_write(void *state, const vd_host *host, uint8_t byte) {
    return record(state, host, (chip_call){CALL_I2C_WRITE, .value = byte}) != 0;
}

static uint8_t i2c_read(void *state, const vd_host *host) {
    return (uint8_t)record(state, host, (chip_call){.kind = CALL_I2C_READ});
}

static void i2c_stop(void *state) {
    record(state, NULL, (chip_call){.kind = CALL_I2C_STOP});
}

/* Nothing in its arguments says which part is being powered on. */
/* clang-format off */
#define POWER_ON(n) \
    static void power_on_##n(void *state, const vd_regs *regs, int64_t time_ps) { \
        power_on(real_catalogue[n], state, regs, time_ps); \
    }
POWER_ON(0) POWER_ON(1) POWER_ON(2) POWER_ON(3) POWER_ON(4) POWER_ON(5) POWER_ON(6) POWER_ON(7)
static void (*const power_ons[MAX_PARTS])(void *, const vd_regs *, int64_t) = {
    power_on_0, power_on_1, power_on_2, power_on_3, power_on_4, power_on_5, power_on_6, power_on_7};
/* clang-format on */

#define INTERCEPT(function) chip->function = chip->function != NULL ? (function) : NULL

__attribute__((constructor(101))) static void intercept_chips(void) {
    static vd_chip_class classes[MAX_PARTS];
    if (vd_catalogue_size > MAX_PARTS) {
        abort();
    }
    for (size_t i = 0; i < vd_catalogue_size; i++) {
        vd_chip_class *chip = &classes[i];
        *chip = *real_catalogue[i];
        chip->power_on = power_ons[i];
        INTERCEPT(advance_to);
        INTERCEPT(next_change_ps);
        INTERCEPT(input_leaving);
        INTERCEPT(input_arrived);
        INTERCEPT(audio_leaving);
        INTERCEPT(audio_arrived);
        INTERCEPT(pin_level);
        INTERCEPT(pin_changed);
        INTERCEPT(clock_changed);
        INTERCEPT(peek);
        INTERCEPT(i2c_start);
        INTERCEPT(i2c_write);
        INTERCEPT(i2c_read);
        INTERCEPT(i2c_stop);
        recording_catalogue[i] = chip;
    }
}
