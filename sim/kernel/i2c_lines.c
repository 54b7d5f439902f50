#include "sim/kernel/i2c_lines.h"

#include <inttypes.h>

#include "models/core/clock.h"

#define LONG_AGO_PS (-VD_PS_PER_S)

enum { DATA_CLOCKS = 8, BYTE_CLOCKS = 9 };

vd_i2c_lines vd_i2c_lines_idle(void) {
    return (vd_i2c_lines){.rose_ps = LONG_AGO_PS,
                          .fell_ps = LONG_AGO_PS,
                          .data_ps = LONG_AGO_PS,
                          .start_ps = LONG_AGO_PS,
                          .stop_ps = LONG_AGO_PS,
                          .scl = true,
                          .master_sda = true,
                          .target_sda = true};
}

/* The time measured stays out of the text, so that the breaches of one limit fold into one. */
static void require(int64_t elapsed_ps, int64_t least_ns, const char *what, const vd_diag *diag) {
    if (elapsed_ps < least_ns * VD_PS_PER_NS) {
        vd_warn(diag, VD_DIAG_I2C_TIMING, "%s is under %" PRId64 " ns; lengthen that delay", what,
                least_ns);
    }
}

static vd_i2c_event rise(vd_i2c_lines *lines) {
    const bool sda = lines->master_sda && lines->target_sda;
    const bool is_data = ++lines->clocks <= DATA_CLOCKS;
    if (lines->phase == VD_I2C_READING) {
        lines->acknowledged = !sda;
    } else if (is_data) {
        lines->byte = (uint8_t)(lines->byte << 1 | sda);
    } else {
        return VD_I2C_BYTE_DUE;
    }
    return VD_I2C_NOTHING;
}

static vd_i2c_event end_byte(vd_i2c_lines *lines) {
    lines->clocks = 0;
    lines->target_sda = true;
    if (!lines->acknowledged) {
        lines->phase = VD_I2C_DEAF;
    } else if (lines->phase == VD_I2C_ADDRESS) {
        lines->phase = (lines->byte & 1) != 0 ? VD_I2C_READING : VD_I2C_WRITING;
    }
    return lines->phase == VD_I2C_READING ? VD_I2C_BYTE_WANTED : VD_I2C_NOTHING;
}

static vd_i2c_event fall(vd_i2c_lines *lines) {
    if (lines->clocks == BYTE_CLOCKS) {
        return end_byte(lines);
    }
    if (lines->phase == VD_I2C_READING) {
        lines->target_sda =
            lines->clocks == DATA_CLOCKS || (lines->byte << lines->clocks & 0x80) != 0;
        return VD_I2C_NOTHING;
    }
    return lines->clocks == DATA_CLOCKS ? VD_I2C_BYTE_SEEN : VD_I2C_NOTHING;
}

static void check_clock(const vd_i2c_lines *lines, int64_t now_ps, int64_t data_setup_ns,
                        const vd_diag *diag) {
    if (lines->scl) {
        require(now_ps - lines->fell_ps, 1300, "the low time of SCL (tLOW)", diag);
        require(now_ps - lines->data_ps, data_setup_ns, "the set-up time of SDA (tSU;DAT)", diag);
        require(now_ps - lines->rose_ps, 1000000000 / VD_I2C_MAX_HZ, "the period of SCL", diag);
    } else {
        require(now_ps - lines->rose_ps, 600, "the high time of SCL (tHIGH)", diag);
        require(now_ps - lines->start_ps, 600, "the hold time of a START (tHD;STA)", diag);
    }
}

vd_i2c_event vd_i2c_lines_set_scl(vd_i2c_lines *lines, int64_t now_ps, bool high,
                                  int64_t data_setup_ns, const vd_diag *diag) {
    if (high == lines->scl) {
        return VD_I2C_NOTHING;
    }
    lines->scl = high;
    if (lines->phase != VD_I2C_IDLE) {
        check_clock(lines, now_ps, data_setup_ns, diag);
    }
    *(high ? &lines->rose_ps : &lines->fell_ps) = now_ps;
    if (lines->phase == VD_I2C_IDLE || lines->phase == VD_I2C_DEAF) {
        return VD_I2C_NOTHING;
    }
    return high ? rise(lines) : fall(lines);
}

vd_i2c_event vd_i2c_lines_set_sda(vd_i2c_lines *lines, int64_t now_ps, bool high,
                                  const vd_diag *diag) {
    const bool shows = high != lines->master_sda && lines->target_sda;
    lines->master_sda = high;
    if (!shows) {
        return VD_I2C_NOTHING;
    }
    if (!lines->scl) {
        lines->data_ps = now_ps;
        return VD_I2C_NOTHING;
    }
    if (!high) {
        require(now_ps - lines->rose_ps, 600, "the set-up time of a START (tSU;STA)", diag);
        require(now_ps - lines->stop_ps, 1300, "the bus's free time (tBUF)", diag);
        lines->start_ps = now_ps;
        lines->phase = VD_I2C_ADDRESS;
        lines->clocks = 0;
        return VD_I2C_START;
    }
    if (lines->phase == VD_I2C_IDLE) {
        return VD_I2C_NOTHING;
    }
    require(now_ps - lines->rose_ps, 600, "the set-up time of a STOP (tSU;STO)", diag);
    lines->stop_ps = now_ps;
    lines->phase = VD_I2C_IDLE;
    return VD_I2C_STOP;
}

void vd_i2c_lines_answer(vd_i2c_lines *lines, bool acknowledge) {
    lines->acknowledged = acknowledge;
    lines->target_sda = !acknowledge;
}

void vd_i2c_lines_send(vd_i2c_lines *lines, uint8_t byte) {
    lines->byte = byte;
    lines->target_sda = (byte & 0x80) != 0;
}
