#include "models/video/code_range.h"

#include <stddef.h>

static uint8_t limited(uint8_t code, uint8_t low, uint8_t high) {
    const uint8_t raised = code < low ? low : code;
    return raised > high ? high : raised;
}

void vd_limit_pixels(uint8_t *pixels, int32_t width, vd_code_range range) {
    for (size_t x = 0; x < (size_t)width; x++) {
        pixels[2 * x] = limited(pixels[2 * x], range.chroma[0], range.chroma[1]);
        pixels[2 * x + 1] = limited(pixels[2 * x + 1], range.luma[0], range.luma[1]);
    }
}
