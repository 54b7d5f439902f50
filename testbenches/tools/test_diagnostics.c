/* Each diagnostic code, from the mistake that a user would make; and the silence around them. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/testing.h"
#include "vdsim.h"

#define CHIP(text) "version: 1\nchips:\n  dec: {" text "}\n"
#define NVP CHIP("model: nvp6134c") "steps:\n"
#define NVP_PAL CHIP("model: nvp6134c, inputs: {VIN1: {standard: pal, pattern: bars}}") "steps:\n"
#define PAL_MODE "- set: {AHD_MD_1: 0, SD_MD_1: 7, VIDEO_FORMAT_1: 0x1D}\n"
#define POWER_UP "- set: {PD_VCH1: 0}\n"
#define PORT_ON "- set: {VCLK_1_EN: 1, VDO_1_EN: 1}\n"
#define CAPTURE "- capture: {VDO1: /dev/null, for: 1ms}\n"

static const struct {
    const char *line;
    const char *names; /* the field or the fix */
    const char *scenario;
} mistakes[] = {
    {"warning[read-only]", "NOVID_01..04", NVP "- write: [0xA8, 1]\n"},
    {"warning[forbidden-value]", "RM_BITRATE", NVP "- set: {RM_BITRATE: 3}\n"},
    {"warning[not-modelled]", "CHID_TYPE_14", NVP PORT_ON "- set: {CHID_TYPE_14: 5}\n" CAPTURE},
    {"warning[port-disabled]", "VCLK_1_EN", NVP CAPTURE},
    {"warning[output-disabled]", "VDO_1_EN", NVP CAPTURE},
    {"warning[port-overrun]", "OCLK_SEL", NVP PORT_ON "- set: {VPORT_1_OCLK_SEL: 8}\n" CAPTURE},
    {"warning[port-too-slow]", "OCLK_SEL", NVP PORT_ON "- set: {VPORT_1_OCLK_SEL: 8}\n" CAPTURE},
    {"warning[reserved]", "0:C9", CHIP("model: tw2837") "steps:\n- write: [0, 0xC9, 0x5A]\n"},
    {"warning[out-of-sequence]", "OSD_EXTOP_EN",
     CHIP("model: tw2837") "steps:\n- set: {OSD_OPSTART: 1}\n"},
    {"note[reserved]", "bits 0x02", NVP "- write: [0x34, 0x00]\n"},
    {"note[undocumented]", "40:12", NVP "- write: [0xFF, 0x40]\n- write: [0x12, 0x34]\n"},
    {"warning[format-mismatch]", "AHD_MD_1", NVP_PAL POWER_UP PORT_ON "- run: 150ms\n"},
    {"warning[powered-down]", "PD_VCH1", NVP_PAL PAL_MODE PORT_ON CAPTURE},
    {"warning[powered-down]", "release RSTB", NVP "- drive: {RSTB: 0}\n" CAPTURE},
    {"warning[duplicate-channel-id]", "CHID_VIN3",
     NVP_PAL PAL_MODE POWER_UP PORT_ON
     "- write: [0xC2, 0x10, 0x32]\n- set: {VPORT_1_CH_OUT_SEL: 8}\n" CAPTURE},
    {"warning[memory-not-initialised]", "MEM_INIT",
     CHIP(
         "model: tw2837") "steps:\n- set: {ENC_MODE: 1}\n- capture: {VDOX: /dev/null, for: 1ms}\n"},
    {"warning[memory-not-initialised]", "DDR2_START",
     CHIP("model: max9530") "steps:\n- set: {SYSCLK: 3, CBAR_1: 2}\n- capture: {VOUT1: /dev/null, "
                            "for: 1ms}\n"},
    {"warning[no-ack]", "in reset", NVP "- drive: {RSTB: 0}\n- write: [0x40, 1]\n"},
    {"warning[i2c-timing]", "1000000 Hz", NVP "- run: 1ms\n- read: 0xF4\ni2c: {speed: 1MHz}\n"},
    {"warning[bus-contention]", "dec.ADATA_REC and two.ADATA_REC",
     CHIP("model: nvp6134c") "  two: {model: nvp6134c, address: 0x31}\n"
                             "wires: [[dec.ADATA_REC, two.ADATA_REC]]\nsteps:\n- run: 1ms\n"},
    {"warning[bus-contention]", "dec.IRQ and the host", NVP "- drive: {IRQ: 1}\n"},
    {"note[capture-restarted]", "ADATA_REC",
     NVP "- capture: {ADATA_REC: a.wav}\n- run: 1ms\n- set: {RM_SAMRATE: 0}\n- run: 1ms\n"},
    {"warning[output-disabled]", "no samples",
     NVP "- set: {RM_MASTER: 0}\n- capture: {ADATA_REC: a.wav, for: 1ms}\n"},
    {"note[misread-file]", "VIN1: 'pal.s16' has lines of 43.2 us",
     CHIP("model: nvp6134c, inputs: {VIN1: {file: pal.s16, rate: 40MHz}}")},
    {"note[fault]", "brown-out", NVP "- fault: brown-out\n"},
    {"explain VDO1: no-signal", "VIN1", NVP POWER_UP PORT_ON "- explain: VDO1\n"},
};

static const command_result *run(const char *scenario, const char *options) {
    write_text("s.yaml", scenario);
    if (strstr(scenario, "pal.s16") != NULL) {
        assert_status(run_command("vdsim gen --standard pal --pattern black --frames 2 -o pal.s16"),
                      0);
    }
    return run_command("vdsim run s.yaml %s 2>&1", options);
}

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (text = strstr(text, part); text != NULL; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}

START_TEST(a_mistake_gets_its_code) {
    const command_result *result = run(mistakes[_i].scenario, "--strict");
    assert_contains(result->out, mistakes[_i].line);
    assert_contains(strstr(result->out, mistakes[_i].line), mistakes[_i].names);
    ck_assert_int_eq(result->status != 0, mistakes[_i].line[0] == 'w');
}
END_TEST

START_TEST(every_code_is_tried_above_and_documented) {
    const char *code = NULL;
    for (size_t i = 0; (code = vdsim_diagnostic_code_at(i)) != NULL; i++) {
        bool tried = false;
        for (int k = 0; k < COUNT_OF(mistakes); k++) {
            tried |= strstr(mistakes[k].line, code) != NULL;
        }
        ck_assert_msg(tried, "no mistake raises %s", code);
        ck_assert_msg(
            run_command("grep -q '^| `%s` |' $SOURCE/docs/diagnostics.md", code)->status == 0,
            "%s is not documented", code);
    }
}
END_TEST

START_TEST(a_set_up_in_progress_is_quiet) {
    /* For 100 ms the port runs, with its channel powered down or in the wrong mode. */
    const command_result *result =
        run(NVP_PAL PORT_ON "- run: 35ms\n- set: {HUE_1: 1}\n- run: 35ms\n" POWER_UP
                            "- run: 30ms\n" PAL_MODE "- run: 60ms\n" CAPTURE,
            "--strict");
    ck_assert_msg(result->status == 0 && strchr(result->out, '[') == NULL, "%s", result->out);
}
END_TEST

START_TEST(a_lasting_state_warns_once_at_a_time_that_ignores_the_quantum) {
    static const char *const quanta[] = {"--quantum 7us", "--quantum 1s"};
    static const char *const scenario =
        NVP_PAL PAL_MODE PORT_ON "- run: 60ms\n- capture: {VDO1: /dev/null, for: 25ms}\n";
    const char *out = run(scenario, quanta[_i])->out;
    ck_assert_int_eq(occurrences(out, "warning"), 1);
    assert_contains(out, "45.000ms dec warning[powered-down]");
}
END_TEST

START_TEST(repeats_are_folded) {
    const char *out = run(NVP "- write: [0xA8, 1]\n- write: [0xA8, 2]\n- write: [0xF4, 0]\n"
                              "- write: [0xA8, 3]\n- write: [0xFF, 0x40]\n- write: [0, 1, 2, 3]\n",
                          "")
                          ->out;
    ck_assert_int_eq(occurrences(out, "warning[read-only]"), 2);
    ck_assert_int_eq(occurrences(out, "note[undocumented]"), 1);
    assert_contains(out, "came 3 times");
}
END_TEST

START_TEST(a_scenario_may_allow_or_expect_a_code) {
    assert_status(run(NVP CAPTURE "diagnostics: {allow: port-disabled}\n", "--strict"), 0);
    assert_status(run(NVP CAPTURE "diagnostics: {expect: [output-disabled]}\n", "--strict"), 0);
    assert_status(run(NVP CAPTURE "diagnostics: {allow: [read-only]}\n", "--strict"), 1);
    assert_status(
        run(NVP "- drive: {RSTB: 0}\n- read: 0\ndiagnostics: {expect: no-ack}\n", "--strict"), 0);
    const command_result *result = run(NVP "- read: 0\ndiagnostics: {expect: read-only}\n", "");
    assert_status(result, 1);
    assert_contains(result->out, "s.yaml:6: ");
    assert_contains(result->out, "read-only was never raised");
}
END_TEST

START_TEST(explain_names_each_stage_in_turn) {
#define EXPLAIN "- run: 70ms\n- explain: VDO1\n"
    const char *out =
        run(NVP "- explain: VDO1\n- plug: {VIN1: {standard: pal, pattern: bars}}\n"
                "- explain: VDO1\n" POWER_UP EXPLAIN PAL_MODE EXPLAIN PORT_ON "- explain: VDO1\n",
            "--strict")
            ->out;
    static const char *const stages[] = {"VDO1: no-signal",       "VDO1: and then output-disabled",
                                         "VDO1: powered-down",    "VDO1: format-mismatch",
                                         "VDO1: output-disabled", "VDO1: ok"};
    ck_assert_msg(occurrences(out, "\n") == COUNT_OF(stages), "%s", out);
    for (int i = 0; i < COUNT_OF(stages); i++) {
        assert_contains(out, stages[i]);
        out = strstr(out, stages[i]);
    }
}
END_TEST

START_TEST(looking_for_chips_is_no_mistake_but_an_8_bit_address_is) {
    vdsim_board *board = NULL;
    vdsim_chip *chip = NULL;
    uint8_t id = 0;
    ck_assert_int_eq(vdsim_board_create(&board), VDSIM_OK);
    ck_assert_int_eq(vdsim_chip_add(board, "dec", vdsim_part_at(0), 0x30, &chip), VDSIM_OK);
    for (uint8_t address = 3; address < 0x78; address++) {
        vdsim_i2c_transfer(board, &(vdsim_i2c_message){address, false, 0, NULL}, 1);
    }
    ck_assert_int_eq(vdsim_i2c_read_byte(board, 0x31, 0xF4, &id), VDSIM_NACK);
    ck_assert_uint_eq(vdsim_diagnostic_count(board, NULL), 0);
    ck_assert_int_eq(vdsim_i2c_read_byte(board, 0x60, 0xF4, &id), VDSIM_NACK);
    ck_assert_str_eq(vdsim_diagnostic_at(board, 1)->severity, "warning");
    assert_contains(vdsim_diagnostic_at(board, 1)->message, "7-bit address 0x30");
    ck_assert_uint_eq(vdsim_diagnostic_count(board, "no-ack"), 0x78 - 3 - 1 + 2);
    vdsim_board_destroy(board);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_mistake_gets_its_code, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, every_code_is_tried_above_and_documented);
    tcase_add_test(tests, a_set_up_in_progress_is_quiet);
    tcase_add_loop_test(tests, a_lasting_state_warns_once_at_a_time_that_ignores_the_quantum, 0, 2);
    tcase_add_test(tests, repeats_are_folded);
    tcase_add_test(tests, a_scenario_may_allow_or_expect_a_code);
    tcase_add_test(tests, explain_names_each_stage_in_turn);
    tcase_add_test(tests, looking_for_chips_is_no_mistake_but_an_8_bit_address_is);
}
