/* One analog input, from the pin to the bus: gain, conversion, offset, high-pass filter, automatic
 * gain, detection, quieting and a last gain. */
#ifndef VD_ADC_H
#define VD_ADC_H

#include "models/audio/dynamics.h"
#include "models/audio/sound.h"

typedef struct {
    vd_detector_settings detector;
    vd_agc_settings agc;
    vd_quieting_settings quieting;
    int32_t analog_gain_q24;
    int32_t offset;
    int32_t high_pass_q24;
    int32_t digital_gain_q24;
    bool enabled;
    bool aliases;
    bool mutes_when_absent;
} vd_adc_settings;

typedef struct {
    vd_high_pass high_pass;
    vd_agc agc;
    vd_detector detector;
    vd_quieting quieting;
} vd_adc_stages;

typedef struct {
    vd_history history;
    vd_adc_stages stages;
    int16_t converted; /* before any digital stage */
} vd_adc;

typedef struct {
    int16_t sample;
    bool present;
    bool clipped;
} vd_adc_result;

/* Forgets all but the sound on the pin. The detector last heard something at `heard_ps`. */
void vd_adc_reset(vd_adc *adc, int64_t heard_ps);

vd_adc_result vd_adc_convert(vd_adc *adc, const vd_adc_settings *settings, int64_t sound_q8,
                             int64_t time_ps);

/* For stages that the frame at `frame_ps` left as it found them: the time before which more frames
 * of the same sound will do so too. */
int64_t vd_adc_steady_until_ps(const vd_adc_stages *stages, const vd_adc_settings *settings,
                               int64_t frame_ps);

/* All that such frames do: the times that the one at `frame_ps` noted become the last one's. */
void vd_adc_repeat(vd_adc_stages *stages, int64_t frame_ps, int64_t last_frame_ps);

#endif
