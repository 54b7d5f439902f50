/* One chip's audio, with no video, kernel or bus. */
#ifndef VD_AUDIO_RIG_H
#define VD_AUDIO_RIG_H

#include "models/audio/audio.h"
#include "sim/signal/player.h"
#include "testbenches/support/testing.h"

typedef enum { NVP, PI7, TW, MAX, AUDIO_PARTS } audio_part;

typedef struct {
    vd_audio audio;
    vd_regs regs;
    vd_host host;
    vd_player *players[VD_MAX_AUDIO_INPUTS];
    const vd_regmap *map;
    audio_part part;
} audio_rig;

/* Its pins are numbered from 0. */
audio_rig *audio_rig_open(audio_part part);
void audio_rig_close(audio_rig *rig);
void audio_rig_apply(audio_rig *rig);

/* Both take NAME=VALUE, with spaces between. */
void audio_rig_set(audio_rig *rig, const char *format, ...) __attribute__((format(printf, 2, 3)));
void audio_rig_plug(audio_rig *rig, size_t input, const char *keys);

void audio_rig_run(audio_rig *rig, int64_t duration_ps);

/* Runs for that long. The peak of a sine of the same power, against full scale. */
double audio_rig_level_db(audio_rig *rig, vd_bus_source source, int64_t duration_ps);
double audio_rig_output_db(audio_rig *rig, size_t output, int64_t duration_ps);

#endif
