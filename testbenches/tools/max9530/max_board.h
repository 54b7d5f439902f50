/* Running a MAX9530 that is set up as a driver would, by register number, and reading its ports. */
#ifndef VD_TEST_MAX_BOARD_H
#define VD_TEST_MAX_BOARD_H

#include "testbenches/support/capture.h"
#include "testbenches/support/testing.h"

/* Steps. */
#define MAX_BYPASS "  - write: [0x70, 0x01, 0x40]\n"
#define MAX_50_HZ "  - write: [0x76, 0x01]\n"
#define MAX_AWAIT_VIDEO "  - expect: {reg: 0x01, mask: 0x01, value: 0x01, within: 60ms}\n"

/* Selects the crystal, starts the memory and sets saturation to unity. If there are cameras, it
 * turns off the other decoders. Then it runs `steps` from
 * s.yaml, which must pass. `inputs` is the inside of a YAML mapping. */
const command_result *max_run(const char *inputs, const char *steps, ...)
    __attribute__((format(printf, 2, 3)));

/* Writes hacktv's bars, and returns them as VIN1. */
const char *max_hacktv_input(bool pal);

/* The frame number in a field of the `moving` pattern. */
int max_frame_number(const lane *stream, lane_field field);

/* Y, Cb or Cr (0, 1, 2) in the middle of one of eight bars, in the first whole field. */
int max_bar_value(const char *path, int bar, int component);

#endif
