/* Single boxes, 2D boxes and the mouse pointer. Their rows are lines of both fields. */
#include <math.h>
#include <string.h>

#include "testbenches/tools/tw2837/overlay_screen.h"

enum { BLACK = 0x108080, GREY_25 = 0x478080, GREY_75 = 0xB48080 };
enum { WHITE = 0xEB8080, RED = 0x4164D4, GREEN = 0x70483A, CLUT0 = 0xD21092 };

/* In the registers' units: pixel pairs, and rows of a field. */
static void want_area(screen *on, int path, int left, int top, int pairs, int rows, int colour) {
    want(on, path, 2 * left, 2 * top, 2 * pairs, 2 * rows, colour);
}

static void want_outline(screen *on, int path, int left, int top, int pairs, int rows, int colour) {
    want_area(on, path, left, top, pairs, 1, colour);
    want_area(on, path, left, top + rows - 1, pairs, 1, colour);
    want_area(on, path, left, top, 1, rows, colour);
    want_area(on, path, left + pairs - 1, top, 1, rows, colour);
}

static void put_box(screen *on, int n, uint8_t flags, int colour, int left, int top, int pairs,
                    int rows) {
    put(on, 0x220 + 6 * n, flags,
        (uint8_t)(colour << 4 | left % 2 << 3 | pairs % 2 << 2 | top % 2 << 1 | rows % 2),
        (uint8_t)(left / 2), (uint8_t)(pairs / 2), (uint8_t)(top / 2), (uint8_t)(rows / 2));
}

START_TEST(single_boxes_land_where_the_registers_say) {
    screen *on = new_screen(false);
    put(on, 0x21F, 0x02);
    put_box(on, 3, 0x40 | 0x18 | 0x02, 3, 301, 261, 301, 41); /* over two edges of the screen */
    want_area(on, RECORD, 301, 261, 301, 41, GREEN);
    want_outline(on, RECORD, 301, 261, 301, 41, GREY_25);
    want_outline(on, DISPLAY, 301, 261, 301, 41, GREY_25);
    put_box(on, 2, 0xC0 | 0x03, 12, 10, 11, 51, 30);
    want_area(on, DISPLAY, 10, 11, 51, 30, CLUT0);
    want_outline(on, DISPLAY, 10, 11, 51, 30, GREY_75);
    put_box(on, 1, 0x1B, 5, 100, 100, 0, 50);
    put_box(on, 0, 0x05 | 0x08, 5, 41, 20, 40, 9); /* it hides box 2, and mixes with the picture */
    want_area(on, DISPLAY, 41, 20, 40, 9, mix_of(BACKGROUND, RED, 75));
    want_area(on, RECORD, 41, 20, 40, 9, RED);
    assert_wanted(on);
    free_screen(on);
}
END_TEST

static int bt601(const double *rgb) {
    const double y = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
    return (int)(lround(16 + 219 * y) << 16 | lround(128 + 224 * (rgb[2] - y) / 1.772) << 8 |
                 lround(128 + 224 * (rgb[0] - y) / 1.402));
}

START_TEST(the_sixteen_colours_are_the_datasheets) {
    static const double fixed[][3] = {{.75, .75, .75},       {.75, .75, 0},   {0, .75, .75},
                                      {0, .75, 0},           {.75, 0, .75},   {.75, 0, 0},
                                      {0, 0, .75},           {0, 0, 0},       {1, 1, 1},
                                      {.5001, .5001, .5001}, {.25, .25, .25}, {.1875, .1875, .75}};
    static const int user[] = {CLUT0, 0x913622, 0x6ACADE, 0x515AF0};
    screen *on = new_screen(true);
    for (int code = 0; code < 16; code++) {
        put_box(on, code % 4, 0x01, code, code % 4, 0, 1, 1);
        want_area(on, DISPLAY, code % 4, 0, 1, 1, code < 12 ? bt601(fixed[code]) : user[code - 12]);
        if (code % 4 == 3) {
            assert_wanted(on);
        }
    }
    free_screen(on);
}
END_TEST

/* Three columns of 9 pairs and two rows of 4, between lines, from pair 21 and row 31. */
START_TEST(a_table_has_lines_planes_and_a_cursor) {
    screen *on = new_screen(true);
    put(on, 0x1A0, 0x02); /* no OSD: 2D boxes show all the same */
    put(on, 0x21F, 0x0C);
    put(on, 0x25D, 0x53);
    put(on, 0x25F, 0x10);
    put(on, 0x2A7, 0x01); /* VIN1's top left cell */
    for (int mirror = 0; mirror < 4; mirror++) {
        const bool mixes = mirror == 3;
        put(on, 0x270, 0xD1 | (uint8_t)(mixes << 3), (uint8_t)(mirror << 6 | 0x3B), 10, 9, 15, 4,
            0x21, 0x21);
        const int mask_left = mirror & 2 ? 41 : 21;
        const int mask_top = mirror & 1 ? 36 : 31;
        for (int path = DISPLAY; path <= RECORD; path++) {
            want_area(on, path, 21, 31, 31, 11, mix_of(BACKGROUND, GREEN, mixes ? 25 : 100));
            want_area(on, path, mask_left, mask_top, 11, 6,
                      mix_of(BACKGROUND, RED, mixes ? 25 : 100));
            for (int cell = 0; cell < 6; cell++) {
                want_outline(on, path, 21 + 10 * (cell % 3), 31 + 5 * (cell / 3), 11, 6, GREY_25);
            }
            want_outline(on, path, 62 - mask_left, 67 - mask_top, 11, 6, GREY_75);
        }
        assert_wanted(on);
    }
    free_screen(on);
}
END_TEST

/* The detector is the judge: with a held reference and a still camera, its cells stay as they are.
 */
START_TEST(a_motion_display_shows_the_detectors_cells) {
    screen *on = new_screen(true);
    vdsim_source *camera = NULL;
    assert_ok(vdsim_source_create(NULL, &camera));
    assert_ok(vdsim_source_set(camera, "standard", "ntsc"));
    assert_ok(vdsim_source_set(camera, "pattern", "ramp"));
    assert_ok(vdsim_plug(on->chip, "VIN2B", camera, vdsim_now_ps(on->board)));
    vdsim_source_destroy(camera);
    put(on, 0x057, 0x34);
    put(on, 0x2C2, 0x60, 30, 0x80, 0, 0x80); /* input B; the top right cell is masked */
    run_ms(on, 80);
    put(on, 0x2C4, 0xC0);
    run_ms(on, 40);
    put(on, 0x029, 0x46); /* less contrast changes the bright end most */
    run_ms(on, 40);

    put(on, 0x25B, 0x35, 0x35);
    put(on, 0x260, 0xA6, 0x30, 0, 21, 0, 23);
    put(on, 0x268, 0x66, 0x00, 0, 21, 0, 23);
    int moving = 0;
    for (int cell = 0; cell < 192; cell++) {
        const int left = 22 * (cell % 16) + 1;
        const int top = 24 * (cell / 16) + 1;
        if (get(on, 0x2C6 + 2 * (cell / 16) + (cell % 16 < 8)) >> cell % 8 & 1) {
            want_area(on, DISPLAY, left, top, 21, 23, RED);
            want_outline(on, RECORD, left, top, 21, 23, GREY_75);
            moving++;
        }
    }
    want_area(on, DISPLAY, 331, 1, 21, 23, GREEN);
    ck_assert(moving > 40 && moving < 150);
    assert_wanted(on);
    free_screen(on);
}
END_TEST

START_TEST(the_layers_lie_in_order) {
    screen *on = new_screen(true);
    put(on, 0x25B, 0x03, 0x08);
    put(on, 0x260, 0x80, 0x10, 0, 50, 0, 99, 0);
    put(on, 0x268, 0x80, 0x10, 0, 60, 0, 99, 0);
    put(on, 0x20B, 0xD2, 0x10, 0x92, 0x80); /* the bitmap is all colour 0, until it is cleared */
    put(on, 0x200, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 179, 0, 19, 0x02, 0xC0);
    put(on, 0x20F, 0x0C);
    put_box(on, 0, 0x01, 5, 0, 40, 100, 100);
    put(on, 0x210, 0x93, 5, 30); /* pair 11, row 61 */
    shoot(on);
    ck_assert_int_eq(colour_at(on, DISPLAY, 110, 20), WHITE);
    ck_assert_int_eq(colour_at(on, DISPLAY, 20, 20), GREEN);
    ck_assert_int_eq(colour_at(on, DISPLAY, 20, 60), CLUT0);
    ck_assert_int_eq(colour_at(on, DISPLAY, 20, 122), RED);
    ck_assert_int_eq(colour_at(on, DISPLAY, 22, 121), RED);
    ck_assert_int_eq(colour_at(on, DISPLAY, 22, 122), BLACK);
    ck_assert_int_eq(colour_at(on, DISPLAY, 26, 134), WHITE);
    ck_assert_int_eq(colour_at(on, DISPLAY, 22, 160), RED);
    ck_assert_int_eq(colour_at(on, RECORD, 22, 122), BACKGROUND);

    put(on, 0x210, 0xE3); /* large and hollow, on both paths */
    put(on, 0x1A0, 0x03); /* but VDOX leaves the OSD out */
    shoot(on);
    ck_assert_int_eq(colour_at(on, DISPLAY, 22, 122), GREEN);
    ck_assert_int_eq(colour_at(on, RECORD, 22, 160), BLACK);
    ck_assert_int_eq(colour_at(on, RECORD, 30, 146), BACKGROUND);
    const vdsim_diagnostic *cause = NULL;
    assert_ok(vdsim_explain(on->chip, "VDOX", &cause));
    ck_assert_ptr_nonnull(cause);
    assert_contains(cause->message, "CCIR_IN_X");
    free_screen(on);
}
END_TEST

static bool explains_missing_osd(screen *on) {
    const vdsim_diagnostic *cause = NULL;
    assert_ok(vdsim_explain(on->chip, "VDOX", &cause));
    return cause != NULL && strstr(cause->message, "no bitmap") != NULL;
}

START_TEST(explain_knows_whose_bitmap_a_path_shows) {
    screen *on = new_screen(true);
    put(on, 0x1A0, 0x02); /* VDOX leaves the OSD out */
    run_ms(on, 1);
    for (uint8_t mode = 0; mode < 4; mode++) {
        put(on, 0x238, (uint8_t)(mode << 2));
        put(on, 0x20F, 0x0C);
        ck_assert_int_eq(explains_missing_osd(on), mode != 3);
        put(on, 0x20F, 0x03);
        ck_assert_int_eq(explains_missing_osd(on), mode != 0);
    }
    free_screen(on);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, single_boxes_land_where_the_registers_say);
    tcase_add_test(tests, the_sixteen_colours_are_the_datasheets);
    tcase_add_test(tests, a_table_has_lines_planes_and_a_cursor);
    tcase_add_test(tests, a_motion_display_shows_the_detectors_cells);
    tcase_add_test(tests, the_layers_lie_in_order);
    tcase_add_test(tests, explain_knows_whose_bitmap_a_path_shows);
}
