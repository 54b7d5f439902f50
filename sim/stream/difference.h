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

/* The same for `count` bytes that lie `stride` apart, in a form that compilers vectorise. */
static inline void vd_difference_add_bytes(vd_difference *sum, const uint8_t *a, const uint8_t *b,
                                           size_t count, size_t stride, int32_t tolerance) {
    enum { PIECE = 32768 }; /* its sums fit the narrow types below */
    const uint8_t allowed = (uint8_t)(tolerance < UINT8_MAX ? tolerance : UINT8_MAX);
    for (size_t first = 0; first < count; first += PIECE) {
        const size_t end = count - first < PIECE ? count : first + PIECE;
        uint32_t squares = 0;
        uint16_t differing = 0;
        uint8_t largest = 0;
        for (size_t i = first; i < end; i++) {
            const uint8_t x = a[i * stride];
            const uint8_t y = b[i * stride];
            const uint8_t apart = (uint8_t)((x > y ? x : y) - (x > y ? y : x));
            squares += (uint16_t)(apart * apart);
            differing = (uint16_t)(differing + (apart > allowed));
            largest = apart > largest ? apart : largest;
        }
        sum->squares += squares;
        sum->differing += differing;
        sum->largest = largest > sum->largest ? largest : sum->largest;
    }
}

/* The index of the first byte that differs by more than the tolerance. There must be one. */
static inline size_t vd_first_difference(const uint8_t *a, const uint8_t *b, int32_t tolerance) {
    size_t i = 0;
    while (abs(a[i] - b[i]) <= tolerance) {
        i++;
    }
    return i;
}

/* Infinite if nothing differs at all. */
static inline double vd_psnr_db(const vd_difference *sum, double peak) {
    return sum->squares != 0 ? 10 * log10(peak * peak * (double)sum->samples / (double)sum->squares)
                             : INFINITY;
}

#endif
