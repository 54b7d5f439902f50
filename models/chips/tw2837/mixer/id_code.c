#include "models/chips/tw2837/mixer/id_code.h"

#include <string.h>

#include "models/chips/tw2837/levels.h"
#include "models/core/fixed.h"

enum {
    WIDTH = 720,
    NIBBLE_MARK = 0x50,
    ENTRY_BYTES = 4, /* two pixels: its number, and its nibble */
    FIRST_DATA_ENTRY = 2,
    DATA_ENTRIES = 2 * TW_ID_WORDS * TW_ID_WORD_BYTES,
    ENTRIES = 64,
    RUN_IN = 0xA,
};

static void put_entry(uint8_t *out, size_t number, uint32_t nibble) {
    memcpy(out,
           (const uint8_t[]){128, (uint8_t)number, 128, (uint8_t)(NIBBLE_MARK | (nibble & 15))},
           ENTRY_BYTES);
}

void tw_write_digital_ids(const tw_ids *ids, uint8_t *row) {
    for (size_t i = 0; i < WIDTH / 2; i++) {
        const size_t number = i % ENTRIES;
        const size_t place = number - FIRST_DATA_ENTRY;
        uint32_t nibble = number < FIRST_DATA_ENTRY ? 15 : 0;
        if (place < DATA_ENTRIES) {
            nibble = (uint32_t)ids->words[place / 8][place / 2 % 4] >> (place % 2 == 0 ? 4 : 0);
        }
        put_entry(row + ENTRY_BYTES * i, number, nibble);
    }
}

static bool read_entries(const uint8_t *pixels, tw_ids *ids) {
    for (size_t number = 0; number < FIRST_DATA_ENTRY + DATA_ENTRIES; number++) {
        const uint8_t *entry = pixels + ENTRY_BYTES * number;
        if (entry[1] != number || (entry[3] & 0xF0) != NIBBLE_MARK) {
            return false;
        }
    }
    for (size_t i = 0; i < DATA_ENTRIES / 2; i++) {
        const uint8_t *entry = pixels + ENTRY_BYTES * (FIRST_DATA_ENTRY + 2 * i);
        ids->words[i / 4][i % 4] = (uint8_t)(entry[3] << 4 | (entry[ENTRY_BYTES + 3] & 15));
    }
    return true;
}

bool tw_read_digital_ids(const uint8_t *row, tw_ids *ids) {
    for (size_t x = 0; x <= WIDTH - 2 * (FIRST_DATA_ENTRY + DATA_ENTRIES); x++) {
        if (read_entries(row + 2 * x, ids)) {
            return true;
        }
    }
    return false;
}

/* The run-in, four bytes, the type and even parity, each with its highest bit first. */
void tw_write_analog_id(const tw_analog_form *form, const tw_ids *ids, int32_t type, uint8_t *row) {
    uint64_t bits = 0;
    for (size_t i = 0; i < TW_ID_WORD_BYTES; i++) {
        bits = bits << 8 | ids->words[tw_word_of_type(type)][i];
    }
    bits = bits << 3 | (uint64_t)type;
    bits = (uint64_t)RUN_IN << TW_ANALOG_BITS | bits << 1 | (uint64_t)__builtin_parityll(bits);
    const int32_t count = TW_ANALOG_BITS + (form->run_in ? TW_RUN_IN_BITS : 0);
    vd_picture_fill(row, WIDTH, TW_BLACK);
    for (int32_t x = form->left; x < WIDTH && x < form->left + count * form->bit_pixels; x++) {
        const bool high = (bits >> (count - 1 - (x - form->left) / form->bit_pixels) & 1) != 0;
        row[2 * x + 1] = high ? form->high : form->low;
    }
}

static bool is_high(const tw_analog_form *form, const uint8_t *row, int32_t x) {
    const int32_t reach = form->filtered ? 2 : 0;
    int32_t sum = 0;
    for (int32_t i = x - reach; i <= x + reach; i++) {
        sum += row[2 * vd_clamp(i, 0, WIDTH - 1) + 1];
    }
    return sum >= form->threshold * (2 * reach + 1);
}

/* The end of the next high stretch. Falling edges survive the blanking at a line's start. */
static int32_t next_fall(const tw_analog_form *form, const uint8_t *row, int32_t x) {
    while (x < WIDTH && !is_high(form, row, x)) {
        x++;
    }
    while (x < WIDTH && is_high(form, row, x)) {
        x++;
    }
    return x;
}

bool tw_read_analog_id(const tw_analog_form *form, const uint8_t *row, tw_analog_id *id) {
    int32_t left = form->left;
    int32_t width = form->bit_pixels;
    if (form->run_in) {
        const int32_t fall = next_fall(form, row, left);
        width = width > 0 ? width : (next_fall(form, row, fall) - fall + 1) / 2;
        left = fall - width;
    }
    const int32_t count = TW_ANALOG_BITS + (form->run_in ? TW_RUN_IN_BITS : 0);
    if (width == 0 || left + (count - 1) * width + width / 2 >= WIDTH) {
        return false;
    }
    uint64_t bits = 0;
    for (int32_t i = 0; i < count; i++) {
        bits = bits << 1 | is_high(form, row, left + i * width + width / 2);
    }
    *id = (tw_analog_id){.type = (int32_t)(bits >> 1 & 7), .bit_pixels = width};
    for (size_t i = 0; i < TW_ID_WORD_BYTES; i++) {
        id->word[i] = (uint8_t)(bits >> (TW_ANALOG_BITS - 8 - 8 * i));
    }
    /* Without a run-in, nothing tells an empty line from an empty auto ID. */
    return (form->run_in ? bits >> TW_ANALOG_BITS == RUN_IN : bits != 0) &&
           !__builtin_parityll(bits) && id->type < TW_ANALOG_TYPES;
}

void tw_write_boundary_id(uint8_t auto_id, bool second, int32_t row, uint8_t *pixels) {
    const uint32_t word = (uint32_t)row << 7 | (uint32_t)second << 6 |
                          (uint32_t)(auto_id & TW_ID_SHOWN) >> 2 |
                          (auto_id & (TW_ID_INPUT_B | TW_ID_CHANNEL));
    for (size_t number = 0; number < 4; number++) {
        put_entry(pixels + ENTRY_BYTES * number, number, word >> (12 - 4 * number));
    }
}
