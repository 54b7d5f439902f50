#include "sim/kernel/fault_plan.h"

#include "sim/signal/dice.h"
#include "sim/support/error.h"
#include "sim/support/quantity.h"

enum { CERTAIN_PPM = 1000000 };

const char *vdsim_fault_name(vdsim_fault_kind kind) {
    static const char *const names[] = {"nack-address", "nack-data",   "cut-short",      "sda-low",
                                        "brown-out",    "camera-loss", "standard-change"};
    return (size_t)kind < sizeof names / sizeof names[0] ? names[kind] : NULL;
}

bool vd_fault_strikes_transfers(vdsim_fault_kind kind) {
    return kind <= VDSIM_FAULT_CUT_SHORT;
}

static bool is_time(int64_t time_ps) {
    return time_ps >= 0 && time_ps <= VD_MAX_TIME_PS;
}

/* NULL if there is nothing wrong. */
static const char *flaw_of(const vdsim_fault *fault) {
    const bool on_bus = vd_fault_strikes_transfers(fault->kind);
    const bool on_camera = fault->kind >= VDSIM_FAULT_CAMERA_LOSS;
    const bool on_data = on_bus && fault->kind != VDSIM_FAULT_NACK_ADDRESS;
    const struct {
        bool holds;
        const char *text;
    } flaws[] = {
        {vdsim_fault_name(fault->kind) == NULL, "there is no such kind of fault"},
        {!is_time(fault->at_ps) || !is_time(fault->duration_ps) || !is_time(fault->mean_gap_ps),
         "the times of a fault lie between 0 and 1000000 s"},
        {fault->chance_ppm > CERTAIN_PPM, "a chance is at most 100 %"},
        {!on_bus && fault->chance_ppm > 0,
         "only a fault that strikes transfers has a chance; give this one a mean gap"},
        {on_bus && fault->mean_gap_ps > 0,
         "a fault that strikes transfers has no mean gap; give it a chance"},
        {fault->mean_gap_ps > 0 && fault->mean_gap_ps < VDSIM_US, "a mean gap is at least 1 us"},
        {!on_bus && fault->count > 1 && fault->mean_gap_ps == 0,
         "this fault needs a mean gap to strike more than once"},
        {!on_data && fault->after_bytes > 0,
         "only nack-data and cut-short let bytes through first"},
        {on_camera && fault->pin == NULL, "a camera fault needs a pin"},
        {!on_camera && fault->pin != NULL, "only a camera fault has a pin"},
        {fault->kind == VDSIM_FAULT_STANDARD_CHANGE && fault->source == NULL,
         "a change of standard needs a source to change to"},
        {fault->kind != VDSIM_FAULT_STANDARD_CHANGE && fault->source != NULL,
         "only a change of standard has a source"},
    };
    for (size_t i = 0; i < sizeof flaws / sizeof flaws[0]; i++) {
        if (flaws[i].holds) {
            return flaws[i].text;
        }
    }
    return NULL;
}

vdsim_status vdsim_fault_check(const vdsim_part *part, const vdsim_fault *fault) {
    const char *flaw = flaw_of(fault);
    if (flaw != NULL) {
        return VD_FAIL(VDSIM_INVALID, "%s", flaw);
    }
    return fault->pin != NULL ? vdsim_pin_find(part, VDSIM_VIDEO_INPUT, fault->pin, NULL)
                              : VDSIM_OK;
}

vd_fault_plan vd_fault_plan_of(const vdsim_fault *fault, int64_t now_ps) {
    const bool open_ended = fault->chance_ppm > 0 || fault->mean_gap_ps > 0 ||
                            (vd_fault_strikes_transfers(fault->kind) && fault->duration_ps > 0);
    vd_fault_plan plan = {*fault, 0, fault->count > 0 ? fault->count : open_ended ? UINT64_MAX : 1};
    plan.fault.at_ps = fault->at_ps > 0 ? fault->at_ps : now_ps;
    plan.fault.pin = NULL;
    plan.fault.source = NULL;
    return plan;
}

/* Faults of two kinds with one seed do not strike in step. */
static uint64_t roll(vd_fault_plan *plan) {
    return vd_dice_roll(vd_dice_roll(plan->fault.seed, 1 + (int64_t)plan->fault.kind),
                        ++plan->rolls);
}

bool vd_fault_strikes_message(vd_fault_plan *plan, int64_t time_ps) {
    const vdsim_fault *fault = &plan->fault;
    const bool armed = plan->strikes_left > 0 && time_ps >= fault->at_ps &&
                       (fault->duration_ps == 0 || time_ps - fault->at_ps < fault->duration_ps);
    const bool strikes =
        armed && (fault->chance_ppm == 0 || roll(plan) % CERTAIN_PPM < fault->chance_ppm);
    plan->strikes_left -= strikes;
    return strikes;
}

int64_t vd_fault_next_strike_ps(vd_fault_plan *plan, int64_t after_ps) {
    if (plan->strikes_left == 0) {
        return -1;
    }
    plan->strikes_left--;
    const uint64_t longest_ps = 2 * (uint64_t)plan->fault.mean_gap_ps;
    return after_ps + (longest_ps > 0 ? 1 + (int64_t)(roll(plan) % longest_ps) : 0);
}
