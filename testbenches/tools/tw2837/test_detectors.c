#include <stdio.h>
#include <stdlib.h>

#include "testbenches/tools/tw2837/bench.h"

enum { MASK_BYTES = 24 };

static char steps[32768];

static void add_steps(const char *text) {
    strncat(steps, text, sizeof steps - strlen(steps) - 1);
}

/* Reads channel 0's cells at that time. */
static void read_cells_at(int ms) {
    for (int i = 0; i < MASK_BYTES; i++) {
        char step[64];
        snprintf(step, sizeof step, "- {read: [2, %d], at: %dms}\n", 0x86 + i, ms);
        add_steps(step);
    }
}

/* Each row's cells that moved in any reading. */
static void gather_cells(const command_result *result, int readings, int rows[12]) {
    static int bytes[20 * MASK_BYTES];
    ck_assert_int_eq(tw_bench_reads(result, bytes, COUNT_OF(bytes)),
                     (intmax_t)readings * MASK_BYTES);
    for (int i = 0; i < readings * MASK_BYTES; i++) {
        rows[i % MASK_BYTES / 2] |= bytes[i] << (i % 2 == 0 ? 8 : 0);
    }
}

/* The box is 72 pixels wide, fills cell rows 6 and 7, and is at 72 + 9 n in frame n. From frame 3
 * to frame 14 it covers pixels 99 to 269, which with MD_ALIGN 8 lie in columns 2 to 5. The frame
 * counters, in rows 2, 3 and 11, are masked, and so is one cell of the path. */
START_TEST(a_moving_box_sets_the_cells_that_it_crosses_and_interrupts) {
    add_steps("- write: [2, 0x80, 0x97, 0x88, 0x08, 0x0A, 0x00, 0x00]\n"
              "- write: [2, 0x88, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 0, 0, 0x00, 0x10]\n"
              "- write: [2, 0x9A, 0xFF, 0xFF]\n"
              "- set: {IRQENA_MD: 1}\n"
              "- {set: {MD_DIS_0: 0}, at: 110ms}\n"
              "- {expect: {IRQ: 0}, at: 175ms}\n"
              "- {expect: {IRQ: 1, DET_MD_M_0: 1}, at: 182ms}\n"
              "- {expect: {IRQENA_MD: 1}, at: 183ms}\n"
              "- {expect: {IRQ: 0}, at: 184ms}\n");
    for (int frame = 4; frame <= 14; frame++) {
        read_cells_at(40 * frame + 30);
    }
    add_steps("- run: 600ms\n");
    int rows[12] = {0};
    gather_cells(tw_bench_run("VIN0A: {standard: pal, pattern: moving}", "%s", steps), 11, rows);
    for (int row = 0; row < 12; row++) {
        ck_assert_int_eq(rows[row], row == 5 ? 0x002C : row == 6 ? 0x003C : 0);
    }
}
END_TEST

/* The recommended level, with every other filter wide open. */
START_TEST(a_still_picture_with_noise_sets_no_cell) {
    add_steps("- write: [2, 0x80, 0x17, 0x88, 0x08, 0x0A, 0x00, 0x00]\n"
              "- set: {IRQENA_MD: 1}\n");
    for (int ms = 40; ms < 400; ms += 20) {
        read_cells_at(ms);
    }
    add_steps("- run: 400ms\n- expect: {IRQ: 0, SLOCK_0: 1}\n");
    int rows[12] = {0};
    gather_cells(tw_bench_run("VIN0A: {standard: pal, pattern: bars, snr: 30dB}", "%s", steps), 18,
                 rows);
    for (int row = 0; row < 12; row++) {
        ck_assert_int_eq(rows[row], 0);
    }
}
END_TEST

/* Channels 0 and 1 compare each field with the one before; 2 and 3 are at their reset values. */
START_TEST(a_clean_still_picture_never_moves) {
    tw_bench_run("VIN0A: &pal {standard: pal, pattern: bars}, "
                 "VIN1A: &ntsc {standard: ntsc, pattern: bars}, VIN2A: *pal, VIN3A: *ntsc",
                 "- write: [2, 0x82, 0x28, 0x0A]\n"
                 "- write: [2, 0xA2, 0x28, 0x0A]\n"
                 "- run: 150ms\n"
                 "- set: {IRQENA_MD: 0x0F}\n"
                 "- run: 170ms\n"
                 "- expect: {IRQENA_MD: 0}\n");
}
END_TEST

START_TEST(blind_and_night_have_their_thresholds_and_each_input_its_results) {
    /* The moving pattern is 25 % grey, code 71, but for about 4 % of white. */
    tw_bench_run("VIN0A: {standard: ntsc-j, pattern: black}, VIN0B: {standard: ntsc-j, pattern: "
                 "bars}, VIN1A: {standard: ntsc-j, pattern: moving}",
                 "- write: [2, 0x80, 0x17, 0x83, 0x28, 0x6A, 0x07, 0x24]\n"
                 "- write: [2, 0xA0, 0x37, 0x80, 0x28, 0x6A, 0x07, 0x2F]\n"
                 "- run: 55ms\n"
                 "- expect: {reg: [2, 0x9E], value: 0x02}\n"
                 "- run: 50ms\n"
                 "- expect: {reg: [2, 0x9E], value: 0x03}\n"
                 "- expect: {DET_BD_M_1: 1, DET_ND_M_1: 0}\n"
                 "- set: {ANA_SW1: 1, BD_LVSENS_1: 15, ND_LVSENS_1: 0}\n"
                 "- run: 80ms\n"
                 "- expect: {reg: [2, 0x9E], value: 0x03}\n"
                 "- expect: {DET_BD_M_1: 0, DET_ND_M_1: 1, IRQENA_BD: 0x01, IRQENA_ND: 0x03}\n"
                 "- unplug: VIN0B\n"
                 "- run: 60ms\n"
                 "- expect: {reg: [2, 0x9E], value: 0x83}\n"
                 "- expect: {IRQENA_NOVID: 0x1C}\n");
}
END_TEST

START_TEST(a_held_reference_waits_for_the_strobe_which_always_clears) {
    tw_bench_run("VIN0A: {standard: ntsc-j, pattern: bars}",
                 "- write: [2, 0x82, 0x28, 0x0A, 0x80]\n"
                 "- run: 60ms\n"
                 "- set: {BRT_0: 30}\n"
                 "- run: 80ms\n"
                 "- expect: {DET_MD_M_0: 1}\n"
                 "- set: {MD_STRB_0: 1, MD_STRB_1: 1}\n"
                 "- expect: {MD_STRB_0: 0, within: 18ms}\n"
                 "- expect: {DET_MD_M_0: 0, within: 18ms}\n"
                 "- expect: {MD_STRB_1: 0, within: 70ms}\n");
}
END_TEST

START_TEST(the_interrupt_pin_has_its_polarity_repeat_and_period) {
    tw_bench_run("", "- run: 70ms\n"
                     "- set: {IRQ_POL: 1, IRQENA_RD: 1}\n"
                     "- expect: {IRQ: 1}\n"
                     "- write: [1, 0x78, 0x02]\n"
                     "- expect: {IRQENA_NOVID: 0x02}\n"
                     "- expect: {IRQ: 0}\n"
                     "- set: {IRQENA_RD: 0}\n"
                     "- expect: {IRQENA_NOVID: 0x0F}\n"
                     "- expect: {IRQ: 1}\n"
                     "- write: [1, 0x76, 0x01, 0, 0x03]\n"
                     "- run: 2ms\n- expect: {IRQ: 1}\n"
                     "- run: 2ms\n- expect: {IRQ: 0}\n"
                     "- run: 2ms\n- expect: {IRQ: 1}\n"
                     "- read: IRQENA_NOVID\n"
                     /* Six NTSC fields are 100.1 ms. */
                     "- write: [1, 0x76, 0x00, 6, 0x07]\n"
                     "- {expect: {IRQ: 0}, at: 100ms}\n"
                     "- {expect: {IRQ: 1}, at: 100.2ms}\n"
                     "- run: 30ms\n");
}
END_TEST

START_TEST(the_mpp_pins_show_gpio_and_alarms) {
    tw_bench_run("VIN2A: {standard: ntsc-j, pattern: black}",
                 "- write: [1, 0xB0, 0x21, 0xF0, 0x05, 0, 0, 0xB8]\n"
                 "- drive: {DLINKI7: 1, DLINKI4: 0, MPP1_1: 1}\n"
                 "- expect: {DLINKI0: 1, DLINKI1: 0, DLINKI2: 1}\n"
                 "- expect: {reg: [1, 0xB2], value: 0x85}\n"
                 "- expect: {reg: [1, 0xB4], value: 0x02}\n"
                 "- expect: {MPP2_6: 1, within: 80ms}\n"
                 "- run: 60ms\n"
                 "- expect: {reg: [1, 0xB6], value: 0x4B}\n");
}
END_TEST

/* The lengths of the high and low runs of one pin, in 27 MHz clocks, from a capture of its port. */
static void measure_pin(const char *path, int bit, int *high, int *period) {
    size_t size = 0;
    uint8_t *bytes = read_file(path, &size);
    size_t edges[3] = {0};
    size_t found = 0;
    for (size_t i = 1; i < size && found < 3; i++) {
        const int level = bytes[i] >> bit & 1;
        if (level != (bytes[i - 1] >> bit & 1) && (found > 0 || level == 1)) {
            edges[found++] = i;
        }
    }
    free(bytes);
    ck_assert_uint_eq(found, 3);
    *high = (int)(edges[1] - edges[0]) / 2;
    *period = (int)(edges[2] - edges[0]) / 2;
}

START_TEST(the_mpp_pins_show_each_decoders_sync) {
    write_text("s.yaml", "version: 1\n"
                         "chips: {dec: {model: tw2837, inputs: {VIN0A: {standard: pal, pattern: "
                         "bars}, VIN1A: {standard: ntsc, pattern: bars}}}}\n"
                         "steps:\n"
                         "- write: [1, 0xB0, 0x28, 0, 0, 0x10, 0, 0x22]\n"
                         "- set: {MPPCLK_OEB: 1, HSPOL: 1, VSPOL: 1}\n"
                         "- run: 95ms\n"
                         "- capture: {MPP1: sync.bt656, MPP2: field.bt656, for: 50ms}\n");
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
    static const struct {
        const char *path;
        int bit, high, period;
    } pins[] = {{"sync.bt656", 0, 127, 1728},
                {"sync.bt656", 1, 127, 1716},
                {"sync.bt656", 4, 5 * 864, 625 * 864},
                {"sync.bt656", 5, 6 * 858, 525 * 858},
                {"field.bt656", 0, 313 * 1728, 625 * 1728}};
    for (int i = 0; i < COUNT_OF(pins); i++) {
        int high = 0;
        int period = 0;
        measure_pin(pins[i].path, pins[i].bit, &high, &period);
        ck_assert_int_eq(high, pins[i].high);
        ck_assert_int_eq(period, pins[i].period);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_moving_box_sets_the_cells_that_it_crosses_and_interrupts);
    tcase_add_test(tests, a_still_picture_with_noise_sets_no_cell);
    tcase_add_test(tests, a_clean_still_picture_never_moves);
    tcase_add_test(tests, blind_and_night_have_their_thresholds_and_each_input_its_results);
    tcase_add_test(tests, a_held_reference_waits_for_the_strobe_which_always_clears);
    tcase_add_test(tests, the_interrupt_pin_has_its_polarity_repeat_and_period);
    tcase_add_test(tests, the_mpp_pins_show_gpio_and_alarms);
    tcase_add_test(tests, the_mpp_pins_show_each_decoders_sync);
}
