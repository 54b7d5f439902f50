#include "models/chips/tw2837/interrupts.h"

#include "models/core/clock.h"

#define HALF_REPEAT_PS (5 * VD_PS_PER_MS / 2)

static bool has_requests(const tw_interrupts *interrupts) {
    uint8_t any = 0;
    for (tw_alarm alarm = 0; alarm < TW_ALARM_COUNT; alarm++) {
        any |= interrupts->requests.inputs[alarm];
    }
    return any != 0;
}

/* With IRQ_PERIOD, requests are let through on a beat of that many output fields. */
static int64_t release_ps(const vd_regs *regs, int64_t now_ps) {
    const uint64_t fields = tw_get(regs, TW_IRQ_PERIOD, 0);
    if (fields == 0) {
        return now_ps;
    }
    const vd_clock beat =
        tw_get(regs, TW_SYS_5060, 0) ? (vd_clock){50, fields} : (vd_clock){60000, 1001 * fields};
    return vd_clock_edge_ps(beat, vd_clock_edges_before(beat, now_ps));
}

void tw_interrupts_update(tw_interrupts *interrupts, const vd_regs *regs, tw_alarms alarms,
                          int64_t now_ps) {
    const bool had_requests = has_requests(interrupts);
    interrupts->alarms = alarms;
    for (tw_alarm alarm = 0; alarm < TW_ALARM_COUNT; alarm++) {
        const uint8_t enabled = tw_get(regs, TW_IRQENA_NOVID, alarm);
        const uint8_t armed = alarms.inputs[alarm] & enabled;
        uint8_t *requests = &interrupts->requests.inputs[alarm];
        *requests = (uint8_t)((*requests & enabled) | (armed & ~interrupts->armed.inputs[alarm]));
        interrupts->armed.inputs[alarm] = armed;
    }
    if (!had_requests || interrupts->asserted_ps > now_ps) {
        interrupts->asserted_ps = release_ps(regs, now_ps);
    }
}

void tw_interrupts_note_read(tw_interrupts *interrupts, const vd_regs *regs, uint8_t page,
                             uint8_t address) {
    const vd_field *first = &tw_regmap.fields[TW_IRQENA_NOVID];
    if (page == first->page && address >= first->address &&
        address < first->address + TW_ALARM_COUNT && !tw_get(regs, TW_IRQENA_RD, 0)) {
        interrupts->requests.inputs[address - first->address] = 0;
    }
}

/* An alarm that has passed still shows until its request is read, so a handler finds its cause. */
void tw_interrupts_report(const tw_interrupts *interrupts, vd_regs *view) {
    for (tw_alarm alarm = 0; alarm < TW_ALARM_COUNT && !tw_get(view, TW_IRQENA_RD, 0); alarm++) {
        tw_set(view, TW_IRQENA_NOVID, alarm,
               interrupts->alarms.inputs[alarm] | interrupts->requests.inputs[alarm]);
    }
}

vd_level tw_irq_level(const tw_interrupts *interrupts, const vd_regs *regs, int64_t time_ps) {
    const int64_t age_ps = time_ps - interrupts->asserted_ps;
    const bool active = has_requests(interrupts) && age_ps >= 0 &&
                        (!tw_get(regs, TW_IRQ_RPT, 0) || age_ps / HALF_REPEAT_PS % 2 == 0);
    return vd_level_of(active != tw_get(regs, TW_IRQ_POL, 0));
}

int64_t tw_irq_next_change_ps(const tw_interrupts *interrupts, const vd_regs *regs,
                              int64_t time_ps) {
    const int64_t age_ps = time_ps - interrupts->asserted_ps;
    if (!has_requests(interrupts) || (age_ps > 0 && !tw_get(regs, TW_IRQ_RPT, 0))) {
        return INT64_MAX;
    }
    const int64_t halves = age_ps > 0 ? (age_ps + HALF_REPEAT_PS - 1) / HALF_REPEAT_PS : 0;
    return interrupts->asserted_ps + halves * HALF_REPEAT_PS;
}
