#include "testbenches/support/board.h"

#include <stdarg.h>
#include <stdio.h>

#include "testbenches/support/testing.h"

/* From the datasheet's sections 2.2 and 7.2, and the vendor driver for 720H. */
static const struct {
    const char *standard;
    int mode, video_format, pedestal;
    uint32_t word;
} modes[] = {
    {"ntsc", 0x60, 0x00, 1, 0x21F07C1E},       {"ntsc-j", 0x60, 0x00, 0, 0x21F07C1E},
    {"ntsc-443", 0x60, 0x11, 1, 0x21F07C1E},   {"pal", 0x70, 0x1D, 0, 0x2A098ACB},
    {"pal-m", 0x60, 0x16, 1, 0x21F07C1E},      {"pal-n", 0x70, 0x1D, 1, 0x2A098ACB},
    {"pal-nc", 0x70, 0x1F, 0, 0x2A098ACB},     {"pal-60", 0x60, 0x15, 0, 0x21F07C1E},
    {"ahd1080p30", 0x02, 0x00, 0, 0x52CAF02C}, {"ahd1080p25", 0x03, 0x00, 0, 0x52C37DAB},
    {"ahd720p60", 0x04, 0x00, 0, 0x52C5F92C},  {"ahd720p50", 0x05, 0x00, 0, 0x52CFE72C},
    {"ahd720p30", 0x06, 0x00, 0, 0x4EE500ED},  {"ahd720p25", 0x07, 0x00, 0, 0x4F100845},
};

static void write_channel(FILE *file, const camera *channel, int n) {
    int k = 0;
    while (strcmp(modes[k].standard, channel->standard) != 0) {
        ck_assert_int_lt(++k, COUNT_OF(modes));
    }
    const uint32_t word = modes[k].word;
    fprintf(file, "  - write: [0xFF, 9]\n  - write: [%d, %u, %u, %u, %u]\n", 0x50 + 4 * n,
            word & 255, word >> 8 & 255, word >> 16 & 255, word >> 24);
    const int writes[][2] = {{0xFF, 0},
                             {0x00 + n, 0},
                             {0x81 + n, modes[k].mode - (channel->width == 960 ? 0x60 : 0)},
                             {0x08 + n, modes[k].video_format},
                             {0x34 + n, modes[k].pedestal << 6 | 2},
                             {0x0C + n, 0},
                             {0x10 + n, 0x80},
                             {0x3C + n, 0x80},
                             {0x14 + n, 0x80},
                             {0x38 + n, 0},
                             {0x21 + 4 * n, 0x02}};
    for (int i = 0; i < COUNT_OF(writes); i++) {
        fprintf(file, "  - write: [%d, %d]\n", writes[i][0], writes[i][1]);
    }
}

void write_scenario(const char *path, const camera *cameras, int count, const char *steps, ...) {
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fputs("version: 1\nchips:\n  dec:\n    model: nvp6134c\n    inputs: {\n", file);
    for (int n = 0; n < count; n++) {
        if (cameras[n].input == NULL) {
            fprintf(file, "      VIN%d: {standard: %s, pattern: bars},\n", n + 1,
                    cameras[n].standard);
        } else if (cameras[n].input[0] != '\0') {
            fprintf(file, "      VIN%d: %s,\n", n + 1, cameras[n].input);
        }
    }
    fputs("      }\nsteps:\n  - write: [0x80, 0x0F]\n  - write: [0x56, 0x32]\n", file);
    for (int n = 0; n < count; n++) {
        write_channel(file, &cameras[n], n);
    }
    fputs("  - write: [0xFF, 1]\n  - write: [0xCA, 0x66]\n", file);
    va_list arguments;
    va_start(arguments, steps);
    vfprintf(file, steps, arguments);
    va_end(arguments);
    ck_assert_int_eq(fclose(file), 0);
}
