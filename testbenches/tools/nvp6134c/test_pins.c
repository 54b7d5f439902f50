/* Held status and IRQ, the detectors behind them, the MPP pins, reset, and what `explain` says. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/tools/nvp6134c/nvp_driver.h"

static vdsim_level level_of(const subject *on, const char *pin) {
    vdsim_level level = VDSIM_FLOATING;
    must(vdsim_pin_read(on->chip, pin, &level), pin);
    return level;
}

static subject with_pal_camera(int n, const char *keys) {
    const subject on = nvp_open();
    nvp_enter_mode(&on, n, "pal");
    nvp_plug(&on, n, "pal", keys);
    nvp_do(&on, "run 6");
    return on;
}

START_TEST(video_loss_is_held_until_the_right_read) {
    const bool live_read_clears = _i;
    const subject on = with_pal_camera(1, "pattern=bars");
    nvp_do(&on, "RD_STATE_CLR=%d; IRQ_SEL=1", live_read_clears);
    ck_assert_int_eq(level_of(&on, "IRQ"), VDSIM_HIGH);
    ck_assert_int_eq(nvp_read(&on, 0, 0xB0), 0x0F);
    ck_assert_int_eq(nvp_read(&on, 0, 0xB0), 0x0D);
    ck_assert_int_eq(level_of(&on, "IRQ"), VDSIM_LOW);
    nvp_do(&on, "unplug VIN2; run 8");
    nvp_plug(&on, 1, "pal", "pattern=bars");
    nvp_do(&on, "run 7");
    ck_assert_int_eq(level_of(&on, "IRQ"), VDSIM_HIGH);
    ck_assert_int_eq(nvp_read(&on, 0, 0xA8), 0x0D);
    ck_assert_int_eq(level_of(&on, "IRQ"), live_read_clears ? VDSIM_LOW : VDSIM_HIGH);
    ck_assert_int_eq(nvp_read(&on, 0, 0xB0), live_read_clears ? 0x0D : 0x0F);
    nvp_do(&on, "IRQ_INV=1");
    ck_assert_int_eq(level_of(&on, "IRQ"), VDSIM_HIGH);
    /* With no hold, the three empty inputs keep the request up. */
    nvp_do(&on, "STATE_HOLD=0; read NOVID_01B");
    ck_assert_int_eq(level_of(&on, "IRQ"), VDSIM_LOW);
}
END_TEST

START_TEST(reading_c0_to_c6_clears_the_request) {
    static const int addresses[] = {0xBF, 0xC0, 0xC6, 0xC7};
    const subject on = nvp_open();
    nvp_write(&on, 0, 0xB8, 0x10);
    nvp_write(&on, 0, 0xB9, 0x01);
    nvp_read(&on, 0, addresses[_i]);
    ck_assert_int_eq(level_of(&on, "IRQ"), _i == 1 || _i == 2 ? VDSIM_LOW : VDSIM_HIGH);
}
END_TEST

START_TEST(a_traced_test_signal_on_irq_is_not_modelled) {
    static nvp_trace trace;
    const subject on = nvp_open();
    nvp_do(&on, "IRQ_SEL=6; run 1; IRQ_MSB=1");
    nvp_trace_pin(&on, "IRQ", &trace);
    nvp_do(&on, "run 1");
    ck_assert_uint_eq(vdsim_diagnostic_count(on.board, NULL), 0);
    nvp_do(&on, "IRQ_MSB=0; run 3");
    ck_assert_uint_eq(vdsim_diagnostic_count(on.board, "not-modelled"), 1);
}
END_TEST

/* For each of 0:B9's sixteen choices, whether the event raises IRQ. */
static const struct {
    const char *keys, *actions, *choices;
    int flags; /* 0:AB, AA and A9, a nibble each */
} events[] = {
    {"pattern=bars", "CH3_MOTION_OFF=0", "0000000000000000", 0x000},
    {"pattern=moving", "", "0000000000000000", 0x000},
    {"pattern=moving", "CH3_MOTION_OFF=0", "0001000010001111", 0x004},
    {"pattern=black", "", "0000100001011011", 0x040},
    {"pattern=black", "BRIGHTNESS_3=0x7F", "0000000000000000", 0x000},
    {"picture=white.png", "", "0000010000110101", 0x400},
    {"pattern=bars", "CH3_WHITE_BLOCKS=16; CH3_BLACK_BLOCKS=60", "0000010000110101", 0x400},
};

START_TEST(each_detector_reaches_irq_through_the_datasheets_choices) {
    if (strstr(events[_i].keys, "white.png") != NULL) {
        assert_status(
            run_command("ffmpeg -v error -f lavfi -i color=white:16x16 -frames:v 1 white.png"), 0);
    }
    const subject on = with_pal_camera(2, events[_i].keys);
    nvp_do(&on, "read NOVID_01B; %s; run 82", events[_i].actions);
    char choices[17] = "";
    for (int choice = 0; choice < 16; choice++) {
        nvp_write(&on, 0, 0xB9, choice / 8 << 4 | choice % 8);
        /* Choice 2 is the audio's. */
        choices[choice] = choice != 2 && level_of(&on, "IRQ") == VDSIM_HIGH ? '1' : '0';
    }
    ck_assert_str_eq(choices, events[_i].choices);
    for (int i = 0; i < 3; i++) {
        ck_assert_int_eq(nvp_read(&on, 0, 0xB1 + i), events[_i].flags >> 4 * i & 15);
        ck_assert_int_eq(nvp_read(&on, 0, 0xA9 + i), events[_i].flags >> 4 * i & 15);
    }
}
END_TEST

START_TEST(an_mpp_clock_has_its_rate_phase_and_delay) {
    static const struct {
        int code;
        double period_ps, sixteenths;
    } clocks[] = {{0x00, 13468, 0}, {0x13, 13468, 7}, {0x52, 6734, 10}, {0xB0, 26936, 12}};
    static nvp_trace trace;
    const subject on = nvp_open();
    char pin[8];
    snprintf(pin, sizeof pin, "MPP%d", _i + 1);
    nvp_write(&on, 1, 0xB4 + _i, clocks[_i].code);
    nvp_write(&on, 1, 0xB2, 1 << _i);
    nvp_trace_pin(&on, pin, &trace);
    nvp_do(&on, "run 0.01");
    const int fall = trace.level[0] == VDSIM_HIGH;
    ck_assert_double_eq_tol((double)(trace.time_ps[fall + 200] - trace.time_ps[fall]) / 100,
                            clocks[_i].period_ps, 0.1);
    const double periods =
        (double)trace.time_ps[fall] * 297e-6 / (int)(clocks[_i].period_ps / 3367 + 0.5);
    const double error = (periods - (int)periods) * 16 - clocks[_i].sixteenths;
    ck_assert_double_eq_tol(error > 8 ? error - 16 : error, 0, 0.01);
}
END_TEST

static vdsim_byte_block last_block;
static uint8_t bytes[2000000];
static size_t byte_count;
static int64_t first_byte_ps;

static void on_bytes(void *context, const vdsim_byte_block *block) {
    (void)context;
    last_block = *block;
    first_byte_ps = byte_count == 0 ? block->time_ps : first_byte_ps;
    ck_assert_uint_le(byte_count + block->count, sizeof bytes);
    memcpy(bytes + byte_count, block->bytes, block->count);
    byte_count += block->count;
}

static void capture_port(const subject *on) {
    vdsim_capture *capture = NULL;
    must(vdsim_capture_bytes(on->chip, "VDO1", on_bytes, NULL, &capture), "VDO1");
}

START_TEST(a_port_clock_has_its_phase_and_delay) {
    static const int clocks[][4] = {
        {0x46, 0x00, 2525, 0}, {0x56, 0x20, 5892, 1}, {0x21, 0x00, 7576, 0}};
    static nvp_trace trace;
    const subject on = nvp_open();
    ck_assert_int_eq(level_of(&on, "VCLK1"), VDSIM_FLOATING);
    nvp_write(&on, 1, 0xCD, clocks[_i][0]);
    nvp_write(&on, 1, 0xC8, clocks[_i][1]);
    nvp_write(&on, 1, 0xCA, 0x66);
    capture_port(&on);
    nvp_trace_pin(&on, "VCLK1", &trace);
    nvp_do(&on, "run 0.01");
    ck_assert_double_eq_tol(trace.count, clocks[_i][0] >= 0x40 ? 2970 : 1485, 1.5);
    ck_assert_int_eq(last_block.clock_delay_ps, clocks[_i][2]);
    ck_assert_int_eq(last_block.both_edges, clocks[_i][3]);
}
END_TEST

static const uint8_t *byte_at(int64_t time_ps) {
    return bytes + (size_t)((double)(time_ps - first_byte_ps) * 37.125e-6 + 0.5);
}

START_TEST(bt601_sync_changes_with_the_timing_codes) {
    static nvp_trace horizontal;
    static nvp_trace vertical;
    const subject on = with_pal_camera(1, "pattern=bars");
    nvp_do(&on, "VPORT_1_SEQ1=1; VPORT_1_OCLK_SEL=8; VCLK_1_EN=1; VDO_1_EN=1; MPP_TST_SEL%d=0xA0",
           _i + 1);
    capture_port(&on);
    nvp_trace_pin(&on, _i ? "MPP3" : "MPP1", &horizontal);
    nvp_trace_pin(&on, _i ? "MPP4" : "MPP2", &vertical);
    nvp_do(&on, "run 22");
    ck_assert_int_gt(horizontal.count, 680);
    for (int i = 2; i < horizontal.count - 2; i++) {
        const bool blanking = horizontal.level[i] == VDSIM_HIGH;
        const uint8_t *code = byte_at(horizontal.time_ps[i]) - (blanking ? 0 : 4);
        ck_assert(memcmp(code, "\xFF\0\0", 3) == 0 && (code[3] >> 4 & 1) == blanking);
    }
    ck_assert_int_eq(vertical.count, 2);
    ck_assert_int_eq(byte_at(vertical.time_ps[0])[3] & 0x30, 0x30);
    ck_assert_int_eq((vertical.time_ps[1] - vertical.time_ps[0] + VDSIM_US) / (64 * VDSIM_US), 25);
    nvp_write(&on, 1, 0xB1, 0x0F);
    ck_assert_int_eq(level_of(&on, "MPP3"), VDSIM_FLOATING);
}
END_TEST

START_TEST(reset_restores_the_registers_and_latches_the_straps) {
    const subject on = with_pal_camera(0, "pattern=bars");
    nvp_do(&on, "drive SA1 1; drive RSTB 0; run 0.01; drive RSTB 1; run 0.02");
    ck_assert_int_eq(vdsim_chip_address(on.chip), 0x32);
    ck_assert_int_eq(nvp_read(&on, 0, 0x81), 0x03);
    ck_assert_int_eq(nvp_read(&on, 0, 0xA8), 0x0F);
    nvp_enter_mode(&on, 0, "pal");
    nvp_do(&on, "PD_VCH1=0; run 25");
    ck_assert_int_eq(nvp_read(&on, 0, 0xA8), 0x0E);
}
END_TEST

static const char *const mistakes[][3] = {
    {"", NULL, NULL},
    {"unplug VIN1", "no-signal", "VIN1"},
    {"PD_VCH1=1", "powered-down", "PD_VCH1"},
    {"CH_RST1=0", "powered-down", "CH_RST1"},
    {"AHD_MD_1=7; run 45", "format-mismatch", "AHD_MD_1"},
    {"SD_MD_1=6; VIDEO_FORMAT_1=0; AUTO_1=1; run 45", "format-mismatch", "SD_MD_1"},
    {"AHD_MD_1=7; run 45; read FORMAT_CLASS_1", "no-signal", "AHD_MD_1"},
    {"AHD_MD_1=4; plug VIN1 standard=ahd720p60 pattern=bars; FSC_WORD_1_B3=0x4F; run 20",
     "format-mismatch", "FSC_WORD_1"},
    {"DATA_OUT_MODE_1=15", "no-signal", "DATA_OUT_MODE_1"},
    {"SD_MD_1=0xB; VPORT_1_OCLK_SEL=8; run 45", "port-too-slow", "VPORT_1_OCLK_SEL"},
    {"SD_MD_3=7; AHD_MD_3=0; VPORT_1_SEQ2=2; VPORT_1_CH_OUT_SEL=2; plug VIN3 standard=pal "
     "pattern=bars; VIDEO_FORMAT_3=0x1D; run 25",
     "duplicate-channel-id", "CHID_VIN3"},
    {"VCLK_1_EN=0", "output-disabled", "VCLK_1_EN"},
};

START_TEST(explain_names_the_field_that_stops_the_picture) {
    const subject on = with_pal_camera(0, "pattern=bars");
    nvp_do(&on, "VCLK_1_EN=1; VDO_1_EN=1; %s; run 1", mistakes[_i][0]);
    const vdsim_diagnostic *cause = NULL;
    must(vdsim_explain(on.chip, "VDO1", &cause), "explain");
    ck_assert_pstr_eq(cause != NULL ? cause->code : NULL, mistakes[_i][1]);
    if (cause != NULL) {
        assert_contains(cause->message, mistakes[_i][2]);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, video_loss_is_held_until_the_right_read, 0, 2);
    tcase_add_loop_test(tests, reading_c0_to_c6_clears_the_request, 0, 4);
    tcase_add_test(tests, a_traced_test_signal_on_irq_is_not_modelled);
    tcase_add_loop_test(tests, each_detector_reaches_irq_through_the_datasheets_choices, 0,
                        COUNT_OF(events));
    tcase_add_loop_test(tests, an_mpp_clock_has_its_rate_phase_and_delay, 0, 4);
    tcase_add_loop_test(tests, a_port_clock_has_its_phase_and_delay, 0, 3);
    tcase_add_loop_test(tests, bt601_sync_changes_with_the_timing_codes, 0, 2);
    tcase_add_test(tests, reset_restores_the_registers_and_latches_the_straps);
    tcase_add_loop_test(tests, explain_names_the_field_that_stops_the_picture, 0,
                        COUNT_OF(mistakes));
}
