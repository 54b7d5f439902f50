#include "models/audio/receiver.h"

#include "models/audio/pcm.h"

void vd_receiver_order(vd_receiver *receiver, int64_t time_ps, vd_bit_place place) {
    if (receiver->placed - receiver->done < VD_RECEIVER_QUEUE) {
        receiver->orders[receiver->placed++ % VD_RECEIVER_QUEUE] =
            (vd_read_order){time_ps, place.slot, place.bit};
    }
}

bool vd_receiver_take(vd_receiver *receiver, const vd_pin_window *window,
                      const vd_word_format *words, int64_t time_ps, vd_received_word *word) {
    for (; receiver->done < receiver->placed; receiver->done++) {
        const vd_read_order *order = &receiver->orders[receiver->done % VD_RECEIVER_QUEUE];
        if (order->time_ps > time_ps) {
            break;
        }
        const bool high = vd_pin_reader_level(&receiver->pin, window, order->time_ps);
        const int32_t place = vd_pcm_bit_place(words, order->bit) & 15;
        receiver->word = (uint16_t)((order->bit == 0 ? 0 : receiver->word) | high << place);
        if (order->bit == words->word_bits - 1) {
            *word = (vd_received_word){order->time_ps, order->slot,
                                       vd_pcm_decode(words->coding, receiver->word)};
            receiver->done++;
            return true;
        }
    }
    vd_pin_reader_level(&receiver->pin, window, time_ps);
    return false;
}
