#include "models/chips/nvp6134c/events.h"

enum { LIVE_ADDRESS = 0xA8, HELD_ADDRESS = 0xB0, REGISTERS = 8 };

/* The datasheet names these for clearing, although its map has no status there. */
enum { FIRST_CLEARING_ADDRESS = 0xC0, LAST_CLEARING_ADDRESS = 0xC6 };

/* Values of IRQ_SEL from here up are ALINKO and BNCO. */
enum { FIRST_TEST_SIGNAL = 6 };

#define NO_VIDEO (UINT64_C(0xF) << NVP_NO_VIDEO_BIT)
#define MOTION (UINT64_C(0xF) << NVP_MOTION_BIT)
#define BLACK (UINT64_C(0xF) << NVP_BLACK_BIT)
#define WHITE (UINT64_C(0xF) << NVP_WHITE_BIT)
#define MUTE (UINT64_C(0x3FFFF) << NVP_MUTE_BIT)

void nvp_events_update(nvp_events *events, const vd_regs *regs, uint64_t live) {
    const bool hold = nvp_get(regs, NVP_STATE_HOLD, 0);
    events->fresh = hold ? events->fresh | (live & ~events->live) : live;
    events->held = hold ? events->held | live : live;
    events->live = live;
}

static uint64_t cleared_by_read(const vd_regs *regs, uint8_t address) {
    const uint8_t first = nvp_get(regs, NVP_RD_STATE_CLR, 0) ? LIVE_ADDRESS : HELD_ADDRESS;
    if (address >= first && address < HELD_ADDRESS + REGISTERS) {
        return UINT64_C(0xFF) << 8 * (address % REGISTERS);
    }
    return address >= FIRST_CLEARING_ADDRESS && address <= LAST_CLEARING_ADDRESS ? UINT64_MAX : 0;
}

void nvp_events_were_read(nvp_events *events, const vd_regs *regs, uint8_t address) {
    const uint64_t kept = ~cleared_by_read(regs, address);
    events->held &= kept;
    events->fresh &= kept;
    nvp_events_update(events, regs, events->live);
}

void nvp_events_report(const nvp_events *events, vd_regs *regs) {
    for (size_t i = 0; i < REGISTERS; i++) {
        regs->bytes[0][LIVE_ADDRESS + i] = (uint8_t)(events->live >> 8 * i);
        regs->bytes[0][HELD_ADDRESS + i] = (uint8_t)(events->held >> 8 * i);
    }
}

bool nvp_events_irq(const nvp_events *events, const vd_regs *regs) {
    static const uint64_t sources[2][8] = {
        {0, NO_VIDEO, MUTE, MOTION, BLACK, WHITE},
        {NO_VIDEO | MOTION, NO_VIDEO | BLACK, NO_VIDEO | WHITE, BLACK | WHITE, BLACK | MOTION,
         WHITE | MOTION, NO_VIDEO | MOTION | BLACK, BLACK | WHITE | MOTION},
    };
    const uint64_t chosen = sources[nvp_get(regs, NVP_IRQ_MSB, 0)][nvp_get(regs, NVP_IRQ_SEL, 0)];
    return ((events->fresh & chosen) != 0) != nvp_get(regs, NVP_IRQ_INV, 0);
}

bool nvp_irq_is_test_signal(const vd_regs *regs) {
    return !nvp_get(regs, NVP_IRQ_MSB, 0) && nvp_get(regs, NVP_IRQ_SEL, 0) >= FIRST_TEST_SIGNAL;
}
