/* The record path's channel IDs, and their three forms in a row of Cb Y Cr Y. The datasheet's text
 * gives their contents; what it leaves to its figures is assumed (docs/chips/tw2837-playback.md).
 */
#ifndef TW_MIXER_ID_CODE_H
#define TW_MIXER_ID_CODE_H

#include <stdbool.h>
#include <stdint.h>

/* The bits of an auto ID. CHID_MUX_OUT has the same, but for the highest. */
enum {
    TW_ID_SHOWN = 0x80,
    TW_ID_EVENT = 0x40,
    TW_ID_BY_FIELDS = 0x20,
    TW_ID_INPUT_B = 0x10,
    TW_ID_CHANNEL = 0x0F,
};

/* IDs go in words of four bytes. An analog line has one, and the digital line all, in this order.
 */
enum { TW_WORD_AUTO, TW_WORD_DETECTION, TW_WORD_USER = 3, TW_ID_WORDS = 5, TW_ID_WORD_BYTES = 4 };

typedef struct {
    uint8_t words[TW_ID_WORDS][TW_ID_WORD_BYTES];
} tw_ids;

/* An analog line's type is its word's number plus one, but 0 for the first copy of the auto ID. */
enum { TW_ANALOG_TYPES = 6 };

static inline int32_t tw_word_of_type(int32_t type) {
    return type > 0 ? type - 1 : 0;
}

typedef struct {
    int32_t left;
    int32_t bit_pixels; /* a reader with 0 measures it on the run-in */
    bool run_in;
    uint8_t high; /* for writing */
    uint8_t low;
    uint8_t threshold; /* for reading */
    bool filtered;
} tw_analog_form;

enum { TW_ANALOG_BITS = 36, TW_RUN_IN_BITS = 4 };

void tw_write_digital_ids(const tw_ids *ids, uint8_t *row);
bool tw_read_digital_ids(const uint8_t *row, tw_ids *ids);

void tw_write_analog_id(const tw_analog_form *form, const tw_ids *ids, int32_t type, uint8_t *row);

typedef struct {
    int32_t type;
    int32_t bit_pixels;
    uint8_t word[TW_ID_WORD_BYTES];
} tw_analog_id;

bool tw_read_analog_id(const tw_analog_form *form, const uint8_t *row, tw_analog_id *id);

/* Replaces the first eight pixels of a channel's row. */
void tw_write_boundary_id(uint8_t auto_id, bool second, int32_t row, uint8_t *pixels);

#endif
