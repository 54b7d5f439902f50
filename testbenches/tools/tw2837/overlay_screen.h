/* A running TW2837 with no cameras, driven through the C API, and the frames that it sends. */
#ifndef TW_TEST_OVERLAY_SCREEN_H
#define TW_TEST_OVERLAY_SCREEN_H

#include "testbenches/support/testing.h"
#include "vdsim.h"

enum { SCREEN_WIDTH = 720, SCREEN_LINES = 576, DISPLAY = 0, RECORD = 1 };

/* Colours are 0xYYBBRR. Both paths are empty, and show their 40 % grey background. */
enum { BACKGROUND = 0x688080 };

/* Fields woven, odd field first. */
typedef struct {
    uint8_t lines[SCREEN_LINES][2 * SCREEN_WIDTH];
} frame;

typedef struct {
    vdsim_board *board;
    vdsim_chip *chip;
    frame seen[2];   /* on VDOX and VDOY */
    frame wanted[2]; /* at first, the background */
} screen;

#define assert_ok(call) ck_assert_msg((call) == VDSIM_OK, "%s", vdsim_error_text())

/* Not yet powered. */
screen *new_bare_screen(bool parallel);
/* A 625-line master with the display path on VDOX and the record path on VDOY, both with OSD. */
screen *new_screen(bool parallel);
/* The first fails if there was a warning. */
void free_screen(screen *on);
void discard_screen(screen *on);

/* Registers are 0xPRR. */
void put_bytes(screen *on, int reg, const uint8_t *bytes, size_t count);
#define put(on, reg, ...)                                                                          \
    put_bytes((on), (reg), (const uint8_t[]){__VA_ARGS__}, sizeof(const uint8_t[]){__VA_ARGS__})
int get(screen *on, int reg);
/* Polls, and returns how long that took. */
int64_t wait_for(screen *on, int reg, int mask, int value);
void run_ms(screen *on, int milliseconds);

/* Fills `seen` with the next two fields that begin on each port. */
void shoot(screen *on);

/* A pair's chroma is that of its left pixel. */
void want(screen *on, int path, int left, int top, int width, int lines, int colour);
int mix_of(int under, int over, int percent);
/* Shoots, and compares every byte of both frames. */
void assert_wanted(screen *on);
int colour_at(const screen *on, int path, int x, int line);

#endif
