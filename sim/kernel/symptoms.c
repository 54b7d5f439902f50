#include "sim/kernel/symptoms.h"

#include <stdio.h>
#include <string.h>

#include "models/core/fixed.h"

/* Longer than the 35 ms that Nextchip's driver sleeps in the middle of a mode change. */
#define SET_UP_PAUSE_PS (40 * VD_PS_PER_MS)

static void add(void *context, vd_diag_code code, const char *message) {
    vd_symptoms *symptoms = context;
    if (symptoms->count < VD_MAX_SYMPTOMS) {
        vd_symptom *item = &symptoms->items[symptoms->count++];
        item->code = code;
        snprintf(item->text, sizeof item->text, "%s", message);
    }
}

vd_diag vd_symptoms_collect(vd_symptoms *symptoms) {
    symptoms->count = 0;
    return (vd_diag){.warn = add, .context = symptoms};
}

void vd_symptoms_update(vd_symptoms *known, vd_symptoms *found, int64_t now_ps) {
    for (vd_symptom *item = found->items; item < found->items + found->count; item++) {
        item->since_ps = now_ps;
        item->told = false;
        for (const vd_symptom *old = known->items; old < known->items + known->count; old++) {
            if (old->code == item->code && strcmp(old->text, item->text) == 0) {
                item->since_ps = old->since_ps;
                item->told = old->told;
            }
        }
    }
    known->count = found->count;
    memcpy(known->items, found->items, found->count * sizeof found->items[0]);
}

static void tell(vd_symptom *item, const vd_diag *diag) {
    if (!item->told && item->code != VD_DIAG_NO_SIGNAL) {
        item->told = true;
        diag->warn(diag->context, item->code, item->text);
    }
}

void vd_symptoms_tell_captured(vd_symptoms *known, int64_t now_ps, bool ending,
                               const vd_diag *diag) {
    for (vd_symptom *item = known->items; item < known->items + known->count; item++) {
        if (ending || now_ps - item->since_ps >= VD_FIELD_PS) {
            tell(item, diag);
        }
    }
}

static bool has(const vd_symptoms *known, vd_diag_code code) {
    for (size_t i = 0; i < known->count; i++) {
        if (known->items[i].code == code) {
            return true;
        }
    }
    return false;
}

void vd_symptoms_tell_unheard(vd_symptoms *known, int64_t now_ps, int64_t last_set_up_ps,
                              const vd_diag *diag) {
    if (has(known, VD_DIAG_OUTPUT_DISABLED)) {
        return;
    }
    for (vd_symptom *item = known->items; item < known->items + known->count; item++) {
        /* Powering down what nobody captures is thrift, not a mistake. */
        const bool harmless = item->code == VD_DIAG_NOT_MODELLED ||
                              (item->code == VD_DIAG_POWERED_DOWN && has(known, VD_DIAG_NO_SIGNAL));
        if (!harmless && now_ps - vd_max(item->since_ps, last_set_up_ps) >= SET_UP_PAUSE_PS) {
            tell(item, diag);
        }
    }
}
