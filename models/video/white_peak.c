#include "models/video/white_peak.h"

#include "models/core/fixed.h"
#include "models/video/levels.h"

enum {
    USUAL_PERCENT = 108, /* code 253, which also lets edges overshoot */
    MAX_CUT_Q12 = 2048,
    RECOVERY_Q12 = 32, /* a field */
};

void vd_white_peak_add_line(vd_white_peak *control, int32_t peak) {
    /* A highlight must last some lines; a spike of noise does not count. */
    vd_average_add(&control->line_peak, peak, 8);
    control->field_peak =
        (int32_t)vd_max(control->field_peak, vd_average_value(&control->line_peak));
}

void vd_white_peak_end_field(vd_white_peak *control, int32_t percent) {
    const int64_t limit = (int64_t)VD_WHITE_UNITS * (percent != 0 ? percent : USUAL_PERCENT) / 100;
    const int64_t gain_q12 = 4096 - control->cut_q12;
    const int64_t fitting_q12 = gain_q12 * limit / vd_max(control->field_peak, 1);
    const int64_t cut_q12 = 4096 - vd_min(fitting_q12, gain_q12 + RECOVERY_Q12);
    *control = (vd_white_peak){.cut_q12 = (int32_t)vd_clamp(cut_q12, 0, MAX_CUT_Q12)};
}
