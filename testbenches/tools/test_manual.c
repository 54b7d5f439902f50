/* The commands and scenarios of the manual and of --help, where no other suite runs them. */
#include "testbenches/support/testing.h"

/* `block LANGUAGE PAGE` prints a page's fenced blocks, and `lines START PAGE` its indented lines.
 */
static const command_result *follow(const char *script) {
    const command_result *result =
        run_command("set -eo pipefail; PATH=$PATH:/usr/sbin; ln -s \"$SOURCE\"/{docs,examples} .; "
                    "block() { sed -n \"/^\\`\\`\\`$1\\$/,/^\\`\\`\\`\\$/{/^\\`\\`\\`/d;p}\" "
                    "docs/$2 | grep .; }; "
                    "lines() { sed -n \"s/^    \\($1\\)/\\1/p\" docs/$2 | grep .; }; %s",
                    script);
    assert_status(result, 0);
    return result;
}

/* So a new page is covered at once: its scenarios run here, and any other example fails until a
 * test takes it up. Each part's own page is run with its other tests. */
START_TEST(pages_that_no_test_names) {
    const command_result *result = follow(
        "for page in $(cd docs; grep -rlE '^```(yaml|sh|c|cmake)$'); do "
        "name=${page##*/}; if vdsim regs ${name%.md} >/dev/null 2>&1 || "
        "grep -rqF $name \"$SOURCE/testbenches\"; then continue; fi; "
        "if grep -E '^```(sh|c|cmake)$' -H docs/$page >&2; then exit 1; fi; "
        "block yaml $page | awk -v name=$name '/^version:/ {n++} {print >name n \".yaml\"}'; "
        "done; for scenario in *.yaml; do vdsim run $scenario --strict; done");
    ck_assert_ptr_null(strstr(result->err, "warning"));
}
END_TEST

/* All of `tools/dev demo` that follows the build. */
START_TEST(demo) {
    follow("ln -s \"$SOURCE/vectors\" .; "
           "sed -n '/^run_demo/,/^}/s|^    build/||p' \"$SOURCE/tools/dev\" | bash -e; "
           "for n in 0 1 2 3; do test -s build/demo/port1-ch$n.png; done");
}
END_TEST

START_TEST(audio) {
    const command_result *result =
        follow("block yaml audio.md >s.yaml; vdsim run s.yaml --strict; "
               "echo 'version: 1\nchips: {dec: {model: max9530}}\nsteps:' >i2s.yaml; "
               "grep '^  - set' \"$SOURCE\"/vectors/max9530/audio-i2s.yaml >>i2s.yaml; "
               "echo '  - trace: {file: i2s.vcd, pins: [BCLKR, LRCLKR, SDOUT], for: 500us}' "
               ">>i2s.yaml; vdsim run i2s.yaml; lines sigrok-cli audio.md | bash -e");
    assert_contains(result->out, "tdm_audio-1: Channel 4: ");
    assert_contains(result->out, "i2s-1: Left channel: ");
}
END_TEST

START_TEST(pins) {
    assert_contains(follow("echo 'version: 1\nchips: {dec: {model: dm5900}}\nsteps: [trace: {file: "
                           "bus.vcd, pins: [SCL, SDA]}, write: [8, 0x2E]]' >s.yaml; "
                           "vdsim run s.yaml; lines sigrok-cli pins.md | bash -e")
                        ->out,
                    "Data write: 2E");
}
END_TEST

START_TEST(signals) {
    follow("block sh signals.md | bash -e; test -s moving.raw -a -s loud.wav; "
           "cp moving.raw capture.u8; cp docs/images/clean.png street.png; "
           "{ printf 'version: 1\\nsteps: [run: 2ms]\\nchips:\\n dec:\\n  model: nvp6134c\\n'; "
           "block yaml signals.md | sed 's/^/  /'; } >s.yaml; vdsim run s.yaml --strict");
}
END_TEST

START_TEST(firmware) {
    const char *out = follow("block sh firmware.md | bash -e")->out;
    ck_assert_msg(strlen(out) == strlen("0x00\n") && strncmp(out, "0x", 2) == 0, "%s", out);
}
END_TEST

/* The page shows the commands with the start of what they print. */
START_TEST(inspect) {
    follow(
        "ln -s \"$SOURCE/vectors\" .; sed -n 's/^\\$ //p' docs/inspect.md | bash -e >said; "
        "sed -n '/^\\$ vdsim inspect/,/^\\.\\.\\./{/^[$.]/d;p}' docs/inspect.md | grep . >shown; "
        "sed 1d said | sed -n \"1,$(wc -l <shown)p\" | diff shown - >&2");
}
END_TEST

START_TEST(regression) {
    const char *out =
        follow("mkdir tests; echo 'version: 1\nchips: {dec: {model: dm5900}}\nsteps:' "
               ">tests/a.yaml; lines '- capture' regression.md | "
               "sed 's/VDO1/VD/; s/80ms/1ms/' >>tests/a.yaml; "
               "lines 'vdsim test tests' regression.md | bash -e")
            ->out;
    assert_contains(out, "1 updated");
    assert_contains(out, "1 passed");
}
END_TEST

START_TEST(every_command_has_an_example_that_runs) {
    const char *out =
        follow("mkdir vectors; echo 'version: 1\nchips: {dec: {model: dm5900}}\n"
               "steps: [capture: {VD: port1.bt656, for: 70ms}]' >vectors/a.yaml; "
               "vdsim test vectors --update; vdsim run vectors/a.yaml; cp port1.bt656 board.bt656; "
               "cp \"$SOURCE/testbenches/outside/project/board.yaml\" .; cp board.yaml probe.yaml; "
               "for name in $(vdsim --help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p'); do "
               "vdsim $name --help | sed -n '/^[Ee]xample/,$p' | grep -o \"vdsim $name .*\" | "
               "bash -e; echo \"$name ran\"; done")
            ->out;
    assert_contains(out, "0x90\nexec ran\n");
    assert_contains(out, "regs ran\n");
    assert_contains(run_command("vdsim help diff")->out, "usage: vdsim diff");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, pages_that_no_test_names);
    tcase_add_test(tests, demo);
    tcase_add_test(tests, audio);
    tcase_add_test(tests, pins);
    tcase_add_test(tests, signals);
    tcase_add_test(tests, firmware);
    tcase_add_test(tests, inspect);
    tcase_add_test(tests, regression);
    tcase_add_test(tests, every_command_has_an_example_that_runs);
}
