/* The display path, pixel by pixel. Registers are given by number, from the datasheet. */
#include "testbenches/models/chips/tw2837/mixer_rig.h"

static mixer_rig *new_two_windows(void) {
    mixer_rig *rig = new_mixer(80, 40);
    place_window(rig, 0, 0, 0, 80, 40);
    place_window(rig, 1, 100, 50, 80, 40);
    run_frames(rig, 3);
    return rig;
}

static int next_field_at(mixer_rig *rig, int x, int row) {
    const shot field = shoot(rig, TW_VDOX);
    return field_at(&field, x, row);
}

START_TEST(eight_windows_lie_in_order_of_priority) {
    mixer_rig *rig = new_mixer(80, 40);
    for (int n = 0; n < 8; n++) {
        place_window(rig, n, 40 * n + 8, 20 * n + 2, 80, 40);
    }
    run_frames(rig, 3);
    shot field = shoot(rig, TW_VDOX);
    assert_picture(&field, (tw_area){8, 2, 80, 40}, 0);
    for (int n = 1; n < 8; n++) {
        ck_assert_int_eq(camera_at(&field, 40 * n + 47, 20 * n + 21), (n - 1) % 4);
        assert_colour(&field, 40 * n + 48, 20 * n + 22, feed_luma(40, 20), 200 + n % 4,
                      field_at(&field, 40 * n + 48, 20 * n + 22) + 1);
    }
    assert_colour(&field, 7, 2, 104, 128, 128);
    assert_colour(&field, 8, 1, 104, 128, 128);
    assert_colour(&field, 368, 181, 104, 128, 128);
    assert_colour(&field, 367, 182, 104, 128, 128);

    poke(rig, 0x23, 0xC2);
    poke(rig, 0x2B, 0xC3);
    poke(rig, 0x10, 0x00);
    field = shoot(rig, TW_VDOX);
    assert_picture(&field, (tw_area){248, 122, 80, 40}, 2);
    assert_picture(&field, (tw_area){48, 22, 80, 40}, 1);
    ck_assert_int_eq(camera_at(&field, 8, 2), -1);
    free_mixer(rig);
}
END_TEST

START_TEST(boundary_blank_and_background_have_their_colours) {
    static const int fills[4][3] = {
        {16, 128, 128}, {104, 128, 128}, {180, 128, 128}, {41, 240, 110}};
    static const int lines[4] = {16, 71, 180, 235};
    mixer_rig *rig = new_two_windows();
    poke(rig, 0x19, 0x06);
    for (int n = 0; n < 4; n++) {
        poke(rig, 0x0F, n << 4 | n << 2 | (3 - n));
        const shot field = shoot(rig, TW_VDOX);
        const int edges[4][2] = {{101, 70}, {178, 70}, {140, 50}, {140, 89}};
        for (int i = 0; i < 4; i++) {
            assert_colour(&field, edges[i][0], edges[i][1], lines[n], 128, 128);
        }
        assert_colour(&field, 102, 51, fills[3 - n][0], fills[3 - n][1], fills[3 - n][2]);
        assert_colour(&field, 177, 88, fills[3 - n][0], fills[3 - n][1], fills[3 - n][2]);
        assert_colour(&field, 180, 70, fills[n][0], fills[n][1], fills[n][2]);
    }
    free_mixer(rig);
}
END_TEST

START_TEST(a_boundary_blinks_every_30_or_60_fields) {
    mixer_rig *rig = new_mixer(0, 0);
    place_window(rig, 0, 0, 0, 80, 40);
    poke(rig, 0x11, 0x03);
    poke(rig, 0x01, _i << 4);
    run_fields(rig, 1);
    for (int turn = 0; turn < 2; turn++) {
        run_fields(rig, (30 << _i) - 2);
        shot field = shoot(rig, TW_VDOX);
        ck_assert_int_eq(luma_at(&field, 0, 0), turn == 0 ? 235 : 16);
        field = shoot(rig, TW_VDOX);
        ck_assert_int_eq(luma_at(&field, 0, 0), turn == 0 ? 16 : 235);
    }
    free_mixer(rig);
}
END_TEST

START_TEST(mirrors_field_to_frame_and_enhancement_move_the_right_rows) {
    mixer_rig *rig = new_two_windows();
    poke(rig, 0x11, 0x20);
    poke(rig, 0x19, 0x10);
    for (int second = 0; second < 2; second++) {
        const shot field = shoot(rig, TW_VDOX);
        for (int i = 0; i < 39; i++) {
            ck_assert_int_eq(luma_at(&field, i, i), feed_luma(79 - i, i));
            ck_assert_int_eq(luma_at(&field, 100 + i, 50 + i), feed_luma(i, 39 - second - i));
        }
    }
    poke(rig, 0x11, 0x08);
    poke(rig, 0x19, 0x00);
    poke(rig, 0x1A, 0x20);
    int fields[2];
    for (int second = 0; second < 2; second++) {
        const shot field = shoot(rig, TW_VDOX);
        /* Three quarters of the row above, which is 7 darker, then one quarter. */
        ck_assert_int_eq(luma_at(&field, 4, 9), feed_luma(4, 9) - (second ? 2 : 5));
        ck_assert_int_eq(luma_at(&field, 104, 59), feed_luma(4, 18 + second));
        fields[second] = field_at(&field, 104, 59);
    }
    ck_assert_int_eq(fields[0], fields[1]);

    poke(rig, 0x11, 0x00);
    poke(rig, 0x05, 0x04);
    for (int frozen = 0; frozen < 2; frozen++) {
        poke(rig, 0x11, frozen << 6);
        run_frames(rig, 0);
        const shot field = shoot(rig, TW_VDOX);
        ck_assert_int_eq(luma_at(&field, 4, 9), feed_luma(4, 9) - 5 * frozen);
    }
    free_mixer(rig);
}
END_TEST

static int slopes(int x, int row) {
    return 20 + 2 * (x % 20) + 8 * (row % 20);
}

START_TEST(zoom_doubles_the_area_that_its_mark_shows) {
    mixer_rig *rig = new_mixer(720, 240);
    rig->feeds[0].luma = slopes;
    place_window(rig, 0, 0, 0, 720, 240);
    poke(rig, 0x0D, 25);
    poke(rig, 0x0E, 20);
    poke(rig, 0x0C, 0x3D);
    run_frames(rig, 3);
    shot field = shoot(rig, TW_VDOX);
    assert_colour(&field, 100, 40, 235, 128, 128);
    assert_colour(&field, 459, 159, 235, 128, 128);
    ck_assert_int_eq(luma_at(&field, 102, 41), slopes(102, 41) + 44);
    ck_assert_int_eq(luma_at(&field, 460, 100), slopes(460, 100));
    poke(rig, 0x0C, 0x06);
    field = shoot(rig, TW_VDOX);
    ck_assert_int_eq(luma_at(&field, 100, 40), slopes(100, 40));
    ck_assert_int_eq(luma_at(&field, 99, 40), slopes(99, 40) + 22);

    poke(rig, 0x0C, 0x80);
    for (int second = 0; second < 2; second++) {
        field = shoot(rig, TW_VDOX);
        for (int i = 1; i < 37; i++) {
            /* Half a step a pixel and a row, and a quarter of a row up or down by field. */
            ck_assert_int_eq(luma_at(&field, i, i), 20 + i + 4 * i + (second ? -1 : 1));
        }
    }
    poke(rig, 0x0C, 0xC0);
    field = shoot(rig, TW_VDOX);
    ck_assert_int_eq(luma_at(&field, 7, 239), slopes(0, 239) + 7);
    free_mixer(rig);
}
END_TEST

START_TEST(a_camera_off_frequency_repeats_or_drops_whole_frames) {
    mixer_rig *rig = new_mixer(80, 240);
    rig->feeds[0].field_ps += rig->feeds[0].field_ps / (_i == 0 ? 10 : -10);
    place_window(rig, 0, 0, 0, 80, 240);
    run_frames(rig, 3);
    int steps[3] = {0};
    for (int frame = 0, last = 0; frame <= 12; frame++) {
        int numbers[2];
        for (int second = 0; second < 2; second++) {
            const shot field = shoot(rig, TW_VDOX);
            assert_picture(&field, (tw_area){0, 0, 80, 240}, 0);
            numbers[second] = field_at(&field, 0, 0);
        }
        ck_assert(numbers[0] % 2 == 0 && numbers[1] == numbers[0] + 1);
        if (frame > 0) {
            ck_assert(numbers[0] >= last && numbers[0] <= last + 4);
            steps[(numbers[0] - last) / 2]++;
        }
        last = numbers[0];
    }
    ck_assert_int_ge(steps[_i == 0 ? 0 : 2], 1);
    ck_assert_int_eq(steps[_i == 0 ? 2 : 0], 0);
    ck_assert_int_ge(steps[1], 10);
    free_mixer(rig);
}
END_TEST

START_TEST(freeze_and_video_loss_keep_the_last_four_fields) {
    mixer_rig *rig = new_two_windows();
    run_frames(rig, 1);
    const int last = rig->feeds[0].field;
    poke(rig, 0x11, 0x40);
    poke(rig, 0x05, 0x40);
    rig->feeds[1].source.no_video = true;
    for (int age = 0; age < 4; age++) {
        poke(rig, 0x0F, age << 6 | 0x37);
        for (int second = 0; second < 2; second++) {
            const shot field = shoot(rig, TW_VDOX);
            ck_assert_int_eq(field_at(&field, 4, 4), last - age);
            ck_assert(age == 0 || field_at(&field, 104, 54) == last - age);
        }
    }
    poke(rig, 0x01, 0x08);
    ck_assert_int_eq(next_field_at(rig, 4, 4), last - 3);
    ck_assert_int_eq(next_field_at(rig, 4, 4), last - 2);

    poke(rig, 0x05, 0xC0);
    shot field = shoot(rig, TW_VDOX);
    assert_colour(&field, 100, 50, 235, 128, 128);
    run_fields(rig, 29);
    field = shoot(rig, TW_VDOX);
    assert_colour(&field, 100, 50, 16, 128, 128);
    ck_assert_int_le(field_at(&field, 104, 54), last);
    poke(rig, 0x05, 0x80);
    field = shoot(rig, TW_VDOX);
    assert_colour(&field, 104, 54, 41, 240, 110);
    poke(rig, 0x05, 0x00);
    run_frames(rig, 2);
    ck_assert_int_gt(next_field_at(rig, 104, 54), last + 40);
    free_mixer(rig);
}
END_TEST

START_TEST(a_strobe_takes_the_next_picture_of_its_kind) {
    /* The request comes in an odd count, so a second field, and in its middle. */
    static const int taken[4][2] = {{1, 1}, {2, 2}, {1, 1}, {1, 2}};
    mixer_rig *rig = new_two_windows();
    poke(rig, 0x10, 0x90);
    poke(rig, 0x01, _i);
    const int held = next_field_at(rig, 4, 4);
    run_frames(rig, 1);
    ck_assert_int_eq(next_field_at(rig, 4, 4), held);
    run_frames(rig, 0);
    const int now = rig->feeds[0].field;
    poke(rig, 0x04, 0x03);
    ck_assert_int_eq(peek(rig, 0x04), 0x01);
    poke(rig, 0x04, 0x00);
    run_fields(rig, taken[_i][1] - 1);
    ck_assert_int_eq(peek(rig, 0x04), 0x01);
    run_fields(rig, 1);
    ck_assert_int_eq(peek(rig, 0x04), 0x00);
    run_frames(rig, 2);
    ck_assert_int_eq(next_field_at(rig, 4, 4), now + taken[_i][0]);
    ck_assert_int_eq(next_field_at(rig, 4, 4), now + taken[_i][1]);

    poke(rig, 0x07, 0x80);
    run_frames(rig, 2);
    const int automatic = next_field_at(rig, 4, 4);
    run_fields(rig, 1);
    ck_assert_int_eq(next_field_at(rig, 4, 4), automatic + 2);
    free_mixer(rig);
}
END_TEST

START_TEST(dual_page_shows_nothing_new_until_all_have_strobed) {
    mixer_rig *rig = new_two_windows();
    poke(rig, 0x10, 0x90);
    poke(rig, 0x18, 0x91);
    poke(rig, 0x01, 0x04);
    const int held = next_field_at(rig, 4, 4);
    poke(rig, 0x04, 0x01);
    run_frames(rig, 3);
    ck_assert_int_eq(peek(rig, 0x04), 0);
    ck_assert_int_eq(next_field_at(rig, 4, 4), held);
    poke(rig, 0x04, 0x02);
    bool turned = false;
    for (int i = 0; i < 5; i++) {
        const shot field = shoot(rig, TW_VDOX);
        turned = field_at(&field, 4, 4) > held + 1;
        ck_assert(turned == (field_at(&field, 104, 54) > held + 1));
    }
    ck_assert(turned);
    free_mixer(rig);
}
END_TEST

START_TEST(a_switch_shows_four_fields_later_still_or_live) {
    mixer_rig *rig = new_mixer(80, 40);
    for (int n = 0; n < 4; n++) {
        place_window(rig, n, 0, 0, 80, 40);
        poke(rig, 0x10 + 8 * n, 0xA0 + n);
    }
    poke(rig, 0x06, _i << 7 | 0x10);
    run_frames(rig, 3);
    poke(rig, 0x07, 0x12);
    ck_assert_int_eq(peek(rig, 0x07), 0x12);
    static const int ahead[5] = {0x0000, 0x0002, 0x0022, 0x0222, 0x2222};
    shot field;
    for (int i = 0; i < 5; i++) {
        field = shoot(rig, TW_VDOX);
        ck_assert_int_eq(peek(rig, 0x07), 0x02);
        ck_assert_int_eq(peek(rig, 0x08) << 8 | peek(rig, 0x09), ahead[i]);
        ck_assert_int_eq(peek(rig, 0x0A), i == 4 ? 0x62 : 0x20);
        ck_assert((camera_at(&field, 4, 4) == 2) == (i == 4));
    }
    const int first = field_at(&field, 4, 4);
    ck_assert_int_eq(first % 2, !_i);
    run_fields(rig, 1);
    ck_assert_int_eq(next_field_at(rig, 4, 4), first + 2 * _i);
    free_mixer(rig);
}
END_TEST

START_TEST(a_saved_window_is_recalled_with_or_without_its_cover) {
    mixer_rig *rig = new_two_windows();
    place_window(rig, 0, 140, 70, 80, 40);
    poke(rig, 0x19, 0x02);
    static const int saves[2] = {0x76, 0x29}; /* a hidden frame at 6; an even field at 9 */
    int saved[2];
    for (int i = 0; i < 2; i++) {
        poke(rig, 0x02, saves[i]);
        poke(rig, 0x03, 0x02);
        saved[i] = next_field_at(rig, 104, 54);
        ck_assert_int_eq(peek(rig, 0x03), 0x02);
        run_fields(rig, 1);
        ck_assert_int_eq(peek(rig, 0x03), 0x00);
    }
    poke(rig, 0x10, 0x00);
    poke(rig, 0x19, 0x80);
    poke(rig, 0x1A, 0x06);
    for (int second = 0; second < 2; second++) {
        const shot field = shoot(rig, TW_VDOX);
        assert_picture(&field, (tw_area){100, 50, 80, 40}, 1);
        ck_assert_int_eq(field_at(&field, 104, 54), saved[0] + second);
    }
    poke(rig, 0x02, 0x80);
    poke(rig, 0x1A, 0x09);
    for (int second = 0; second < 2; second++) {
        const shot field = shoot(rig, TW_VDOX);
        assert_picture(&field, (tw_area){140, 70, 40, 20}, 0);
        ck_assert_int_eq(field_at(&field, 104, 54), saved[1] + 1);
    }
    free_mixer(rig);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, eight_windows_lie_in_order_of_priority);
    tcase_add_test(tests, boundary_blank_and_background_have_their_colours);
    tcase_add_loop_test(tests, a_boundary_blinks_every_30_or_60_fields, 0, 2);
    tcase_add_test(tests, mirrors_field_to_frame_and_enhancement_move_the_right_rows);
    tcase_add_test(tests, zoom_doubles_the_area_that_its_mark_shows);
    tcase_add_loop_test(tests, a_camera_off_frequency_repeats_or_drops_whole_frames, 0, 2);
    tcase_add_test(tests, freeze_and_video_loss_keep_the_last_four_fields);
    tcase_add_loop_test(tests, a_strobe_takes_the_next_picture_of_its_kind, 0, 4);
    tcase_add_test(tests, dual_page_shows_nothing_new_until_all_have_strobed);
    tcase_add_loop_test(tests, a_switch_shows_four_fields_later_still_or_live, 0, 2);
    tcase_add_test(tests, a_saved_window_is_recalled_with_or_without_its_cover);
}
