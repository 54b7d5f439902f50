/* The NVP6134C's state, shared by the files that wire it. */
#ifndef NVP_STATE_H
#define NVP_STATE_H

#include "models/chips/nvp6134c/registers.h"
#include "models/core/i2c_target.h"
#include "models/video/bank.h"

enum { NVP_CHANNELS = 4, NVP_PORTS = 2 };

typedef struct {
    vd_regs regs;
    vd_i2c_target i2c;
    int64_t now_ps;
    uint32_t port_warnings[NVP_PORTS]; /* those already given for the port's present set-up */
    bool port_checked[NVP_PORTS];
    vd_decoder_bank bank;
} nvp_state;

/* The field of channel or port `n`, given the first one's. */
static inline uint8_t nvp_get(const vd_regs *regs, nvp_field first, size_t n) {
    return vd_regs_get(regs, &nvp_regmap.fields[first + n]);
}

#endif
