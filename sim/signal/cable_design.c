#include "sim/signal/cable_design.h"

#include "models/core/fixed.h"
#include "sim/signal/exponential.h"

#define PI_Q30 INT64_C(3373259426)

/* The loss in nepers is skin * sqrt(knee + s), with s in radians a sample. All is Q30 here. */
typedef struct {
    int64_t dc;
    int64_t skin;
    int64_t knee;
} loss_law;

static int64_t times(int64_t a, int64_t b) {
    return vd_scale(a, b, VD_ONE_Q30);
}

static int64_t over(int64_t a, int64_t b) {
    return vd_scale(a, VD_ONE_Q30, b);
}

static int64_t root(int64_t value) {
    return 2 * (int64_t)vd_sqrt((uint64_t)value << 28);
}

static loss_law law_of(const vd_cable_type *type, int64_t length_mm, int64_t rate_hz) {
    const int64_t per_mm = 100000;
    /* At DC the conductors and the two terminations are a plain divider. */
    const int64_t dc =
        vd_log1p_q30(over(type->loop_milliohm * length_mm, 2000 * type->impedance_ohm * per_mm));
    /* The real part of sqrt(j w) is sqrt(w / 2). */
    const int64_t measured = vd_nepers_q30(type->loss_millidecibels) * length_mm / per_mm;
    const int64_t skin = over(measured, root(vd_scale(PI_Q30, type->loss_hz, rate_hz)));
    return (loss_law){dc, skin, times(over(dc, skin), over(dc, skin))};
}

/* The complex cepstrum c of a minimum-phase filter is the cosine series of its log gain. Each
 * entry is n c[n]. The frequencies go as squares, so that enough of them fall below the knee. */
static void fill_cepstrum(const loss_law *law, int64_t *cepstrum) {
    enum { STEPS = 2048 };
    for (int64_t step = 0; step < STEPS; step++) {
        const int64_t place = (2 * step + 1) * VD_ONE_Q30 / 2 / STEPS;
        const int64_t half_turns = times(place, place);
        const int64_t radians = times(PI_Q30, half_turns);
        const int64_t size =
            vd_sqrt((uint64_t)(law->knee * law->knee) + (uint64_t)radians * (uint64_t)radians);
        const int64_t weighted_loss =
            times(times(law->skin, root((size + law->knee) / 2)), 4 * place);
        for (int64_t n = 1; n < VD_CABLE_MAX_TAPS; n++) {
            const int64_t cosine = vd_cos_q30((uint32_t)(2 * half_turns * n));
            cepstrum[n] -= (int64_t)((vd_int128)weighted_loss * cosine >> 30) * n;
        }
    }
    for (size_t n = 1; n < VD_CABLE_MAX_TAPS; n++) {
        cepstrum[n] /= STEPS;
    }
}

/* A pole and a zero `depth` nepers apart around `centre`. Takes its share out of the cepstrum. */
static void add_shelf(vd_cable_filter *filter, int64_t centre, int64_t depth, int64_t *cepstrum) {
    const int64_t pole = vd_exp_q30(-times(centre, vd_exp_q30(-depth / 2)));
    const int64_t zero = vd_exp_q30(-times(centre, vd_exp_q30(depth / 2)));
    filter->shelves[filter->shelf_count++] = (vd_shelf){
        (int32_t)over(VD_ONE_Q30 - pole, VD_ONE_Q30 - zero), (int32_t)(VD_ONE_Q30 - pole)};
    int64_t pole_power = VD_ONE_Q30;
    int64_t zero_power = VD_ONE_Q30;
    for (size_t n = 1; n < VD_CABLE_MAX_TAPS; n++) {
        pole_power = times(pole_power, pole);
        zero_power = times(zero_power, zero);
        cepstrum[n] -= pole_power - zero_power;
    }
}

/* The loss is that of endless tiny shelves, skin * sqrt(x - knee) / pi nepers of them for each
 * unit of ln x. This gathers the slow ones into a few. */
static void add_shelves(const loss_law *law, vd_cable_filter *filter, int64_t *cepstrum) {
    enum { STEPS_PER_UNIT = 32, STEPS_PER_SHELF = 32 };
    const int64_t growth = vd_exp_q30(VD_ONE_Q30 / STEPS_PER_UNIT);
    const int64_t fastest = VD_ONE_Q30 / 6;
    int64_t x = law->knee;
    while (x < fastest && filter->shelf_count < VD_CABLE_MAX_SHELVES) {
        const int64_t first = x;
        int64_t depth = 0;
        int64_t moment = 0;
        for (int64_t step = 0; step < STEPS_PER_SHELF && depth < VD_ONE_Q30 / 3; step++) {
            const int64_t part = vd_scale(law->skin, root(x - law->knee), PI_Q30) / STEPS_PER_UNIT;
            depth += part;
            moment += part * step / STEPS_PER_UNIT;
            x = times(x, growth);
        }
        if (depth > 0) {
            add_shelf(filter, times(first, vd_exp_q30(over(moment, depth))), depth, cepstrum);
        }
    }
}

/* n h[n] is the sum of k c[k] h[n - k]. The response comes out to an arbitrary scale. */
static void fill_response(const int64_t *cepstrum, int64_t *response) {
    const int64_t ceiling = INT64_C(1) << 48;
    response[0] = ceiling / 256;
    for (int64_t n = 1; n < VD_CABLE_MAX_TAPS; n++) {
        for (int64_t k = 1; k <= n; k++) {
            response[n] += times(cepstrum[k], response[n - k]) / n;
        }
        const int64_t excess = vd_abs(response[n]) / ceiling + 1;
        for (int64_t k = 0; k <= n; k++) {
            response[k] /= excess;
        }
    }
}

static int64_t sum_of(const int64_t *values, size_t count) {
    int64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
    }
    return sum;
}

/* Without the last taps, if they are worth no more than 0.2 % together. */
static size_t useful_length(const int64_t *response) {
    int64_t allowance = sum_of(response, VD_CABLE_MAX_TAPS) / 500;
    size_t length = VD_CABLE_MAX_TAPS;
    while ((allowance -= vd_abs(response[length - 1])) > 0) {
        length--;
    }
    return vd_whole_tap_groups(length);
}

void vd_cable_design(const vd_cable_type *type, int64_t length_mm, int64_t rate_hz,
                     vd_cable_filter *filter) {
    const loss_law law = law_of(type, length_mm, rate_hz);
    int64_t cepstrum[VD_CABLE_MAX_TAPS] = {0};
    int64_t response[VD_CABLE_MAX_TAPS] = {0};
    filter->shelf_count = 0;
    fill_cepstrum(&law, cepstrum);
    add_shelves(&law, filter, cepstrum);
    fill_response(cepstrum, response);
    filter->tap_count = useful_length(response);
    const int64_t total = sum_of(response, filter->tap_count);
    const int64_t gain = vd_exp_q30(-law.dc);
    int64_t given = 0;
    for (size_t n = 0; n < filter->tap_count; n++) {
        const int64_t due = vd_divide_rounded(vd_scale(sum_of(response, n + 1), gain, total),
                                              VD_ONE_Q30 >> VD_TAP_BITS);
        filter->taps[filter->tap_count - 1 - n] = (int16_t)(due - given);
        given = due;
    }
}
