#include "sim/signal/sound.h"

#include <stdlib.h>

#include "models/core/fixed.h"
#include "sim/signal/dice.h"
#include "sim/signal/sound_file.h"
#include "sim/support/error.h"

enum { NOISE_RATE_HZ = 48000, BLOCK = 4096 };

typedef struct {
    vd_waveform waveform;
    int64_t index;
    int64_t tone_millihz;
    int64_t turn; /* the tone's phase, of `whole_turn` */
    int64_t whole_turn;
    uint64_t noise_key;
    bool is_noise;
} generator;

static int16_t next_of_tone(generator *self) {
    const int64_t sine_q30 = vd_sin_q30((uint32_t)((self->turn << 32) / self->whole_turn));
    self->turn = (self->turn + self->tone_millihz) % self->whole_turn;
    return (int16_t)vd_divide_rounded(sine_q30 * INT16_MAX, INT64_C(1) << 30);
}

static int16_t next_of_noise(generator *self) {
    return (int16_t)(vd_dice_roll(self->noise_key, self->index++) >> 48);
}

static vdsim_status read_generator(vd_waveform *waveform, int16_t *samples, size_t *count) {
    generator *self = (generator *)waveform;
    int16_t (*const next)(generator *) = self->is_noise ? next_of_noise : next_of_tone;
    *count = (size_t)vd_min((int64_t)*count, BLOCK);
    for (size_t i = 0; i < *count; i++) {
        samples[i] = next(self);
    }
    return VDSIM_OK;
}

static void close_generator(vd_waveform *waveform) {
    free(waveform);
}

/* The lowest that keeps the tone in the flat part of a converter's filter: low rates cost less. */
static int64_t tone_rate_hz(int64_t tone_millihz) {
    return tone_millihz <= 6000000 ? 16000 : tone_millihz <= 18000000 ? 48000 : 192000;
}

/* Silence is a tone that stands still. */
static vdsim_status open_generator(const vdsim_source *source, vd_waveform **waveform) {
    generator *self = malloc(sizeof *self);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    const int64_t rate_hz = source->noise ? NOISE_RATE_HZ : tone_rate_hz(source->tone_millihz);
    *self = (generator){.waveform = {.rate = {(uint64_t)rate_hz, 1},
                                     .length = VD_UNKNOWN_LENGTH,
                                     .read = read_generator,
                                     .close = close_generator},
                        .tone_millihz = source->tone_millihz,
                        .whole_turn = 1000 * rate_hz,
                        .noise_key = vd_dice_key(source->seed, VD_DICE_NOISE),
                        .is_noise = source->noise != 0};
    *waveform = &self->waveform;
    return VDSIM_OK;
}

vdsim_status vd_sound_open(const vdsim_source *source, vd_waveform **waveform) {
    VD_TRY(source->file != NULL ? vd_sound_file_open(source, waveform)
                                : open_generator(source, waveform));
    /* The level goes into the scale, so that a sound can overdrive the converter unharmed. */
    const bool halved = source->file == NULL && !source->given[VD_KEY_LEVEL];
    (*waveform)->full_scale_uv =
        (int32_t)(halved ? VD_VOLT_UV / 2 : source->level_ppm * VD_VOLT_UV / VD_UNITY_PPM);
    return VDSIM_OK;
}
