/* Reads words from a serial input. The pin is seen some time late, so the moments at which to read
 * it wait in a queue. */
#ifndef VD_RECEIVER_H
#define VD_RECEIVER_H

#include "models/audio/framer.h"
#include "models/audio/pin_reader.h"

/* Over 50 us of the fastest clock that a datasheet allows, 13.5 MHz. */
enum { VD_RECEIVER_QUEUE = 1024 };

typedef struct {
    int64_t time_ps;
    int32_t slot;
    int32_t bit;
} vd_read_order;

typedef struct {
    vd_pin_reader pin;
    vd_read_order orders[VD_RECEIVER_QUEUE];
    int64_t placed;
    int64_t done;
    uint16_t word;
} vd_receiver;

typedef struct {
    int64_t time_ps;
    int32_t slot;
    int16_t sample;
} vd_received_word;

/* Drops the bit if the queue is full. */
void vd_receiver_order(vd_receiver *receiver, int64_t time_ps, vd_bit_place place);

/* The next word that is whole by `time_ps`, or false. */
bool vd_receiver_take(vd_receiver *receiver, const vd_pin_window *window,
                      const vd_word_format *words, int64_t time_ps, vd_received_word *word);

#endif
