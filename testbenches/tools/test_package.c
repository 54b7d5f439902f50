/* What `cmake --install` delivers. `tools/dev outside` tries the Debian package and FetchContent.
 */
#include <stdio.h>

#include "testbenches/support/testing.h"
#include "vdsim.h"

static const char *output_of(const char *command) {
    const command_result *result = run_command("set -eo pipefail; %s", command);
    assert_status(result, 0);
    return result->out;
}

START_TEST(the_installed_tree_works_after_a_move) {
    output_of("cmake --install \"$PROGRAM_DIR\" --prefix first; mv first here; "
              "cp \"$SOURCE\"/testbenches/outside/project/* .; ln -s here/lib* lib");
    ck_assert_str_eq(output_of("export PKG_CONFIG_PATH=lib/pkgconfig; "
                               "cc main.c $(pkg-config --cflags --libs vdsim); "
                               "LD_LIBRARY_PATH=lib ./a.out"),
                     "0x90\n");
    assert_contains(output_of("readelf -d a.out"), "[libvdsim.so.0]");
    /* libsystemc does not load without sc_main. */
    ck_assert_str_eq(output_of("nm -D --defined-only lib/libvdsim.so | awk '$3 !~ /^(vdsim_|_end$|"
                               "_edata$|__bss_start$)/ {print $3}'"),
                     "sc_main\n");
    ck_assert_str_eq(output_of("PATH=$PATH:/usr/sbin; here/bin/vdsim exec "
                               "here/share/vdsim/examples/driver/board.yaml -- "
                               "i2ctransfer -y 1 w2@0x28 0x08 0x5A w1 0x08 r1"),
                     "0x5a\n");
    output_of("cd here/share; ls vdsim/scenario.schema.json vdsim/vectors/*/*.yaml "
              "doc/vdsim/docs/scenarios.md bash-completion/completions/vdsim");
    const char *page = output_of("LC_ALL=C man --warnings -l here/share/man/man1/vdsim.1 2>&1");
    assert_contains(page, "vdsim exec board.yaml --bus 1 -- i2cget");
    assert_contains(page, "usage: vdsim regs");
    ck_assert_ptr_null(strstr(page, "troff:"));
}
END_TEST

static const char *const completions[][2] = {
    {"in", "inspect"},
    {"run s.yaml --lo", "--log-i2c"},
    {"diff --al", "--align"},
    {"gen --standard ahd5", "ahd5m12"},
    {"gen --pattern b", "bars black"},
    {"regs m", "max9530"},
    {"regs nvp6134c CHID_VIN", "CHID_VIN1 CHID_VIN2 CHID_VIN3 CHID_VIN4"},
    {"exec s.yaml -- ls --", ""},
    {"run s", ""}, /* bash then offers files */
};

START_TEST(bash_completes) {
    const command_result *result =
        run_command(". \"$SOURCE/tools/vdsim/completion.bash\"; COMP_WORDS=(vdsim %s); "
                    "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
                    "_vdsim vdsim \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"; "
                    "printf %%s \"${COMPREPLY[*]}\"",
                    completions[_i][0]);
    ck_assert_str_eq(result->out, completions[_i][1]);
}
END_TEST

static void assert_schema_has(const char *schema, const char *name) {
    char quoted[80];
    snprintf(quoted, sizeof quoted, "\"%s\"", name);
    ck_assert_msg(strstr(schema, quoted) != NULL, "docs/scenario.schema.json lacks %s", quoted);
}

START_TEST(the_schema_knows_every_part_source_key_and_code) {
    const char *schema = output_of("cat \"$SOURCE/docs/scenario.schema.json\"");
    for (size_t i = 0; vdsim_part_at(i) != NULL; i++) {
        assert_schema_has(schema, vdsim_part_at(i)->name);
    }
    for (size_t i = 0; vdsim_diagnostic_code_at(i) != NULL; i++) {
        assert_schema_has(schema, vdsim_diagnostic_code_at(i));
    }
    for (size_t i = 0; vdsim_source_key_at(i) != NULL; i++) {
        if (strncmp(vdsim_source_key_at(i), "input_", 6) != 0) { /* those are for gen */
            assert_schema_has(schema, vdsim_source_key_at(i));
        }
    }
}
END_TEST

START_TEST(the_schema_takes_every_scenario_and_refuses_mistakes) {
    output_of("/usr/bin/python3 \"$SOURCE/testbenches/tools/check_schema.py\" \"$SOURCE\"");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_installed_tree_works_after_a_move);
    tcase_add_loop_test(tests, bash_completes, 0, COUNT_OF(completions));
    tcase_add_test(tests, the_schema_knows_every_part_source_key_and_code);
    tcase_add_test(tests, the_schema_takes_every_scenario_and_refuses_mistakes);
}
