/* VDOX, VDOY and the sync pins, page 1's reset values, and the mixer under random registers. */
#include "testbenches/models/chips/tw2837/mixer_rig.h"

enum { LINE_BYTES = 1716 };

static int64_t edge_at(int64_t time_ps) {
    return (time_ps * 27 + 500000) / 1000000;
}

static mixer_rig *new_both_paths(void) {
    mixer_rig *rig = new_mixer(80, 40);
    place_window(rig, 0, 40, 10, 80, 40);
    poke(rig, 0x60, 0x81);
    return rig;
}

START_TEST(page_1_resets_as_the_datasheet_says) {
    static const uint8_t expected[0xAE] = {
        [0x0B] = 0xD7, [0x0F] = 0x37, [0x50] = 0x28, [0x5F] = 0x37, [0x82] = 0x1F,
        [0x83] = 0x08, [0x84] = 0xEB, [0x85] = 0x10, [0x89] = 0xE8, [0x8A] = 0x80,
        [0xA3] = 0x01, [0xA5] = 0x20, [0xA6] = 0x20, [0xA7] = 0x0C, [0xA8] = 0x20,
        [0xA9] = 0x09, [0xAA] = 0xAA, [0xAC] = 0x40, [0xAD] = 0x60};
    mixer_rig *rig = new_bare_mixer();
    ck_assert_mem_eq(rig->regs.bytes[1], expected, sizeof expected);
    static const int read_only[] = {0x08, 0x09, 0x0A, 0x5E, 0x6E, 0x6F,
                                    0x7C, 0x8B, 0x8F, 0x98, 0xB7};
    for (int i = 0; i < COUNT_OF(read_only); i++) {
        poke(rig, read_only[i], 0xFF);
        ck_assert_int_eq(rig->regs.bytes[1][read_only[i]], 0);
    }
    free_mixer(rig);
}
END_TEST

static void note_code(void *context, vd_diag_code code, const char *message) {
    (void)message;
    *(uint32_t *)context |= code == VD_DIAG_NO_SIGNAL ? 0 : 1U << code;
}

static uint32_t faults_of(const mixer_rig *rig, size_t port) {
    uint32_t codes = 0;
    tw_mixer_review(&rig->mixer, port, &(vd_diag){.warn = note_code, .context = &codes});
    return codes;
}

static bool sends_codes(mixer_rig *rig) {
    run_fields(rig, 1);
    listen_to_port(rig, TW_VDOX, true);
    run_fields(rig, 1);
    ck_assert_uint_gt(rig->ports[0].size, 400000);
    return memchr(rig->ports[0].bytes, 0xFF, rig->ports[0].size) != NULL;
}

START_TEST(the_ports_need_the_memory_and_a_timing) {
    const uint32_t faults[2] = {1U << VD_DIAG_MEMORY_NOT_INITIALISED,
                                1U << VD_DIAG_OUTPUT_DISABLED};
    const int cures[2] = {0x7F, 0xA4};
    mixer_rig *rig = new_bare_mixer();
    ck_assert_uint_eq(faults_of(rig, TW_VDOY), faults[0] | faults[1]);
    poke(rig, cures[_i], 0x80);
    ck_assert_int_eq(peek(rig, cures[_i]), 0x80);
    ck_assert(!sends_codes(rig));
    ck_assert_uint_eq(faults_of(rig, TW_VDOX), faults[!_i]);
    poke(rig, cures[!_i], 0x80);
    ck_assert(sends_codes(rig));
    ck_assert_uint_eq(faults_of(rig, TW_VDOX), 0);
    ck_assert(peek(rig, 0x7F) == 0 && peek(rig, 0xB7) == 0x80);
    poke(rig, 0xA3, 0x20);
    ck_assert_uint_eq(faults_of(rig, TW_VDOX), 1U << VD_DIAG_PORT_TOO_SLOW);
    free_mixer(rig);
}
END_TEST

static mixer_rig *record_field(int formats, int clock) {
    mixer_rig *rig = new_both_paths();
    poke(rig, 0xA3, formats);
    poke(rig, 0xAC, clock << 6);
    poke(rig, 0xAD, clock << 6);
    run_frames(rig, 3);
    listen_to_port(rig, TW_VDOX, true);
    listen_to_port(rig, TW_VDOY, true);
    run_fields(rig, 1);
    return rig;
}

START_TEST(every_output_mode_rearranges_the_same_two_streams) {
    /* What a port sends for each pixel: X or Y is that stream's luma, and x or y its chroma. */
    static const struct {
        int formats, clock;
        const char *order[2];
    } modes[] = {{0x10, 1, {"yY", "xX"}}, {0x01, 0, {"xX", "yY"}}, {0x23, 0, {"xyXY", "yxYX"}},
                 {0x23, 1, {"xX", "yY"}}, {0x81, 3, {"X", "x"}},   {0x98, 1, {"y", "Y"}},
                 {0xA2, 1, {"XY", "xy"}}, {0xBB, 2, {"yx", "YX"}}};
    mixer_rig *plain = record_field(0x01, 1);
    const size_t pixels = plain->ports[0].size / 2;
    ck_assert_uint_eq(pixels, (size_t)262 * 858);
    for (int i = 0; i < COUNT_OF(modes); i++) {
        mixer_rig *rig = record_field(modes[i].formats, modes[i].clock);
        for (size_t port = 0; port < 2; port++) {
            const char *order = modes[i].order[port];
            const size_t count = strlen(order);
            ck_assert_uint_eq(rig->ports[port].rate_hz, 13500000 * count);
            ck_assert_uint_eq(rig->ports[port].size, pixels * count);
            int wrong = 0;
            for (size_t at = 0; at < pixels * count; at++) {
                const char part = order[at % count];
                const uint8_t *stream = plain->ports[part == 'y' || part == 'Y'].bytes;
                wrong += rig->ports[port].bytes[at] != stream[at / count * 2 + (part < 'a')];
            }
            ck_assert_msg(wrong == 0, "1:A3 = %02X, port %zu", modes[i].formats, port);
        }
        free_mixer(rig);
    }
    free_mixer(plain);
}
END_TEST

START_TEST(invalid_mode_fills_gaps_and_blanking) {
    /* A gap; horizontal blanking on line 283, the 18th of the even field; the line before it. */
    static const uint8_t fills[5][3][4] = {
        {{128, 104, 128, 104}, {128, 16, 128, 16}, {128, 16, 128, 16}},
        {{128, 0, 128, 0}, {128, 104, 128, 104}, {128, 104, 128, 104}},
        {{0, 0, 0, 0}, {0x40, 0, 18, 0}, {0x60, 0, 17, 0}},
        {{0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}},
        {{1, 1, 1, 1}, {1, 1, 1, 1}, {1, 1, 1, 1}}};
    mixer_rig *rig = new_both_paths();
    run_frames(rig, 3);
    for (int mode = 0; mode < 5; mode++) {
        poke(rig, 0x05, mode < 4 ? mode : 3);
        poke(rig, 0xA4, mode < 4 ? 0x80 : 0xC0);
        run_fields(rig, 1);
        const shot field = shoot(rig, TW_VDOX);
        assert_picture(&field, (tw_area){40, 10, 80, 40}, 0);
        ck_assert_mem_eq(field.rows[0], fills[mode][0], 4);
        ck_assert_mem_eq(field.rows[0] - 8, fills[mode][1], 4);
        ck_assert_mem_eq(field.rows[0] - LINE_BYTES, fills[mode][2], 4);
    }
    free_mixer(rig);
}
END_TEST

START_TEST(the_active_delays_move_the_picture_and_not_the_codes) {
    static const int cases[][4] = {
        {0x0D, 0x20, 0, 0}, {0x10, 0x26, 6, 3}, {0x02, 0x00, -32, -10}, {0x10, 0xA6, 0, 0}};
    mixer_rig *rig = new_both_paths();
    run_frames(rig, 3);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        poke(rig, 0xA7, cases[i][0]);
        poke(rig, 0xA8, cases[i][1]);
        const shot field = shoot(rig, TW_VDOX);
        ck_assert_int_eq(field.rows[0] - rig->ports[0].bytes, (16 + i % 2) * LINE_BYTES + 276);
        assert_picture(&field, (tw_area){40 + cases[i][2], 10 + cases[i][3], 80, 40}, 0);
    }
    poke(rig, 0xA4, 0x88);
    ck_assert(shoot(rig, TW_VDOX).second);
    free_mixer(rig);
}
END_TEST

START_TEST(a_master_drives_syncs_where_its_registers_say) {
    mixer_rig *rig = new_mixer(0, 0);
    poke(rig, 0xA4, _i ? 0x87 : 0x80);
    poke(rig, 0xA5, _i ? 0xD3 : 0x10);
    poke(rig, 0xA6, _i ? 0x0A : 0x08);
    poke(rig, 0xA7, _i ? 0x4C : 0x0C);
    run_frames(rig, 1);
    const int64_t line_4 = edge_at(rig->now_ps);
    for (size_t pin = TW_HSENC; pin <= TW_FLDENC; pin++) {
        listen_to_pin(rig, pin);
    }
    run_fields(rig, 2);
    const int64_t h = line_4 + (_i ? 41 : 32);
    const int64_t v[2] = {h + (_i ? 3L : 0) * LINE_BYTES, h + (_i ? 535L : 525) * LINE_BYTES / 2};
    const int64_t expected[3][4] = {{h, h + 128, h + LINE_BYTES, h + LINE_BYTES + 128},
                                    {v[0], v[0] + 3L * LINE_BYTES, v[1], v[1] + 3L * LINE_BYTES},
                                    {v[0], v[1]}};
    static const int counts[3] = {2 * 525, 4, 2};
    for (size_t pin = 0; pin < 3; pin++) {
        ck_assert_int_eq(rig->pins[pin].count, 1 + counts[pin]);
        ck_assert_int_eq(rig->pins[pin].changes[1].level, _i ? VD_HIGH : VD_LOW);
        for (int i = 0; i < 4 && i < counts[pin]; i++) {
            ck_assert_int_eq(edge_at(rig->pins[pin].changes[1 + i].time_ps), expected[pin][i]);
        }
    }
    ck_assert_int_eq(peek(rig, 0xAB), _i ? 0x00 : 0x70);
    free_mixer(rig);
}
END_TEST

/* Runs the master for a field, and plays the pins that are wired to the slave. */
static void relay_field(mixer_rig *master, mixer_rig *slave, size_t open_pin) {
    int next[3] = {0, 0, 0};
    for (size_t pin = 0; pin < 3; pin++) {
        listen_to_pin(master, pin);
    }
    run_fields(master, 1);
    while (true) {
        const vd_pin_change *first = NULL;
        size_t first_pin = 0;
        for (size_t pin = 0; pin < 3; pin++) {
            const vd_pin_change *change = &master->pins[pin].changes[next[pin]];
            if (pin != open_pin && next[pin] < master->pins[pin].count &&
                (first == NULL || change->time_ps < first->time_ps)) {
                first = change;
                first_pin = pin;
            }
        }
        run_mixer_until(slave, first != NULL ? first->time_ps : master->now_ps);
        if (first == NULL) {
            return;
        }
        tw_mixer_pin_changed(&slave->mixer, first_pin, first->level);
        next[first_pin]++;
    }
}

START_TEST(a_slave_sends_the_very_bytes_of_its_master) {
    static const struct {
        int mode, standard, v_delay, h_delay;
        size_t open_pin;
    } cases[] = {{0x00, 0x00, 0x20, 0x20, TW_VLINKI},
                 {0x17, 0x80, 0x10, 0x00, TW_FLDENC},
                 {0x21, 0x00, 0x85, 0xF1, TW_VSENC}};
    mixer_rig *rigs[2] = {new_mixer(0, 0), new_mixer(0, 0)};
    tw_mixer_power_on(&rigs[0]->mixer, &rigs[0]->regs, rigs[0]->now_ps = 7654321098);
    for (int n = 0; n < 2; n++) {
        poke(rigs[n], 0x00, cases[_i].standard);
        poke(rigs[n], 0xA4, cases[_i].mode | (n == 0 ? 0x80 : 0));
        poke(rigs[n], 0xA5, cases[_i].v_delay);
        poke(rigs[n], 0xA6, cases[_i].h_delay);
    }
    for (int field = 0; field < 6; field++) {
        listen_to_port(rigs[0], TW_VDOX, true);
        listen_to_port(rigs[1], TW_VDOX, true);
        relay_field(rigs[0], rigs[1], cases[_i].open_pin);
        ck_assert(field < 3 || memcmp(rigs[0]->ports[0].bytes, rigs[1]->ports[0].bytes,
                                      rigs[0]->ports[0].size) == 0);
    }
    ck_assert_uint_eq(faults_of(rigs[1], TW_VDOX), 0);
    run_mixer_until(rigs[1], rigs[1]->now_ps + VD_PS_PER_MS);
    ck_assert(!sends_codes(rigs[1]));
    free_mixer(rigs[0]);
    free_mixer(rigs[1]);
}
END_TEST

static void act_at_random(mixer_rig *rig, uint64_t seed) {
    for (int i = 0; i < 40; i++) {
        const uint32_t dice = next_random(&seed);
        const int address = (int)(next_random(&seed) % 0x90);
        if (dice >> 8 & 7) {
            /* Mostly a master, so that there is something to compare. */
            const int where = address < 0x80 ? address : address + 0x20;
            poke(rig, where, (int)(dice & 0xFF) | (where == 0xA4 && dice >> 12 & 3 ? 0x80 : 0));
        } else {
            tw_mixer_pin_changed(&rig->mixer, dice >> 12 & 3, vd_level_of(dice & 1));
            rig->feeds[dice >> 14 & 3].source.no_video = (dice & 6) == 0;
        }
    }
}

START_TEST(random_registers_harm_nothing_and_every_request_clears) {
    uint64_t seed = 1 + (uint64_t)_i;
    mixer_rig *rigs[2] = {new_mixer(_i ? 720 : 182, _i ? 288 : 61), NULL};
    rigs[1] = new_mixer(rigs[0]->feeds[0].width, rigs[0]->feeds[0].rows);
    rigs[1]->slice_ps = 37123456;
    for (int round = 0; round < 120; round++) {
        const uint64_t actions = next_random(&seed);
        const int64_t span_ps = (int64_t)(next_random(&seed) % 4000000) * 1001;
        const int64_t start_ps = rigs[0]->now_ps;
        /* One is heard throughout, the other only in each round's second half. */
        size_t unheard[2] = {0, 0};
        for (int n = 0; n < 2; n++) {
            act_at_random(rigs[n], actions);
            for (int half = 0; half < 2; half++) {
                for (size_t port = 0; port < 2; port++) {
                    unheard[port] = n == 0 ? rigs[0]->ports[port].size : unheard[port];
                    if (half == n || n == 1) {
                        listen_to_port(rigs[n], port, half == n);
                    }
                }
                run_mixer_until(rigs[n], start_ps + (half + 1) * span_ps);
            }
            faults_of(rigs[n], (size_t)n);
        }
        for (size_t port = 0; port < 2; port++) {
            const port_log *late = &rigs[1]->ports[port];
            ck_assert_uint_eq(unheard[port] + late->size, rigs[0]->ports[port].size);
            ck_assert_msg(
                memcmp(rigs[0]->ports[port].bytes + unheard[port], late->bytes, late->size) == 0,
                "round %d", round);
        }
    }
    static const int requests[][2] = {{0x03, 0xFF}, {0x04, 0xFF}, {0x07, 0x10}, {0x54, 0x0F},
                                      {0x59, 0x30}, {0x5A, 0x80}, {0x5B, 0x03}, {0x70, 0x30},
                                      {0x75, 0xE0}, {0x7F, 0x80}};
    mixer_rig *rig = _i == 2 ? new_bare_mixer() : rigs[0];
    rig->feeds[0].field_ps = 0;
    poke(rig, 0x10, 0x90);
    poke(rig, 0x11, 0x00);
    for (int i = 0; i < COUNT_OF(requests); i++) {
        poke(rig, requests[i][0], peek(rig, requests[i][0]) | requests[i][1]);
    }
    run_mixer_until(rig, rig->now_ps + 260 * VD_PS_PER_MS);
    for (int i = 0; i < COUNT_OF(requests); i++) {
        ck_assert_msg((peek(rig, requests[i][0]) & requests[i][1]) == 0, "1:%02X", requests[i][0]);
    }
    if (_i == 2) {
        free_mixer(rig);
    }
    free_mixer(rigs[0]);
    free_mixer(rigs[1]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, page_1_resets_as_the_datasheet_says);
    tcase_add_loop_test(tests, the_ports_need_the_memory_and_a_timing, 0, 2);
    tcase_add_test(tests, every_output_mode_rearranges_the_same_two_streams);
    tcase_add_test(tests, invalid_mode_fills_gaps_and_blanking);
    tcase_add_test(tests, the_active_delays_move_the_picture_and_not_the_codes);
    tcase_add_loop_test(tests, a_master_drives_syncs_where_its_registers_say, 0, 2);
    tcase_add_loop_test(tests, a_slave_sends_the_very_bytes_of_its_master, 0, 3);
    tcase_add_loop_test(tests, random_registers_harm_nothing_and_every_request_clears, 0, 3);
}
