/* What a chip's reviews of one port have found, and when that becomes a warning. */
#ifndef VD_SYMPTOMS_H
#define VD_SYMPTOMS_H

#include <stdbool.h>
#include <stddef.h>

#include "models/core/clock.h"
#include "models/core/diag.h"

/* Reviews come at multiples of this, so that warnings do not move with the quantum. */
#define VD_REVIEW_PERIOD_PS (5 * VD_PS_PER_MS)
#define VD_FIELD_PS (20 * VD_PS_PER_MS)

enum { VD_MAX_SYMPTOMS = 24 };

typedef struct {
    int64_t since_ps;
    vd_diag_code code;
    bool told;
    char text[VD_DIAG_TEXT_SIZE];
} vd_symptom;

typedef struct {
    vd_symptom items[VD_MAX_SYMPTOMS]; /* from connector to pin */
    size_t count;
} vd_symptoms;

/* Empties the list, and gives what a review fills it through. */
vd_diag vd_symptoms_collect(vd_symptoms *symptoms);

/* Replaces `known`. Symptoms that were there already keep their age. */
void vd_symptoms_update(vd_symptoms *known, vd_symptoms *found, int64_t now_ps);

/* Each warns once of a symptom. Of a captured port: those that have lasted a field, or all if the
 * capture ends now. Of another: those that have outlasted the set-up, if the port is in use. */
void vd_symptoms_tell_captured(vd_symptoms *known, int64_t now_ps, bool ending,
                               const vd_diag *diag);
void vd_symptoms_tell_unheard(vd_symptoms *known, int64_t now_ps, int64_t last_set_up_ps,
                              const vd_diag *diag);

#endif
