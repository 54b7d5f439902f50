#include "testbenches/sim/signal/scope.h"

enum { COUNT = 100000 };

#define SECONDS (COUNT / (27 * MHZ))

static int16_t original[COUNT];

/* Writes the same samples as in.s16, and through ffmpeg in another form. */
static void convert(const char *options_and_name) {
    uint64_t seed = 7;
    for (int i = 0; i < COUNT; i++) {
        original[i] = (int16_t)(next_random(&seed) & 0xFF00);
    }
    write_file("in.s16", original, sizeof original);
    assert_status(
        run_command("ffmpeg -v error -f s16le -ar 27000000 -i in.s16 %s", options_and_name), 0);
}

static void assert_plays(vd_player *player, int skipped, bool loops) {
    const trace signal = record(player, 2.5 * SECONDS);
    assert_near(signal.rate, 27 * MHZ, 0);
    for (size_t i = 0; i < signal.count; i++) {
        const size_t index = i + (size_t)skipped;
        assert_near(signal.samples[i], loops || index < COUNT ? original[index % COUNT] : 0, 0);
    }
}

static const char *const forms[][2] = {
    {"-f s16le a.raw", "file=a.raw rate=27MHz"},
    {"-f u16le a.raw", "file=a.raw rate=27MHz format=u16le"},
    {"-f u16le a.U16", "file=a.U16 rate=27MHz"},
    {"-f u8 a.u8", "file=a.u8 rate=27MHz"},
    {"-f s8 a.s8", "file=a.s8 rate=27MHz"},
    {"-f s8 a.u8", "file=a.u8 rate=27MHz format=s8"},
    {"-f f32le a.f32", "file=a.f32 rate=27MHz"},
    {"a.wav", "file=a.wav"},
    {"-f wav a.dat", "file=a.dat rate=27MHz"},
    {"-c pcm_u8 a.wav", "file=a.wav"},
    {"-c pcm_s24le a.wav", "file=a.wav"},
    {"-c pcm_s32le a.wav", "file=a.wav"},
    {"-c pcm_f32le a.wav", "file=a.wav"},
    {"-c pcm_f64le a.wav", "file=a.wav"},
    {"-rf64 always a.wav", "file=a.wav"},
};

START_TEST(every_form_plays_then_falls_silent_or_loops) {
    convert(forms[_i][0]);
    assert_plays(play("%s", forms[_i][1]), 0, false);
    assert_plays(play("%s loop=true", forms[_i][1]), 0, true);
}

START_TEST(a_pipe_survives_the_check_and_plays) {
    static const char *const pipes[][2] = {{"-f s16le a", "rate=27MHz"},
                                           {"-f wav a", ""},
                                           {"-f wav -rf64 always a", ""},
                                           {"-f wav - >a", ""}};
    convert(pipes[_i][0]);
    feed_pipe("pipe", "dd if=a bs=4097");
    ck_assert_int_eq(vdsim_source_check(make_source("file=pipe %s", pipes[_i][1])), VDSIM_OK);
    assert_plays(play("file=pipe %s", pipes[_i][1]), 0, false);
}

START_TEST(a_short_wav_plays_from_a_pipe) {
    convert("-t 0.0001 a.wav");
    feed_pipe("pipe", "cat a.wav");
    const trace signal = record(play("file=pipe"), 0.0001);
    ck_assert_mem_eq(signal.samples, original, 2700 * sizeof *original);
}

START_TEST(a_wav_that_is_cut_short_plays_what_it_has) {
    convert("a.wav");
    run_command("truncate -s -1001 a.wav");
    memset(original + COUNT - 501, 0, 501 * sizeof *original);
    assert_plays(play("file=a.wav"), 0, false);
}

START_TEST(floats_round_and_saturate_and_nan_is_zero) {
    const float values[] = {0.5F,         -1,           1, 7, -INFINITY, INFINITY, NAN, 1e-40F,
                            1.4F / 32768, -1.6F / 32768};
    const int16_t wanted[] = {16384, -32768, 32767, 32767, -32768, 32767, 0, 0, 1, -2};
    write_file("a.f32", values, sizeof values);
    assert_status(run_command("ffmpeg -v error -f f32le -ar 10000000 -i a.f32 -c copy a.wav"), 0);
    ck_assert_mem_eq(record(play("file=a.f32 rate=10MHz"), US).samples, wanted, sizeof wanted);
    ck_assert_mem_eq(record(play("file=a.wav"), US).samples, wanted, sizeof wanted);
}

START_TEST(full_scale_start_and_clock_error_apply) {
    convert("a.wav");
    ck_assert_int_eq(vd_player_feed(play("file=a.wav")).full_scale_uv, 1000000);
    ck_assert_int_eq(vd_player_feed(play("file=a.wav full_scale=2.5V")).full_scale_uv, 2500000);
    assert_plays(play("file=a.wav start=1ms"), 27000, false);
    assert_plays(play("file=a.wav start=10ms loop=true"), 270000, true);
    const trace fast = record(play("file=a.wav clock_error=12.5ppm"), 0.001);
    assert_near(fast.rate, 27000337.5, 0);
    ck_assert_mem_eq(fast.samples, original, 27000 * sizeof *original);
}

START_TEST(bad_files_are_refused_with_the_cause) {
    static const char *const cases[][2] = {
        {"file=none.wav", "cannot read 'none.wav': No such file"},
        {"file=folder", "'folder' is a folder"},
        {"file=empty rate=27MHz", "'empty' is empty"},
        {"file=in.s16", "'in.s16' holds raw samples, so it needs a 'rate'"},
        {"file=odd rate=27MHz", "odd size"},
        {"file=odd rate=27MHz format=f32le", "holds no samples"},
        {"file=stereo.wav", "has 2 channels"},
        {"file=audio.wav", "48000 Hz, but video needs 10 MHz to 1 GHz"},
        {"file=cut.wav", "cut short or damaged"},
        {"file=header.wav", "holds no samples"},
        {"file=raw.wav rate=27MHz", "has no WAV header"},
        {"file=a.wav rate=13.5MHz", "sampled at 27000000 Hz, but 'rate' says 13500000 Hz"},
        {"file=a.wav format=s16le rate=27MHz", "is a WAV file, but its 'format' says raw s16le"},
        {"file=wav.u8 rate=27MHz", "is a WAV file, but its name says raw u8"},
        {"file=a.wav start=1s", "ends before its 'start'"},
        {"file=in.s16 rate=10MHz clock_error=-1%", "9900000 Hz"},
        {"file=white rate=27MHz", "give it as 'picture'"},
        {"file=a.flac rate=27MHz", "is FLAC"},
        {"file=pipe rate=27MHz loop=true", "cannot loop 'pipe'"},
        {"file=pipe format=u8", "needs a 'rate'"},
    };
    convert("a.wav -ac 2 stereo.wav -ar 48000 audio.wav -ar 48000 a.flac");
    write_text("white", WHITE_Y4M);
    assert_status(
        run_command(
            "mkdir folder; mkfifo pipe; : >empty; printf abc >odd; head -c 30 a.wav >cut.wav; "
            "head -c -200000 a.wav >header.wav; cp in.s16 raw.wav; cp a.wav wav.u8"),
        0);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(refusal("%s", cases[i][0]), cases[i][1]);
    }
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_form_plays_then_falls_silent_or_loops, 0, COUNT_OF(forms));
    tcase_add_loop_test(tests, a_pipe_survives_the_check_and_plays, 0, 4);
    tcase_add_test(tests, a_short_wav_plays_from_a_pipe);
    tcase_add_test(tests, a_wav_that_is_cut_short_plays_what_it_has);
    tcase_add_test(tests, floats_round_and_saturate_and_nan_is_zero);
    tcase_add_test(tests, full_scale_start_and_clock_error_apply);
    tcase_add_test(tests, bad_files_are_refused_with_the_cause);
}
