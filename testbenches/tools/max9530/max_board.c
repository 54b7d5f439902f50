#include "testbenches/tools/max9530/max_board.h"

#include <stdarg.h>
#include <stdio.h>

const command_result *max_run(const char *inputs, const char *steps, ...) {
    FILE *file = fopen("s.yaml", "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file,
            "version: 1\nchips:\n  dec: {model: max9530, inputs: {%s}}\nsteps:\n"
            "  - write: [0x14, 0x03]\n"
            "  - write: [0x00, 0x01]\n  - write: [0x26, 0x01]\n  - write: [0x00, 0x00]\n"
            "  - write: [0x26, 0x80, 0x80]\n  - write: [0x36, 0x80, 0x80]\n"
            "  - write: [0x46, 0x80, 0x80]\n  - write: [0x56, 0x80, 0x80]\n",
            inputs);
    /* Beside a camera, an empty input's decoder only costs time. */
    for (char n = '1'; n <= '4' && inputs[0] != '\0'; n++) {
        if (strstr(inputs, (const char[]){'V', 'I', 'N', n, '\0'}) == NULL) {
            fprintf(file, "  - set: {VIDEN_%c: 0}\n", n);
        }
    }
    va_list arguments;
    va_start(arguments, steps);
    vfprintf(file, steps, arguments);
    va_end(arguments);
    ck_assert_int_eq(fclose(file), 0);
    const command_result *result = run_command("vdsim run s.yaml --threads 1");
    assert_status(result, 0);
    return result;
}

const char *max_hacktv_input(bool pal) {
    write_hacktv_bars("bars.s16", pal ? "pal" : "ntsc", "", 123457);
    return "VIN1: {file: bars.s16, rate: 27MHz, loop: true}";
}

int max_frame_number(const lane *stream, lane_field field) {
    const uint8_t *row = field_row(stream, field, field.rows * 42 / 48);
    int number = 0;
    for (int bit = 0; bit < 16; bit++) {
        number = 2 * number + (pixel_component(row, 9 * (10 + 4 * bit), 0) > 150);
    }
    return number;
}

int max_bar_value(const char *path, int bar, int component) {
    lane stream = read_lane(path, 1, 0);
    const lane_field field = find_field(&stream, 0);
    const int value =
        pixel_component(field_row(&stream, field, field.rows / 2), 45 + 90 * bar, component);
    free_lane(&stream);
    return value;
}
