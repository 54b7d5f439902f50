/* A source's keys, parsed. docs/signals.md and docs/audio.md say what each one means. */
#ifndef VD_SOURCE_H
#define VD_SOURCE_H

#include "models/dsp/generator.h"
#include "sim/signal/rate.h"
#include "vdsim.h"

enum { VD_UNITY_PPM = 1000000, VD_UNITY_PPB = 1000000000 };

typedef enum {
    VD_KEY_FILE,
    VD_KEY_FORMAT,
    VD_KEY_RATE,
    VD_KEY_LOOP,
    VD_KEY_FULL_SCALE,
    VD_KEY_STANDARD,
    VD_KEY_PATTERN,
    VD_KEY_PICTURE,
    VD_KEY_INTERLACE,
    VD_KEY_COLOUR,
    VD_KEY_COLOR,
    VD_KEY_SEED,
    VD_KEY_CLOCK_ERROR,
    VD_KEY_LINE_ERROR,
    VD_KEY_JITTER,
    VD_KEY_START,
    VD_KEY_LEVEL,
    VD_KEY_OFFSET,
    VD_KEY_SNR,
    VD_KEY_HUM,
    VD_KEY_HUM_FREQUENCY,
    VD_KEY_COAX,
    VD_KEY_TWISTED_PAIR,
    VD_KEY_DROPOUTS,
    VD_KEY_DROPOUT_LENGTH,
    VD_KEY_BURST,
    VD_KEY_HEAD_SWITCH,
    VD_KEY_COPY_PROTECTION,
    VD_KEY_COLOUR_STRIPES,
    VD_KEY_INPUT_FORMAT,
    VD_KEY_INPUT_FULL_SCALE,
    VD_KEY_TONE,
    VD_KEY_NOISE,
    VD_KEY_SILENCE,
    VD_KEY_CHANNEL,
    VD_KEY_COMPONENT,
    VD_KEY_COUNT
} vd_source_key;

typedef enum { VD_COMPOSITE, VD_LUMA, VD_CHROMA } vd_component;

/* Every number, flag and choice is an int64_t, so that one table can fill them all. */
struct vdsim_source {
    char *folder;
    char *file;
    char *picture;
    const vd_generator_kernels *kernels; /* no key, as they change only the speed */
    bool given[VD_KEY_COUNT];

    int64_t format; /* vd_sample_format */
    int64_t rate_millihz;
    int64_t loop;
    int64_t full_scale_uv;

    int64_t standard; /* vd_standard_id */
    int64_t pattern;  /* vd_pattern */
    int64_t interlace;
    int64_t colour;
    int64_t component; /* vd_component */

    int64_t seed;
    int64_t clock_error_ppb;
    int64_t line_error_ppb;
    int64_t jitter_ps;
    int64_t start_ps;
    int64_t level_ppm;
    int64_t offset_uv;
    int64_t snr_millidecibels;
    int64_t hum_uv; /* peak to peak */
    int64_t hum_millihz;
    int64_t coax_mm;
    int64_t twisted_pair_mm;
    int64_t dropouts_millihz;
    int64_t dropout_length_ps;
    int64_t burst_ppm;
    int64_t head_switch_ps;
    int64_t copy_protection;
    int64_t colour_stripe_lines;

    int64_t input_format;
    int64_t input_full_scale_uv;

    int64_t tone_millihz;
    int64_t noise;
    int64_t silence;
    int64_t channel; /* of a sound file, from 0 */
};

#endif
