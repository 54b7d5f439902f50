/* Behind the pins, both interfaces share one index and one way to the registers. */
#include "models/chips/tw2837/parallel.h"

#include "models/chips/tw2837/state.h"
#include "models/chips/tw2837/tw2837.h"

#define NS INT64_C(1000)

static void latch(void *state, uint8_t index) {
    tw_state *chip = state;
    chip->i2c.pointer = index;
}

/* Returns the index. */
static uint8_t begin_access(tw_state *chip) {
    chip->regs.page = tw_get(&chip->regs, TW_PAGE_SEL, 0);
    return chip->i2c.pointer;
}

static void end_access(tw_state *chip, uint8_t index) {
    chip->i2c.pointer = (uint8_t)(index + tw_get(&chip->regs, TW_AUTO_INC, 0));
}

static void write_byte(void *state, const vd_host *host, uint8_t byte) {
    const uint8_t index = begin_access(state);
    tw2837_class.i2c_write(state, host, byte);
    end_access(state, index);
}

static uint8_t read_byte(void *state, const vd_host *host) {
    const uint8_t index = begin_access(state);
    const uint8_t byte = tw2837_class.i2c_read(state, host);
    end_access(state, index);
    return byte;
}

/* The times are those of the datasheet's Table 13. */
const vd_parallel_class tw_parallel = {
    .latch_ps = (60 + 10 + 40 + 20) * NS, /* Tcs, Tsu(1), Tw, Th(2) */
    .write_ps = (10 + 40 + 60) * NS,      /* Tsu(2), Tw, Th(1) */
    .read_ps = (60 + 40 + 60) * NS,       /* Trd, Tw, Th(1) */
    .page_register = 0xFF,
    .auto_increment = 0x80,
    .latch = latch,
    .write = write_byte,
    .read = read_byte,
};
