#include "sim/signal/sample_format.h"

#include <string.h>

#include "models/core/fixed.h"
#include "sim/signal/waveform.h"
#include "sim/support/names.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "samples are copied as they lie");

const vd_sample_format_info vd_sample_formats[VD_SAMPLE_FORMAT_COUNT] = {
    [VD_S16LE] = {"s16le", {".s16", ".s16le"}, 2}, [VD_U16LE] = {"u16le", {".u16", ".u16le"}, 2},
    [VD_U8] = {"u8", {".u8", ".uint8"}, 1},        [VD_S8] = {"s8", {".s8", ".int8"}, 1},
    [VD_F32LE] = {"f32le", {".f32", ".f32le"}, 4},
};

bool vd_sample_format_of_name(const char *path, vd_sample_format *format) {
    for (size_t i = 0; i < VD_SAMPLE_FORMAT_COUNT; i++) {
        const char *const *suffixes = vd_sample_formats[i].suffixes;
        if (vd_has_suffix(path, suffixes[0]) || vd_has_suffix(path, suffixes[1])) {
            *format = (vd_sample_format)i;
            return true;
        }
    }
    return false;
}

/* Works on the bits, so that no rounding mode or compiler flag has a say. */
int16_t vd_sample_from_float(float value) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    const uint32_t size_bits = bits & 0x7FFFFFFF;
    if (size_bits > 0x7F800000) {
        return 0;
    }
    /* With exponent 127 the significand is 2^23 and the sample 2^15. */
    const int64_t shift = vd_clamp(127 + 8 - (int64_t)(size_bits >> 23), 1, 32);
    const int64_t significand = (size_bits & 0x7FFFFF) | 0x800000;
    const int64_t size = (significand + (INT64_C(1) << (shift - 1))) >> shift;
    return vd_saturate16(bits == size_bits ? size : -size);
}

void vd_samples_decode(vd_sample_format format, const uint8_t *bytes, int16_t *samples,
                       size_t count) {
    if (format == VD_F32LE) {
        for (size_t i = 0; i < count; i++) {
            float value = 0;
            memcpy(&value, bytes + i * sizeof value, sizeof value);
            samples[i] = vd_sample_from_float(value);
        }
    } else if (format == VD_U8 || format == VD_S8) {
        const uint8_t flip = format == VD_S8 ? 0x80 : 0;
        for (size_t i = 0; i < count; i++) {
            samples[i] = (int16_t)((bytes[i] ^ flip) * 256 - VD_FULL_SCALE);
        }
    } else {
        const int16_t flip = format == VD_U16LE ? INT16_MIN : 0;
        memcpy(samples, bytes, count * sizeof *samples);
        for (size_t i = 0; i < count; i++) {
            samples[i] = (int16_t)(samples[i] ^ flip);
        }
    }
}

void vd_samples_encode(vd_sample_format format, const int16_t *samples, uint8_t *bytes,
                       size_t count) {
    if (format == VD_F32LE) {
        for (size_t i = 0; i < count; i++) {
            const float value = (float)samples[i] / (float)VD_FULL_SCALE; /* exact */
            memcpy(bytes + i * sizeof value, &value, sizeof value);
        }
    } else if (format == VD_U8 || format == VD_S8) {
        const uint8_t flip = format == VD_S8 ? 0x80 : 0;
        for (size_t i = 0; i < count; i++) {
            const int16_t rounded = (int16_t)((samples[i] + VD_FULL_SCALE + 128) >> 8);
            bytes[i] = (uint8_t)((rounded > UINT8_MAX ? UINT8_MAX : rounded) ^ flip);
        }
    } else {
        memcpy(bytes, samples, count * sizeof *samples);
        for (size_t i = 0; format == VD_U16LE && i < count; i++) {
            bytes[2 * i + 1] ^= 0x80;
        }
    }
}
