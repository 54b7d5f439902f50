#include "models/chips/tw2837/scaling.h"

#include "models/chips/tw2837/levels.h"
#include "models/core/fixed.h"

enum { PIXEL_KHZ = 13500 };

/* Rounded, so that the datasheet's 0x7FFF, 0x5555 and 0x3FFF give exact fractions. */
static int32_t share_of(int32_t size, int32_t share) {
    return (int32_t)vd_divide_rounded((int64_t)size * share, TW_FULL_SIZE);
}

vd_scaling tw_scaling_of(const vd_regs *regs, const tw_scaler_fields *fields, size_t scaler,
                         tw_scaler_job job) {
    static const int32_t cutoffs_khz[] = {0, 2000, 1500, 1000};
    return (vd_scaling){
        .in_width = job.width,
        .out_width = share_of(job.width, job.width_share),
        .in_rows = job.rows,
        .out_rows = share_of(job.rows, job.height_share),
        .luma_cutoff_q16 =
            cutoffs_khz[tw_get(regs, fields->column_filter, scaler)] * 65536 / PIXEL_KHZ,
        .row_filter = (vd_row_filter)vd_min(tw_get(regs, fields->row_filter, scaler), VD_ROWS_0_18),
        .second_field = job.second && !tw_get(regs, fields->same_rows, 0),
        .chroma_of_two_rows = tw_get(regs, fields->pal_delay, 0) >> scaler & 1,
    };
}

bool tw_scaler_is_covered(const vd_regs *regs, const tw_scaler_fields *fields, size_t scaler,
                          bool no_video) {
    return (tw_get(regs, fields->background, 0) >> scaler & 1) != 0 ||
           (no_video && tw_get(regs, fields->auto_background, 0));
}

void tw_scaler_pull(vd_scaler *scaler, const vd_dsp *dsp, const vd_regs *regs, bool covered,
                    uint8_t *pixels) {
    vd_scaler_pull(scaler, dsp, covered ? NULL : pixels);
    if (covered) {
        vd_picture_fill(pixels, scaler->scaling.out_width,
                        tw_get(regs, TW_BGNDCOL, 0) ? TW_BLACK : TW_BLUE);
    }
}
