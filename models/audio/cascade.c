#include "models/audio/cascade.h"

#include "models/core/fixed.h"

/* The wire rests low. A word is a high start bit, 16 bits from the lowest up, and a low stop bit.
 * The first word is a header, and a pause ends a packet. The longest takes 16.2 us, which fits a
 * frame at 48 kHz. */
enum { BIT_PS = 36000, WORD_BITS = 18, PAUSE_BITS = 2 * WORD_BITS, HEADER_MARK = 0xA5 };

static int64_t packet_bits(const vd_packet *packet) {
    return packet->chips == 0 ? 0 : (1 + (int64_t)packet->chips * VD_SHARE_WORDS) * WORD_BITS;
}

void vd_cascade_send(vd_cascade_sender *sender, const vd_packet *packet, int64_t time_ps) {
    if (time_ps - sender->start_ps > (packet_bits(&sender->packet) + PAUSE_BITS) * BIT_PS) {
        *sender = (vd_cascade_sender){*packet, time_ps};
    }
}

static vd_level level_of_bit(const vd_packet *packet, int64_t bit) {
    if (bit >= packet_bits(packet)) {
        return VD_LOW;
    }
    const int64_t index = bit / WORD_BITS - 1;
    const uint16_t word =
        (uint16_t)(index < 0 ? HEADER_MARK << 8 | packet->kind << 4 | packet->chips
                             : packet->shares[index / VD_SHARE_WORDS][index % VD_SHARE_WORDS]);
    return vd_level_of((word << 1 | 1) >> bit % WORD_BITS & 1);
}

vd_level vd_cascade_level(const vd_cascade_sender *sender, int64_t time_ps) {
    return time_ps < sender->start_ps
               ? VD_LOW
               : level_of_bit(&sender->packet, (time_ps - sender->start_ps) / BIT_PS);
}

void vd_cascade_write(const vd_cascade_sender *sender, vd_pin_writer *pin, int64_t from_ps,
                      int64_t until_ps) {
    const int64_t end =
        vd_min((until_ps - sender->start_ps + BIT_PS - 1) / BIT_PS, packet_bits(&sender->packet));
    for (int64_t bit = (from_ps - sender->start_ps + BIT_PS - 1) / BIT_PS; bit < end; bit++) {
        vd_pin_writer_put(pin, sender->start_ps + bit * BIT_PS, level_of_bit(&sender->packet, bit));
    }
}

static void take_word(vd_cascade_receiver *receiver, uint16_t word) {
    vd_packet *packet = &receiver->arriving;
    const int32_t index = receiver->words - 1;
    if (index < 0) {
        packet->chips = word >> 8 == HEADER_MARK ? word & 3 : 0;
        packet->kind = word >> 4 & 15;
    } else if (index >= packet->chips * VD_SHARE_WORDS) {
        return;
    } else {
        packet->shares[index / VD_SHARE_WORDS][index % VD_SHARE_WORDS] = (int16_t)word;
    }
    if (receiver->words++ == packet->chips * VD_SHARE_WORDS) {
        receiver->packet = *packet;
        receiver->packet_ps = receiver->word_ps;
    }
}

static bool find_start_bit(vd_cascade_receiver *receiver, const vd_pin_window *window,
                           int64_t time_ps) {
    for (;;) {
        const int64_t change_ps = vd_pin_reader_next_ps(&receiver->pin, window);
        if (change_ps > time_ps) {
            return false;
        }
        if (vd_pin_reader_level(&receiver->pin, window, change_ps)) {
            if (change_ps - receiver->word_ps > (int64_t)PAUSE_BITS * BIT_PS) {
                receiver->words = 0;
            }
            receiver->word_ps = change_ps;
            receiver->word = 0;
            receiver->bit = 1;
            return true;
        }
    }
}

void vd_cascade_receive(vd_cascade_receiver *receiver, const vd_pin_window *window,
                        int64_t time_ps) {
    while (receiver->bit != 0 || find_start_bit(receiver, window, time_ps)) {
        const int64_t middle_ps = receiver->word_ps + (int64_t)receiver->bit * BIT_PS + BIT_PS / 2;
        if (middle_ps > time_ps) {
            return;
        }
        receiver->word |= (uint32_t)vd_pin_reader_level(&receiver->pin, window, middle_ps)
                          << (receiver->bit - 1);
        if (++receiver->bit == WORD_BITS) {
            receiver->bit = 0;
            take_word(receiver, (uint16_t)receiver->word);
        }
    }
}
