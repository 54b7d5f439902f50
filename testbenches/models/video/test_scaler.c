#include <math.h>

#include "models/video/scaler.h"
#include "testbenches/support/testing.h"

enum { WIDTH = 720, ROWS = 48, ROW_BYTES = 2 * VD_SCALER_MAX_WIDTH };

static vd_scaler scaler;
static uint8_t input[ROWS][ROW_BYTES];
static uint8_t output[ROWS][ROW_BYTES];
static int came_with[ROWS]; /* the input row that completed each output row */

static int scale(vd_scaling scaling, const vd_dsp *dsp) {
    vd_scaler_start(&scaler, &scaling);
    for (int row = 0; row < ROWS; row++) {
        vd_scaler_push(&scaler, input[row]);
        while (vd_scaler_has_row(&scaler)) {
            came_with[scaler.next_row] = row;
            vd_scaler_pull(&scaler, dsp, output[scaler.next_row]);
        }
    }
    return scaler.next_row;
}

/* Y, Cb and Cr are 128 + 100 cos of these many cycles a pixel and a row. */
static void paint_waves(double across, double down) {
    for (int row = 0; row < ROWS; row++) {
        for (int i = 0; i < ROW_BYTES; i++) {
            const int x = i % 2 == 1 ? i / 2 : i / 4 * 2;
            input[row][i] = (uint8_t)lround(128 + 100 * cos(2 * M_PI * (across * x + down * row)));
        }
    }
}

static void paint_noise(uint64_t *seed) {
    for (int row = 0; row < ROWS; row++) {
        for (int i = 0; i < ROW_BYTES; i++) {
            input[row][i] = (uint8_t)next_random(seed);
        }
    }
}

START_TEST(full_size_passes_bit_for_bit) {
    paint_noise(&(uint64_t){1});
    const vd_scaling same = {.in_width = WIDTH,
                             .out_width = WIDTH,
                             .in_rows = ROWS,
                             .out_rows = ROWS,
                             .second_field = _i};
    ck_assert_int_eq(scale(same, vd_dsp_fastest()), ROWS);
    for (int row = 0; row < ROWS; row++) {
        ck_assert_mem_eq(output[row], input[row], (size_t)2 * WIDTH);
        ck_assert_int_eq(came_with[row], row);
    }
}
END_TEST

static const int widths[] = {640, 384, 360, 180, 160, 22};

START_TEST(a_slow_wave_keeps_its_size_and_place) {
    const int width = widths[_i];
    const double ratio = (double)WIDTH / width;
    const bool second = _i % 2 == 1;
    paint_waves(0.01, 0.01);
    scale((vd_scaling){.in_width = WIDTH,
                       .out_width = width,
                       .in_rows = ROWS,
                       .out_rows = 16,
                       .second_field = second},
          vd_dsp_fastest());
    for (int row = 0; row < 16; row++) {
        /* Frame row r of the result is centred on frame row 3 r + 1 of the source. */
        const double y = (3 * (2 * row + second) + 1 - second) / 2.0;
        for (int i = 16; i < 2 * width - 16; i++) {
            const int pixel = i % 2 == 1 ? i / 2 : i / 4 * 2;
            const double x = (pixel + 0.5) * ratio - 0.5;
            ck_assert(fabs(output[row][i] - 128 - 100 * cos(2 * M_PI * 0.01 * (x + y))) < 2);
        }
    }
}
END_TEST

static const struct {
    double across, down;
    int32_t cutoff_q16;
    vd_row_filter filter;
    double gain;
} responses[] = {
    {0.02, 0, 65536 / 8, VD_ROWS_UNFILTERED, 1},
    {0.125, 0, 65536 / 8, VD_ROWS_UNFILTERED, 0.5},
    {0.25, 0, 65536 / 8, VD_ROWS_UNFILTERED, 0},
    {0, 0.25, 0, VD_ROWS_0_25, 0.5},
    {0, 0.5, 0, VD_ROWS_0_25, 0},
    {0, 0.18, 0, VD_ROWS_0_18, 0.5},
};

START_TEST(filters_have_their_stated_response) {
    paint_waves(responses[_i].across, responses[_i].down);
    const int32_t cutoff_q16 = responses[_i].cutoff_q16;
    scale((vd_scaling){WIDTH, WIDTH, ROWS, ROWS, cutoff_q16, cutoff_q16,
                       .row_filter = responses[_i].filter},
          vd_dsp_fastest());
    int peak = 0;
    for (int row = 4; row < ROWS - 4; row++) {
        for (int i = 101; i < 600; i += 2) {
            peak = output[row][i] > peak ? output[row][i] : peak;
        }
    }
    ck_assert_double_eq_tol((peak - 128) / 100.0, responses[_i].gain, 0.03);
}
END_TEST

START_TEST(a_kept_row_comes_with_the_last_of_its_group) {
    const int group = 2 << _i;
    paint_noise(&(uint64_t){2});
    scale((vd_scaling){WIDTH, WIDTH, ROWS, ROWS / group, .row_filter = VD_ROWS_0_25,
                       .drop_rows = true},
          vd_dsp_fastest());
    for (int row = 1; row < ROWS / group; row++) {
        const int last = (row + 1) * group - 1;
        ck_assert_int_eq(came_with[row], last);
        ck_assert_int_eq(output[row][7],
                         (input[last - 2][7] + 2 * input[last - 1][7] + input[last][7] + 2) / 4);
    }
}
END_TEST

START_TEST(the_delay_line_mixes_chroma_alone) {
    paint_noise(&(uint64_t){3});
    scale((vd_scaling){WIDTH, WIDTH, ROWS, ROWS, .chroma_of_two_rows = true}, vd_dsp_fastest());
    ck_assert_int_eq(output[9][40], (input[8][40] + input[9][40] + 1) / 2);
    ck_assert_int_eq(output[9][41], input[9][41]);
}
END_TEST

START_TEST(any_size_gives_all_its_rows_and_the_same_bytes_on_every_cpu) {
    static uint8_t portable[ROWS][ROW_BYTES];
    uint64_t seed = 4;
    paint_noise(&seed);
    for (int trial = 0; trial < 40; trial++) {
        const int32_t in_rows = (int32_t)(next_random(&seed) % ROWS) + 1;
        const vd_scaling scaling = {
            .in_width = (int32_t)(next_random(&seed) % 1100),
            .out_width = (int32_t)(next_random(&seed) % 1100) >> (trial % 8),
            .in_rows = in_rows,
            .out_rows = (int32_t)next_random(&seed) & 63,
            .luma_cutoff_q16 = (int32_t)(next_random(&seed) % 40000) >> (trial % 7),
            .row_filter = (vd_row_filter)(trial % 3),
            .drop_rows = trial % 5 == 0,
            .second_field = trial % 2 == 0,
        };
        ck_assert_int_eq(scale(scaling, &vd_dsp_portable),
                         scaling.out_rows < in_rows ? scaling.out_rows : in_rows);
        memcpy(portable, output, sizeof output);
        scale(scaling, vd_dsp_fastest());
        ck_assert(memcmp(portable, output, sizeof output) == 0);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, full_size_passes_bit_for_bit, 0, 2);
    tcase_add_loop_test(tests, a_slow_wave_keeps_its_size_and_place, 0, COUNT_OF(widths));
    tcase_add_loop_test(tests, filters_have_their_stated_response, 0, COUNT_OF(responses));
    tcase_add_loop_test(tests, a_kept_row_comes_with_the_last_of_its_group, 0, 2);
    tcase_add_test(tests, the_delay_line_mixes_chroma_alone);
    tcase_add_test(tests, any_size_gives_all_its_rows_and_the_same_bytes_on_every_cpu);
}
