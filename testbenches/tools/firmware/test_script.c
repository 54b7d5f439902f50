/* The script step: every form of the same set-up must put the same bytes on the bus. */
#include <stdio.h>

#include "testbenches/support/testing.h"

static const command_result *play(const char *part, const char *options, const char *text) {
    char scenario[512];
    snprintf(scenario, sizeof scenario,
             "version: 1\nchips:\n  dec: {model: %s}\nsteps:\n- script: {file: t.txt%s}\n", part,
             options);
    write_text("s.yaml", scenario);
    write_text("t.txt", text);
    return run_command(
        "vdsim run s.yaml --log-i2c 2>log; status=$?; grep -v ' i2c 0x' log >&2; "
        "grep ' i2c 0x' log | sed -E 's/\\.[0-9]+ms i2c//; s/0x//g' | tr '\\n' '|'; exit $status");
}

/* Each transfer with the whole milliseconds at which it starts. */
#define SET_UP "0 30 write FF 00|0 30 write 0C 1A|10 30 write 10 80|"

static const struct {
    const char *options;
    const char *text;
} forms[] = {
    {"", "#!/bin/sh\nset -e\ni2cset -y 1 0x30 0xff 0 && sudo /usr/sbin/i2cset -f -y 1 48 12 26 b # "
         "why\n"
         "sleep 0.01; i2ctransfer -y 1 w2@0x30 \\\n  0x10 0x80 >/dev/null\n"},
    {"", "\xEF\xBB\xBF#include <stdint.h>\r\nstruct reg { uint8_t reg; uint8_t val; };\r\n"
         "static const struct reg init[] = { /* {1, 2}, */\r\n {0xFF, 0x00}, {0x0C, 26u}, // "
         "r\xE9glage\r\n"
         " {DELAY_MS, 10},\r\n {.val = 0x80, .reg = 0x10},\r\n {0xFF, 0xFF}\r\n};\r\n"},
    {"", "const u8 a[] = {0xFF, 0,\n 0x0C, 0x1A};\nconst u8 b[][2] = {\n mdelay(10),\n {0x10, "
         "0x80}};\n"},
    {", columns: [register, value, delay_ms]",
     "{0xFF, 0, 0},\n{0x0C, 0x1A, 10},\n{0x10, 0x80, 0},\n"},
    {"", "Set-up of board 2;;;\n\nName;Bank;Address (hex);Value (hex);Delay [ms]\n\"Bright; "
         "dark\";0;0C;1A;10\n;;;;\nContrast;0;10;80;\n"},
    {"", "#,Register,Value,Comment\n1,0xFF,0,\"a 7\"\" panel:\n10,20\"\n2,0x0C,0x1A,7\" "
         "panel\ndelay 10ms\n3,0x10,0x80\n"},
    {"", "0b1111_1111,0b0\n8'b00001100,8'd26\ndelay 10ms\n0X10,0X80\n"},
    {"", "FF,00\n0C,1A,brightness\ndelay,10 ms\n10,80\n"},
    {"", "0\t0Ch\t8'h1A\nwait 10ms\n0\t0x10\t0b1000_0000\n"},
    {", radix: decimal, page: 0", "12 26 ; brightness\nmsleep(10);\n16 = 128\n"},
    {"", "i2c-1: Write\ni2c-1: Address write: 30\ni2c-1: Data write: FF\ni2c-1: Data write: 00\n"
         "i2c-1: Address write: 50\ni2c-1: Data write: 01\n"
         "i2c-1: Address write: 30\ni2c-1: Data write: 0C\ni2c-1: Data write: 1A\ndelay 10ms\n"
         "i2c-1: Address write: 30\ni2c-1: Data write: 10\ni2c-1: Data write: 80\n"},
};

START_TEST(forms_agree) {
    const command_result *result = play("nvp6134c", forms[_i].options, forms[_i].text);
    assert_status(result, 0);
    ck_assert_str_eq(result->out, SET_UP);
}
END_TEST

START_TEST(a_log_that_sigrok_decoded_replays_with_its_gaps) {
    write_text("s.yaml", "version: 1\nchips:\n  dec: {model: nvp6134c}\nsteps:\n- trace: {file: "
                         "t.vcd, pins: [SCL, SDA]}\n"
                         "- write: [0x0C, 0x1A]\n- run: 3ms\n- read: 0x0C\n- run: 10us\n");
    const command_result *log = run_command("vdsim run s.yaml >&2 && sigrok-cli -I vcd -i t.vcd -P "
                                            "i2c:scl=SCL:sda=SDA --protocol-decoder-samplenum");
    assert_status(log, 0);
    const command_result *result = play("nvp6134c", ", rate: 1GHz", log->out);
    ck_assert_str_eq(result->out, "0 30 write 0C 1A|3 30 write 0C, 30 read 1A|");
}
END_TEST

START_TEST(a_dump_restores_what_can_be_written) {
    write_text("s.yaml", "version: 1\nchips:\n  dec: {model: nvp6134c}\nsteps:\n- set: "
                         "{BRIGHTNESS_2: 0x23, VDO_1_EN: 1}\n");
    assert_status(run_command("PATH=$PATH:/usr/sbin vdsim exec s.yaml -- sh -c 'for b in 0 1; do "
                              "i2cset -y 0 0x30 0xFF $b; i2cdump -y 0 0x30; done' >t.txt 2>&1"),
                  0);
    write_text("s.yaml", "version: 1\nchips:\n  dec: {model: nvp6134c}\nsteps:\n- script: t.txt\n- "
                         "expect: {BRIGHTNESS_2: 0x23, VDO_1_EN: 1}\n");
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
}
END_TEST

START_TEST(masks_fills_and_page_bytes) {
    ck_assert_str_eq(
        play("nvp6134c", "",
             "i2cset -y -m 0x0F 0 0x30 0x10 0x01\ni2ctransfer -y 0 w4@0x30 0x0C 7-\ni2cget -y 0 "
             "0x33 0 || true\n")
            ->out,
        "0 30 write 10, 30 read 88|0 30 write 10 81|0 30 write 0C 07 06 05|0 33 write NACK|");
    ck_assert_str_eq(play("tw2837", "", "{1, 0x7F, 0x80}, {0, 0x0A, 1, 2}")->out,
                     "0 42 write 01 7F 80|0 42 write 00 0A 01 02|");
}
END_TEST

static const char *const mistakes[][3] = {
    {"nvp6134c", "0x0C,0x1A\n10,80\n", "t.txt:2: '10' could be hex or decimal"},
    {"nvp6134c", "0x0C,0x1A\ndelay 10\n", "t.txt:2: '10' has no unit"},
    {"nvp6134c", "0x0C,0x1A\n0x10,0x180\n", "t.txt:2: '0x180' is out of range"},
    {"nvp6134c", "0x0C,0x1A,\"two\nlines\"\n0x10,0x80,\"open\n0x11,0\n",
     "t.txt:3: a quoted cell never ends"},
    {"nvp6134c", "0Ch,BRIGHT\n10h,80h\n", "t.txt:1: expected a register and a value"},
    {"nvp6134c", "reg,value\n0x0C,\n", "t.txt:2: the value is missing"},
    {"nvp6134c", "\ni2cset -y 1 0x60 0xFF 0\n",
     "t.txt:2: 0x60 is an 8-bit address; write the 7-bit one, 0x30"},
    {"nvp6134c", "i2cset -y 1 $CHIP 0xFF 0\n", "t.txt:1: '$CHIP' needs a shell"},
    {"nvp6134c", "i2cset -y 1 0x30 0x10 010\n", "t.txt:1: '010' could be octal"},
    {"nvp6134c", "i2ctransfer -y 1 w3@0x30 1 2\n", "t.txt:1: w3 is followed by only 2 bytes"},
    {"nvp6134c", "u8 a[] = {0xFF, 0,\n 0x0C, BRIGHT};\n",
     "t.txt:2: 'BRIGHT' is not a whole number"},
    {"nvp6134c", "u8 a[][3] = {\n{0x60, 0xFF, 0}};\n", "t.txt:2: the nvp6134c has no page 0x60"},
    {"nvp6134c", "u8 a[][2] = {\n{1, 2},\n#ifdef PAL\n{3, 4},\n#endif\n};\n",
     "t.txt:3: #if is not followed"},
    {"nvp6134c", "u8 a[][2] = {\n{1, 2},\nMORE,\n};\n", "t.txt:3: expected a row in braces"},
    {"nvp6134c", "nothing here\n", "t.txt:1: the script holds no transfer"},
    {"dm5900", "0x01,0x02,0x03\n", "t.txt:1: cannot tell what 3 numbers"},
    {"tw2837", "0x01,0x02\n", "t.txt:1: the tw2837 needs a page"},
};

START_TEST(mistakes_name_their_line) {
    const command_result *result = play(mistakes[_i][0], "", mistakes[_i][1]);
    assert_status(result, 2);
    assert_contains(result->err, mistakes[_i][2]);
    ck_assert_str_eq(result->out, "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, forms_agree, 0, COUNT_OF(forms));
    tcase_add_test(tests, a_log_that_sigrok_decoded_replays_with_its_gaps);
    tcase_add_test(tests, a_dump_restores_what_can_be_written);
    tcase_add_test(tests, masks_fills_and_page_bytes);
    tcase_add_loop_test(tests, mistakes_name_their_line, 0, COUNT_OF(mistakes));
}
