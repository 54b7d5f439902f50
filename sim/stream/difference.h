/* Counting how far the samples of two signals are apart. */
#ifndef VD_DIFFERENCE_H
#define VD_DIFFERENCE_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

typedef struct {
    uint64_t samples;
    uint64_t differing; /* by more than the tolerance */
    uint64_t squares;
    int64_t largest;
} vd_difference;

/* Returns whether they differ by more than the tolerance. The caller counts `samples`. */
static inline bool vd_difference_add(vd_difference *sum, int32_t a, int32_t b, int32_t tolerance) {
    const int64_t apart = abs(a - b);
    sum->squares += (uint64_t)(apart * apart);
    sum->largest = apart > sum->largest ? apart : sum->largest;
    sum->differing += apart > tolerance;
    return apart > tolerance;
}

/* Infinite if nothing differs at all. */
static inline double vd_psnr_db(const vd_difference *sum, double peak) {
    return sum->squares != 0 ? 10 * log10(peak * peak * (double)sum->samples / (double)sum->squares)
                             : INFINITY;
}

#endif
