#include "models/chips/tw2837/mixer/median.h"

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

/* Three rows of luma, each with its outer samples repeated once. */
typedef struct {
    uint8_t above[1 + VD_STORE_WIDTH + 1];
    uint8_t own[1 + VD_STORE_WIDTH + 1];
    uint8_t below[1 + VD_STORE_WIDTH + 1];
} neighbours;

/* It is the median of the columns' highest minimum, middle median and lowest maximum. */
static uint8_t of_nine(const neighbours *in, size_t left) {
    uint8_t low = 0;
    uint8_t high = UINT8_MAX;
    uint8_t middles[3];
    for (size_t i = 0; i < 3; i++) {
        const uint8_t a = in->above[left + i];
        const uint8_t b = in->own[left + i];
        const uint8_t c = in->below[left + i];
        low = higher(low, lower(a, lower(b, c)));
        high = lower(high, higher(a, higher(b, c)));
        middles[i] = of_three(a, b, c);
    }
    return of_three(low, of_three(middles[0], middles[1], middles[2]), high);
}

/* A loop for each shape, so that each vectorises. */
static void find_medians(tw_median_shape shape, const neighbours *in, size_t width,
                         uint8_t *restrict out) {
    for (size_t x = 0; shape == TW_MEDIAN_SQUARE && x < width; x++) {
        out[x] = of_nine(in, x);
    }
    for (size_t x = 0; shape == TW_MEDIAN_CROSS && x < width; x++) {
        out[x] =
            of_five(in->own[x + 1], in->above[x + 1], in->below[x + 1], in->own[x], in->own[x + 2]);
    }
    for (size_t x = 0; shape == TW_MEDIAN_X && x < width; x++) {
        out[x] =
            of_five(in->own[x + 1], in->above[x], in->above[x + 2], in->below[x], in->below[x + 2]);
    }
    for (size_t x = 0; shape == TW_MEDIAN_COLUMN && x < width; x++) {
        out[x] = of_three(in->above[x + 1], in->own[x + 1], in->below[x + 1]);
    }
}

/* A sample moves towards the median by the slope times its excess over the threshold. */
static uint8_t adapted(uint8_t sample, uint8_t median, uint8_t threshold, uint8_t slope_halves) {
    const uint8_t distance = (uint8_t)(higher(sample, median) - lower(sample, median));
    const uint8_t excess = (uint8_t)(higher(distance, threshold) - threshold);
    const int16_t reach = (int16_t)((uint16_t)(excess * slope_halves) / 2);
    const uint8_t move = (uint8_t)(reach < distance ? reach : distance);
    return (uint8_t)(median > sample ? sample + move : sample - move);
}

static void take_luma(const vd_field_view *field, int32_t row, uint8_t *restrict out) {
    const uint8_t *pixels =
        field->pixels + vd_clamp(row, 0, field->label.rows - 1) * VD_STORE_STRIDE;
    const size_t width = (size_t)field->label.width;
    for (size_t x = 0; x < width; x++) {
        out[1 + x] = pixels[2 * x + 1];
    }
    out[0] = pixels[1];
    out[1 + width] = out[width];
}

void tw_median_row(const tw_median_settings *settings, const vd_field_view *field, int32_t row,
                   uint8_t *restrict out) {
    const size_t width = (size_t)field->label.width;
    neighbours luma;
    take_luma(field, row - 1, luma.above);
    take_luma(field, row, luma.own);
    take_luma(field, row + 1, luma.below);
    uint8_t medians[VD_STORE_WIDTH] = {0};
    find_medians(settings->shape, &luma, width, medians);
    for (size_t x = 0; settings->adaptive && x < width; x++) {
        medians[x] = adapted(luma.own[1 + x], medians[x], (uint8_t)settings->threshold,
                             (uint8_t)settings->slope_halves);
    }
    const uint8_t *pixels = field->pixels + (size_t)row * VD_STORE_STRIDE;
    for (size_t x = 0; x < width; x++) {
        out[2 * x] = pixels[2 * x];
        out[2 * x + 1] = medians[x];
    }
}
