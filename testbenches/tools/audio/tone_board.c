#include "testbenches/tools/audio/tone_board.h"

#include <complex.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* The tones are multiples of 50 Hz, so over 20 ms they do not leak into each other. */
enum { TONES = 22, WINDOW_HZ = 50 };

static FILE *scenario;

static int tone_hz(int tone) {
    return 200 + 150 * tone;
}

void start_tone_board(const char *part, int chips, const char *wires) {
    static const struct {
        const char *part;
        const char *prefix;
        const char *fifth;
        int first_number;
        int address;
    } parts[] = {{"nvp6134c", "AIN", "MICIN", 1, 0x30},
                 {"pi7vd9004abh", "LINE_IN", "LINE_IN4", 0, 0x28},
                 {"tw2837", "AIN", NULL, 0, 0x42},
                 {"max9530", "AIN", NULL, 1, 0x28}};
    int kind = 0;
    while (kind < COUNT_OF(parts) - 1 && strcmp(parts[kind].part, part) != 0) {
        kind++;
    }
    scenario = fopen("tones.yaml", "w");
    ck_assert_ptr_nonnull(scenario);
    fprintf(scenario, "version: 1\nchips:\n");
    for (int chip = 0; chip < chips; chip++) {
        fprintf(scenario, "  %c:\n    model: %s\n    address: %d\n    inputs:\n", 'a' + chip, part,
                parts[kind].address + chip);
        for (int i = 0; i < 4; i++) {
            fprintf(scenario, "      %s%d: {tone: %d, level: 0.1}\n", parts[kind].prefix,
                    parts[kind].first_number + i, tone_hz(4 * chip + i));
        }
        if (parts[kind].fifth != NULL) {
            fprintf(scenario, "      %s: {tone: %d, level: 0.1}\n", parts[kind].fifth,
                    tone_hz(16 + chip));
        }
    }
    if (wires[0] != '\0') {
        fprintf(scenario, "wires: [%s]\n", wires);
    }
    fprintf(scenario, "steps:\n");
}

void add_step(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("  - {", scenario);
    vfprintf(scenario, format, arguments);
    fputs("}\n", scenario);
    va_end(arguments);
}

void add_capture(const char *pin, const char *file, const char *other_pin, const char *other_file) {
    add_step("run: 10ms");
    if (other_pin == NULL) {
        add_step("capture: {%s: %s, for: 21ms}", pin, file);
    } else {
        add_step("capture: {%s: %s, %s: %s, for: 21ms}", pin, file, other_pin, other_file);
    }
}

const command_result *run_tone_board(const char *flags) {
    if (scenario != NULL) {
        fclose(scenario);
        scenario = NULL;
    }
    return run_command("vdsim run tones.yaml %s", flags);
}

static int little_endian(const uint8_t *bytes, int count) {
    int value = 0;
    while (count-- > 0) {
        value = value << 8 | bytes[count];
    }
    return value;
}

recording read_recording(const char *path) {
    size_t size = 0;
    uint8_t *bytes = read_file(path, &size);
    const uint8_t *format = memmem(bytes, size, "fmt ", 4);
    const uint8_t *data = memmem(bytes, size, "data", 4);
    ck_assert_msg(format != NULL && data != NULL && little_endian(format + 22, 2) == 16, "%s",
                  path);
    recording result = {.channels = little_endian(format + 10, 2),
                        .rate_hz = little_endian(format + 12, 4)};
    const size_t data_size = size - (size_t)(data + 8 - bytes);
    result.frames = (int)data_size / 2 / result.channels;
    result.samples = memmove(bytes, data + 8, data_size);
    return result;
}

/* Which tones a channel holds. Anything else that it holds shows as '?'. */
static void describe(const recording *sound, int channel, FILE *text) {
    const int count = sound->rate_hz / WINDOW_HZ;
    const int16_t *samples = &sound->samples[channel];
    double power = 0;
    double mean = 0;
    for (int i = 0; i < count; i++) {
        const double sample = samples[(ptrdiff_t)i * sound->channels];
        power += sample * sample / count;
        mean += sample / count;
    }
    /* Eight bits round down, and A-law has no zero. */
    power -= fabs(mean) < 150 ? mean * mean : 0;
    double explained = 0;
    for (int tone = 0; tone < TONES && power > 1; tone++) {
        double complex sum = 0;
        for (int i = 0; i < count; i++) {
            sum += samples[(ptrdiff_t)i * sound->channels] *
                   cexp(2 * M_PI * I * tone_hz(tone) * i / sound->rate_hz);
        }
        const double part = 2 * pow(cabs(sum) / count, 2);
        if (part > power / 100) {
            fprintf(text, explained > 0 ? "+%d" : "%d", tone);
            explained += part;
        }
    }
    fputs(power <= 1 ? "-" : explained < 0.985 * power ? "?" : "", text);
}

void assert_tones(const char *path, int rate_hz, const char *slots) {
    const recording sound = read_recording(path);
    ck_assert_msg(sound.rate_hz == rate_hz && sound.frames >= rate_hz / WINDOW_HZ,
                  "%s has %d frames at %d Hz", path, sound.frames, sound.rate_hz);
    char found[1024] = "";
    FILE *text = fmemopen(found, sizeof found, "w");
    for (int channel = 0; channel < sound.channels; channel++) {
        fputs(channel > 0 ? " " : "", text);
        describe(&sound, channel, text);
    }
    fclose(text);
    free(sound.samples);
    ck_assert_msg(strcmp(found, slots) == 0, "%s holds %s, not %s", path, found, slots);
}
