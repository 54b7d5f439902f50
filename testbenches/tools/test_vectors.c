#include "testbenches/support/testing.h"

START_TEST(the_library_matches_its_golden_files_with_no_warning) {
    const command_result *result = run_command(
        "set -o pipefail; vdsim test \"$SOURCE/vectors\" --strict | sed '/^passed /d' >&2");
    assert_status(result, 0);
}

START_TEST(every_part_has_ten_scenarios) {
    assert_status(
        run_command("for part in $(vdsim --version | sed '1d; /^generator /d; s/ .*//'); do "
                    "n=$(vdsim test --list \"$SOURCE/vectors/$part\" | wc -l); "
                    "[ $n -ge 10 ] || { echo $part has $n >&2; exit 1; }; done"),
        0);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_library_matches_its_golden_files_with_no_warning);
    tcase_add_test(tests, every_part_has_ten_scenarios);
}
