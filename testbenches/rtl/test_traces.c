/* Video ports and their clocks in a trace. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/testing.h"

typedef struct {
    const char *chip;
    const char *steps;
    const char *pins; /* the clock, then the port */
    const char *port;
    const char *timescale;
    int64_t tick_ps;
    int64_t clock_hz;
    int64_t first_fall_ps; /* after power-on, from the datasheet and the fields */
    bool both_edges;
} traced_port;

#define PAL(pin) "inputs: {" pin ": {standard: pal, pattern: zone}}"

static const traced_port ports[] = {
    /* Six sixteenths of a cycle of 148.5 MHz. */
    {"nvp6134c, inputs: {VIN1: {standard: ahd720p30, pattern: zone}}",
     "{write: [0x00, 0, 0, 0, 0]}, {write: [0x80, 0x0F, 6, 6, 6, 6]}, {write: [0xFF, 1]}, "
     "{write: [0xC2, 0x10, 0x32]}, {write: [0xC8, 0x80, 0, 0x66]}, {write: [0xCD, 0x46]}",
     "VCLK1, VDO1", "VDO1", ", timescale: 10ps", 10, 148500000, 2525, true},
    /* Inverted, and then three steps of 250 ps. */
    {"pi7vd9004abh, " PAL("CV_INA0"), "{set: {PIXOUT_0_OEB: 1, PIXCLK_P_POL: 1, PIXCLK_P_DEL: 3}}",
     "PIXCLK_PO, PIXOUT_0", "PIXOUT_0", "", 100, 27000000, 18519 + 750, false},
    {"dm5900, " PAL("INA0"), "{set: {DLYMUX_PCLK: 2}}", "CLKX2, VD", "VD", ", timescale: 1ns", 1000,
     27000000, 2000, false},
    {"tw2837, " PAL("VIN0A"),
     "{set: {MPP_MD1: 2, MPPSET1_MSB: 3, MPPSET1_LSB: 4, MPPCLK_OEB: 1, DEC_CLKDEL_X: 5, "
     "DEC_CLK_FR_X: 0}}",
     "CLKMPP1, MPP1", "MPP1", "", 100, 54000000, 5000, false},
    /* It rises 4.63 ns after the data change. */
    {"max9530, " PAL("VIN1"), "{set: {SYSCLK: 3, FRMBYP: 1}}", "PCLK27, VOUT1", "VOUT1",
     ", timescale: 1ps", 1, 27000000, 4630 + 18519, false},
};

static void run_scenario(const char *chip, const char *steps, int status) {
    char text[1024];
    snprintf(text, sizeof text, "version: 1\nchips: {dec: {model: %s}}\nsteps: [%s]\n", chip,
             steps);
    write_text("board.yaml", text);
    assert_status(run_command("vdsim run board.yaml"), status);
}

static void assert_on_time(const traced_port *port, int64_t tick, bool high) {
    const double half_ps = 0.5e12 / (double)port->clock_hz;
    const double since_ps = (double)(tick * port->tick_ps - port->first_fall_ps);
    const int64_t edge = (int64_t)(since_ps / half_ps + 0.5);
    /* Half a tick, and the picosecond to which the model rounds. */
    if (edge % 2 != high ||
        !(llabs((int64_t)(since_ps - (double)edge * half_ps)) <= port->tick_ps / 2 + 1)) {
        ck_abort_msg("the edge at tick %lld is out of place", (long long)tick);
    }
}

/* Checks each edge of the clock, and returns the bytes that its sampling edges meet. */
static size_t read_trace(const traced_port *port, uint8_t *bytes) {
    char *text = (char *)read_file("port.vcd", NULL);
    char *rest = strstr(text, "#");
    int64_t tick = 0;
    size_t count = 0;
    size_t edges = 0;
    unsigned byte = 0;
    unsigned floating = 0;
    for (const char *line = NULL; (line = strsep(&rest, "\n")) != NULL && *line != '\0';) {
        if (line[0] == '#') {
            tick = strtoll(line + 1, NULL, 10);
        } else if (line[1] != '%') {
            const unsigned bit = 1U << (line[1] - '&');
            byte = line[0] == '1' ? byte | bit : byte & ~bit;
            floating = line[0] == 'z' ? floating | bit : floating & ~bit;
        } else if (edges++ > 0) {
            assert_on_time(port, tick, line[0] == '1');
            if (floating == 0 && (port->both_edges || line[0] == '1')) {
                bytes[count++] = (uint8_t)byte;
            }
        }
    }
    free(text);
    return count;
}

/* By 70 ms a period rounded to the picosecond would have drifted by 70 ns. */
START_TEST(a_port_and_its_clock_keep_exact_time) {
    const traced_port *port = &ports[_i];
    char steps[768];
    snprintf(steps, sizeof steps,
             "%s, {at: 70ms, capture: {%s: port.bt656, for: 100us}}, "
             "{at: 70ms, trace: {file: port.vcd, pins: [%s], for: 100us%s}}, {run: 71ms}",
             port->steps, port->port, port->pins, port->timescale);
    run_scenario(port->chip, steps, 0);
    static uint8_t sampled[30000];
    const size_t count = read_trace(port, sampled);
    size_t size = 0;
    uint8_t *captured = read_file("port.bt656", &size);
    ck_assert_uint_ge(size, 2700);
    ck_assert_uint_ge(count + 2, size);
    ck_assert_ptr_nonnull(memmem(captured, size, sampled + 1, count - 1));
    ck_assert_ptr_nonnull(memchr(sampled, 0xFF, count));
    free(captured);
}
END_TEST

START_TEST(sigrok_opens_a_port) {
    run_scenario("dm5900", "{trace: {file: port.vcd, pins: [CLKX2, VD], for: 2us}}", 0);
    const command_result *result = run_command("sigrok-cli -I vcd -i port.vcd --show");
    assert_status(result, 0);
    assert_contains(result->out, "Samplerate: 10000000000");
    assert_contains(result->out, "- CLKX2: logic\n- VD_0: logic\n");
    assert_contains(result->out, "Logic sample count: 2");
}
END_TEST

START_TEST(a_port_floats_while_it_is_disabled) {
    run_scenario("nvp6134c",
                 "{write: [0xFF, 1]}, {trace: {file: port.vcd, pins: [VDO1]}}, "
                 "{write: [0xCA, 0x20]}, {write: [0xCA, 0x22]}, {write: [0xCA, 0x02]}",
                 0);
    /* The second write commits at 10 + 72.5 * 2 + 68.75 us, and the third 72.5 us later. */
    const command_result *result = run_command(
        "awk '/^#/ {time = substr($0, 2)} /^[01z]%%$/ {kind = /^z/; if (NR < 20 || kind != last)"
        " print int(time / 10000), kind ? \"floats\" : \"driven\"; last = kind}' port.vcd");
    ck_assert_str_eq(result->out, "82 floats\n223 driven\n296 floats\n");
}
END_TEST

START_TEST(bad_traces_are_refused) {
    run_scenario("dm5900", "{trace: {file: a.vcd, pins: [VD], timescale: 5ps}}", 2);
    assert_contains(run_command("vdsim run board.yaml")->err, "board.yaml:3: a trace's timescale");
    run_scenario("dm5900", "{trace: {file: a.vcd, pins: [INA0]}}", 2);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_port_and_its_clock_keep_exact_time, 0, COUNT_OF(ports));
    tcase_add_test(tests, sigrok_opens_a_port);
    tcase_add_test(tests, a_port_floats_while_it_is_disabled);
    tcase_add_test(tests, bad_traces_are_refused);
}
