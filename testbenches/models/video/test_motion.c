#include "models/video/motion.h"

#include "testbenches/support/testing.h"

static vd_motion motion;

static const vd_motion_settings keen = {
    .level = 10, .sub_cells = 1, .pictures = 1, .cells = 1, .interval = 1};

/* Grey, but for `count` sub-cells of the cell in row 3 and column 5. */
static bool add(const vd_motion_settings *settings, int luma, int count) {
    vd_luma_map map;
    memset(&map, 100, sizeof map);
    for (int i = 0; i < count; i++) {
        map.luma[6 + i / 2][10 + i % 2] = (uint8_t)luma;
    }
    vd_motion_add_picture(&motion, settings, &map);
    return motion.detected;
}

START_TEST(the_meter_finds_each_sub_cells_mean_at_any_size) {
    static const int sizes[][2] = {{704, 240}, {960, 288}, {2592, 1944}, {3840, 288}};
    const int width = sizes[_i][0];
    const int rows = sizes[_i][1];
    static vd_luma_meter meter;
    static uint8_t pixels[2 * 3840];
    vd_luma_map map;
    for (int row = 0; row < rows; row++) {
        for (int x = 0; x < width; x++) {
            pixels[2 * x + 1] = (uint8_t)(x * 32 / width + 8 * (row * 24 / rows));
        }
        vd_luma_meter_add_line(&meter, vd_dsp_fastest(), pixels, width, row, rows);
    }
    ck_assert(vd_luma_meter_take(&meter, &map));
    for (int i = 0; i < VD_MAP_SIZE; i++) {
        ck_assert_int_eq(map.luma[i / 32][i % 32], i % 32 + 8 * (i / 32));
    }
    ck_assert_int_eq(vd_luma_map_mean(&map), 108);
    ck_assert_int_eq(vd_luma_map_count(&map, 0, 8), 10);
    vd_luma_meter_add_line(&meter, vd_dsp_fastest(), pixels, width, 0, rows);
    ck_assert(!vd_luma_meter_take(&meter, &map));
}
END_TEST

START_TEST(each_threshold_is_exact) {
    vd_motion_settings settings = keen;
    ck_assert(!add(&settings, 100, 4));
    ck_assert(!add(&settings, 110, 4));
    ck_assert(add(&settings, 99, 4));
    ck_assert_uint_eq(motion.moving.rows[3], 1 << 5);
    settings.sub_cells = 3;
    ck_assert(!add(&settings, 200, 2));
    ck_assert(add(&settings, 0, 3));
    settings.cells = 2;
    ck_assert(!add(&settings, 200, 4));
    ck_assert_uint_eq(motion.moving.rows[3], 1 << 5);
    settings = keen;
    settings.mask.rows[3] = 1 << 5;
    ck_assert(!add(&settings, 0, 4));
    settings = keen;
    settings.pictures = 2;
    ck_assert(!add(&settings, 200, 4));
    ck_assert(add(&settings, 0, 4));
}
END_TEST

START_TEST(a_step_shows_until_the_reference_has_it_too) {
    static const int lasts[] = {
        [VD_REFERENCE_SLIDING] = 64, [VD_REFERENCE_PERIODIC] = 29, [VD_REFERENCE_HELD] = 100};
    vd_motion_settings settings = keen;
    settings.interval = 64;
    settings.reference = (vd_motion_reference)_i;
    int seen = 0;
    for (int picture = 0; picture < 200; picture++) {
        seen += add(&settings, picture < 100 ? 50 : 150, 4);
    }
    ck_assert_int_eq(seen, lasts[_i]);
    vd_motion_renew(&motion);
    ck_assert(!add(&settings, 150, 4));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_meter_finds_each_sub_cells_mean_at_any_size, 0, 4);
    tcase_add_test(tests, each_threshold_is_exact);
    tcase_add_loop_test(tests, a_step_shows_until_the_reference_has_it_too, 0, 3);
}
