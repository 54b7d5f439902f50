#include "testbenches/models/video/rig.h"
#include "testbenches/support/testing.h"

/* The decoder is set to another format in each. */
static const struct {
    const char *keys;
    double line_hz;
    vd_standard_id mode;
    vd_raster_id raster;
    int half_lines;
} cases[] = {
    {"standard=ntsc level=0.5", 15734.266, VD_AHD_1080P25, VD_RASTER_525, 525},
    {"standard=pal coax=500 hum=10", 15625, VD_AHD_720P30, VD_RASTER_625, 625},
    {"standard=pal", 15625, VD_NTSC, VD_RASTER_625, 625},
    {"standard=ahd720p60 snr=30", 45000, VD_PAL, VD_RASTER_720P60, 1500},
    {"standard=ahd1080p30 coax=500", 33750, VD_NTSC, VD_RASTER_1080P30, 2250},
    {"standard=ahd4m15", 22500, VD_AHD_720P30, VD_RASTER_4M15, 3000},
};

START_TEST(measures_whatever_the_mode) {
    const vd_decoder_settings settings = vd_decoder_defaults(cases[_i].mode);
    rig *bench = rig_start(&settings);
    rig_plug(bench, "%s pattern=bars", cases[_i].keys);
    rig_run(bench, 1e3 * cases[_i].half_lines / cases[_i].line_hz + 3);
    const vd_meter_reading *reading = &bench->decoder.status.meter;
    ck_assert_double_eq_tol(reading->line_ps, 1e12 / cases[_i].line_hz, 10000);
    ck_assert_int_eq(reading->field_half_lines, cases[_i].half_lines);
    ck_assert_int_eq(vd_meter_raster(reading), cases[_i].raster);
    rig_unplug(bench);
    rig_run(bench, 1);
    ck_assert_int_eq(reading->line_ps, 0);
}
END_TEST

START_TEST(steps_shrink_with_cable_whether_locked_or_not) {
    int last_uv = 0;
    for (int metres = 0; metres <= 400; metres += 200) {
        int sums_uv[2];
        for (int locked = 0; locked < 2; locked++) {
            vd_decoder_settings settings = vd_decoder_defaults(locked ? VD_PAL : VD_AHD_720P30);
            settings.measure_edges = true;
            rig *bench = rig_start(&settings);
            rig_plug(bench, "standard=pal pattern=bars coax=%d", metres);
            rig_run(bench, locked ? 90 : 15);
            const vd_meter_reading *reading = &bench->decoder.status.meter;
            sums_uv[locked] = reading->falling_step_uv + reading->rising_step_uv;
        }
        ck_assert_double_eq_tol(sums_uv[0], sums_uv[1], 8000);
        ck_assert(metres == 0 ? sums_uv[0] > 585000 && sums_uv[0] < 615000
                              : sums_uv[0] < last_uv - 30000);
        last_uv = sums_uv[0];
    }
}
END_TEST

START_TEST(noise_reads_as_nothing) {
    const vd_decoder_settings settings = vd_decoder_defaults(VD_PAL);
    rig *bench = rig_start(&settings);
    rig_plug(bench, "standard=pal pattern=black level=0 snr=12");
    rig_run(bench, 30);
    ck_assert_int_eq(bench->decoder.status.meter.line_ps, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, measures_whatever_the_mode, 0, COUNT_OF(cases));
    tcase_add_test(tests, steps_shrink_with_cable_whether_locked_or_not);
    tcase_add_test(tests, noise_reads_as_nothing);
}
