#include <stdio.h>

#include "models/video/standard.h"
#include "sim/signal/source.h"
#include "testbenches/sim/signal/scope.h"

#define CAMERA "standard=pal pattern=bars "

START_TEST(a_bad_value_names_its_key_and_is_quoted) {
    static const char *const cases[][2] = {
        {"fullscale=1V", "unknown key 'fullscale'; did you mean 'full_scale'?"},
        {"standard=pla", "standard: unknown standard 'pla'; did you mean 'pal'?"},
        {"component=lumma", "did you mean 'luma'?"},
        {"pattern=bar", "did you mean 'bars'?"},
        {"format=s16", "did you mean 's16le'?"},
        {"rate=27", "rate: '27' is out of range (10 MHz to 1 GHz)"},
        {"rate=1.001GHz", "out of range"},
        {"loop=maybe", "loop: 'maybe' is neither true nor false"},
        {"file=", "file: '' is not a file name"},
        {"full_scale=0V", "full_scale: '0V' is out of range"},
        {"clock_error=5.1%", "clock_error: '5.1%' is out of range (-5 % to 5 %)"},
        {"line_error=1.5", "line_error: '1.5' has no unit"},
        {"jitter=50", "jitter: '50' has no unit"},
        {"head_switch=-21us", "head_switch: '-21us' is out of range"},
        {"head_switch=-3", "head_switch: '-3' has no unit"},
        {"coax=100ft", "coax: '100ft' has an unknown unit; use m, km"},
        {"burst=loud", "burst: 'loud'"},
        {"colour_stripes=3", "colour_stripes: '3' is not 2 or 4"},
        {"seed=-1", "seed: '-1' is out of range"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(refusal("%s", cases[i][0]), cases[i][1]);
    }
}

START_TEST(keys_that_do_not_go_together_are_refused_with_the_reason) {
    static const char *const cases[][2] = {
        {"rate=27MHz", "needs a 'file', or a 'standard'"},
        {"standard=pal", "either a 'pattern' or a 'picture'"},
        {CAMERA "picture=a.png", "not both"},
        {CAMERA "loop=true", "'loop' does not go with a camera"},
        {CAMERA "format=u8", "'format' does not go with a camera"},
        {CAMERA "hum_frequency=60", "'hum_frequency' does nothing without 'hum'"},
        {CAMERA "dropout_length=1ms", "does nothing without 'dropouts'"},
        {CAMERA "dropouts=10 dropout_length=100ms", "would leave no signal"},
        {CAMERA "color=no burst=0.5", "'burst' does not go with monochrome"},
        {"standard=ahd720p25 pattern=bars interlace=true", "never interlaced"},
        {"standard=ahd720p25 pattern=bars head_switch=1us", "does not go with AHD"},
        {"standard=ahd1080p25 pattern=bars colour=off rate=27MHz", "too low for the sync"},
        {"file=a.wav standard=pal", "the decoder finds the standard"},
        {"file=a.wav pattern=bars", "'pattern' does not go with a 'file'"},
        {"file=a.wav jitter=10ns", "only a camera knows where its lines"},
        {"file=a.wav input_format=u8", "it is for vdsim gen"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(refusal("%s", cases[i][0]), cases[i][1]);
    }
}

START_TEST(a_broadcast_systems_name_is_its_standard) {
    vdsim_source *source = NULL;
    ck_assert_int_eq(vdsim_source_create(NULL, &source), VDSIM_OK);
    ck_assert_int_eq(vdsim_source_set(source, "standard", "PAL-B"), VDSIM_OK);
    ck_assert_int_eq(source->standard, VD_PAL);
    ck_assert_int_eq(vdsim_source_set(source, "standard", "ntsc-m"), VDSIM_OK);
    ck_assert_int_eq(source->standard, VD_NTSC);
    vdsim_source_destroy(source);
}

START_TEST(paths_start_from_the_folder) {
    vdsim_source *source = NULL;
    ck_assert_int_eq(vdsim_source_create("vectors", &source), VDSIM_OK);
    ck_assert_ptr_null(vdsim_source_path(source));
    ck_assert_int_eq(vdsim_source_set(source, "Picture", "a.png"), VDSIM_OK);
    ck_assert_str_eq(vdsim_source_path(source), "vectors/a.png");
    ck_assert_int_eq(vdsim_source_set(source, "picture", "/b.png"), VDSIM_OK);
    ck_assert_str_eq(vdsim_source_path(source), "/b.png");
    vdsim_source_destroy(source);
}

START_TEST(the_manual_names_every_key) {
    const char *manual = run_command("cat \"$SOURCE/docs/signals.md\"")->out;
    size_t count = 0;
    for (; vdsim_source_key_at(count) != NULL; count++) {
        char quoted[64];
        snprintf(quoted, sizeof quoted, "`%s`", vdsim_source_key_at(count));
        assert_contains(manual, quoted);
    }
    ck_assert_uint_gt(count, 20);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_bad_value_names_its_key_and_is_quoted);
    tcase_add_test(tests, keys_that_do_not_go_together_are_refused_with_the_reason);
    tcase_add_test(tests, a_broadcast_systems_name_is_its_standard);
    tcase_add_test(tests, paths_start_from_the_folder);
    tcase_add_test(tests, the_manual_names_every_key);
}
