#include "testbenches/models/video/rig.h"
#include "testbenches/support/bars.h"
#include "testbenches/support/testing.h"

static rig *detecting(vd_standard_id first) {
    vd_decoder_settings settings = vd_decoder_defaults(first);
    settings.detectable = VD_SD_STANDARDS | VD_STANDARD_BIT(VD_SECAM);
    return rig_start(&settings);
}

/* A SECAM camera clips the overshoot of its emphasis, so a large step in colour takes most of a bar
 * to arrive. Hence chroma is judged late in each bar. */
static void assert_bars(const rig *bench, double tolerance) {
    for (int bar = 0; bar < 8; bar++) {
        for (int component = 0; component < 3; component++) {
            ck_assert_double_eq_tol(
                rig_mean(bench, component, 90 * bar + (component == RIG_Y ? 40 : 70), 200, 8, 40),
                bar_codes[0][bar][component], tolerance);
        }
    }
}

static void assert_shows(rig *bench, vd_standard_id standard) {
    rig_run(bench, 130);
    ck_assert_int_eq(bench->decoder.status.format.standard, standard);
    ck_assert(bench->decoder.status.subcarrier_lock);
    assert_bars(bench, 4.5);
}

START_TEST(finds_and_decodes_hacktv_between_pal_cameras) {
    rig *bench = detecting(VD_NTSC);
    rig_plug(bench, "%s", hacktv_bars("secam", ""));
    assert_shows(bench, VD_SECAM);
    rig_plug(bench, "standard=pal pattern=bars");
    assert_shows(bench, VD_PAL);
    rig_plug(bench, "%s clock_error=1000 level=0.5", hacktv_bars("secam", ""));
    assert_shows(bench, VD_SECAM);
}
END_TEST

/* The decoder has just been held to hacktv, so it can judge the generator. */
START_TEST(decodes_the_generator) {
    rig *bench = detecting(VD_PAL);
    rig_plug(bench, "standard=secam pattern=bars rate=%s", _i == 0 ? "27MHz" : "17.7MHz");
    assert_shows(bench, VD_SECAM);
}
END_TEST

START_TEST(keeps_colour_in_noise) {
    rig *bench = detecting(VD_PAL);
    rig_plug(bench, "%s snr=30", hacktv_bars("secam", ""));
    rig_run(bench, 100);
    ck_assert_int_eq(bench->decoder.status.format.standard, VD_SECAM);
    assert_bars(bench, 6);
}
END_TEST

START_TEST(finds_none_in_monochrome_or_pal) {
    const vd_decoder_settings settings = vd_decoder_defaults(VD_SECAM);
    rig *bench = rig_start(&settings);
    rig_plug(bench, "standard=%s pattern=multiburst", _i == 0 ? "pal" : "secam colour=no snr=20");
    rig_run(bench, 80);
    ck_assert(bench->decoder.status.video_present);
    ck_assert(!bench->decoder.status.subcarrier_acquired);
    ck_assert_uint_eq(bench->decoder.status.other_standards, _i == 0 ? VD_STANDARD_BIT(VD_PAL) : 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, finds_and_decodes_hacktv_between_pal_cameras);
    tcase_add_loop_test(tests, decodes_the_generator, 0, 2);
    tcase_add_test(tests, keeps_colour_in_noise);
    tcase_add_loop_test(tests, finds_none_in_monochrome_or_pal, 0, 2);
}
