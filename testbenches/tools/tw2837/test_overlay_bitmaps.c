/* Each way of uploading a bitmap, judged on every byte of both ports' frames. */
#include "testbenches/tools/tw2837/overlay_screen.h"

enum { BITMAP_WRITE = 1, BLOCK_FILL, BLOCK_MOVE };
enum { TO_BITMAP = 4, FROM_BITMAP = 2, RECORD_PATH = 0x20, CLEAR = 0xFF };

/* A different colour for each entry of each table. */
static int old_colour(int n) {
    return (20 + 3 * n) << 16 | (240 - 2 * n) << 8 | (30 + n);
}

static int new_colour(int n) {
    return (1 + n % 250) << 16 | (200 - n / 2) << 8 | (40 + n / 3);
}

static void put_area(screen *on, int left, int top, int right, int bottom, int source_bits) {
    put(on, 0x205, (uint8_t)left, (uint8_t)right, (uint8_t)top, (uint8_t)bottom,
        (uint8_t)(top >> 8 << 2 | bottom >> 8));
    put(on, 0x24E, (uint8_t)(left >> 8 << 6 | right >> 8 << 4 | source_bits));
}

static void start(screen *on, uint8_t operation, uint8_t places) {
    put(on, 0x241, operation);
    put(on, 0x24F, places | 1);
}

static int64_t fill(screen *on, int left, int top, int right, int bottom, uint8_t byte) {
    put(on, 0x243, byte);
    put_area(on, left, top, right, bottom, 0);
    start(on, BLOCK_FILL, TO_BITMAP);
    return wait_for(on, 0x241, 0x80, 0x80);
}

static int64_t accelerate(screen *on, uint8_t target, int left, int top, int right, int bottom) {
    put_area(on, left, top, right, bottom, 0);
    put(on, 0x20A, 0xC0 | target);
    return wait_for(on, 0x20A, 0x80, 0);
}

/* With the TW2835's tables loaded, and page 0 and the record bitmap clear and on show. */
static screen *new_clear_screen(bool parallel) {
    screen *on = new_screen(parallel);
    for (int n = 0; n < 68; n++) {
        const int colour = old_colour(n);
        put(on, 0x20B, (uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour,
            (uint8_t)(0x80 | n));
    }
    ck_assert_int_eq(get(on, 0x20E), 67);
    put(on, 0x200, CLEAR, CLEAR, CLEAR, CLEAR);
    accelerate(on, RECORD_PATH, 0, 0, 89, 0x200 | 287);
    accelerate(on, 0, 0, 0, 179, 0x200 | 303); /* as public firmware does, beyond the last row */
    put(on, 0x20F, 0x0F);
    return on;
}

START_TEST(buffer_writes_land_on_their_row_of_their_field) {
    screen *on = new_clear_screen(_i);
    for (uint8_t word = 0; word < 16; word++) {
        const uint8_t dot = 4 * word;
        put(on, 0x200, dot, dot + 1, dot + 2, dot + 3, 0x80 | word);
    }
    put(on, 0x204, 5);
    ck_assert_int_eq(get(on, 0x201), 21);
    put(on, 0x204, 0x45);
    ck_assert_int_eq(get(on, 0x201), 61);

    put(on, 0x205, 10, 0, 0x04, 0, 0xF4, 0x80); /* all 16 words, odd row 260 */
    wait_for(on, 0x20A, 0x80, 0);
    put(on, 0x205, 179, 0, 7, 0, 0x28, 0x80); /* 3 words, of which one fits, even row 7 */
    wait_for(on, 0x20A, 0x80, 0);
    for (int dot = 0; dot < 64; dot++) {
        want(on, DISPLAY, 40 + dot, 520, 1, 1, old_colour(dot));
        want(on, DISPLAY, 716 + dot, 15, 1, 1, old_colour(dot));
    }

    put(on, 0x200, 0x01, 0x23, 0xF0, 0x1F, 0x80);
    put(on, 0x205, 3, 0, 9, 0, 0x00, 0x80 | RECORD_PATH);
    static const int dots[] = {0, 1, 2, 3, -1, 0, 1, -1};
    for (int i = 0; i < COUNT_OF(dots); i++) {
        want(on, RECORD, 24 + i, 18, dots[i] >= 0, 1, old_colour(64 + dots[i]));
    }
    assert_wanted(on);
    free_screen(on);
}
END_TEST

START_TEST(acceleration_repeats_a_word_and_fields_can_be_chosen) {
    screen *on = new_clear_screen(true);
    put(on, 0x200, 1, 2, 3, 4);
    accelerate(on, 0, 5, 20, 24, 0x200 | 29);          /* both fields */
    accelerate(on, 0, 50, 0x200 | 40, 50, 0x200 | 41); /* even */
    accelerate(on, 0, 60, 40, 60, 41);                 /* odd */
    put(on, 0x200, 0x22, 0x22, 0x22, 0x22);
    accelerate(on, RECORD_PATH, 88, 280, 89, 0x200 | 287);
    want(on, RECORD, 704, 560, 16, 16, old_colour(66));
    for (int x = 20; x < 100; x++) {
        want(on, DISPLAY, x, 40, 1, 20, old_colour(1 + x % 4));
    }
    for (uint8_t fields = 3; fields > 0; fields--) {
        want(on, DISPLAY, 200, 80, 44, 4, BACKGROUND);
        for (int n = 0; n < 16; n++) {
            const int line = 80 + n / 4;
            const bool is_even = fields == 3 ? line % 2 : fields == 1;
            want(on, DISPLAY, (is_even ? 200 : 240) + n % 4, line, 1, 1, old_colour(1 + n % 4));
        }
        put(on, 0x20F, (uint8_t)(fields << 2 | 3));
        assert_wanted(on);
    }
    free_screen(on);
}
END_TEST

static uint8_t glyph_dot(int x, int y) {
    return (x + y) % 7 == 0 ? CLEAR : (uint8_t)((3 * x + 5 * y) % 64);
}

static void upload_glyph(screen *on, int left, int top, uint8_t places) {
    put_area(on, left, top, left + 69, top + 4, 0);
    start(on, BITMAP_WRITE, places);
    for (int n = 0; n < 70 * 5; n++) {
        ck_assert_int_eq(get(on, 0x24F), places | 1);
        put(on, 0x200, glyph_dot(n % 70, n / 70));
        wait_for(on, 0x241, 0x40, 0);
    }
    wait_for(on, 0x241, 0x80, 0x80);
    ck_assert_int_eq(get(on, 0x24F), places);
}

static void want_glyph(screen *on, int left, int top) {
    for (int n = 0; n < 70 * 5; n++) {
        const uint8_t dot = glyph_dot(n % 70, n / 70);
        want(on, DISPLAY, left + n % 70, top + n / 70, dot != CLEAR, 1, old_colour(dot % 64));
    }
}

static void move_glyph(screen *on, int from_x, int from_y, int left, int top, uint8_t places) {
    put(on, 0x24C, (uint8_t)from_x, (uint8_t)from_y);
    put_area(on, left, top, left + 69, top + 4, from_y >> 8 << 2 | from_x >> 8);
    start(on, BLOCK_MOVE, places);
    wait_for(on, 0x241, 0x80, 0x80);
}

/* The register sequences are of the kind that EosBandi/OSDeluxe draws its text and lines with. */
START_TEST(bitmap_write_fill_and_move_count_bytes_and_frame_lines) {
    screen *on = new_clear_screen(_i);
    put(on, 0x240, 0x01);
    upload_glyph(on, 301, 513, TO_BITMAP);
    want_glyph(on, 301, 513);
    upload_glyph(on, 0, 0, 0);
    move_glyph(on, 0, 0, 954, 427, 0); /* to the scratch buffer's last corner */
    move_glyph(on, 954, 427, 17, 100, TO_BITMAP);
    want_glyph(on, 17, 100);
    move_glyph(on, 301, 513, 680, 573, FROM_BITMAP | TO_BITMAP);
    want_glyph(on, 680, 573);
    fill(on, 255, 255, 258, 257, 9);
    want(on, DISPLAY, 255, 255, 4, 3, old_colour(9));
    fill(on, 50, 50, 49, 60, 9);

    put(on, 0x20A, RECORD_PATH);
    fill(on, 170, 286, 189, 291, 0x13);
    for (int x = 340; x < 380; x++) {
        want(on, RECORD, x, 286, 1, 6, old_colour(x % 2 == 0 ? 65 : 67));
    }
    assert_wanted(on);
    free_screen(on);
}
END_TEST

static void put_entry(screen *on, int colour, uint8_t attributes) {
    put(on, 0x248, (uint8_t)colour, (uint8_t)(colour >> 8), (uint8_t)(colour >> 16), attributes);
    put(on, 0x246, 0x01);
}

START_TEST(the_new_tables_have_256_and_4_colours) {
    screen *on = new_clear_screen(true);
    put(on, 0x240, 0x87);
    for (int n = 0; n < 256; n++) {
        put_entry(on, new_colour(n), n == 200 ? 2 : 0);
        fill(on, 2 * n, 10, 2 * n + 1, 11, (uint8_t)n);
        want(on, DISPLAY, 2 * n, 10, n < 255 ? 2 : 0, 2,
             mix_of(BACKGROUND, new_colour(n), n == 200 ? 50 : 100));
    }
    put(on, 0x247, 200);
    put(on, 0x246, 0x06);
    ck_assert_int_eq(get(on, 0x24A) << 16 | get(on, 0x249) << 8 | get(on, 0x248), new_colour(200));
    ck_assert_int_eq(get(on, 0x24B), 2);
    ck_assert_int_eq(get(on, 0x247), 200);
    ck_assert_int_eq(get(on, 0x246), 0x04);

    put(on, 0x240, 0x89);
    put(on, 0x247, 2);
    put_entry(on, 0x505AF0, 0);
    put(on, 0x20A, RECORD_PATH);
    fill(on, 0, 0, 1, 1, 0x22);
    want(on, RECORD, 0, 0, 4, 2, 0x505AF0);
    assert_wanted(on);
    free_screen(on);
}
END_TEST

START_TEST(dots_mix_and_the_paths_share_their_bitmaps) {
    screen *on = new_clear_screen(true);
    put(on, 0x240, 0x01);
    fill(on, 0, 0, 19, 1, 0x85);
    put(on, 0x20A, RECORD_PATH);
    fill(on, 5, 0, 14, 1, 0x99);
    static const int percents[] = {50, 50, 75, 25};
    for (uint8_t mode = 0; mode < 4; mode++) {
        put(on, 0x21F, (uint8_t)(mode << 4));
        put(on, 0x238, (uint8_t)(mode << 2 | mode));
        const int colours[] = {mix_of(BACKGROUND, old_colour(5), percents[mode]),
                               mix_of(BACKGROUND, old_colour(65), percents[mode])};
        for (int path = DISPLAY; path <= RECORD; path++) {
            const int other = !path;
            const int layers[4][2] = {{path, path}, {other, path}, {path, other}, {other, other}};
            want(on, path, 0, 0, 30, 2, BACKGROUND);
            for (int i = 0; i < 2; i++) {
                want(on, path, 10 * layers[mode][i], 0, 20, 2, colours[layers[mode][i]]);
            }
        }
        assert_wanted(on);
    }
    free_screen(on);
}
END_TEST

static void run_until_ms(screen *on, int milliseconds) {
    assert_ok(vdsim_run(on->board, milliseconds * VDSIM_MS - vdsim_now_ps(on->board)));
}

START_TEST(dots_and_the_pointer_blink) {
    screen *on = new_clear_screen(true);
    put(on, 0x240, 0x01);
    fill(on, 0, 0, 1, 1, 0x45);
    put(on, 0x210, 0x88, 50, 50);
    static const struct {
        int at_ms;
        uint8_t period;
        bool dot;
        bool pointer;
    } looks[] = {{30, 0, true, true},    {140, 0, false, true}, {260, 0, true, false},
                 {380, 1, false, false}, {520, 2, false, true}, {640, 3, true, true}};
    for (int i = 0; i < COUNT_OF(looks); i++) {
        run_until_ms(on, looks[i].at_ms);
        put(on, 0x21F, (uint8_t)(looks[i].period << 6));
        shoot(on);
        ck_assert_int_eq(colour_at(on, DISPLAY, 0, 0), looks[i].dot ? old_colour(5) : BACKGROUND);
        ck_assert_int_eq(colour_at(on, DISPLAY, 200, 200),
                         looks[i].pointer ? 0x108080 : BACKGROUND);
    }
    free_screen(on);
}
END_TEST

START_TEST(pages_are_apart_and_the_limiter_acts) {
    screen *on = new_clear_screen(true);
    put(on, 0x240, 0x01);
    put(on, 0x20B, 0x00, 0xFF, 0x00, 0x80 | 5);
    for (uint8_t page = 0; page < 6; page++) {
        put(on, 0x20A, (uint8_t)(page << 2));
        fill(on, 0, 0, 719, 575, CLEAR);
        fill(on, 10 * page, 574, 10 * page + 3, 575, page);
    }
    put(on, 0x20F, 0x3F);
    want(on, DISPLAY, 30, 574, 4, 2, old_colour(3));
    assert_wanted(on);
    put(on, 0x20F, 0x5F);
    want(on, DISPLAY, 30, 574, 4, 2, BACKGROUND);
    want(on, DISPLAY, 50, 574, 4, 2, 0x00FF00);
    assert_wanted(on);
    put(on, 0x1A4, 0xC0);
    want(on, DISPLAY, 50, 574, 4, 2, 0x01FE01);
    assert_wanted(on);
    free_screen(on);
}
END_TEST

static vdsim_status cover_the_screen(void *context, vdsim_board *board) {
    (void)board;
    fill(context, 0, 0, 719, 575, 7);
    return VDSIM_OK;
}

START_TEST(a_write_shows_from_the_next_field_on) {
    screen *on = new_clear_screen(true);
    put(on, 0x240, 0x01);
    shoot(on); /* it ends as a field begins, so the next one skips that field */
    assert_ok(vdsim_timer_start(on->board, vdsim_now_ps(on->board) + 28 * VDSIM_MS,
                                cover_the_screen, on));
    shoot(on);
    const int first = colour_at(on, DISPLAY, 0, 0) == BACKGROUND ? 0 : 1;
    for (int line = 0; line < SCREEN_LINES; line++) {
        ck_assert_int_eq(colour_at(on, DISPLAY, 700, line),
                         line % 2 == first ? BACKGROUND : old_colour(7));
    }
    free_screen(on);
}
END_TEST

static void assert_warned(screen *on, const char *code, const char *words) {
    const vdsim_diagnostic *last = NULL;
    for (size_t i = 0; vdsim_diagnostic_at(on->board, i) != NULL; i++) {
        last = vdsim_diagnostic_at(on->board, i);
    }
    ck_assert_ptr_nonnull(last);
    ck_assert_str_eq(last->code, code);
    assert_contains(last->message, words);
}

START_TEST(work_takes_time_and_mistakes_are_named) {
    screen *on = new_bare_screen(true);
    assert_ok(vdsim_wait_ready(on->board));
    put(on, 0x20A, 0x80);
    assert_warned(on, "memory-not-initialised", "MEM_INIT");
    put(on, 0x17F, 0x80);
    start(on, BLOCK_FILL, 0);
    assert_warned(on, "out-of-sequence", "OSD_EXTOP_EN");
    ck_assert_int_eq(get(on, 0x24F), 0);
    put(on, 0x246, 0x01);
    assert_warned(on, "out-of-sequence", "OSD_INDEX_SEL");
    put(on, 0x20E, 0x80 | 68);
    assert_warned(on, "forbidden-value", "OSD_INDEX_ADDR");

    /* A page is 103680 words, which no 54 MHz memory takes in under 1.92 ms. */
    put(on, 0x240, 0x01);
    const int64_t times_ps[] = {fill(on, 0, 0, 719, 575, 0),
                                accelerate(on, 0, 0, 0, 179, 0x200 | 287)};
    for (int i = 0; i < COUNT_OF(times_ps); i++) {
        ck_assert_int_gt(times_ps[i], 1920 * VDSIM_US);
        ck_assert_int_lt(times_ps[i], 5 * VDSIM_MS);
    }
    start(on, BLOCK_FILL, 0);
    start(on, BLOCK_FILL, 0);
    assert_warned(on, "out-of-sequence", "before it had cleared");
    wait_for(on, 0x24F, 1, 0);

    put_area(on, 0, 0, 99, 0, 0);
    start(on, BITMAP_WRITE, 0);
    for (int n = 1; n <= 64; n++) {
        put(on, 0x200, 0);
        ck_assert_int_eq(get(on, 0x241), n < 64 ? 0x01 : 0x41);
    }
    put(on, 0x200, 0);
    assert_warned(on, "out-of-sequence", "OSD_WRSTALL");
    ck_assert_int_ge(wait_for(on, 0x241, 0x80, 0x80), 99 * VDSIM_MS);
    assert_warned(on, "out-of-sequence", "100 x 1 bytes still lacks 35");
    discard_screen(on);
}
END_TEST

START_TEST(no_writes_leave_it_busy) {
    screen *on = new_screen(true);
    uint64_t seed = 2837;
    for (int round = 0; round < 3; round++) {
        for (int n = 0; n < 3000; n++) {
            put(on, 0x200 + (int)(next_random(&seed) % 0x80), (uint8_t)next_random(&seed));
        }
        shoot(on);
    }
    wait_for(on, 0x241, 0xC0, 0x80);
    wait_for(on, 0x20A, 0x80, 0);
    ck_assert_int_eq((get(on, 0x204) | get(on, 0x20E)) & 0x80, 0);
    ck_assert_int_eq((get(on, 0x246) & 3) | (get(on, 0x24F) & 1), 0);
    discard_screen(on);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, buffer_writes_land_on_their_row_of_their_field, 0, 2);
    tcase_add_test(tests, acceleration_repeats_a_word_and_fields_can_be_chosen);
    tcase_add_loop_test(tests, bitmap_write_fill_and_move_count_bytes_and_frame_lines, 0, 2);
    tcase_add_test(tests, the_new_tables_have_256_and_4_colours);
    tcase_add_test(tests, dots_mix_and_the_paths_share_their_bitmaps);
    tcase_add_test(tests, dots_and_the_pointer_blink);
    tcase_add_test(tests, pages_are_apart_and_the_limiter_acts);
    tcase_add_test(tests, a_write_shows_from_the_next_field_on);
    tcase_add_test(tests, work_takes_time_and_mistakes_are_named);
    tcase_add_test(tests, no_writes_leave_it_busy);
}
