#include "sim/signal/scan.h"

#include "sim/signal/blanking.h"
#include "sim/signal/dice.h"

enum { SD_RATE_HZ = 27000000, AHD_RATE_HZ = 74250000, HEAD_SWITCH_LEAD_LINES = 6 };

#define ONE_Q64 ((vd_int128)1 << 64)

/* The divisor is below 2^95. */
static vd_int128 ratio_q64(vd_int128 dividend, vd_int128 divisor) {
    vd_int128 quotient = dividend / divisor;
    vd_int128 rest = dividend % divisor;
    for (int32_t digit = 0; digit < 2; digit++) {
        rest *= INT64_C(1) << 32;
        quotient = quotient * (INT64_C(1) << 32) + rest / divisor;
        rest %= divisor;
    }
    return quotient;
}

/* Cycles of a clock in one line, if the camera's own clock is off by `error_ppb` against it. */
static vd_int128 cycles_in_line_q64(const vdsim_source *source, const vd_raster *raster,
                                    vd_clock clock, int64_t error_ppb) {
    return ratio_q64((vd_int128)clock.cycles * raster->line_pixels *
                         (VD_UNITY_PPB + source->line_error_ppb),
                     (vd_int128)clock.seconds * raster->pixel_hz * (VD_UNITY_PPB + error_ppb));
}

static vd_int128 to_samples_q64(vd_clock rate, int64_t time_ps) {
    return ratio_q64((vd_int128)rate.cycles * time_ps, (vd_int128)rate.seconds * VD_PS_PER_S);
}

static int64_t to_lines_q32(const vd_scan *scan, int64_t time_ps) {
    return (int64_t)(to_samples_q64(scan->rate, time_ps) / (scan->samples_q64 >> 32));
}

static bool samples_fall_on_pixels(const vd_scan *scan) {
    return scan->samples_q64 == scan->framing.raster->line_pixels * ONE_Q64 &&
           (uint64_t)scan->skipped_q64 == 0 && scan->jitter_q32 == 0 && scan->head_switch_q32 == 0;
}

vd_scan vd_scan_of(const vdsim_source *source) {
    vd_scan scan = {.framing = vd_framing_of(source),
                    .jitter_key = vd_dice_key(source->seed, VD_DICE_JITTER)};
    const vd_raster *raster = scan.framing.raster;
    const vd_clock usual_rate = {vd_framing_is_sd(&scan.framing) ? SD_RATE_HZ : AHD_RATE_HZ, 1};
    scan.rate =
        source->given[VD_KEY_RATE] ? vd_rate_of_millihertz(source->rate_millihz) : usual_rate;
    scan.samples_q64 = cycles_in_line_q64(source, raster, scan.rate, source->clock_error_ppb);
    scan.cycles_q64 = cycles_in_line_q64(source, raster, scan.framing.standard->subcarrier, 0);
    scan.lead_samples_q64 = scan.samples_q64 * VD_LEAD_PIXELS / raster->line_pixels;
    scan.lead_cycles_q64 = scan.cycles_q64 * VD_LEAD_PIXELS / raster->line_pixels;
    scan.skipped_q64 = to_samples_q64(scan.rate, source->start_ps);
    scan.jitter_q32 = to_lines_q32(&scan, source->jitter_ps);
    scan.head_switch_q32 = to_lines_q32(&scan, source->head_switch_ps);
    scan.oversampling =
        samples_fall_on_pixels(&scan) && !vd_framing_is_secam(&scan.framing) ? 1 : 2;
    scan.step_q32 =
        (uint64_t)((ONE_Q64 << 32) * scan.oversampling * raster->line_pixels / scan.samples_q64);
    return scan;
}

/* How late a line is, in lines. As on a stretched tape, a field slowly wins back what the head
 * switch cost it, so the field rate stays true. */
static int64_t lateness_q32(const vd_scan *scan, int64_t line) {
    const vd_framing *framing = &scan->framing;
    const int64_t chance_q31 = (int32_t)vd_dice_roll(scan->jitter_key, line);
    const int64_t jitter_q32 = scan->jitter_q32 * chance_q31 >> 31;
    if (scan->head_switch_q32 == 0) {
        return jitter_q32;
    }
    const int64_t age = vd_framing_lines_since(framing, HEAD_SWITCH_LEAD_LINES, line);
    return jitter_q32 +
           scan->head_switch_q32 * (framing->lines - age * framing->fields) / framing->lines;
}

/* How much of something that has `per_line_q64` has passed at a line's sync edge. */
static vd_int128 passed_q64(vd_int128 per_line_q64, int64_t line, int64_t late_q32) {
    return per_line_q64 * line + (per_line_q64 * late_q32 >> 32);
}

vd_line_place vd_scan_place(const vd_scan *scan, int64_t line) {
    const int64_t late_q32 = lateness_q32(scan, line);
    const vd_int128 start_q64 =
        passed_q64(scan->samples_q64, line, late_q32) - scan->lead_samples_q64 - scan->skipped_q64;
    const vd_int128 turns_q64 =
        passed_q64(scan->cycles_q64, line, late_q32) - scan->lead_cycles_q64;
    const int64_t first = (int64_t)((start_q64 + ONE_Q64 - 1) >> 64);
    return (vd_line_place){.first_sample = first,
                           .position_q32 =
                               (uint64_t)((first * ONE_Q64 - start_q64) * scan->step_q32 >> 64),
                           .carrier_angle = (uint32_t)(turns_q64 >> 32)};
}

int64_t vd_scan_first_line(const vd_scan *scan) {
    return (int64_t)(scan->skipped_q64 / scan->samples_q64) - 1;
}

int64_t vd_scan_frames_to_samples(const vd_scan *scan, int64_t frames) {
    return (int64_t)((scan->samples_q64 * scan->framing.lines * frames + ONE_Q64 / 2) >> 64);
}

/* Rounding down may have cost each line up to 2^-64. */
static bool adds_up_whole(vd_int128 per_line_q64, int64_t lines) {
    return (uint64_t)(-per_line_q64 * lines) <= (uint64_t)lines;
}

int64_t vd_scan_period(const vd_scan *scan) {
    for (int64_t frames = 1;
         frames <= 4 && scan->jitter_q32 == 0 && !vd_framing_is_secam(&scan->framing); frames++) {
        const int64_t lines = frames * scan->framing.lines;
        if (adds_up_whole(scan->samples_q64, lines) && adds_up_whole(scan->cycles_q64, lines) &&
            (lines % 2 == 0 || !scan->framing.standard->alternates)) {
            return vd_scan_frames_to_samples(scan, frames);
        }
    }
    return 0;
}
