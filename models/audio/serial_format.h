/* How words lie on a serial audio pin: what a receiver must be told. */
#ifndef VD_SERIAL_FORMAT_H
#define VD_SERIAL_FORMAT_H

#include <stdbool.h>
#include <stdint.h>

enum { VD_MAX_SLOTS = 20 };

typedef enum {
    VD_SYNC_HALVES, /* I2S: a frame starts as sync falls, and its right half as sync rises */
    VD_SYNC_PULSE,  /* DSP: a frame starts as sync rises */
} vd_sync_shape;

/* A G.711 code fills the high byte of a 16-bit word. */
typedef enum { VD_PCM_SIGNED, VD_PCM_OFFSET, VD_PCM_U_LAW, VD_PCM_A_LAW } vd_pcm_coding;

/* Slots follow one another with no gaps: first those from the start of the frame, then those from
 * the start of its right half. */
typedef struct {
    vd_pcm_coding coding;
    uint8_t word_bits;  /* 8 or 16 */
    uint8_t delay_bits; /* from the first bit that shows the sync edge to a word's first: 0 or 1 */
    uint8_t slots;
    uint8_t right_slots; /* how many of them are in the right half */
    bool low_bit_first;
} vd_word_format;

typedef struct vd_serial_format {
    vd_word_format words;
    vd_sync_shape sync;
    uint32_t frame_hz; /* nominal; 0 if the sync comes from outside */
    uint8_t clock_pin; /* indexes into the chip's pins */
    uint8_t sync_pin;
    bool inverted_clock; /* data change as the clock rises, and are read as it falls */
} vd_serial_format;

#endif
