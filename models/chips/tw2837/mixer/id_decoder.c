#include "models/chips/tw2837/mixer/id_decoder.h"

#include <string.h>

#include "models/chips/tw2837/registers.h"
#include "models/core/fixed.h"

enum { ALL_WORDS = (1 << TW_ID_WORDS) - 1, MOST_LINES = 8, MOST_BIT_PIXELS = 32 };

void tw_id_decoder_begin_field(tw_id_decoder *decoder) {
    decoder->in_last_field = decoder->in_field;
    decoder->in_field = (tw_id_finds){0};
}

static void take_analog(tw_id_decoder *decoder, const tw_analog_id *id) {
    tw_id_finds *finds = &decoder->in_field;
    const int32_t word = tw_word_of_type(id->type);
    if (!finds->digital) {
        memcpy(decoder->ids.words[word], id->word, sizeof id->word);
        finds->words |= (uint8_t)(1U << word);
    }
    if (finds->lines < MOST_LINES) {
        finds->types |= (uint8_t)((word != TW_WORD_AUTO) << finds->lines++);
    }
    decoder->bit_pixels = (uint8_t)vd_min(id->bit_pixels, MOST_BIT_PIXELS);
}

void tw_id_decoder_add_line(tw_id_decoder *decoder, const tw_id_search *search, bool second,
                            int32_t line, const uint8_t *pixels) {
    const int32_t place = line - search->first_line[second];
    tw_analog_id id;
    if (search->digital && tw_read_digital_ids(pixels, &decoder->ids)) {
        decoder->in_field.digital = true;
        decoder->in_field.words = ALL_WORDS;
    } else if (search->analog && (search->automatic || (place >= 0 && place < search->lines)) &&
               tw_read_analog_id(&search->form, pixels, &id)) {
        take_analog(decoder, &id);
    }
}

/* The highest bit is the first word's. */
static uint8_t valid_bits(const tw_id_decoder *decoder) {
    const uint8_t words = decoder->in_field.words | decoder->in_last_field.words;
    uint8_t bits = 0;
    for (size_t word = 0; word < TW_ID_WORDS; word++) {
        bits = (uint8_t)(bits << 1 | (words >> word & 1));
    }
    return bits;
}

void tw_id_decoder_report(const tw_id_decoder *decoder, const tw_ids *sent, vd_regs *view) {
    enum { TYPE_BITS = 0x3F };
    const tw_id_finds *finds = &decoder->in_last_field;
    tw_set(view, TW_CHID_VALID, 0,
           tw_get(view, TW_CHID_RD_TYPE, 0) ? finds->types & TYPE_BITS : valid_bits(decoder));
    if (tw_get(view, TW_AUTO_VBI_DET, 0) && finds->lines > 0) {
        tw_set(view, TW_VBI_PIXEL_HW, 0, (uint8_t)(decoder->bit_pixels - 1));
        tw_set(view, TW_VBI_LINE_SIZE, 0, (uint8_t)(finds->lines - 1));
    }
    const bool decoded = tw_get(view, TW_VBI_RD_CTL, 0);
    const tw_ids *ids = decoded ? &decoder->ids : sent;
    for (size_t i = 0; i < TW_ID_WORD_BYTES; i++) {
        tw_set(view, TW_AUTO_CHID0, i, ids->words[TW_WORD_AUTO][i]);
        for (size_t half = 0; half < 2; half++) {
            const size_t byte = half * TW_ID_WORD_BYTES + i;
            tw_set(view, TW_DET_CHID0, byte, ids->words[TW_WORD_DETECTION + half][i]);
            if (decoded) {
                tw_set(view, TW_USER_CHID0, byte, ids->words[TW_WORD_USER + half][i]);
            }
        }
    }
}
