/* Times `vdsim run` with every pixel decoded from sample files, and a port captured. */
#include <math.h>
#include <stdio.h>

#include "testbenches/support/board.h"
#include "testbenches/support/testing.h"

static void write_board(const char *standard, const char *impairments, double seconds) {
    camera cameras[4];
    char inputs[4][128];
    for (int n = 0; n < 4; n++) {
        assert_status(
            run_command("vdsim gen --standard %s --pattern moving --frames 4 %s -o %d.wav",
                        standard, impairments, n),
            0);
        /* Real cameras share no clock. */
        snprintf(inputs[n], sizeof inputs[n], "{file: %d.wav, loop: true, clock_error: %dppm}", n,
                 40 * n - 70);
        cameras[n] = (camera){standard, inputs[n], 0};
    }
    const bool half = strncmp(standard, "ahd1080", 7) == 0;
    write_scenario(
        "s.yaml", cameras, 4,
        "  - write: [0xC2, %s]\n  - write: [0xC8, 0x80]\n"
        "  - capture: {VDO1: /dev/null, for: %gs}\n"
        "  - expect: {NOVID_01: 0, NOVID_02: 0, NOVID_03: 0, NOVID_04: 0, CKILL_04: 0}\n",
        half ? "0x98, 0xBA" : "0x10, 0x32", seconds);
}

static void print_row(const char *title, const char *standard, const char *impairments,
                      double seconds) {
    static const char *const ways[3][2] = {{"auto", "1"}, {"none", "1"}, {"auto", "2"}};
    write_board(standard, impairments, seconds);
    run_cost best[3] = {{INFINITY, 0}, {INFINITY, 0}, {INFINITY, 0}};
    /* A shared machine has slow spells, so the ways take turns, and the main one gets more. */
    for (int round = 0; round < 15; round++) {
        const int way = round % 5 == 2 ? 1 : round % 5 == 4 ? 2 : 0;
        const run_cost run = cost_of_run("s.yaml", ways[way][0], ways[way][1]);
        best[way] = run.seconds < best[way].seconds ? run : best[way];
    }
    printf("| %s | %.2f | %.2f | %.1f | %.2f | %.1f |\n", title, seconds / best[0].seconds,
           seconds / best[1].seconds, best[1].seconds / best[0].seconds, seconds / best[2].seconds,
           best[0].peak_megabytes);
    fflush(stdout);
}

START_TEST(print_table) {
    puts("\n| Four channels on one port, times real time | One thread | --simd none | Ratio | "
         "Two threads | Peak MB |\n|---|---|---|---|---|---|");
    print_row("PAL 720H", "pal", "", 2);
    print_row("NTSC 720H", "ntsc", "", 2);
    print_row("AHD 720p25", "ahd720p25", "", 1);
    print_row("AHD 1080p25, half width", "ahd1080p25", "", 1);
    print_row("PAL 720H through 300 m of coax", "pal", "--coax 300m", 1);
    write_board("pal", "", 0.001);
    assert_status(run_command("echo '  - run: 4s' >>s.yaml && sed -i 's/^  - expect.*//' s.yaml"),
                  0);
    printf("\nFour PAL channels with no capture: %.2f times real time\n",
           4 / cost_of_run("s.yaml", "auto", "1").seconds);
    for (int seconds = 1; seconds <= 10; seconds *= 10) {
        write_board("pal", "", seconds);
        printf("%sPeak memory for %d s of PAL: %.1f MB\n", seconds == 1 ? "\n" : "", seconds,
               cost_of_run("s.yaml", "auto", "1").peak_megabytes);
    }
    fflush(stdout);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, print_table);
}
