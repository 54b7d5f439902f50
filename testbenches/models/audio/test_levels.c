/* Codings, gains, filters and dynamics, against the datasheets' numbers. */
#include <math.h>
#include <sndfile.h>
#include <stdio.h>
#include <stdlib.h>

#include "models/audio/pcm.h"
#include "testbenches/models/audio/audio_rig.h"

#define MS VD_PS_PER_MS
#define TONE "tone=1kHz level=-20dB"
#define MAX_ON "AUDEN=1 AFREQ=2 RMAS=1 RBS=1 ADCEN_1=1 ADCHPF_1=3 ADCLEV_1=3 "
#define MIXED (VD_BUS_MIXER + VD_FULL_MIXER)

#define assert_db(measured, wanted, tolerance) ck_assert_double_eq_tol(measured, wanted, tolerance)

static const struct {
    vd_pcm_coding coding;
    int format;
    const char *ffmpeg;
} laws[] = {{VD_PCM_U_LAW, SF_FORMAT_ULAW, "mulaw"}, {VD_PCM_A_LAW, SF_FORMAT_ALAW, "alaw"}};

START_TEST(g711_agrees_with_libsndfile_and_ffmpeg_for_every_value) {
    static int16_t samples[65536];
    for (int i = 0; i < 65536; i++) {
        samples[i] = (int16_t)(i - 32768);
    }
    SF_INFO info = {.samplerate = 8000, .channels = 1, .format = SF_FORMAT_RAW | laws[_i].format};
    SNDFILE *file = sf_open("codes", SFM_WRITE, &info);
    ck_assert_int_eq(sf_write_short(file, samples, 65536), 65536);
    sf_close(file);
    assert_status(run_command("ffmpeg -v error -f %s -i codes -f s16le back", laws[_i].ffmpeg), 0);
    uint8_t *codes = read_file("codes", NULL);
    uint8_t *back = read_file("back", NULL);
    int wrong = 0;
    for (size_t i = 0; i < 65536; i++) {
        const uint16_t word = vd_pcm_encode(laws[_i].coding, samples[i]);
        wrong += word != codes[i] << 8;
        wrong +=
            vd_pcm_decode(laws[_i].coding, word) != (int16_t)(back[2 * i] | back[2 * i + 1] << 8);
    }
    ck_assert_int_eq(wrong, 0);
    free(codes);
    free(back);
}
END_TEST

static const double ratios[] = {0.25, 0.31, 0.38, 0.44, 0.50, 0.63, 0.75, 0.88,
                                1.00, 1.25, 1.50, 1.75, 2.00, 2.25, 2.50, 2.75};
static const double nvp_ratios[] = {0,    0.25, 0.31, 0.38, 0.50, 0.63, 0.75, 0.88,
                                    1.00, 1.25, 1.50, 1.75, 2.00, 2.25, 2.50, 2.75};

enum { ON_OUTPUT = -1 };

/* The gain of code n is table[n], or else first + n * step: as a factor, or in decibels. */
static const struct {
    const char *set_up;
    const char *field;
    const double *table;
    double first;
    double step;
    audio_part part;
    int source;
    int codes;
    bool in_decibels;
} gains[] = {
#define NVP_ON "AIGAIN_01=8 AOGAIN=8 A_DAC_GAIN=3 MIX_OUTSEL=0"
    {NVP_ON, "AIGAIN_01", NULL, 0, 0.125, NVP, VD_BUS_CHANNEL, 64, false},
    {NVP_ON, "A_GAIN_SEL", NULL, 0.25, 0.25, NVP, VD_BUS_CHANNEL, 16, false},
    {NVP_ON, "MIX_RATIO_01", nvp_ratios, 0, 0, NVP, MIXED, 16, false},
    {NVP_ON, "AOGAIN", NULL, 0, 0.125, NVP, ON_OUTPUT, 64, false},
    {NVP_ON, "A_DAC_GAIN", NULL, -3, 1, NVP, ON_OUTPUT, 16, true},
    {"", "AIGAIN0", ratios, 0, 0, TW, VD_BUS_CHANNEL, 16, false},
    {"AIGAIN0=8", "MIX_RATIO0", ratios, 0, 0, TW, MIXED, 16, false},
    {"AIGAIN0=8 MRATIOMD=1", "MIX_RATIO0", NULL, 0, 1.0 / 64, TW, MIXED, 16, false},
    {"AIGAIN0=8 MIX_OUTSEL=0", "AOGAIN", ratios, 0, 0, TW, ON_OUTPUT, 16, false},
    {"", "MIX_RATIO0", ratios, 0, 0, PI7, MIXED, 16, false},
    {"", "AOGAIN", ratios, 0, 0, PI7, ON_OUTPUT, 16, false},
    {MAX_ON, "ADCLEV_1", NULL, 3, -1, MAX, VD_BUS_OWN_INPUT, 16, true},
    {MAX_ON, "ADCG_1", NULL, 0, 6, MAX, VD_BUS_OWN_INPUT, 4, true},
    {MAX_ON, "ATEN_1", NULL, 0, -1, MAX, VD_BUS_OWN_INPUT, 2, true},
    {MAX_ON "DIEN=1 ILENA=1 IHPF=3", "ILEVEL", NULL, 0, -1, MAX, VD_BUS_OWN_PLAYBACK, 31, true},
};

START_TEST(gains_follow_the_tables) {
    audio_rig *rig = audio_rig_open(gains[_i].part);
    audio_rig_set(rig, "%s", gains[_i].set_up);
    audio_rig_plug(rig, gains[_i].source == VD_BUS_OWN_PLAYBACK ? 4 : 0, TONE);
    for (int code = 0; code < gains[_i].codes; code++) {
        audio_rig_set(rig, "%s=%d", gains[_i].field, code);
        audio_rig_run(rig, 10 * MS);
        const double value = gains[_i].table != NULL ? gains[_i].table[code]
                                                     : gains[_i].first + code * gains[_i].step;
        const double gain_db = 20 + (gains[_i].source == ON_OUTPUT
                                         ? audio_rig_output_db(rig, 0, 4 * MS)
                                         : audio_rig_level_db(rig, gains[_i].source, 4 * MS));
        if (!gains[_i].in_decibels && value == 0) {
            ck_assert_double_lt(gain_db, -100);
        } else {
            assert_db(gain_db, gains[_i].in_decibels ? value : 20 * log10(value), 0.05);
        }
    }
    audio_rig_close(rig);
}
END_TEST

START_TEST(the_max9530_mixes_and_plays_in_steps_of_a_decibel) {
    audio_rig *rig = audio_rig_open(MAX);
    audio_rig_set(rig, MAX_ON "AMEN=1 DAC2EN=1 DAC2HPF=3 DAC2SEL=0x02");
    audio_rig_plug(rig, 0, "tone=1kHz level=-4dB");
    for (int code = 1; code < 16; code++) {
        audio_rig_set(rig, "MIG1=%d DAC2INLEV=%d", code, 7 * (code - 1));
        audio_rig_run(rig, 10 * MS);
        assert_db(audio_rig_level_db(rig, MIXED, 4 * MS), -4 + 1 - code, 0.05);
        const int steps = 7 * (code - 1) / 2;
        assert_db(audio_rig_output_db(rig, 1, 4 * MS), -4 + 3 - steps, 0.05);
    }
    audio_rig_set(rig, "MIG1=0 DAC2INLEV=0xBE");
    audio_rig_run(rig, 10 * MS);
    ck_assert_double_lt(audio_rig_level_db(rig, MIXED, MS), -100);
    ck_assert_double_lt(audio_rig_output_db(rig, 1, MS), -100);
    audio_rig_close(rig);
}
END_TEST

static double response_db(audio_rig *rig, int tone_hz) {
    char keys[64];
    snprintf(keys, sizeof keys, "tone=%d level=-6dB", tone_hz);
    audio_rig_plug(rig, 0, keys);
    audio_rig_run(rig, 30 * MS);
    return 6 + audio_rig_level_db(rig, VD_BUS_OWN_INPUT, 20 * MS);
}

START_TEST(decimation_keeps_the_voice_band_and_stops_aliases) {
    audio_rig *rig = audio_rig_open(NVP);
    audio_rig_set(rig, "AIGAIN_01=8 RM_SAMRATE=0");
    assert_db(response_db(rig, 300), 0, 0.01);
    assert_db(response_db(rig, 3400), 0, 0.1);
    ck_assert_double_lt(response_db(rig, 4750), -70);
    ck_assert_double_lt(response_db(rig, 15000), -70);
    audio_rig_set(rig, "FILTER_ON=0");
    assert_db(response_db(rig, 15000), 0, 0.1);
    audio_rig_close(rig);
}
END_TEST

START_TEST(high_pass_filters_are_3_db_down_at_their_cut_offs) {
    audio_rig *rig = audio_rig_open(MAX);
    for (int code = 0; code < 3; code++) {
        audio_rig_set(rig, MAX_ON "AFREQ=%d ADCHPF_1=%d", _i, code);
        assert_db(response_db(rig, 400 >> code), -3.01, 0.05);
    }
    audio_rig_close(rig);
}
END_TEST

static double input_db(audio_rig *rig, int64_t after_ms) {
    audio_rig_run(rig, after_ms * MS);
    return audio_rig_level_db(rig, VD_BUS_OWN_INPUT, MS);
}

/* AGCTH 8 is -10 dB. The attack takes 100 ms, the hold 200 ms and the release 500 ms. */
START_TEST(the_agc_attacks_holds_and_releases_on_time) {
    audio_rig *rig = audio_rig_open(MAX);
    audio_rig_set(rig, MAX_ON "AGCTH_1=8 AGCLP_1=1 AGCATK_1=2 AGCHLD_1=2 AGCRLS_1=1");
    audio_rig_plug(rig, 0, "tone=1kHz level=-40dB");
    assert_db(input_db(rig, 800), -40 + 18, 0.05);
    audio_rig_plug(rig, 0, "tone=1kHz level=-13dB");
    assert_db(input_db(rig, 50), -13 + 9, 0.3);
    assert_db(input_db(rig, 50), -10, 0.1);
    audio_rig_plug(rig, 0, "tone=1kHz level=-40dB");
    assert_db(input_db(rig, 180), -40 + 3, 0.1);
    assert_db(input_db(rig, 270), -40 + 3 + 9, 0.5);
    audio_rig_plug(rig, 0, "tone=1kHz level=-3dB");
    assert_db(input_db(rig, 150), -3, 0.05);
    audio_rig_close(rig);
}
END_TEST

/* With no AGC the threshold is -17 dB + DETOFS, and DETOFS 7 is -20 dB. */
START_TEST(a_sound_under_the_threshold_is_quieted_by_12_db) {
    audio_rig *rig = audio_rig_open(MAX);
    audio_rig_set(rig, MAX_ON "DETLPF_1=3 DETOFS_1=7 NQE_1=1");
    audio_rig_plug(rig, 0, "tone=1kHz level=-37.2dB");
    assert_db(input_db(rig, 600), -37.2 - 12, 0.1);
    ck_assert_int_eq(rig->audio.codec.status.present[0], 0);
    audio_rig_plug(rig, 0, "tone=1kHz level=-36.8dB");
    assert_db(input_db(rig, 10), -36.8, 0.1);
    ck_assert_int_eq(rig->audio.codec.status.present[0], 1);
    audio_rig_close(rig);
}
END_TEST

START_TEST(a_file_at_the_chips_rate_passes_unchanged) {
    enum { COUNT = 400 };
    int16_t samples[COUNT];
    uint64_t seed = 1;
    for (int i = 0; i < COUNT; i++) {
        samples[i] = (int16_t)next_random(&seed);
    }
    SF_INFO info = {
        .samplerate = 16000, .channels = 1, .format = SF_FORMAT_FLAC | SF_FORMAT_PCM_16};
    SNDFILE *file = sf_open("in.flac", SFM_WRITE, &info);
    sf_write_short(file, samples, COUNT);
    sf_close(file);
    audio_rig *rig = audio_rig_open(NVP);
    audio_rig_set(rig, "AIGAIN_01=8");
    audio_rig_plug(rig, 0, "file=in.flac loop=true");
    audio_rig_run(rig, MS);
    for (int i = 0; i < 2 * COUNT; i++) {
        audio_rig_run(rig, MS / 16);
        ck_assert_int_eq(rig->audio.codec.bus[VD_BUS_CHANNEL], samples[i % COUNT]);
    }
    audio_rig_close(rig);
}
END_TEST

START_TEST(files_of_any_rate_keep_their_level) {
    static const int rates_hz[] = {4000, 11025, 44100, 192000, 1536000};
    const int rate_hz = rates_hz[_i];
    SF_INFO info = {
        .samplerate = rate_hz, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    SNDFILE *file = sf_open("in.wav", SFM_WRITE, &info);
    for (int i = 0; i < rate_hz / 25; i++) {
        const double frame[] = {0, 0.5 * sin(2 * M_PI * 1000 * i / rate_hz)};
        sf_writef_double(file, frame, 1);
    }
    sf_close(file);
    audio_rig *rig = audio_rig_open(TW);
    audio_rig_set(rig, "AIGAIN0=8");
    audio_rig_plug(rig, 0, "file=in.wav channel=1");
    assert_db(input_db(rig, 20), -6.02, 0.02);
    ck_assert_double_lt(input_db(rig, 40), -100);
    audio_rig_plug(rig, 0, "file=in.wav");
    assert_db(input_db(rig, 20), -12.04, 0.02);
    audio_rig_close(rig);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, g711_agrees_with_libsndfile_and_ffmpeg_for_every_value, 0, 2);
    tcase_add_loop_test(tests, gains_follow_the_tables, 0, COUNT_OF(gains));
    tcase_add_test(tests, the_max9530_mixes_and_plays_in_steps_of_a_decibel);
    tcase_add_test(tests, decimation_keeps_the_voice_band_and_stops_aliases);
    tcase_add_loop_test(tests, high_pass_filters_are_3_db_down_at_their_cut_offs, 2, 6);
    tcase_add_test(tests, the_agc_attacks_holds_and_releases_on_time);
    tcase_add_test(tests, a_sound_under_the_threshold_is_quieted_by_12_db);
    tcase_add_test(tests, a_file_at_the_chips_rate_passes_unchanged);
    tcase_add_loop_test(tests, files_of_any_rate_keep_their_level, 0, 5);
}
