/* The examples of docs/rtl.md. `tools/dev outside` runs its three build commands to the end. */
#include "testbenches/support/testing.h"

/* Writes the page's block of a language into a file, between two texts. */
static void wrap_block(const char *language, const char *head, const char *tail, const char *path) {
    write_text(path, head);
    assert_status(run_command("sed -n '/^```%s$/,/^```$/{/^```/d;p}' \"$SOURCE/docs/rtl.md\" | "
                              "grep . >>%s && echo '%s' >>%s",
                              language, path, tail, path),
                  0);
}

/* The test examples/rtl builds and runs the same sources, with a runtime that it shares. */
START_TEST(the_example_configures_against_an_installed_vdsim) {
    assert_status(run_command("set -eo pipefail; cmake --install \"$PROGRAM_DIR\" --prefix here; "
                              "ln -s here/share/vdsim/examples .; "
                              "sed -n '/^## /q; s/ && cmake --build.*//; s/-V$/-N/; s/^    //p' "
                              "\"$SOURCE/docs/rtl.md\" | CMAKE_PREFIX_PATH=$PWD/here bash -e | "
                              "grep -x 'Total Tests: 1'"),
                  0);
}
END_TEST

START_TEST(the_stub_is_instantiated_rightly) {
    wrap_block("systemverilog",
               "module bench(input reset_n, output video_clock, output [7:0] video);\n"
               "timeunit 1ns; timeprecision 1ps;\n",
               "endmodule", "bench.sv");
    assert_status(run_command("verilator --lint-only --timing -Wno-PINMISSING "
                              "-y \"$SOURCE/rtl_stubs\" bench.sv"),
                  0);
}
END_TEST

START_TEST(the_systemc_module_is_bound_rightly) {
    wrap_block("cpp",
               "#include <vdsim_systemc.hpp>\n"
               "using sc_core::sc_signal;\n"
               "struct Cpu { tlm::tlm_initiator_socket<> socket; };\n"
               "void bind(Cpu &cpu, sc_signal<bool> &video_clock, sc_signal<uint32_t> &video,\n"
               "          sc_signal<bool> &reset_n) {\n",
               "}", "bench.cpp");
    assert_status(run_command("c++ -std=c++17 -fsyntax-only -I\"$SOURCE/sim/include\" "
                              "$(pkg-config --cflags systemc) bench.cpp"),
                  0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_example_configures_against_an_installed_vdsim);
    tcase_add_test(tests, the_stub_is_instantiated_rightly);
    tcase_add_test(tests, the_systemc_module_is_bound_rightly);
}
