/* The cable equaliser. A cable loses in proportion to the root of frequency, which dulls edges and
 * gives every step a long tail. A chain of shelving filters, two octaves apart, undoes both.
 * Loss is in thousandths of a dB at 5 MHz; 100 m of RG-59 is about 2000. */
#ifndef VD_EQUALISER_H
#define VD_EQUALISER_H

#include "models/core/clock.h"
#include "models/dsp/dsp.h"

enum { VD_MAX_CABLE_LOSS_MDB = 24000 };

typedef struct {
    int32_t loss_mdb; /* 0 passes samples untouched */
    /* The loss that shapes the response below about 50 kHz. It is 0 for solid copper, where the
     * skin effect ends there, and equals loss_mdb where the root law goes all the way down. */
    int32_t tail_mdb;
} vd_cable;

typedef struct {
    vd_cable cable;
    int32_t band_hz;
    bool primed;
    vd_shelves shelves;
} vd_equaliser;

/* `band_hz` is the highest frequency that matters. Costs nothing if nothing changed. */
void vd_equaliser_set(vd_equaliser *equaliser, vd_cable cable, int32_t band_hz, vd_clock rate);
void vd_equaliser_run(vd_equaliser *equaliser, const vd_dsp *dsp, int16_t *samples, size_t count);

/* Adaptation. A sync tip is flat when sent; behind too little equalising it is still falling. */
typedef struct {
    int32_t count;
    int64_t sum_q16;
} vd_tilt_sum;

typedef struct {
    vd_cable cable;
    vd_tilt_sum line_sync;
    vd_tilt_sum broad;
} vd_cable_estimate;

/* Tilt is the tip's early level less its late one, and noise the mean change of its depth from
 * line to line, both as shares of the depth. An echo tilts the tip too, so `room_mdb` limits each
 * step: it is how much more the signal's high frequencies can take, and may be negative. */
void vd_cable_add_line_sync(vd_cable_estimate *estimate, int64_t tilt_q16, int64_t noise_q16,
                            int64_t sync_ps, int64_t room_mdb);

/* The tilt that so much loss gives to a line sync after a grey line. */
int64_t vd_cable_tilt_q16(int64_t loss_mdb, int64_t sync_ps);

/* The broad pulses of vertical sync are long enough to show the tail. */
void vd_cable_add_broad_pulse(vd_cable_estimate *estimate, int64_t tilt_q16);
void vd_cable_end_field(vd_cable_estimate *estimate, int64_t noise_q16);

#endif
