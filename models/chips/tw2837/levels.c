#include "models/chips/tw2837/levels.h"

#include <string.h>

vd_code_range tw_limited_range(bool limited) {
    return limited ? VD_BT601_RANGE : VD_BT656_RANGE;
}

void tw_narrow_pixels(uint8_t *pixels, int32_t width, vd_code_range range) {
    if (memcmp(&range, &VD_BT656_RANGE, sizeof range) != 0) {
        vd_limit_pixels(pixels, width, range);
    }
}
