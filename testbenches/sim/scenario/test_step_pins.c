/* The steps `drive`, `trace` and `fault`, `expect` on pins and cameras, and `wires`. */
#include "testbenches/sim/scenario/harness.h"

START_TEST(pins_are_driven_and_expected) {
    const played *run = play_well(TWO_CHIPS "- expect: {a.RSTB: 1, b.ACLK_PB: z}\n"
                                            "- drive: {a.ACLK_PB: {pull: 1}}\n"
                                            "- {expect: {ACLK_PB: high, DEV_ID: 0x90}, chip: b}\n"
                                            "- {drive: {a.ACLK_PB: 0}, at: 2.000001ms}\n"
                                            "- {drive: {a.ACLK_PB: z}, at: 2.000002ms}\n"
                                            "- expect: {b.ACLK_PB: 0, within: 1s}\n"
                                            "wires: [[a.ACLK_PB, b.ACLK_PB]]\n");
    ck_assert(run->end_ps > 2 * VDSIM_MS && run->end_ps <= 2011 * VDSIM_US);
}
END_TEST

START_TEST(a_pin_that_never_comes_is_a_mismatch) {
    const played *run = play(ONE_CHIP "- expect: {IRQ: 1, within: 1ms}\n");
    ck_assert(run->outcome.expectation_failed);
    assert_contains(run->messages, "s.yaml:4: 1.010ms dec expect failed: pin IRQ: wanted 1 within "
                                   "1.000ms, found 0");
}
END_TEST

START_TEST(steps_follow_a_chip_to_its_new_address) {
    assert_contains(play_well(ONE_CHIP "- drive: {SA1: 1, RSTB: {pull: 0}}\n- run: 1us\n"
                                       "- drive: {RSTB: {pull: z}}\n"
                                       "- write: [0x40, 7]\n- expect: {reg: 0x40, value: 7}\n")
                        ->messages,
                    "i2c 0x32");
}
END_TEST

START_TEST(a_trace_names_its_pins_and_lasts_its_time) {
    const played *run = play_well(TWO_CHIPS "- drive: {a.ACLK_PB: {clock: 1MHz}}\n"
                                            "- trace: {file: t.vcd, for: 1.2us,\n"
                                            "          pins: [sda, a.aclk_pb, a.IRQ, b.IRQ]}\n");
    assert_contains(run->results, "traced to t.vcd: 2 changes");
    ck_assert_str_eq(run_command("tr '\\n' ' ' < t.vcd")->out,
                     "$timescale 1 ns $end $scope module board $end $var wire 1 % SDA $end "
                     "$var wire 1 & ACLK_PB $end $var wire 1 ' a.IRQ $end $var wire 1 ( b.IRQ $end "
                     "$upscope $end $enddefinitions $end #10000 1% 1& 0' 0( #10500 0& #11000 1& "
                     "#11200 ");
}
END_TEST

START_TEST(a_step_survives_an_injected_fault_but_an_expectation_does_not) {
    play_well(ONE_CHIP "- fault: {kind: nack-address, count: 3}\n- write: [0x40, 7]\n"
                       "- expect: {reg: 0x40, value: 0, within: 3ms}\n");
    const played *run = play(ONE_CHIP "- fault: sda-low\n- expect: {reg: 0x40, value: 0}\n");
    ck_assert(run->outcome.expectation_failed);
    assert_contains(run->messages, "did not answer");
}
END_TEST

START_TEST(a_camera_that_hears_nothing_fails_an_expectation) {
    const played *run = play(ONE_CHIP "- expect: {camera: VIN1, received: none}\n"
                                      "- expect: {camera: VIN1, received: [0, 8], within: 2ms}\n");
    assert_contains(run->messages, "s.yaml:5: 2.010ms dec expect failed: camera on VIN1: wanted "
                                   "command 00 08, received nothing");
}
END_TEST

static const refusal refusals[] = {
    {ONE_CHIP "- drive: {RST: 0}\n", 4, "did you mean 'RSTB'?"},
    {ONE_CHIP "- drive: {RSTB: 2}\n", 4, "unknown level '2'"},
    {ONE_CHIP "- drive: {ACLK_PB: {clock: 1GHz}}\n", 4, "out of range"},
    {ONE_CHIP "- drive: {ACLK_PB: {}}\n", 4, "either 'clock' or 'pull'"},
    {TWO_CHIPS "- drive: {RSTB: 0}\n", 4, "must name one"},
    {TWO_CHIPS "- expect: {c.IRQ: 0}\n", 4, "unknown chip 'c'"},
    {TWO_CHIPS "wires: [[a.IRQ, b.VIN1]]\n", 4, "cannot wire IRQ to VIN1"},
    {TWO_CHIPS "wires: [[a.IRQ, a.irq]]\n", 4, "not IRQ twice"},
    {TWO_CHIPS "wires: [a.IRQ, b.IRQ]\n", 4, "a wire such as"},
    {ONE_CHIP "- trace: {file: a.vcd, pins: [SCL, scl]}\n", 4, "in the trace already"},
    {ONE_CHIP "- trace: {file: a.vcd, pins: [VIN1]}\n", 4, "pin 'VIN1'"},
    {ONE_CHIP "- trace: {file: s.yaml, pins: SCL}\n", 4, "overwrite the scenario"},
    {ONE_CHIP "- trace: {file: a/.., pins: SCL}\n", 4, "names a folder"},
    {ONE_CHIP "- trace: {file: a.vcd, pins: SCL, for: 0ms}\n", 4, "would trace nothing"},
    {ONE_CHIP "- explain: VIN1\n", 4, "unknown video output pin"},
    {ONE_CHIP "- plug: {AIN1: {standard: pal, pattern: bars}}\n", 4, "standard"},
    {ONE_CHIP "- plug: {VIN1: {tone: 1kHz}}\n", 4, "tone"},
    {ONE_CHIP "- fault: brownout\n", 4, "did you mean 'brown-out'?"},
    {ONE_CHIP "- fault: {for: 1ms}\n", 4, "has no 'kind'"},
    {ONE_CHIP "- fault: camera-loss\n", 4, "needs a pin"},
    {ONE_CHIP "- fault: {kind: brown-out, chance: 5%}\n", 4, "has a chance"},
    {ONE_CHIP "- fault: {kind: nack-data, chance: 5}\n", 4, "out of range"},
    {ONE_CHIP "- expect: {camera: VIN1}\n", 4, "has no 'received'"},
    {ONE_CHIP "diagnostics: {allow: [readonly]}\n", 4, "did you mean 'read-only'?"},
    {"version: 1\nchips: {dec: {model: nvp6134c, options: {FRM_NRT_ON_1: 2}}}\n", 2,
     "out of range"},
    {"version: 1\nchips: {dec: {model: dm5900, options: {FAST: 1}}}\n", 2, "unknown option"},
};

START_TEST(mistakes_are_refused_with_line_and_cause) {
    assert_refused(&refusals[_i]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, pins_are_driven_and_expected);
    tcase_add_test(tests, a_pin_that_never_comes_is_a_mismatch);
    tcase_add_test(tests, steps_follow_a_chip_to_its_new_address);
    tcase_add_test(tests, a_trace_names_its_pins_and_lasts_its_time);
    tcase_add_test(tests, a_step_survives_an_injected_fault_but_an_expectation_does_not);
    tcase_add_test(tests, a_camera_that_hears_nothing_fails_an_expectation);
    tcase_add_loop_test(tests, mistakes_are_refused_with_line_and_cause, 0, COUNT_OF(refusals));
}
