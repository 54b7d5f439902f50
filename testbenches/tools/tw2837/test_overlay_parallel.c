/* The parallel host interface, in C and in scenarios. */
#include "testbenches/tools/tw2837/overlay_screen.h"

enum { NS = 1000 };

static void write_at(screen *on, uint8_t index, const uint8_t *bytes, size_t count) {
    assert_ok(vdsim_parallel_latch(on->chip, index));
    assert_ok(vdsim_parallel_write(on->chip, bytes, count));
}

static int read_two(screen *on, uint8_t index) {
    uint8_t bytes[2];
    assert_ok(vdsim_parallel_latch(on->chip, index));
    assert_ok(vdsim_parallel_read(on->chip, bytes, 2));
    return bytes[0] << 8 | bytes[1];
}

START_TEST(register_ff_selects_the_page_and_auto_increment) {
    screen *on = new_bare_screen(true);
    assert_ok(vdsim_wait_ready(on->board));
    ck_assert_int_eq(read_two(on, 0xFE), 0x3232);
    write_at(on, 0xFF, (uint8_t[]){0x02}, 1);
    ck_assert_int_eq(read_two(on, 0x13), 0xD2D2);
    write_at(on, 0x13, (uint8_t[]){1, 2}, 2);
    write_at(on, 0xFF, (uint8_t[]){0x82}, 1);
    ck_assert_int_eq(read_two(on, 0x13), 0x0210);
    write_at(on, 0x13, (uint8_t[]){3, 4}, 2);
    ck_assert_int_eq(read_two(on, 0x13), 0x0304);
    write_at(on, 0xFF, (uint8_t[]){0x81}, 1);
    ck_assert_int_eq(read_two(on, 0xFF) >> 8, 0x81);
    write_at(on, 0xFF, (uint8_t[]){0x80}, 1);
    ck_assert_int_eq(read_two(on, 0xFE), 0x3280);
    ck_assert_ptr_null(vdsim_diagnostic_at(on->board, 0));
    free_screen(on);
}
END_TEST

START_TEST(cycles_take_the_datasheets_time_or_the_hosts) {
    screen *on = new_bare_screen(true);
    assert_ok(vdsim_chip_use_parallel(on->chip, _i == 0 ? 0 : VDSIM_US));
    assert_ok(vdsim_wait_ready(on->board));
    const int64_t start_ps = vdsim_now_ps(on->board);
    write_at(on, 0x09, (uint8_t[]){1, 2, 3}, 3);
    read_two(on, 0x09);
    ck_assert_int_eq((vdsim_now_ps(on->board) - start_ps) / NS,
                     _i == 0 ? 2 * 130 + 3 * 110 + 2 * 160 : 7000);
    ck_assert_int_eq(vdsim_chip_use_parallel(on->chip, 0), VDSIM_INVALID);
    free_screen(on);
}
END_TEST

START_TEST(a_chip_has_one_interface_and_must_be_running) {
    screen *on = new_bare_screen(true);
    ck_assert_int_eq(read_two(on, 0xFE), 0xFFFF);
    assert_contains(vdsim_diagnostic_at(on->board, 0)->message, "still starting");
    assert_ok(vdsim_wait_ready(on->board));
    ck_assert_int_eq(vdsim_i2c_write_byte(on->board, 0x42, 0, 0), VDSIM_NACK);
    assert_contains(vdsim_diagnostic_at(on->board, 1)->message, "parallel");
    ck_assert_int_eq(vdsim_parallel_write(on->chip, NULL, 1), VDSIM_INVALID);

    put(on, 0x213, 1);
    assert_ok(vdsim_pin_drive(on->chip, "RSTB", VDSIM_LOW, vdsim_now_ps(on->board)));
    ck_assert_int_eq(read_two(on, 0x13), 0xFFFF);
    assert_ok(vdsim_pin_drive(on->chip, "RSTB", VDSIM_HIGH, vdsim_now_ps(on->board)));
    run_ms(on, 1);
    ck_assert_int_eq(read_two(on, 0xFE), 0x3232);
    ck_assert_int_eq(get(on, 0x213), 0xD2);
    discard_screen(on);

    on = new_bare_screen(false);
    ck_assert_int_eq(vdsim_parallel_latch(on->chip, 0), VDSIM_INVALID);
    free_screen(on);
}
END_TEST

START_TEST(steps_work_on_either_interface) {
    write_text("init.txt", "i2ctransfer -y 0 w4@0x43 2 0x16 7 8\n");
    write_text("s.yaml", "version: 1\nchips:\n"
                         "  a: {model: tw2837}\n"
                         "  b: {model: tw2837, interface: parallel}\n"
                         "  c: {model: tw2837, interface: {parallel: 1us}}\n"
                         "steps:\n"
                         "  - {chip: b, write: [2, 0x13, 1, 2, 3]}\n"
                         "  - {chip: b, set: {CONT_0: 9, CUR_SUB: 1}}\n"
                         "  - {chip: b, script: init.txt}\n"
                         "  - {chip: b, expect: {CLUT0_CR: 3, CONT_0: 9, CLUT1_CB: 8}}\n"
                         "  - {chip: b, expect: {reg: [2, 0x10], value: 0x10}}\n"
                         "  - {chip: a, expect: {CLUT0_CR: 0x92}}\n"
                         "  - {chip: c, read: [0, 0xFE]}\n"
                         "  - {chip: c, parallel: {index: 0xFF, write: 0x82}}\n"
                         "  - {chip: c, parallel: {index: 0x14, read: 2}}\n");
    const command_result *result = run_command("vdsim run s.yaml --strict");
    assert_status(result, 0);
    assert_contains(result->out, "c read [0x00, 0xFE] = 0x32");
    assert_contains(result->out, "c read parallel = 0x10");
    assert_contains(result->out, "c read parallel = 0x92");
    ck_assert_str_eq(result->err, "");
}
END_TEST

static const char *const refusals[][3] = {
    {"dm5900, interface: parallel", "run: 1ms", "has no parallel interface"},
    {"tw2837, interface: paralel", "run: 1ms", "parallel"},
    {"tw2837, interface: [parallel]", "run: 1ms", "i2c or parallel"},
    {"tw2837, interface: {parallel: 2ms}", "run: 1ms", "1 ms"},
    {"tw2837", "parallel: {index: 1}", "interface: parallel"},
    {"tw2837, interface: parallel", "parallel: {index: 256}", "256"},
    {"tw2837, interface: parallel", "parallel: 5", "'index'"},
};

START_TEST(bad_scenarios_are_refused) {
    const command_result *result =
        run_command("printf 'version: 1\\nchips: {dec: {model: %s}}\\nsteps: [{%s}]\\n' > s.yaml; "
                    "vdsim run s.yaml",
                    refusals[_i][0], refusals[_i][1]);
    assert_status(result, 2);
    assert_contains(result->err, "s.yaml:");
    assert_contains(result->err, refusals[_i][2]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, register_ff_selects_the_page_and_auto_increment);
    tcase_add_loop_test(tests, cycles_take_the_datasheets_time_or_the_hosts, 0, 2);
    tcase_add_test(tests, a_chip_has_one_interface_and_must_be_running);
    tcase_add_test(tests, steps_work_on_either_interface);
    tcase_add_loop_test(tests, bad_scenarios_are_refused, 0, COUNT_OF(refusals));
}
