#include "sim/signal/source.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "models/core/chip.h"
#include "models/core/fixed.h"
#include "models/video/standard.h"
#include "sim/signal/exponential.h"
#include "sim/signal/pattern.h"
#include "sim/signal/sample_format.h"
#include "sim/signal/waveform.h"
#include "sim/support/error.h"
#include "sim/support/names.h"
#include "sim/support/output.h"
#include "sim/support/quantity.h"

static vdsim_status parse_flag(const char *text, int64_t *value) {
    bool flag = false;
    VD_TRY(vd_parse_flag(text, &flag));
    *value = flag;
    return VDSIM_OK;
}

static vdsim_status parse_choice(const char *what, const char *text, const char *const *names,
                                 size_t count, size_t stride, int64_t *value) {
    size_t index = 0;
    VD_TRY(vd_find_name(what, text, names, count, stride, &index));
    *value = (int64_t)index;
    return VDSIM_OK;
}

static vdsim_status parse_format(const char *text, int64_t *value) {
    return parse_choice("format", text, &vd_sample_formats[0].name, VD_SAMPLE_FORMAT_COUNT,
                        sizeof vd_sample_formats[0], value);
}

static vdsim_status parse_standard(const char *text, int64_t *value) {
    /* These name broadcast systems, which differ only on the air. */
    static const char *const systems[][2] = {{"ntsc-m", "ntsc"}, {"pal-b", "pal"}, {"pal-d", "pal"},
                                             {"pal-g", "pal"},   {"pal-h", "pal"}, {"pal-i", "pal"},
                                             {"pal-bg", "pal"}};
    for (size_t i = 0; i < sizeof systems / sizeof systems[0]; i++) {
        text = strcasecmp(text, systems[i][0]) == 0 ? systems[i][1] : text;
    }
    return parse_choice("standard", text, &vd_standards[0].name, VD_STANDARD_COUNT,
                        sizeof vd_standards[0], value);
}

static vdsim_status parse_component(const char *text, int64_t *value) {
    static const char *const names[] = {"composite", "luma", "chroma"};
    return parse_choice("component", text, names, sizeof names / sizeof names[0], sizeof names[0],
                        value);
}

static vdsim_status parse_pattern(const char *text, int64_t *value) {
    return parse_choice("pattern", text, vd_pattern_names, VD_PATTERN_COUNT,
                        sizeof vd_pattern_names[0], value);
}

static vdsim_status parse_millihertz(const char *text, int64_t *value) {
    vd_clock rate;
    VD_TRY(vd_parse_rate(text, &rate));
    *value = vd_millihertz(rate);
    return VDSIM_OK;
}

static vdsim_status parse_whole_number(const char *text, int64_t *value) {
    uint64_t number = 0;
    VD_TRY(vd_parse_number(text, 0, INT64_MAX, &number));
    *value = (int64_t)number;
    return VDSIM_OK;
}

static vdsim_status parse_signed_time(const char *text, int64_t *time_ps) {
    if (text[0] == '-' && vd_parse_time(text + 1, time_ps) == VDSIM_OK) {
        *time_ps = -*time_ps;
        return VDSIM_OK;
    }
    return vd_parse_time(text, time_ps);
}

static const vd_unit factors[] = {{"", VD_UNITY_PPM}, {"%", VD_UNITY_PPM / 100}, {NULL, 0}};

static vdsim_status parse_burst(const char *text, int64_t *value) {
    bool present = false;
    if (vd_parse_flag(text, &present) != VDSIM_OK) {
        return vd_parse_quantity(text, factors, value);
    }
    *value = present ? VD_UNITY_PPM : 0;
    return VDSIM_OK;
}

static vdsim_status parse_level(const char *text, int64_t *value) {
    static const vd_unit only_decibels[] = {{"dB", 1000}, {"dBFS", 1000}, {NULL, 0}};
    int64_t millidecibels = 0;
    if (vd_parse_quantity(text, only_decibels, &millidecibels) != VDSIM_OK) {
        return vd_parse_quantity(text, factors, value);
    }
    /* Past these the level is 0, or out of range. */
    const int64_t factor_q30 = vd_exp_q30(vd_nepers_q30(vd_clamp(millidecibels, -200000, 20000)));
    *value = vd_divide_rounded(factor_q30 * VD_UNITY_PPM, VD_ONE_Q30);
    return VDSIM_OK;
}

static vdsim_status parse_stripes(const char *text, int64_t *value) {
    if (strlen(text) != 1 || strchr("024", text[0]) == NULL) {
        return VD_FAIL(VDSIM_INVALID, "'%.80s' is not 2 or 4 lines, or 0 for none", text);
    }
    *value = text[0] - '0';
    return VDSIM_OK;
}

static const vd_unit volts[] = {{"V", VD_VOLT_UV}, {"mV", 1000}, {"", VD_VOLT_UV}, {NULL, 0}};
static const vd_unit clock_errors[] = {{"ppm", 1000}, {"%", 10000000}, {"", 1000}, {NULL, 0}};
static const vd_unit line_errors[] = {{"ppm", 1000}, {"%", 10000000}, {NULL, 0}};
static const vd_unit decibels[] = {{"dB", 1000}, {"", 1000}, {NULL, 0}};
static const vd_unit hum_sizes[] = {
    {"%", VD_VOLT_UV / 100}, {"mV", 1000}, {"", VD_VOLT_UV / 100}, {NULL, 0}};
static const vd_unit lengths[] = {{"m", 1000}, {"km", 1000000}, {"", 1000}, {NULL, 0}};
static const vd_unit per_second[] = {{"/s", 1000}, {"Hz", 1000}, {"", 1000}, {NULL, 0}};

/* A value is read by `parse`, or else as a number with one of `units`, or else is a path. */
typedef struct {
    const char *name;
    size_t offset;
    vdsim_status (*parse)(const char *text, int64_t *value);
    const vd_unit *units;
    const char *range; /* in words; NULL if the parser allows nothing wrong */
    int64_t low;
    int64_t high;
} key_info;

#define AT(member) .offset = offsetof(vdsim_source, member)
#define FULL_SCALES NULL, volts, "10 mV to 20 V", 10000, 20000000
#define CABLE_LENGTHS NULL, lengths, "0 to 1500 m", 0, 1500000

static const key_info keys[VD_KEY_COUNT] = {
    [VD_KEY_FILE] = {"file", AT(file)},
    [VD_KEY_FORMAT] = {"format", AT(format), parse_format},
    [VD_KEY_RATE] = {"rate", AT(rate_millihz), parse_millihertz, NULL, VD_RATE_RANGE,
                     INT64_C(1000) * VD_MIN_SAMPLE_RATE_HZ, INT64_C(1000) * VD_MAX_SAMPLE_RATE_HZ},
    [VD_KEY_LOOP] = {"loop", AT(loop), parse_flag},
    [VD_KEY_FULL_SCALE] = {"full_scale", AT(full_scale_uv), FULL_SCALES},
    [VD_KEY_STANDARD] = {"standard", AT(standard), parse_standard},
    [VD_KEY_PATTERN] = {"pattern", AT(pattern), parse_pattern},
    [VD_KEY_PICTURE] = {"picture", AT(picture)},
    [VD_KEY_INTERLACE] = {"interlace", AT(interlace), parse_flag},
    [VD_KEY_COLOUR] = {"colour", AT(colour), parse_flag},
    [VD_KEY_COLOR] = {"color", AT(colour), parse_flag},
    [VD_KEY_SEED] = {"seed", AT(seed), parse_whole_number},
    [VD_KEY_COMPONENT] = {"component", AT(component), parse_component},
    [VD_KEY_CLOCK_ERROR] = {"clock_error", AT(clock_error_ppb), NULL, clock_errors, "-5 % to 5 %",
                            -50000000, 50000000},
    [VD_KEY_LINE_ERROR] = {"line_error", AT(line_error_ppb), NULL, line_errors, "-10 % to 10 %",
                           -100000000, 100000000},
    [VD_KEY_JITTER] = {"jitter", AT(jitter_ps), vd_parse_time, NULL, "0 to 8 us", 0,
                       8 * VD_PS_PER_US},
    [VD_KEY_START] = {"start", AT(start_ps), vd_parse_time, NULL, "0 to 60 s", 0, 60 * VD_PS_PER_S},
    [VD_KEY_LEVEL] = {"level", AT(level_ppm), parse_level, NULL, "0 to 4", 0, 4000000},
    [VD_KEY_OFFSET] = {"offset", AT(offset_uv), NULL, volts, "-5 V to 5 V", -5000000, 5000000},
    [VD_KEY_SNR] = {"snr", AT(snr_millidecibels), NULL, decibels, "0 to 80 dB", 0, 80000},
    [VD_KEY_HUM] = {"hum", AT(hum_uv), NULL, hum_sizes, "0 to 200 %", 0, 2000000},
    [VD_KEY_HUM_FREQUENCY] = {"hum_frequency", AT(hum_millihz), parse_millihertz, NULL,
                              "1 Hz to 1 kHz", 1000, 1000000},
    [VD_KEY_COAX] = {"coax", AT(coax_mm), CABLE_LENGTHS},
    [VD_KEY_TWISTED_PAIR] = {"twisted_pair", AT(twisted_pair_mm), CABLE_LENGTHS},
    [VD_KEY_DROPOUTS] = {"dropouts", AT(dropouts_millihz), NULL, per_second, "0 to 10000 a second",
                         0, 10000000},
    [VD_KEY_DROPOUT_LENGTH] = {"dropout_length", AT(dropout_length_ps), vd_parse_time, NULL,
                               "100 ns to 10 s", 100 * VD_PS_PER_NS, 10 * VD_PS_PER_S},
    [VD_KEY_BURST] = {"burst", AT(burst_ppm), parse_burst, NULL, "0 to 4", 0, 4000000},
    [VD_KEY_HEAD_SWITCH] = {"head_switch", AT(head_switch_ps), parse_signed_time, NULL,
                            "-20 us to 20 us", -20 * VD_PS_PER_US, 20 * VD_PS_PER_US},
    [VD_KEY_COPY_PROTECTION] = {"copy_protection", AT(copy_protection), parse_flag},
    [VD_KEY_COLOUR_STRIPES] = {"colour_stripes", AT(colour_stripe_lines), parse_stripes},
    [VD_KEY_INPUT_FORMAT] = {"input_format", AT(input_format), parse_format},
    [VD_KEY_INPUT_FULL_SCALE] = {"input_full_scale", AT(input_full_scale_uv), FULL_SCALES},
    [VD_KEY_TONE] = {"tone", AT(tone_millihz), parse_millihertz, NULL, "1 Hz to 75 kHz", 1000,
                     75000000},
    [VD_KEY_NOISE] = {"noise", AT(noise), parse_flag},
    [VD_KEY_SILENCE] = {"silence", AT(silence), parse_flag},
    [VD_KEY_CHANNEL] = {"channel", AT(channel), parse_whole_number},
};

const char *vdsim_source_key_at(size_t index) {
    return index < VD_KEY_COUNT ? keys[index].name : NULL;
}

vdsim_status vdsim_source_create(const char *folder, vdsim_source **source) {
    vdsim_source *created = malloc(sizeof *created);
    char *own_folder = strdup(folder != NULL ? folder : "");
    if (created == NULL || own_folder == NULL) {
        free(created);
        free(own_folder);
        return VD_FAIL_MEMORY();
    }
    *created = (vdsim_source){.folder = own_folder,
                              .kernels = vd_dsp_fastest()->generator,
                              .full_scale_uv = VD_VOLT_UV,
                              .interlace = true,
                              .colour = true,
                              .level_ppm = VD_UNITY_PPM,
                              .hum_millihz = 50000,
                              .dropout_length_ps = 20 * VD_PS_PER_US,
                              .burst_ppm = VD_UNITY_PPM};
    *source = created;
    return VDSIM_OK;
}

void vdsim_source_destroy(vdsim_source *source) {
    if (source != NULL) {
        free(source->folder);
        free(source->file);
        free(source->picture);
        free(source);
    }
}

static vdsim_status set_path(const vdsim_source *source, const char *text, char **path) {
    if (text[0] == '\0') {
        return VD_FAIL(VDSIM_INVALID, "'' is not a file name");
    }
    char *joined = vd_join_path(source->folder, text);
    if (joined == NULL) {
        return VD_FAIL_MEMORY();
    }
    free(*path);
    *path = joined;
    return VDSIM_OK;
}

static vdsim_status set_number(const key_info *key, const char *text, int64_t *number) {
    int64_t value = 0;
    VD_TRY(key->parse != NULL ? key->parse(text, &value)
                              : vd_parse_quantity(text, key->units, &value));
    if (key->range != NULL && (value < key->low || value > key->high)) {
        return VD_FAIL(VDSIM_INVALID, "'%.80s' is out of range (%s)", text, key->range);
    }
    *number = value;
    return VDSIM_OK;
}

vdsim_status vdsim_source_set(vdsim_source *source, const char *key, const char *value) {
    size_t index = 0;
    VD_TRY(VD_FIND_NAME("key", key, keys, &keys[0].name, &index));
    const key_info *info = &keys[index];
    void *member = (char *)source + info->offset;
    const vdsim_status status = info->parse != NULL || info->units != NULL
                                    ? set_number(info, value, member)
                                    : set_path(source, value, member);
    if (status != VDSIM_OK) {
        return VD_FAIL(status, "%s: %s", info->name, vdsim_error_text());
    }
    source->given[index] = true;
    return VDSIM_OK;
}

const char *vdsim_source_path(const vdsim_source *source) {
    return source->file != NULL ? source->file : source->picture;
}
