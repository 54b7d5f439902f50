#include "models/video/front_end.h"

#include <string.h>

#include "models/core/fixed.h"
#include "models/dsp/filter.h"

static void start_over(vd_front_end *front, const vd_feed *feed, int64_t time_ps) {
    const vd_clock rate = feed->rate;
    front->rate = rate;
    front->samples_per_ps_q40 =
        (int64_t)(((vd_uint128)rate.cycles << 40) / ((vd_uint128)rate.seconds * VD_PS_PER_S));
    front->full_scale_uv = feed->full_scale_uv;
    front->origin_ps = feed->start_ps;
    front->joined = vd_clock_edges_before(rate, time_ps - feed->start_ps);
    front->equaliser = (vd_equaliser){0};
    front->metering = false;
    vd_meter_start(&front->meter, rate, feed->full_scale_uv);
    /* The window may still reach back before the first sample; that part is read as silence. */
    front->first = front->joined - VD_FRONT_END_SPAN;
    front->oldest = front->count = front->fetched = 0;
}

void vd_front_end_init(vd_front_end *front, int64_t time_ps) {
    const vd_feed silence = {
        .rate = {VD_MIN_SAMPLE_RATE_HZ, 1}, .full_scale_uv = 1000000, .start_ps = time_ps};
    start_over(front, &silence, time_ps);
    front->connected = false;
}

void vd_front_end_connect(vd_front_end *front, const vd_feed *feed, int64_t time_ps) {
    start_over(front, feed, time_ps);
    if (feed->skip_to != NULL) {
        feed->skip_to(feed->context, front->joined);
    }
    front->connected = true;
}

/* Appends exactly `count` samples to those fetched. */
static void fetch(vd_front_end *front, const vd_feed *feed, int64_t count) {
    int16_t *to = front->samples + front->fetched;
    const int64_t next = front->first + front->fetched;
    const int64_t silent = front->connected ? vd_clamp(front->joined - next, 0, count) : count;
    memset(to, 0, (size_t)silent * sizeof *to);
    if (silent < count) {
        feed->read(feed->context, to + silent, (size_t)(count - silent));
    }
    front->fetched += count;
}

static void drop_before(vd_front_end *front, const vd_feed *feed, int64_t keep_from) {
    while (front->first + front->fetched < keep_from) {
        front->first += front->fetched;
        front->fetched = front->count = 0;
        fetch(front, feed, vd_min(keep_from - front->first, VD_FRONT_END_SPAN));
    }
    const int64_t dropped = keep_from - front->first;
    front->first += dropped;
    front->fetched -= dropped;
    front->count = vd_max(front->count - dropped, 0);
    memmove(front->samples, front->samples + dropped, (size_t)front->fetched * sizeof(int16_t));
}

/* The equaliser sees each sample only when its time has come, so its changes act at once. */
static void read_until(vd_front_end *front, const vd_feed *feed, const vd_dsp *dsp,
                       int64_t keep_from, int64_t end) {
    keep_from = vd_max(vd_max(keep_from, front->first + front->oldest), end - VD_FRONT_END_SPAN);
    if (end > front->first + front->fetched) {
        drop_before(front, feed, keep_from);
        const int64_t ahead = feed->put_back != NULL || !front->connected ? VD_READ_AHEAD : 0;
        fetch(front, feed, end - front->first - front->fetched + ahead);
    }
    const int64_t fresh = vd_max(end - front->first - front->count, 0);
    if (front->metering) {
        vd_meter_add(&front->meter, dsp, front->samples + front->count, (size_t)fresh);
    }
    vd_equaliser_run(&front->equaliser, dsp, front->samples + front->count, (size_t)fresh);
    front->count += fresh;
    front->oldest = keep_from - front->first;
}

void vd_front_end_disconnect(vd_front_end *front, const vd_feed *feed, const vd_dsp *dsp,
                             int64_t time_ps) {
    if (front->connected) {
        read_until(front, feed, dsp, front->first,
                   vd_clock_edges_before(front->rate, time_ps - front->origin_ps));
        if (feed->put_back != NULL) {
            feed->put_back(feed->context, front->samples + front->count,
                           (size_t)(front->fetched - front->count));
        }
        front->fetched = front->count;
    }
    front->connected = false;
}

void vd_front_end_slide(vd_front_end *front, const vd_feed *feed, const vd_dsp *dsp,
                        int64_t from_ps, int64_t until_ps) {
    const vd_position end = vd_clock_position(front->rate, until_ps - front->origin_ps);
    const int64_t span = (until_ps - from_ps) * front->samples_per_ps_q40 >> 40;
    read_until(front, feed, dsp, end.edge - span, end.edge + (end.fraction_q32 != 0));
    const uint64_t end_q32 = (uint64_t)(end.edge - front->first) << 32 | end.fraction_q32;
    front->origin_q40 = (end_q32 << 8) - (uint64_t)until_ps * (uint64_t)front->samples_per_ps_q40;
}

int64_t vd_front_end_level_q8(const vd_front_end *front, int64_t microvolts) {
    return vd_divide(microvolts * (INT64_C(32768) << 8), front->full_scale_uv);
}

int64_t vd_front_end_microvolts(const vd_front_end *front, int64_t level_q8) {
    return level_q8 * front->full_scale_uv >> 23;
}

static int64_t place_q32(const vd_front_end *front, int64_t time_ps) {
    return (int64_t)(front->origin_q40 + (uint64_t)time_ps * (uint64_t)front->samples_per_ps_q40) >>
           8;
}

/* Sample n stands for the signal from n - 1/2 to n + 1/2. */
static int64_t cell_q8(const vd_front_end *front, int64_t time_ps) {
    return vd_clamp((place_q32(front, time_ps) >> 24) + 128, front->oldest * 256,
                    front->count * 256 - 1);
}

enum { LONGEST_SUM = 65535 };

int64_t vd_front_end_mean_q8(const vd_front_end *front, const vd_dsp *dsp, int64_t from_ps,
                             int64_t until_ps) {
    const int64_t from_q8 = cell_q8(front, from_ps);
    const int64_t until_q8 = vd_min(cell_q8(front, until_ps), from_q8 + LONGEST_SUM * INT64_C(255));
    const int16_t *first = front->samples + (from_q8 >> 8);
    const int16_t *last = front->samples + (until_q8 >> 8);
    if (last <= first) {
        return *first * INT64_C(256);
    }
    /* Counting from the first sample keeps DC out of the error of a quick 32-bit reciprocal. */
    const int64_t excess_q8 =
        (dsp->sum(first, (size_t)(last - first)) - *first * (last - first)) * 256 +
        (*last - *first) * (until_q8 & 255);
    return *first * INT64_C(256) +
           (excess_q8 * (UINT32_MAX / (uint32_t)(until_q8 - from_q8)) >> 24);
}

int64_t vd_front_end_swing_q8(const vd_front_end *front, const vd_dsp *dsp, int64_t from_ps,
                              int64_t until_ps) {
    const int64_t first = cell_q8(front, from_ps) >> 8;
    const int64_t count = vd_max((cell_q8(front, until_ps) >> 8) - first, 1);
    const vd_range range = dsp->range(front->samples + first, (size_t)count);
    return (range.high - range.low) * INT64_C(256);
}

static int64_t samples_q32(const vd_front_end *front, int64_t span_ps_q16) {
    return (int64_t)((vd_int128)span_ps_q16 * front->samples_per_ps_q40 >> 24);
}

void vd_front_end_tune(vd_front_end *front, int64_t pixel_ps_q16) {
    const int64_t ratio_q16 = samples_q32(front, pixel_ps_q16) >> 16;
    if (ratio_q16 != front->bank_ratio_q16) {
        front->bank_ratio_q16 = ratio_q16;
        vd_design_bank(&front->bank, ratio_q16);
    }
}

/* False if the window is too short, as it can be on the first line of a new mode. */
static bool plan(const vd_front_end *front, const vd_grid *grid, size_t count, vd_resampling *how) {
    const int64_t taps = front->bank.taps;
    const int64_t step_q32 = samples_q32(front, grid->step_ps_q16);
    const int64_t half_phase_q32 = INT64_C(1) << (31 - front->bank.phase_bits);
    const int64_t first_tap_q32 =
        place_q32(front, grid->start_ps) + half_phase_q32 - ((taps / 2 - 1) << 32);
    const int64_t latest_q32 =
        (front->count - taps - 1) * (INT64_C(1) << 32) - step_q32 * (int64_t)count;
    const int64_t earliest_q32 = (front->oldest + 1) << 32;
    /* The kernel holds signal and gain in 16 bits. Shifting first, to leave a gain from 1/2 to 1,
     * keeps the ADC's whole range within them. */
    const int32_t boost_bits =
        (int32_t)vd_clamp(20 - __builtin_clz((uint32_t)grid->gain_q12 | 1), -2, 6);
    *how = (vd_resampling){
        .bank = &front->bank,
        .position_q32 = (uint64_t)vd_clamp(first_tap_q32, earliest_q32, latest_q32),
        .step_q32 = (uint64_t)step_q32,
        .shift = 14 - boost_bits,
        .offset = (int32_t)vd_clamp(grid->blank_q8, -(1 << 23), 1 << 23) >> (8 - boost_bits),
        .gain_q14 = grid->gain_q12 * 16 >> (boost_bits + 2),
    };
    return latest_q32 >= earliest_q32;
}

/* How far the step is from 1 or 2 samples. */
static int64_t slip_q32(const vd_resampling *how) {
    const int64_t step_q32 = (int64_t)how->step_q32;
    return step_q32 > INT64_C(3) << 31 ? step_q32 - (INT64_C(2) << 32)
                                       : step_q32 - (INT64_C(1) << 32);
}

/* Within 250 ppm of a whole step, a run's ends are under 1/256 pixel from their true places. */
static bool is_steady(const vd_resampling *how) {
    return vd_abs(slip_q32(how)) <= (how->step_q32 > UINT64_C(3) << 31 ? 2 << 20 : 1 << 20);
}

void vd_front_end_resample(const vd_front_end *front, const vd_dsp *dsp, const vd_grid *grid,
                           int16_t *out, size_t count) {
    vd_resampling how;
    if (!plan(front, grid, count, &how)) {
        memset(out, 0, count * sizeof *out);
    } else if (is_steady(&how) && front->bank.taps == VD_MIN_TAPS) {
        dsp->resample_slipping(out, front->samples, &how, count);
    } else {
        dsp->resample(out, front->samples, &how, count);
    }
}

void vd_front_end_resample_pairs(const vd_front_end *front, const vd_dsp *dsp, const vd_grid *grid,
                                 int16_t *const even_odd[2], size_t count) {
    vd_resampling how;
    if (plan(front, grid, 2 * count, &how) && is_steady(&how)) {
        how.position_q32 += (uint64_t)(slip_q32(&how) * VD_STEADY_PAIRS);
        dsp->resample_steady(even_odd, front->samples, &how, count);
        return;
    }
    vd_grid half = *grid;
    half.step_ps_q16 *= 2;
    vd_front_end_resample(front, dsp, &half, even_odd[0], count);
    half.start_ps += grid->step_ps_q16 >> 16;
    vd_front_end_resample(front, dsp, &half, even_odd[1], count);
}
