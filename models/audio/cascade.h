/* The one-wire link along a chain of chips. No datasheet gives its waveform, so this one is ours:
 * once a frame, a self-timed packet of what the chip and those behind it have heard. */
#ifndef VD_CASCADE_H
#define VD_CASCADE_H

#include "models/audio/pin_reader.h"
#include "models/audio/pin_writer.h"

enum { VD_MAX_CHAIN = 4, VD_AUDIO_INPUTS = 5 };

/* A chip's part of a packet. Its inputs come first. */
enum { VD_SHARE_PLAYBACK = VD_AUDIO_INPUTS, VD_SHARE_MIX, VD_SHARE_PRESENT, VD_SHARE_WORDS };

/* Nearest chip first. */
typedef struct {
    int16_t shares[VD_MAX_CHAIN - 1][VD_SHARE_WORDS];
    int32_t chips;
    int32_t kind; /* of link: both ends must be set to the same */
} vd_packet;

typedef struct {
    vd_packet packet;
    int64_t start_ps;
} vd_cascade_sender;

typedef struct {
    vd_pin_reader pin;
    vd_packet packet; /* the last whole one */
    vd_packet arriving;
    int64_t packet_ps;
    int64_t word_ps;
    int32_t words; /* of the arriving packet */
    int32_t bit;   /* of the word; 0 between words */
    uint32_t word;
} vd_cascade_receiver;

/* Does nothing while the last packet is still going out. */
void vd_cascade_send(vd_cascade_sender *sender, const vd_packet *packet, int64_t time_ps);
vd_level vd_cascade_level(const vd_cascade_sender *sender, int64_t time_ps);
void vd_cascade_write(const vd_cascade_sender *sender, vd_pin_writer *pin, int64_t from_ps,
                      int64_t until_ps);

/* Reads the pin up to and at `time_ps`. */
void vd_cascade_receive(vd_cascade_receiver *receiver, const vd_pin_window *window,
                        int64_t time_ps);

#endif
