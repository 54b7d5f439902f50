/* A decoder that spares the pixels which nobody wants gives the same luma on the rows that are. */
#include "testbenches/models/video/rig.h"
#include "testbenches/support/testing.h"

enum { WIDTH = 720, ROWS = 480 };

static const vd_standard_id standards[] = {VD_PAL, VD_NTSC, VD_SECAM};
static const vd_pixel_demand demands[] = {
    {INT64_MAX, 12, false}, {INT64_MAX, 8, true}, {INT64_MAX, 4, false}, {INT64_MAX, 5, false}};

static const rig *decode(vd_standard_id standard, vd_pixel_demand demand) {
    const vd_decoder_settings settings = vd_decoder_defaults(standard);
    rig *bench = rig_start(&settings);
    bench->decoder.demand = demand;
    rig_plug(bench, "standard=%s pattern=zone snr=30dB", vd_standards[standard].name);
    rig_run(bench, 62);
    return bench;
}

START_TEST(wanted_rows_have_the_same_luma) {
    static uint8_t whole[ROWS][WIDTH];
    const rig *bench = decode(standards[_i], (vd_pixel_demand){0});
    for (int i = 0; i < ROWS * WIDTH; i++) {
        whole[i / WIDTH][i % WIDTH] = (uint8_t)rig_sample(bench, RIG_Y, i % WIDTH, i / WIDTH);
    }
    for (const vd_pixel_demand *demand = demands; demand < demands + COUNT_OF(demands); demand++) {
        bench = decode(standards[_i], *demand);
        for (int row = 8; row < ROWS; row++) {
            int differences = 0;
            for (int x = 0; x < WIDTH; x++) {
                differences += rig_sample(bench, RIG_Y, x, row) != whole[row][x];
            }
            const int above = demand->row_step / 2 - row / 2 % demand->row_step;
            const bool wanted = above == 0 || (above == 1 && demand->row_above);
            ck_assert_msg((differences == 0) == wanted, "row %d at step %d has %d differences", row,
                          demand->row_step, differences);
        }
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, wanted_rows_have_the_same_luma, 0, COUNT_OF(standards));
}
