/* With another tone on every input, each slot carries the one that the registers name. */
#include <stdio.h>

#include "testbenches/tools/audio/tone_board.h"

#define ALL "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15"
#define BACKWARDS "15 14 13 12 11 10 9 8 7 6 5 4 3 2 1 0"
#define WHOLE_MIX "0+1+2+3+4+5+6+7+8+9+10+11+12+13+14+15"
#define CHAIN(out, in) "[d." out ", c." in "], [c." out ", b." in "], [b." out ", a." in "]"

/* The fields add up from case to case. */
typedef struct {
    const char *fields;
    int rate_hz;
    const char *record;
    const char *mix;
} slot_case;

static void check_cases(const char *record_pin, const char *mix_pin, const slot_case *cases,
                        int count) {
    char names[2][32];
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < count; i++) {
            snprintf(names[0], sizeof names[0], "record%d.wav", i);
            snprintf(names[1], sizeof names[1], "mix%d.wav", i);
            if (pass == 0) {
                add_step("chip: a, set: {%s}", cases[i].fields);
                add_capture(record_pin, names[0], mix_pin, names[1]);
            } else {
                assert_tones(names[0], cases[i].rate_hz, cases[i].record);
                assert_tones(names[1], cases[i].rate_hz, cases[i].mix);
            }
        }
        if (pass == 0) {
            assert_status(run_tone_board("--strict"), 0);
        }
    }
}

static void set_on_all(int chips, const char *fields) {
    for (int chip = 0; chip < chips; chip++) {
        add_step("chip: %c, set: {%s}", 'a' + chip, fields);
    }
}

/* Table 10 of the TW2837's datasheet. The PI7VD9004ABH and the NVP6134C count alike. */
#define TABLE_10(rate)                                                                             \
    {"R_MULTCH: 0", rate, "0 8", "15 7"}, {"R_MULTCH: 1", rate, "0 1 8 9", "15 14 7 6"},           \
        {"R_MULTCH: 2", rate, "0 1 2 3 8 9 10 11", "15 14 13 12 7 6 5 4"},                         \
        {"R_MULTCH: 3", rate, ALL, BACKWARDS}, {"RM_SYNC: 1, R_MULTCH: 0", rate, "0 1", "15 14"},  \
        {"R_MULTCH: 1", rate, "0 1 2 3", "15 14 13 12"},                                           \
        {"R_MULTCH: 2", rate, "0 1 2 3 4 5 6 7", "15 14 13 12 11 10 9 8"}, {                       \
        "R_MULTCH: 3", rate, ALL, BACKWARDS                                                        \
    }

START_TEST(four_tw2837s) {
    static const slot_case cases[] = {
        TABLE_10(8000),
        {"RM_8BIT: 1, LAWMD: 2, ACLKR128: 1", 8000, ALL, BACKWARDS},
        {"RM_SYNC: 0, LAWMD: 3", 8000, ALL, BACKWARDS},
        {"LAWMD: 1, ACLKR128: 0, I2S8MODE: 1, R_MULTCH: 1", 8000, "0 1 2 3", "15 14 13 12"},
        {"RM_8BIT: 0, ACLKR64: 1, R_ADATM: 0, R_SEQ_1: 13, R_SEQ_8: 6", 8000, "0 13 6 9",
         WHOLE_MIX " -"},
        {"ACLKR64: 0, AFS384: 1, AFAUTO: 1, M_RLSWAP: 1, MIX_OUTSEL: 11", 8000, "0 13 6 9", "- 11"},
        {"AFMD: 3, MASCKMD: 1, ADATM_I2SOEN: 1, I2SO_LSEL: 2, I2SO_RSEL: 1, R_MULTCH: 0, R_SEQ_8: "
         "3",
         44100, "0 3", "2 1"},
    };
    start_tone_board("tw2837", 4, CHAIN("ALINKO", "ALINKI"));
    set_on_all(4, "FIRSTCNUM: 3, R_ADATM: 1, AIGAIN0: 8, AIGAIN1: 8, AIGAIN2: 8, AIGAIN3: 8");
    check_cases("a.ADATR", "a.ADATM", cases, COUNT_OF(cases));
}
END_TEST

START_TEST(four_pi7vd9004abhs) {
    static const slot_case cases[] = {
        TABLE_10(8000),
        {"AIN5MD: 1", 8000, ALL " 16 17 18 19", BACKWARDS " 19 18 17 16"},
        {"RM_SYNC: 0, R_ADATM: 0, MIX_OUTSEL: 22", 8000,
         "0 1 2 3 4 5 6 7 16 17 8 9 10 11 12 13 14 15 18 19", "17 -"},
        {"AFS384: 1, R_MULTCH: 0, R_SEQ_50: 3, RM_8BIT: 1, LAWMD: 2", 8000, "0 19 17 8 18 19",
         "17 -"},
        {"A5OUTOFF: 1, SMD: 0, MIX_OUTSEL: 20, AFMD: 4", 48000, "0 -", "0+1+2+3+16 -"},
    };
    start_tone_board("pi7vd9004abh", 4, CHAIN("SD_LINKO", "SD_LINKI"));
    set_on_all(4, "SMD: 2, ACLKRMASTER: 1, ASYNROEN: 0, R_ADATM: 1");
    check_cases("a.SDOUT_R", "a.SDOUT_M", cases, COUNT_OF(cases));
}
END_TEST

START_TEST(four_nvp6134cs) {
    static const slot_case cases[] = {
        TABLE_10(8000),
        {"RM_BITRATE: 2, RM_SSP: 1", 8000, ALL " 16 17", BACKWARDS " 17 16"},
        {"RM_SYNC: 0, R_ADATSP: 0, R_CH_OUTSEL: 0x15", 8000,
         "0 1 2 3 4 5 6 7 16 8 9 10 11 12 13 14 15 17", WHOLE_MIX "+16+17 17"},
        {"RM_BITRATE: 1, RM_CLK: 0, RM_BIT_SWAP: 1, RM_FORMAT: 1, R_MULTCH: 0, R_SEQ_09_MSB: 1, "
         "R_SEQ_09: 1, L_CH_OUTSEL: 5",
         8000, "0 17", "5 17"},
        {"RM_BITWID: 1, RM_FORMAT: 2, CAS_4CH: 0, R_SEQ_09_MSB: 0, R_SEQ_09: 8", 8000, "0 4",
         "- 17"},
        {"RM_BITWID: 0, RM_LAW_SEL: 1, CHIP_STAGE: 3, RM_SAMRATE: 1, EN_32K_MODE: 1", 32000, "0 -",
         "- -"},
    };
    start_tone_board("nvp6134c", 4, CHAIN("ADATA_CASO", "ADATA_CASI"));
    set_on_all(4,
               "AIGAIN_01: 4, AIGAIN_02: 4, AIGAIN_03: 4, AIGAIN_04: 4, MIGAIN_01: 4, CAS_4CH: 1, "
               "CHIP_STAGE: 0, RM_SAMRATE: 0, R_ADATSP: 1, MIC_SEQ_01: 0x10, MIC_SEQ_02: 0x11");
    add_step("chip: a, set: {CHIP_STAGE: 2}");
    add_step("chip: d, set: {CHIP_STAGE: 1}");
    check_cases("a.ADATA_REC", "a.ADATA_SP", cases, COUNT_OF(cases));
}
END_TEST

#define MAX_INPUTS                                                                                 \
    "SYSCLK: 3, AUDEN: 1, AFREQ: 2, ADCEN_1: 1, ADCEN_2: 1, ADCEN_3: 1, ADCEN_4: 1, "              \
    "ADCHPF_1: 3, ADCHPF_2: 3, ADCHPF_3: 3, ADCHPF_4: 3"
#define GAPS "- 0 - - - - - 1 2 - - - - - - 3"

START_TEST(one_max9530) {
    static const slot_case cases[] = {
        {"RBS: 1", 16000, GAPS, "0 3"},
        {"RDLY: 1, RBCI: 1, SOFMT: 1, SOHIZD: 1, SMFMT: 2", 16000, GAPS, "0 3"},
        {"RTDM: 1, RBS: 2, SO8: 1, SOFMT: 3, SM8: 1", 16000, GAPS, "0 3"},
        {"RBS: 5, AFREQ: 4, SO8: 0, SOFMT: 0, RDLY: 0", 44100, GAPS, "0 3"},
        {"RBS: 6, AFREQ: 5", 48000, "- 0 - - - - - 1", "0 3"},
        {"RBS: 7, RTDM: 0, RDLY: 1", 48000, "- 0 2 -", "0 3"},
        {"RBS: 3, AFREQ: 3, MIG2: 1, MIG3: 1, M0SEL: 0x0E, M1SEL: 0x0A", 32000, "- 0 2 -", "1+2 1"},
        {"RBS: 4, AD4SLOT: 0, SM8: 0, SMFMT: 0", 32000, "3 2", "1+2 1"},
    };
    start_tone_board("max9530", 1, "");
    set_on_all(1, MAX_INPUTS ", RMAS: 1, SOENA: 1, SMENA: 1, M0SEL: 0x02, M1SEL: 0x1A, "
                             "AD1SLOT: 1, AD2SLOT: 7, AD3SLOT: 8, AD4SLOT: 15");
    check_cases("a.SDOUT", "a.SDOUTM", cases, COUNT_OF(cases));
}
END_TEST

#define BUS(pin) "[a." pin ", b." pin ", c." pin ", d." pin "]"

static void link_max9530s(void) {
    start_tone_board("max9530", 4,
                     BUS("BCLKR") ", " BUS("LRCLKR") ", " BUS("SDOUT") ", " BUS("SDIOAL") ", " BUS(
                         "BCLKAL") ", " BUS("LRCLKAL"));
    for (int chip = 0; chip < 4; chip++) {
        add_step("chip: %c, set: {" MAX_INPUTS ", IDNUM: %d, AD1SLOT: %d, AD2SLOT: %d, AD3SLOT: "
                 "%d, AD4SLOT: %d, RDLY: 1, MIG1: 1, ALSEL: 7}",
                 'a' + chip, chip, 4 * chip, 4 * chip + 1, 4 * chip + 2, 4 * chip + 3);
    }
    add_step("chip: a, set: {RMAS: 1, RBS: 1, ALMAS: 1, SMENA: 1}");
    set_on_all(4, "ALENA: 1, SOENA: 1");
}

START_TEST(four_max9530s_share_sdout_and_their_link) {
    static const slot_case cases[] = {
        {"AMEN: 1, BMEN: 1, DMEN: 1, M0SEL: 0x16, M1SEL: 0x07", 16000, ALL, "0+4+12 11"},
        {"M0SEL: 0x17, M1SEL: 0x09", 16000, ALL, "8 15"},
    };
    link_max9530s();
    check_cases("a.SDOUT", "a.SDOUTM", cases, COUNT_OF(cases));
}
END_TEST

START_TEST(two_max9530s_in_one_slot_contend) {
    static const char *const mistakes[] = {"AD1SLOT: 3", "SOHIZD: 1", "IDNUM: 0", "RMAS: 1"};
    link_max9530s();
    add_step("chip: c, set: {%s}", mistakes[_i]);
    add_step("run: 1ms");
    const command_result *result = run_tone_board("--strict");
    assert_status(result, 1);
    assert_contains(result->err, "bus-contention");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, four_tw2837s);
    tcase_add_test(tests, four_pi7vd9004abhs);
    tcase_add_test(tests, four_nvp6134cs);
    tcase_add_test(tests, one_max9530);
    tcase_add_test(tests, four_max9530s_share_sdout_and_their_link);
    tcase_add_loop_test(tests, two_max9530s_in_one_slot_contend, 0, 4);
}
