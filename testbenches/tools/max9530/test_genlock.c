/* The outside clock, and one timing for several chips. */
#include <stdio.h>

#include "testbenches/tools/max9530/max_board.h"

#define REFERENCE_WIRES "[master.HREF, slave.HREF], [master.FREF, slave.FREF]"

/* The slave starts 7 ms ahead of the master, whose crystal is 100 ppm fast. */
static void run_pair(int slave_sysclk, const char *wires, int format) {
    char text[1024];
    snprintf(
        text, sizeof text,
        "version: 1\nchips:\n  master: {model: max9530, crystal_error: 100ppm}\n"
        "  slave: {model: max9530, address: 0x37}\nwires: [%s]\nsteps:\n"
        "  - {set: {SYSCLK: %d, CBAR_1: 2, TGTIM_1: 1, DDR2_START: 1}, chip: slave}\n  - run: 7ms\n"
        "  - {set: {SYSCLK: 3, CBAR_1: 2, TGTIM_1: 1, DDR2_START: 1}, chip: master}\n"
        "  - {set: {ILMODE: %d}, chip: slave}\n  - {set: {ILMODE: %d}, chip: master}\n  - run: "
        "100ms\n"
        "  - capture: {master.VOUT2: master.bt656, slave.VOUT2: slave.bt656, for: 70ms}\n",
        wires, slave_sysclk, format, format);
    write_text("s.yaml", text);
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
}

START_TEST(a_slave_on_the_masters_clock_sends_the_same_bytes) {
    run_pair(0, REFERENCE_WIRES ", [master.REF27O, slave.REF27I]", _i);
    ck_assert_int_eq(file_size("slave.bt656") / 10, (_i == 0 ? 1 : 2) * 1890189 / 10);
    assert_status(run_command("cmp master.bt656 slave.bt656"), 0);
}
END_TEST

START_TEST(a_slave_on_its_own_crystal_keeps_step_by_its_blanking) {
    run_pair(2, REFERENCE_WIRES, 0);
    lane master = read_lane("master.bt656", 1, 0);
    lane slave = read_lane("slave.bt656", 1, 0);
    assert_geometry(&master, 720, 240, 525, 1716);
    assert_geometry(&slave, 720, 240, 525, 1716 / 1.0001);
    for (int n = 0; n < 3; n++) {
        const double master_start =
            (double)master.lines[find_field(&master, n).first].start / 1.0001;
        ck_assert_double_eq_tol((double)slave.lines[find_field(&slave, n).first].start,
                                master_start, 4);
    }
    assert_status(
        run_command(
            "vdsim run s.yaml --out other --quantum 13us && cmp slave.bt656 other/slave.bt656"),
        0);
}
END_TEST

static const struct {
    const char *clock;
    int bytes; /* in a millisecond */
} references[] = {{"27MHz", 27000}, {"54MHz", 27000}, {"27.01MHz", 27010}, {"13.5MHz", 0}};

START_TEST(the_ports_run_on_a_driven_clock) {
    max_run("",
            "  - write: [0x14, 0x01]\n  - drive: {REF27I: {clock: %s}}\n"
            "  - capture: {VOUT1: on.bt656, for: 1ms}\n  - drive: {REF27I: 0}\n"
            "  - capture: {VOUT1: off.bt656, for: 1ms}\n",
            references[_i].clock);
    ck_assert_int_eq(file_size("on.bt656"), references[_i].bytes);
    ck_assert_int_eq(file_size("off.bt656"), 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_slave_on_the_masters_clock_sends_the_same_bytes, 0, 3);
    tcase_add_test(tests, a_slave_on_its_own_crystal_keeps_step_by_its_blanking);
    tcase_add_loop_test(tests, the_ports_run_on_a_driven_clock, 0, COUNT_OF(references));
}
