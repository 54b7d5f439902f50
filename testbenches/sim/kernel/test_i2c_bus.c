#include <stdio.h>
#include <stdlib.h>

#include "testbenches/sim/kernel/fixture.h"

static const int64_t bit_ps = 2500000; /* 400 kHz */

static fixture ready_board(void) {
    const fixture rig = make_board();
    assert_ok(vdsim_wait_ready(rig.board));
    return rig;
}

START_TEST(a_byte_takes_nine_bit_periods) {
    const fixture rig = ready_board();
    int64_t start_ps = vdsim_now_ps(rig.board);
    ck_assert_int_eq(start_ps, 10 * VDSIM_US);
    write_register(&rig, 0x0C, 1);
    ck_assert_int_eq(vdsim_now_ps(rig.board) - start_ps, (1 + 3 * 9 + 1) * bit_ps);
    assert_ok(vdsim_board_set_i2c_speed(rig.board, 100000));
    start_ps = vdsim_now_ps(rig.board);
    ck_assert_int_eq(read_register(&rig, 0xF4), 0x90);
    ck_assert_int_eq(vdsim_now_ps(rig.board) - start_ps, bit_ps * 4 * (1 + 18 + 1 + 18 + 1));
    vdsim_board_destroy(rig.board);
}
END_TEST

START_TEST(a_write_commits_at_the_acknowledge_of_its_byte) {
    const fixture rig = ready_board();
    write_register(&rig, 0xFF, 1);
    vdsim_capture *capture = NULL;
    assert_ok(vdsim_capture_open(rig.chip, "VDO1", "p.bt656", &capture));
    write_register(&rig, 0xCA, 0x66);
    uint64_t bytes = 0;
    assert_ok(vdsim_capture_close(capture, &bytes));
    /* The port ran for the rest of that bit and the STOP: 3.75 us of 148.5 MHz. */
    ck_assert_uint_eq(bytes, 557);
    vdsim_board_destroy(rig.board);
}
END_TEST

START_TEST(the_pointer_increments_and_outlives_a_stop) {
    const fixture rig = ready_board();
    uint8_t bytes[] = {0x0C, 11, 22, 33};
    assert_ok(vdsim_i2c_transfer(rig.board, &(vdsim_i2c_message){0x30, false, 4, bytes}, 1));
    ck_assert_int_eq(read_register(&rig, 0x0C), 11);
    assert_ok(vdsim_i2c_transfer(rig.board, &(vdsim_i2c_message){0x30, true, 3, bytes}, 1));
    ck_assert_mem_eq(bytes, ((uint8_t[]){22, 33, 0x08}), 3);
    vdsim_board_destroy(rig.board);
}
END_TEST

static void count_refusal(void *context, int64_t start_ps, const vdsim_i2c_message *messages,
                          size_t count, bool acknowledged) {
    (void)start_ps;
    *(int *)context += !acknowledged && count == 1 && messages[0].length == 0;
}

START_TEST(an_absent_or_waking_chip_gives_a_nack) {
    const fixture rig = make_board();
    int refusals = 0;
    vdsim_board_on_i2c(rig.board, count_refusal, &refusals);
    assert_ok(vdsim_board_set_i2c_speed(rig.board, 1000000));
    uint8_t bytes[] = {0x0C, 1};
    for (uint8_t address = 0x30; address <= 0x31; address++) {
        ck_assert_int_eq(
            vdsim_i2c_transfer(rig.board, &(vdsim_i2c_message){address, false, 2, bytes}, 1),
            VDSIM_NACK);
    }
    assert_contains(vdsim_error_text(), "no chip acknowledged address 0x31");
    ck_assert_int_eq(vdsim_now_ps(rig.board), 22 * VDSIM_US);
    ck_assert_int_eq(refusals, 2);
    ck_assert_int_eq(read_register(&rig, 0x0C), 0x08);
    vdsim_board_destroy(rig.board);
}
END_TEST

START_TEST(each_chip_answers_at_its_own_address) {
    const fixture rig = make_board();
    vdsim_chip *other = NULL;
    ck_assert_int_eq(vdsim_chip_add(rig.board, "b", rig.part, 0x30, &other), VDSIM_INVALID);
    ck_assert_int_eq(vdsim_chip_add(rig.board, "b", rig.part, 0x66, &other), VDSIM_INVALID);
    assert_contains(vdsim_error_text(), "as a 7-bit address it is 0x33");
    assert_ok(vdsim_chip_add(rig.board, "any name. at all", rig.part, 0x33, &other));
    assert_ok(vdsim_wait_ready(rig.board));
    const vdsim_field *field = field_named(&rig, "VPORT_2_SEQ2");
    assert_ok(vdsim_field_write(other, field, 9));
    uint8_t value = 0;
    assert_ok(vdsim_field_read(other, field, &value));
    ck_assert_int_eq(value, 9);
    assert_ok(vdsim_field_read(other, field_named(&rig, "VPORT_2_SEQ1"), &value));
    ck_assert_int_eq(value, 2);
    ck_assert_int_eq(read_register(&rig, 0xFF), 0);
    assert_ok(vdsim_field_read(rig.chip, field, &value));
    ck_assert_int_eq(value, 2);
    vdsim_board_destroy(rig.board);
}
END_TEST

/* A master as firmware writes it. SCL is low for the first half of a bit, and high for the second.
 */
typedef struct {
    vdsim_board *board;
    int64_t quarter_ps;
} banger;

static bool clock_bit(const banger *bus, bool first_sda, bool last_sda) {
    assert_ok(vdsim_run(bus->board, bus->quarter_ps));
    assert_ok(vdsim_i2c_set_sda(bus->board, first_sda));
    assert_ok(vdsim_run(bus->board, bus->quarter_ps));
    assert_ok(vdsim_i2c_set_scl(bus->board, true));
    assert_ok(vdsim_run(bus->board, bus->quarter_ps));
    const bool seen = vdsim_i2c_get_sda(bus->board);
    assert_ok(vdsim_i2c_set_sda(bus->board, last_sda));
    assert_ok(vdsim_run(bus->board, bus->quarter_ps));
    const bool is_stop = !first_sda && last_sda;
    assert_ok(vdsim_i2c_set_scl(bus->board, is_stop));
    return seen;
}

/* Eight bits and the acknowledge, as SDA showed them. */
static int exchange(const banger *bus, int byte, bool ninth) {
    int seen = 0;
    for (int bit = 8; bit >= 0; bit--) {
        const bool level = ((byte << 1 | ninth) >> bit & 1) != 0;
        seen = seen << 1 | clock_bit(bus, level, level);
    }
    return seen;
}

static bool bang_transfer(const banger *bus, const vdsim_i2c_message *messages, size_t count) {
    bool taken = true;
    for (const vdsim_i2c_message *m = messages; m < messages + count && taken; m++) {
        clock_bit(bus, true, false);
        taken = (exchange(bus, m->address << 1 | m->read, true) & 1) == 0;
        for (size_t i = 0; i < m->length && taken; i++) {
            const int seen =
                exchange(bus, m->read ? 0xFF : m->bytes[i], !m->read || i + 1 == m->length);
            m->bytes[i] = (uint8_t)(seen >> 1);
            taken = m->read || (seen & 1) == 0;
        }
    }
    clock_bit(bus, false, true);
    return taken;
}

static void print_messages(void *context, int64_t start_ps, const vdsim_i2c_message *messages,
                           size_t count, bool acknowledged) {
    (void)start_ps;
    for (size_t m = 0; m < count; m++) {
        fprintf(context, "%02X %d %d:", messages[m].address, messages[m].read, acknowledged);
        for (size_t i = 0; i < messages[m].length; i++) {
            fprintf(context, " %02X", messages[m].bytes[i]);
        }
        fputc('\n', context);
    }
}

/* Port fields act on the next strobe, so a write that commits 7 ns late changes the stream. */
static void drive_a_port(bool banged, const char *stream, const char *log, const char *trace) {
    uint8_t bank[] = {0xFF, 1}, on[] = {0xCA, 0x66}, clock[] = {0xCD, 0x86, 0x16},
            off[] = {0xCA, 0x22};
    uint8_t pointer = 0xCD;
    uint8_t back[2] = {0};
    const vdsim_i2c_message transfers[][2] = {{{0x30, false, 2, bank}},
                                              {{0x30, false, 2, on}},
                                              {{0x55, true, 1, back}},
                                              {{0x30, false, 3, clock}},
                                              {{0x30, false, 1, &pointer}, {0x30, true, 2, back}},
                                              {{0x30, false, 2, off}}};
    const fixture rig = ready_board();
    FILE *file = fopen(log, "w");
    vdsim_capture *captures[2];
    vdsim_board_on_i2c(rig.board, print_messages, file);
    assert_ok(vdsim_board_set_i2c_speed(rig.board, 250000));
    assert_ok(vdsim_capture_open(rig.chip, "VDO1", stream, &captures[0]));
    assert_ok(vdsim_trace_open(rig.board, (vdsim_probe[]){{NULL, "SCL"}, {NULL, "SDA"}}, 2, trace,
                               &captures[1]));
    for (int i = 0; i < COUNT_OF(transfers); i++) {
        const size_t count = transfers[i][1].length > 0 ? 2 : 1;
        const bool taken = banged
                               ? bang_transfer(&(banger){rig.board, VDSIM_US}, transfers[i], count)
                               : vdsim_i2c_transfer(rig.board, transfers[i], count) == VDSIM_OK;
        ck_assert_int_eq(taken, transfers[i][0].address == 0x30);
    }
    ck_assert_mem_eq(back, clock + 1, 2);
    ck_assert_uint_eq(vdsim_diagnostic_count(rig.board, "i2c-timing"), 0);
    assert_ok(vdsim_capture_close(captures[0], NULL));
    assert_ok(vdsim_capture_close(captures[1], NULL));
    vdsim_board_destroy(rig.board);
    fclose(file);
}

START_TEST(bit_banging_gives_the_same_stream_and_sigrok_reads_both) {
    drive_a_port(false, "whole.bt656", "whole.log", "whole.vcd");
    drive_a_port(true, "banged.bt656", "banged.log", "banged.vcd");
    ck_assert_int_gt(file_size("whole.bt656"), 20000);
    assert_status(run_command("cmp whole.bt656 banged.bt656 >&2 && diff whole.log banged.log >&2"),
                  0);
    for (int banged = 0; banged < 2; banged++) {
        const command_result *decoded = run_command(
            "sigrok-cli -I vcd:downsample=50 -i %s.vcd -P i2c:scl=SCL:sda=SDA -A i2c=start:"
            "repeat-start:stop:nack:address-read:address-write:data-read:data-write | "
            "grep -v -e ': Write' -e ': Read' | sed 's/.*: //' | tr '\\n' ' '",
            banged ? "banged" : "whole");
        ck_assert_str_eq(decoded->out, "Start 30 FF 01 Stop Start 30 CA 66 Stop Start 55 NACK Stop "
                                       "Start 30 CD 86 16 Stop Start 30 CD Start repeat 30 86 16 "
                                       "NACK Stop Start 30 CA 22 Stop ");
    }
}
END_TEST

/* The trace of a transfer at 400 kHz, played back through the pins, must keep every limit. */
START_TEST(a_traced_transfer_keeps_the_timing_limits) {
    fixture rig = ready_board();
    vdsim_capture *trace = NULL;
    assert_ok(vdsim_trace_open(rig.board, (vdsim_probe[]){{NULL, "SCL"}, {NULL, "SDA"}}, 2,
                               "bus.vcd", &trace));
    ck_assert_int_eq(read_register(&rig, 0xF4), 0x90);
    write_register(&rig, 0x40, 0x5A);
    assert_ok(vdsim_capture_close(trace, NULL));
    vdsim_board_destroy(rig.board);

    rig = make_board();
    char *text = (char *)read_file("bus.vcd", NULL);
    for (char *line = strtok(strchr(text, '#'), "\n"); line != NULL; line = strtok(NULL, "\n")) {
        if (line[0] == '#') {
            assert_ok(
                vdsim_run(rig.board, strtoll(line + 1, NULL, 10) * 1000 - vdsim_now_ps(rig.board)));
        } else {
            assert_ok((line[1] == '%' ? vdsim_i2c_set_scl : vdsim_i2c_set_sda)(rig.board,
                                                                               line[0] == '1'));
        }
    }
    free(text);
    ck_assert_int_eq(read_register(&rig, 0x40), 0x5A);
    ck_assert_ptr_null(vdsim_diagnostic_at(rig.board, 0));
    vdsim_board_destroy(rig.board);
}
END_TEST

START_TEST(a_master_in_a_hurry_is_told_each_limit_once) {
    static const char *const limits[] = {"tLOW",    "tHIGH",   "tSU;DAT", "tSU;STA",
                                         "tHD;STA", "tSU;STO", "tBUF",    "period"};
    const fixture rig = ready_board();
    uint8_t bytes[] = {0x40, 0x5A};
    const vdsim_i2c_message twice[] = {{0x30, false, 2, bytes}, {0x30, false, 2, bytes}};
    for (int i = 0; i < 2; i++) {
        ck_assert(bang_transfer(&(banger){rig.board, 99000}, twice, 2));
    }
    ck_assert_ptr_null(vdsim_diagnostic_at(rig.board, COUNT_OF(limits)));
    for (int i = 0; i < COUNT_OF(limits); i++) {
        int mentions = 0;
        for (size_t k = 0; k < COUNT_OF(limits); k++) {
            const vdsim_diagnostic *told = vdsim_diagnostic_at(rig.board, k);
            ck_assert_str_eq(told->code, "i2c-timing");
            mentions += strstr(told->message, limits[i]) != NULL;
        }
        ck_assert_msg(mentions == 1, "%s", limits[i]);
    }
    clock_bit(&(banger){rig.board, VDSIM_US}, true, false);
    ck_assert_int_eq(vdsim_i2c_transfer(rig.board, twice, 1), VDSIM_BUS_BUSY);
    vdsim_board_destroy(rig.board);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, bit_banging_gives_the_same_stream_and_sigrok_reads_both);
    tcase_add_test(tests, a_traced_transfer_keeps_the_timing_limits);
    tcase_add_test(tests, a_master_in_a_hurry_is_told_each_limit_once);
    tcase_add_test(tests, a_byte_takes_nine_bit_periods);
    tcase_add_test(tests, a_write_commits_at_the_acknowledge_of_its_byte);
    tcase_add_test(tests, the_pointer_increments_and_outlives_a_stop);
    tcase_add_test(tests, an_absent_or_waking_chip_gives_a_nack);
    tcase_add_test(tests, each_chip_answers_at_its_own_address);
}
