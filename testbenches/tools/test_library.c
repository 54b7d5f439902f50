/* A board from a scenario file, through libvdsim.so, and what its pins give to callbacks. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/testing.h"
#include "vdsim.h"

#define assert_ok(call) ck_assert_msg((call) == VDSIM_OK, "%s: %s", #call, vdsim_error_text())

#define NVP "version: 1\nchips: {dec: {model: nvp6134c}}\nsteps:\n"
#define PI7_PAL                                                                                    \
    "version: 1\nchips:\n  dec: {model: pi7vd9004abh, inputs: {CV_INA0: {standard: pal, "          \
    "pattern: bars}}}\nsteps:\n- write: [0x65, 0x01]\n"

typedef struct {
    vdsim_board *board;
    vdsim_scenario *scenario;
    vdsim_chip *chip;
} live_board;

static live_board start(const char *text) {
    live_board live = {0};
    write_text("s.yaml", text);
    assert_ok(vdsim_board_create(&live.board));
    assert_ok(vdsim_scenario_load(live.board, "s.yaml", NULL, &live.scenario));
    assert_ok(vdsim_scenario_start(live.scenario));
    assert_ok(vdsim_chip_find(live.board, "DEC", &live.chip));
    return live;
}

static void end(const live_board *live) {
    vdsim_scenario_destroy(live->scenario);
    vdsim_board_destroy(live->board);
}

static int peek(const live_board *live, uint8_t page, uint8_t address) {
    uint8_t value = 0;
    assert_ok(vdsim_register_peek(live->chip, page, address, &value));
    return value;
}

static void keep_line(void *context, const char *line) {
    snprintf(context, 200, "%s", line);
}

START_TEST(scheduled_steps_and_captures_go_on_while_the_caller_has_the_board) {
    char line[200] = "";
    const live_board live = start(NVP "- set: {VCLK_1_EN: 1, VDO_1_EN: 1}\n"
                                      "- {set: {HUE_1: 9}, at: 2ms}\n"
                                      "- {capture: {VDO1: a.bt656, for: 1ms}, at: 3ms}\n"
                                      "- {trace: {file: bus.vcd, pins: [SCL]}}\n"
                                      "- {expect: {HUE_1: 8}, at: 6ms}\n");
    vdsim_scenario_on_line(live.scenario, keep_line, line);
    assert_ok(vdsim_run(live.board, VDSIM_MS));
    ck_assert_int_eq(peek(&live, 0, 0x40), 0);
    /* A caller that only ever uses the bus must not starve them. */
    for (uint8_t id = 0; vdsim_now_ps(live.board) < 5 * VDSIM_MS;) {
        assert_ok(vdsim_register_read(live.chip, 1, 0xCA, &id));
        ck_assert_int_eq(id, 0x22);
    }
    ck_assert_int_eq(peek(&live, 0, 0x40), 9);
    ck_assert_int_eq(file_size("a.bt656"), 148500);
    assert_contains(line, "captured VDO1");
    assert_ok(vdsim_run(live.board, 2 * VDSIM_MS));
    ck_assert_int_eq(file_size("bus.vcd"), -1);
    ck_assert_int_eq(vdsim_scenario_finish(live.scenario), VDSIM_MISMATCH);
    assert_contains(vdsim_error_text(), "s.yaml:8: ");
    ck_assert_int_gt(file_size("bus.vcd"), 1000);
    end(&live);
}
END_TEST

START_TEST(a_board_outlives_its_scenario) {
    const live_board live = start(NVP "- {set: {HUE_1: 9}, at: 2ms}\n"
                                      "- {expect: {ASYNC_REC: z, within: 1s}, at: 0.5ms}\n");
    assert_ok(vdsim_run(live.board, VDSIM_MS));
    vdsim_scenario_destroy(live.scenario);
    assert_ok(vdsim_run(live.board, 2 * VDSIM_MS));
    ck_assert_int_eq(peek(&live, 0, 0x40), 0);
    vdsim_board_destroy(live.board);
}
END_TEST

START_TEST(a_peek_clears_nothing_and_takes_no_time) {
    const live_board live =
        start("version: 1\nchips:\n  dec: {model: max9530, inputs: {VIN1: {standard: pal, pattern: "
              "black}}}\nsteps:\n- set: {SYSCLK: 3}\n- run: 100ms\n- unplug: VIN1\n- run: 30ms\n");
    const int64_t before_ps = vdsim_now_ps(live.board);
    const int lost_lock = 0x10;
    uint8_t value = 0;
    ck_assert_int_ne(peek(&live, 0, 0x01) & lost_lock, 0);
    ck_assert_int_eq(vdsim_now_ps(live.board), before_ps);
    assert_ok(vdsim_register_read(live.chip, 0, 0x01, &value));
    ck_assert_int_ne(value & lost_lock, 0);
    ck_assert_int_eq(peek(&live, 0, 0x01) & lost_lock, 0);
    end(&live);
}
END_TEST

START_TEST(a_page_byte_comes_before_the_register) {
    const live_board live = start("version: 1\nchips: {dec: {model: tw2837}}\n");
    uint8_t pointer[] = {1, 0x31};
    uint8_t value = 0;
    const vdsim_i2c_message fetch[] = {{0x42, false, 2, pointer}, {0x42, true, 1, &value}};
    const int64_t before_ps = vdsim_now_ps(live.board);
    assert_ok(vdsim_register_write(live.chip, 1, 0x31, 0x5A));
    ck_assert_int_eq(vdsim_now_ps(live.board) - before_ps, (1 + 4 * 9 + 1) * INT64_C(2500000));
    assert_ok(vdsim_i2c_transfer(live.board, fetch, 2));
    ck_assert_int_eq(value, 0x5A);
    ck_assert_int_ne(peek(&live, 0, 0x31), 0x5A);
    end(&live);
}
END_TEST

typedef struct {
    FILE *file;
    int64_t next_strobe;
    int fields[2];
} port_log;

static void take_bytes(void *context, const vdsim_byte_block *block) {
    port_log *log = context;
    ck_assert(log->next_strobe == 0 || block->first_strobe == log->next_strobe);
    ck_assert_uint_eq(block->strobe_cycles, 27000000 * block->strobe_seconds);
    ck_assert_int_eq(block->time_ps, block->first_strobe * 1000000 / 27);
    log->next_strobe = block->first_strobe + (int64_t)block->count;
    fwrite(block->bytes, 1, block->count, log->file);
}

static void take_field(void *context, const vdsim_picture *picture) {
    ck_assert(picture->width == 720 && picture->height == 288 && picture->interlaced);
    /* The middle of the yellow bar, which BT.601 puts at Cb 44, Y 162, Cr 142. */
    const uint8_t *pixel = picture->bytes + (size_t)2 * (100 * 720 + 136);
    ck_assert(abs(pixel[0] - 44) <= 3 && abs(pixel[1] - 162) <= 3 && abs(pixel[2] - 142) <= 3);
    ((port_log *)context)->fields[picture->second]++;
}

START_TEST(a_port_gives_the_same_bytes_to_files_and_callbacks) {
    const live_board live = start(PI7_PAL "- run: 150ms\n");
    port_log log = {.file = fopen("called.bt656", "w")};
    vdsim_capture *captures[4];
    assert_ok(vdsim_capture_open(live.chip, "PIXOUT_0", "file.bt656", &captures[0]));
    assert_ok(vdsim_capture_open(live.chip, "PIXOUT_0", "file.hex", &captures[1]));
    assert_ok(vdsim_capture_end_at(captures[1], vdsim_now_ps(live.board) + VDSIM_MS));
    assert_ok(vdsim_capture_bytes(live.chip, "PIXOUT_0", take_bytes, &log, &captures[2]));
    assert_ok(vdsim_capture_fields(live.chip, "PIXOUT_0", take_field, &log, &captures[3]));
    assert_ok(vdsim_run(live.board, 110 * VDSIM_MS));
    for (int i = 0; i < COUNT_OF(captures); i++) {
        assert_ok(vdsim_capture_close(captures[i], NULL));
    }
    fclose(log.file);
    ck_assert(log.fields[0] >= 2 && log.fields[1] >= 2);
    assert_status(run_command("cmp file.bt656 called.bt656 >&2 && od -An -v -tx1 -w1 -N27000 "
                              "file.bt656 | tr -d ' ' | cmp - file.hex >&2"),
                  0);
    end(&live);
}
END_TEST

static void take_samples(void *context, const vdsim_sample_block *block) {
    fwrite(block->samples, 2, block->frames * block->channels, context);
}

static const struct {
    const char *pin;
    const char *steps;
    const char *stream; /* as ffprobe sees it */
} sounds[] = {
    {"ADATA_REC", "- set: {R_MULTCH: 1}\n", "16000,4\n"},
    {"AOUT", "- set: {MIX_OUTSEL: 0, AOGAIN: 8}\n", "48000,1\n"},
    {"ADATA_REC",
     "- set: {R_MULTCH: 0, RM_MASTER: 0}\n"
     "- drive: {ACLK_REC: {clock: 2.8224MHz}, ASYNC_REC: {clock: 11025Hz}}\n",
     "11025,2\n"},
};

START_TEST(sound_gives_the_same_samples_to_files_and_callbacks) {
    char text[400];
    snprintf(text, sizeof text, NVP "- plug: {AIN1: {tone: 1kHz}}\n- set: {AIGAIN_01: 8}\n%s",
             sounds[_i].steps);
    const live_board live = start(text);
    FILE *file = fopen("called.s16", "w");
    vdsim_capture *captures[2];
    uint64_t bytes = 0;
    assert_ok(vdsim_capture_open(live.chip, sounds[_i].pin, "a.wav", &captures[0]));
    assert_ok(vdsim_capture_samples(live.chip, sounds[_i].pin, take_samples, file, &captures[1]));
    assert_ok(vdsim_run(live.board, 20 * VDSIM_MS));
    assert_ok(vdsim_capture_close(captures[0], &bytes));
    assert_ok(vdsim_capture_close(captures[1], NULL));
    fclose(file);
    ck_assert_int_eq(file_size("called.s16"), (int64_t)bytes);
    ck_assert_str_eq(run_command("ffprobe -v error -show_entries stream=sample_rate,channels -of "
                                 "csv=p=0 a.wav && tail -c +45 a.wav | cmp - called.s16")
                         ->out,
                     sounds[_i].stream);
    ck_assert_int_gt(
        strtol(run_command("od -An -v -td2 -w2 called.s16 | sort -u | wc -l")->out, NULL, 10), 8);
    end(&live);
}
END_TEST

START_TEST(cameras_fail_and_come_back) {
    const live_board live = start(
        PI7_PAL
        "- {fault: {kind: camera-loss, pin: CV_INA0, for: 60ms}, at: 100ms}\n"
        "- expect: {reg: 0x00, mask: 0x80, value: 0, within: 99ms}\n"
        "- expect: {reg: 0x00, mask: 0x80, value: 0x80, within: 150ms}\n"
        "- expect: {reg: 0x00, value: 0x69, within: 200ms}\n"
        "- fault: {kind: standard-change, pin: CV_INA0, to: {standard: ntsc, pattern: bars}}\n"
        "- expect: {reg: 0x00, value: 0x68, within: 300ms}\n");
    ck_assert_uint_eq(vdsim_diagnostic_count(live.board, "fault"), 2);
    ck_assert_int_eq(vdsim_diagnostic_at(live.board, 0)->time_ps, 100 * VDSIM_MS);
    end(&live);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, scheduled_steps_and_captures_go_on_while_the_caller_has_the_board);
    tcase_add_test(tests, a_board_outlives_its_scenario);
    tcase_add_test(tests, a_peek_clears_nothing_and_takes_no_time);
    tcase_add_test(tests, a_page_byte_comes_before_the_register);
    tcase_add_test(tests, a_port_gives_the_same_bytes_to_files_and_callbacks);
    tcase_add_loop_test(tests, sound_gives_the_same_samples_to_files_and_callbacks, 0,
                        COUNT_OF(sounds));
    tcase_add_test(tests, cameras_fail_and_come_back);
}
