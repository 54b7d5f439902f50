/* Samples to the words on a wire, and back. A word of 8 bits is the high byte of one of 16. */
#ifndef VD_PCM_H
#define VD_PCM_H

#include "models/audio/serial_format.h"

uint16_t vd_pcm_encode(vd_pcm_coding coding, int16_t sample);
int16_t vd_pcm_decode(vd_pcm_coding coding, uint16_t word);

/* Which bit of a word is the nth on the wire. */
static inline int32_t vd_pcm_bit_place(const vd_word_format *words, int32_t n) {
    return words->low_bit_first ? 16 - words->word_bits + n : 15 - n;
}

#endif
