#include "testbenches/support/testing.h"

/* Between them these reach every kernel of the generator. */
static const char *const sources[] = {
    "--standard pal --pattern moving --jitter 100ns",
    "--standard ntsc --picture in.y4m --clock-error 130ppm --hum 10% --level 0.8",
    "--standard ahd720p30 --pattern zone --rate 37.125MHz --coax 200m --snr 30dB",
};

START_TEST(portable_c_gives_the_same_samples) {
    write_text("in.y4m", "YUV4MPEG2 W3 H2 C444\nFRAME\n0z~A!qKb{p]Ns@m2y9");
    assert_status(run_command("vdsim gen %s --frames 1 --simd auto -o a.s16 && "
                              "vdsim gen %s --frames 1 --simd none -o b.s16 && cmp a.s16 b.s16",
                              sources[_i], sources[_i]),
                  0);
}
END_TEST

START_TEST(an_unknown_choice_is_refused) {
    assert_status(run_command("vdsim gen %s --frames 1 --simd avx -o a.s16", sources[0]), 2);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, portable_c_gives_the_same_samples, 0, COUNT_OF(sources));
    tcase_add_test(tests, an_unknown_choice_is_refused);
}
