#include "sim/scenario/text.h"
#include "testbenches/sim/scenario/harness.h"

#include <stdlib.h>

static void assert_reads_as(const char *wanted) {
    char *text = NULL;
    ck_assert_msg(vd_read_text("saved", &text) == VDSIM_OK, "%s", vdsim_error_text());
    ck_assert_str_eq(text, wanted);
    free(text);
}

static const char *const savers[] = {
    "cat",
    "sed 's/$/\\r/'",
    "tr '\\n' '\\r'",
    "sed 's/$/ \\t /'",
    "head -c -1",
    "sed 's/ /\\xC2\\xA0/g'",
    "printf '\\xEF\\xBB\\xBF'; cat",
    "cat; printf '\\x1A'",
    "printf '\\xFF\\xFE'; sed 's/$/\\r/' | iconv -f UTF-8 -t UTF-16LE",
    "printf '\\xFE\\xFF'; iconv -f UTF-8 -t UTF-16BE",
    "iconv -f UTF-8 -t UTF-16LE",
    "iconv -f UTF-8 -t UTF-16BE",
    "iconv -f UTF-8 -t UTF-32",
    "iconv -f UTF-8 -t UTF-32BE",
};

START_TEST(every_way_of_saving_gives_the_same_text) {
    const char *text = "run: 5\u00b5s\n\n  # \u6444\u50cf \U0001F4F7\n";
    write_text("plain", text);
    assert_status(run_command("(%s) <plain >saved", savers[_i]), 0);
    assert_reads_as(text);
}

START_TEST(a_markdown_fence_is_an_empty_line) {
    write_text("saved", "```yaml\r\na ```\r\n```");
    assert_reads_as("\na ```\n\n");
}

START_TEST(legacy_bytes_and_controls_are_marked_and_never_end_a_line) {
    write_text("saved", "# caf\xE9 \xC2\x85 \xE2\x80\xA8 \x1B \xE2\nx");
    assert_reads_as("# caf\uFFFD \uFFFD \uFFFD \uFFFD \uFFFD\nx\n");
}

START_TEST(a_torn_utf16_file_is_marked) {
    write_file("saved", "\xFF\xFEx\0\x00\xD8y\0z", 9);
    assert_reads_as("x\uFFFDy\uFFFD\n");
}

START_TEST(an_empty_file_is_empty_text) {
    write_text("saved", "");
    assert_reads_as("");
}

START_TEST(what_is_no_text_file_is_refused) {
    char *text = NULL;
    ck_assert_int_eq(vd_read_text("missing", &text), VDSIM_IO);
    ck_assert_str_eq(vdsim_error_text(), "missing: cannot read it: No such file or directory");
    ck_assert_int_eq(vd_read_text(".", &text), VDSIM_IO);
    ck_assert_int_eq(vd_read_text("/dev/zero", &text), VDSIM_INVALID);
    assert_contains(vdsim_error_text(), "limit of 8 MiB");
    write_file("saved", "ab\nc\0d", 6);
    ck_assert_int_eq(vd_read_text("saved", &text), VDSIM_INVALID);
    assert_contains(vdsim_error_text(), "saved:2: this is not a text file");
}

START_TEST(errors_count_lines_as_an_editor_does) {
    assert_refused(&(refusal){"\xEF\xBB\xBF# \xC2\x85\r\n\r\nversion: 2\r\n", 3, "version '2'"});
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_markdown_fence_is_an_empty_line);
    tcase_add_test(tests, errors_count_lines_as_an_editor_does);
    tcase_add_loop_test(tests, every_way_of_saving_gives_the_same_text, 0, COUNT_OF(savers));
    tcase_add_test(tests, legacy_bytes_and_controls_are_marked_and_never_end_a_line);
    tcase_add_test(tests, a_torn_utf16_file_is_marked);
    tcase_add_test(tests, an_empty_file_is_empty_text);
    tcase_add_test(tests, what_is_no_text_file_is_refused);
}
