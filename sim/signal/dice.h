/* Random numbers that depend only on the seed, their purpose and an index. */
#ifndef VD_DICE_H
#define VD_DICE_H

#include "models/core/splitmix.h"

typedef enum { VD_DICE_NOISE, VD_DICE_JITTER, VD_DICE_DROPOUTS } vd_dice_purpose;

/* A key for vd_dice_roll. */
static inline uint64_t vd_dice_key(int64_t seed, vd_dice_purpose purpose) {
    return vd_dice_roll((uint64_t)seed, 1 + (int64_t)purpose);
}

#endif
