/* No command harms an input or an earlier file, wherever its output is sent. */
#include "testbenches/support/testing.h"

static void prepare(void) {
    write_text("s.yaml", "version: 1\nchips: {dec: {model: dm5900}}\nsteps:\n- capture: {VD: a}\n"
                         "- script: t.csv\n- read: 8\n- run: 1ms\n");
    write_text("t.csv", "0x08,0x2E\n");
    write_text("program", "#!/bin/sh\n");
    assert_status(run_command("chmod +x program; vdsim run s.yaml && vdsim test s.yaml --update && "
                              "sha256sum s.* t.csv program a >sums"),
                  0);
}

static const struct {
    const char *command;
    int status;
    const char *said;
} mishaps[] = {
    {"vdsim run s.yaml >&-", 2, "s.yaml:6: cannot print the result"},
    {"vdsim run s.yaml --log-i2c >&2 2>&-", 0, "read 0x08 = 0x2E"},
    {"vdsim test s.yaml --junit t.csv", 2, "'t.csv' would overwrite an input of 's.yaml'"},
    {"ln t.csv twin; vdsim test s.yaml --html twin", 2, "'twin' would overwrite an input"},
    {"vdsim test s.yaml --junit r --html ./r", 2, "--junit and --html name the same file"},
    {"vdsim exec s.yaml --record-i2c program -- ./program", 2, "would overwrite the program"},
    {"set -o pipefail; (ulimit -f 0; vdsim test s.yaml --update) | cat >&2", 2, "File too large"},
    {"echo earlier >log; vdsim run s.yaml --record-i2c /dev/stdout >>log; cat log >&2", 0,
     "earlier\n# I2C transfers"},
};

START_TEST(a_mishap_harms_no_file) {
    prepare();
    const command_result *result = run_command("%s", mishaps[_i].command);
    assert_status(result, mishaps[_i].status);
    assert_contains(result->err, mishaps[_i].said);
    assert_status(run_command("sha256sum --check sums >&2 && ! find . -name '*.part' | grep ."), 0);
}

START_TEST(a_replaced_file_keeps_its_permissions) {
    prepare();
    ck_assert_str_eq(run_command("chmod 640 a; vdsim run s.yaml >&2; stat -c %%a a")->out, "640\n");
}

START_TEST(a_golden_file_in_capitals_is_still_current) {
    prepare();
    assert_contains(
        run_command("sed -i '/^revision/s/.*/\\U&/' s.golden; vdsim test s.yaml --update")->out,
        "\n1 passed, in");
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_golden_file_in_capitals_is_still_current);
    tcase_add_loop_test(tests, a_mishap_harms_no_file, 0, COUNT_OF(mishaps));
    tcase_add_test(tests, a_replaced_file_keeps_its_permissions);
}
