#include <jansson.h>
#include <stdbool.h>
#include <sys/resource.h>

#include "testbenches/support/testing.h"

enum { LINE_BYTES = 40, FRAME_BYTES = 625 * LINE_BYTES };

/* 625 lines with 8 grey pixels each, and ID 5 in the codes. */
static uint8_t lane_byte(int index) {
    const int line = index / LINE_BYTES % 625 + 1;
    const int at = index % LINE_BYTES;
    const bool v = line < 23 || (line > 310 && line < 336) || line > 623;
    const uint8_t sav = (uint8_t)(0x85 | (line > 312) << 6 | v << 5);
    if (at < 4 || (at >= 20 && at < 24)) {
        const uint8_t code[] = {0xFF, 0x00, 0x00, (uint8_t)(at < 4 ? sav | 0x10 : sav)};
        return code[at % 4];
    }
    return at % 2 == 0 ? 0x80 : at < 20 || v ? 0x10 : 0x60;
}

/* Two frames beside a silent lane. Damage changes the ID in the EAV at byte 8000. */
static void write_port(bool damaged) {
    static uint8_t bytes[2 * FRAME_BYTES][2];
    for (int i = 0; i < COUNT_OF(bytes); i++) {
        bytes[i][0] = lane_byte(i);
        bytes[i][1] = i % 2 == 0 ? 0x80 : 0x10;
    }
    bytes[100 * LINE_BYTES + 3][0] ^= damaged;
    write_file("port.bt656", bytes, sizeof bytes);
}

START_TEST(prints_a_report) {
    write_port(true);
    const command_result *result = run_command("vdsim inspect port.bt656 --pictures a/b");
    assert_status(result, 0);
    ck_assert_str_eq(result->out,
                     "port.bt656: 100000 bytes, multiplex 2, 1 framing error\n"
                     "lane 0: ID 5 in codes, 8x576 interlaced, 625 lines a frame, 40 bytes a line\n"
                     "  2 whole frames, 4 whole fields, 1 error\n"
                     "  wrote a/b/port-ch5.y4m\n"
                     "  wrote a/b/port-ch5.png\n"
                     "lane 1: no timing codes\n"
                     "byte 8000 lane 0 error[id-change]: EAV has ID 4, not 5\n");
    ck_assert_str_eq(result->err, "");
}

START_TEST(prints_json) {
    write_port(true);
    const command_result *result = run_command("vdsim inspect --json port.bt656 --pictures 'é\"'");
    assert_status(result, 0);
    json_t *printed = json_loads(result->out, 0, NULL);
    char text[] =
        "{'bytes': 100000, 'multiplex': 2, 'bit_reversed': false, 'channels_omitted': false,"
        " 'errors': 1, 'first_errors': ["
        "  {'offset': 8000, 'lane': 0, 'code': 'id-change', 'message': 'EAV has ID 4, not 5'}],"
        " 'channels': ["
        "  {'lane': 0, 'multiplex': 2, 'bit_reversed': false, 'id': 5, 'id_location': 'codes',"
        "   'offset': 0, 'width': 8, 'height': 576, 'interlaced': true, 'lines_per_frame': 625,"
        "   'min_line_bytes': 40, 'max_line_bytes': 40, 'lines': 1250, 'fields': 4, 'frames': 2,"
        "   'dropped_fields': 0, 'no_video': false, 'no_video_lines': 0, 'errors': 1,"
        "   'y4m': 'é\\\"/port-ch5.y4m', 'png': 'é\\\"/port-ch5.png',"
        "   'content': '4:2:2', 'blank_frames': 0},"
        "  {'lane': 1, 'multiplex': 2, 'bit_reversed': false, 'id': null, 'id_location': 'none',"
        "   'offset': null, 'width': null, 'height': null, 'interlaced': null,"
        "   'lines_per_frame': null, 'min_line_bytes': null, 'max_line_bytes': null, 'lines': 0,"
        "   'fields': 0, 'frames': 0, 'dropped_fields': 0, 'no_video': false,"
        "   'no_video_lines': 0, 'errors': 0, 'y4m': null, 'png': null,"
        "   'content': '4:2:2', 'blank_frames': 0}]}";
    for (char *quote = text; (quote = strchr(quote, '\'')) != NULL;) {
        *quote = '"';
    }
    json_t *wanted = json_loads(text, 0, NULL);
    ck_assert_msg(json_equal(printed, wanted), "%s", result->out);
    json_decref(printed);
    json_decref(wanted);
}

START_TEST(strict_fails_only_on_framing_errors) {
    write_port(_i);
    assert_status(run_command("vdsim inspect port.bt656 --strict"), _i);
    assert_status(run_command("vdsim inspect port.bt656 --strict --json"), _i);
}

START_TEST(a_pipe_gives_the_same_pictures) {
    write_port(false);
    assert_status(run_command("vdsim inspect port.bt656 --pictures . && "
                              "dd if=port.bt656 bs=777 | vdsim inspect - --pictures . && "
                              "cmp port-ch5.y4m stdin-ch5.y4m && cmp port-ch5.png stdin-ch5.png"),
                  0);
    assert_contains(run_command("vdsim inspect <(cat port.bt656)")->out, "2 whole frames");
}

static long peak_kilobytes(int copies) {
    assert_status(run_command("for i in $(seq %d); do cat big.bt656; done | "
                              "vdsim inspect - --strict --pictures .",
                              copies),
                  0);
    struct rusage usage;
    ck_assert_int_eq(getrusage(RUSAGE_CHILDREN, &usage), 0);
    return usage.ru_maxrss;
}

START_TEST(memory_does_not_grow_with_the_stream) {
    write_port(false);
    assert_status(run_command("cat $(yes port.bt656 | head -20) > big.bt656"), 0);
    const long small = peak_kilobytes(1);
    ck_assert_int_lt(peak_kilobytes(40), small + 2048);
}

START_TEST(an_interrupt_leaves_no_file) {
    write_port(false);
    const command_result *result =
        run_command("mkfifo pipe; vdsim inspect pipe --pictures out & exec 3>pipe; "
                    "cat $(yes port.bt656 | head -30) >&3; ls out | grep -c part; "
                    "kill -TERM $!; wait $!; echo $?; ls out");
    ck_assert_str_eq(result->out, "1\n143\n");
}

static const char *const refusals[][2] = {
    {"", "takes one stream"},
    {"port.bt656 port.bt656", "takes one stream"},
    {"port.bt656 --jsno", "did you mean 'json'"},
    {"port.bt656 --pictures", "needs a value"},
    {"port.bt656 --pictures port.bt656", "cannot create folder 'port.bt656'"},
    {"port.bt656 --json --pictures $'\\xff'", "not UTF-8"},
    {"absent.bt656", "cannot read 'absent.bt656'"},
    {"-", "is empty"},
    {"<(seq 1000)", "no BT.656 timing codes"},
};

START_TEST(refuses_bad_usage_and_input) {
    write_port(false);
    const command_result *result = run_command("vdsim inspect %s", refusals[_i][0]);
    assert_status(result, 2);
    assert_contains(result->err, refusals[_i][1]);
    ck_assert_str_eq(result->out, "");
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, prints_a_report);
    tcase_add_test(tests, prints_json);
    tcase_add_loop_test(tests, strict_fails_only_on_framing_errors, 0, 2);
    tcase_add_test(tests, a_pipe_gives_the_same_pictures);
    tcase_add_test(tests, memory_does_not_grow_with_the_stream);
    tcase_add_test(tests, an_interrupt_leaves_no_file);
    tcase_add_loop_test(tests, refuses_bad_usage_and_input, 0, COUNT_OF(refusals));
}
