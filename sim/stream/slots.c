#include "sim/stream/slots.h"

#include <complex.h>
#include <math.h>
#include <sndfile.h>
#include <stdlib.h>

#include "models/core/fixed.h"
#include "sim/support/error.h"

enum { MIN_FRAMES = 16, MAX_FRAMES = 8192, REFINEMENTS = 24, FULL_SCALE = 32768, FLOOR_DB = -200 };

vdsim_status vd_slots_open(vd_slot_reader *reader, const char *path) {
    SF_INFO info = {0};
    *reader = (vd_slot_reader){.path = path, .file = sf_open(path, SFM_READ, &info)};
    if (reader->file == NULL) {
        return VD_FAIL(sf_error(NULL) == SF_ERR_SYSTEM ? VDSIM_IO : VDSIM_INVALID,
                       "cannot read '%s' as WAV: %s", path, sf_strerror(NULL));
    }
    sf_command(reader->file, SFC_SET_SCALE_FLOAT_INT_READ, NULL, SF_TRUE);
    reader->frames = info.frames;
    reader->slots = info.channels;
    reader->rate_hz = info.samplerate;
    return VDSIM_OK;
}

void vd_slots_close(vd_slot_reader *reader) {
    if (reader->file != NULL) {
        sf_close(reader->file);
        reader->file = NULL;
    }
}

vdsim_status vd_slots_read(vd_slot_reader *reader, int16_t *samples, size_t *frames) {
    VD_TRY(vd_check_cancelled());
    *frames = (size_t)sf_readf_short(reader->file, samples, (sf_count_t)*frames);
    return sf_error(reader->file) == SF_ERR_NO_ERROR
               ? VDSIM_OK
               : VD_FAIL(VDSIM_IO, "cannot read '%s': %s", reader->path, sf_strerror(reader->file));
}

/* One slot without its DC, under a Hann window. */
typedef struct {
    double samples[MAX_FRAMES];
    double complex spectrum[MAX_FRAMES];
    size_t count;
} excerpt;

static double decibels(double amplitude) {
    return amplitude > 0 ? 20 * log10(amplitude / FULL_SCALE) : FLOOR_DB;
}

static double hann(size_t i, size_t count) {
    return 1 - cos(2 * M_PI * ((double)i + 0.5) / (double)count);
}

/* Returns the amplitude of a sine with the same power. */
static double prepare(excerpt *part, const int16_t *samples, size_t stride) {
    double mean = 0;
    for (size_t i = 0; i < part->count; i++) {
        mean += samples[i * stride] * hann(i, part->count) / (double)part->count;
    }
    double energy = 0;
    for (size_t i = 0; i < part->count; i++) {
        const double sample = samples[i * stride] - mean;
        part->samples[i] = sample * hann(i, part->count);
        energy += sample * part->samples[i];
    }
    return sqrt(2 * energy / (double)part->count);
}

static void transform(const double *samples, size_t stride, size_t count, double complex *bins) {
    const size_t half = count / 2;
    if (half == 0) {
        bins[0] = samples[0];
        return;
    }
    transform(samples, 2 * stride, half, bins);
    transform(samples + stride, 2 * stride, half, bins + half);
    const double complex step = cexp(-I * M_PI / (double)half);
    double complex turn = 1;
    for (size_t k = 0; k < half; k++) {
        const double complex odd = turn * bins[half + k];
        bins[half + k] = bins[k] - odd;
        bins[k] += odd;
        turn *= step;
    }
}

/* Goertzel's recurrence, at a bin that need not be whole. */
static double amplitude_at(const excerpt *part, double bin) {
    const double twice_cosine = 2 * cos(2 * M_PI * bin / MAX_FRAMES);
    double last = 0;
    double before = 0;
    for (size_t i = 0; i < part->count; i++) {
        const double next = part->samples[i] + twice_cosine * last - before;
        before = last;
        last = next;
    }
    return 2 * sqrt(fabs(last * last + before * before - twice_cosine * last * before)) /
           (double)part->count;
}

static double find_peak(excerpt *part, double near_bin) {
    transform(part->samples, 1, MAX_FRAMES, part->spectrum);
    const int64_t last = MAX_FRAMES / 2 - 1;
    int64_t best = vd_clamp((int64_t)(near_bin * 0.98), 1, last);
    const int64_t end = near_bin > 0 ? vd_min((int64_t)(near_bin * 1.02) + 1, last) : last;
    for (int64_t k = best; k <= end; k++) {
        best = cabs(part->spectrum[k]) > cabs(part->spectrum[best]) ? k : best;
    }
    double low = (double)best - 1;
    double high = (double)best + 1;
    for (int32_t i = 0; i < REFINEMENTS; i++) {
        const double third = (high - low) / 3;
        if (amplitude_at(part, low + third) < amplitude_at(part, high - third)) {
            low += third;
        } else {
            high -= third;
        }
    }
    return (low + high) / 2;
}

static vdsim_status measure(vd_slot_reader *reader, int32_t slot, double near_hz, int16_t *samples,
                            excerpt *part, vd_tone *tone) {
    sf_seek(reader->file, vd_max(reader->frames - MAX_FRAMES, 0), SEEK_SET);
    part->count = MAX_FRAMES;
    VD_TRY(vd_slots_read(reader, samples, &part->count));
    if (part->count < MIN_FRAMES) {
        return VD_FAIL(VDSIM_INVALID, "'%s' has only %zu samples a slot, too few to measure",
                       reader->path, part->count);
    }
    const double bin_hz = (double)reader->rate_hz / MAX_FRAMES;
    tone->total_db = decibels(prepare(part, samples + slot, (size_t)reader->slots));
    const double bin = find_peak(part, fmin(near_hz / bin_hz, MAX_FRAMES));
    tone->frequency_hz = bin * bin_hz;
    tone->level_db = decibels(amplitude_at(part, bin));
    return VDSIM_OK;
}

vdsim_status vd_slots_find_tone(vd_slot_reader *reader, int32_t slot, double near_hz,
                                vd_tone *tone) {
    int16_t *samples = calloc((size_t)reader->slots * MAX_FRAMES, sizeof *samples);
    excerpt *part = calloc(1, sizeof *part);
    const vdsim_status status = samples != NULL && part != NULL
                                    ? measure(reader, slot, near_hz, samples, part, tone)
                                    : VD_FAIL_MEMORY();
    free(samples);
    free(part);
    return status;
}
