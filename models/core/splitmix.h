/* The SplitMix64 sequence of random numbers, which can be entered anywhere. */
#ifndef VD_SPLITMIX_H
#define VD_SPLITMIX_H

#include <stdint.h>

#define VD_SPLITMIX_STEP UINT64_C(0x9E3779B97F4A7C15)
#define VD_SPLITMIX_FIRST_FACTOR UINT64_C(0xBF58476D1CE4E5B9)
#define VD_SPLITMIX_SECOND_FACTOR UINT64_C(0x94D049BB133111EB)

static inline uint64_t vd_dice_roll(uint64_t key, int64_t index) {
    uint64_t bits = key + (uint64_t)index * VD_SPLITMIX_STEP;
    bits = (bits ^ bits >> 30) * VD_SPLITMIX_FIRST_FACTOR;
    bits = (bits ^ bits >> 27) * VD_SPLITMIX_SECOND_FACTOR;
    return bits ^ bits >> 31;
}

#endif
