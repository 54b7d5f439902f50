#include "models/video/bars.h"

const vd_colour vd_bars_75[VD_BARS] = {{235, 128, 128}, {162, 44, 142}, {131, 156, 44},
                                       {112, 72, 58},   {84, 184, 198}, {65, 100, 212},
                                       {35, 212, 114},  {16, 128, 128}};
const vd_colour vd_bars_100[VD_BARS] = {{235, 128, 128}, {210, 16, 146},  {170, 166, 16},
                                        {145, 54, 34},   {106, 202, 222}, {81, 90, 240},
                                        {41, 240, 110},  {16, 128, 128}};

void vd_paint_bars(uint8_t *pixels, int32_t width, const vd_colour bars[VD_BARS]) {
    const int32_t bar_width = width / VD_BARS;
    for (size_t i = 0; i < VD_BARS; i++) {
        vd_picture_fill(pixels + 2 * i * (size_t)bar_width, bar_width, bars[i]);
    }
}
