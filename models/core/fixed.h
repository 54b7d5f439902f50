/* Integer arithmetic that gives the same result on every machine.
 * An angle is a uint32_t in which 2^32 is one turn. */
#ifndef VD_FIXED_H
#define VD_FIXED_H

#include <stdint.h>

__extension__ typedef __int128 vd_int128;
__extension__ typedef unsigned __int128 vd_uint128;

#define VD_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define VD_HALF_TURN UINT32_C(0x80000000)
#define VD_QUARTER_TURN UINT32_C(0x40000000)
#define VD_EIGHTH_TURN UINT32_C(0x20000000)
#define VD_DEGREE 11930465 /* 2^32 / 360 */

static inline int64_t vd_min(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t vd_max(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static inline int64_t vd_abs(int64_t value) {
    return value < 0 ? -value : value;
}

static inline int64_t vd_clamp(int64_t value, int64_t low, int64_t high) {
    return vd_min(vd_max(value, low), high);
}

/* From 0 up to the period, whatever the sign of the value. */
static inline int64_t vd_modulo(int64_t value, int64_t period) {
    const int64_t rest = value % period;
    return rest < 0 ? rest + period : rest;
}

static inline int16_t vd_saturate16(int64_t value) {
    return (int16_t)vd_clamp(value, INT16_MIN, INT16_MAX);
}

/* The low `bits` bits, read as two's complement. */
static inline int32_t vd_signed_bits(uint32_t value, int32_t bits) {
    return (int32_t)(value << (32 - bits)) >> (32 - bits);
}

/* The quotient fits in 32 bits. Compilers never pick x86's short division for this, and on many
 * CPUs the long one takes four times as long. */
static inline uint32_t vd_divide_short(uint64_t dividend, uint32_t divisor) {
#if defined(__x86_64__)
    uint32_t low = (uint32_t)dividend;
    uint32_t high = (uint32_t)(dividend >> 32);
    __asm__ volatile("divl %2" : "+a"(low), "+d"(high) : "r"(divisor) : "cc");
    return low;
#else
    return (uint32_t)(dividend / divisor);
#endif
}

/* The low 64 bits of the quotient. Quicker than `/` for a divisor under 2^32. */
static inline uint64_t vd_divide_unsigned(vd_uint128 dividend, uint64_t divisor) {
    if (divisor > UINT32_MAX || (dividend >> 64 != 0 && dividend >> 64 >= divisor)) {
        return (uint64_t)(dividend / divisor);
    }
    const uint64_t top = (uint64_t)(dividend >> 32);
    const uint64_t high = top < divisor ? 0 : vd_divide_short(top, (uint32_t)divisor);
    const uint64_t rest = (uint64_t)dividend - (high * divisor << 32);
    return high << 32 | vd_divide_short(rest, (uint32_t)divisor);
}

/* The same as `/`, for a division that comes on every line. */
static inline int64_t vd_divide(int64_t dividend, int64_t divisor) {
    const uint64_t size = dividend < 0 ? 0 - (uint64_t)dividend : (uint64_t)dividend;
    if ((uint64_t)divisor > UINT32_MAX || size >> 32 >= (uint64_t)divisor) {
        return dividend / divisor;
    }
    const int64_t quotient = vd_divide_short(size, (uint32_t)divisor);
    return dividend < 0 ? -quotient : quotient;
}

/* Rounds to the nearest, halves away from zero. The divisor is positive. */
static inline int64_t vd_divide_rounded(int64_t dividend, int64_t divisor) {
    return (dividend + (dividend < 0 ? -divisor : divisor) / 2) / divisor;
}

/* a * b / divisor with no overflow in the product, rounded towards zero. */
static inline int64_t vd_scale(int64_t a, int64_t b, int64_t divisor) {
    const vd_int128 product = (vd_int128)a * b;
    return product >= 0 && divisor >= 0
               ? (int64_t)vd_divide_unsigned((vd_uint128)product, (uint64_t)divisor)
               : (int64_t)(product / divisor);
}

/* Within 1e-7 of the true value. */
int32_t vd_sin_q30(uint32_t angle);
int32_t vd_cos_q30(uint32_t angle);

/* Rougher and quicker: within 0.0003. */
static inline int32_t vd_cos_q14(uint32_t angle) {
    const int32_t x_q14 = 16384 - (int32_t)vd_abs((int32_t)angle >> 16);
    const int32_t square_q14 = x_q14 * x_q14 >> 14;
    return x_q14 * (25733 + (square_q14 * (-10539 + (square_q14 * 1191 >> 14)) >> 14)) >> 14;
}

static inline int32_t vd_sin_q14(uint32_t angle) {
    return vd_cos_q14(angle - VD_QUARTER_TURN);
}

/* The angle of the vector (x, y), within 0.01 degrees. */
uint32_t vd_atan2(int64_t y, int64_t x);

/* Rounded down. */
uint32_t vd_sqrt(uint64_t value);

#endif
