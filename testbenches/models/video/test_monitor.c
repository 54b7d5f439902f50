#include <stdio.h>

#include "models/video/decoder_parts.h"
#include "testbenches/models/video/rig.h"
#include "testbenches/support/testing.h"

static vd_signal_report report_on(vd_standard_id standard, const char *source,
                                  const char *impairments) {
    vd_decoder_settings settings = vd_decoder_defaults(standard);
    settings.adaptive_equaliser = false;
    rig *bench = rig_start(&settings);
    rig_plug(bench, "%s %s", source, impairments);
    rig_run(bench, 110);
    const vd_decoder *decoder = &bench->decoder;
    const vd_sync_view view = {&decoder->front, NULL, raster_of(decoder), decoder->colour.line_ps};
    const vd_loops loops = {&view, vd_decoder_levels(decoder), &decoder->genlock,
                            &decoder->vertical, &decoder->subcarrier};
    return vd_monitor_report(&decoder->monitor, &loops);
}

START_TEST(measurements_match_hacktvs_signal) {
    const vd_signal_report report =
        report_on(VD_PAL, hacktv_bars("pal", ""), "level=0.8 clock_error=250ppm");
    ck_assert_double_eq_tol(report.sync_uv, 240000, 1000);
    ck_assert_double_eq_tol(report.burst_uv, 240000, 2000);
    ck_assert_double_eq_tol(report.gain_q12, 4096 / 0.8, 20);
    ck_assert_double_eq_tol(report.sync_width_ps, 4700000, 40000);
    ck_assert_double_eq_tol(report.line_ps, 64e6 / 1.00025, 100);
    ck_assert_double_eq_tol(report.clock_offset_ppm, 250, 1.5);
    ck_assert_int_eq(report.field_half_lines, 625);
    ck_assert_int_lt(report.noise_uv, 1000);
    ck_assert_double_eq_tol(report_on(VD_PAL, hacktv_bars("pal", ""), "snr=26dB").noise_uv, 35000,
                            7000);
    ck_assert_int_eq(report_on(VD_PAL, hacktv_bars("pal", ""), "level=0").line_ps, 0);
}
END_TEST

START_TEST(edge_slopes_fall_with_cable_length) {
    /* 300 mV with a rise time of 200 ns. */
    vd_signal_report before = report_on(VD_PAL, "standard=pal pattern=bars", "coax=0m");
    ck_assert_double_eq_tol(before.falling_uv_per_us, 1350000, 200000);
    ck_assert_double_eq_tol(before.rising_uv_per_us, 1350000, 200000);
    for (int metres = 100; metres <= 500; metres += 100) {
        char cable[32];
        snprintf(cable, sizeof cable, "coax=%dm", metres);
        const vd_signal_report report = report_on(VD_PAL, "standard=pal pattern=bars", cable);
        ck_assert_int_lt(report.falling_uv_per_us, before.falling_uv_per_us * 95 / 100);
        ck_assert_int_lt(report.rising_uv_per_us, before.rising_uv_per_us * 95 / 100);
        before = report;
    }
}
END_TEST

static const char *const cases[][2] = {
    {"level=1", ""},
    {"snr=32dB hum=20% clock_error=900ppm", ""},
    {"level=0.4", "weak "},
    {"snr=18dB", "weak "},
    {"interlace=false", "non-interlaced non-standard "},
    {"line_error=0.1%", "non-standard "},
    {"clock_error=1%", "non-standard "},
    {"head_switch=3us", "tape "},
    {"head_switch=-15us", "tape "},
    {"copy_protection=true", "pseudo-sync "},
    {"colour_stripes=2", "stripes "},
    {"colour_stripes=4 copy_protection=true", "pseudo-sync stripes "},
};

START_TEST(each_kind_of_signal_raises_its_own_flags) {
    const vd_signal_report report = report_on(
        _i % 2 ? VD_PAL : VD_NTSC,
        _i % 2 ? "standard=pal pattern=bars" : "standard=ntsc pattern=bars", cases[_i / 2][0]);
    char flags[128];
    /* A tape's lines are also off the subcarrier, which is beside the point. */
    snprintf(flags, sizeof flags, "%s%s%s%s%s%s", report.weak ? "weak " : "",
             report.non_interlaced ? "non-interlaced " : "",
             report.non_standard && !report.tape ? "non-standard " : "", report.tape ? "tape " : "",
             report.pseudo_sync ? "pseudo-sync " : "", report.colour_stripes ? "stripes " : "");
    ck_assert_str_eq(flags, cases[_i / 2][1]);
}
END_TEST

START_TEST(test_signals_in_vertical_blanking_are_no_copy_protection) {
    const vd_signal_report report = report_on(VD_PAL, hacktv_bars("pal", "--vits"), "level=1");
    ck_assert_int_eq(report.field_half_lines, 625);
    ck_assert(!report.pseudo_sync && !report.tape && !report.non_standard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, measurements_match_hacktvs_signal);
    tcase_add_test(tests, edge_slopes_fall_with_cable_length);
    tcase_add_loop_test(tests, each_kind_of_signal_raises_its_own_flags, 0, 2 * COUNT_OF(cases));
    tcase_add_test(tests, test_signals_in_vertical_blanking_are_no_copy_protection);
}
