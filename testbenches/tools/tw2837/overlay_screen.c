#include "testbenches/tools/tw2837/overlay_screen.h"

#include <stdlib.h>

screen *new_bare_screen(bool parallel) {
    screen *on = calloc(1, sizeof *on);
    const vdsim_part *part = NULL;
    ck_assert_ptr_nonnull(on);
    assert_ok(vdsim_board_create(&on->board));
    assert_ok(vdsim_board_set_threads(on->board, 1));
    assert_ok(vdsim_part_find("tw2837", &part));
    assert_ok(vdsim_chip_add(on->board, "dec", part, 0x42, &on->chip));
    if (parallel) {
        assert_ok(vdsim_chip_use_parallel(on->chip, 0));
    }
    want(on, DISPLAY, 0, 0, SCREEN_WIDTH, SCREEN_LINES, BACKGROUND);
    want(on, RECORD, 0, 0, SCREEN_WIDTH, SCREEN_LINES, BACKGROUND);
    return on;
}

screen *new_screen(bool parallel) {
    screen *on = new_bare_screen(parallel);
    assert_ok(vdsim_wait_ready(on->board));
    put(on, 0x100, 0x80);
    put(on, 0x17F, 0x80);
    put(on, 0x1A0, 0x07);
    put(on, 0x1A4, 0x80);
    run_ms(on, 1);
    return on;
}

void free_screen(screen *on) {
    const vdsim_diagnostic *said = NULL;
    for (size_t i = 0; (said = vdsim_diagnostic_at(on->board, i)) != NULL; i++) {
        ck_assert_msg(strcmp(said->severity, "warning") != 0, "%s", said->message);
    }
    discard_screen(on);
}

void discard_screen(screen *on) {
    vdsim_board_destroy(on->board);
    free(on);
}

void put_bytes(screen *on, int reg, const uint8_t *bytes, size_t count) {
    uint8_t all[2 + UINT8_MAX] = {(uint8_t)(reg >> 8), (uint8_t)reg};
    memcpy(all + 2, bytes, count);
    const vdsim_i2c_message message = {0x42, false, 2 + count, all};
    if (vdsim_host_transfer(on->board, &message, 1) != VDSIM_OK) {
        ck_abort_msg("%s", vdsim_error_text());
    }
}

int get(screen *on, int reg) {
    uint8_t value = 0;
    if (vdsim_register_read(on->chip, (uint8_t)(reg >> 8), (uint8_t)reg, &value) != VDSIM_OK) {
        ck_abort_msg("%s", vdsim_error_text());
    }
    return value;
}

int64_t wait_for(screen *on, int reg, int mask, int value) {
    const int64_t start_ps = vdsim_now_ps(on->board);
    int64_t waited_ps = 0;
    for (; (get(on, reg) & mask) != value; waited_ps = vdsim_now_ps(on->board) - start_ps) {
        if (waited_ps > 200 * VDSIM_MS || vdsim_run(on->board, waited_ps / 64) != VDSIM_OK) {
            ck_abort_msg("0x%03X never became 0x%02X", reg, value);
        }
    }
    return vdsim_now_ps(on->board) - start_ps;
}

void run_ms(screen *on, int milliseconds) {
    assert_ok(vdsim_run(on->board, milliseconds * VDSIM_MS));
}

/* Reads BT.656 by its codes, and knows the pictures by their length, as they may hold any byte. */
typedef struct {
    frame *into;
    uint32_t last_bytes;
    int field; /* the last SAV's F; -1 before the first */
    int fields_begun;
    int row;
    int bytes_due;
    uint8_t *next;
} receiver;

static void take_sav(receiver *self, uint8_t code) {
    const int field = code >> 6 & 1;
    if (self->field >= 0 && field != self->field) {
        self->fields_begun++;
        self->row = 0;
    }
    self->field = field;
    if ((code & 0x20) == 0 && self->fields_begun > 0 && self->fields_begun <= 2 &&
        self->row < SCREEN_LINES / 2) {
        self->next = self->into->lines[2 * self->row++ + field];
        self->bytes_due = 2 * SCREEN_WIDTH;
    }
}

static void receive(void *context, const vdsim_byte_block *block) {
    receiver *self = context;
    for (size_t i = 0; i < block->count; i++) {
        if (self->bytes_due > 0) {
            self->bytes_due--;
            *self->next++ = block->bytes[i];
            continue;
        }
        self->last_bytes = self->last_bytes << 8 | block->bytes[i];
        if ((self->last_bytes & 0xFFFFFF10) == 0xFF000000) {
            take_sav(self, block->bytes[i]);
        }
    }
}

void shoot(screen *on) {
    receiver receivers[] = {{.into = &on->seen[0], .field = -1},
                            {.into = &on->seen[1], .field = -1}};
    vdsim_capture *captures[2];
    memset(on->seen, 0, sizeof on->seen);
    assert_ok(vdsim_capture_bytes(on->chip, "VDOX", receive, &receivers[0], &captures[0]));
    assert_ok(vdsim_capture_bytes(on->chip, "VDOY", receive, &receivers[1], &captures[1]));
    for (int waited_ms = 0; receivers[0].fields_begun <= 2; waited_ms++) {
        ck_assert_int_lt(waited_ms, 100);
        run_ms(on, 1);
    }
    assert_ok(vdsim_capture_close(captures[0], NULL));
    assert_ok(vdsim_capture_close(captures[1], NULL));
}

void want(screen *on, int path, int left, int top, int width, int lines, int colour) {
    for (int line = top; line < top + lines && line < SCREEN_LINES; line++) {
        for (int x = left; x < left + width && x < SCREEN_WIDTH; x++) {
            uint8_t *pixel = on->wanted[path].lines[line] + 2 * (size_t)x;
            pixel[1] = (uint8_t)(colour >> 16);
            if (x % 2 == 0) {
                pixel[0] = (uint8_t)(colour >> 8);
                pixel[2] = (uint8_t)colour;
            }
        }
    }
}

int mix_of(int under, int over, int percent) {
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const int sum =
            (under >> shift & 0xFF) * (100 - percent) + (over >> shift & 0xFF) * percent;
        colour |= (sum + 50) / 100 << shift;
    }
    return colour;
}

static int colour_in(const frame *picture, int x, int line) {
    const uint8_t *pair = picture->lines[line] + 4 * (size_t)(x / 2);
    return pair[1 + 2 * (x % 2)] << 16 | pair[0] << 8 | pair[2];
}

int colour_at(const screen *on, int path, int x, int line) {
    return colour_in(&on->seen[path], x, line);
}

void assert_wanted(screen *on) {
    shoot(on);
    for (int path = DISPLAY; path <= RECORD; path++) {
        for (int n = 0; n < SCREEN_LINES * SCREEN_WIDTH; n++) {
            const int x = n % SCREEN_WIDTH;
            const int line = n / SCREEN_WIDTH;
            const int wanted = colour_in(&on->wanted[path], x, line);
            if (colour_at(on, path, x, line) != wanted) {
                ck_abort_msg("path %d has %06X at pixel %d of line %d, not %06X", path,
                             colour_at(on, path, x, line), x, line, wanted);
            }
        }
    }
}
