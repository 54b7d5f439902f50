#include "sim/signal/cable.h"

#include <string.h>

#include "models/dsp/generator.h"
#include "sim/signal/cable_design.h"
#include "sim/signal/stage.h"
#include "sim/support/error.h"

/* RG-59 with a solid 20 AWG copper core and a copper braid, and Category 5 at its limits. */
static const vd_cable_type rg59 = {75, 4200, 2000, 5000000};
static const vd_cable_type cat5 = {100, 18800, 8200, 16000000};

typedef struct {
    vd_stage stage;
    const vd_generator_kernels *kernels;
    vd_cable_filter filter;
    int64_t states_q15[VD_CABLE_MAX_SHELVES];
    int16_t history[VD_CABLE_MAX_TAPS + VD_STAGE_BLOCK];
} cable;

static inline int64_t pass_shelf(vd_shelf shelf, int64_t *state_q15, int64_t value_q15) {
    const int64_t lag_q15 = value_q15 - *state_q15;
    const int64_t passed_q15 = *state_q15 + (lag_q15 * shelf.through_q30 >> 30);
    *state_q15 += lag_q15 * shelf.follow_q30 >> 30;
    return passed_q15;
}

/* One shelf alone waits for its own state, and many in a row for each other. Two keep a CPU busy.
 */
static void pass_two_shelves(cable *self, size_t first, int64_t *values_q15, size_t count) {
    const vd_shelf none = {.through_q30 = 1 << 30};
    const vd_shelf shelves[] = {self->filter.shelves[first], first + 1 < self->filter.shelf_count
                                                                 ? self->filter.shelves[first + 1]
                                                                 : none};
    int64_t states_q15[] = {self->states_q15[first], self->states_q15[first + 1]};
    for (size_t i = 0; i < count; i++) {
        const int64_t between_q15 = pass_shelf(shelves[0], &states_q15[0], values_q15[i]);
        values_q15[i] = pass_shelf(shelves[1], &states_q15[1], between_q15);
    }
    memcpy(self->states_q15 + first, states_q15, sizeof states_q15);
}

static vdsim_status carry(vd_stage *stage, int16_t *samples, size_t count) {
    cable *self = (cable *)stage;
    const size_t kept = self->filter.tap_count - 1;
    memcpy(self->history + kept, samples, count * sizeof *samples);
    self->kernels->convolve(samples, self->history, self->filter.taps, self->filter.tap_count,
                            count);
    memmove(self->history, self->history + count, kept * sizeof *samples);
    int64_t values_q15[VD_STAGE_BLOCK];
    for (size_t i = 0; i < count; i++) {
        values_q15[i] = (int32_t)(samples[i] * 32768);
    }
    for (size_t first = 0; first < self->filter.shelf_count; first += 2) {
        pass_two_shelves(self, first, values_q15, count);
    }
    for (size_t i = 0; i < count; i++) {
        samples[i] = (int16_t)((uint32_t)(values_q15[i] + 16384) >> 15);
    }
    return VDSIM_OK;
}

static vdsim_status insert(const vdsim_source *source, const vd_cable_type *type, int64_t length_mm,
                           vd_waveform **waveform) {
    if (length_mm == 0) {
        return VDSIM_OK;
    }
    cable *self = vd_stage_insert(waveform, sizeof *self, carry);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    self->kernels = source->kernels;
    vd_cable_design(type, length_mm, vd_whole_hertz((*waveform)->rate), &self->filter);
    return VDSIM_OK;
}

vdsim_status vd_cables_insert(const vdsim_source *source, vd_waveform **waveform) {
    VD_TRY(insert(source, &rg59, source->coax_mm, waveform));
    return insert(source, &cat5, source->twisted_pair_mm, waveform);
}
