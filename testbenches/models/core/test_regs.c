#include "models/core/regs.h"

#include <stdio.h>

#include "testbenches/support/testing.h"

#define AT(bank, offset, high, low) .page = (bank), .address = (offset), .msb = (high), .lsb = (low)

enum { BANK = 0xFF };

static const vd_field fields[] = {
    {"GAIN", AT(0, 0x10, 5, 2), .reset = 9},
    {"MODE", AT(0, 0x11, 7, 0), .forbidden = 1U << 3 | 1U << 31},
    /* Out of bit order, as the rows of a real table may be. */
    {"LOST_10", AT(0, 0x20, 2, 2), .reset = 1, .access = VD_READ_ONLY},
    {"LOST_08", AT(0, 0x20, 0, 0), .reset = 1, .access = VD_READ_ONLY},
    {"LOST_09", AT(0, 0x20, 1, 1), .access = VD_READ_ONLY},
    {"FAR", AT(0x11, 0x20, 7, 0)},
    {"NEAR", AT(2, 0x20, 7, 0)},
    {"ID", AT(0, 0x21, 7, 0), .reset = 0x90, .access = VD_READ_ONLY},
    {"OTHER_ID", AT(1, 0x21, 7, 0), .access = VD_READ_ONLY},
    {"BUSY", AT(0, 0x22, 7, 6), .reset = 2, .access = VD_READ_ONLY, .forbidden = 1U << 1},
    {"ENABLE", AT(0, 0x22, 0, 0)},
    {"EVENTS", AT(0, 0x30, 3, 0), .reset = 0xF, .access = VD_WRITE_1_TO_CLEAR},
    {"COUNT", AT(0, 0x31, 3, 0), .reset = 5, .access = VD_CLEAR_ON_READ},
    {"LIMIT", AT(0, 0x31, 7, 4), .reset = 6},
    {"START", AT(0, 0x32, 0, 0), .access = VD_SELF_CLEARING},
    {"RETRAIN", AT(0, 0x33, 0, 0), .access = VD_SELF_CLEARING, .status = VD_UNMODELLED},
    {"PEAK", AT(0, 0x40, 3, 0), .reset = 9, .status = VD_UNMODELLED, .has_acts_as = true,
     .acts_as = 8},
    {"ZOOM", AT(0, 0x40, 7, 4), .reset = 1, .status = VD_UNMODELLED},
    {"TRIM", AT(0, 0x41, 7, 0), .status = VD_INERT},
    {"MUTE_1", AT(0, 0x42, 0, 0), .status = VD_UNMODELLED},
    {"MUTE_2", AT(0, 0x42, 1, 1), .status = VD_UNMODELLED},
    {"MUTE_3", AT(0, 0x42, 2, 2), .status = VD_UNMODELLED},
    {"MUTE_4", AT(0, 0x42, 3, 3), .status = VD_UNMODELLED},
    {"MOTION", AT(0, 0x43, 0, 0), .access = VD_READ_ONLY, .status = VD_UNMODELLED},
    {"BLACK", AT(0, 0x43, 1, 1), .reset = 1, .access = VD_READ_ONLY, .status = VD_UNMODELLED},
};
static const vd_reserved_bits reserved[] = {{0, 0x10, 0x81}};

static vd_regmap map;
static vd_regs regs;
static char heard[2048];

static void listen(void *context, vd_diag_code code, const char *message) {
    (void)context;
    const size_t used = strlen(heard);
    snprintf(heard + used, sizeof heard - used, "[%s] %s\n", vd_diag_code_name(code), message);
}

static const vd_diag diag = {listen, NULL};

static void power_on(void) {
    map = (vd_regmap){.fields = fields,
                      .field_count = COUNT_OF(fields),
                      .reserved = reserved,
                      .reserved_count = COUNT_OF(reserved),
                      .banked = true,
                      .bank_address = BANK};
    vd_regs_reset(&regs, &map);
}

/* Returns what the write made the engine say. */
static const char *put(uint8_t address, uint8_t value) {
    heard[0] = '\0';
    vd_regs_write(&regs, &map, address, value, &diag);
    return heard;
}

static uint8_t get(uint8_t address) {
    heard[0] = '\0';
    return vd_regs_read(&regs, &map, address, &diag);
}

static const vd_field *named(const char *name) {
    const vd_field *field = fields;
    while (strcmp(field->name, name) != 0) {
        field++;
    }
    return field;
}

START_TEST(reset_joins_fields_and_reserved_bits) {
    ck_assert_uint_eq(get(0x10), 0xA5);
    put(0x10, 0);
    put(0x99, 1);
    put(0x40, 0x29);
    put(BANK, 7);
    vd_regs_reset(&regs, &map);
    ck_assert_uint_eq(get(BANK), 0);
    ck_assert_uint_eq(get(0x10), 0xA5);
    ck_assert_uint_eq(get(0x99), 0);
    assert_contains(put(0x40, 0x29), "not-modelled");
}
END_TEST

START_TEST(the_chip_sets_a_field_and_nothing_beside_it) {
    ck_assert_uint_eq(vd_field_mask(named("GAIN")), 0x3C);
    ck_assert_uint_eq(vd_field_mask(named("ID")), 0xFF);
    vd_regs_set(&regs, named("GAIN"), 0xF6);
    ck_assert_uint_eq(vd_regs_get(&regs, named("GAIN")), 6);
    ck_assert_uint_eq(get(0x10), 0x99);
    vd_regs_set(&regs, named("ID"), 0x91);
    ck_assert_uint_eq(get(0x21), 0x91);
}
END_TEST

START_TEST(every_bank_stores_and_shows_the_bank_register) {
    for (int bank = 0; bank < 256; bank++) {
        put(BANK, (uint8_t)bank);
        ck_assert_str_eq(put(0x99, (uint8_t)~bank), "");
    }
    for (int bank = 0; bank < 256; bank++) {
        put(BANK, (uint8_t)bank);
        ck_assert_int_eq(get(BANK), bank);
        ck_assert_int_eq(get(0x99), 255 - bank);
    }
}
END_TEST

START_TEST(an_unbanked_part_has_one_page) {
    map = (vd_regmap){.fields = named("ID"), .field_count = 1};
    vd_regs_reset(&regs, &map);
    put(0x00, 1);
    put(BANK, 1);
    ck_assert_uint_eq(get(0x21), 0x90);
    ck_assert_str_eq(put(0x21, 1), "[read-only] wrote 0x01 to 0x21 (ID)\n");
}
END_TEST

START_TEST(a_read_only_register_keeps_all_its_bits_and_warns_each_time) {
    for (int i = 0; i < 2; i++) {
        ck_assert_str_eq(put(0x20, 0xFA),
                         "[read-only] wrote 0xFA to 0:20 (LOST_08..10); did you mean bank 2?\n");
        ck_assert_uint_eq(get(0x20), 0x05);
    }
    put(BANK, 2);
    ck_assert_str_eq(put(0x20, 0xFA), "");
    ck_assert_uint_eq(get(0x20), 0xFA);
}
END_TEST

START_TEST(no_bank_is_suggested_where_the_write_would_fail_too) {
    ck_assert_str_eq(put(0x21, 0x01), "[read-only] wrote 0x01 to 0:21 (ID)\n");
}
END_TEST

START_TEST(a_mixed_register_keeps_its_read_only_bits_silently) {
    ck_assert_str_eq(put(0x22, 0x45), "");
    ck_assert_uint_eq(get(0x22), 0x85);
}
END_TEST

START_TEST(a_forbidden_value_is_named_and_stored) {
    ck_assert_str_eq(put(0x11, 3), "[forbidden-value] wrote 0x03 to 0:11 (MODE); the datasheet "
                                   "rules out MODE = 0x3\n");
    for (int value = 0; value < 256; value++) {
        ck_assert_int_eq(put(0x11, (uint8_t)value)[0] != '\0', value == 3 || value == 31);
        ck_assert_int_eq(get(0x11), value);
    }
}
END_TEST

START_TEST(ones_clear_events) {
    ck_assert_str_eq(put(0x30, 0x05), "");
    ck_assert_uint_eq(get(0x30), 0x0A);
    put(0x30, 0x01);
    ck_assert_uint_eq(get(0x30), 0x0A);
}
END_TEST

START_TEST(only_a_bus_read_clears_a_count) {
    put(0x31, 0x7A);
    ck_assert_uint_eq(vd_regs_get(&regs, named("COUNT")), 5);
    ck_assert_uint_eq(get(0x31), 0x75);
    ck_assert_uint_eq(get(0x31), 0x70);
}
END_TEST

START_TEST(a_self_clearing_bit_waits_for_the_chip) {
    put(0x32, 1);
    put(0x32, 0);
    ck_assert_uint_eq(get(0x32), 1);
    vd_regs_set(&regs, named("START"), 0);
    ck_assert_uint_eq(get(0x32), 0);
}
END_TEST

START_TEST(an_unmodelled_self_clearing_bit_cannot_hang_a_poll) {
    assert_contains(put(0x33, 1), "[not-modelled] wrote 0x01 to 0:33 (RETRAIN)");
    ck_assert_uint_eq(get(0x33), 0);
}
END_TEST

START_TEST(an_unmodelled_setting_warns_once_when_it_would_matter) {
    get(0x40);
    ck_assert_str_eq(heard, "");
    ck_assert_str_eq(put(0x40, 0x19), "");
    ck_assert_str_eq(put(0x40, 0x18), "");
    ck_assert_str_eq(put(0x41, 0x55), "");
    ck_assert_str_eq(put(0x40, 0x08),
                     "[not-modelled] wrote 0x08 to 0:40 (ZOOM); the model does not act on it\n");
    assert_contains(put(0x40, 0x27), "0:40 (PEAK)");
    ck_assert_str_eq(put(0x40, 0x36), "");
    ck_assert_uint_eq(get(0x40), 0x36);
}
END_TEST

START_TEST(a_range_of_names_has_no_gaps) {
    assert_contains(put(0x42, 0x0D), "(MUTE_1, MUTE_3, MUTE_4)");
    vd_regs_reset(&regs, &map);
    assert_contains(put(0x42, 0x0E), "(MUTE_2..4)");
}
END_TEST

START_TEST(unmodelled_status_warns_on_the_first_read) {
    ck_assert_uint_eq(get(0x43), 0x02);
    ck_assert_str_eq(
        heard,
        "[not-modelled] read 0x02 from 0:43 (MOTION, BLACK); the model does not update it\n");
    get(0x43);
    ck_assert_str_eq(heard, "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, power_on, NULL);
    tcase_add_test(tests, reset_joins_fields_and_reserved_bits);
    tcase_add_test(tests, the_chip_sets_a_field_and_nothing_beside_it);
    tcase_add_test(tests, every_bank_stores_and_shows_the_bank_register);
    tcase_add_test(tests, an_unbanked_part_has_one_page);
    tcase_add_test(tests, a_read_only_register_keeps_all_its_bits_and_warns_each_time);
    tcase_add_test(tests, no_bank_is_suggested_where_the_write_would_fail_too);
    tcase_add_test(tests, a_mixed_register_keeps_its_read_only_bits_silently);
    tcase_add_test(tests, a_forbidden_value_is_named_and_stored);
    tcase_add_test(tests, ones_clear_events);
    tcase_add_test(tests, only_a_bus_read_clears_a_count);
    tcase_add_test(tests, a_self_clearing_bit_waits_for_the_chip);
    tcase_add_test(tests, an_unmodelled_self_clearing_bit_cannot_hang_a_poll);
    tcase_add_test(tests, an_unmodelled_setting_warns_once_when_it_would_matter);
    tcase_add_test(tests, a_range_of_names_has_no_gaps);
    tcase_add_test(tests, unmodelled_status_warns_on_the_first_read);
}
