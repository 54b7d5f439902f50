#include "testbenches/support/testing.h"

#define BOARD                                                                                      \
    "version: 1\nchips: {dec: {model: nvp6134c}}\nsteps:\n- set: {VCLK_1_EN: 1, VDO_1_EN: 1}\n"

START_TEST(results_go_to_standard_output_and_the_log_to_standard_error) {
    write_text("s.yaml", BOARD "- write: [0xFF, 0]\n- {read: 0xF4, at: 5ms}\n- run: 5ms\n");
    const command_result *result = run_command("vdsim run s.yaml --strict");
    assert_status(result, 0);
    /* Four bytes of nine bits at 400 kHz take 90 us; the rest is START and STOP. */
    ck_assert_str_eq(result->out, "5.097ms dec read 0xF4 = 0x90\n");
    ck_assert_str_eq(result->err, "");
    assert_contains(run_command("vdsim run --log-i2c s.yaml")->err,
                    "\n5.000ms i2c 0x30 write 0xF4, 0x30 read 0x90\n");
}

START_TEST(inputs_start_from_the_scenario_and_outputs_from_out) {
    assert_status(run_command("mkdir in; head -c 4096 /dev/zero >in/cam.s16"), 0);
    write_text("in/s.yaml", BOARD "- plug: {VIN1: {file: cam.s16, format: s16le, rate: 27MHz}}\n"
                                  "- capture: {VDO1: sub/a.bt656, for: 1ms}\n");
    const command_result *result =
        run_command("vdsim run in/s.yaml --out new/out && wc -c new/out/sub/*");
    assert_status(result, 0);
    assert_contains(
        result->out,
        "captured VDO1 to new/out/sub/a.bt656: 148500 bytes\n148500 new/out/sub/a.bt656\n");
}

START_TEST(a_capture_to_standard_output_stays_clean) {
    write_text("s.yaml",
               BOARD "- read: DEV_ID\n- capture: {VDO1: '-', dec.VDO1: file, for: 1ms}\n");
    const command_result *result =
        run_command("set -o pipefail; vdsim run s.yaml | cat >piped && cmp piped file");
    assert_status(result, 0);
    assert_contains(result->err, "read DEV_ID = 0x90\n");
    assert_contains(result->err, "to -: 148500 bytes\n");
}

START_TEST(a_failed_expect_exits_1) {
    write_text("s.yaml", BOARD "- expect: {NOVID_01: 0}\n");
    const command_result *result = run_command("vdsim run s.yaml");
    assert_status(result, 1);
    assert_contains(result->err, "s.yaml:5: ");
    assert_contains(result->err, "NOVID_01: wanted 0x00, read 0x01\n");
}

START_TEST(a_warning_fails_only_under_strict) {
    write_text("s.yaml", BOARD "- write: [0xFF, 0]\n- write: [0xA8, 1]\n- read: DEV_ID\n");
    assert_status(run_command("vdsim run s.yaml"), 0);
    const command_result *result = run_command("vdsim run s.yaml --strict");
    assert_status(result, 1);
    assert_contains(result->err, "ms dec warning[read-only]: ");
    assert_contains(result->out, "DEV_ID = 0x90");
}

START_TEST(a_typo_in_the_last_step_writes_nothing) {
    write_text("s.yaml", BOARD "- read: 1\n- capture: {VDO1: a, for: 1ms}\n- run: 5\n");
    const command_result *result = run_command("vdsim run s.yaml --out new");
    assert_status(result, 2);
    ck_assert_ptr_eq(strstr(result->err, "s.yaml:7: run: '5' has no unit"), result->err);
    ck_assert_str_eq(result->out, "");
    ck_assert_str_eq(run_command("ls")->out, "s.yaml\n");
}

static const struct {
    const char *command;
    int status;
    const char *cause;
} mishaps[] = {
    {"ulimit -f 64; vdsim run s.yaml >/dev/null", 2, "s.yaml:6: cannot write"},
    {"set -o pipefail; vdsim run s.yaml | head -c 1", 2, "s.yaml:6: cannot write"},
    {"vdsim run s.yaml >/dev/null & until [ -s a.*.part ]; do sleep 0.01; done; kill $!; wait $!",
     143, "interrupted"},
};

START_TEST(a_mishap_leaves_the_earlier_file_and_no_partial_one) {
    write_text("a", "earlier");
    write_text("s.yaml", BOARD "- capture: {VDO1: a}\n- capture: {VDO1: '-', for: 5s}\n");
    const command_result *result = run_command("%s", mishaps[_i].command);
    assert_status(result, mishaps[_i].status);
    assert_contains(result->err, mishaps[_i].cause);
    ck_assert_str_eq(run_command("ls; cat a")->out, "a\ns.yaml\nearlier");
}

START_TEST(speed_options_change_no_byte) {
    write_text("s.yaml",
               BOARD "- plug: {VIN1: {standard: ahd1080p25, pattern: bars}}\n"
                     "- set: {PD_VCH1: 0}\n- expect: {NOVID_01: 0, within: 500ms}\n"
                     "- capture: {VDO1: a}\n- run: 5ms\n- set: {BRIGHTNESS_1: 0x40}\n- run: 5ms\n");
    assert_status(run_command("vdsim run s.yaml --out x && vdsim run s.yaml --out y --threads 2 "
                              "--simd none --quantum 7us && cmp x/a y/a"),
                  0);
}

static const struct {
    const char *arguments, *cause;
} misuses[] = {
    {"", "needs a scenario"},
    {"s.yaml t.yaml", "'t.yaml' is a second"},
    {"missing.yaml", "missing.yaml: cannot read it: No such file"},
    {"s.yaml --stirct", "did you mean 'strict'?"},
    {"s.yaml --out", "needs a value"},
    {"s.yaml --out ''", "needs a folder"},
    {"s.yaml --out s.yaml", "cannot create folder 's.yaml'"},
    {"s.yaml --threads 0", "--threads: '0' is out of range"},
    {"s.yaml --simd avx", "--simd: unknown value 'avx'"},
    {"s.yaml --quantum 5", "--quantum: '5' has no unit"},
    {"s.yaml --quantum 0s", "--quantum: "},
};

START_TEST(bad_usage_exits_2) {
    write_text("s.yaml", BOARD);
    const command_result *result = run_command("vdsim run %s", misuses[_i].arguments);
    assert_status(result, 2);
    assert_contains(result->err, misuses[_i].cause);
}

START_TEST(the_example_in_the_help_runs) {
    const command_result *result = run_command(
        "vdsim run --help | sed '1,/probe.yaml holds/d' >probe.yaml && vdsim run probe.yaml");
    assert_status(result, 0);
    assert_contains(result->out, "read 0xF4 = 0x90\n");
}

START_TEST(the_scenarios_in_the_manual_run) {
    const command_result *result = run_command(
        "set -e; awk '/^```/ {file = /yaml/ ? ++n \".yaml\" : \"\"; next} file {print >file}' "
        "\"$SOURCE/docs/scenarios.md\"; for s in *.yaml; do vdsim run $s --strict; done");
    assert_status(result, 0);
    assert_contains(result->out, "captured VDO1 to port1.bt656: 5940000 bytes\n");
    ck_assert_str_eq(result->err, "");
}

START_TEST(the_scenarios_on_pins_faults_and_diagnostics_run) {
    const command_result *result = run_command(
        "set -e; awk '/^```/ {file = /yaml/ ? ++n \".yaml\" : \"\"; next} file {print >file}' "
        "\"$SOURCE\"/docs/pins.md \"$SOURCE\"/docs/faults.md \"$SOURCE\"/docs/diagnostics.md; "
        "for s in 1 2 3; do vdsim run $s.yaml --strict; done");
    assert_status(result, 0);
    assert_contains(result->out, "traced to audio.vcd");
    assert_contains(result->err, "note[fault]: injected brown-out");
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_scenarios_on_pins_faults_and_diagnostics_run);
    tcase_add_test(tests, results_go_to_standard_output_and_the_log_to_standard_error);
    tcase_add_test(tests, inputs_start_from_the_scenario_and_outputs_from_out);
    tcase_add_test(tests, a_capture_to_standard_output_stays_clean);
    tcase_add_test(tests, a_failed_expect_exits_1);
    tcase_add_test(tests, a_warning_fails_only_under_strict);
    tcase_add_test(tests, a_typo_in_the_last_step_writes_nothing);
    tcase_add_loop_test(tests, a_mishap_leaves_the_earlier_file_and_no_partial_one, 0,
                        COUNT_OF(mishaps));
    tcase_add_test(tests, speed_options_change_no_byte);
    tcase_add_loop_test(tests, bad_usage_exits_2, 0, COUNT_OF(misuses));
    tcase_add_test(tests, the_example_in_the_help_runs);
    tcase_add_test(tests, the_scenarios_in_the_manual_run);
}
