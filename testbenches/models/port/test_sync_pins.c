/* Timing pins are judged by the codes in the lane beside them. */
#include "models/port/clock_pin.h"
#include "models/port/lane.h"
#include "models/port/sync_pins.h"
#include "testbenches/support/testing.h"

enum { LINES = 8, WIDTH = 20, LINE_BYTES = 100, FIRST_SAV = 10, BYTES = LINES * LINE_BYTES };

static const vd_clock byte_clock = {27000000, 1};
static vd_line_queue queue;

/* Like lines 264 to 271 of 525: F changes, and vertical sync starts and ends in mid-line. */
static void fill_queue(void) {
    static const vd_line_flags flags[LINES + 1] = {
        {.blanking = false},
        {.blanking = true},
        {.field = true, .blanking = true, .vsync = {false, true}},
        {.field = true, .blanking = true, .vsync = {true, true}},
        {.field = true, .blanking = true, .vsync = {true, false}},
        {.field = true, .blanking = true},
        {.field = true},
        {.field = true},
        {.field = true}};
    for (queue.count = 0; queue.count < LINES; queue.count++) {
        vd_line *line = &queue.lines[queue.count];
        line->start_ps = vd_clock_edge_ps(byte_clock, FIRST_SAV + LINE_BYTES * queue.count);
        line->width = WIDTH;
        line->flags = flags[queue.count];
        line->next_flags = flags[queue.count + 1];
        memset(line->pixels, 0x55, (size_t)2 * WIDTH);
    }
}

static void paint(void *context, const vd_pin_change *changes, size_t count) {
    for (const vd_pin_change *change = changes; change < changes + count; change++) {
        const int64_t byte = vd_clock_edges_before(byte_clock, change->time_ps);
        ck_assert_int_eq(vd_clock_edge_ps(byte_clock, byte), change->time_ps);
        memset((uint8_t *)context + byte, change->level == VD_HIGH, (size_t)(BYTES - byte));
    }
}

/* The pin during each byte. It is sent in random slices, and must agree with its own level. */
static void sample(vd_sync_pin pin, uint8_t *levels) {
    pin.lines = &queue;
    pin.byte_clock = byte_clock;
    memset(levels, pin.inverted, BYTES);
    uint64_t seed = 5;
    const int64_t end_ps = vd_clock_edge_ps(byte_clock, BYTES);
    for (int64_t from_ps = 0; from_ps < end_ps;) {
        const int64_t next_ps = from_ps + next_random(&seed) % 900000;
        const int64_t until_ps = next_ps < end_ps ? next_ps : end_ps;
        vd_sync_pin_send(&pin, &(vd_pin_sink){paint, levels}, from_ps, until_ps);
        from_ps = until_ps;
    }
    for (int byte = 0; byte < BYTES; byte++) {
        ck_assert_int_eq(vd_sync_pin_level(&pin, vd_clock_edge_ps(byte_clock, byte) + 1),
                         levels[byte]);
    }
}

START_TEST(pins_change_with_the_codes) {
    fill_queue();
    uint8_t bytes[BYTES + 4];
    vd_lane_render(&(vd_lane){.lines = &queue, .half_width = _i}, vd_dsp_fastest(), byte_clock, 0,
                   sizeof bytes, bytes);
    uint8_t f[BYTES];
    uint8_t v[BYTES];
    uint8_t h[BYTES];
    uint8_t active[BYTES];
    sample((vd_sync_pin){.signal = VD_SYNC_FIELD, .half_width = _i}, f);
    sample((vd_sync_pin){.signal = VD_SYNC_V_ACTIVE, .half_width = _i, .inverted = true}, v);
    sample((vd_sync_pin){.signal = VD_SYNC_H_ACTIVE, .half_width = _i, .inverted = true}, h);
    sample((vd_sync_pin){.signal = VD_SYNC_ACTIVE, .half_width = _i}, active);
    int code = 0;
    int code_ends = 0;
    for (int i = FIRST_SAV; i < BYTES; i++) {
        if (bytes[i] == 0xFF) {
            code = bytes[i + 3];
            code_ends = i + 4;
        }
        ck_assert_int_eq(f[i], code >> 6 & 1);
        ck_assert_int_eq(v[i], code >> 5 & 1);
        ck_assert_int_eq(h[i], (code >> 4 & 1) || i < code_ends);
        ck_assert_int_eq(active[i], bytes[i] == 0x55);
    }
}
END_TEST

START_TEST(sync_pulses_lie_where_they_are_asked_for) {
    enum { HS = FIRST_SAV + 4 + 2 * WIDTH + 12 }; /* that of the second line */
    fill_queue();
    uint8_t hs[BYTES];
    uint8_t vs[BYTES];
    uint8_t whole[BYTES];
    sample((vd_sync_pin){.signal = VD_SYNC_HS, .hs_delay = 12, .hs_width = 7}, hs);
    sample((vd_sync_pin){.signal = VD_SYNC_VS, .hs_delay = 12}, vs);
    sample((vd_sync_pin){.signal = VD_SYNC_VS, .hs_delay = 12, .vs_whole_lines = true}, whole);
    for (int i = 0; i < BYTES; i++) {
        ck_assert_int_eq(hs[i], i >= HS && (i - HS) % LINE_BYTES < 7);
        ck_assert_int_eq(vs[i], i >= HS + 150 && i < HS + 350);
        ck_assert_int_eq(whole[i], i >= HS + 100 && i < HS + 300);
    }
}
END_TEST

static void check_edges(void *context, const vd_pin_change *changes, size_t count) {
    int64_t *seen = context;
    for (size_t i = 0; i < count; i++, ++*seen) {
        ck_assert_int_eq(changes[i].time_ps, 300 + *seen * 5000);
        ck_assert_int_eq(changes[i].level, *seen % 2 == 0 ? VD_HIGH : VD_LOW);
    }
}

START_TEST(a_clock_pin_is_delayed_and_inverted) {
    const vd_clock_pin pin = {{100000000, 1}, 300, true};
    int64_t seen = 0;
    vd_clock_pin_send(&pin, &(vd_pin_sink){check_edges, &seen}, 0, 5300);
    vd_clock_pin_send(&pin, &(vd_pin_sink){check_edges, &seen}, 5300, 10000000);
    ck_assert_int_eq(seen, 2000);
    ck_assert_int_eq(vd_clock_pin_level(&pin, 5300), VD_HIGH);
    ck_assert_int_eq(vd_clock_pin_level(&pin, 5301), VD_LOW);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, pins_change_with_the_codes, 0, 2);
    tcase_add_test(tests, sync_pulses_lie_where_they_are_asked_for);
    tcase_add_test(tests, a_clock_pin_is_delayed_and_inverted);
}
