#include "models/chips/dm5900/power.h"

/* CLK_OUT times OD. */
static vd_clock pll_before_divider(const vd_regs *regs) {
    const uint64_t m = (uint64_t)dm_get_wide(regs, DM_SWPLL1_M_MSB, DM_SWPLL1_M);
    const uint64_t n = dm_get(regs, DM_SWPLL1_N);
    return (vd_clock){DM_CRYSTAL_HZ * (m + 2), (n + 2) * 2};
}

const char *dm_pll_fault(const vd_regs *regs) {
    if (!dm_get(regs, DM_SWPLL1) || dm_get(regs, DM_SWPLL1_BP) || dm_get(regs, DM_SWPLL1_PD) ||
        dm_get(regs, DM_SWPLL1_OE)) {
        return NULL;
    }
    const vd_clock fast = pll_before_divider(regs);
    if (dm_get(regs, DM_SWPLL1_OD) == 0) {
        return "OD must be 1 or more";
    }
    if (DM_CRYSTAL_HZ / (dm_get(regs, DM_SWPLL1_N) + 2) < 1000000) {
        return "XIN / (N + 2) must be 1 MHz or more";
    }
    if (fast.cycles < 100000000 * fast.seconds || fast.cycles > 250000000 * fast.seconds) {
        return "CLK_OUT x OD must be from 100 to 250 MHz";
    }
    return NULL;
}

static bool pin_powers_down(const dm_state *chip) {
    return dm_get(&chip->regs, DM_HWPDEN) && chip->pdn_high == dm_get(&chip->regs, DM_HWPDNPOR);
}

vd_clock dm_port_clock(const dm_state *chip) {
    const vd_regs *regs = &chip->regs;
    const vd_clock stopped = {0, 1};
    const vd_clock bypassed = {DM_CRYSTAL_HZ, 2};
    const bool powered_down = dm_get(regs, DM_SW_VDPWRDN) || pin_powers_down(chip);
    if (dm_get(regs, DM_SWPLL_RST) || (powered_down && dm_get(regs, DM_PLLWRDNOPT))) {
        return stopped;
    }
    if (dm_get(regs, DM_SW_PLLBYPASSEN)) {
        return bypassed;
    }
    if (!dm_get(regs, DM_SWPLL1)) {
        return (vd_clock){DM_CRYSTAL_HZ, 1};
    }
    if (dm_get(regs, DM_SWPLL1_BP) && !dm_get(regs, DM_SWPLL1_OE)) {
        return bypassed;
    }
    if (dm_get(regs, DM_SWPLL1_OE) || dm_get(regs, DM_SWPLL1_PD) || dm_pll_fault(regs) != NULL) {
        return stopped;
    }
    const vd_clock fast = pll_before_divider(regs);
    const uint64_t divisor = fast.seconds * dm_get(regs, DM_SWPLL1_OD) * 2;
    return fast.cycles % divisor == 0 ? (vd_clock){fast.cycles / divisor, 1}
                                      : (vd_clock){fast.cycles, divisor};
}

const char *dm_why_stopped(const dm_state *chip) {
    const vd_regs *regs = &chip->regs;
    const vd_clock clock = dm_port_clock(chip);
    if (dm_get(regs, DM_SWPLL_RST)) {
        return "the chip is in SWPLL_RST's reset; wait 1 ms";
    }
    if (dm_get(regs, DM_SW_VDPWRDN)) {
        return "the decoder is powered down; clear SW_VDPWRDN";
    }
    if (pin_powers_down(chip)) {
        return "the PDN pin powers the decoder down; check its level, HWPDNPOR and HWPDEN";
    }
    if (clock.cycles != DM_CRYSTAL_HZ * clock.seconds) {
        return "the decoder needs 54 MHz from the PLL; check SWPLL1, registers 0x61 to 0x63 and "
               "SW_PLLBYPASSEN";
    }
    return dm_get(regs, DM_EN) ? NULL : "the decoder is off; set EN";
}
