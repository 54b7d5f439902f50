/* The NVP6134C's registers. The rows are in fields/. */
#ifndef NVP_REGISTERS_H
#define NVP_REGISTERS_H

#include "models/core/regs.h"

/* Indexes into nvp_regmap.fields. A field's channels or ports follow one another, so
 * NVP_BRIGHTNESS_1 + channel works. */
typedef enum {
#define ROW(name, ...) NVP_##name,
#include "models/chips/nvp6134c/fields/all.def"
#undef ROW
    NVP_FIELD_COUNT
} nvp_field;

enum { NVP_CHANNELS = 4, NVP_PORTS = 2 };

/* Indexes into vd_regs.options, each for four channels. */
enum { NVP_FRM_NRT_ON_1 = 0, NVP_FRM_NRT_SEQ_1 = NVP_CHANNELS, NVP_FRAME_SEQUENCE = 30 };

extern const vd_regmap nvp_regmap;

/* The field of channel or port `n`, given the first one's. */
static inline uint8_t nvp_get(const vd_regs *regs, nvp_field first, size_t n) {
    return vd_regs_get(regs, &nvp_regmap.fields[first + n]);
}

static inline void nvp_set(vd_regs *regs, nvp_field first, size_t n, int64_t value) {
    vd_regs_set(regs, &nvp_regmap.fields[first + n], (uint8_t)value);
}

/* A channel's setting in bank 0, which under common control is channel 1's. */
static inline uint8_t nvp_setting(const vd_regs *regs, nvp_field first, size_t channel) {
    const bool own = (nvp_get(regs, NVP_EACH_REG_SET, 0) >> channel & 1) != 0;
    return nvp_get(regs, first, own ? channel : 0);
}

/* For values whose four high bytes follow their four low bytes in the table. */
static inline int32_t nvp_get_word(const vd_regs *regs, nvp_field low_byte, size_t channel) {
    return nvp_get(regs, low_byte, channel) | nvp_get(regs, low_byte, NVP_CHANNELS + channel) << 8;
}

static inline void nvp_set_word(vd_regs *regs, nvp_field low_byte, size_t channel, int64_t value) {
    nvp_set(regs, low_byte, channel, value & 0xFF);
    nvp_set(regs, low_byte, NVP_CHANNELS + channel, value >> 8);
}

#endif
