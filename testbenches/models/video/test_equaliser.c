#include <complex.h>
#include <math.h>
#include <stdlib.h>

#include "testbenches/models/video/quality.h"
#include "testbenches/support/bars.h"
#include "testbenches/support/testing.h"

START_TEST(the_response_rises_with_the_root_of_frequency) {
    static const double megahertz[] = {0.25, 1, 3, 5};
    enum { COUNT = 54000 };
    static int16_t samples[COUNT];
    const double turn = 2 * M_PI * megahertz[_i] / 27;
    for (int i = 0; i < COUNT; i++) {
        samples[i] = (int16_t)lrint(3000 * sin(turn * i));
    }
    vd_equaliser equaliser = {0};
    vd_equaliser_set(&equaliser, (vd_cable){10000, 10000}, 6750000, (vd_clock){27000000, 1});
    vd_equaliser_run(&equaliser, vd_dsp_fastest(), samples, COUNT);
    double complex total = 0;
    for (int i = COUNT / 2; i < COUNT; i++) {
        total += samples[i] * cexp(I * turn * i);
    }
    ck_assert_double_eq_tol(20 * log10(4 * cabs(total) / COUNT / 3000),
                            10 * sqrt(megahertz[_i] / 5), 1);
}
END_TEST

static rig *through_coax(int metres, bool adaptive, int manual_mdb) {
    vd_decoder_settings settings = vd_decoder_defaults(VD_PAL);
    settings.adaptive_equaliser = adaptive;
    settings.cable_loss_mdb = manual_mdb;
    rig *bench = rig_start(&settings);
    rig_plug(bench, "%s coax=%dm", hacktv_bars("pal", ""), metres);
    rig_run(bench, 100);
    return bench;
}

START_TEST(adaptation_finds_the_cables_loss) {
    const rig *bench = through_coax(250 * _i, true, 0);
    ck_assert_double_le(abs(bench->decoder.status.cable_loss_mdb - 5000 * _i), 400 * _i);
    ck_assert_int_le(rig_bar_peak_error(bench), 2);
}
END_TEST

START_TEST(the_manual_setting_is_obeyed) {
    ck_assert_int_gt(rig_bar_peak_error(through_coax(500, false, 0)), 6);
    ck_assert_int_le(rig_bar_peak_error(through_coax(500, false, 10000)), 2);
}
END_TEST

START_TEST(noise_alone_does_not_start_it) {
    const vd_decoder_settings settings = vd_decoder_defaults(VD_NTSC);
    rig *bench = rig_start(&settings);
    rig_plug(bench, "standard=ntsc pattern=bars snr=18dB hum=20%% seed=%d", _i);
    rig_run(bench, 300);
    ck_assert_int_eq(bench->decoder.status.cable_loss_mdb, 0);
}
END_TEST

/* A textbook cable, apart from the generator's: its step response is erfc(a / 2 sqrt(t)) for ever.
 * Far taps are taken in groups, through running sums. */
static void write_through_root_law_cable(const char *path) {
    const double a = 1.151 / sqrt(M_PI * 5e6 / 27e6); /* 10 dB at 5 MHz, in samples */
    size_t size = 0;
    write_hacktv_bars(path, "pal", "", 0);
    int16_t *samples = (int16_t *)read_file(path, &size);
    const long count = (long)size / 4;
    double *sums = calloc((size_t)count + 1, sizeof *sums);
    for (long i = 0; i < count; i++) {
        sums[i + 1] = sums[i] + samples[i];
    }
    double *out = calloc((size_t)count, sizeof *out);
    for (long from = 0, until = 1; from < 100000; from = until, until += 1 + until / 4) {
        const double weight =
            (erfc(a / 2 / sqrt((double)until)) - erfc(a / 2 / sqrt((double)from))) /
            (double)(until - from);
        for (long i = until; i < count; i++) {
            out[i] += weight * (sums[i + 1 - from] - sums[i + 1 - until]);
        }
    }
    for (long i = 0; i < count; i++) {
        samples[i] = (int16_t)lrint(out[i]);
    }
    write_file(path, samples, size / 2);
    free(out);
    free(sums);
    free(samples);
}

START_TEST(a_cable_with_a_long_tail_is_met_too) {
    write_through_root_law_cable("cable.s16");
    const vd_decoder_settings settings = vd_decoder_defaults(VD_PAL);
    rig *bench = rig_start(&settings);
    rig_plug(bench, "file=cable.s16 rate=27MHz loop=true");
    rig_run(bench, 158);
    ck_assert_int_le(rig_bar_peak_error(bench), 3);
}
END_TEST

START_TEST(an_echo_is_not_taken_for_a_long_cable) {
    enum { DELAY = 54 };
    size_t size = 0;
    write_hacktv_bars("echo.s16", "pal", "", 0);
    int16_t *samples = (int16_t *)read_file("echo.s16", &size);
    for (size_t i = size / 2 - 1; i >= DELAY; i--) {
        samples[i] = (int16_t)(samples[i] + samples[i - DELAY] / 10);
    }
    write_file("echo.s16", samples, size);
    free(samples);
    const vd_decoder_settings settings = vd_decoder_defaults(VD_PAL);
    rig *bench = rig_start(&settings);
    rig_plug(bench, "file=echo.s16 rate=27MHz");
    rig_run(bench, 150);
    ck_assert_int_lt(bench->decoder.status.cable_loss_mdb, 2000);
    /* The echo itself is a tenth of the picture. */
    ck_assert_double_lt(rig_bar_error(bench), 12);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, an_echo_is_not_taken_for_a_long_cable);
    tcase_add_loop_test(tests, the_response_rises_with_the_root_of_frequency, 0, 4);
    tcase_add_loop_test(tests, adaptation_finds_the_cables_loss, 0, 4);
    tcase_add_test(tests, the_manual_setting_is_obeyed);
    tcase_add_loop_test(tests, noise_alone_does_not_start_it, 0, 3);
    tcase_add_test(tests, a_cable_with_a_long_tail_is_met_too);
}
