/* The status of 0:A8 to 0:AF, its held copy at 0:B0 to 0:B7, and the interrupt. A set of events is
 * those eight registers as one number, the first in the low byte. */
#ifndef NVP_EVENTS_H
#define NVP_EVENTS_H

#include "models/chips/nvp6134c/registers.h"

/* Channel 1's bits. */
enum {
    NVP_NO_VIDEO_BIT = 0,
    NVP_MOTION_BIT = 8,
    NVP_BLACK_BIT = 16,
    NVP_WHITE_BIT = 24,
    NVP_MUTE_BIT = 32,
    NVP_COAX_BIT = 56
};

/* Starts zeroed. */
typedef struct {
    uint64_t live;
    uint64_t held;  /* has been live since it was last cleared */
    uint64_t fresh; /* has become live since then */
} nvp_events;

void nvp_events_update(nvp_events *events, const vd_regs *regs, uint64_t live);

/* Clears what a read of that address in bank 0 clears. */
void nvp_events_were_read(nvp_events *events, const vd_regs *regs, uint8_t address);

void nvp_events_report(const nvp_events *events, vd_regs *regs);

/* The level of the IRQ pin. */
bool nvp_events_irq(const nvp_events *events, const vd_regs *regs);

/* Whether IRQ_SEL gives the pin a signal that no source describes, in place of a request. */
bool nvp_irq_is_test_signal(const vd_regs *regs);

#endif
