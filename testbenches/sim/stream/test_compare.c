#include <stdlib.h>

#include "sim/stream/compare.h"
#include "sim/stream/compare_slots.h"
#include "sim/stream/parts.h"
#include "testbenches/sim/stream/writer.h"

enum { FRAMES = 6, LINES = 41 };

static const mode modes[2] = {{&tiny, 24, .id = 5, .id_in_codes = true},
                              {&tiny, 24, .id = 9, .id_in_codes = true}};

static stream two_lanes(void) {
    stream lanes[2] = {whole_frames(&modes[0], FRAMES), whole_frames(&modes[1], FRAMES)};
    stream port = {0};
    put_multiplexed(&port, lanes, 2);
    return port;
}

/* Frees both. The result holds until the next call. */
static const vd_comparison *compare(stream *a, stream *b, vd_pairing_rules rules) {
    static vd_comparison *result;
    if (result != NULL) {
        vd_comparison_destroy(result);
    }
    write_file("a", a->bytes, a->size);
    write_file("b", b->bytes, b->size);
    free(a->bytes);
    free(b->bytes);
    ck_assert_int_eq(
        vd_compare_streams(&(vd_comparison_request){{"a", "b"}, .rules = rules}, &result),
        VDSIM_OK);
    return result;
}

/* In the second frame of lane 1, whose second field is number 3 and starts on line 24 from 0. */
static const struct {
    int line, byte; /* from the EAV; the active bytes start at 24 */
    int field, field_line, index;
    const char *part, *component;
} places[] = {
    {26, 24 + 20, 3, 2, 10, "picture", "Cb"},
    {26, 24 + 22, 3, 2, 10, "picture", "Cr"},
    {3, 24 + 47, 2, 0, 23, "picture", "Y"},
    {24, 3, 3, 0, 3, "EAV", NULL},
    {25, 9, 3, 1, 5, "blanking", NULL},
    {5, 23, 2, 2, 3, "SAV", NULL},
    {20, 24 + 7, 2, 17, 7, "vertical blanking", NULL},
};

START_TEST(the_first_byte_is_placed) {
    stream a = two_lanes();
    stream b = two_lanes();
    const size_t offset =
        2 * (eav_offset(&modes[1], LINES + places[_i].line) + (size_t)places[_i].byte) + 1;
    b.bytes[offset] ^= 1;
    b.bytes[b.size - 9] ^= 1;
    const vd_comparison *result = compare(&a, &b, (vd_pairing_rules){0});
    ck_assert(result->differ && result->differing_bytes == 2);
    ck_assert_int_eq(result->first_offset, offset);
    const vd_byte_place place = vd_place_first_byte(result);
    ck_assert_str_eq(place.channel.text, "ch9");
    ck_assert_int_eq(place.field, places[_i].field);
    ck_assert_int_eq(place.line, places[_i].field_line);
    ck_assert_int_eq(place.index, places[_i].index);
    ck_assert_str_eq(place.part, places[_i].part);
    ck_assert_pstr_eq(place.component, places[_i].component);
}

START_TEST(a_byte_before_the_first_code_is_placed_too) {
    stream a = whole_frames(&modes[0], 2);
    remove_bytes(&a, 0, sav_offset(&modes[0], 8) + 4 + 10);
    stream b = {0};
    put_bytes(&b, a.bytes, a.size);
    b.bytes[3] ^= 1;
    const vd_byte_place place = vd_place_first_byte(compare(&a, &b, (vd_pairing_rules){0}));
    ck_assert(place.in_cut_line && place.field == 0 && place.index == 6);
    ck_assert_str_eq(place.component, "Y");
}

START_TEST(the_tolerance_is_inclusive_and_psnr_counts_all) {
    const mode m = {&tiny, 24, .content = FLAT, .flat = {100, 50, 150, 50}};
    mode off = m;
    off.flat[1] = off.flat[3] = 52;
    stream a = whole_frames(&m, 3);
    stream b = whole_frames(&off, 3);
    const vd_comparison *result =
        compare(&a, &b, (vd_pairing_rules){1 + _i, .wants_picture = true});
    const vd_field_pairs *pairs = &result->channels[0];
    ck_assert_int_eq(result->differ, !_i);
    ck_assert_uint_eq(pairs->components[VD_Y].differing, _i ? 0 : 3 * 32 * 24);
    ck_assert_double_eq_tol(vd_psnr_db(&pairs->components[VD_Y], 255), 42.11, 0.01);
    ck_assert_uint_eq(pairs->components[VD_CB].squares, 0);
    ck_assert(_i ? pairs->picture.planes == NULL
                 : vd_stream_image_at(&pairs->picture, 0, 0).cr == 240);
}

START_TEST(aligned_streams_may_start_and_end_anywhere) {
    uint64_t seed = 7;
    for (int round = 0; round < 40; round++) {
        stream ports[2] = {two_lanes(), two_lanes()};
        for (int i = 0; i < 2; i++) {
            const size_t size = ports[i].size;
            remove_bytes(&ports[i], 0, next_random(&seed) % (size / 3));
            ports[i].size -= next_random(&seed) % (size / 4);
        }
        const vd_comparison *result =
            compare(&ports[0], &ports[1], (vd_pairing_rules){.align = true});
        ck_assert_msg(!result->differ && result->channel_count == 2, "round %d", round);
        ck_assert_uint_ge(result->channels[1].compared_fields, 3);
    }
}

START_TEST(aligning_does_not_step_round_a_fault_in_a_still_picture) {
    const mode m = {&tiny, 24, .content = FLAT, .flat = {100, 50, 150, 50}};
    stream a = whole_frames(&m, 4);
    stream b = whole_frames(&m, 4);
    b.bytes[sav_offset(&m, 5) + 4 + 9] = 51;
    const vd_comparison *result = compare(&a, &b, (vd_pairing_rules){.align = true});
    ck_assert(result->differ && result->channels[0].differing_fields == 1);
    ck_assert(result->channels[0].first_line == 2 && result->channels[0].first_place.pixel == 4);
}

START_TEST(a_damaged_field_is_reported_and_the_rest_still_pair_up) {
    stream a = whole_frames(&modes[0], FRAMES);
    stream b = whole_frames(&modes[0], FRAMES);
    remove_bytes(&b, sav_offset(&modes[0], LINES + 8) + 10, 6);
    const vd_comparison *result = compare(&a, &b, (vd_pairing_rules){.align = true});
    ck_assert(result->differ && result->findings[1].error_count == 1);
    ck_assert_int_eq(result->findings[1].errors[0].offset, eav_offset(&modes[0], LINES + 9) - 6);
    ck_assert_uint_eq(result->channels[0].compared_fields, 2 * FRAMES - 1);
    ck_assert_uint_eq(result->channels[0].differing_fields, 0);
}

START_TEST(a_shorter_stream_another_size_or_a_missing_channel_differs) {
    const mode wider = {&tiny, 26, .id = 5, .id_in_codes = true};
    stream a = whole_frames(&modes[0], FRAMES);
    stream b = _i == 2 ? two_lanes() : whole_frames(_i == 1 ? &wider : &modes[0], FRAMES);
    b.size -= 1;
    const vd_comparison *result = compare(&a, &b, (vd_pairing_rules){.align = _i > 0});
    ck_assert(result->differ && result->differing_bytes == 0);
    ck_assert_uint_eq(result->channels[0].differing_fields, 0);
    ck_assert_uint_eq(result->channels[0].misfit_fields, _i == 1 ? 2 * FRAMES : 0);
}

START_TEST(every_byte_is_in_exactly_one_part) {
    stream port = two_lanes();
    remove_bytes(&port, 0, 1001);
    port.size -= 77;
    write_file("a", port.bytes, port.size);
    vd_parts parts = {0};
    ck_assert_int_eq(vd_divide_capture("a", &(vd_reading){0}, &parts), VDSIM_OK);
    memset(port.bytes, 0, port.size);
    for (const vd_part *part = parts.items; part < parts.items + parts.count; part++) {
        for (uint64_t i = 0; i < part->span.count; i++) {
            port.bytes[part->span.offset + i * part->span.stride]++;
        }
        ck_assert_str_eq(part->channel, part->span.offset % 2 == 0 ? "ch9" : "ch5");
    }
    ck_assert(port.bytes[0] == 1 && memcmp(port.bytes, port.bytes + 1, port.size - 1) == 0);
    ck_assert_uint_eq(parts.count, (size_t)4 * FRAMES);
    free(parts.items);
    free(port.bytes);
}

static void write_tones(const char *path, const char *second_slot) {
    assert_status(
        run_command(
            "ffmpeg -v error -f lavfi -i 'aevalsrc=0.5*sin(2*PI*1000*t)+0.1|%s:s=8000:d=0.1' %s",
            second_slot, path),
        0);
}

START_TEST(slots_are_compared_and_their_tones_measured) {
    write_tones("a.wav", "0");
    write_tones("b.wav", "eq(n\\,123)/8192");
    static vd_slot_comparison result;
    ck_assert_int_eq(vd_compare_slots((const char *[]){"a.wav", "b.wav"}, 3, &result), VDSIM_OK);
    ck_assert(result.differ && result.differing_samples == 1 && result.first_values[1] == 4);
    ck_assert(result.first_slot == 1 && result.first_sample == 123);
    ck_assert_int_eq(vd_compare_slots((const char *[]){"a.wav", "b.wav"}, 4, &result), VDSIM_OK);
    ck_assert(!result.differ);

    vd_slot_reader reader;
    vd_tone tone;
    ck_assert_int_eq(vd_slots_open(&reader, "a.wav"), VDSIM_OK);
    ck_assert_int_eq(vd_slots_find_tone(&reader, 0, 0, &tone), VDSIM_OK);
    ck_assert_double_eq_tol(tone.frequency_hz, 1000, 0.1);
    ck_assert_double_eq_tol(tone.level_db, -6.02, 0.02);
    ck_assert_double_eq_tol(tone.total_db, -6.02, 0.02);
    ck_assert_int_eq(vd_slots_find_tone(&reader, 1, 0, &tone), VDSIM_OK);
    ck_assert(tone.total_db < VD_SILENCE_DB);
    vd_slots_close(&reader);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_first_byte_is_placed, 0, COUNT_OF(places));
    tcase_add_test(tests, a_byte_before_the_first_code_is_placed_too);
    tcase_add_loop_test(tests, the_tolerance_is_inclusive_and_psnr_counts_all, 0, 2);
    tcase_add_test(tests, aligned_streams_may_start_and_end_anywhere);
    tcase_add_test(tests, aligning_does_not_step_round_a_fault_in_a_still_picture);
    tcase_add_test(tests, a_damaged_field_is_reported_and_the_rest_still_pair_up);
    tcase_add_loop_test(tests, a_shorter_stream_another_size_or_a_missing_channel_differs, 0, 3);
    tcase_add_test(tests, every_byte_is_in_exactly_one_part);
    tcase_add_test(tests, slots_are_compared_and_their_tones_measured);
}
