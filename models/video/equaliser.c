#include "models/video/equaliser.h"

#include "models/core/fixed.h"

static int64_t exp_q16(int64_t x_q16) {
    int64_t term_q16 = 65536;
    int64_t total_q16 = term_q16;
    for (int64_t n = 1; n <= 8; n++) {
        term_q16 = term_q16 * x_q16 / 65536 / n;
        total_q16 += term_q16;
    }
    return total_q16;
}

/* The cable is exp(-a sqrt(s)), and sqrt(s) is the integral of s / (s + p) / (pi sqrt(p)) over p.
 * Sampled at poles a factor of 4 apart, the shelf at frequency f needs a log gain of
 * loss * sqrt(2 f / 5 MHz) * ln(4) / pi, with the loss in nepers. */
static int64_t log_gain_q16(vd_cable cable, int64_t frequency_hz) {
    const int64_t corner_hz = 55000;
    const int64_t loss_mdb =
        cable.loss_mdb + (cable.tail_mdb - cable.loss_mdb) * corner_hz * corner_hz /
                             (corner_hz * corner_hz + frequency_hz * frequency_hz);
    const int64_t root_q16 = vd_sqrt(((uint64_t)frequency_hz << 33) / 5000000);
    return root_q16 * loss_mdb / 19684; /* 8686 mdB a neper, times pi / ln(4) */
}

void vd_equaliser_set(vd_equaliser *equaliser, vd_cable cable, int32_t band_hz, vd_clock rate) {
    if (cable.loss_mdb == equaliser->cable.loss_mdb &&
        cable.tail_mdb == equaliser->cable.tail_mdb && band_hz == equaliser->band_hz) {
        return;
    }
    equaliser->cable = cable;
    equaliser->band_hz = band_hz;
    equaliser->primed &= cable.loss_mdb != 0;
    const int64_t rate_hz = (int64_t)(rate.cycles / rate.seconds);
    int64_t centre_hz = band_hz;
    for (size_t k = 0; k < VD_SHELVES; k++, centre_hz /= 4) {
        /* The transform below squeezes a shelf near half the rate into the band, so that one gets
         * less. */
        const int64_t share_q8 = vd_clamp(320 - 256 * centre_hz / rate_hz, 192, 256);
        const int64_t half_gain_q16 =
            exp_q16(vd_min(log_gain_q16(cable, centre_hz) * share_q8 / 256, 150000) / 2);
        const int64_t pole_per_s = centre_hz * half_gain_q16 / 10430; /* 65536 / 2 pi */
        /* The bilinear transform of 1 + boost * s / (s + pole). */
        const int64_t pace_q24 = (pole_per_s << 24) / (rate_hz + pole_per_s / 2);
        const int64_t boost_q16 = (half_gain_q16 * half_gain_q16 >> 16) - 65536;
        equaliser->shelves.pace_q24[k] = (int32_t)pace_q24;
        equaliser->shelves.boost_q16[k] =
            (int32_t)(boost_q16 * ((INT64_C(1) << 24) - pace_q24 / 2) >> 24);
    }
}

void vd_equaliser_run(vd_equaliser *equaliser, const vd_dsp *dsp, int16_t *samples, size_t count) {
    if (equaliser->cable.loss_mdb == 0 || count == 0) {
        return;
    }
    for (size_t k = 0; k < VD_SHELVES && !equaliser->primed; k++) {
        equaliser->shelves.slow_q8[k] = samples[0] * INT64_C(256);
    }
    equaliser->primed = true;
    dsp->shelve(&equaliser->shelves, samples, count);
}

enum {
    FIRST_LOOK_LINES = 32,
    LAST_LOOK_LINES = 2048,
    START_TILT_Q16 = 260, /* 0.4 %: about 25 m in SD. Less is left alone, bit for bit. */
    STEP_TILT_Q16 = 33,
    TAIL_TILT_Q16 = 100,
};

/* The mean tilt, if it passes `least_q16` and stands four deviations out of the noise; else 0,
 * and averaging goes on. */
static int64_t clear_tilt_q16(vd_tilt_sum *tilts, int64_t noise_q16, int64_t least_q16) {
    const int64_t mean_q16 = tilts->sum_q16 / tilts->count;
    const int64_t doubt_q16 = noise_q16 * 9 / 2 / vd_sqrt((uint64_t)tilts->count);
    const bool clear = vd_abs(mean_q16) > vd_max(doubt_q16, least_q16);
    if (clear || doubt_q16 < least_q16 || tilts->count >= LAST_LOOK_LINES) {
        *tilts = (vd_tilt_sum){0};
    }
    return clear ? mean_q16 : 0;
}

void vd_cable_add_line_sync(vd_cable_estimate *estimate, int64_t tilt_q16, int64_t noise_q16,
                            int64_t sync_ps, int64_t room_mdb) {
    vd_cable *cable = &estimate->cable;
    estimate->line_sync.sum_q16 += tilt_q16;
    const int32_t lines = ++estimate->line_sync.count;
    if (lines < FIRST_LOOK_LINES || (lines & (lines - 1)) != 0) {
        return;
    }
    const int64_t least_q16 = cable->loss_mdb == 0 ? START_TILT_Q16 : STEP_TILT_Q16;
    /* A dB tilts a 1 us pulse by 1.2 % after a black line, and twice that after a white one.
     * Tilt goes with one over the root of the width. This step suits the white line. */
    const int64_t step_mdb = clear_tilt_q16(&estimate->line_sync, noise_q16, least_q16) *
                             vd_sqrt((uint64_t)sync_ps) / 1570;
    cable->loss_mdb =
        (int32_t)vd_clamp(cable->loss_mdb + vd_min(step_mdb, room_mdb), 0, VD_MAX_CABLE_LOSS_MDB);
}

int64_t vd_cable_tilt_q16(int64_t loss_mdb, int64_t sync_ps) {
    return loss_mdb == 0 ? 0 : loss_mdb * 1180 / vd_sqrt((uint64_t)sync_ps);
}

void vd_cable_add_broad_pulse(vd_cable_estimate *estimate, int64_t tilt_q16) {
    estimate->broad.sum_q16 += tilt_q16;
    estimate->broad.count++;
}

void vd_cable_end_field(vd_cable_estimate *estimate, int64_t noise_q16) {
    vd_cable *cable = &estimate->cable;
    if (estimate->broad.count > 0) {
        /* These windows are four times as long, which halves the noise. A dB of tail gives 0.2 %.
         */
        const int64_t step_mdb =
            clear_tilt_q16(&estimate->broad, noise_q16 / 2, TAIL_TILT_Q16) * 1000 / 131;
        cable->tail_mdb = (int32_t)vd_clamp(cable->tail_mdb + step_mdb, 0, cable->loss_mdb * 3 / 2);
    }
}
