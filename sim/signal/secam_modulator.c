#include "sim/signal/secam_modulator.h"

#include <string.h>

#include "models/core/fixed.h"
#include "models/video/secam_filters.h"
#include "sim/signal/waveform.h"

enum {
    GRID_HZ = 2 * VD_SD_PIXEL_HZ,
    MOST_POINTS = 2 * 864,
    /* On from 5.6 us to 62.5 us, or for half of that on a field's half line. */
    FIRST_POINT = 2 * VD_LEAD_PIXELS + 151,
    END_POINT = 2 * VD_LEAD_PIXELS + 1688,
    RAMP_POINTS = 10,
    AMPLITUDE = 2638, /* 23 % of white from peak to peak, at the bell's centre */
};

void vd_modulate_secam(const vd_framing *framing, const vd_line_plan *plan, const vd_baseband *line,
                       size_t points, int16_t *out) {
    const bool *picture = plan->outline.picture;
    memset(out, 0, points * sizeof *out);
    if (framing->colour && (picture[0] || picture[1])) {
        const bool carries_v = plan->v_sign > 0;
        const vd_secam_carrier *carrier = &vd_secam_carriers[carries_v];
        const int16_t *values = carries_v ? line->v : line->u;
        const int64_t white = (int64_t)framing->standard->white_uv * VD_FULL_SCALE / VD_VOLT_UV;
        int32_t deviations_hz[MOST_POINTS];
        for (size_t i = 0; i < MOST_POINTS; i++) {
            deviations_hz[i] = (int32_t)(values[i] * (int64_t)carrier->hz_per_white / white);
        }
        vd_secam_emphasis(deviations_hz, MOST_POINTS, GRID_HZ, true);
        const int64_t end = END_POINT - (picture[1] ? 0 : MOST_POINTS / 2);
        uint32_t angle = plan->carrier_reversed ? VD_HALF_TURN : 0;
        for (int64_t i = FIRST_POINT; i < end; i++) {
            const int64_t ramp = vd_min(vd_min(i - FIRST_POINT, end - i), RAMP_POINTS);
            out[i] = (int16_t)(vd_sin_q14(angle) * ramp * AMPLITUDE / RAMP_POINTS >> 14);
            const int64_t hz = vd_clamp(carrier->rest_hz + deviations_hz[i], VD_SECAM_LOWEST_HZ,
                                        VD_SECAM_HIGHEST_HZ);
            angle += (uint32_t)((hz << 32) / GRID_HZ);
        }
        vd_secam_bell(out, points, GRID_HZ, true);
    }
    for (size_t i = 0; i < points; i++) {
        out[i] = vd_saturate16(out[i] + line->y[i]);
    }
}
