#include "testbenches/sim/scenario/harness.h"

#define CAMERA "{standard: ahd1080p25, pattern: bars}"
/* Channel 1 resets to this format, with its input powered down. */
#define TUNE "- set: {PD_VCH1: 0}\n"
#define INPUTS "version: 1\nchips:\n  dec:\n    model: nvp6134c\n    inputs:\n      "

START_TEST(inputs_plugs_and_unplugs_reach_the_decoder) {
    play_well(INPUTS "VIN1: &camera " CAMERA "\nsteps:\n" TUNE
                     "- expect: {NOVID_01: 0, NOVID_02: 1, within: 500ms}\n"
                     "- unplug: [VIN1, dec.VIN2]\n- expect: {NOVID_01: 1, within: 500ms}\n"
                     "- plug: {vin1: *camera}\n- expect: {NOVID_01: 0, within: 500ms}\n");
}

static void capture_after_plugging(const char *file, const char *at, const char *other_step) {
    char text[512];
    snprintf(text, sizeof text,
             ONE_CHIP TUNE PORTS_ON "- {plug: {VIN1: " CAMERA "}, at: %s}\n%s"
                                    "- run: 200ms\n- expect: {NOVID_01: 0}\n- {capture: {VDO1: %s, "
                                    "for: 1ms}, at: 205ms}\n- run: 5ms\n",
             at, other_step, file);
    play_well(text);
}

START_TEST(a_scheduled_plug_acts_at_its_time_even_inside_a_transfer) {
    capture_after_plugging("idle", "5ms", "");
    capture_after_plugging("busy", "5ms", "- {read: 0xF4, at: 4.99ms}\n");
    capture_after_plugging("later", "5.001ms", "");
    assert_status(run_command("cmp idle busy"), 0);
    assert_status(run_command("cmp idle later"), 1);
}

START_TEST(a_capture_never_overwrites_a_sample_file) {
    static const uint8_t silence[4096];
    write_file("cam.s16", silence, sizeof silence);
    assert_refused(&(refusal){INPUTS "VIN1: {file: cam.s16, format: s16le, rate: 27MHz}\n"
                                     "steps: [capture: {VDO1: cam.s16}]\n",
                              7, "'cam.s16' would overwrite the input of line 6"});
}

static const refusal refusals[] = {
    {INPUTS "VIN5: " CAMERA "\n", 6, "pin 'VIN5'"},
    {INPUTS "VIN9: {tone: 1kHz}\n", 6, "unknown video input pin 'VIN9'"},
    {INPUTS "VIN1: cam.wav\n", 6, "expected a source such as {file: cam.wav}"},
    {INPUTS "VIN1:\n        loop: true\n        file: missing.wav\n", 8, "missing.wav"},
    {INPUTS "VIN1:\n        standard: pal\n        patern: bars\n", 8, "did you mean 'pattern'?"},
    {INPUTS "VIN1: {standard: pall, pattern: bars}\n", 6, "'pall'"},
    {INPUTS "VIN1: {standard: [pal]}\n", 6, "standard: expected one value, found a list"},
    {ONE_CHIP "- plug: VIN1\n", 4, "expected a mapping from pins to sources"},
    {ONE_CHIP "- run: 1s\n- plug: {VIN1: {file: missing.wav}}\n", 5, "missing.wav"},
    {ONE_CHIP "- unplug: VDO1\n", 4, "pin 'VDO1'"},
    {ONE_CHIP "- unplug: [VIN1, dec.vin1]\n", 4, "'dec.vin1' names the same pin"},
};

START_TEST(mistakes_are_refused_with_line_and_cause) {
    assert_refused(&refusals[_i]);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, inputs_plugs_and_unplugs_reach_the_decoder);
    tcase_add_test(tests, a_scheduled_plug_acts_at_its_time_even_inside_a_transfer);
    tcase_add_test(tests, a_capture_never_overwrites_a_sample_file);
    tcase_add_loop_test(tests, mistakes_are_refused_with_line_and_cause, 0, COUNT_OF(refusals));
}
