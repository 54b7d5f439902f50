#include "sim/signal/pattern.h"

#include <string.h>

#include "models/core/fixed.h"

enum { SLOTS = 8, GREY = VD_WHITE / 2 };

const char *const vd_pattern_names[VD_PATTERN_COUNT] = {"bars", "ramp",   "multiburst",
                                                        "zone", "moving", "black"};

/* A bare step would ring once it is interpolated, so it is spread over two pixels. */
static void soften(int16_t *row, int32_t width) {
    int32_t left = row[0];
    for (int32_t x = 0; x + 1 < width; x++) {
        const int32_t middle = row[x];
        row[x] = (int16_t)((left + 2 * middle + row[x + 1] + 2) >> 2);
        left = middle;
    }
}

static void draw_bars(const vd_image *image) {
    enum { FULL = UINT16_MAX, ON = FULL * 3 / 4 };
    static const uint16_t colours[SLOTS][3] = {{FULL, FULL, FULL}, {ON, ON, 0}, {0, ON, ON},
                                               {0, ON, 0},         {ON, 0, ON}, {ON, 0, 0},
                                               {0, 0, ON},         {0, 0, 0}};
    for (int32_t x = 0; x < image->width; x++) {
        int16_t ycbcr[VD_IMAGE_PLANES];
        vd_image_colour(image, colours[x * SLOTS / image->width], ycbcr);
        for (size_t plane = 0; plane < VD_IMAGE_PLANES; plane++) {
            image->planes[plane][x] = ycbcr[plane];
        }
    }
    soften(image->planes[0], image->width);
}

static void draw_ramp(const vd_image *image) {
    for (int32_t x = 0; x < image->width; x++) {
        image->planes[0][x] = (int16_t)vd_divide_rounded((int64_t)x * VD_WHITE, image->width - 1);
    }
}

static int16_t wave_around_grey(int32_t amplitude, uint32_t angle) {
    return (int16_t)(GREY + vd_divide_rounded((int64_t)amplitude * vd_sin_q30(angle), 1 << 30));
}

/* Eight slots: the two reference levels, six packets, and grey. */
static void draw_multiburst(const vd_image *image) {
    enum { AMPLITUDE = VD_WHITE * 3 / 10, SD_PIXEL_KHZ = 13500 };
    static const int64_t packets_khz[] = {500, 1000, 2000, 4000, 4800, 5800};
    const int32_t slot = image->width / SLOTS;
    int16_t *row = image->planes[0];
    for (int32_t x = 0; x < image->width; x++) {
        row[x] = (int16_t)(x < slot / 2 ? GREY + AMPLITUDE : x < slot ? GREY - AMPLITUDE : GREY);
    }
    soften(row, image->width);
    for (size_t packet = 0; packet < VD_COUNT_OF(packets_khz); packet++) {
        const int64_t khz = packets_khz[packet];
        const int64_t whole_cycles = (slot - slot / 10) * khz / SD_PIXEL_KHZ;
        const int64_t length = whole_cycles * SD_PIXEL_KHZ / khz;
        int16_t *first = row + ((int64_t)packet + 1) * slot + (slot - length) / 2;
        for (int64_t x = 0; x <= length; x++) {
            first[x] = wave_around_grey(AMPLITUDE, (uint32_t)((x * khz << 32) / SD_PIXEL_KHZ));
        }
    }
}

/* The phase of a sweep that starts from nothing in the middle and ends at half a cycle a pixel. */
static uint32_t sweep_angle(int32_t position, int32_t size) {
    const int64_t distance = position - size / 2;
    return (uint32_t)(vd_divide_unsigned((uint64_t)(distance * distance) << 31, (uint64_t)size));
}

/* It mirrors about its middle row and column. Every raster's width and height are even. */
static void draw_zone(const vd_image *image, int32_t y) {
    int16_t *row = vd_image_row(image, 0, y);
    if (y > image->height / 2) {
        memcpy(row, vd_image_row(image, 0, image->height - y), (size_t)image->width * sizeof *row);
        return;
    }
    const uint32_t row_angle = sweep_angle(y, image->height) + VD_QUARTER_TURN;
    for (int32_t x = 0; x <= image->width / 2; x++) {
        row[x] = wave_around_grey(GREY, row_angle + sweep_angle(x, image->width));
    }
    for (int32_t x = image->width / 2 + 1; x < image->width; x++) {
        row[x] = row[image->width - x];
    }
}

/* The moving pattern is drawn on a grid of cells, whatever the raster. */
enum { COLUMNS = 80, ROWS = 48, MARGIN = 8, BACKGROUND = VD_WHITE / 4 };

static void fill_cells(const vd_image *image, int32_t y, int32_t column, int32_t columns,
                       int16_t luma) {
    const int32_t right = (column + columns) * image->width / COLUMNS;
    int16_t *pixels = vd_image_row(image, 0, y);
    for (int32_t x = column * image->width / COLUMNS; x < right; x++) {
        pixels[x] = luma;
    }
}

/* The low `count` bits, highest first, in white where they are set. */
static void draw_bits(const vd_image *image, int32_t y, int32_t column, int64_t bits, int32_t count,
                      int32_t columns_a_bit) {
    for (int32_t bit = 0; bit < count; bit++) {
        if (bits >> (count - 1 - bit) & 1) {
            fill_cells(image, y, column + bit * columns_a_bit, columns_a_bit, VD_WHITE);
        }
    }
}

static void draw_moving(const vd_image *image, int64_t frame, int32_t y) {
    enum { DIGITS = 6, DIGITS_TOP = 4, DIGIT_ROWS = 5, BITS = 16, BITS_TOP = 40, BIT_SIDE = 4 };
    enum { BOX = 8, BOX_TOP = (ROWS - BOX) / 2, TRAVEL = COLUMNS - 2 * MARGIN - BOX };
    /* Three cells by five: an octal digit for each row, from the top. */
    static const uint16_t shapes[] = {075557, 026227, 071747, 071717, 055711,
                                      074717, 074757, 071111, 075757, 075717};
    fill_cells(image, y, 0, COLUMNS, BACKGROUND);
    if (y >= DIGITS_TOP && y < DIGITS_TOP + DIGIT_ROWS) {
        const int32_t rows_below = DIGITS_TOP + DIGIT_ROWS - 1 - y;
        int64_t rest = frame;
        for (int32_t place = DIGITS - 1; place >= 0; place--, rest /= 10) {
            draw_bits(image, y, MARGIN + 4 * place, shapes[rest % 10] >> 3 * rows_below, 3, 1);
        }
    } else if (y >= BOX_TOP && y < BOX_TOP + BOX) {
        const int32_t step = (int32_t)(frame % (TRAVEL + TRAVEL));
        fill_cells(image, y, MARGIN + (step <= TRAVEL ? step : 2 * TRAVEL - step), BOX, VD_WHITE);
    } else if (y >= BITS_TOP && y < BITS_TOP + BIT_SIDE) {
        draw_bits(image, y, MARGIN, frame, BITS, BIT_SIDE);
    }
}

int32_t vd_pattern_rows(vd_pattern pattern, int32_t height) {
    return pattern == VD_PATTERN_ZONE ? height : pattern == VD_PATTERN_MOVING ? ROWS : 1;
}

void vd_pattern_draw_row(vd_pattern pattern, int64_t frame, const vd_image *image, int32_t y) {
    if (pattern == VD_PATTERN_BARS) {
        draw_bars(image);
    } else if (pattern == VD_PATTERN_RAMP) {
        draw_ramp(image);
    } else if (pattern == VD_PATTERN_MULTIBURST) {
        draw_multiburst(image);
    } else if (pattern == VD_PATTERN_ZONE) {
        draw_zone(image, y);
    } else if (pattern == VD_PATTERN_MOVING) {
        draw_moving(image, frame, y);
    }
}
