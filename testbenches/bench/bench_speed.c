/* Prints the tables of docs/performance.md. VDSIM_PEER may name an ld-chroma-decoder. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "testbenches/bench/boards.h"
#include "testbenches/support/testing.h"

enum { MOST_WAYS = 3, MOST_ROWS = 16 };

/* A shared machine has slow spells, so the ways take turns, and each keeps its best run. */
static void run_round(bool is_first, const char *const *commands, int count,
                      run_cost best[MOST_WAYS]) {
    for (int way = 0; way < count; way++) {
        const run_cost run = cost_of_command(commands[way]);
        best[way] = is_first || run.seconds < best[way].seconds ? run : best[way];
    }
}

static void best_of(int rounds, const char *const *commands, int count, run_cost best[MOST_WAYS]) {
    for (int round = 0; round < rounds; round++) {
        run_round(round == 0, commands, count, best);
    }
}

/* Each of these steps waits for the one before it, and takes one cycle. */
static double cycles_per_s(void) {
    enum { ROUNDS = 100000, STEPS = 32 };
    double shortest = INFINITY;
    for (int trial = 0; trial < 40; trial++) {
        const double start = cpu_seconds();
        uint64_t value = (uint64_t)trial;
        for (uint64_t round = 0; round < ROUNDS; round++) {
#pragma GCC unroll 32
            for (int step = 0; step < STEPS; step++) {
                value ^= round;
                __asm__ volatile("" : "+r"(value));
            }
        }
        shortest = fmin(shortest, cpu_seconds() - start);
    }
    return ROUNDS * STEPS / shortest;
}

/* From memory as large as the sample files, so that the caches help no more than they do vdsim. */
static double copied_bytes_per_s(size_t size) {
    enum { PIECE = 65536 };
    static char piece[PIECE];
    char *from = malloc(size);
    ck_assert_ptr_nonnull(from);
    memset(from, 1, size);
    double shortest = INFINITY;
    for (int trial = 0; trial < 10; trial++) {
        const double start = cpu_seconds();
        for (size_t done = 0; done + PIECE <= size; done += PIECE) {
            memcpy(piece, from + done, PIECE);
            __asm__ volatile("" : : "r"(piece) : "memory");
        }
        shortest = fmin(shortest, cpu_seconds() - start);
    }
    free(from);
    return (double)size / shortest;
}

typedef struct {
    const char *title;
    const bench_camera *camera;
    double bytes_per_s; /* of simulated time, in and out */
    double seconds;
    double portable_seconds;
    int64_t file_bytes;
    const char *commands[MOST_WAYS]; /* one thread, --simd none on a shorter run, two threads */
    run_cost best[MOST_WAYS];
    int cameras;
} work;

static void print_row(const work *row) {
    const run_cost *best = row->best;
    const double speed = row->seconds / best[0].seconds;
    const double frames_per_s = speed * row->cameras * row->camera->frames_per_s;
    char threaded[16] = "";
    if (row->cameras > 1) {
        snprintf(threaded, sizeof threaded, "%.2f", row->seconds / best[2].seconds);
    }
    printf("| %s | %.2f | %s | %.2f | %.0f | %.0f | %.1f | %.0f |\n", row->title, speed, threaded,
           row->portable_seconds / best[1].seconds,
           copied_bytes_per_s((size_t)row->file_bytes) / row->bytes_per_s, frames_per_s,
           cycles_per_s() / frames_per_s / row->camera->frame_pixels, best[0].peak_megabytes);
    fflush(stdout);
}

static void enter_folder_of(int row) {
    char name[32];
    snprintf(name, sizeof name, "../%d", row);
    mkdir(name, 0777);
    ck_assert_int_eq(chdir(name), 0);
}

static work prepare_board(const bench_board *board) {
    const int64_t file_bytes = bench_make_cameras(board, board->cameras);
    const work row = {.title = board->title,
                      .camera = board->camera,
                      .bytes_per_s = (double)file_bytes / 4 * board->camera->frames_per_s +
                                     board->port_bytes_per_s,
                      .seconds = board->seconds,
                      .portable_seconds = board->seconds / 8,
                      .file_bytes = file_bytes,
                      .commands = {"vdsim run s.yaml --strict",
                                   "vdsim run short.yaml --strict --simd none",
                                   "vdsim run s.yaml --strict --threads 2"},
                      .cameras = board->cameras};
    bench_write_scenario("s.yaml", board, 1, row.seconds);
    bench_write_scenario("short.yaml", board, 1, row.portable_seconds);
    return row;
}

#define GENERATE "vdsim gen --standard pal --pattern moving -o /dev/null --frames "

/* The rows take turns too, as a slow spell can outlast all the runs of one. */
START_TEST(print_chips) {
    static work rows[MOST_ROWS];
    const int count = bench_board_count + 1;
    ck_assert_int_le(count, MOST_ROWS);
    ck_assert(mkdir("0", 0777) == 0 && chdir("0") == 0);
    for (int k = 0; k < bench_board_count; k++) {
        enter_folder_of(k);
        rows[k] = prepare_board(&bench_boards[k]);
    }
    rows[bench_board_count] = (work){.title = "Generator, PAL, `moving`",
                                     .camera = bench_four_pal->camera,
                                     .bytes_per_s = 54e6,
                                     .seconds = 20,
                                     .portable_seconds = 5,
                                     .file_bytes = 1 << 23,
                                     .commands = {GENERATE "500", GENERATE "125 --simd none"},
                                     .cameras = 1};
    for (int round = 0; round < 10; round++) {
        for (int k = 0; k < count; k++) {
            enter_folder_of(k);
            run_round(round == 0, rows[k].commands, rows[k].cameras > 1 ? 3 : 2, rows[k].best);
        }
    }
    printf(
        "\nThe CPU runs at %.1f GHz. The first four figures are simulated seconds per second.\n\n"
        "| Work | One thread | Two threads | `--simd none` | Memory copy | Frames/s | "
        "Cycles/pixel | Peak MB |\n|---|---|---|---|---|---|---|---|\n",
        cycles_per_s() / 1e9);
    for (int k = 0; k < count; k++) {
        print_row(&rows[k]);
    }
}
END_TEST

START_TEST(print_scaling) {
    bench_make_cameras(bench_four_pal, 16);
    bench_write_scenario("1.yaml", bench_four_pal, 1, 1);
    bench_write_scenario("10.yaml", bench_four_pal, 1, 10);
    bench_write_scenario("16.yaml", bench_four_pal, 4, 1);
    bench_write_scenario("0.yaml", bench_four_pal, 1, 0);
    bench_write_scenario("small.yaml", bench_four_pal, 1, 0.1);
    run_cost best[MOST_WAYS];
    best_of(5, (const char *const[]){"vdsim run 1.yaml", "vdsim run 10.yaml", "vdsim run 16.yaml"},
            3, best);
    printf("\n| Against 1 s of 4 PAL | Time | Peak MB |\n|---|---|---|\n| The same | 1 | %.1f |\n"
           "| 10 s | %.1f | %.1f |\n| 16 channels | %.1f | %.1f |\n",
           best[0].peak_megabytes, best[1].seconds / best[0].seconds, best[1].peak_megabytes,
           best[2].seconds / best[0].seconds, best[2].peak_megabytes);
    best_of(10,
            (const char *const[]){"vdsim run 0.yaml", "vdsim run small.yaml",
                                  "vdsim run small.yaml --threads 2"},
            3, best);
    printf(
        "\nA run that ends after its first I2C transfer takes %.0f ms. One of 0.1 s takes %.0f ms "
        "on one thread, and %.0f ms on two.\n",
        1e3 * best[0].seconds, 1e3 * best[1].seconds, 1e3 * best[2].seconds);
    fflush(stdout);
}
END_TEST

enum { TBC_BLANKING = 15360, TBC_BLACK = 18048, TBC_WHITE = 51200 };

/* Our own signal at four times the subcarrier, with a line of padding after each frame. */
static void write_tbc_samples(int frames) {
    enum { LINE = 910, FRAME = 525 * LINE, WHITE = 23406 };
    assert_status(run_command("vdsim gen --standard ntsc --pattern moving --frames %d "
                              "--rate 14318181.818Hz -o plain.s16",
                              frames + 1),
                  0);
    const int16_t *plain = (const int16_t *)read_file("plain.s16", NULL);
    FILE *file = fopen("peer.tbc", "w");
    ck_assert_ptr_nonnull(file);
    for (int frame = 0; frame < frames; frame++, plain += FRAME) {
        static uint16_t codes[FRAME + LINE];
        for (int i = 0; i < COUNT_OF(codes); i++) {
            codes[i] = (uint16_t)(TBC_BLANKING + plain[i] * (TBC_WHITE - TBC_BLANKING) / WHITE);
        }
        fwrite(codes, sizeof codes, 1, file);
    }
    ck_assert_int_eq(fclose(file), 0);
}

static void write_tbc_description(int frames) {
    FILE *file = fopen("peer.tbc.json", "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file,
            "{\"videoParameters\": {\"system\": \"NTSC\", \"sampleRate\": 14318181.818, "
            "\"fieldWidth\": 910, \"fieldHeight\": 263, \"numberOfSequentialFields\": %d, "
            "\"black16bIre\": %d, \"white16bIre\": %d, \"colourBurstStart\": 76, "
            "\"colourBurstEnd\": 112, \"activeVideoStart\": 134, \"activeVideoEnd\": 894},\n"
            "\"fields\": [",
            2 * frames, TBC_BLACK, TBC_WHITE);
    for (int field = 0; field < 2 * frames; field++) {
        fprintf(file, "%s{\"seqNo\": %d, \"isFirstField\": %s, \"fieldPhaseID\": %d}\n",
                field > 0 ? "," : "", field + 1, field % 2 == 0 ? "true" : "false", field % 4 + 1);
    }
    fputs("]}\n", file);
    ck_assert_int_eq(fclose(file), 0);
}

START_TEST(print_peer) {
    enum { FRAMES = 240 };
    const double seconds = FRAMES / bench_one_ntsc->camera->frames_per_s;
    write_tbc_samples(FRAMES);
    write_tbc_description(FRAMES);
    bench_make_cameras(bench_one_ntsc, 1);
    bench_write_scenario("wav.yaml", bench_one_ntsc, 1, seconds);
    assert_status(
        run_command("sed 's/{file: .*}/{file: peer.tbc, loop: true}/' wav.yaml >tbc.yaml"), 0);
    run_cost best[MOST_WAYS];
    best_of(5,
            (const char *const[]){"\"$VDSIM_PEER\" -q -t 1 -f ntsc2d -p yuv peer.tbc /dev/null",
                                  "vdsim run wav.yaml --strict", "vdsim run tbc.yaml --strict"},
            3, best);
    static const char *const titles[] = {"ld-chroma-decoder, ntsc2d",
                                         "NVP6134C, from 27 MHz samples",
                                         "NVP6134C, from the peer's own file"};
    puts("\n| One NTSC channel on one thread | Frames/s | Ratio |\n|---|---|---|");
    for (int way = 0; way < COUNT_OF(titles); way++) {
        printf("| %s | %.0f | %.1f |\n", titles[way], FRAMES / best[way].seconds,
               best[0].seconds / best[way].seconds);
    }
    fflush(stdout);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, 3600);
    tcase_add_test(tests, print_chips);
    tcase_add_test(tests, print_scaling);
    if (getenv("VDSIM_PEER") != NULL) {
        tcase_add_test(tests, print_peer);
    }
}
