/* One input's status bits, and the interrupt that they raise. */
#ifndef MAX_STATUS_H
#define MAX_STATUS_H

#include "models/chips/max9530/registers.h"
#include "models/video/decoder_settings.h"

/* Bits lie as in the interrupt mask registers. */
typedef struct {
    uint8_t bits;
    uint8_t changes; /* that were unmasked when they came, and have not been read */
    int32_t lines_present;
} max_status;

/* Takes in what the decoder knew at the end of a line. */
void max_status_update(max_status *status, const vd_regs *regs, size_t input,
                       const vd_decoder_status *decoder);

/* VIDA and FERR. */
bool max_status_has_video(const max_status *status);
bool max_status_has_rate_error(const max_status *status);

bool max_status_interrupts(const max_status *status, const vd_regs *regs, size_t input);

void max_status_publish(const max_status *status, vd_regs *regs, size_t input);

/* What a read of this address in segment 0 clears. */
void max_status_was_read(max_status *status, uint8_t address);

#endif
