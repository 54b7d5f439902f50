/* Four test cards for four cameras. A card's colour says which it is, and each of its quarters has
 * its own luma. */
#ifndef TW_TEST_CARDS_H
#define TW_TEST_CARDS_H

#include "testbenches/support/capture.h"

#define RUNNING "- write: [1, 0x7F, 0x80]\n- write: [1, 0xA0, 0x77]\n- write: [1, 0xA4, 0xC0]\n"
#define RECORD_QUAD                                                                                \
    "- set: {HSCALE_Y_0: 1, HSCALE_Y_1: 1, HSCALE_Y_2: 1, HSCALE_Y_3: 1}\n"                        \
    "- set: {VSCALE_Y_0: 1, VSCALE_Y_1: 1, VSCALE_Y_2: 1, VSCALE_Y_3: 1}\n"                        \
    "- write: [1, 0x60, 0x80, 0, 0, 0x81, 0, 0, 0x82, 0, 0, 0x83, 0, 0, 0x00, 0xE4]\n"

/* As 0.y4m to 3.y4m. */
void write_cards(void);

/* The inside of an `inputs` mapping. The clock errors may be NULL. */
const char *cameras(bool pal, const char *const errors[4]);

int quarter_luma(int quarter);
int component_at(const lane *stream, lane_field field, int x, int row, int component);

/* -1 if it is none of them. */
int camera_in(const lane *stream, lane_field field, int x, int row);

#endif
