#include "models/chips/tw2837/mixer/median.h"

#include <string.h>

#include "models/core/fixed.h"

static uint8_t lower(uint8_t a, uint8_t b) {
    return a < b ? a : b;
}

static uint8_t higher(uint8_t a, uint8_t b) {
    return a > b ? a : b;
}

static uint8_t of_three(uint8_t a, uint8_t b, uint8_t c) {
    return higher(lower(a, b), lower(higher(a, b), c));
}

static uint8_t of_five(uint8_t centre, uint8_t a, uint8_t b, uint8_t c, uint8_t d) {
    return of_three(centre, higher(lower(a, b), lower(c, d)), lower(higher(a, b), higher(c, d)));
}

/* It is the median of the columns' highest minimum, middle median and lowest maximum. */
static uint8_t of_nine(const uint8_t *const rows[3], const size_t columns[3]) {
    uint8_t low = 0;
    uint8_t high = UINT8_MAX;
    uint8_t middles[3];
    for (size_t i = 0; i < 3; i++) {
        const uint8_t a = rows[0][columns[i]];
        const uint8_t b = rows[1][columns[i]];
        const uint8_t c = rows[2][columns[i]];
        low = higher(low, lower(a, lower(b, c)));
        high = lower(high, higher(a, higher(b, c)));
        middles[i] = of_three(a, b, c);
    }
    return of_three(low, of_three(middles[0], middles[1], middles[2]), high);
}

static uint8_t median_of(tw_median_shape shape, const uint8_t *const rows[3],
                         const size_t columns[3]) {
    const size_t left = columns[0];
    const size_t x = columns[1];
    const size_t right = columns[2];
    switch (shape) {
    case TW_MEDIAN_CROSS:
        return of_five(rows[1][x], rows[0][x], rows[2][x], rows[1][left], rows[1][right]);
    case TW_MEDIAN_X:
        return of_five(rows[1][x], rows[0][left], rows[0][right], rows[2][left], rows[2][right]);
    case TW_MEDIAN_COLUMN:
        return of_three(rows[0][x], rows[1][x], rows[2][x]);
    default:
        return of_nine(rows, columns);
    }
}

/* A sample moves towards the median by the slope times its excess over the threshold. */
static uint8_t adapted(const tw_median_settings *settings, uint8_t sample, uint8_t median) {
    const int64_t excess = vd_max(vd_abs(median - sample) - settings->threshold, 0);
    const int64_t reach = excess * settings->slope_halves / 2;
    return (uint8_t)vd_clamp(median, sample - reach, sample + reach);
}

void tw_median_row(const tw_median_settings *settings, const vd_field_view *field, int32_t row,
                   uint8_t *out) {
    const uint8_t *const rows[3] = {field->pixels + vd_max(row - 1, 0) * VD_STORE_STRIDE,
                                    field->pixels + (int64_t)row * VD_STORE_STRIDE,
                                    field->pixels +
                                        vd_min(row + 1, field->label.rows - 1) * VD_STORE_STRIDE};
    const size_t bytes = 2 * (size_t)field->label.width;
    memcpy(out, rows[1], bytes);
    for (size_t x = 1; x < bytes; x += 2) {
        const size_t columns[3] = {x > 1 ? x - 2 : x, x, x + 2 < bytes ? x + 2 : x};
        const uint8_t median = median_of(settings->shape, rows, columns);
        out[x] = settings->adaptive ? adapted(settings, out[x], median) : median;
    }
}
