/* A chip's decoders, the switch that connects them to its input pins, and their lines in order of
 * time. A chip's advance_to is a loop over stretches of at most VD_QUEUE_SPAN_PS: advance the bank,
 * take its lines, send the ports. */
#ifndef VD_BANK_H
#define VD_BANK_H

#include "models/video/decoder.h"

enum { VD_MAX_DECODERS = 4, VD_NO_INPUT = -1 };

/* Indexes into vd_host.inputs, or VD_NO_INPUT. No two decoders may take the same one. */
typedef struct {
    int32_t video;
    int32_t chroma; /* of S-Video */
} vd_route;

typedef struct {
    size_t count;
    vd_route routes[VD_MAX_DECODERS];
    int64_t taken[VD_MAX_DECODERS];
    vd_decoder decoders[VD_MAX_DECODERS];
} vd_decoder_bank;

typedef struct {
    size_t channel;
    vd_line *line; /* no port has sent any of it yet, so the chip may still alter it */
    const vd_line_note *note;
    size_t slot; /* in the decoder's queue, for a chip that keeps notes of its own */
} vd_decoded_line;

/* A chip's work on one channel, straight after each step of its decoder. It runs in the channel's
 * job, so it may touch nothing that another channel's does. A decoder that is stopped or starts
 * again takes a step without a line: then `line` is NULL. */
typedef struct {
    void (*run)(void *chip, const vd_host *host, const vd_decoded_line *decoded);
    void *chip;
} vd_line_hook;

/* Adds the next decoder to a bank that started zeroed. */
void vd_bank_add(vd_decoder_bank *bank, const vd_decoder_settings *settings, vd_route route,
                 int64_t now_ps);

/* Switches a decoder's input. A camera runs on while it is not selected. */
void vd_bank_route(vd_decoder_bank *bank, const vd_host *host, size_t channel, vd_route route,
                   int64_t now_ps);

/* For the calls of the same names in vd_chip_class. */
void vd_bank_input_leaving(vd_decoder_bank *bank, const vd_host *host, size_t input,
                           int64_t now_ps);
void vd_bank_input_arrived(vd_decoder_bank *bank, const vd_host *host, size_t input,
                           int64_t now_ps);

/* When any decoder next does anything. */
int64_t vd_bank_due_ps(const vd_decoder_bank *bank);

/* Call before each stretch, to spare the pixels that no port will carry. `row_step` is the chip's
 * own need, as in vd_pixel_demand; 1 is every row. A chip that stores pictures needs them all. */
void vd_bank_spare_pixels(vd_decoder_bank *bank, const vd_host *host, size_t channel,
                          int32_t row_step);

void vd_bank_advance(vd_decoder_bank *bank, const vd_host *host, int64_t until_ps);
void vd_bank_advance_with(vd_decoder_bank *bank, const vd_host *host, int64_t until_ps,
                          vd_line_hook hook);

/* The oldest line not yet taken, of any channel. False if there is none. */
bool vd_bank_take_line(vd_decoder_bank *bank, vd_decoded_line *decoded);

/* For a chip's `review`: what is wrong between a connector and the end of its decoder. `pins` are
 * the chip's input pins, and `fields` names the ones that set the channel's standard. */
void vd_bank_review(const vd_decoder_bank *bank, const vd_host *host, size_t channel,
                    const char *const *pins, const char *fields, const vd_diag *findings);

#endif
