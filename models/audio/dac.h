/* One analog output. Its waveform is given at one rate, whatever the chip's is. */
#ifndef VD_DAC_H
#define VD_DAC_H

#include "models/audio/gain.h"
#include "models/audio/resampler.h"
#include "models/audio/tempo.h"
#include "models/core/chip.h"

enum { VD_DAC_CAPTURE_HZ = 48000 };

typedef struct {
    int32_t high_pass_q24;
    int32_t gain_q24;
} vd_dac_settings;

typedef struct {
    vd_history history;
    vd_high_pass high_pass;
} vd_dac;

/* True if it clipped. */
bool vd_dac_convert(vd_dac *dac, const vd_dac_settings *settings, int16_t sample);

/* Sends the waveform of a stretch in which no sample was converted. `tempo` is the samples'. */
void vd_dac_send(const vd_dac *dac, vd_resampler *resampler, const vd_tempo *tempo,
                 const vd_analog_sink *sink, int64_t from_ps, int64_t until_ps);

#endif
