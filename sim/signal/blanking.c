#include "sim/signal/blanking.h"

#include <string.h>

#include "models/core/fixed.h"
#include "sim/signal/waveform.h"

/* Rise times run from 10 % to 90 %. Other times lie between half-way points. */
typedef struct {
    int64_t equalising_ps;
    int64_t broad_ps;
    int64_t picture_start_ps;
    int64_t picture_end_ps;
    int64_t sync_rise_ps;
    int64_t burst_rise_ps;
    int64_t picture_rise_ps;
} line_times;

static line_times times_of(const vd_framing *framing) {
    const vd_raster *raster = framing->raster;
    const int64_t line_ps = vd_raster_line_ps(raster);
    if (vd_framing_is_sd(framing)) {
        const bool is_525 = raster->lines == 525;
        return (line_times){.equalising_ps = is_525 ? 2300000 : 2350000,
                            .broad_ps = line_ps / 2 - raster->sync_ps,
                            .picture_start_ps = is_525 ? 9200000 : 10500000,
                            .picture_end_ps = line_ps - 1500000,
                            .sync_rise_ps = is_525 ? 140000 : 200000,
                            .burst_rise_ps = 300000,
                            .picture_rise_ps = is_525 ? 140000 : 300000};
    }
    /* Assumed. The picture's edges lie outside its first and last pixels. */
    const int64_t pixel_ps = vd_divide_rounded(VD_PS_PER_S, raster->pixel_hz);
    return (line_times){.broad_ps = line_ps - raster->sync_ps,
                        .picture_start_ps = (raster->active_start - 2) * pixel_ps,
                        .picture_end_ps = (raster->active_start + raster->width + 1) * pixel_ps,
                        .sync_rise_ps = 5 * pixel_ps / 2,
                        .burst_rise_ps = 4 * pixel_ps,
                        .picture_rise_ps = 2 * pixel_ps};
}

typedef struct {
    int64_t hz;
    int64_t lead;
    int64_t points;
} grid;

typedef struct {
    int64_t start_ps;
    int64_t end_ps;
    int64_t rise_ps;
} span;

static int64_t to_grid_q16(const grid *on, int64_t time_ps) {
    return vd_scale(time_ps, on->hz << 16, VD_PS_PER_S);
}

/* A sine-squared step from 0 to 1, at some distance after its middle. */
static int64_t step_q30(int64_t distance_q16, int64_t half_width_q16) {
    if (vd_abs(distance_q16) >= half_width_q16) {
        return distance_q16 < 0 ? 0 : 1 << 30;
    }
    return (1 << 29) + vd_sin_q30((uint32_t)(distance_q16 * VD_QUARTER_TURN / half_width_q16)) / 2;
}

static void add_pulse(const grid *on, span pulse, int64_t height_uv, int16_t *out) {
    /* Such a step takes 0.5903 of its width to go from 10 % to 90 %. */
    const int64_t half_width_q16 = to_grid_q16(on, pulse.rise_ps) * 10000 / 5903 / 2;
    const int64_t start_q16 = to_grid_q16(on, pulse.start_ps) + (on->lead << 16);
    const int64_t end_q16 = to_grid_q16(on, pulse.end_ps) + (on->lead << 16);
    const int64_t height = vd_divide_rounded(height_uv * VD_FULL_SCALE, VD_VOLT_UV);
    const int64_t last = vd_min((end_q16 + half_width_q16) >> 16, on->points - 1);
    const int64_t top_start = ((start_q16 + half_width_q16) >> 16) + 1;
    const int64_t top_end = vd_min((end_q16 - half_width_q16) >> 16, last);
    for (int64_t i = vd_max((start_q16 - half_width_q16) >> 16, 0); i <= last; i++) {
        if (i == top_start) {
            for (; i < top_end; i++) {
                out[i] = (int16_t)(out[i] + height);
            }
        }
        const int64_t shape_q30 = step_q30((i << 16) - start_q16, half_width_q16) -
                                  step_q30((i << 16) - end_q16, half_width_q16);
        out[i] = (int16_t)(out[i] + ((height * shape_q30 + (1 << 29)) >> 30));
    }
}

static void draw_sync(const vd_framing *framing, const grid *on, const line_times *times,
                      const vd_line_outline *outline, int16_t *y) {
    const int64_t widths_ps[] = {[VD_PULSE_LINE] = framing->raster->sync_ps,
                                 [VD_PULSE_EQUALISING] = times->equalising_ps,
                                 [VD_PULSE_BROAD] = times->broad_ps};
    for (int64_t half = 0; half < 2; half++) {
        if (outline->pulses[half] != VD_PULSE_NONE) {
            const int64_t start_ps = half * vd_raster_line_ps(framing->raster) / 2;
            const span pulse = {start_ps, start_ps + widths_ps[outline->pulses[half]],
                                times->sync_rise_ps};
            add_pulse(on, pulse, -framing->standard->sync_uv, y);
        }
    }
}

/* Assumed: six false syncs, each followed by a pulse above white where a back porch would be. */
static void draw_false_syncs(const vd_standard *standard, const grid *on, const line_times *times,
                             int16_t *y) {
    for (int64_t pair = 0; pair < 6; pair++) {
        const int64_t start_ps = (9 + 6 * pair) * VD_PS_PER_US;
        add_pulse(on, (span){start_ps, start_ps + 2300000, times->sync_rise_ps}, -standard->sync_uv,
                  y);
        add_pulse(on, (span){start_ps + 2600000, start_ps + 5300000, times->sync_rise_ps},
                  INT64_C(115) * standard->white_uv / 100, y);
    }
}

/* On -U, or in PAL at 135 degrees, which the V switch swings to 225. */
static void draw_burst(const vd_framing *framing, const grid *on, const line_times *times,
                       int64_t sign, vd_baseband *black) {
    const int64_t root_half_q16 = 46341;
    const span burst = {framing->raster->burst_start_ps, framing->raster->burst_end_ps,
                        times->burst_rise_ps};
    const int64_t peak_uv =
        sign * framing->standard->burst_uv * framing->burst_ppm / VD_UNITY_PPM / 2;
    if (framing->standard->alternates) {
        add_pulse(on, burst, -peak_uv * root_half_q16 / 65536, black->u);
        add_pulse(on, burst, peak_uv * root_half_q16 / 65536, black->v);
    } else {
        add_pulse(on, burst, -peak_uv, black->u);
    }
}

static void draw_gate(const vd_framing *framing, const grid *on, const line_times *times,
                      const vd_line_outline *outline, vd_baseband *black, vd_baseband *gain) {
    const vd_standard *standard = framing->standard;
    const int64_t half_line_ps = vd_raster_line_ps(framing->raster) / 2;
    const span gate = {times->picture_start_ps + (outline->picture[0] ? 0 : half_line_ps),
                       times->picture_end_ps - (outline->picture[1] ? 0 : half_line_ps),
                       times->picture_rise_ps};
    /* A pedestal shortens this range, and with it both luma and chroma. */
    const int64_t range_uv = standard->white_uv - standard->black_uv;
    add_pulse(on, gate, standard->black_uv, black->y);
    add_pulse(on, gate, range_uv, gain->y);
    add_pulse(on, gate, range_uv * VD_U_PER_CB_Q16 >> 16, gain->u);
    add_pulse(on, gate, range_uv * VD_V_PER_CR_Q16 >> 16, gain->v);
}

static void clear(vd_baseband *baseband, const grid *on) {
    const size_t size = (size_t)on->points * sizeof(int16_t);
    memset(baseband->y, 0, size);
    memset(baseband->u, 0, size);
    memset(baseband->v, 0, size);
}

void vd_draw_outline(const vd_framing *framing, int32_t oversampling,
                     const vd_line_outline *outline, vd_baseband *black, vd_baseband *gain) {
    const int64_t factor = oversampling;
    const grid on = {factor * framing->raster->pixel_hz, factor * VD_LEAD_PIXELS,
                     factor * framing->raster->line_pixels};
    const line_times times = times_of(framing);
    clear(black, &on);
    clear(gain, &on);
    draw_sync(framing, &on, &times, outline, black->y);
    if (outline->false_syncs) {
        draw_false_syncs(framing->standard, &on, &times, black->y);
    }
    if (outline->burst != 0) {
        draw_burst(framing, &on, &times, outline->burst, black);
    }
    if (outline->picture[0] || outline->picture[1]) {
        draw_gate(framing, &on, &times, outline, black, gain);
    }
}
