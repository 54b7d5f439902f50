/* What follows an input's loudness: the detector, automatic gain control, and noise quieting. */
#ifndef VD_DYNAMICS_H
#define VD_DYNAMICS_H

#include "models/audio/gain.h"

/* The weight of a new sample in a low-pass filter with that time constant; 0 us is no filter. */
int32_t vd_smoothing_q24(uint32_t time_constant_us, uint32_t rate_hz);

/* The factor for each frame that moves a gain by so many decibels in that time. */
int32_t vd_slope_q30(int32_t decibels, uint32_t time_ms, uint32_t rate_hz);

typedef struct {
    int64_t hold_ps; /* a sound is present until it has been under the threshold for this long */
    int32_t threshold_q8;
    int32_t smoothing_q24;
    bool differential; /* it judges the steps between samples */
} vd_detector_settings;

typedef struct {
    int64_t last_q8;
    int64_t level_q8;
    int64_t heard_ps;
} vd_detector;

bool vd_detect(vd_detector *detector, const vd_detector_settings *settings, int64_t value_q8,
               int64_t time_ps);

/* It adds between 0 and 18 dB, to bring the peaks up to the target. */
typedef struct {
    int64_t hold_ps;   /* from an attack to the release */
    int32_t target_q8; /* 0: off */
    int32_t smoothing_q24;
    int32_t attack_q30;
    int32_t release_q30;
} vd_agc_settings;

typedef struct {
    int64_t gain_q30;
    int64_t level_q8;
    int64_t peak_q8;
    int64_t peak_ps;
    int64_t attack_ps;
} vd_agc;

int64_t vd_agc_run(vd_agc *agc, const vd_agc_settings *settings, int64_t value_q8, int64_t time_ps);

/* Whether it is off, or has no more gain to give. */
bool vd_agc_is_spent(const vd_agc *agc, const vd_agc_settings *settings);

/* It fades an input down by 12 dB, and back. */
typedef struct {
    int32_t fall_q30; /* 0: off */
    int32_t rise_q30;
} vd_quieting_settings;

typedef struct {
    int64_t cut_q30; /* 1 less the gain */
} vd_quieting;

int64_t vd_quieting_run(vd_quieting *quieting, const vd_quieting_settings *settings,
                        int64_t value_q8, bool quiet);

#endif
