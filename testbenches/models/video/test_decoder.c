/* The settings that no one block owns. */
#include "testbenches/models/video/rig.h"
#include "testbenches/support/testing.h"

static rig *showing(const vd_decoder_settings *settings, const char *keys) {
    rig *bench = rig_start(settings);
    rig_plug(bench, "%s", keys);
    rig_run(bench, 100);
    return bench;
}

static int luma_swing(const rig *bench, int from, int until, int row) {
    int low = 255;
    int high = 0;
    for (int x = from; x < until; x++) {
        const int luma = rig_sample(bench, RIG_Y, x, row);
        low = luma < low ? luma : low;
        high = luma > high ? luma : high;
    }
    return high - low;
}

START_TEST(s_video_takes_colour_from_its_second_input) {
    const vd_decoder_settings settings = vd_decoder_defaults(VD_PAL);
    rig *bench = rig_start(&settings);
    rig_plug(bench, "standard=pal pattern=bars component=luma");
    rig_plug_chroma(bench, "standard=pal pattern=bars component=chroma offset=0.3V rate=40MHz");
    rig_run(bench, 80);
    ck_assert_int_le(rig_bar_peak_error(bench), 3);
    /* Detail at the subcarrier's frequency stays luma, and makes no colour. */
    rig_plug(bench, "standard=pal pattern=zone component=luma start=80ms");
    rig_run(bench, 80);
    ck_assert_int_ge(luma_swing(bench, 600, 700, 288), 150);
    ck_assert_double_eq_tol(rig_mean(bench, RIG_CB, 660, 200, 20, 20), 128, 1);
}
END_TEST

/* Half the level puts white at 16 + 219 / 2, and yellow's Cb at 128 - 84 / 2. */
START_TEST(manual_gains_leave_a_weak_signal_weak) {
    vd_decoder_settings settings = vd_decoder_defaults(VD_PAL);
    settings.manual_gain_q12 = settings.manual_chroma_gain_q12 = 4096;
    settings.measure_peak = true;
    rig *bench = showing(&settings, "standard=pal pattern=bars level=0.5");
    ck_assert_double_eq_tol(rig_mean(bench, RIG_Y, 40, 200, 20, 20), 125.5, 1.5);
    ck_assert_double_eq_tol(rig_mean(bench, RIG_CB, 125, 200, 20, 20), 86, 1.5);
    ck_assert_double_eq_tol(bench->decoder.status.signal.gain_q12, 8192, 80);
    ck_assert_double_eq_tol(bench->decoder.status.chroma_gain_q12, 8192, 160);
    rig_run(bench, 5);
    ck_assert_double_eq_tol(bench->decoder.status.peak_uv, 510000, 25000);
}
END_TEST

static int first_edge(const rig *bench, int row) {
    int x = 60;
    while (rig_sample(bench, RIG_Y, x, row) > 198) {
        x++;
    }
    return x;
}

/* White ends 90 pixels in, which is 270 left of the centre. */
START_TEST(the_window_moves_grows_and_zooms) {
    vd_decoder_settings settings = vd_decoder_defaults(VD_NTSC);
    settings.window = (vd_decoder_window){.later_ps = 740741,
                                          .zoom_ppm = 35714,
                                          .lines_later = 3,
                                          .rows_before = {3, 3},
                                          .rows_after = {1, 0}};
    rig *bench = showing(&settings, "standard=ntsc pattern=bars");
    ck_assert_double_eq_tol(first_edge(bench, 200), 360 - 280 - 10.4, 1.5);
    ck_assert_int_eq(bench->tally.rows[0], 244);
    ck_assert_int_eq(bench->tally.rows[1], 243);
    ck_assert_int_ge(rig_sample(bench, RIG_Y, 40, 0), 230);
    ck_assert_int_le(rig_sample(bench, RIG_Y, 40, 486), 20);
}
END_TEST

START_TEST(eight_microseconds_of_jitter_are_taken_out) {
    const vd_decoder_settings settings = vd_decoder_defaults(_i == 0 ? VD_NTSC : VD_PAL);
    rig *bench = showing(&settings, _i == 0 ? "standard=ntsc pattern=bars jitter=4us"
                                            : "standard=pal pattern=bars jitter=4us");
    rig_run(bench, 80);
    ck_assert_int_eq(bench->tally.no_video, 0);
    for (int row = 10; row < 470; row++) {
        ck_assert_double_eq_tol(first_edge(bench, row), 90, 1.5);
    }
}
END_TEST

START_TEST(twice_that_still_locks_promptly) {
    const vd_decoder_settings settings = vd_decoder_defaults(VD_PAL);
    rig *bench = rig_start(&settings);
    rig_plug(bench, "standard=pal pattern=bars jitter=8us seed=%d", _i);
    rig_run(bench, 90);
    ck_assert(bench->decoder.status.video_present);
}
END_TEST

START_TEST(the_largest_format_decodes) {
    const vd_decoder_settings settings = vd_decoder_defaults(VD_AHD_5M12);
    rig *bench = showing(&settings, "standard=ahd5m12 pattern=bars start=75ms");
    ck_assert_int_eq(bench->tally.rows[0], 1944);
    ck_assert_int_le(rig_bar_peak_error(bench), 3);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, s_video_takes_colour_from_its_second_input);
    tcase_add_test(tests, manual_gains_leave_a_weak_signal_weak);
    tcase_add_test(tests, the_window_moves_grows_and_zooms);
    tcase_add_loop_test(tests, eight_microseconds_of_jitter_are_taken_out, 0, 2);
    tcase_add_loop_test(tests, twice_that_still_locks_promptly, 0, 4);
    tcase_add_test(tests, the_largest_format_decodes);
}
