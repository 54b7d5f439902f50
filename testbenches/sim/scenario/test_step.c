#include "testbenches/sim/scenario/harness.h"

#include <stdlib.h>

START_TEST(the_number_of_steps_is_limited) {
    assert_status(run_command("yes -- '- run: 0s' | head -n 100001 >steps"), 0);
    char *steps = (char *)read_file("steps", NULL);
    char *text = NULL;
    ck_assert_int_gt(asprintf(&text, ONE_CHIP "%s", steps), 0);
    assert_refused(&(refusal){text, 3, "limit of 100000 steps"});
    free(text);
    free(steps);
}

static const refusal refusals[] = {
    {ONE_CHIP "- run 1ms\n", 4, "expected a step such as 'run: 10ms', found 'run 1ms'"},
    {ONE_CHIP "- write: [FF, 0]\n", 4, "if it is hex, write 0xFF"},
    {ONE_CHIP "- read: F4\n", 4, "if it is hex, write 0xF4"},
    {ONE_CHIP "- write: 0xFF 0x00\n", 4, "write '0xFF 0x00' as a list"},
    {ONE_CHIP "- wait: 1ms\n", 4, "did you mean 'run'?"},
    {ONE_CHIP "- set: {PD_VCH1:0}\n", 4, "a key needs a colon and then a space"},
    {ONE_CHIP "- {}\n", 4, "found '{}'"},
    {ONE_CHIP "- run: 1ms\n- wirte: [1, 2]\n", 5, "unknown key 'wirte'; did you mean 'write'?"},
    {ONE_CHIP "- run: 1ms\n  read: 1\n", 5, "'run' and 'read' are two steps in one item"},
    {ONE_CHIP "- at: 1ms\n", 4, "'at' has no step to go with"},
    {ONE_CHIP "- run: 200\n", 4, "run: '200' has no unit"},
    {ONE_CHIP "- run:\n", 4, "run: expected a time such as 10ms, found nothing"},
    {ONE_CHIP "- {run: 1ms, at: 1s}\n", 4, "'run' cannot be scheduled"},
    {ONE_CHIP "- {read: 1, at: 5}\n", 4, "at: '5' has no unit"},
    {ONE_CHIP "- run: 2ms\n- capture: {VDO1: a, for: 2ms}\n- {unplug: VIN1, at: 3ms}\n", 6,
     "'at: 3.000ms' is already past"},
    {ONE_CHIP "- run: 600000s\n- run: 600000s\n", 5, "limit of 1000000 s"},
    {ONE_CHIP "- capture: {VDO1: a}\n  for: 1ms\n", 5, "'for' belongs inside"},
    {ONE_CHIP "- capture: {VDO1: a, at: 1ms}\n", 4, "'at' belongs beside 'capture'"},
    {ONE_CHIP "- script: init.txt\n", 4, "init.txt"},
    {ONE_CHIP "- trace: {file: bus.vcd}\n", 4, "'trace' has no 'pins'"},
    {ONE_CHIP "- exec: [./test]\n", 4, "cannot run './test'"},
};

START_TEST(mistakes_are_refused_with_line_and_cause) {
    assert_refused(&refusals[_i]);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_number_of_steps_is_limited);
    tcase_add_loop_test(tests, mistakes_are_refused_with_line_and_cause, 0, COUNT_OF(refusals));
}
