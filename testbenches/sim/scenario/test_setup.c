#include "testbenches/sim/scenario/harness.h"

/* The next key of the chip is on line 5. */
#define CHIP "version: 1\nchips:\n  dec:\n    model: nvp6134c\n    "

START_TEST(the_bus_speed_sets_the_length_of_a_transfer) {
    const played *run = play_well("i2c: {speed: 100kHz}\n" ONE_CHIP "- write: [0x55, 1]\n");
    /* Three bytes of nine bits, and up to a bit each for START and STOP. */
    ck_assert_int_ge(run->end_ps - run->start_ps, 270 * VDSIM_US);
    ck_assert_int_le(run->end_ps - run->start_ps, 290 * VDSIM_US);
}

START_TEST(reset_values_and_the_address_can_be_chosen) {
    const played *run = play_well(CHIP "address: 0x33\n    reset: {CHID_VIN2: 7, DEV_ID: 0x91}\n"
                                       "steps: [read: 0x55, read: 0xF4]\n");
    assert_contains(run->messages, "0x33 write 0x55, 0x33 read 0x70\n");
    assert_contains(run->results, "0xF4 = 0x91\n");
}

START_TEST(each_chip_has_its_own_registers) {
    const played *run = play_well(TWO_CHIPS "- {chip: b, set: {CHID_VIN1: 5}}\n"
                                            "- {chip: a, read: 0x55}\n- {chip: b, read: 0x55}\n");
    assert_contains(run->results, " a read 0x55 = 0x10\n");
    assert_contains(run->results, " b read 0x55 = 0x15\n");
}

static const refusal refusals[] = {
    {"i2c: 400kHz\n" ONE_CHIP, 1,
     "i2c: expected a mapping such as {speed: 400kHz}, found '400kHz'"},
    {"i2c: {sped: 1kHz}\n" ONE_CHIP, 1, "did you mean 'speed'?"},
    {"i2c: {speed: 400}\n" ONE_CHIP, 1, "'400': 400 Hz is out of range"},
    {"i2c: {speed: 4295.367296MHz}\n" ONE_CHIP, 1, "'4295.367296MHz' is out of range"},
    {"i2c: {speed: 100000.5}\n" ONE_CHIP, 1, "not a whole number of hertz"},
    {"version: 1\nchips: [dec]\n", 2, "found a list"},
    {"version: 1\nchips: {dec: nvp6134c}\n", 2, "dec: expected a mapping with the chip's 'model'"},
    {"version: 1\nchips: {dec: {}}\n", 2, "chip 'dec' has no 'model'"},
    {"version: 1\nchips: {u.1: {model: nvp6134c}}\n", 2, "'u.1' cannot name a chip"},
    {"version: 1\nchips: {dec: {model: nvp6134}}\n", 2, "did you mean 'nvp6134c'?"},
    {"version: 1\nchips: {dec: {model: TW9999}}\n", 2, "unknown part 'TW9999'"},
    {CHIP "adress: 0x30\n", 5, "did you mean 'address'?"},
    {CHIP "address: 0x34\n", 5, "0x34 is out of range"},
    {CHIP "address: 0x62\n", 5, "7-bit address it is 0x31"},
    {CHIP "address: 30\n", 5, "'30' is decimal"},
    {CHIP "address: 0x130\n", 5, "'0x130' is out of range"},
    {CHIP "\n  two: {model: nvp6134c}\n", 6, "0x30 is taken by 'dec'"},
    {CHIP "reset: {CHID_VIN1: 0x10}\n", 5, "CHID_VIN1: '0x10' is out of range (0 to 15)"},
    {TWO_CHIPS "- read: 0xF4\n", 4, "must name one, as in 'chip: a'"},
    {TWO_CHIPS "- unplug: VIN1\n", 4, "as in 'a.VIN1'"},
    {TWO_CHIPS "- unplug: c.VIN1\n", 4, "unknown chip 'c'"},
    {TWO_CHIPS "- read: 0xF4\n  chip: bb\n", 5, "unknown chip 'bb'; did you mean 'b'?"},
};

START_TEST(mistakes_are_refused_with_line_and_cause) {
    assert_refused(&refusals[_i]);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_bus_speed_sets_the_length_of_a_transfer);
    tcase_add_test(tests, reset_values_and_the_address_can_be_chosen);
    tcase_add_test(tests, each_chip_has_its_own_registers);
    tcase_add_loop_test(tests, mistakes_are_refused_with_line_and_cause, 0, COUNT_OF(refusals));
}
