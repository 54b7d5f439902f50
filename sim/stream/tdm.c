#include "sim/stream/tdm.h"

/* G.711 table 2: the segments' middles, on a scale of 14 bits. */
static int32_t expand_u_law(uint8_t code) {
    const int32_t plain = code ^ 0xFF;
    const int32_t size = ((2 * (plain & 15) + 33) << (plain >> 4 & 7)) - 33;
    return 4 * (plain & 0x80 ? -size : size);
}

/* G.711 table 1, on a scale of 13 bits. */
static int32_t expand_a_law(uint8_t code) {
    const int32_t plain = code ^ 0x55;
    const int32_t segment = plain >> 4 & 7;
    const int32_t step = 2 * (plain & 15) + 1;
    const int32_t size = segment == 0 ? step : (step + 32) << (segment - 1);
    return 8 * (plain & 0x80 ? size : -size);
}

/* A word of 8 bits is in the high byte. */
static int16_t linear(uint16_t word, vd_pcm_coding coding) {
    switch (coding) {
    case VD_PCM_OFFSET:
        return (int16_t)(word - 32768);
    case VD_PCM_U_LAW:
        return (int16_t)expand_u_law((uint8_t)(word >> 8));
    case VD_PCM_A_LAW:
        return (int16_t)expand_a_law((uint8_t)(word >> 8));
    default:
        return (int16_t)word;
    }
}

void vd_tdm_start(vd_tdm_reader *reader, const vd_serial_format *format, vd_tdm_levels levels) {
    *reader = (vd_tdm_reader){
        .format = *format, .clock = levels.clock == VD_HIGH, .sync = levels.sync == VD_HIGH};
}

static const vd_tdm_frame *end_frame(vd_tdm_reader *reader) {
    reader->in_frame = false;
    reader->whole = reader->open;
    return &reader->whole;
}

static void start_slots(vd_tdm_reader *reader, int32_t first, int32_t end) {
    reader->slot = first;
    reader->slot_end = end;
    reader->bit = 0;
    reader->word = 0;
}

static void take_bit(vd_tdm_reader *reader, bool high) {
    const vd_word_format *words = &reader->format.words;
    const int32_t place =
        words->low_bit_first ? 16 - words->word_bits + reader->bit : 15 - reader->bit;
    reader->word |= (uint16_t)(high << place);
    if (++reader->bit == words->word_bits) {
        reader->open.samples[reader->slot] = linear(reader->word, words->coding);
        start_slots(reader, reader->slot + 1, reader->slot_end);
    }
}

static const vd_tdm_frame *read_edge(vd_tdm_reader *reader, int64_t time_ps, bool sync, bool data) {
    const vd_word_format *words = &reader->format.words;
    const bool moved = sync != reader->sync;
    const bool marks_frame = moved && sync == (reader->format.sync == VD_SYNC_PULSE);
    const bool marks_half = moved && !marks_frame;
    const bool starts_frame = words->delay_bits == 0 ? marks_frame : reader->frame_marked;
    const bool starts_half = words->delay_bits == 0 ? marks_half : reader->half_marked;
    reader->sync = sync;
    reader->frame_marked = marks_frame;
    reader->half_marked = marks_half;

    const vd_tdm_frame *cut_short = starts_frame && reader->in_frame ? end_frame(reader) : NULL;
    if (starts_frame) {
        reader->in_frame = true;
        reader->open = (vd_tdm_frame){.time_ps = time_ps};
        start_slots(reader, 0, words->slots - words->right_slots);
    } else if (starts_half && words->right_slots != 0) {
        start_slots(reader, words->slots - words->right_slots, words->slots);
    }
    if (reader->in_frame && reader->slot < reader->slot_end) {
        take_bit(reader, data);
    }
    return reader->in_frame && reader->slot == words->slots ? end_frame(reader) : cut_short;
}

/* Like a logic analyser, an edge sees whatever else changed at its own instant. */
const vd_tdm_frame *vd_tdm_take(vd_tdm_reader *reader, int64_t time_ps, vd_tdm_levels levels) {
    const bool clock = levels.clock == VD_HIGH;
    const bool reads = clock != reader->clock && clock != reader->format.inverted_clock;
    reader->clock = clock;
    return reads ? read_edge(reader, time_ps, levels.sync == VD_HIGH, levels.data == VD_HIGH)
                 : NULL;
}

bool vd_tdm_same_format(const vd_serial_format *a, const vd_serial_format *b) {
    return a->words.coding == b->words.coding && a->words.word_bits == b->words.word_bits &&
           a->words.delay_bits == b->words.delay_bits && a->words.slots == b->words.slots &&
           a->words.right_slots == b->words.right_slots &&
           a->words.low_bit_first == b->words.low_bit_first && a->sync == b->sync &&
           a->frame_hz == b->frame_hz && a->clock_pin == b->clock_pin &&
           a->sync_pin == b->sync_pin && a->inverted_clock == b->inverted_clock;
}
