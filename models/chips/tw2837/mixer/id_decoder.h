/* Looks for channel IDs in the lines of the playback input. */
#ifndef TW_MIXER_ID_DECODER_H
#define TW_MIXER_ID_DECODER_H

#include "models/chips/tw2837/mixer/settings.h"

typedef struct {
    uint8_t words; /* a bit for each that was read */
    uint8_t lines; /* analog ones */
    uint8_t types; /* a bit for each of those: 1 if it was no auto ID */
    bool digital;
} tw_id_finds;

/* Starts zeroed. */
typedef struct {
    tw_ids ids; /* the latest of each word */
    tw_id_finds in_field;
    tw_id_finds in_last_field;
    uint8_t bit_pixels; /* as last measured; 0 if never */
} tw_id_decoder;

/* Call as a field begins, and once more when the input is lost. */
void tw_id_decoder_begin_field(tw_id_decoder *decoder);

/* `line` counts from 0 where F changes. */
void tw_id_decoder_add_line(tw_id_decoder *decoder, const tw_id_search *search, bool second,
                            int32_t line, const uint8_t *pixels);

/* Puts what 1:88 to 1:9F read as into a copy of the registers. */
void tw_id_decoder_report(const tw_id_decoder *decoder, const tw_ids *sent, vd_regs *view);

#endif
