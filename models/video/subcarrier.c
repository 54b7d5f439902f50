#include "models/video/subcarrier.h"

#include "models/core/fixed.h"
#include "models/video/levels.h"

enum {
    ONE_Q14 = 16384,
    /* The mean cosine of the phase error. The wrong one of NTSC and PAL gives 0.62. */
    LOCK_AGREEMENT_Q14 = ONE_Q14 * 80 / 100,
    UNLOCK_AGREEMENT_Q14 = ONE_Q14 * 68 / 100,
    /* 2 degrees of error, at which whole cycles can be counted safely. */
    COUNTING_AGREEMENT_Q14 = ONE_Q14 - 10,
    MAX_TRIM = 3 * VD_DEGREE,
    ROUGH_CYCLES = 16,    /* a line; 3.58 and 4.43 MHz are 54 apart */
    LONGEST_GAP = 12,     /* lines with no burst around vertical sync, in any standard */
    LONGEST_STRIPE = 5,   /* copy protection reverses it on up to four lines */
    MIN_LOCK_PERCENT = 4, /* another standard's burst leaks 3 % through the gate's side lobes */
};

uint64_t vd_frequency_q64(vd_clock clock) {
    return (uint64_t)(((vd_uint128)clock.cycles << 64) / ((vd_uint128)clock.seconds * VD_PS_PER_S));
}

uint32_t vd_turn_in(uint64_t frequency_q64, int64_t span_ps_q16) {
    return (uint32_t)((vd_int128)frequency_q64 * span_ps_q16 >> 48);
}

uint32_t vd_carrier_phase_at(const vd_carrier *carrier, int64_t time_ps) {
    return carrier->phase +
           vd_turn_in(carrier->frequency_q64, (time_ps - carrier->time_ps) * 65536);
}

vd_colour_system vd_colour_system_of(vd_format format) {
    const vd_standard *standard = &vd_standards[format.standard];
    return (vd_colour_system){
        .standard_q64 = vd_frequency_q64(standard->subcarrier),
        .tuned_q64 = vd_frequency_q64(standard->subcarrier),
        .pull_in_ppm = 50000,
        .line_ps = vd_raster_line_ps(&vd_rasters[format.raster]),
        .alternates = standard->alternates,
        .long_burst = vd_rasters[format.raster].fields == 1,
        .burst_units = vd_burst_units(standard),
    };
}

void vd_subcarrier_reset(vd_subcarrier *subcarrier) {
    *subcarrier = (vd_subcarrier){0};
}

static void advance(vd_subcarrier_loop *loop, uint32_t turn, bool alternates) {
    loop->phase += turn + loop->drift + (uint32_t)loop->trim;
    loop->last_burst += turn;
    loop->v_inverted = alternates && !loop->v_inverted;
}

/* The burst is at 180 degrees, and in PAL 45 degrees towards this line's V axis. */
static uint32_t phase_from(const vd_subcarrier_loop *loop, const vd_burst *burst, bool alternates) {
    const uint32_t swing = loop->v_inverted ? VD_EIGHTH_TURN : 0U - VD_EIGHTH_TURN;
    return burst->phase - VD_HALF_TURN - (alternates ? swing : 0);
}

static void learn_drift(vd_subcarrier_loop *loop, const vd_burst *burst, bool alternates) {
    const uint32_t turn = phase_from(loop, burst, alternates) - loop->last_burst;
    const bool settled = vd_average_value(&loop->agreement_q14) > ONE_Q14 / 2;
    const int32_t memory = settled ? 128 : 8;
    vd_average_add(&loop->turn_q14[0], vd_cos_q14(turn), memory);
    vd_average_add(&loop->turn_q14[1], vd_sin_q14(turn), memory);
    /* With the V switch the wrong way round, the phase seems to turn half a cycle a line. */
    if (alternates && loop->turn_q14[0].value_q8 < 0) {
        loop->v_inverted = !loop->v_inverted;
        loop->turn_q14[0].value_q8 *= -1;
        loop->turn_q14[1].value_q8 *= -1;
        loop->agreement_q14.value_q8 = 0;
        loop->phase = phase_from(loop, burst, alternates);
    }
    loop->drift = vd_atan2(loop->turn_q14[1].value_q8, loop->turn_q14[0].value_q8);
}

static int64_t error_of(const vd_subcarrier_loop *loop, const vd_burst *burst, bool alternates) {
    return vd_abs((int32_t)(phase_from(loop, burst, alternates) - loop->phase));
}

/* A burst that only one loop finds reversed is a step in the time base. */
static bool is_stripe(vd_subcarrier *subcarrier, const vd_burst *burst, bool alternates) {
    int32_t following = 0;
    int32_t surprised = 0;
    for (const vd_subcarrier_loop *loop = subcarrier->loops;
         loop < subcarrier->loops + VD_LOOP_COUNT; loop++) {
        if (vd_average_value(&loop->agreement_q14) > ONE_Q14 / 4) {
            following++;
            surprised += error_of(loop, burst, alternates) > INT64_C(120) * VD_DEGREE;
        }
    }
    const bool reversed = following > 0 && surprised == following;
    subcarrier->stripe_ended = !reversed && subcarrier->reversed_run >= 2;
    subcarrier->reversed_run = reversed ? subcarrier->reversed_run + 1 : 0;
    /* More than one line in four is no stripe, but the wrong colour system. */
    subcarrier->stripe_load = (int32_t)vd_clamp(subcarrier->stripe_load + (reversed ? 3 : -1), 0,
                                                INT64_C(8) * LONGEST_STRIPE);
    return reversed && subcarrier->stripe_load <= 4 * LONGEST_STRIPE;
}

/* Phase errors of more than about 6 degrees. */
static bool is_noisy(const vd_subcarrier_loop *loop) {
    return vd_average_value(&loop->agreement_q14) < ONE_Q14 * 995 / 1000;
}

static void correct(vd_subcarrier_loop *loop, const vd_burst *burst, bool alternates) {
    if (loop->follows_burst) {
        learn_drift(loop, burst, alternates);
    }
    loop->last_burst = phase_from(loop, burst, alternates);
    loop->follows_burst = true;
    loop->phase = loop->level.count == 0 ? loop->last_burst : loop->phase;
    const int32_t error = (int32_t)(loop->last_burst - loop->phase);
    const int64_t cosine_q14 = vd_cos_q14((uint32_t)error);
    /* Agreement starts from nothing, so that lock takes a run of good bursts. */
    loop->agreement_q14.count = 16;
    vd_average_add(&loop->agreement_q14, cosine_q14, 16);
    const bool settled = vd_average_value(&loop->agreement_q14) > ONE_Q14 / 2;
    vd_average_add(&loop->level, burst->amplitude * cosine_q14 >> 14, settled ? 64 : 2);
    /* A slower loop keeps noise out of the hue. */
    loop->phase += (uint32_t)(settled && is_noisy(loop) ? error / 10 : error / 4);
    loop->trim = settled ? (int32_t)vd_clamp(loop->trim + error / 256, -MAX_TRIM, MAX_TRIM) : 0;
}

static int64_t cycles_a_line_q8(uint64_t frequency_q64, uint64_t reference_q64, int64_t period_ps) {
    return (int64_t)((vd_int128)(int64_t)(frequency_q64 - reference_q64) * period_ps >> 56);
}

/* How far the frequency within the bursts is from a loop's. */
static int64_t misfit_q8(const vd_subcarrier *subcarrier, const vd_colour_system *system,
                         uint64_t frequency_q64, int64_t period_ps) {
    return vd_abs(vd_average_value(&subcarrier->excess_q8) -
                  cycles_a_line_q8(frequency_q64, system->tuned_q64, period_ps));
}

static uint64_t pull_in_q64(const vd_colour_system *system) {
    return system->tuned_q64 / 1000000 * (uint64_t)system->pull_in_ppm;
}

static bool is_in_range(const vd_colour_system *system, uint64_t frequency_q64) {
    return vd_abs((int64_t)(frequency_q64 - system->tuned_q64)) <= (int64_t)pull_in_q64(system);
}

static void choose_loop(vd_subcarrier *subcarrier, const vd_colour_system *system,
                        const uint64_t frequencies_q64[VD_LOOP_COUNT], int64_t period_ps) {
    const vd_subcarrier_loop *loops = subcarrier->loops;
    /* Where either loop follows cleanly, even a few degrees of error in the other count. */
    const int64_t error_weight = is_noisy(&loops[0]) && is_noisy(&loops[1]) ? 1 : 32;
    int64_t steadiness_q14[VD_LOOP_COUNT];
    int64_t scores_q14[VD_LOOP_COUNT];
    for (int32_t k = 0; k < VD_LOOP_COUNT; k++) {
        steadiness_q14[k] = vd_average_value(&loops[k].turn_q14[0]);
        /* A cycle a line of misfit costs 1/16, and changing loops 1/64. */
        scores_q14[k] = steadiness_q14[k] -
                        4 * misfit_q8(subcarrier, system, frequencies_q64[k], period_ps) +
                        error_weight * vd_average_value(&loops[k].agreement_q14) +
                        (k == subcarrier->chosen ? ONE_Q14 / 64 : 0);
    }
    const bool tied = is_in_range(system, frequencies_q64[VD_LINE_LOCKED]) &&
                      scores_q14[VD_LINE_LOCKED] >= scores_q14[VD_FREE_RUNNING];
    const int32_t best = tied ? VD_LINE_LOCKED : VD_FREE_RUNNING;
    if (best != subcarrier->chosen) {
        subcarrier->chosen = best;
        subcarrier->whole_cycles = 0;
    }
    subcarrier->off_line_rate =
        steadiness_q14[VD_FREE_RUNNING] - steadiness_q14[VD_LINE_LOCKED] > ONE_Q14 / 4;
}

static void judge_lock(vd_subcarrier *subcarrier, const vd_colour_system *system,
                       const uint64_t frequencies_q64[VD_LOOP_COUNT], int64_t period_ps) {
    const vd_subcarrier_loop *loop = &subcarrier->loops[subcarrier->chosen];
    const int64_t agreement_q14 = vd_average_value(&loop->agreement_q14);
    const int64_t excess_q8 = vd_average_value(&subcarrier->excess_q8);
    const int64_t beyond_loop_q8 = excess_q8 - cycles_a_line_q8(frequencies_q64[subcarrier->chosen],
                                                                system->tuned_q64, period_ps);
    const bool counted = system->long_burst && agreement_q14 > COUNTING_AGREEMENT_Q14;
    /* Any steady burst fits some drift, so a wrong tuning shows only within the bursts. In noise or
     * on a short burst that measurement is rough, and only rules out other standards. */
    const bool in_tune =
        counted || !is_in_range(system, frequencies_q64[VD_LINE_LOCKED])
            ? vd_abs(excess_q8) <= cycles_a_line_q8(pull_in_q64(system), 0, period_ps)
            : vd_abs(beyond_loop_q8) < ROUGH_CYCLES * INT64_C(256);
    subcarrier->locked =
        in_tune &&
        agreement_q14 > (subcarrier->locked ? UNLOCK_AGREEMENT_Q14 : LOCK_AGREEMENT_Q14) &&
        vd_average_value(&loop->level) * 100 >= (int64_t)system->burst_units * MIN_LOCK_PERCENT;
    if (!subcarrier->locked) {
        subcarrier->whole_cycles = 0;
    } else if (counted) {
        subcarrier->whole_cycles =
            (int32_t)vd_divide_rounded(beyond_loop_q8 - ((int32_t)loop->drift >> 24), 256);
    }
    subcarrier->resting = subcarrier->locked && subcarrier->chosen == VD_LINE_LOCKED &&
                          !is_noisy(loop) && vd_abs(beyond_loop_q8) < 32 &&
                          vd_abs((int32_t)loop->drift) < VD_DEGREE / 2;
}

static bool take_burst(vd_subcarrier *subcarrier, const vd_colour_system *system,
                       const vd_burst_view *view, uint64_t frequency_q64) {
    const int64_t pixel_ps_q16 = view->middle.step_ps_q16;
    const vd_burst burst =
        vd_burst_measure(view->gate, view->front, view->dsp, &view->middle,
                         subcarrier->centring.shift, vd_turn_in(frequency_q64, pixel_ps_q16));
    const vd_subcarrier_loop *chosen = &subcarrier->loops[subcarrier->chosen];
    const bool missing = burst.amplitude < vd_average_value(&chosen->level) * 4 / 10;
    subcarrier->missing_run = missing ? subcarrier->missing_run + 1 : 0;
    if (missing && subcarrier->missing_run <= LONGEST_GAP) {
        return false;
    }
    const int64_t line_pixels = (uint32_t)view->period_ps / (uint32_t)(pixel_ps_q16 >> 16);
    vd_average_add(&subcarrier->excess_q8,
                   (burst.excess_step * line_pixels >> 24) +
                       cycles_a_line_q8(frequency_q64, system->tuned_q64, view->period_ps),
                   subcarrier->locked ? 128 : 16);
    if (is_stripe(subcarrier, &burst, system->alternates)) {
        return false;
    }
    vd_burst_centre(&subcarrier->centring, view->gate, subcarrier->locked ? burst.lean_q16 : 0);
    vd_subcarrier_loop *tied = &subcarrier->loops[VD_LINE_LOCKED];
    vd_subcarrier_loop *spare = &subcarrier->loops[VD_FREE_RUNNING];
    subcarrier->resting &= error_of(tied, &burst, system->alternates) < INT64_C(2) * VD_DEGREE;
    correct(tied, &burst, system->alternates);
    if (subcarrier->resting) {
        /* A copy is ready to take over, and quick to learn its own drift. */
        *spare = *tied;
        spare->turn_q14[0].count = spare->turn_q14[1].count = 2;
    } else {
        correct(spare, &burst, system->alternates);
    }
    return true;
}

vd_carrier vd_subcarrier_step(vd_subcarrier *subcarrier, const vd_colour_system *system,
                              const vd_burst_view *view) {
    const int64_t elapsed_ps =
        vd_clamp(view->middle.start_ps - subcarrier->last_middle_ps, 0, 4 * system->line_ps);
    subcarrier->last_middle_ps = view->middle.start_ps;
    subcarrier->stripe_ended = false;
    advance(&subcarrier->loops[VD_LINE_LOCKED],
            vd_turn_in(system->standard_q64, system->line_ps * 65536), system->alternates);
    advance(&subcarrier->loops[VD_FREE_RUNNING], vd_turn_in(system->tuned_q64, elapsed_ps * 65536),
            system->alternates);
    const uint64_t frequencies_q64[VD_LOOP_COUNT] = {
        [VD_LINE_LOCKED] =
            (uint64_t)vd_scale((int64_t)system->standard_q64, system->line_ps, view->period_ps),
        [VD_FREE_RUNNING] = system->tuned_q64,
    };
    if (view->has_burst &&
        take_burst(subcarrier, system, view, frequencies_q64[subcarrier->chosen])) {
        if (!subcarrier->resting || subcarrier->bursts++ % 4 == 0) {
            choose_loop(subcarrier, system, frequencies_q64, view->period_ps);
            judge_lock(subcarrier, system, frequencies_q64, view->period_ps);
        }
    } else {
        subcarrier->loops[VD_LINE_LOCKED].follows_burst = false;
        subcarrier->loops[VD_FREE_RUNNING].follows_burst = false;
    }
    const vd_subcarrier_loop *loop = &subcarrier->loops[subcarrier->chosen];
    const int64_t drift_q32 = (int32_t)loop->drift + subcarrier->whole_cycles * (INT64_C(1) << 32);
    const int64_t drift_q64 =
        vd_divide(drift_q32 * (INT64_C(1) << 20), view->period_ps) * (INT64_C(1) << 12);
    return (vd_carrier){.time_ps = view->middle.start_ps,
                        .frequency_q64 = frequencies_q64[subcarrier->chosen] +
                                         (subcarrier->locked ? (uint64_t)drift_q64 : 0),
                        .phase = loop->phase,
                        .v_inverted = loop->v_inverted};
}

int32_t vd_subcarrier_level(const vd_subcarrier *subcarrier) {
    const vd_average *level = &subcarrier->loops[subcarrier->chosen].level;
    return subcarrier->locked ? (int32_t)vd_average_value(level) : 0;
}
