/* Data over the cable, against the datasheet's chapter 4 and the vendor driver's sequences. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/tools/nvp6134c/nvp_driver.h"

static void put(const subject *on, int n, int address, int value) {
    nvp_write(on, 3 + n / 2, address + n % 2 * 0x80, value);
}

static int get(const subject *on, int n, int address) {
    return nvp_read(on, 3 + n / 2, address + n % 2 * 0x80);
}

/* Pairs of address and value, in hex. */
static void put_all(const subject *on, int n, const char *pairs) {
    for (char *end = NULL; *pairs != '\0'; pairs = end) {
        const int address = (int)strtol(pairs, &end, 16);
        put(on, n, address, (int)strtol(end + 1, &end, 16));
    }
}

static void assert_last_command(const subject *on, int n, const char *wanted) {
    char pin[8];
    char text[80] = "none";
    snprintf(pin, sizeof pin, "VIN%d", n + 1);
    for (size_t i = 0;; i++) {
        const vdsim_camera_command *command = NULL;
        must(vdsim_camera_command_at(on->chip, pin, i, &command), pin);
        if (command == NULL) {
            break;
        }
        int used = snprintf(text, sizeof text, "%s", command->protocol);
        for (size_t k = 0; k < command->length; k++) {
            used += snprintf(text + used, sizeof text - (size_t)used, " %02X", command->bytes[k]);
        }
    }
    ck_assert_str_eq(text, wanted);
}

#define PELCO "02=1B 07=0E 0D=20 0E=06 20=A5 21=10 22=00 23=4C "
#define ACP "05=03 0A=03 0B=10 2F=00 10=00 11=08 12=00 13=32 "

/* The AHD values are those of the datasheet's section 7.4. */
static const struct {
    const char *standard, *writes, *heard;
    double line_us, zero_us, one_us;
    int first_line, row_pulses, pulses;
    uint32_t bits;
} commands[] = {
    {"pal", PELCO "0B=04 0F=01", "pelco A5 10 00 4C", 64, 1, 2, 18, 16, 32, 0xA510004C},
    {"ntsc", PELCO "0B=02 0F=01", "pelco A5 10", 63.5556, 1, 2, 18, 15, 15, 0xA5100000},
    {"pal", PELCO "0B=86 0C=01", "pelco A5 10 00 4C", 64, 1, 2, 18, 8, 32, 0xA510004C},
    {"ahd720p25", PELCO "02=12 07=0D 0D=50 0E=00 0C=01", "pelco A5 10 00 4C", 53.3333, 0.485, 0.97,
     18, 16, 32, 0xA510004C},
    {"ahd1080p30", ACP "00=27 03=0E 0D=48 0E=02 09=08", "a-cp 00 08 00 32", 29.6296, 0.6, 1.8, 17,
     8, 32, 0x00080032},
    {"ahd1080p25", ACP "00=27 03=0E 0D=B4 09=01", "a-cp 00 08 00 32", 35.5556, 0.6, 1.8, 17, 8, 32,
     0x00080032},
    {"ahd720p25", ACP "00=15 03=0D 0D=35 09=08", "a-cp 00 08 00 32", 53.3333, 0.6, 1.8, 17, 8, 32,
     0x00080032},
    {"ahd720p60", ACP "00=1A 03=0E 0D=20 09=08", "a-cp 00 08 00 32", 22.2222, 0.6, 1.8, 17, 8, 32,
     0x00080032},
    /* The camera makes nothing of the wrong line or the wrong rate. */
    {"ahd720p30", ACP "00=15 03=05 0D=30 09=08", "none", 44.4444, 0.6, 1.8, 8, 8, 32, 0x00080032},
    {"ahd720p30", ACP "00=1C 03=0E 0D=30 09=08", "none", 44.4444, 0.8, 2.4, 17, 8, 32, 0x00080032},
};

START_TEST(pulses_have_the_datasheets_widths_and_lines) {
    static nvp_trace trace;
    const int n = _i % 4;
    const subject on = nvp_open();
    char pin[8];
    snprintf(pin, sizeof pin, "MPP%d", n + 1);
    nvp_enter_mode(&on, n, commands[_i].standard);
    nvp_do(&on, "run 3");
    const int64_t frame_ps = nvp_plug(&on, n, commands[_i].standard, "pattern=black");
    nvp_trace_pin(&on, pin, &trace);
    put_all(&on, n, commands[_i].writes);
    nvp_do(&on, "run 6");
    ck_assert_int_eq(trace.count, INT64_C(2) * commands[_i].pulses);
    for (int i = 0; i < trace.count; i += 2) {
        const bool one = commands[_i].bits >> (31 - i / 2) & 1;
        ck_assert_int_eq(trace.level[i], VDSIM_HIGH);
        ck_assert_double_eq_tol((double)(trace.time_ps[i + 1] - trace.time_ps[i]) / 1e6,
                                one ? commands[_i].one_us : commands[_i].zero_us, 0.001);
        for (int edge = i; edge < i + 2; edge++) {
            const double lines =
                (double)(trace.time_ps[edge] - frame_ps) / 1e6 / commands[_i].line_us;
            ck_assert_int_eq((int)lines + 1,
                             commands[_i].first_line + i / 2 / commands[_i].row_pulses);
        }
    }
    assert_last_command(&on, n, commands[_i].heard);
}
END_TEST

START_TEST(pelco_repeats_in_each_field_until_stopped_and_a_shot_goes_once) {
    static nvp_trace trace;
    const subject on = nvp_open();
    nvp_enter_mode(&on, 0, "pal");
    nvp_do(&on, "run 3");
    const int64_t frame_ps = nvp_plug(&on, 0, "pal", "pattern=black");
    nvp_trace_pin(&on, "MPP1", &trace);
    put_all(&on, 0, _i ? PELCO "0F=01" : PELCO "0C=01");
    nvp_do(&on, "run 30; CH1_PELCO_CTEN=0; run 25");
    ck_assert_int_eq(trace.count, _i ? 64 : 128);
    if (!_i) {
        ck_assert_int_eq((trace.time_ps[64] - frame_ps) / (64 * VDSIM_US) + 1, 331);
    }
}
END_TEST

START_TEST(a_command_held_for_less_than_a_frame_still_goes_out) {
    const subject on = nvp_open();
    nvp_enter_mode(&on, 0, "ahd720p25");
    nvp_plug(&on, 0, "ahd720p25", "pattern=black rate=37.125MHz");
    nvp_do(&on, "run 8");
    put_all(&on, 0, ACP "00=15 03=0D 09=08");
    nvp_do(&on, "run 25");
    put_all(&on, 0, "09=10 09=00");
    assert_last_command(&on, 0, "none");
    nvp_do(&on, "run 14");
    assert_last_command(&on, 0, "a-cp 00 08 00 32");
}
END_TEST

static void exchange(const subject *on, int n, const char *writes) {
    put_all(on, n, "3A=01 3A=00");
    ck_assert_int_eq(get(on, n, 0x50) + get(on, n, 0x5C), 0);
    put_all(on, n, writes);
    put(on, n, 0x09, 0x08);
    nvp_do(on, "run 35");
    put_all(on, n, "09=10 09=00");
}

static void assert_received(const subject *on, int n, uint32_t wanted) {
    for (int i = 0; i < 4; i++) {
        ck_assert_int_eq(get(on, n, 0x50 + i), wanted >> (24 - 8 * i) & 255);
    }
}

START_TEST(the_camera_answers_status_write_read_and_handshake) {
    const int n = 1 + 2 * _i;
    const subject on = nvp_open();
    nvp_enter_mode(&on, n, "ahd720p60");
    nvp_plug(&on, n, "ahd720p60",
             _i ? "pattern=bars coax=300m snr=30dB" : "pattern=bars colour=false");
    put_all(&on, n, ACP "00=1A 03=0E 0D=20 60=55 62=05 63=01 66=80 67=01 68=70");
    nvp_do(&on, "run 22");
    assert_received(&on, n, _i ? 0x55000000 : 0x55020000);
    ck_assert_int_eq(nvp_read(&on, 0, 0xAF), 1 << n);
    exchange(&on, n, "05=07 60=60 10=60 11=82 12=19 13=5A");
    assert_received(&on, n, 0x6082195A);
    exchange(&on, n, "60=61 10=61 13=00");
    assert_received(&on, n, 0x6182195A);
    if (!_i) {
        exchange(&on, n, "12=1A");
        assert_received(&on, n, 0x61821A00);
        /* The driver listens for this echo only after it has stopped sending. */
        exchange(&on, n, "60=55 10=60 11=B2 12=03 13=04");
        put_all(&on, n, "3A=01 3A=00 60=60");
        nvp_do(&on, "run 17");
        assert_received(&on, n, 0x60B20304);
    }
}
END_TEST

/* The answer is in the samples, so it shows in the bytes of a window moved up into blanking. */
START_TEST(an_answer_does_not_depend_on_the_quantum_and_survives_a_crystal_error) {
    write_text(
        "s.yaml",
        "version: 1\nchips:\n  dec:\n    model: nvp6134c\n    crystal_error: 5000ppm\n"
        "    inputs: {VIN1: {standard: ahd720p60, pattern: black, colour: false}}\n"
        "    reset: {PD_VCH1: 0, AHD_MD_1: 4, V_DELAY_1: 0x20, COLOROFF_1: 1, VCLK_1_EN: 1, "
        "VDO_1_EN: 1,\n"
        "      CH1_BAUD: 0x1A, CH1_BL_TXST_B0: 14, CH1_ACT_LEN: 3, CH1_LINE_8BIT: 1,\n"
        "      CH1_TX_BYTE_LENGTH: 3, CH1_TX_DATA_01: 0x60, CH1_DEVICE_ID: 0x60, CH1_COMM_ON: 1}\n"
        "steps:\n  - run: 30ms\n  - set: {CH1_TX_START: 1}\n  - run: 19ms\n"
        "  - capture: {VDO1: p.bt656, for: 2ms}\n  - expect: {CH1_PELCO_8_03: 0xFF}\n");
    assert_status(run_command("vdsim run s.yaml --quantum 7us --out a && "
                              "vdsim run s.yaml --quantum 1s --threads 2 --out b && "
                              "cmp a/p.bt656 b/p.bt656"),
                  0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, pulses_have_the_datasheets_widths_and_lines, 0, COUNT_OF(commands));
    tcase_add_loop_test(tests, pelco_repeats_in_each_field_until_stopped_and_a_shot_goes_once, 0,
                        2);
    tcase_add_test(tests, a_command_held_for_less_than_a_frame_still_goes_out);
    tcase_add_loop_test(tests, the_camera_answers_status_write_read_and_handshake, 0, 2);
    tcase_add_test(tests, an_answer_does_not_depend_on_the_quantum_and_survives_a_crystal_error);
}
