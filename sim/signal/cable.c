#include "sim/signal/cable.h"

#include <string.h>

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
    int32_t states_q15[VD_CABLE_MAX_SHELVES];
    int16_t history[VD_CABLE_MAX_TAPS + VD_STAGE_BLOCK];
} cable;

static vdsim_status carry(vd_stage *stage, int16_t *samples, size_t count) {
    cable *self = (cable *)stage;
    const size_t kept = self->filter.tap_count - 1;
    memcpy(self->history + kept, samples, count * sizeof *samples);
    self->kernels->convolve(samples, self->history, self->filter.taps, self->filter.tap_count,
                            count);
    memmove(self->history, self->history + count, kept * sizeof *samples);
    /* Shelves only ever average, so nothing outgrows 31 bits. */
    int32_t values_q15[VD_STAGE_BLOCK];
    for (size_t i = 0; i < count; i++) {
        values_q15[i] = samples[i] * 32768;
    }
    self->kernels->shelve(values_q15, self->filter.shelves, self->states_q15,
                          self->filter.shelf_count, count);
    for (size_t i = 0; i < count; i++) {
        samples[i] = (int16_t)((values_q15[i] + 16384) >> 15);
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
