/* The interrupt requests and the IRQ pin. */
#ifndef TW_INTERRUPTS_H
#define TW_INTERRUPTS_H

#include "models/chips/tw2837/detector.h"
#include "models/core/pins.h"

/* A byte for each tw_alarm, laid out as its register: inputs A in [3:0], and B in [7:4]. */
typedef struct {
    uint8_t inputs[TW_ALARM_COUNT];
} tw_alarms;

typedef struct {
    tw_alarms alarms;
    tw_alarms armed; /* those that are both raised and enabled */
    tw_alarms requests;
    int64_t asserted_ps; /* from when the pin shows the requests, if there are any */
} tw_interrupts;

/* Call when the alarms or the registers have changed. */
void tw_interrupts_update(tw_interrupts *interrupts, const vd_regs *regs, tw_alarms alarms,
                          int64_t now_ps);

/* Call after each read of a register. */
void tw_interrupts_note_read(tw_interrupts *interrupts, const vd_regs *regs, uint8_t page,
                             uint8_t address);

/* Puts what 1:78 to 1:7B read as into a copy of the registers. */
void tw_interrupts_report(const tw_interrupts *interrupts, vd_regs *view);

vd_level tw_irq_level(const tw_interrupts *interrupts, const vd_regs *regs, int64_t time_ps);

/* The first change at or after `time_ps`, unless something is updated or read. */
int64_t tw_irq_next_change_ps(const tw_interrupts *interrupts, const vd_regs *regs,
                              int64_t time_ps);

#endif
