#include <stdio.h>

#include "testbenches/support/one_chip.h"
#include "testbenches/tools/tw2837/bench.h"

START_TEST(the_manuals_example_runs_and_its_register_page_is_fresh) {
    assert_manual_holds("tw2837");
}
END_TEST

static void add_random_write(FILE *file, uint64_t *seed) {
    /* Page, first address and length: decoders, scalers, interrupts, MPP pins and detectors. */
    static const uint32_t areas[][3] = {{0, 0x00, 0x60}, {0, 0x80, 0x4B}, {0, 0xE9, 0x15},
                                        {1, 0x76, 6},    {1, 0xAE, 9},    {2, 0x80, 6}};
    const uint32_t *area = areas[next_random(seed) % COUNT_OF(areas)];
    const uint32_t address = area[1] + next_random(seed) % area[2];
    fprintf(file, "- write: [%u, %u, %u]\n- run: %uus\n- read: [%u, %u]\n", area[0], address,
            next_random(seed) % 256, 1 + next_random(seed) % 1500, area[0], address);
}

START_TEST(live_output_and_pins_do_not_depend_on_quantum_or_threads) {
    uint64_t seed = (uint64_t)_i;
    FILE *file = fopen("s.yaml", "w");
    ck_assert_ptr_nonnull(file);
    fputs("version: 1\nchips: {dec: {model: tw2837, inputs: {"
          "VIN0A: {standard: ntsc, pattern: moving}, VIN0B: {standard: pal, pattern: bars}, "
          "VIN1A: {standard: secam, pattern: bars}}}}\nsteps:\n" TW_REAL_TIME
          "- write: [1, 0xB0, 0x28, 0xE1, 0, 0x34, 0, 0x91]\n"
          "- write: [1, 0x76, 0x01, 0, 0xFF, 0xFF, 0xFF, 0xFF]\n"
          "- write: [1, 0x30, 0, 180, 0, 120]\n- write: [1, 0x10, 0x80]\n"
          "- set: {MEM_INIT: 1, ENC_MODE: 1}\n- run: 40ms\n"
          "- capture: {VDOX: x.bt656, MPP1: 1.bt656, MPP2: 2.bt656}\n"
          "- trace: {file: t.vcd, pins: [IRQ, DLINKI6, MPP2_0, MPP2_4]}\n",
          file);
    for (int i = 0; i < 100; i++) {
        add_random_write(file, &seed);
    }
    ck_assert_int_eq(fclose(file), 0);
    assert_status(run_command("vdsim run s.yaml --out a --threads 1 >a.log && "
                              "vdsim run s.yaml --out b --quantum 37us --threads 2 >b.log && "
                              "diff -r a b >&2 && grep read a.log >reads && "
                              "grep read b.log | diff reads - >&2"),
                  0);
    ck_assert_int_gt(file_size("a/x.bt656"), 2000000);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_manuals_example_runs_and_its_register_page_is_fresh);
    tcase_add_loop_test(tests, live_output_and_pins_do_not_depend_on_quantum_or_threads, 1, 3);
}
