#include <stdlib.h>

#include "models/video/frame_store.h"
#include "testbenches/support/testing.h"

enum { ROWS = 3 };

/* Every byte of a field is its number. */
static void write_field(vd_frame_store *store, uint8_t number, bool second, int32_t rows) {
    const uint8_t pixels[4] = {number, number, number, number};
    for (int32_t row = 0; row < rows; row++) {
        vd_frame_store_put(store, second, row, pixels, 2);
    }
    if (rows == ROWS) {
        ck_assert(vd_frame_store_finish(store, number));
    }
}

static int held(const vd_frame_store *store, size_t hold, bool second) {
    const vd_field_view view = vd_frame_store_view(store, hold, second);
    for (size_t row = 0; row < (size_t)view.label.rows; row++) {
        ck_assert_int_eq(view.pixels[row * VD_STORE_STRIDE + 3], view.label.tag);
    }
    return view.label.rows == ROWS ? view.label.tag : -1;
}

START_TEST(a_frame_is_two_whole_fields_that_followed_each_other) {
    vd_frame_store *store = calloc(1, sizeof *store);
    ck_assert(!vd_frame_store_take_newest(store, 0) && held(store, 0, false) == -1);
    write_field(store, 1, false, ROWS);
    ck_assert(vd_frame_store_take_newest(store, 0) && held(store, 0, true) == 1);
    write_field(store, 2, true, ROWS);
    write_field(store, 3, false, ROWS);
    write_field(store, 4, true, ROWS - 1);
    write_field(store, 6, true, ROWS);
    write_field(store, 7, false, ROWS - 1);
    ck_assert(vd_frame_store_take_newest(store, 0));
    ck_assert(held(store, 0, false) == 1 && held(store, 0, true) == 2);
    ck_assert(!vd_frame_store_take_newest(store, 0));

    vd_frame_store_put(store, false, ROWS, (const uint8_t[4]){0}, 2);
    ck_assert(!vd_frame_store_finish(store, 7));
    free(store);
}
END_TEST

START_TEST(held_pictures_outlast_any_amount_of_writing) {
    vd_frame_store *store = calloc(1, sizeof *store);
    for (uint8_t number = 0; number < 40; number++) {
        write_field(store, number, number % 2, ROWS);
        if (number == 1 || number == 7) {
            vd_frame_store_take_newest(store, number == 7);
        }
    }
    ck_assert(held(store, 0, false) == 0 && held(store, 0, true) == 1);
    ck_assert(held(store, 1, false) == 6 && held(store, 1, true) == 7);
    ck_assert(vd_frame_store_take(store, 0, (vd_store_request){VD_TAKE_FIRST_FIELD, .age = 9}));
    ck_assert_int_eq(held(store, 0, true), 36);
    free(store);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_frame_is_two_whole_fields_that_followed_each_other);
    tcase_add_test(tests, held_pictures_outlast_any_amount_of_writing);
}
