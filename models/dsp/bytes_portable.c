#include <string.h>

#include "models/dsp/bytes.h"
#include "models/dsp/scalar.h"

static void fill(uint8_t *restrict out, const uint8_t pattern[4], size_t count) {
    for (size_t i = 0; i < count / 4; i++) {
        memcpy(out + 4 * i, pattern, 4);
    }
    for (size_t i = count / 4 * 4; i < count; i++) {
        out[i] = pattern[i % 4];
    }
}

static inline uint8_t smoothed(uint8_t before, uint8_t centre, uint8_t after) {
    return (uint8_t)((before + 2 * centre + after + 2) >> 2);
}

static void halve(uint8_t *restrict out, const uint8_t *in, size_t groups) {
    for (size_t i = 0; i < groups; i++, in += 8, out += 4) {
        out[0] = smoothed(in[-4], in[0], in[4]);
        out[1] = smoothed(in[-1], in[1], in[3]);
        out[2] = smoothed(in[-2], in[2], in[6]);
        out[3] = smoothed(in[3], in[5], in[7]);
    }
}

static inline uint8_t cubic(const uint8_t *in, ptrdiff_t apart, uint8_t low, uint8_t high) {
    const int16_t sum_q4 = wrap(9 * (in[0] + in[apart]) - in[-apart] - in[2 * apart] + 8);
    return (uint8_t)limit(wrap(sum_q4 >> 4), low, high);
}

static void twice(uint8_t *restrict out, const uint8_t *in, const uint8_t *const limits[2],
                  size_t groups) {
    const uint8_t low[2] = {limits[0][0], limits[1][0]};
    const uint8_t high[2] = {limits[0][1], limits[1][1]};
    for (size_t i = 0; i < groups; i++, in += 4, out += 8) {
        out[0] = in[0];
        out[1] = in[1];
        out[2] = in[2];
        out[3] = cubic(in + 1, 2, low[1], high[1]);
        out[4] = cubic(in, 4, low[0], high[0]);
        out[5] = in[3];
        out[6] = cubic(in + 2, 4, low[0], high[0]);
        out[7] = cubic(in + 3, 2, low[1], high[1]);
    }
}

static void add_luma(uint32_t sums[VD_LUMA_COLUMNS], const uint8_t *pixels,
                     const vd_luma_columns *columns) {
    for (size_t column = 0; column < VD_LUMA_COLUMNS; column++) {
        const uint8_t *luma = pixels + 1 + 2 * (column * columns->width / VD_LUMA_COLUMNS);
        uint32_t sum = 0;
        for (size_t i = 0; i < columns->count; i++) {
            sum += luma[2 * i * columns->stride];
        }
        sums[column] += sum;
    }
}

const vd_byte_kernels vd_byte_kernels_portable = {
    .fill = fill,
    .halve = halve,
    .twice = twice,
    .add_luma = add_luma,
};
