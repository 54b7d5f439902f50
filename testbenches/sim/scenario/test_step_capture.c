#include "testbenches/sim/scenario/harness.h"

START_TEST(a_capture_holds_rate_times_time_from_each_pin) {
    const played *run =
        play_well(ONE_CHIP PORTS_ON "- capture: {VDO1: a, dec.vdo2: in/b, for: 2ms}\n");
    ck_assert_int_eq(file_size("a"), INT64_C(2) * BYTES_PER_MS);
    ck_assert_int_eq(file_size("in/b"), INT64_C(2) * BYTES_PER_MS);
    assert_contains(run->results, "ms dec captured VDO1 to a: 297000 bytes\n");
    assert_contains(run->results, " to in/b: 297000 bytes\n");
}

START_TEST(without_for_it_stays_open_to_the_end) {
    play_well(ONE_CHIP PORTS_ON "- capture: {VDO1: whole}\n- capture: {VDO1: first, for: 1ms}\n"
                                "- capture: {VDO1: second, for: 2ms}\n");
    ck_assert_int_eq(file_size("whole"), INT64_C(3) * BYTES_PER_MS);
    assert_status(run_command("cat first second | cmp - whole"), 0);
}

START_TEST(a_failed_expectation_keeps_the_evidence) {
    const played *run = play(ONE_CHIP PORTS_ON "- capture: {VDO1: open}\n"
                                               "- {capture: {VDO1: timed, for: 1s}, at: 5ms}\n"
                                               "- {capture: {VDO1: unborn}, at: 1s}\n"
                                               "- run: 5ms\n- expect: {DEV_ID: 0}\n");
    ck_assert(run->status == VDSIM_OK && run->outcome.expectation_failed);
    ck_assert_int_gt(file_size("open"), INT64_C(5) * BYTES_PER_MS);
    assert_contains(run->results, " bytes (cut short)\n");
    ck_assert_str_eq(run_command("ls")->out, "open\ns.yaml\ntimed\n");
}

START_TEST(a_full_disk_names_the_step_and_discards_what_is_open) {
    const played *run =
        play(ONE_CHIP PORTS_ON "- capture: {VDO2: open}\n- capture: {VDO1: /dev/full, for: 1ms}\n");
    ck_assert_int_eq(run->status, VDSIM_IO);
    ck_assert_str_eq(run->error, "s.yaml:6: cannot write '/dev/full': No space left on device");
    ck_assert_str_eq(run_command("ls")->out, "s.yaml\n");
}

#define CAPTURED(name) ONE_CHIP "- capture: {VDO1: " name ", for: 1ms}\n- expect: {capture: " name

START_TEST(a_port_that_is_off_fails_the_expectation) {
    const played *run = play(CAPTURED("a") ", rate: 27MHz, width: 720}\n");
    ck_assert(run->status == VDSIM_OK && run->outcome.expectation_failed);
    assert_contains(run->messages, "expect failed: a rate: wanted 27MHz, found 0MHz\n");
    assert_contains(run->messages, "expect failed: a width: 'a' is empty\n");
}

static const refusal refusals[] = {
    {ONE_CHIP "- capture: VDO1\n", 4, "expected a mapping from pins to files"},
    {ONE_CHIP "- capture: {VD01: a}\n", 4, "pin 'VD01'; did you mean 'VDO1'?"},
    {ONE_CHIP "- capture: {VIN1: a}\n", 4, "pin 'VIN1'"},
    {ONE_CHIP "- capture: {VDO1: }\n", 4, "expected a file name, found nothing"},
    {ONE_CHIP "- capture: {VDO1: out/}\n", 4, "'out/' names a folder"},
    {ONE_CHIP "- capture: {for: 1ms}\n", 4, "names no pin"},
    {ONE_CHIP "- capture: {VDO1: a, for: 80}\n", 4, "for: '80' has no unit"},
    {ONE_CHIP "- capture: {VDO1: a, for: 0s}\n", 4, "would capture nothing"},
    {ONE_CHIP "- capture: {VDO1: a, fro: 1ms}\n", 4, "did you mean 'for'?"},
    {ONE_CHIP "- capture: {VDO1: a}\n- capture: {VDO2: ./a}\n", 5, "already written by line 4"},
    {ONE_CHIP "- capture: {VDO1: '-', VDO2: /dev/stdout}\n", 4, "already written"},
    {ONE_CHIP "- capture: {VDO1: s.yaml}\n", 4, "would overwrite the scenario"},
    {ONE_CHIP "- capture: {VDO1: a.wav}\n", 4, "cannot capture VDO1 to 'a.wav'"},
    {ONE_CHIP "- capture: {ADATA_REC: a}\n", 4, "it goes to a .wav file"},
    {ONE_CHIP "- capture: {VDO1: /dev/null, describe: yes}\n", 4, "needs a stream to read back"},
    {ONE_CHIP "- capture: {VDO1: a, VDO2: a.json, describe: yes}\n", 4, "already written"},
    {ONE_CHIP "- expect: {capture: a, width: 720}\n", 4, "no earlier step captures 'a'"},
    {ONE_CHIP "- capture: {VDO1: a}\n- expect: {capture: a, width: 720}\n", 5, "line 4 a 'for'"},
    {CAPTURED("a") "}\n", 5, "expects nothing"},
    {CAPTURED("a") ", tolerance: 3, width: 1}\n", 5, "needs a 'colour'"},
    {CAPTURED("a") ", widht: 720}\n", 5, "did you mean 'width'?"},
    {CAPTURED("a") ", colour: red}\n", 5, "go together"},
    {CAPTURED("a") ", pixel: [1], colour: red}\n", 5, "expected [x, y]"},
    {CAPTURED("a") ", pixel: [1, 1], colour: [1, 2, 256]}\n", 5, "out of range"},
    {CAPTURED("a") ", ids: [16]}\n", 5, "out of range"},
    {CAPTURED("a") ", sampling: 4:4:4, width: 1}\n", 5, "unknown sampling"},
    {CAPTURED("a.png") ", width: 720}\n", 5, "needs a stream to read back"},
};

START_TEST(mistakes_are_refused_with_line_and_cause) {
    assert_refused(&refusals[_i]);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_capture_holds_rate_times_time_from_each_pin);
    tcase_add_test(tests, without_for_it_stays_open_to_the_end);
    tcase_add_test(tests, a_failed_expectation_keeps_the_evidence);
    tcase_add_test(tests, a_full_disk_names_the_step_and_discards_what_is_open);
    tcase_add_test(tests, a_port_that_is_off_fails_the_expectation);
    tcase_add_loop_test(tests, mistakes_are_refused_with_line_and_cause, 0, COUNT_OF(refusals));
}
