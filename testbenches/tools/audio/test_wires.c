/* The audio pins as other devices meet them: a logic analyser, a clock master, a playback host. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/tools/audio/tone_board.h"

#define MAX_ON "SYSCLK: 3, AUDEN: 1, AFREQ: 2, ADCEN_1: 1, ADCEN_2: 1, SOENA: 1, AD2SLOT: 8"
#define TDM "tdm_audio:clock=%s:frame=%s:data=%s"
#define I2S "i2s:sck=%s:ws=%s:sd=%s"

/* sigrok's I2S decoder gives each half of a frame as one word, so those frames are short. */
static const struct {
    const char *part;
    const char *fields;
    const char *pins[3];
    const char *decoder;
    const char *options;
    int word_bits;
    int words; /* that sigrok finds in a frame */
} analysed[] = {
    {"tw2837",
     "RM_SYNC: 1, R_MULTCH: 2",
     {"ACLKR", "ASYNR", "ADATR"},
     TDM,
     ":bps=16:channels=8",
     16,
     16},
    {"tw2837",
     "R_MULTCH: 1, ACLKR64: 1, R_SEQ_8: 2, R_SEQ_9: 3",
     {"ACLKR", "ASYNR", "ADATR"},
     I2S,
     "",
     32,
     4},
    {"nvp6134c",
     "AIGAIN_01: 8, AIGAIN_04: 8, RM_SYNC: 1, RM_SSP: 1, RM_CLK: 0",
     {"ACLK_REC", "ASYNC_REC", "ADATA_REC"},
     TDM,
     ":bps=16:channels=8:edge=falling",
     16,
     16},
    {"pi7vd9004abh",
     "ACLKRMASTER: 1, ASYNROEN: 0, RM_SYNC: 1, AIN5MD: 1",
     {"SCLK_R", "LRCK_R", "SDOUT_R"},
     TDM,
     ":bps=16:channels=8",
     16,
     20},
    {"max9530", MAX_ON ", RMAS: 1, RBS: 4, RDLY: 1", {"BCLKR", "LRCLKR", "SDOUT"}, I2S, "", 16, 2},
};

enum { MOST_WORDS = 4096 };

/* Each line ends in a word, in hex. */
static int parse_words(const char *text, int word_bits, int16_t *words) {
    int count = 0;
    for (const char *end = strchr(text, '\n'); end != NULL && count < MOST_WORDS - 1;
         end = strchr(end + 1, '\n')) {
        const unsigned long word =
            strtoul((const char *)memrchr(text, ' ', (size_t)(end - text)), NULL, 16);
        for (int shift = word_bits - 16; shift >= 0; shift -= 16) {
            words[count++] = (int16_t)(word >> shift);
        }
    }
    return count;
}

START_TEST(sigrok_reads_the_wavs_samples_from_the_trace) {
    const char *const *pins = analysed[_i].pins;
    start_tone_board(analysed[_i].part, 1, "");
    add_step("set: {%s}", analysed[_i].fields);
    add_step("run: 4ms");
    add_step("trace: {file: pins.vcd, pins: [%s, %s, %s]}", pins[0], pins[1], pins[2]);
    add_step("run: 300us");
    add_step("capture: {%s: pins.wav, for: 1500us}", pins[2]);
    add_step("run: 300us");
    assert_status(run_tone_board("--strict"), 0);

    char decoder[128];
    snprintf(decoder, sizeof decoder, analysed[_i].decoder, pins[0], pins[1], pins[2]);
    const command_result *result =
        run_command("sigrok-cli -I vcd -i pins.vcd -P %s%s | grep -i 'channel.*: '", decoder,
                    analysed[_i].options);
    assert_status(result, 0);
    static int16_t words[MOST_WORDS];
    const int count = parse_words(result->out, analysed[_i].word_bits, words);
    const recording sound = read_recording("pins.wav");
    ck_assert_int_ge(sound.frames, 10);
    ck_assert_int_ne(sound.samples[0], sound.samples[sound.channels]);
    bool found = false;
    for (int first = 0; !found && first + sound.frames * analysed[_i].words <= count; first++) {
        found = true;
        for (ptrdiff_t frame = 0; frame < sound.frames; frame++) {
            found &=
                memcmp(&words[first + frame * analysed[_i].words],
                       &sound.samples[frame * sound.channels], 2 * (size_t)sound.channels) == 0;
        }
    }
    ck_assert_msg(found, "sigrok read: %.600s", result->out);
    free(sound.samples);
}
END_TEST

static const struct {
    const char *part;
    const char *fields;
    const char *drive;
    const char *pin;
    const char *slots;
    int rate_hz;
} slaves[] = {
    {"nvp6134c", "RM_MASTER: 0, R_MULTCH: 0, R_SEQ_09: 1, AIGAIN_01: 8, AIGAIN_02: 8",
     "ACLK_REC: {clock: 2.048MHz}, ASYNC_REC: {clock: 8kHz}", "ADATA_REC", "0 1", 8000},
    {"nvp6134c", "RM_PB_PIN: 1, PB_SYNC: 1, R_MULTCH: 0, AIGAIN_01: 8, AIGAIN_02: 8",
     "ACLK_PB: {clock: 1.024MHz}, ASYNC_PB: {clock: 16kHz}", "ADATA_REC", "0 1", 16000},
    {"pi7vd9004abh", "R_MULTCH: 1", "SCLK_R: {clock: 2.8224MHz}, LRCK_R: {clock: 44.1kHz}",
     "SDOUT_R", "0 1 - -", 44100},
    {"tw2837", "ACLKRMASTER: 0, RM_SYNC: 1", "ACLKR: {clock: 4.096MHz}", "ADATR", "0 1", 16000},
    {"tw2837", "ASYNROEN: 1", "ASYNR: {clock: 10kHz}", "ADATR", "0 -", 10000},
    {"max9530", MAX_ON, "BCLKR: {clock: 1.024MHz}, LRCLKR: {clock: 16kHz}", "SDOUT",
     "0 - - - - - - - 1 - - - - - - -", 16000},
};

START_TEST(a_slave_follows_the_clock_that_it_is_given) {
    start_tone_board(slaves[_i].part, 1, "");
    add_step("set: {%s}", slaves[_i].fields);
    add_step("drive: {%s}", slaves[_i].drive);
    add_capture(slaves[_i].pin, "slave.wav", NULL, NULL);
    assert_status(run_tone_board("--strict"), 0);
    assert_tones("slave.wav", slaves[_i].rate_hz, slaves[_i].slots);
}
END_TEST

#define PLAYS(clock, sync, data, playback_clock, playback_sync, playback_data)                     \
    "[b." clock ", a." playback_clock "], [b." sync ", a." playback_sync "], [b." data             \
    ", a." playback_data "]"
#define TW_WIRES PLAYS("ACLKR", "ASYNR", "ADATR", "ACLKP", "ASYNP", "ADATP")
#define NVP_WIRES PLAYS("ACLK_REC", "ASYNC_REC", "ADATA_REC", "ACLK_PB", "ASYNC_PB", "ADATA_PB")
#define MAX_WIRES PLAYS("BCLKR", "LRCLKR", "SDOUT", "BCLKP", "LRCLKP", "SDIN")
#define MAX_PLAYS                                                                                  \
    "SYSCLK: 3, AUDEN: 1, AFREQ: 5, RMAS: 1, DIEN: 1, IHPF: 3, DAC1EN: 1, DAC1HPF: 3, "

/* Chip b's recording is played by chip a. */
static const struct {
    const char *part;
    const char *wires;
    const char *sender;
    const char *player;
    const char *output;
    const char *tones;
} players[] = {
    {"tw2837", TW_WIRES, "R_SEQ_8: 2", "MIX_OUTSEL: 16, PB_LRSEL: 1", "a.AOUT", "6"},
    {"tw2837", TW_WIRES, "RM_SYNC: 1, LAWMD: 3", "PB_SYNC: 1, INLAWMD: 3, MIX_MUTE: 14", "a.AOUT",
     "0+4"},
    {"tw2837", TW_WIRES, "ACLKRMASTER: 0, ASYNROEN: 1", "PB_MASTER: 1, MIX_OUTSEL: 19", "a.AOUT",
     "4"},
    {"pi7vd9004abh", PLAYS("SCLK_R", "LRCK_R", "SDOUT_R", "SCLK_P", "LRCK_P", "SDIN_P"),
     "ACLKRMASTER: 1, ASYNROEN: 0, LAWMD: 2", "INLAWMD: 2, MIX_OUTSEL: 16", "a.LINE_OUT", "4"},
    {"nvp6134c", NVP_WIRES, "AIGAIN_03: 8, RM_SAMRATE: 0, RM_CLK: 0, RM_BIT_SWAP: 1",
     "PB_SEL: 2, PB_BIT_SWAP: 1, MIX_OUTSEL: 0x10, AOGAIN: 8", "a.AOUT", "6"},
    {"max9530", MAX_WIRES, MAX_ON ", RMAS: 1, RBS: 3, ADCHPF_1: 3",
     MAX_PLAYS "IFREQ: 2, ILENA: 1, IRENA: 1", "a.AOUT1", "4+5"},
};

START_TEST(playback_reaches_the_analog_output) {
    start_tone_board(players[_i].part, 2, players[_i].wires);
    add_step("chip: b, set: {%s}", players[_i].sender);
    add_step("chip: a, set: {%s}", players[_i].player);
    add_capture(players[_i].output, "out.wav", NULL, NULL);
    assert_status(run_tone_board(""), 0);
    assert_tones("out.wav", 48000, players[_i].tones);
}
END_TEST

START_TEST(the_tw2837_locks_to_its_playback_sync) {
    start_tone_board("tw2837", 1, "");
    add_step("set: {PBREFEN: 1, ACKN_B0: 0, ACKN_B1: 1}");
    add_step("drive: {ACLKP: {clock: 288kHz}, ASYNP: {clock: 9kHz}}");
    add_capture("ADATR", "locked.wav", NULL, NULL);
    assert_status(run_tone_board("--strict"), 0);
    assert_tones("locked.wav", 9000, "0 -");
}
END_TEST

START_TEST(max9530_status_is_latched_until_it_is_read) {
    write_text("status.yaml",
               "version: 1\nchips:\n  dec: {model: max9530}\nsteps:\n"
               "  - set: {RMAS: 1, SYSCLK: 3, AFREQ: 2, AUDEN: 1, ADCEN_3: 1, ICLDAD3: 1}\n"
               "  - plug: {AIN3: {tone: 1kHz, level: 1.5}}\n"
               "  - expect: {IRQB: 1, within: 3ms}\n"
               "  - expect: {reg: 0x09, value: 0x04}\n"
               "  - expect: {IRQB: 1, within: 1ms}\n"
               "  - run: 5ms\n"
               "  - unplug: AIN3\n"
               "  - run: 60ms\n"
               "  - expect: {IRQB: 1}\n"
               "  - expect: {reg: 0x09, value: 0x04}\n"
               "  - expect: {IRQB: 0}\n"
               "  - expect: {reg: 0x09, value: 0x00}\n"
               "  - expect: {reg: 0x08, value: 0x04}\n"
               "  - expect: {reg: 0x08, value: 0x00}\n"
               "  - expect: {reg: 0x0A, value: 0x00}\n"
               "  - drive: {BCLKR: {clock: 256kHz}, LRCLKR: {clock: 8kHz}}\n"
               "  - set: {RMAS: 0}\n"
               "  - expect: {reg: 0x0A, value: 0x20, within: 2ms}\n"
               "  - drive: {BCLKR: {clock: 512kHz}, LRCLKR: {clock: 16kHz}}\n"
               "  - expect: {UNLR: 0, within: 3ms}\n"
               "diagnostics: {allow: [bus-contention]}\n");
    assert_status(run_command("vdsim run status.yaml --strict"), 0);
}
END_TEST

/* The default offset is -17, so silence converts to 17 and is adjusted to 0. */
START_TEST(the_tw2837_shows_its_conversions_before_and_after_the_offset) {
    write_text("offset.yaml",
               "version: 1\nchips:\n  dec: {model: tw2837}\nsteps:\n"
               "  - expect: {AUDADC: 17, AUDADC_MSB: 0, ADJAADC: 0, ADJAADC_MSB: 0}\n"
               "  - set: {ADCISEL: 2, AADC2OFS: 0xE0, R_SEQ_0: 2}\n"
               "  - expect: {AUDADC: 17, ADJAADC: 0xF1, ADJAADC_MSB: 3}\n"
               "  - capture: {ADATR: offset.wav, for: 1ms}\n");
    assert_status(run_command("vdsim run offset.yaml --strict"), 0);
    const recording sound = read_recording("offset.wav");
    ck_assert_int_eq(sound.samples[0], -960);
    free(sound.samples);
}
END_TEST

/* Clocks run one way and the cascade the other, and a crystal is off. */
START_TEST(a_loop_of_wires_gives_the_same_bytes_however_it_is_run) {
    write_text(
        "loop.yaml",
        "version: 1\nchips:\n"
        "  a: {model: tw2837, address: 0x42, inputs: {AIN0: {noise: true}}}\n"
        "  b: {model: tw2837, address: 0x43, crystal_error: 80ppm, inputs: {AIN1: {tone: 440}}}\n"
        "wires: [[a.ACLKR, b.ACLKR, a.ACLKP], [a.ASYNR, b.ASYNR, a.ASYNP], [b.ALINKO, a.ALINKI], "
        "[b.ADATR, a.ADATP]]\n"
        "diagnostics: {allow: [bus-contention]}\nsteps:\n"
        "  - {chip: b, set: {ACLKRMASTER: 0, ASYNROEN: 1, R_SEQ_0: 1}}\n"
        "  - {chip: a, set: {FIRSTCNUM: 1, R_MULTCH: 3}}\n"
        "  - trace: {file: pins.vcd, pins: [a.ADATM, b.ALINKO]}\n"
        "  - capture: {a.ADATR: record.wav, a.AOUT: out.wav, for: 4ms}\n"
        "  - {chip: a, set: {ACKI_B1: 0x20}}\n"
        "  - run: 2ms\n");
    assert_status(run_command("vdsim run loop.yaml --out one && "
                              "vdsim run loop.yaml --out two --quantum 7us --threads 2 && "
                              "vdsim run loop.yaml --out three --quantum 1s --simd none && "
                              "diff -r one two && diff -r one three"),
                  0);
    const recording sound = read_recording("one/record.wav");
    ck_assert_int_ne(sound.samples[(sound.frames - 1) * 16 + 5], 0);
    free(sound.samples);
}
END_TEST

static const struct {
    const char *input;
    const char *error;
} bad_inputs[] = {
    {"AIN1: {tone: 0}", "tone"},
    {"AIN1: {tone: 1MHz}", "1 Hz to 75 kHz"},
    {"AIN1: {tone: 1kHz, noise: true}", "exactly one of"},
    {"AIN1: {tone: 1kHz, loop: true}", "'loop' does nothing without 'file'"},
    {"AIN1: {tone: 1kHz, level: 20dB}", "out of range"},
    {"AIN1: {standard: pal, pattern: bars}", "does not go with an audio input"},
    {"VIN1: {tone: 1kHz}", "for an audio input"},
    {"AIN1: {file: missing.wav}", "missing.wav"},
    {"AIN1: {file: bad.yaml}", "neither WAV nor FLAC"},
    {"AIN1: {file: cut.flac}", "cut short or damaged"},
    {"AIN1: {file: empty.wav}", "holds no samples"},
    {"AIN1: {file: mono.wav, channel: 1}", "has no channel 1"},
};

START_TEST(a_bad_sound_is_refused_with_its_line) {
    static const char wav[] =
        "RIFF\x26\0\0\0WAVEfmt \x10\0\0\0\1\0\1\0\x40\x1F\0\0\x80\x3E\0\0\2\0\x10\0data\2\0\0\0\1";
    write_file("mono.wav", wav, sizeof wav);
    write_file("empty.wav", wav, sizeof wav - 2);
    write_text("cut.flac", "fLaC and no more");
    for (int i = 0; i < COUNT_OF(bad_inputs); i++) {
        char text[256];
        snprintf(text, sizeof text,
                 "version: 1\nchips:\n  dec: {model: nvp6134c, inputs: {%s}}\nsteps: [run: 1ms]\n",
                 bad_inputs[i].input);
        write_text("bad.yaml", text);
        const command_result *result = run_command("vdsim run bad.yaml");
        assert_status(result, 2);
        assert_contains(result->err, "bad.yaml:3");
        assert_contains(result->err, bad_inputs[i].error);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, sigrok_reads_the_wavs_samples_from_the_trace, 0, COUNT_OF(analysed));
    tcase_add_loop_test(tests, a_slave_follows_the_clock_that_it_is_given, 0, COUNT_OF(slaves));
    tcase_add_loop_test(tests, playback_reaches_the_analog_output, 0, COUNT_OF(players));
    tcase_add_test(tests, the_tw2837_locks_to_its_playback_sync);
    tcase_add_test(tests, max9530_status_is_latched_until_it_is_read);
    tcase_add_test(tests, the_tw2837_shows_its_conversions_before_and_after_the_offset);
    tcase_add_test(tests, a_loop_of_wires_gives_the_same_bytes_however_it_is_run);
    tcase_add_test(tests, a_bad_sound_is_refused_with_its_line);
}
