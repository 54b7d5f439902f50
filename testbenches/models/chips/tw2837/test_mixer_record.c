/* The record path: its layouts, queues and noise reduction. Registers are given by number. */
#include <stdlib.h>

#include "testbenches/models/chips/tw2837/mixer_rig.h"

enum { LIVE = 0x80, SWITCHED = 0xA0 };

static mixer_rig *new_recorder(int width, int rows, int mode) {
    mixer_rig *rig = new_mixer(width, rows);
    for (int n = 0; n < 4; n++) {
        poke(rig, 0x60 + 3 * n, mode + n);
    }
    return rig;
}

static void fill_queue(mixer_rig *rig, const char *channels) {
    for (int i = 0; channels[i] != '\0'; i++) {
        poke(rig, 0x59, channels[i] - '0');
        poke(rig, 0x5A, 0x80 + i);
        ck_assert_int_eq(peek(rig, 0x5A) & 0x80, 0);
    }
    poke(rig, 0x57, (int)strlen(channels) - 1);
}

/* The camera in each of the next fields; - is none, and ? is any. */
static void assert_cameras(mixer_rig *rig, const char *expected) {
    char found[64] = "";
    for (size_t i = 0; expected[i] != '\0'; i++) {
        const shot field = shoot(rig, TW_VDOY);
        found[i] = "-0123?"[expected[i] == '?' ? 5 : 1 + camera_at(&field, 4, 4)];
    }
    ck_assert_str_eq(found, expected);
}

START_TEST(normal_mode_fills_quadrants_of_each_width) {
    static const int halves[4] = {360, 352, 320, 320};
    mixer_rig *rig = new_recorder(360, 120, LIVE);
    poke(rig, 0x6D, 0x1B);
    run_frames(rig, 3);
    for (int mode = 0; mode < 4; mode++) {
        poke(rig, 0x51, mode);
        const shot field = shoot(rig, TW_VDOY);
        const int half = halves[mode];
        for (int n = 0; n < 4; n++) {
            assert_picture(&field, (tw_area){n % 2 * half, n / 2 * 120, half, 120}, 3 - n);
        }
        ck_assert(mode == 0 || luma_at(&field, 2 * half, 0) == 104);
    }
    free_mixer(rig);
}
END_TEST

START_TEST(sizes_and_pop_up_follow_their_registers) {
    mixer_rig *rig = new_recorder(720, 240, LIVE);
    poke(rig, 0x60, 0x83);
    poke(rig, 0x6C, 0xE4);
    run_frames(rig, 3);
    static const tw_area areas[4] = {
        {0, 0, 360, 120}, {0, 0, 720, 120}, {0, 0, 360, 240}, {0, 0, 720, 240}};
    for (int n = 0; n < 4; n++) {
        poke(rig, 0x60 + 3 * n, 0xC0 + (n == 0 ? 3 : n));
        const shot field = shoot(rig, TW_VDOY);
        assert_picture(&field, areas[n], n == 0 ? 3 : n);
        ck_assert(n > 0 || (camera_at(&field, 360, 0) == 1 && camera_at(&field, 0, 120) == 2));
        poke(rig, 0x60 + 3 * n, 0x80 + n);
    }
    free_mixer(rig);
}
END_TEST

START_TEST(frame_mode_spreads_one_field_of_each_over_a_frame) {
    mixer_rig *rig = new_recorder(360, 240, LIVE);
    poke(rig, 0x6D, 0xE4);
    poke(rig, 0x51, 0x40 | _i << 5);
    run_frames(rig, 3);
    for (int n = 0; n < 4; n += 2) {
        const shot field = shoot(rig, TW_VDOY);
        assert_picture(&field, (tw_area){0, 0, 360, 240}, n);
        assert_picture(&field, (tw_area){360, 0, 360, 240}, n + 1);
        ck_assert_int_eq(field_at(&field, 0, 0) % 2, _i);
    }
    free_mixer(rig);
}
END_TEST

START_TEST(dvr_modes_send_each_picture_in_one_run) {
    const int rows = 120 << _i;
    mixer_rig *rig = new_recorder(360, rows, LIVE);
    poke(rig, 0x6D, 0xE4);
    poke(rig, 0x61, 0x02);
    poke(rig, 0x51, 0x10 | _i << 6);
    run_frames(rig, 3);
    for (int second = 0; second < 2; second++) {
        const shot field = shoot(rig, TW_VDOY);
        int wrong = 0;
        for (int pixel = 0; pixel < 720 * 240; pixel++) {
            const int place = pixel + 720 * 240 * second * _i;
            wrong += camera_at(&field, pixel % 720, pixel / 720) != place / (360 * rows) ||
                     luma_at(&field, pixel % 720, pixel / 720) !=
                         feed_luma(place % 360, place / 360 % rows);
        }
        ck_assert_int_eq(wrong, 0);
    }
    free_mixer(rig);
}
END_TEST

START_TEST(the_queue_steps_in_order_by_its_period_and_takes_interrupts) {
    mixer_rig *rig = new_recorder(8, 8, SWITCHED);
    fill_queue(rig, "21301");
    run_frames(rig, 3);
    poke(rig, 0x56, 0x40);
    assert_cameras(rig, "----2130121");
    poke(rig, 0x58, 2);
    poke(rig, 0x5B, 0x03);
    ck_assert_int_eq(peek(rig, 0x5B), 0);
    assert_cameras(rig, "3012222221113");
    poke(rig, 0x59, 0x12);
    assert_cameras(rig, "33002221112");

    poke(rig, 0x56, 0x60);
    poke(rig, 0x58, 0);
    run_frames(rig, 0);
    poke(rig, 0x5B, 0x03);
    assert_cameras(rig, "????221133");
    ck_assert_int_eq(peek(rig, 0x5E), 0x43);
    free_mixer(rig);
}
END_TEST

START_TEST(all_128_entries_and_a_1024_field_period_work) {
    mixer_rig *rig = new_recorder(0, 0, SWITCHED);
    for (int i = 0; i < 128; i++) {
        poke(rig, 0x59, i * 7 / 5 % 16);
        poke(rig, 0x5A, 0x80 + i);
    }
    poke(rig, 0x57, 0x7F);
    poke(rig, 0x56, 0x40);
    run_fields(rig, 4);
    for (int i = 0; i < 130; i++) {
        run_fields(rig, 1);
        ck_assert_int_eq(peek(rig, 0x6E) >> 4, i % 128 * 7 / 5 % 16);
        ck_assert_int_eq(peek(rig, 0x5A), (i + 5) % 128);
        ck_assert_int_eq(peek(rig, 0x59), (i + 5) % 128 * 7 / 5 % 16);
    }
    poke(rig, 0x58, 0xFF);
    poke(rig, 0x59, 0xC3);
    poke(rig, 0x5A, 0x09);
    poke(rig, 0x5B, 0x53);
    ck_assert(peek(rig, 0x59) == 0xC3 && peek(rig, 0x5A) == 0x09);
    poke(rig, 0x5B, 0x20);
    ck_assert_int_eq(peek(rig, 0x59), 0xCC);
    for (int step = 0; step < 2; step++) {
        run_fields(rig, step == 0 ? 1023 : 1);
        ck_assert_int_eq(peek(rig, 0x5A), step);
    }
    free_mixer(rig);
}
END_TEST

START_TEST(the_host_and_the_pin_trigger_the_queue) {
    mixer_rig *rig = new_recorder(8, 8, SWITCHED);
    fill_queue(rig, "1230");
    run_frames(rig, 3);
    poke(rig, 0x59, 0x20);
    ck_assert_int_eq(peek(rig, 0x59) & 0x20, 0x20);
    assert_cameras(rig, "----11");
    ck_assert_int_eq(peek(rig, 0x59) & 0x20, 0);
    poke(rig, 0x56, 0x09);
    tw_mixer_pin_changed(&rig->mixer, TW_VLINKI, VD_HIGH);
    assert_cameras(rig, "11111");
    tw_mixer_pin_changed(&rig->mixer, TW_VLINKI, VD_LOW);
    assert_cameras(rig, "11112");
    poke(rig, 0x56, 0x0D);
    poke(rig, 0x5B, 0x04);
    tw_mixer_pin_changed(&rig->mixer, TW_VLINKI, VD_HIGH);
    assert_cameras(rig, "333333");
    free_mixer(rig);
}
END_TEST

START_TEST(the_queue_skips_listed_and_lost_channels_and_ignores_frozen_ones) {
    mixer_rig *rig = new_recorder(8, 8, SWITCHED);
    fill_queue(rig, "0123");
    run_frames(rig, 3);
    rig->feeds[3].source.no_video = true;
    run_fields(rig, 1);
    static const struct {
        int address, value;
        const char *cameras;
    } stages[] = {{0x5D, 0x02, "????02302"},
                  {0x55, 0x40, "????02020"},
                  {0x5D, 0x00, "????01201"},
                  {0x64, 0x40, "????00200"}};
    poke(rig, 0x56, 0x40);
    for (int i = 0; i < COUNT_OF(stages); i++) {
        poke(rig, stages[i].address, stages[i].value);
        poke(rig, 0x5B, 0x09);
        assert_cameras(rig, stages[i].cameras);
    }
    free_mixer(rig);
}
END_TEST

static int quadrants(mixer_rig *rig) {
    const shot field = shoot(rig, TW_VDOY);
    int cameras = 0;
    for (int n = 0; n < 4; n++) {
        cameras = cameras << 4 | (camera_at(&field, n % 2 * 360, n / 2 * 120) & 15);
    }
    return cameras;
}

START_TEST(quad_mux_places_four_channels_from_the_shared_queue) {
    static const int entries[3] = {0x3210, 0x1102, 0x0F23};
    mixer_rig *rig = new_recorder(8, 8, LIVE);
    for (int i = 0; i < 3; i++) {
        poke(rig, 0x73, entries[i] >> 8);
        poke(rig, 0x74, entries[i] & 0xFF);
        poke(rig, 0x75, 0x80 + i);
    }
    poke(rig, 0x5A, 0x07);
    poke(rig, 0x5B, 0x20);
    ck_assert_int_eq(peek(rig, 0x59), 2);
    ck_assert(peek(rig, 0x73) == 0x32 && peek(rig, 0x74) == 0x10 && peek(rig, 0x75) == 0);
    run_frames(rig, 3);
    poke(rig, 0x71, _i << 5 | 2);
    poke(rig, 0x70, 0xC0);
    run_fields(rig, _i ? 4 : 6);
    for (int i = 0; i < 8; i++) {
        ck_assert_int_eq(quadrants(rig), entries[(_i ? i : i / 2) % 3]);
    }
    poke(rig, 0x73, 0x22);
    poke(rig, 0x74, 0x31);
    poke(rig, 0x70, 0x90);
    run_fields(rig, 3);
    ck_assert_int_ne(quadrants(rig), 0x2231);
    ck_assert_int_eq(quadrants(rig), 0x2231);
    ck_assert_int_eq(peek(rig, 0x70), 0x80);
    free_mixer(rig);
}
END_TEST

static int speckle(int x, int row) {
    uint64_t state = (uint64_t)x * 977 + (uint64_t)row * 1000003;
    state ^= next_random(&state);
    return 80 + (int)(next_random(&state) % 64);
}

static int by_value(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static int sorted_median(int x, int row, const char *mask) {
    int values[9];
    size_t count = 0;
    for (int i = 0; i < 9; i++) {
        if (mask[i] == '#') {
            values[count++] = speckle(x + i % 3 - 1, row + i / 3 - 1);
        }
    }
    qsort(values, count, sizeof values[0], by_value);
    return values[count / 2];
}

START_TEST(noise_reduction_is_a_median_over_its_window) {
    static const char *const masks[4] = {"#########", ".#.###.#.", "#.#.#.#.#", ".#..#..#."};
    mixer_rig *rig = new_mixer(40, 40);
    rig->feeds[0].luma = speckle;
    poke(rig, 0x60, 0x84);
    run_frames(rig, 3);
    for (int mode = 0; mode < 8; mode++) {
        poke(rig, 0x50, mode < 4 ? 0x80 : 0x28);
        poke(rig, 0x52, mode % 4 << 4);
        const shot field = shoot(rig, TW_VDOY);
        int wrong = 0;
        for (int i = 0; i < 38 * 38; i++) {
            const int x = 1 + i % 38;
            const int row = 1 + i / 38;
            const int off = speckle(x, row) - sorted_median(x, row, masks[mode % 4]);
            const int left = mode < 4 ? 0 : off > 8 ? 8 : off < -8 ? -8 : off;
            wrong += luma_at(&field, x, row) != speckle(x, row) - off + left;
        }
        ck_assert_int_eq(wrong, 0);
    }
    static const struct {
        int channel, automatic;
        tw_source source;
        bool filtered;
    } cases[] = {{0x84, 0, {.input_b = true}, false},
                 {0x88, 0, {.input_b = true}, true},
                 {0x88, 4, {.night = false}, false},
                 {0x80, 4, {.night = true}, true},
                 {0x80, 0, {.night = true}, false}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        poke(rig, 0x60, cases[i].channel);
        poke(rig, 0x55, cases[i].automatic);
        rig->feeds[0].source = cases[i].source;
        run_frames(rig, 2);
        const shot field = shoot(rig, TW_VDOY);
        bool changed = false;
        for (int x = 0; x < 40; x++) {
            changed |= luma_at(&field, x, x) != speckle(x, x);
        }
        ck_assert_int_eq(changed, cases[i].filtered);
    }
    free_mixer(rig);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, normal_mode_fills_quadrants_of_each_width);
    tcase_add_test(tests, sizes_and_pop_up_follow_their_registers);
    tcase_add_loop_test(tests, frame_mode_spreads_one_field_of_each_over_a_frame, 0, 2);
    tcase_add_loop_test(tests, dvr_modes_send_each_picture_in_one_run, 0, 2);
    tcase_add_test(tests, the_queue_steps_in_order_by_its_period_and_takes_interrupts);
    tcase_add_test(tests, all_128_entries_and_a_1024_field_period_work);
    tcase_add_test(tests, the_host_and_the_pin_trigger_the_queue);
    tcase_add_test(tests, the_queue_skips_listed_and_lost_channels_and_ignores_frozen_ones);
    tcase_add_loop_test(tests, quad_mux_places_four_channels_from_the_shared_queue, 0, 2);
    tcase_add_test(tests, noise_reduction_is_a_median_over_its_window);
}
