#include "models/video/black_level.h"

#include "models/core/fixed.h"
#include "models/video/levels.h"

enum {
    NEAR_UNITS = VD_WHITE_UNITS * 2 / 100, /* 2 IRE: clear of PLUGE's sub-black bar, at 3.5 */
    ROWS_PER_LOOK = 2,
    LOOKS = 16, /* 32 rows: longer than vertical blanking, and than noise can imitate */
};

void vd_black_level_add_row(vd_black_level *black, const int16_t *luma, size_t count) {
    if (black->rows_to_skip > 0) {
        black->rows_to_skip--;
        return;
    }
    black->rows_to_skip = ROWS_PER_LOOK - 1;
    /* One more column on each side is left out, as it holds the edge of horizontal blanking. */
    const size_t width = count / (VD_BLACK_COLUMNS + 2);
    const int16_t *sample = luma + (count - VD_BLACK_COLUMNS * width) / 2;
    for (size_t column = 0; column < VD_BLACK_COLUMNS; column++) {
        int32_t sum = 0;
        for (size_t i = 0; i < width; i++) {
            sum += *sample++;
        }
        const bool near = vd_abs(sum) < NEAR_UNITS * (int64_t)width;
        black->runs[column] = near ? (uint8_t)(black->runs[column] + 1) : 0;
        black->at_blanking |= black->runs[column] >= LOOKS;
    }
}
