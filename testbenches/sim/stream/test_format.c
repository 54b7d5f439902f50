#include "testbenches/sim/stream/writer.h"

START_TEST(finds_each_id_in_each_place) {
    static const char *const places[] = {"none", "codes", "blanking", "both"};
    for (int id = 0; id < 16; id++) {
        const mode m = {&tiny, 24, .id = id, .id_in_codes = _i & 1, .id_in_blanking = _i & 2};
        stream port = {0};
        put_lines(&port, &m, 3, 2 * 41);
        const vdsim_inspection *found = inspect(&port);
        const int place = id == 0 ? _i & 1 : _i; /* ID 0 in blanking is plain blanking */
        assert_error_count(found, 0);
        ck_assert_int_eq(channel_at(found, 0)->id, place == 0 ? VDSIM_NO_ID : id);
        ck_assert_str_eq(channel_at(found, 0)->id_location, places[place]);
    }
}

START_TEST(a_new_id_is_a_new_channel) {
    const mode first = {&tiny, 24, .id = 1, .id_in_codes = _i != 0, .id_in_blanking = _i != 1};
    mode second = first;
    second.id = 2;
    stream port = {0};
    put_lines(&port, &first, 0, 2 * 41 + 30);
    put_lines(&port, &second, 2 * 41 + 30, 11 + 2 * 41);
    const vdsim_inspection *found = inspect_with_pictures(&port);
    assert_error_count(found, 1);
    assert_error(found, 0, "id-change", eav_offset(&first, 2 * 41 + 30), 0);
    assert_frames("out/port-ch1.y4m", &first, (const int[]){0, 1}, 2);
    assert_frames("out/port-ch2.y4m", &second, (const int[]){3, 4}, 2);
}

START_TEST(ids_that_take_turns_between_frames_are_no_error) {
    mode m = {&tiny, 24, .id_in_codes = true};
    stream port = {0};
    for (int frame = 0; frame < 6; frame++) {
        m.id = frame % 2;
        put_lines(&port, &m, frame * 41, 41);
    }
    const vdsim_inspection *found = inspect_with_pictures(&port);
    assert_error_count(found, 0);
    ck_assert_uint_eq(found->channel_count, 2);
    assert_frames("out/port-ch1.y4m", &m, (const int[]){1, 3, 5}, 3);
}

START_TEST(a_new_width_is_a_new_channel) {
    const mode first = {&tiny, _i ? 720 : 960, .id = 3, .id_in_codes = true, .content = FULL_RANGE};
    mode second = first;
    second.width = _i ? 960 : 720;
    stream port = {0};
    put_lines(&port, &first, 0, 41 + 10);
    put_lines(&port, &second, 41 + 10, 31 + 41);
    const vdsim_inspection *found = inspect_with_pictures(&port);
    assert_error_count(found, 1);
    assert_error(found, 0, "mode-change", eav_offset(&first, 41 + 10), 0);
    assert_frames("out/port-ch3.y4m", &first, (const int[]){0}, 1);
    assert_frames("out/port-ch3-2.y4m", &second, (const int[]){2}, 1);
}

START_TEST(a_bad_first_line_is_outvoted) {
    const mode m = {&tiny, 24, .id = 6, .id_in_codes = true};
    stream port = whole_frames(&m, 2);
    port.bytes[3] = 0xB6;
    port.bytes[sav_offset(&m, 0) + 3] = 0xAB;
    remove_bytes(&port, sav_offset(&m, 0) + 4, 8);
    const vdsim_inspection *found = inspect(&port);
    assert_error_count(found, 2);
    ck_assert_uint_eq(found->channel_count, 1);
    ck_assert_int_eq(channel_at(found, 0)->id, 6);
    ck_assert_uint_eq(channel_at(found, 0)->width, 24);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, finds_each_id_in_each_place, 0, 4);
    tcase_add_loop_test(tests, a_new_id_is_a_new_channel, 0, 3);
    tcase_add_test(tests, ids_that_take_turns_between_frames_are_no_error);
    tcase_add_loop_test(tests, a_new_width_is_a_new_channel, 0, 2);
    tcase_add_test(tests, a_bad_first_line_is_outvoted);
}
