#include "sim/signal/secam_modulator.h"

#include <string.h>

#include "models/core/fixed.h"
#include "models/dsp/scalar.h"
#include "models/video/secam_filters.h"
#include "sim/signal/waveform.h"

enum {
    GRID_HZ = 2 * VD_SD_PIXEL_HZ,
    /* On from 5.6 us to 62.5 us, or for half of that on a field's half line. */
    FIRST_POINT = 2 * VD_LEAD_PIXELS + 151,
    END_POINT = 2 * VD_LEAD_PIXELS + 1688,
    RAMP_POINTS = 10,
    AMPLITUDE = 2638, /* 23 % of white from peak to peak, at the bell's centre */
};

static void draw_carrier(const vd_framing *framing, const vd_line_plan *plan, vd_secam_line *line) {
    const vd_secam_carrier *carrier = &vd_secam_carriers[plan->v_sign > 0];
    const int64_t white = (int64_t)framing->standard->white_uv * VD_FULL_SCALE / VD_VOLT_UV;
    int32_t deviations_hz[VD_SECAM_POINTS];
    for (size_t i = 0; i < VD_SECAM_POINTS; i++) {
        deviations_hz[i] =
            (int32_t)vd_divide(line->values[i] * (int64_t)carrier->hz_per_white, white);
    }
    vd_secam_emphasis(deviations_hz, VD_SECAM_POINTS, GRID_HZ, true);
    memset(line->wave, 0, sizeof line->wave);
    uint32_t angle = plan->carrier_reversed ? VD_HALF_TURN : 0;
    for (int64_t i = FIRST_POINT; i < line->end; i++) {
        const int64_t ramp = vd_min(vd_min(i - FIRST_POINT, line->end - i), RAMP_POINTS);
        line->wave[i] = (int16_t)(vd_sin_q14(angle) * ramp * AMPLITUDE / RAMP_POINTS >> 14);
        const int64_t hz =
            vd_clamp(carrier->rest_hz + deviations_hz[i], VD_SECAM_LOWEST_HZ, VD_SECAM_HIGHEST_HZ);
        angle += (uint32_t)((hz << 32) / GRID_HZ);
    }
    vd_secam_bell(line->wave, VD_SECAM_POINTS, GRID_HZ, true);
}

void vd_modulate_secam(vd_secam_modulator *modulator, const vd_framing *framing,
                       const vd_line_plan *plan, const vd_baseband *line, int16_t *restrict out) {
    const bool *picture = plan->outline.picture;
    if (!framing->colour || !(picture[0] || picture[1])) {
        memcpy(out, line->y, VD_SECAM_POINTS * sizeof *out);
        return;
    }
    const bool carries_v = plan->v_sign > 0;
    const int16_t *values = carries_v ? line->v : line->u;
    const int32_t end = END_POINT - (picture[1] ? 0 : VD_SECAM_POINTS / 2);
    vd_secam_line *last = &modulator->last[carries_v][plan->carrier_reversed];
    if (last->end != end || memcmp(last->values, values, sizeof last->values) != 0) {
        last->end = end;
        memcpy(last->values, values, sizeof last->values);
        draw_carrier(framing, plan, last);
    }
    for (size_t i = 0; i < VD_SECAM_POINTS; i++) {
        out[i] = saturate(last->wave[i] + line->y[i]);
    }
}
