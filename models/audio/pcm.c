#include "models/audio/pcm.h"

#include "models/core/fixed.h"

/* A G.711 code is a sign, an exponent of three bits and a mantissa of four. */
enum { SIGN = 0x80, U_LAW_BIAS = 132, A_LAW_INVERSION = 0x55 };

static int32_t top_bit(int32_t value) {
    return 31 - __builtin_clz((uint32_t)value);
}

static int32_t compress_u_law(int32_t sample) {
    const int32_t size = (int32_t)vd_min(vd_abs(sample) + U_LAW_BIAS, INT16_MAX);
    const int32_t exponent = top_bit(size) - 7;
    return ((sample < 0 ? SIGN : 0) | exponent << 4 | (size >> (exponent + 3) & 15)) ^ 0xFF;
}

static int32_t compress_a_law(int32_t sample) {
    const int32_t size = (int32_t)vd_min(vd_abs(sample), INT16_MAX);
    const int32_t exponent = top_bit(size | 0x80) - 7;
    const int32_t mantissa = size >> (exponent == 0 ? 4 : exponent + 3) & 15;
    return ((sample < 0 ? 0 : SIGN) | exponent << 4 | mantissa) ^ A_LAW_INVERSION;
}

static int32_t expand_u_law(int32_t code) {
    const int32_t size = (((~code & 15) * 8 + U_LAW_BIAS) << (~code >> 4 & 7)) - U_LAW_BIAS;
    return code & SIGN ? size : -size;
}

static int32_t expand_a_law(int32_t code) {
    const int32_t exponent = (code ^ A_LAW_INVERSION) >> 4 & 7;
    const int32_t middle = ((code ^ A_LAW_INVERSION) & 15) * 16 + 8;
    const int32_t size = exponent == 0 ? middle : (middle + 256) << (exponent - 1);
    return code & SIGN ? size : -size;
}

uint16_t vd_pcm_encode(vd_pcm_coding coding, int16_t sample) {
    switch (coding) {
    case VD_PCM_OFFSET:
        return (uint16_t)(sample ^ 0x8000);
    case VD_PCM_U_LAW:
        return (uint16_t)(compress_u_law(sample) << 8);
    case VD_PCM_A_LAW:
        return (uint16_t)(compress_a_law(sample) << 8);
    default:
        return (uint16_t)sample;
    }
}

int16_t vd_pcm_decode(vd_pcm_coding coding, uint16_t word) {
    switch (coding) {
    case VD_PCM_OFFSET:
        return (int16_t)(word ^ 0x8000);
    case VD_PCM_U_LAW:
        return (int16_t)expand_u_law(word >> 8);
    case VD_PCM_A_LAW:
        return (int16_t)expand_a_law(word >> 8);
    default:
        return (int16_t)word;
    }
}
