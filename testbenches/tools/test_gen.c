#include "testbenches/support/testing.h"

#define BARS "vdsim gen --standard pal --pattern bars --frames 1 "
#define PROBE                                                                                      \
    "ffprobe -v error -show_entries stream=codec_name,sample_rate,channels,duration_ts -of "       \
    "csv=p=0 "

static void assert_prints(const char *command, const char *wanted) {
    const command_result *result = run_command("set -o pipefail; %s", command);
    assert_status(result, 0);
    ck_assert_str_eq(result->out, wanted);
    ck_assert_str_eq(result->err, "");
}

START_TEST(a_file_holds_exactly_its_frames) {
    assert_prints("vdsim gen --standard NTSC --pattern zone --frames 2 -o a.wav && ffmpeg -v error "
                  "-i a.wav -f s16le - | wc -c",
                  "3603600\n");
    assert_prints(BARS "--rate 17734475 --format f32le -o a.wav && " PROBE "a.wav",
                  "pcm_f32le,17734475,1,709379\n");
    assert_prints("vdsim gen --standard ahd1080p25 --pattern moving --frames 1 -o - | wc -c",
                  "5940000\n");
    assert_prints(BARS "--interlace false --format u8 -o - | wc -c", "539136\n");
    assert_prints(BARS "--clock-error -4% -o - | wc -c", "2250000\n");
}

START_TEST(pipes_carry_the_same_bytes_as_files) {
    assert_prints(BARS "-o a.s16 && " BARS "-o - | cmp - a.s16", "");
    assert_prints(BARS "-o a.wav && cat a.wav | vdsim gen --file - -o - | cmp - a.s16", "");
    assert_prints("ffmpeg -v error -f lavfi -i testsrc -frames 2 -pix_fmt yuv420p a.y4m && "
                  "vdsim gen --standard pal --picture a.y4m --frames 2 -o b.s16 && "
                  "cat a.y4m | vdsim gen --standard pal --picture - --frames 2 -o - | cmp - b.s16",
                  "");
}

START_TEST(a_float_wav_does_not_depend_on_the_time_of_day) {
    assert_prints(BARS "--format f32le -o a.wav && " BARS "-o - | vdsim gen --file - --rate 27MHz "
                       "--input-format s16le --format f32le -o b.wav && head -c 200 a.wav b.wav | "
                       "(! grep -a PEAK)",
                  "");
}

START_TEST(a_file_is_copied_whole_or_by_frames) {
    assert_prints(BARS "--format u8 -o a.raw", "");
    assert_prints("vdsim gen --file a.raw --input-format u8 --rate 27MHz --clock-error 100ppm -o "
                  "b.wav && " PROBE "b.wav",
                  "pcm_s16le,27002700,1,1080000\n");
    assert_prints("vdsim gen --file b.wav --format u8 -o - | cmp - a.raw", "");
    assert_prints("vdsim gen --file a.raw --input-format u8 --rate 27MHz --loop true --standard "
                  "pal --frames 2 "
                  "--format u8 -o - | cmp - <(cat a.raw a.raw)",
                  "");
}

START_TEST(clipping_is_refused_and_the_advice_works) {
    const command_result *result = run_command(BARS "--level 1.6 --hum 20%% -o a.wav");
    assert_status(result, 2);
    assert_contains(result->err, "would clip at a full scale of 1000 mV; use --full-scale 1.8V");
    assert_prints("ls", "");
    assert_prints(BARS "--level 1.6 --hum 20% --full-scale 1.8V -o a.wav && ls", "a.wav\n");
}

START_TEST(bad_usage_exits_2_and_leaves_files_alone) {
    static const char *const cases[][2] = {
        {"vdsim gen", "needs -o FILE"},
        {"vdsim gen -o old.wav", "a source needs a 'file', or a 'standard'"},
        {"vdsim gen --standard pal --pattern bars -o old.wav", "give --frames"},
        {BARS "--frames 0 -o old.wav", "frames: '0' is out of range"},
        {BARS "--frames 10000001 -o old.wav", "frames: '10000001' is out of range"},
        {BARS "--fullscale 2V -o old.wav", "did you mean 'full-scale'?"},
        {BARS "--snr loud -o old.wav", "snr: 'loud'"},
        {BARS "-o old.wav extra", "unexpected argument 'extra'"},
        {BARS "--format s8 -o old.wav", "a WAV file holds s16le, u8 or f32le"},
        {BARS "--rate 14318181.8 -o old.wav", "whole number of hertz"},
        {BARS "--input-format u8 -o old.wav", "need --file"},
        {BARS "-o none/a.wav", "cannot write 'none/a.wav'"},
        {BARS "-o a.tbc", "can only be read"},
        {BARS "-o /dev/full", "No space left"},
        {"ulimit -f 100; " BARS "-o old.wav", "File too large"},
        {"set -o pipefail; " BARS "-o - | true", "Broken pipe"},
        {"vdsim gen --file old.wav -o ./old.wav", "is an input"},
        {"vdsim gen --standard pal --picture old.wav --frames 1 -o old.wav", "is an input"},
        {"vdsim gen --file old.wav --frames 1 -o a.wav", "needs --standard"},
        {"vdsim gen --file old.wav --standard pal --frames 2 -o a.wav",
         "ends after 1080000 samples"},
        {"vdsim gen --file old.wav --loop true -o a.wav", "never ends"},
        {"vdsim gen --file old.wav --clock-error 50 -o a.s16", "write a .wav file"},
        {"vdsim gen --file old.wav --jitter 50ns -o a.wav", "only a camera"},
        {"vdsim gen --file kept --rate 27MHz --format u8 -o a.wav", "give --input-format"},
    };
    assert_prints(BARS "-o old.wav && cp old.wav kept", "");
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const command_result *result = run_command("%s", cases[i][0]);
        assert_contains(result->err, cases[i][1]);
        assert_status(result, 2);
        assert_prints("cmp old.wav kept && ls", "kept\nold.wav\n");
    }
}

START_TEST(a_signal_ends_a_long_run_or_a_stalled_pipe_and_leaves_nothing) {
    static const char *const commands[] = {
        BARS "--frames 1000000 --snr 30 --rate 1GHz",
        "vdsim gen --file pipe",
        "vdsim gen --file <(" BARS "-o -; exec sleep 2) --rate 27MHz",
    };
    assert_status(run_command("mkfifo pipe; timeout -k 20 0.5 %s -o a.wav", commands[_i]), 124);
    assert_prints("ls", "pipe\n");
}

START_TEST(a_pipe_with_a_header_alone_is_refused) {
    const command_result *result =
        run_command("ffmpeg -v error -f s16le -ar 27000000 -i /dev/null -bitexact -f wav - | "
                    "vdsim gen --file - -o out.wav");
    assert_status(result, 2);
    assert_contains(result->err, "holds no samples");
    assert_prints("ls", "");
}

START_TEST(help_names_the_options_and_its_example_runs) {
    assert_prints("grep -o '^    \\[VD_KEY.* = {\"[a-z_]*' \"$SOURCE/sim/signal/source.c\" | sed "
                  "'s/.*\"/--/; s/_/-/g' >flags; "
                  "grep -c twisted flags; vdsim gen --help >help; "
                  "while read -r flag; do grep -qw -e $flag help || echo $flag; done <flags",
                  "1\n");
    assert_prints("$(sed -n 's/^example: //p' help) && ls *.wav", "far.wav\n");
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_file_holds_exactly_its_frames);
    tcase_add_test(tests, pipes_carry_the_same_bytes_as_files);
    tcase_add_test(tests, a_float_wav_does_not_depend_on_the_time_of_day);
    tcase_add_test(tests, a_file_is_copied_whole_or_by_frames);
    tcase_add_test(tests, clipping_is_refused_and_the_advice_works);
    tcase_add_test(tests, bad_usage_exits_2_and_leaves_files_alone);
    tcase_add_loop_test(tests, a_signal_ends_a_long_run_or_a_stalled_pipe_and_leaves_nothing, 0, 3);
    tcase_add_test(tests, a_pipe_with_a_header_alone_is_refused);
    tcase_add_test(tests, help_names_the_options_and_its_example_runs);
}
