#include "models/chips/tw2837/levels.h"

#include <string.h>

#include "models/core/fixed.h"

tw_range tw_limited_range(bool limited) {
    return limited ? (tw_range){{16, 235}, {16, 240}} : (tw_range){{1, 254}, {1, 254}};
}

void tw_limit_pixels(uint8_t *pixels, int32_t width, tw_range range) {
    const tw_range full = tw_limited_range(false);
    if (memcmp(&range, &full, sizeof range) == 0) {
        return;
    }
    for (size_t x = 0; x < (size_t)width; x++) {
        pixels[2 * x] = (uint8_t)vd_clamp(pixels[2 * x], range.chroma[0], range.chroma[1]);
        pixels[2 * x + 1] = (uint8_t)vd_clamp(pixels[2 * x + 1], range.luma[0], range.luma[1]);
    }
}
