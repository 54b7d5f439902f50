/* The law, on every part and all of its pins. Each part makes a board of two wired chips with
 * random register writes, cameras, resets and faults, which are then run in different ways. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/testing.h"
#include "vdsim.h"

#define assert_ok(call) ck_assert_msg((call) == VDSIM_OK, "%s: %s", #call, vdsim_error_text())

enum { EVENTS = 40, MAX_TAPS = 200 };

/* Chip a gets a picture, and b takes what it can from a's pins. */
static const struct {
    const char *part;
    const char *wires;
    const char *set_a;
    const char *set_b;
} boards[] = {
    {"nvp6134c",
     "[a.ACLK_REC, b.ACLK_REC], [a.ASYNC_REC, b.ASYNC_REC], [b.ADATA_CASO, a.ADATA_CASI], "
     "[a.ADATA_CASO, b.ADATA_CASI], [a.MPP2, b.MPP2]",
     "PD_VCH1: 0, PD_VCH2: 0, AHD_MD_1: 0, SD_MD_1: 7, VIDEO_FORMAT_1: 0x1D, VCLK_1_EN: 1, "
     "VDO_1_EN: 1, MPP_TST_SEL1: 0x90, IRQ_SEL: 1, CHIP_STAGE: 1, AIGAIN_01: 8",
     "RM_MASTER: 0, CHIP_STAGE: 2, AIGAIN_01: 8"},
    {"pi7vd9004abh",
     "[a.SCLK_R, b.SCLK_R], [a.LRCK_R, b.LRCK_R], [b.SD_LINKO, a.SD_LINKI], [b.SDOUT_R, a.SDIN_P]",
     "ACLKRMASTER: 1, SMD: 2, PB_MASTER: 1, PIXOUT_0_OEB: 1", "SMD: 2"},
    {"dm5900", "[a.VSYNC, b.MPOUT], [a.INTREQ, b.PDN]",
     "INTREQ_CSR_OE: 1, VSYNC_CSR_OE: 1, HSYNC_CSR_OE: 1", "FASTSWEN: 1"},
    {"tw2837",
     "[a.HSENC, b.HSENC], [a.VSENC, b.VSENC], [a.FLDENC, b.FLDENC], [b.ALINKO, a.ALINKI], "
     "[a.ADATR, b.ADATP]",
     "SYS_5060: 1, MEM_INIT: 1, ENC_MODE: 1, CH_EN_X_0: 1, MPP_MD1: 2, MPPSET1_MSB: 3, "
     "MPPSET1_LSB: 4, MPPCLK_OEB: 1, FIRSTCNUM: 1",
     "SYS_5060: 1, MEM_INIT: 1, FIRSTCNUM: 1"},
    {"max9530",
     "[a.REF27O, b.REF27I], [a.HREF, b.HREF], [a.FREF, b.FREF], [a.IRQB, b.IRQB], "
     "[a.SDIOAL, b.SDIOAL], [a.BCLKAL, b.BCLKAL], [a.LRCLKAL, b.LRCLKAL]",
     "SYSCLK: 3, FROUT: 1, DDR2_START: 1", "CBAR_1: 2, TGTIM_1: 1, DDR2_START: 1"},
};

typedef struct {
    int64_t quantum_ps;
    uint32_t threads;
    bool simd;
    bool sliced;      /* every wait is cut in two */
    bool heard_early; /* somebody listened before the stretch that is compared */
} way;

typedef struct {
    char name[40];
    uint64_t hash;
    uint64_t count;
} tap;

typedef struct {
    tap taps[MAX_TAPS];
    size_t count;
} observed;

static void mix(tap *to, uint64_t value) {
    to->hash = (to->hash ^ value) * UINT64_C(0x100000001B3);
    to->count++;
}

static void mix_bytes(void *context, const vdsim_byte_block *block) {
    for (size_t i = 0; i < block->count; i++) {
        mix(context, block->bytes[i]);
    }
}

static void mix_samples(void *context, const vdsim_sample_block *block) {
    for (size_t i = 0; i < block->frames * block->channels; i++) {
        mix(context, (uint16_t)block->samples[i]);
    }
}

static void mix_change(void *context, int64_t time_ps, vdsim_level level) {
    mix(context, (uint64_t)time_ps * 4 + level);
}

/* Summed, as two chips may report in either order. */
static void mix_diagnostic(void *context, const vdsim_diagnostic *diagnostic) {
    tap one = {.hash = (uint64_t)diagnostic->time_ps};
    for (const char *c = diagnostic->message; *c != '\0'; c++) {
        mix(&one, (uint8_t)*c);
    }
    ((tap *)context)->hash += one.hash;
}

static tap *add_tap(observed *seen, const vdsim_chip *chip, const char *what) {
    ck_assert_uint_lt(seen->count, MAX_TAPS);
    tap *fresh = &seen->taps[seen->count++];
    *fresh = (tap){.hash = 1};
    snprintf(fresh->name, sizeof fresh->name, "%s.%s", vdsim_chip_name(chip), what);
    return fresh;
}

/* Video clocks have a hundred times the edges of all other pins, so they are heard only briefly. */
static bool is_video_clock(const char *pin) {
    return strncmp(pin, "CLK", 3) == 0 || strncmp(pin, "PCLK", 4) == 0 ||
           strncmp(pin, "PIXCLK", 6) == 0 || strncmp(pin, "REF27", 5) == 0;
}

static void listen_to(vdsim_chip *chip, observed *seen, int64_t duration_ps) {
    const vdsim_part *part = vdsim_chip_part(chip);
    const int64_t now_ps = vdsim_now_ps(vdsim_chip_board(chip));
    vdsim_capture *capture = NULL;
    const char *pin = NULL;
    for (size_t i = 0; (pin = vdsim_pin_at(part, VDSIM_VIDEO_PORT, i)) != NULL; i++) {
        assert_ok(vdsim_capture_bytes(chip, pin, mix_bytes, add_tap(seen, chip, pin), &capture));
        assert_ok(vdsim_capture_end_at(capture, now_ps + duration_ps));
    }
    for (size_t i = 0; (pin = vdsim_pin_at(part, VDSIM_ANALOG_OUTPUT, i)) != NULL; i++) {
        assert_ok(
            vdsim_capture_samples(chip, pin, mix_samples, add_tap(seen, chip, pin), &capture));
        assert_ok(vdsim_capture_end_at(capture, now_ps + duration_ps));
    }
    for (size_t i = 0; (pin = vdsim_pin_at(part, VDSIM_LOGIC_PIN, i)) != NULL; i++) {
        assert_ok(vdsim_capture_changes(chip, pin, mix_change, add_tap(seen, chip, pin), &capture));
        assert_ok(
            vdsim_capture_end_at(capture, now_ps + duration_ps / (is_video_clock(pin) ? 200 : 1)));
    }
}

static void write_board(int index, const vdsim_part *part, uint64_t *seed) {
    const char *sound = vdsim_pin_at(part, VDSIM_AUDIO_INPUT, 0);
    char tone[64] = "";
    if (sound != NULL) {
        snprintf(tone, sizeof tone, "%s: {tone: 1kHz}", sound);
    }
    FILE *file = fopen("s.yaml", "w");
    fprintf(
        file,
        "version: 1\nchips:\n"
        "  a: {model: %s, inputs: {%s: {standard: pal, pattern: zone, clock_error: 80ppm}, %s}}\n"
        "  b: {model: %s, address: %d, crystal_error: %dppm, inputs: {%s}}\n"
        "wires: [%s]\nsteps:\n- {set: {%s}, chip: b}\n- {set: {%s}, chip: a}\n",
        part->name, vdsim_pin_at(part, VDSIM_VIDEO_INPUT, 0), tone, part->name,
        part->default_address + 1, (int)(next_random(seed) % 200) - 100, tone, boards[index].wires,
        boards[index].set_b, boards[index].set_a);
    fclose(file);
}

static void write_random_field(vdsim_chip *chip, uint64_t *seed) {
    const vdsim_part *part = vdsim_chip_part(chip);
    const vdsim_field *field = NULL;
    do {
        field = vdsim_field_at(part, next_random(seed) % part->field_count);
    } while (strcmp(field->status, "modelled") != 0 || strcmp(field->access, "read-only") == 0);
    const uint8_t value = (uint8_t)(next_random(seed) % (2U << (field->msb - field->lsb)));
    const vdsim_status status = vdsim_field_write(chip, field, value);
    ck_assert_msg(status == VDSIM_OK || status == VDSIM_NACK, "%s", vdsim_error_text());
}

static void random_event(vdsim_board *board, int event, uint64_t *seed) {
    vdsim_chip *chip = vdsim_chip_at(board, next_random(seed) % 4 == 0);
    const int64_t soon_ps = vdsim_now_ps(board) + next_random(seed) / 32;
    if (event == EVENTS / 2) {
        const vdsim_fault loss = {.kind = VDSIM_FAULT_CAMERA_LOSS,
                                  .duration_ps = 300 * VDSIM_US,
                                  .mean_gap_ps = VDSIM_MS,
                                  .seed = *seed,
                                  .pin = vdsim_pin_at(vdsim_chip_part(chip), VDSIM_VIDEO_INPUT, 0)};
        assert_ok(vdsim_fault_inject(vdsim_chip_at(board, 0), &loss));
    } else if (event == EVENTS - 6) {
        const vdsim_fault dip = {
            .kind = VDSIM_FAULT_BROWN_OUT, .at_ps = soon_ps, .duration_ps = 50 * VDSIM_US};
        assert_ok(vdsim_fault_inject(chip, &dip));
    } else {
        write_random_field(chip, seed);
    }
}

static void mix_status(vdsim_chip *chip, tap *to) {
    const vdsim_field *field = NULL;
    for (size_t i = 0; (field = vdsim_field_at(vdsim_chip_part(chip), i)) != NULL; i++) {
        uint8_t value = 0;
        if (strcmp(field->access, "read-write") != 0 &&
            vdsim_field_peek(chip, field, &value) == VDSIM_OK) {
            mix(to, value);
        }
    }
}

static void run_board(uint64_t seed, const way *how, observed *seen) {
    vdsim_board *board = NULL;
    vdsim_scenario *scenario = NULL;
    assert_ok(vdsim_board_create(&board));
    assert_ok(vdsim_board_set_quantum(board, how->quantum_ps));
    assert_ok(vdsim_board_set_threads(board, how->threads));
    vdsim_board_set_simd(board, how->simd);
    assert_ok(vdsim_scenario_load(board, "s.yaml", NULL, &scenario));
    assert_ok(vdsim_scenario_start(scenario));
    vdsim_chip *chips[] = {vdsim_chip_at(board, 0), vdsim_chip_at(board, 1)};
    seen->count = 0;
    for (int i = 0; i < 2 && how->heard_early; i++) {
        listen_to(chips[i], seen, 2 * VDSIM_MS);
    }
    assert_ok(vdsim_run(board, 62 * VDSIM_MS));
    seen->count = 0;
    tap *status = add_tap(seen, chips[0], "status");
    listen_to(chips[0], seen, 20 * VDSIM_MS);
    listen_to(chips[1], seen, 20 * VDSIM_MS);
    /* What was told of an earlier capture is not told again. */
    tap *diagnostics = add_tap(seen, chips[0], "diagnostics");
    vdsim_board_on_diagnostic(board, mix_diagnostic, diagnostics);
    for (int event = 0; event < EVENTS; event++) {
        const int64_t wait_ps = next_random(&seed) / 32;
        assert_ok(vdsim_run(board, how->sliced ? wait_ps / 3 : 0));
        assert_ok(vdsim_run(board, how->sliced ? wait_ps - wait_ps / 3 : wait_ps));
        random_event(board, event, &seed);
        mix_status(chips[event % 2], status);
    }
    assert_ok(vdsim_scenario_finish(scenario));
    vdsim_scenario_destroy(scenario);
    vdsim_board_destroy(board);
}

START_TEST(nothing_depends_on_how_the_board_runs) {
    static observed wanted;
    static observed seen;
    const int index = _i;
    const vdsim_part *part = NULL;
    uint64_t seed = 2100 + (uint64_t)_i;
    assert_ok(vdsim_part_find(boards[index].part, &part));
    ck_assert_msg(vdsim_part_at(COUNT_OF(boards)) == NULL, "a part has no board here");
    write_board(index, part, &seed);
    const way others[] = {{3 * VDSIM_US + next_random(&seed) % 30000000, 1, true, true, false},
                          {1000 * VDSIM_MS, 2, false, false, true}};
    run_board(seed, &(way){VDSIM_MS, 1, true, false, false}, &wanted);
    for (int k = 0; k < COUNT_OF(others); k++) {
        run_board(seed, &others[k], &seen);
        for (size_t i = 0; i < wanted.count; i++) {
            const bool comparable = !others[k].heard_early || i + 1 < wanted.count;
            ck_assert_msg(!comparable || seen.taps[i].hash == wanted.taps[i].hash,
                          "%s, way %d: %s differs, with %" PRIu64 " and %" PRIu64 " items",
                          part->name, k, seen.taps[i].name, wanted.taps[i].count,
                          seen.taps[i].count);
        }
    }
    /* Silence would prove little. */
    int busy = 0;
    for (size_t i = 1; i < wanted.count; i++) {
        busy += wanted.taps[i].count > 50;
    }
    ck_assert_int_ge(busy, 3);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, nothing_depends_on_how_the_board_runs, 0, COUNT_OF(boards));
}
