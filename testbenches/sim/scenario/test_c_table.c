/* Register tables as drivers write them. */
#include <stdlib.h>

#include "sim/scenario/script/script.h"
#include "testbenches/sim/scenario/harness.h"

/* Each write as its bytes in hex and each delay in microseconds, or else the refusal. */
static const char *read_table(const char *text, const char *array) {
    static char said[2048];
    const vdsim_part *part = NULL;
    ck_assert_int_eq(vdsim_part_find("nvp6134c", &part), VDSIM_OK);
    vd_pool pool = {0};
    const vd_setup setup = {.pool = &pool, .chips = {{"dec", part, 0x30, NULL}}, .chip_count = 1};
    const vd_script_options options = {
        .path = "t.c", .chip = setup.chips, .table = array, .page = VD_NO_PAGE};
    vd_script script;
    write_text("t.c", text);
    FILE *out = fmemopen(said, sizeof said, "w");
    if (vd_script_read(&setup, &options, &script) != VDSIM_OK) {
        fputs(vdsim_error_text(), out);
        script.first = NULL;
    }
    for (const vd_order *order = script.first; order != NULL; order = order->next) {
        for (size_t i = 0; order->count > 0 && i < order->messages->length; i++) {
            fprintf(out, "%02X", order->messages->bytes[i]);
        }
        fprintf(out, order->count > 0 ? " " : "%dus ", (int)(order->time_ps / VDSIM_US));
    }
    fclose(out);
    vd_pool_free(&pool);
    return said;
}

#define ROWS "{0xFF, 1}, {0x0C, 0x1A}, {DELAY_MS, 10}, {0x10, 0x80},"

static const char *const forms[] = {
    "#define BANK 0xFF\n#define BRIGHTNESS(ch) (0x0C + (ch))\n#define SETTLE_MS (2 * 5)\n"
    "t[] = {{BANK, 1}, {BRIGHTNESS(0), 0x1A}, {REG_DELAY_MS, SETTLE_MS}, {0x10, BIT(7)}};",
    "#define W(r, v) \\\n  { (r), (v) }\n#define PAGE(n) W(0xFF, n)\n"
    "t[] = {PAGE(1), W(0x0C,\n GENMASK(4, 3) | 2), TW_TABLE_WAIT_US(10000), W(16, 128)};",
    "typedef enum regs { BLACK = 0x0B, BRIGHT, GAIN = BRIGHT + 4, BANK = 255, } regs;\n"
    "u8 t[] = {BANK, 1, BRIGHT, 26, DELAY_MS, 10, GAIN, -128, REG_END, 0};",
    "#ifndef T_H\n#define T_H\n#ifdef __cplusplus\nextern \"C\" {\n#endif\nt[] = {" ROWS "};\n"
    "#ifdef __cplusplus\n}\n#endif\n#endif",
    "#define REV 2\n#undef PAL\nt[] = {\n#if 0\n{1, 1},\n#ifdef X\n{2, 2},\n#else\n{3, "
    "3},\n#endif\n"
    "#elif REV == 1 || defined(PAL)\n{4, 4},\n\t# elif defined REV\n" ROWS
    "\n#else\n{5, 5},\n#endif\n};",
    "#ifdef DEBUG\n#define LOG(...) printk(__VA_ARGS__)\n#endif\n# if in doubt, ask\n#endif\n"
    "t[] = {" ROWS "};",
    "#define REG_NULL 0xFFFF\nt[] = {" ROWS "{REG_NULL, 0x00}};",
    "#define ENDMARKER { 0xff, 0xff }\nt[] = {" ROWS "\n ENDMARKER,\n};",
    "a[] = {{0xFF, 1}, {0xffff, 0xff}}; b[] = {{12, 26}, {-1, -1}};\n"
    "c[] = {msleep(10), {0}}; d[] = {{16, 128}, { /* sentinel */ }};",
    "t[] = {[0] = {0xFF, 1, \"bank; {1}\"}, [1] = {\"a, b\", 0x0C, (u8)0x11A}, {delay, 10ms}, "
    "{\"0x10\", 80h}};",
    "struct step { u8 addr, val; u16 delay_ms; };\n"
    "struct step t[] = {{0xFF, 1, 0}, {0x0C, 0x1A, 10}, {0x10, 0x80}};",
    "typedef struct { const char *text; U8 ucData; U8 ucRegAddr; } __packed ROW;\n"
    "const ROW t[] __packed = {{NAME_1, 1, 0xFF}, {\"b\", 0x1A, 0x0C}};\n"
    "u8 u[][2] = {mdelay(10), {0x10, 0x80}};",
    "static const struct { u8 group; u8 reg; u8 val; } t[] = {{1, 0x0C, 0x1A}, {0, REG_DELAY_MS, "
    "10}, {1, 0x10, 0x80}};",
    "a[] = {{0xFF, 1}, {12, 26}, {0xFFu, 0XffU}};\nmsleep(10);\nb[] = {{16, 128}, {255, (255)}};",
    "int\ndelay = 5;\n{0xFF, 1}\n{12, 26}\ndelay 10ms\n{16, 128}",
    "```c\nt[] = {" ROWS "};\n```\n",
};

START_TEST(forms_agree) {
    ck_assert_str_eq(read_table(forms[_i], NULL), "FF01 0C1A 10000us 1080 ");
}

START_TEST(delays_before_and_after_the_rows_count) {
    ck_assert_str_eq(read_table("udelay(5);\nt[] = {{1, 2}}; mdelay(2);", NULL),
                     "5us 0102 2000us ");
    ck_assert_str_eq(read_table("At 27 MHz\n{1, 2},\nsleep 1\n", NULL), "0102 1000000us ");
}

/* The compiler is the judge, of precedence too. */
#pragma GCC diagnostic ignored "-Wparentheses"
#define AS_COMPILED(expression)                                                                    \
    { "{1, " #expression "}", (uint8_t)(expression) }
static const struct {
    const char *text;
    uint8_t value;
} expressions[] = {
    AS_COMPILED(1 + 2 * 3 - 8 / 3 % 2),
    AS_COMPILED(20 - 3 - 2),
    AS_COMPILED(1 << 2 << 1 | 0x40 >> 1),
    AS_COMPILED(0xF0 | 0x0F ^ 0x3C & 0x35),
    AS_COMPILED(1 << 2 + 1),
    AS_COMPILED(~0x80U & 0xFF),
    AS_COMPILED(~(1 << 7)),
    AS_COMPILED(-5),
    AS_COMPILED(!3 + !0 + +2),
    AS_COMPILED((unsigned char)0x1FE >> 1),
    AS_COMPILED(0       ? 1
                : 2 > 1 ? 3
                        : 4),
    AS_COMPILED(1 || 1 && 0),
    AS_COMPILED(2 & 2 == 2),
    AS_COMPILED((3 <= 3) + (3 >= 4) * 2 + (3 < 4) * 4 + (3 != 4) * 8),
};

START_TEST(expressions_have_the_values_of_c) {
    char wanted[8];
    snprintf(wanted, sizeof wanted, "01%02X ", expressions[_i].value);
    ck_assert_str_eq(read_table(expressions[_i].text, NULL), wanted);
}

static const char *const mistakes[][2] = {
    {"t[] = {\n{1, 2},\n{REG_X, 2}};", "t.c:3: 'REG_X' is not a whole number, nor a constant"},
    {"#ifdef A\n#define X 1\n#else\n#define X 2\n#endif\n{1, X}", "t.c:6: 'X' is not a whole"},
    {"enum { A = ELSEWHERE, B };\n{1, B}", "t.c:2: 'B' is not a whole number"},
    {"t[] = {\n#ifndef PAL\n{1, 2},\n#else\n{1, 3},\n#endif\n};", "t.c:2: #if is not followed"},
    {"t[] = {\n\t#if REV > 1\n{1, 2},\n\t#endif\n};", "t.c:2: #if is not followed"},
    {"{1, 2},\n#if 0\n{1, 3},\n", "t.c:2: this #if has no #endif"},
    {"#define REG_DELAY 0xFE\n{REG_DELAY, 10}",
     "t.c:2: 'REG_DELAY' stands for a delay, but not in"},
    {"{REG_DELAY_MS, 0, 10}", "t.c:1: cannot tell which number"},
    {"t[] = {{REG_NULL, 0},\n{1, 2}};", "t.c:1: 'REG_NULL' ends the table, but rows follow"},
    {"t[] = {{-1, 10},\n{1, 2}};", "t.c:1: '-1' is out of range"},
    {"#define F(a,\\\n b) {a, b}\nF(1,\n 2),\n{1, 1 << 8}", "t.c:5: '1 << 8' is out of range"},
    {"struct r { u8 reg, val, mask; };\nstruct r t[] = {{1, 2, 3}};", "t.c:2: '3' is in no column"},
    {"struct r { u8 reg, val, delay; };\nstruct r t[] = {{1, 2, 3}};", "t.c:2: '3' has no unit"},
    {"{1, 2 3}", "a comma or an operator is missing"},
    {"{1, 2 / 0}", "it divides by zero"},
    {"{1, 1 << 64}", "a shift is by 0 to 31 bits"},
    {"{1, ~0u / 3}", "its value depends on the types"},
    {"#define X X\n{1, X}", "t.c:2: 'X' is not a whole number"},
    {"void f(void) {\n if (pal) {\n put(1, 2);\n }\n}", "t.c:2: this is code"},
    {"gpio_i2c_write(0x60, 0xFF, 0x00);", "t.c:1: 'gpio_i2c_write(0x60, 0xFF, 0x00);' is code"},
    {"#define A(x) x x x x x x x x\n{1,\nA(A(A(A(A(A(A(A(A(A(A(A(1))))))))))))}",
     "t.c:3: its macros expand past the limit"},
};

START_TEST(doubts_are_refused_with_their_cause) {
    const char *said = read_table(mistakes[_i][0], NULL);
    assert_contains(said, mistakes[_i][1]);
}

static const char driver[] =
    "#include <linux/i2c.h>\n#define H_DELAY 0x58\n#define V_END 0x59\n"
    "extern const struct regval pal[];\n"
    "#ifdef CONFIG_PM\nstatic const struct regval resume[] = {{9, 9}};\n#endif\n"
    "static const struct regval ntsc[] = {{H_DELAY, 1}}, spare[] = {{8, 8}};\n"
    "const struct regval pal[] = {{H_DELAY, 2}, {V_END, 3}};\n"
    "static int probe(struct i2c_client *client) {\n"
    "    dev_info(&client->dev, \"try i2cset { here\");\n    return load(client, &pal[0]);\n}\n"
    "static struct i2c_driver driver = {.probe = probe};\n";

START_TEST(one_array_is_taken_from_a_whole_driver) {
    ck_assert_str_eq(read_table(driver, "pal"), "5802 5903 ");
    ck_assert_str_eq(read_table(driver, "ntsc"), "5801 ");
    ck_assert_str_eq(read_table(driver, "spare"), "0808 ");
    const char *said = read_table(driver, "resume");
    assert_contains(said, "there is no array 'resume', unless under an #if");
    assert_contains(play_well(ONE_CHIP "- script: {file: t.c, table: ntsc}\n")->messages,
                    "write 0x58 0x01\n");
}

/* 42 messages of 8192 bytes make each line a third of a MiB. */
START_TEST(the_scripts_of_a_scenario_have_a_limit_together) {
    assert_status(run_command("for i in {1..150}; do echo i2ctransfer -y 0 r8192@0x30 "
                              "$(printf 'r8192 %%.0s' {1..41}); done >t.sh"),
                  0);
    assert_refused(&(refusal){ONE_CHIP "- &a {script: t.sh}\n- *a\n- *a\n- *a\n", 4,
                              "the scripts together pass the limit"});
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, forms_agree, 0, COUNT_OF(forms));
    tcase_add_loop_test(tests, expressions_have_the_values_of_c, 0, COUNT_OF(expressions));
    tcase_add_loop_test(tests, doubts_are_refused_with_their_cause, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, delays_before_and_after_the_rows_count);
    tcase_add_test(tests, one_array_is_taken_from_a_whole_driver);
    tcase_add_test(tests, the_scripts_of_a_scenario_have_a_limit_together);
}
