#include "models/chips/nvp6134c/registers.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "testbenches/support/testing.h"

enum { BANK = 0xFF };

/* Registers from `address` upwards, in hex. */
typedef struct {
    uint8_t bank;
    uint8_t address;
    const char *bytes;
} register_run;

/* The "Def." column of the datasheet's sections 6.1.1 to 6.1.12. */
static const register_run datasheet_resets[] = {
    {0, 0x00, "01 01 01 01"},
    {0, 0x08, "00 00 00 00 08 08 08 08 88 88 88 88 90 90 90 90 00 00 00 00"},
    {0, 0x21, "92 0A"},
    {0, 0x25, "92 0A"},
    {0, 0x29, "92 0A"},
    {0, 0x2D, "92 0A"},
    {0, 0x30, "12 12 12 12 02 02 02 02 0A 0A 0A 0A 90 90 90 90"},
    {0, 0x40, "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"},
    {0, 0x50, "00 00 00 00 01 10 10"},
    {0, 0x58, "80 80 80 80 00 00 00 00"},
    {0, 0x60, "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"},
    {0, 0x70, "00 00 00 00 00 00 00 00 88 88 11 11"},
    {0, 0x80, "00 03 03 03 03"},
    {0, 0x8E, "09 09 09 09"},
    {0, 0x93, "00 00 00 00"},
    {0, 0x98, "07 07 07 07"},
    {0, 0xA0, "00 00 00 00"},
    {0, 0xB8, "90 00"},
    {0, 0xF4, "90 01"},
    {1, 0x00, "02 00 00 00 00 00 1B C8 03 00 10 32 54 76 00 98"},
    {1, 0x10, "BA DC FE 08 00 00 88 88 88 88 88 88 88 88 88"},
    {1, 0x20, "88 88 00 19 18 16 00 00 00 88 FF C0"},
    {1, 0x38, "08"},
    {1, 0x3A, "A2 30 00 00"},
    {1, 0x97, "0F 00"},
    {1, 0x9A, "00"},
    {1, 0xB1, "00 00 00 40 40 40 40"},
    {1, 0xC2, "00 00 22 22"},
    {1, 0xC8, "00 00 00 00"},
    {1, 0xCD, "46 46"},
    {2, 0x00, "0D 60 23"},
    {2, 0x07, "0D 60"},
    {2, 0x0E, "0D 60"},
    {2, 0x15, "0D 60"},
};

/* Sections 6.1.14 to 6.1.16, for channel 1. The registers from 0x50 and from 0x6C are status. */
static const register_run coax_resets[] = {
    {3, 0x00, "37"},
    {3, 0x02, "1B 05 00 00"},
    {3, 0x07, "00 00 00 08 06 00 46 00 00"},
    {3, 0x10, "AA 1C 18 FF AA 3C FF FF AA 1B 00 00 AA 3B 00 00"},
    {3, 0x20, "00 00 00 00"},
    {3, 0x2C, "00 00"},
    {3, 0x2F, "01"},
    {3, 0x3A, "00"},
    {3, 0x50, "00 00 00 00 00 00 00 00"},
    {3, 0x5C, "00 00"},
    {3, 0x60, "00"},
    {3, 0x62, "00 00 00 00 00 00 00 00 00"},
    {3, 0x6C, "00 00 00 00 00 00 00 00 00 00 00 00 00 00"},
};

/* Status with no camera, and what the datasheet leaves open. Bank 9 is section 7.2's 1080p25. */
static const register_run ruled_resets[] = {
    {0, 0x85, "00 00 00 00"}, {0, 0xA8, "0F 00 00 00 00 00 00 00 0F 00 00 00 00 00 00 00"},
    {0, 0xE0, "00 0F 00"},    {0, 0xE7, "0F 05 05 05 05"},
    {0, 0xFF, "00"},          {1, 0x84, "00 00 00 00"},
    {1, 0x8C, "40 40 40 40"}, {1, 0xA8, "00 00 00 00"},
    {1, 0xBC, "00 00 00 00"}, {2, 0x09, "23"},
    {2, 0x10, "23"},          {2, 0x17, "23"},
    {0, 0xEF, "00"},          {9, 0x50, "AB 7D C3 52 AB 7D C3 52 AB 7D C3 52 AB 7D C3 52"},
};

/* Banks 5 to 8, as a board with no camera reads; 58, 7C and C4 are assumed. */
static const register_run channel_bank_resets[] = {
    {5, 0x58, "00"},          {5, 0x7C, "00"}, {5, 0xC4, "00 00"},      {5, 0xE2, "07 FF"},
    {5, 0xE8, "00 00 00 00"}, {5, 0xF0, "FF"}, {5, 0xF2, "00 00 00 00"}};

/* Channel 1's, from the vendor's driver. */
static const register_run threshold_resets[] = {{2, 0x03, "00"}, {2, 0x05, "A0 A0"}};
static const register_run mask_resets[] = {{2, 0x40, "FF FF FF FF FF FF FF FF FF FF FF FF"},
                                           {2, 0x4C, "FF FF FF FF FF FF FF FF FF FF FF FF"}};
static const register_run timing_resets[] = {
    {0x11, 0x00, "00"}, {0x11, 0x03, "00 00 00 00"}, {0x11, 0x0A, "00 00 00 00"}};

static vd_regs regs;
static char last_message[320];
static int warnings[VD_DIAG_CODE_COUNT];

static void listen(void *context, vd_diag_code code, const char *message) {
    (void)context;
    warnings[code]++;
    snprintf(last_message, sizeof last_message, "%s", message);
}

static const vd_diag diag = {.warn = listen};

static void power_on(void) {
    vd_regs_reset(&regs, &nvp_regmap);
    memset(warnings, 0, sizeof warnings);
}

static void put(int bank, int address, int value) {
    vd_regs_write(&regs, &nvp_regmap, BANK, (uint8_t)bank, &diag);
    vd_regs_write(&regs, &nvp_regmap, (uint8_t)address, (uint8_t)value, &diag);
}

static uint8_t get(int bank, int address) {
    vd_regs_write(&regs, &nvp_regmap, BANK, (uint8_t)bank, &diag);
    return vd_regs_read(&regs, &nvp_regmap, (uint8_t)address, &diag);
}

static const vd_field *row(int index) {
    return &nvp_regmap.fields[index];
}

static bool listed[256][256];

static void check_runs(const register_run *runs, int count, int bank_offset, int address_offset) {
    for (const register_run *run = runs; run < runs + count; run++) {
        const int bank = run->bank + bank_offset;
        for (size_t i = 0; 3 * i < strlen(run->bytes); i++) {
            const int address = run->address + address_offset + (int)i;
            const long wanted = strtol(run->bytes + 3 * i, NULL, 16);
            ck_assert_msg(get(bank, address) == wanted, "%X:%02X is %02X, not %02lX", bank, address,
                          get(bank, address), wanted);
            listed[bank][address] = true;
        }
    }
}

START_TEST(the_table_has_these_registers_with_these_reset_values_and_no_others) {
    check_runs(datasheet_resets, COUNT_OF(datasheet_resets), 0, 0);
    check_runs(ruled_resets, COUNT_OF(ruled_resets), 0, 0);
    for (int channel = 0; channel < 4; channel++) {
        check_runs(coax_resets, COUNT_OF(coax_resets), channel / 2, channel % 2 * 0x80);
        check_runs(channel_bank_resets, COUNT_OF(channel_bank_resets), channel, 0);
        check_runs(threshold_resets, COUNT_OF(threshold_resets), 0, 7 * channel);
        check_runs(mask_resets, COUNT_OF(mask_resets), 0, 0x18 * channel);
        check_runs(timing_resets, COUNT_OF(timing_resets), 0, 0x20 * channel);
    }
    static bool has_field[256][256];
    for (int i = 0; i < NVP_FIELD_COUNT; i++) {
        has_field[row(i)->page][row(i)->address] = true;
    }
    for (int place = 0; place < 0x10000; place++) {
        if (listed[place / 256][place % 256] != has_field[place / 256][place % 256]) {
            ck_abort_msg("%X:%02X is in only one of table and test", place / 256, place % 256);
        }
    }
}
END_TEST

START_TEST(fields_fit_their_registers_and_do_not_overlap) {
    static uint8_t taken[256][256];
    for (size_t i = 0; i < nvp_regmap.reserved_count; i++) {
        const vd_reserved_bits *reserved = &nvp_regmap.reserved[i];
        taken[reserved->page][reserved->address] = reserved->bits;
    }
    ck_assert_uint_eq(nvp_regmap.field_count, NVP_FIELD_COUNT);
    for (int i = 0; i < NVP_FIELD_COUNT; i++) {
        const vd_field *field = row(i);
        ck_assert_msg(field->lsb <= field->msb && field->msb < 8, "%s: bits", field->name);
        const int values = 2 << (field->msb - field->lsb);
        ck_assert_msg(field->reset < values && field->acts_as < values, "%s: value", field->name);
        uint8_t *bits = &taken[field->page][field->address];
        ck_assert_msg((*bits & vd_field_mask(field)) == 0, "%s overlaps", field->name);
        *bits |= vd_field_mask(field);
    }
}
END_TEST

static int compare_names(const void *a, const void *b) {
    return strcasecmp(*(const char *const *)a, *(const char *const *)b);
}

START_TEST(names_and_aliases_are_unique_identifiers) {
    static const char *names[2 * NVP_FIELD_COUNT];
    size_t count = 0;
    for (int i = 0; i < NVP_FIELD_COUNT; i++) {
        names[count++] = row(i)->name;
        if (row(i)->alias != NULL) {
            names[count++] = row(i)->alias;
        }
    }
    qsort(names, count, sizeof names[0], compare_names);
    for (size_t i = 0; i < count; i++) {
        const size_t valid = strspn(names[i], "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
        ck_assert_msg(isupper((unsigned char)names[i][0]) && names[i][valid] == '\0', "%s",
                      names[i]);
        ck_assert_msg(i == 0 || strcmp(names[i - 1], names[i]) != 0, "%s comes twice", names[i]);
    }
    ck_assert_str_eq(row(NVP_CH_RST3)->alias, "CH_RST_3");
    ck_assert_str_eq(row(NVP_CTI_GAIN_2)->alias, "CTL_GAIN_2");
    ck_assert_str_eq(row(NVP_H_ZOOM_DTO_4)->alias, "ZOOM_DTO_4");
}
END_TEST

START_TEST(meanings_fit_a_table_cell_and_a_comment) {
    for (int i = 0; i < NVP_FIELD_COUNT; i++) {
        const char *meaning = row(i)->meaning;
        ck_assert_msg(meaning[0] != '\0' && strpbrk(meaning, "\n|*<") == NULL, "%s", row(i)->name);
    }
}
END_TEST

/* A row made by each of the table's macros, and those on which the datasheet disagrees. */
static const struct {
    int index;
    const char *place;
} places[] = {
    {NVP_BRIGHTNESS_1 + 3, "BRIGHTNESS_4 0:0F[7:0]"},
    {NVP_IF_FIR_SEL_1 + 2, "IF_FIR_SEL_3 0:29[6:4]"},
    {NVP_SATURATION_1, "SATURATION_1 0:3C[7:0]"},
    {NVP_FLD_INV_1 + 3, "FLD_INV_4 0:54[7:7]"},
    {NVP_CHID_VIN1 + 1, "CHID_VIN2 0:55[7:4]"},
    {NVP_CHID_VIN1 + 2, "CHID_VIN3 0:56[3:0]"},
    {NVP_AHD_MD_1 + 3, "AHD_MD_4 0:84[3:0]"},
    {NVP_DF_YDELAY_1, "DF_YDELAY_1 0:A0[3:0]"},
    {NVP_MUTE_01 + 8, "MUTE_09 0:AD[0:0]"},
    {NVP_MUTE_01B + 15, "MUTE_16B 0:B5[7:7]"},
    {NVP_FSC_LOCK_DONE_01 + 1, "FSC_LOCK_DONE_02 0:E9[1:1]"},
    {NVP_R_SEQ_01 + 9, "R_SEQ_10 1:0F[7:4]"},
    {NVP_R_SEQ_01_MSB + 9, "R_SEQ_10_MSB 1:0E[1:1]"},
    {NVP_PD_DEC1 + 2, "PD_DEC3 1:98[2:2]"},
    {NVP_MPP1_CLK + 3, "MPP4_CLK 1:B2[3:3]"},
    {NVP_VPORT_1_SEQ1 + 6, "VPORT_2_SEQ3 1:C5[3:0]"},
    {NVP_VPORT_1_CH_OUT_SEL, "VPORT_1_CH_OUT_SEL 1:C8[7:4]"},
    {NVP_VPORT_1_CH_OUT_SEL + 1, "VPORT_2_CH_OUT_SEL 1:C9[3:0]"},
    {NVP_VCLK_1_EN + 1, "VCLK_2_EN 1:CA[6:6]"},
    {NVP_VDO_1_EN + 1, "VDO_2_EN 1:CA[2:2]"},
    {NVP_OUT_DATA_1_INV + 1, "OUT_DATA_2_INV 1:CB[2:2]"},
    {NVP_VPORT_1_OCLK_SEL + 1, "VPORT_2_OCLK_SEL 1:CE[7:4]"},
    {NVP_CH1_MOTION_OFF + 3, "CH4_MOTION_OFF 2:15[0:0]"},
    {NVP_CH1_BAUD + 1, "CH2_BAUD 3:80[7:0]"},
    {NVP_CH1_BL_HSP_B1 + 2, "CH3_BL_HSP_B1 4:0E[7:0]"},
    {NVP_FORMAT_CLASS_1 + 3, "FORMAT_CLASS_4 8:F0[7:0]"},
    {NVP_FSC_WORD_1_B0 + 9, "FSC_WORD_3_B1 9:59[7:0]"},
};

START_TEST(an_index_plus_a_channel_finds_the_datasheets_bits) {
    const vd_field *field = row(places[_i].index);
    char place[64];
    snprintf(place, sizeof place, "%s %X:%02X[%d:%d]", field->name, field->page, field->address,
             field->msb, field->lsb);
    ck_assert_str_eq(place, places[_i].place);
}
END_TEST

/* The datasheet's values, and those that the vendor's driver writes. */
static const struct {
    int index;
    const char *allowed;
} choices[] = {
    {NVP_VIDEO_FORMAT_2, "0 11 15 16 1D 1F "},
    {NVP_Y_PEAK_MODE_1, "0 1 2 3 4 5 7 "},
    {NVP_SD_MD_3, "0 1 2 3 4 5 6 7 A B C D F "},
    {NVP_AHD_MD_4, "0 2 3 4 5 6 7 A B E F "},
    {NVP_RM_BITRATE, "0 1 2 "},
    {NVP_RM_FORMAT, "0 1 2 "},
    {NVP_VPORT_2_SEQ4, "0 1 2 3 4 5 6 7 8 9 A B C D E F "},
    {NVP_VPORT_1_CH_OUT_SEL, "0 2 8 "},
    {NVP_VPORT_2_OCLK_SEL, "0 1 2 3 4 5 6 8 9 A B "},
};

START_TEST(other_values_are_forbidden) {
    const vd_field *field = row(choices[_i].index);
    char allowed[128] = "";
    for (int value = 0; value < 2 << (field->msb - field->lsb); value++) {
        power_on();
        put(field->page, field->address, value << field->lsb);
        if (warnings[VD_DIAG_FORBIDDEN_VALUE] == 0) {
            snprintf(allowed + strlen(allowed), sizeof allowed - strlen(allowed), "%X ", value);
        }
    }
    ck_assert_str_eq(allowed, choices[_i].allowed);
}
END_TEST

START_TEST(only_status_registers_refuse_a_write_of_their_own_value) {
    for (int i = 0; i < NVP_FIELD_COUNT; i++) {
        const int bank = row(i)->page;
        const int address = row(i)->address;
        const int in_half = address % 0x80;
        const bool is_status =
            (bank == 0 && address >= 0xA8 && address <= 0xF5 && address / 2 != 0xB8 / 2) ||
            ((bank == 3 || bank == 4) && (in_half / 16 == 5 || in_half >= 0x6C)) ||
            (bank >= 5 && address >= 0xC4);
        memset(warnings, 0, sizeof warnings);
        put(bank, address, regs.bytes[bank][address]);
        ck_assert_msg(warnings[VD_DIAG_READ_ONLY] == is_status, "%s", row(i)->name);
        ck_assert_int_eq(warnings[VD_DIAG_FORBIDDEN_VALUE] + warnings[VD_DIAG_NOT_MODELLED], 0);
    }
}
END_TEST

START_TEST(no_field_is_unmodelled) {
    for (int i = 0; i < NVP_FIELD_COUNT; i++) {
        ck_assert_msg(row(i)->status != VD_UNMODELLED, "%s", row(i)->name);
    }
}
END_TEST

START_TEST(coax_set_up_in_the_wrong_bank_gets_a_hint) {
    put(0, 0xA8, 0x01);
    ck_assert_str_eq(last_message, "wrote 0x01 to 0:A8 (NOVID_01..04); did you mean bank 1?");
    ck_assert_uint_eq(get(0, 0xA8), 0x0F);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, power_on, NULL);
    tcase_add_test(tests, the_table_has_these_registers_with_these_reset_values_and_no_others);
    tcase_add_test(tests, fields_fit_their_registers_and_do_not_overlap);
    tcase_add_test(tests, names_and_aliases_are_unique_identifiers);
    tcase_add_test(tests, meanings_fit_a_table_cell_and_a_comment);
    tcase_add_loop_test(tests, an_index_plus_a_channel_finds_the_datasheets_bits, 0,
                        COUNT_OF(places));
    tcase_add_loop_test(tests, other_values_are_forbidden, 0, COUNT_OF(choices));
    tcase_add_test(tests, only_status_registers_refuse_a_write_of_their_own_value);
    tcase_add_test(tests, no_field_is_unmodelled);
    tcase_add_test(tests, coax_set_up_in_the_wrong_bank_gets_a_hint);
}
