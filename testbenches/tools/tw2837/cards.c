#include "testbenches/tools/tw2837/cards.h"

#include <stdio.h>
#include <stdlib.h>

#include "testbenches/support/testing.h"

static const int camera_chroma[4][2] = {{108, 148}, {148, 148}, {148, 108}, {108, 108}};

int quarter_luma(int quarter) {
    return 70 + 35 * quarter;
}

void write_cards(void) {
    enum { SIDE = 64 };
    for (int n = 0; n < 4; n++) {
        char path[16];
        snprintf(path, sizeof path, "%d.y4m", n);
        FILE *file = fopen(path, "wb");
        ck_assert_ptr_nonnull(file);
        fprintf(file, "YUV4MPEG2 W%d H%d F25:1 Ip C444\nFRAME\n", SIDE, SIDE);
        for (int i = 0; i < 3 * SIDE * SIDE; i++) {
            const int plane = i / (SIDE * SIDE);
            fputc(plane > 0 ? camera_chroma[n][plane - 1]
                            : quarter_luma(i / (SIDE * SIDE / 2) * 2 + i % SIDE / (SIDE / 2)),
                  file);
        }
        ck_assert_int_eq(fclose(file), 0);
    }
}

const char *cameras(bool pal, const char *const errors[4]) {
    static char text[512];
    size_t used = 0;
    for (int n = 0; n < 4; n++) {
        used += (size_t)snprintf(text + used, sizeof text - used,
                                 "VIN%dA: {standard: %s, picture: %d.y4m, clock_error: %s}, ", n,
                                 pal ? "pal" : "ntsc-j", n, errors != NULL ? errors[n] : "0");
    }
    return text;
}

int component_at(const lane *stream, lane_field field, int x, int row, int component) {
    return pixel_component(field_row(stream, field, row), x, component);
}

int camera_in(const lane *stream, lane_field field, int x, int row) {
    for (int n = 0; n < 4; n++) {
        if (abs(component_at(stream, field, x, row, 1) - camera_chroma[n][0]) <= 3 &&
            abs(component_at(stream, field, x, row, 2) - camera_chroma[n][1]) <= 3) {
            return n;
        }
    }
    return -1;
}
