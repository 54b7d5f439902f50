#include "testbenches/sim/scenario/harness.h"

#include <stdlib.h>

static const char *const spellings[] = {
    "version: 1\nchips:\n  dec:\n    model: nvp6134c\nsteps:\n  - write:\n      - 0x55\n      - "
    "46\n"
    "  - read: 0x55\n",
    "{\"steps\": [{\"write\": [85, \"0x2E\"]}, {\"read\": 85}],\n"
    "\t\"chips\": {\"dec\": {\"model\": \"nvp6134c\"}}, \"version\": 1}",
    "VERSION: 1\nI2C: {Speed: 400 KHZ}\nChips: {dec: {MODEL: NVP6134C, inputs: , reset: {}}}\n"
    "Steps: [{Write: [&r 55h, 0b0010_1110], CHIP: DEC}, {READ: *r}]\n",
    "\xEF\xBB\xBF# \xC9\xE3\xCF\xF1\r\n" ONE_CHIP
    "- write: [8'h55, 2Eh]  # caf\xE9\r\n- read: 0x55",
};

START_TEST(every_spelling_gives_the_same_run) {
    char *plain = strdup(play_well(ONE_CHIP "- write: [0x55, 0x2E]\n- read: 0x55\n")->results);
    assert_contains(plain, "ms dec read 0x55 = 0x2E\n");
    ck_assert_str_eq(play_well(spellings[_i])->results, plain);
    free(plain);
}

START_TEST(a_board_needs_no_steps) {
    const played *run = play_well("version: 1\nchips: {dec: {model: nvp6134c}}\n");
    ck_assert_int_eq(run->end_ps, run->start_ps);
}

START_TEST(damaged_scenarios_load_or_name_a_line) {
    static const char whole[] =
        "version: 1\ni2c: {speed: 100kHz}\nchips:\n  dec:\n    model: nvp6134c\n"
        "    reset: {DEV_ID: 1}\n    inputs: {VIN1: &c {standard: pal, pattern: bars}}\nsteps:\n"
        "- write: [1, 2]\n- {read: DEV_ID, at: 1s}\n- expect: {reg: [1], mask: 3, value: 1}\n"
        "- plug: {dec.VIN2: {<<: *c}}\n- unplug: [VIN1]\n- capture: {VDO1: a/b, for: 1ms}\n";
    static const char splinters[] = " \t\n:-,[]{}&*!?|>'\"#.0x\xFF";
    uint64_t seed = 2;
    for (int round = 0; round < 1500; round++) {
        char text[sizeof whole];
        memcpy(text, whole, sizeof whole);
        for (int i = 0; i <= round % 3; i++) {
            const uint32_t place = next_random(&seed) % (sizeof whole - 1);
            text[place] = splinters[next_random(&seed) % (sizeof splinters - 1)];
        }
        write_text("s.yaml", text);
        vdsim_board *board = NULL;
        vd_scenario *scenario = NULL;
        ck_assert_int_eq(vdsim_board_create(&board), VDSIM_OK);
        if (vd_scenario_load("s.yaml", NULL, board, &scenario) != VDSIM_OK) {
            ck_assert_msg(strncmp(vdsim_error_text(), "s.yaml:", 7) == 0 &&
                              strtol(vdsim_error_text() + 7, NULL, 10) >= 1,
                          "%s", vdsim_error_text());
        }
        vd_scenario_destroy(scenario);
        vdsim_board_destroy(board);
    }
}

static const refusal refusals[] = {
    {"", 1, "expected a scenario"},
    {"- run: 1ms\n", 1, "found a list"},
    {"chips: {}\n", 1, "no 'version'"},
    {"verison: 1\n", 1, "did you mean 'version'?"},
    {"novelty: 1\nversion: 2\n", 2, "version '2' needs a newer vdsim"},
    {"version: 0\n", 1, "'0' is out of range"},
    {"version: 1\n", 1, "no 'chips'"},
    {"version: 1\nstep: []\n", 2, "unknown key 'step'; did you mean 'steps'?"},
    {ONE_CHIP "wires: [[IRQ]]\n", 4, "a wire joins at least two pins"},
    {ONE_CHIP "  run: 1ms\n", 3, "steps: expected a list of steps, found a mapping"},
};

START_TEST(mistakes_are_refused_with_line_and_cause) {
    assert_refused(&refusals[_i]);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_spelling_gives_the_same_run, 0, COUNT_OF(spellings));
    tcase_add_test(tests, a_board_needs_no_steps);
    tcase_add_test(tests, damaged_scenarios_load_or_name_a_line);
    tcase_add_loop_test(tests, mistakes_are_refused_with_line_and_cause, 0, COUNT_OF(refusals));
}
