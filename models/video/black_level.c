#include "models/video/black_level.h"

#include "models/core/fixed.h"
#include "models/video/levels.h"

enum {
    NEAR_UNITS = VD_WHITE_UNITS * 2 / 100, /* 2 IRE: clear of PLUGE's sub-black bar, at 3.5 */
    ROWS_PER_LOOK = 2,
    LOOKS = 16, /* 32 rows: longer than vertical blanking, and than noise can imitate */
};

void vd_black_level_add_row(vd_black_level *black, const vd_front_end *front, const vd_dsp *dsp,
                            const vd_grid *picture, int32_t width) {
    if (black->rows_to_skip > 0) {
        black->rows_to_skip--;
        return;
    }
    black->rows_to_skip = ROWS_PER_LOOK - 1;
    /* One more column on each side is left out, as it holds the edge of horizontal blanking. */
    const int64_t column_ps = picture->step_ps_q16 * width / (VD_BLACK_COLUMNS + 2) >> 16;
    for (int64_t column = 0; column < VD_BLACK_COLUMNS; column++) {
        const int64_t from_ps = picture->start_ps + (column + 1) * column_ps;
        const int64_t level_q8 =
            vd_front_end_mean_q8(front, dsp, from_ps, from_ps + column_ps) - picture->blank_q8;
        const bool near = vd_abs(level_q8 * picture->gain_q12 >> 20) < NEAR_UNITS;
        black->runs[column] = near ? (uint8_t)(black->runs[column] + 1) : 0;
        black->at_blanking |= black->runs[column] >= LOOKS;
    }
}
