#include "testbenches/models/audio/audio_rig.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "models/chips/max9530/audio.h"
#include "models/chips/max9530/registers.h"
#include "models/chips/nvp6134c/audio.h"
#include "models/chips/nvp6134c/registers.h"
#include "models/chips/pi7vd9004abh/audio.h"
#include "models/chips/pi7vd9004abh/registers.h"
#include "models/chips/tw2837/audio.h"
#include "models/chips/tw2837/registers.h"

void audio_rig_apply(audio_rig *rig) {
    switch (rig->part) {
    case NVP:
        nvp_audio_apply(&rig->audio, &rig->regs);
        break;
    case PI7:
        pi7_audio_apply(&rig->audio, &rig->regs);
        break;
    case TW:
        tw_audio_apply(&rig->audio, &rig->regs);
        break;
    default:
        max_audio_apply(&rig->audio, &rig->regs, true);
    }
}

audio_rig *audio_rig_open(audio_part part) {
    const vd_regmap *const maps[] = {&nvp_regmap, &pi7_regmap, &tw_regmap, &max_regmap};
    audio_rig *rig = calloc(1, sizeof *rig);
    ck_assert_ptr_nonnull(rig);
    rig->part = part;
    rig->map = maps[part];
    vd_regs_reset(&rig->regs, rig->map);
    vd_audio_init(&rig->audio, 0, 0);
    audio_rig_apply(rig);
    return rig;
}

void audio_rig_close(audio_rig *rig) {
    for (size_t i = 0; i < VD_MAX_AUDIO_INPUTS; i++) {
        vd_player_close(rig->players[i]);
    }
    free(rig);
}

/* Cuts the next NAME=VALUE off a text, or gives NULL. */
static const char *next_pair(char **text, const char **value) {
    const char *name = strsep(text, "=");
    *value = strsep(text, " ");
    return *value != NULL ? name : NULL;
}

void audio_rig_set(audio_rig *rig, const char *format, ...) {
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    char *rest = text;
    for (const char *name, *value; (name = next_pair(&rest, &value)) != NULL;) {
        size_t i = 0;
        while (i < rig->map->field_count && strcmp(rig->map->fields[i].name, name) != 0) {
            i++;
        }
        ck_assert_msg(i < rig->map->field_count, "no field %s", name);
        vd_regs_set(&rig->regs, &rig->map->fields[i], (uint8_t)strtol(value, NULL, 0));
    }
    audio_rig_apply(rig);
}

void audio_rig_plug(audio_rig *rig, size_t input, const char *keys) {
    char text[256];
    snprintf(text, sizeof text, "%s", keys);
    vdsim_source *source = NULL;
    ck_assert_int_eq(vdsim_source_create(NULL, &source), VDSIM_OK);
    char *rest = text;
    for (const char *key, *value; (key = next_pair(&rest, &value)) != NULL;) {
        ck_assert_msg(vdsim_source_set(source, key, value) == VDSIM_OK, "%s", vdsim_error_text());
    }
    vd_player_close(rig->players[input]);
    ck_assert_msg(vd_player_open_sound(source, &rig->players[input]) == VDSIM_OK, "%s",
                  vdsim_error_text());
    vdsim_source_destroy(source);
    rig->host.audio_inputs[input] = vd_player_feed(rig->players[input]);
    rig->host.audio_inputs[input].start_ps = rig->audio.now_ps;
    vd_audio_arrived(&rig->audio, &rig->host, input);
}

void audio_rig_run(audio_rig *rig, int64_t duration_ps) {
    const int64_t end_ps = rig->audio.now_ps + duration_ps;
    while (vd_audio_advance(&rig->audio, &rig->host, end_ps) < end_ps) {
    }
}

typedef struct {
    double energy;
    double count;
} meter;

static void measure(meter *into, double sample) {
    into->energy += sample * sample;
    into->count++;
}

static double decibels(const meter *of) {
    return 10 * log10(2 * of->energy / of->count / (32767.0 * 32767.0) + 1e-20);
}

double audio_rig_level_db(audio_rig *rig, vd_bus_source source, int64_t duration_ps) {
    const int64_t rate_hz = rig->audio.settings.rate_hz;
    meter level = {0};
    for (int64_t i = 0; i < duration_ps * rate_hz / VD_PS_PER_S; i++) {
        audio_rig_run(rig, VD_PS_PER_S / rate_hz);
        measure(&level, rig->audio.codec.bus[source]);
    }
    return decibels(&level);
}

static void measure_block(void *context, const vd_analog_block *block) {
    for (size_t i = 0; i < block->count; i++) {
        measure(context, block->samples[i]);
    }
}

double audio_rig_output_db(audio_rig *rig, size_t output, int64_t duration_ps) {
    meter level = {0};
    rig->host.analog_outputs[output] = (vd_analog_sink){measure_block, &level};
    audio_rig_run(rig, duration_ps);
    rig->host.analog_outputs[output] = (vd_analog_sink){0};
    return decibels(&level);
}
