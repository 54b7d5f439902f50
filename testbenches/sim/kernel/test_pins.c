/* Logic pins, wires, handlers and faults, on NVP6134Cs. Their audio clocks run from reset: 256 bits
 * in a frame at 16 kHz. */
#include <pthread.h>
#include <stdlib.h>

#include "testbenches/sim/kernel/fixture.h"

enum { LOGGED = 4096, DEVICE_ID = 0xF4, HUE = 0x40 };

typedef struct {
    int64_t times_ps[LOGGED];
    vdsim_level levels[LOGGED];
    int count;
} change_log;

static void log_change(void *context, int64_t time_ps, vdsim_level level) {
    change_log *log = context;
    if (log->count < LOGGED) {
        log->times_ps[log->count] = time_ps;
        log->levels[log->count++] = level;
    }
}

static vdsim_level level_of(vdsim_chip *chip, const char *pin) {
    vdsim_level level = VDSIM_FLOATING;
    assert_ok(vdsim_pin_read(chip, pin, &level));
    return level;
}

static void set_field(const fixture *rig, vdsim_chip *chip, const char *name, uint8_t value) {
    assert_ok(vdsim_field_write(chip, field_named(rig, name), value));
}

static vdsim_chip *add_second(const fixture *rig) {
    vdsim_chip *second = NULL;
    assert_ok(vdsim_chip_add(rig->board, "second", rig->part, 0x31, &second));
    return second;
}

START_TEST(reset_restores_the_registers_and_latches_the_straps) {
    const fixture rig = make_board();
    uint8_t value = 0;
    assert_ok(vdsim_pin_drive(rig.chip, "SA0", VDSIM_HIGH, 0));
    assert_ok(vdsim_wait_ready(rig.board));
    ck_assert_int_eq(vdsim_chip_address(rig.chip), 0x31);
    assert_ok(vdsim_i2c_write_byte(rig.board, 0x31, HUE, 77));
    assert_ok(vdsim_pin_drive(rig.chip, "SA1", VDSIM_HIGH, vdsim_now_ps(rig.board)));
    assert_ok(vdsim_i2c_read_byte(rig.board, 0x31, HUE, &value));
    ck_assert_int_eq(value, 77);

    ck_assert_int_eq(level_of(rig.chip, "RSTB"), VDSIM_HIGH);
    assert_ok(vdsim_pin_drive(rig.chip, "RSTB", VDSIM_LOW, vdsim_now_ps(rig.board)));
    ck_assert_int_eq(level_of(rig.chip, "IRQ"), VDSIM_FLOATING);
    ck_assert_int_eq(vdsim_i2c_read_byte(rig.board, 0x31, HUE, &value), VDSIM_NACK);
    assert_contains(vdsim_diagnostic_at(rig.board, 0)->message, "the chip is in reset");
    const int64_t before_ps = vdsim_now_ps(rig.board);
    assert_ok(vdsim_chip_reset(rig.chip, VDSIM_US));
    ck_assert_int_eq(vdsim_now_ps(rig.board) - before_ps, 11 * VDSIM_US);
    assert_ok(vdsim_i2c_read_byte(rig.board, 0x33, HUE, &value));
    ck_assert_int_eq(value, 0);
    vdsim_board_destroy(rig.board);
}
END_TEST

START_TEST(a_driven_clock_never_drifts) {
    static change_log log;
    const fixture rig = make_board();
    vdsim_capture *watch = NULL;
    const int64_t start_ps = 12345;
    assert_ok(vdsim_pin_drive_clock(rig.chip, "ACLK_PB", 3000001, 3, start_ps));
    assert_ok(vdsim_board_set_quantum(rig.board, 777777));
    assert_ok(vdsim_capture_changes(rig.chip, "ACLK_PB", log_change, &log, &watch));
    assert_ok(vdsim_run(rig.board, 3 * VDSIM_MS));
    ck_assert_int_eq(log.levels[0], VDSIM_FLOATING);
    for (int64_t edge = 0; edge < LOGGED - 1; edge++) {
        ck_assert_int_eq(log.times_ps[edge + 1], start_ps + edge * 3000000000000 / 6000002);
        ck_assert_int_eq(log.levels[edge + 1], edge % 2 == 0 ? VDSIM_HIGH : VDSIM_LOW);
    }
    vdsim_board_destroy(rig.board);
}
END_TEST

START_TEST(a_chips_pins_keep_the_time_of_its_crystal) {
    static change_log log;
    const fixture rig = make_board();
    vdsim_capture *watch = NULL;
    assert_ok(vdsim_chip_set_crystal_error(rig.chip, 10000000));
    assert_ok(vdsim_capture_changes(rig.chip, "ASYNC_REC", log_change, &log, &watch));
    assert_ok(vdsim_run(rig.board, 8 * VDSIM_MS));
    /* 101 frames of 16 kHz, 1 % fast. */
    ck_assert_int_le(llabs(log.times_ps[204] - log.times_ps[2] - 6250 * VDSIM_US), 2);
    vdsim_board_destroy(rig.board);
}
END_TEST

START_TEST(one_chip_resets_another_at_the_exact_time) {
    static change_log sync;
    static change_log other;
    const fixture rig = make_board();
    vdsim_chip *second = add_second(&rig);
    vdsim_capture *watch = NULL;
    assert_ok(vdsim_wire(second, "RSTB", rig.chip, "ASYNC_REC"));
    assert_ok(vdsim_run(rig.board, VDSIM_MS + 1));
    assert_ok(vdsim_capture_changes(rig.chip, "ASYNC_REC", log_change, &sync, &watch));
    assert_ok(vdsim_capture_changes(second, "IRQ", log_change, &other, &watch));
    assert_ok(vdsim_run(rig.board, VDSIM_MS));
    ck_assert_int_eq(sync.count, 33);
    ck_assert_int_eq(other.count, sync.count);
    for (int i = 0; i < sync.count; i++) {
        ck_assert_int_eq(other.times_ps[i], sync.times_ps[i]);
        ck_assert_int_eq(other.levels[i], sync.levels[i] == VDSIM_LOW ? VDSIM_FLOATING : VDSIM_LOW);
    }
    ck_assert_int_eq(vdsim_wire(second, "IRQ", rig.chip, "IRQ"), VDSIM_INVALID);
    vdsim_board_destroy(rig.board);
}
END_TEST

START_TEST(a_ring_of_wires_with_no_lag_still_runs) {
    static change_log logs[2];
    for (int way = 0; way < 2; way++) {
        const fixture rig = make_board();
        vdsim_chip *second = add_second(&rig);
        vdsim_capture *watch = NULL;
        assert_ok(vdsim_board_set_quantum(rig.board, way == 0 ? VDSIM_MS : 333333));
        assert_ok(vdsim_wire(rig.chip, "IRQ", second, "RSTB"));
        assert_ok(vdsim_wire(second, "IRQ", rig.chip, "RSTB"));
        assert_ok(vdsim_pin_drive(rig.chip, "RSTB", VDSIM_LOW, 100 * VDSIM_US));
        assert_ok(vdsim_capture_changes(second, "IRQ", log_change, &logs[way], &watch));
        assert_ok(vdsim_run(rig.board, 200 * VDSIM_US));
        /* The first has been reset, so it no longer holds the second. */
        ck_assert_int_eq(level_of(second, "RSTB"), VDSIM_HIGH);
        ck_assert_int_eq(level_of(second, "IRQ"), VDSIM_LOW);
        vdsim_board_destroy(rig.board);
    }
    ck_assert_mem_eq(&logs[0], &logs[1], sizeof logs[0]);
}
END_TEST

START_TEST(outputs_may_take_turns_on_a_wire_but_not_share_it) {
    const fixture rig = make_board();
    vdsim_chip *second = add_second(&rig);
    assert_ok(vdsim_chip_override_reset(second, field_named(&rig, "MPP1_DIR"), 1));
    assert_ok(vdsim_wire(rig.chip, "MPP1", second, "MPP1"));
    assert_ok(vdsim_wait_ready(rig.board));
    set_field(&rig, rig.chip, "MPP1_INV", 1);
    ck_assert_int_eq(level_of(second, "MPP1"), VDSIM_HIGH);
    set_field(&rig, rig.chip, "MPP1_DIR", 1);
    ck_assert_int_eq(level_of(second, "MPP1"), VDSIM_FLOATING);
    assert_ok(vdsim_pin_pull(second, "MPP1", VDSIM_HIGH, vdsim_now_ps(rig.board)));
    ck_assert_int_eq(level_of(rig.chip, "MPP1"), VDSIM_HIGH);
    set_field(&rig, second, "MPP1_DIR", 0);
    ck_assert_int_eq(level_of(rig.chip, "MPP1"), VDSIM_LOW);
    /* A clash that is soon put right is part of a set-up. */
    set_field(&rig, rig.chip, "MPP1_DIR", 0);
    assert_ok(vdsim_run(rig.board, 19 * VDSIM_MS));
    set_field(&rig, rig.chip, "MPP1_DIR", 1);
    assert_ok(vdsim_run(rig.board, 50 * VDSIM_MS));
    assert_ok(vdsim_board_review(rig.board));
    ck_assert_uint_eq(vdsim_diagnostic_count(rig.board, NULL), 0);
    set_field(&rig, rig.chip, "MPP1_DIR", 0);
    assert_ok(vdsim_run(rig.board, 35 * VDSIM_MS));
    ck_assert_uint_eq(vdsim_diagnostic_count(rig.board, "bus-contention"), 1);
    assert_contains(vdsim_diagnostic_at(rig.board, 0)->message, "dec.MPP1 and second.MPP1");
    vdsim_board_destroy(rig.board);
}
END_TEST

typedef struct {
    int64_t called_ps[4];
    int calls;
    uint8_t id;
} handler_log;

static vdsim_status read_id(void *context, vdsim_board *board) {
    handler_log *log = context;
    log->called_ps[log->calls++ % 4] = vdsim_now_ps(board);
    return vdsim_i2c_read_byte(board, 0x30, DEVICE_ID, &log->id);
}

START_TEST(handlers_run_on_time_and_may_use_the_bus) {
    const fixture rig = make_board();
    handler_log log = {0};
    int64_t reached_ps = 0;
    assert_ok(vdsim_pin_on_interrupt(rig.chip, "ADATA_PB", VDSIM_HIGH, read_id, &log));
    /* A pulse of 1 ns, and two more while the handler holds the bus. */
    static const int64_t pulses_ns[] = {1234567, 1250000, 1270000, 3000001};
    for (int i = 0; i < COUNT_OF(pulses_ns); i++) {
        assert_ok(vdsim_pin_drive(rig.chip, "ADATA_PB", VDSIM_HIGH, pulses_ns[i] * 1000));
        assert_ok(vdsim_pin_drive(rig.chip, "ADATA_PB", VDSIM_LOW, pulses_ns[i] * 1000 + 1000));
    }
    assert_ok(vdsim_timer_start(rig.board, 500 * VDSIM_US + 1, read_id, &log));
    assert_ok(vdsim_run(rig.board, 2 * VDSIM_MS));
    ck_assert_int_eq(log.calls, 3);
    ck_assert_int_eq(log.id, 0x90);
    ck_assert_int_eq(log.called_ps[0], 500 * VDSIM_US + 1);
    ck_assert_int_eq(log.called_ps[1], 1240 * VDSIM_US);
    ck_assert_int_eq(log.called_ps[2], 1240 * VDSIM_US + 39 * INT64_C(2500000));

    assert_ok(vdsim_pin_on_interrupt(rig.chip, "ADATA_PB", VDSIM_HIGH, NULL, NULL));
    assert_ok(vdsim_timer_start(rig.board, 3 * VDSIM_MS, read_id, &log));
    vdsim_timer_cancel(rig.board, read_id, &log);
    assert_ok(vdsim_run_until_pin(rig.chip, "ADATA_PB", VDSIM_HIGH, 9 * VDSIM_MS, &reached_ps));
    ck_assert_int_eq(reached_ps, 3000001000);
    ck_assert_int_eq(vdsim_now_ps(rig.board), 3010 * VDSIM_US);
    ck_assert_int_eq(vdsim_run_until_pin(rig.chip, "ADATA_PB", VDSIM_HIGH, VDSIM_MS, NULL),
                     VDSIM_TIMED_OUT);
    ck_assert_int_eq(vdsim_now_ps(rig.board), 4010 * VDSIM_US);
    ck_assert_int_eq(log.calls, 3);
    vdsim_board_destroy(rig.board);
}
END_TEST

static void try_to_run(void *context, int64_t time_ps, vdsim_level level) {
    (void)time_ps;
    (void)level;
    ck_assert_int_eq(vdsim_run(context, 1), VDSIM_INVALID);
}

START_TEST(a_callback_cannot_act_on_its_board) {
    const fixture rig = make_board();
    vdsim_capture *watch = NULL;
    uint64_t changes = 0;
    assert_ok(vdsim_capture_changes(rig.chip, "ASYNC_REC", try_to_run, rig.board, &watch));
    assert_ok(vdsim_run(rig.board, 100 * VDSIM_US));
    assert_ok(vdsim_capture_close(watch, &changes));
    ck_assert_uint_gt(changes, 2);
    ck_assert_int_eq(vdsim_now_ps(rig.board), 100 * VDSIM_US);
    vdsim_board_destroy(rig.board);
}
END_TEST

/* Check's assertions are not for threads, so it returns whether all went well. */
static void *use_boards(void *argument) {
    const uint8_t own = *(const uint8_t *)argument;
    bool well = true;
    for (int i = 0; i < 20 && well; i++) {
        vdsim_board *board = NULL;
        const vdsim_part *part = NULL;
        vdsim_chip *chip = NULL;
        uint8_t value = 0;
        well = vdsim_board_create(&board) == VDSIM_OK &&
               vdsim_part_find("nvp6134c", &part) == VDSIM_OK &&
               vdsim_chip_add(board, "dec", part, 0x30, &chip) == VDSIM_OK &&
               vdsim_board_set_quantum(board, VDSIM_US) == VDSIM_OK &&
               vdsim_run(board, own * VDSIM_MS) == VDSIM_OK &&
               vdsim_now_ps(board) == own * VDSIM_MS &&
               vdsim_register_write(chip, 0, HUE, own) == VDSIM_OK &&
               vdsim_register_read(chip, 0, HUE, &value) == VDSIM_OK && value == own;
        vdsim_board_destroy(board);
    }
    return well ? argument : NULL;
}

START_TEST(boards_run_at_once_on_threads) {
    uint8_t own[] = {1, 2, 3};
    pthread_t threads[3];
    for (int i = 0; i < 3; i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, use_boards, &own[i]), 0);
    }
    for (int i = 0; i < 3; i++) {
        void *result = NULL;
        ck_assert_int_eq(pthread_join(threads[i], &result), 0);
        ck_assert_ptr_nonnull(result);
    }
}
END_TEST

static vdsim_status write_three(const fixture *rig) {
    uint8_t bytes[] = {HUE, 1, 2, 3};
    return vdsim_i2c_transfer(rig->board, &(vdsim_i2c_message){0x30, false, 4, bytes}, 1);
}

static void assert_hues(const fixture *rig, const uint8_t wanted[3]) {
    for (uint8_t i = 0; i < 3; i++) {
        uint8_t value = 0;
        assert_ok(vdsim_register_peek(rig->chip, 0, HUE + i, &value));
        ck_assert_int_eq(value, wanted[i]);
    }
}

START_TEST(bus_faults_strike_once_and_lose_what_they_should) {
    const fixture rig = make_board();
    assert_ok(vdsim_wait_ready(rig.board));
    assert_ok(vdsim_fault_inject(rig.chip, &(vdsim_fault){.kind = VDSIM_FAULT_NACK_ADDRESS}));
    ck_assert_int_eq(write_three(&rig), VDSIM_NACK);
    ck_assert(vdsim_i2c_address_was_refused(rig.board));
    assert_hues(&rig, (uint8_t[]){0, 0, 0});
    assert_ok(vdsim_fault_inject(rig.chip,
                                 &(vdsim_fault){.kind = VDSIM_FAULT_NACK_DATA, .after_bytes = 2}));
    ck_assert_int_eq(write_three(&rig), VDSIM_NACK);
    ck_assert(!vdsim_i2c_address_was_refused(rig.board));
    assert_hues(&rig, (uint8_t[]){1, 0, 0});
    assert_ok(write_three(&rig));

    uint8_t bytes[] = {HUE, 0, 0};
    const vdsim_i2c_msg fetch[] = {{0x30, 0, 1, bytes}, {0x30, VDSIM_I2C_M_RD, 3, bytes}};
    assert_ok(vdsim_fault_inject(rig.chip,
                                 &(vdsim_fault){.kind = VDSIM_FAULT_CUT_SHORT, .after_bytes = 1}));
    assert_ok(vdsim_i2c_transfer_msgs(rig.board, fetch, 2));
    ck_assert_mem_eq(bytes, ((uint8_t[]){1, 0xFF, 0xFF}), 3);

    /* It comes during the third data byte. */
    const vdsim_fault dip = {.kind = VDSIM_FAULT_BROWN_OUT,
                             .at_ps = vdsim_now_ps(rig.board) + 80 * VDSIM_US};
    assert_ok(vdsim_fault_inject(rig.chip, &dip));
    ck_assert_int_eq(write_three(&rig), VDSIM_NACK);
    assert_hues(&rig, (uint8_t[]){0, 0, 0});
    vdsim_board_destroy(rig.board);
}
END_TEST

START_TEST(a_held_sda_blocks_the_bus_until_it_is_freed) {
    const fixture rig = make_board();
    assert_ok(vdsim_wait_ready(rig.board));
    const vdsim_fault brief = {
        .kind = VDSIM_FAULT_SDA_LOW, .at_ps = 90 * VDSIM_US, .duration_ps = VDSIM_MS};
    assert_ok(vdsim_fault_inject(rig.chip, &brief));
    int tries = 1;
    while (write_three(&rig) == VDSIM_BUS_BUSY) {
        assert_hues(&rig, (uint8_t[]){1, 0, 0});
        tries++;
    }
    ck_assert_int_gt(tries, 10);
    assert_hues(&rig, (uint8_t[]){1, 2, 3});

    assert_ok(vdsim_fault_inject(rig.chip, &(vdsim_fault){.kind = VDSIM_FAULT_SDA_LOW}));
    ck_assert_int_eq(write_three(&rig), VDSIM_BUS_BUSY);
    int clocks = 0;
    for (; !vdsim_i2c_get_sda(rig.board) && clocks < 20; clocks++) {
        assert_ok(vdsim_i2c_set_scl(rig.board, false));
        assert_ok(vdsim_i2c_set_scl(rig.board, true));
    }
    ck_assert_int_eq(clocks, 9);
    assert_ok(write_three(&rig));
    ck_assert_uint_eq(vdsim_diagnostic_count(rig.board, NULL), 0);
    vdsim_board_destroy(rig.board);
}
END_TEST

static uint64_t refusals_for(uint64_t seed) {
    const fixture rig = make_board();
    assert_ok(vdsim_wait_ready(rig.board));
    const vdsim_fault flaky = {
        .kind = VDSIM_FAULT_NACK_ADDRESS, .chance_ppm = 250000, .seed = seed};
    assert_ok(vdsim_fault_inject(rig.chip, &flaky));
    uint64_t refusals = 0;
    for (int i = 0; i < 64; i++) {
        refusals |= (uint64_t)(write_three(&rig) == VDSIM_NACK) << i;
    }
    vdsim_board_destroy(rig.board);
    return refusals;
}

START_TEST(seeded_faults_follow_their_seed) {
    const uint64_t refusals = refusals_for(1);
    ck_assert_uint_eq(refusals_for(1), refusals);
    ck_assert_uint_ne(refusals_for(2), refusals);
    /* 16, give or take three standard deviations. */
    ck_assert_int_le(abs(__builtin_popcountll(refusals) - 16), 10);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, reset_restores_the_registers_and_latches_the_straps);
    tcase_add_test(tests, a_driven_clock_never_drifts);
    tcase_add_test(tests, a_chips_pins_keep_the_time_of_its_crystal);
    tcase_add_test(tests, one_chip_resets_another_at_the_exact_time);
    tcase_add_test(tests, a_ring_of_wires_with_no_lag_still_runs);
    tcase_add_test(tests, outputs_may_take_turns_on_a_wire_but_not_share_it);
    tcase_add_test(tests, handlers_run_on_time_and_may_use_the_bus);
    tcase_add_test(tests, a_callback_cannot_act_on_its_board);
    tcase_add_test(tests, boards_run_at_once_on_threads);
    tcase_add_test(tests, bus_faults_strike_once_and_lose_what_they_should);
    tcase_add_test(tests, a_held_sda_blocks_the_bus_until_it_is_freed);
    tcase_add_test(tests, seeded_faults_follow_their_seed);
}
