/* The analog input: the last line or two of samples at the source's own rate, read by time.
 * Levels are in Q8 of the source's sample values. */
#ifndef VD_FRONT_END_H
#define VD_FRONT_END_H

#include "models/core/chip.h"
#include "models/dsp/dsp.h"
#include "models/video/equaliser.h"
#include "models/video/meter.h"

enum {
    VD_FRONT_END_SPAN = 140000, /* two of the longest lines at the highest rate */
    /* Makes reads cheap. What lies ahead of now is never looked at. */
    VD_READ_AHEAD = VD_MAX_PUT_BACK,
};

typedef struct {
    vd_bank bank;
    vd_clock rate;
    int64_t samples_per_ps_q40;
    int32_t full_scale_uv;
    bool connected;
    bool metering;
    int64_t origin_ps; /* the time of sample 0 */
    int64_t joined;    /* the number of the first sample that came after the connection */
    int64_t first;     /* the number of samples[0] */
    int64_t count;     /* up to now */
    int64_t fetched;   /* with those read ahead */
    int64_t oldest;    /* the first of `samples` that is still in the window */
    /* A recent time's place in `samples` is this plus the time in samples. Both wrap. */
    uint64_t origin_q40;
    int64_t bank_ratio_q16;
    vd_meter meter; /* ahead of the equaliser */
    vd_equaliser equaliser;
    int16_t samples[VD_FRONT_END_SPAN + VD_READ_AHEAD + VD_BLOCK];
} vd_front_end;

/* Evenly spaced moments, and how to scale the signal there. */
typedef struct {
    int64_t start_ps;
    int64_t step_ps_q16;
    int64_t blank_q8;
    int32_t gain_q12; /* under 128 */
} vd_grid;

void vd_front_end_init(vd_front_end *front, int64_t time_ps);

/* What came before `time_ps` is lost, since the new source has its own rate. It may have started
 * earlier. */
void vd_front_end_connect(vd_front_end *front, const vd_feed *feed, int64_t time_ps);
/* Takes the source's samples up to `time_ps`, and hands back any read ahead. Silence follows. */
void vd_front_end_disconnect(vd_front_end *front, const vd_feed *feed, const vd_dsp *dsp,
                             int64_t time_ps);

/* Forgets what lies before `from_ps` and reads up to `until_ps`. Neither may go backwards. */
void vd_front_end_slide(vd_front_end *front, const vd_feed *feed, const vd_dsp *dsp,
                        int64_t from_ps, int64_t until_ps);

int64_t vd_front_end_level_q8(const vd_front_end *front, int64_t microvolts);
int64_t vd_front_end_microvolts(const vd_front_end *front, int64_t level_q8);

/* Times outside the window are moved into it. */
int64_t vd_front_end_mean_q8(const vd_front_end *front, const vd_dsp *dsp, int64_t from_ps,
                             int64_t until_ps);
int64_t vd_front_end_swing_q8(const vd_front_end *front, const vd_dsp *dsp, int64_t from_ps,
                              int64_t until_ps);

/* Sets the resampler's low-pass for pixels this far apart. Costs nothing if nothing changed. */
void vd_front_end_tune(vd_front_end *front, int64_t pixel_ps_q16);
void vd_front_end_resample(const vd_front_end *front, const vd_dsp *dsp, const vd_grid *grid,
                           int16_t *out, size_t count);
/* Gives `count` of the grid's even points and as many odd ones. */
void vd_front_end_resample_pairs(const vd_front_end *front, const vd_dsp *dsp, const vd_grid *grid,
                                 int16_t *const even_odd[2], size_t count);

#endif
