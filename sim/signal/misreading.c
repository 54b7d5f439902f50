#include "sim/signal/misreading.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/core/chip.h"
#include "models/core/fixed.h"
#include "models/video/meter.h"
#include "sim/signal/infile.h"
#include "sim/signal/recording.h"
#include "sim/signal/sample_format.h"

enum {
    BLOCK_SAMPLES = 8192,
    LOCK_PERMILLE = 25, /* as in vd_meter_raster */
    LINES_TO_FIND_SYNC = 400,
    LINES_TO_FIND_FIELDS = 4200, /* two vertical syncs of the tallest raster */
    /* The meter sees lines of 10 to 70 us, so each of these covers 7 to 1 in samples a line. */
    SHORT_LINES_HZ = 28571428,
    LONG_LINES_HZ = 142857140,
    LONGEST_LINE_US = 72,
};

typedef struct {
    int64_t line_samples_q8;  /* 0 if there is no regular sync */
    int32_t field_half_lines; /* 0 if unknown */
} sync_timing;

static int64_t line_ps_at(sync_timing timing, int64_t rate_hz) {
    return vd_scale(timing.line_samples_q8, VD_PS_PER_S / 256, rate_hz);
}

static bool is_within(int64_t value, int64_t wanted, int64_t permille) {
    return vd_abs(value - wanted) * 1000 <= wanted * permille;
}

static bool has_lines_of(const vd_raster *raster, sync_timing timing) {
    return is_within(timing.field_half_lines, 2 * raster->lines / raster->fields, 10);
}

static bool is_standard(sync_timing timing, int64_t rate_hz) {
    for (const vd_raster *raster = vd_rasters; raster < vd_rasters + VD_RASTER_COUNT; raster++) {
        if (is_within(line_ps_at(timing, rate_hz), vd_raster_line_ps(raster), LOCK_PERMILLE) &&
            (timing.field_half_lines == 0 || has_lines_of(raster, timing))) {
            return true;
        }
    }
    return false;
}

static sync_timing measure_as(vd_waveform *file, int64_t trial_hz) {
    vd_meter meter;
    vd_meter_start(&meter, vd_rate_of_millihertz(trial_hz * 1000), file->full_scale_uv);
    sync_timing timing = {0};
    int64_t limit = trial_hz * LONGEST_LINE_US * LINES_TO_FIND_SYNC / 1000000;
    int16_t samples[BLOCK_SAMPLES + VD_BLOCK] = {0};
    for (int64_t done = 0; done < limit && timing.field_half_lines == 0;) {
        size_t count = BLOCK_SAMPLES;
        if (file->read(file, samples, &count) != VDSIM_OK || count == 0) {
            break;
        }
        done += (int64_t)count;
        vd_meter_add(&meter, vd_dsp_fastest(), samples, count);
        const vd_meter_reading reading = vd_meter_read(&meter);
        if (reading.line_ps != 0) {
            timing = (sync_timing){vd_scale(reading.line_ps, trial_hz * 256, VD_PS_PER_S),
                                   reading.field_half_lines};
            limit = timing.line_samples_q8 * LINES_TO_FIND_FIELDS / 256;
        }
    }
    return timing;
}

/* `rate_hz` gets the rate that the file plays at, or stays as it is if the file does not open. */
static sync_timing measure(const vdsim_source *source, int64_t *rate_hz) {
    static const int64_t trials_hz[] = {0, SHORT_LINES_HZ, LONG_LINES_HZ};
    sync_timing timing = {0};
    for (size_t i = 0; i < VD_COUNT_OF(trials_hz) && timing.line_samples_q8 == 0; i++) {
        vd_waveform *file = NULL;
        if (vd_recording_open(source, &file) == VDSIM_OK) {
            *rate_hz = vd_whole_hertz(file->rate);
            timing = measure_as(file, i == 0 ? *rate_hz : trials_hz[i]);
        }
        vd_waveform_close(file);
    }
    return timing;
}

/* Bytes of another kind, read as floats, are mostly far too large or too small for a voltage. */
static bool looks_like_floats(const uint8_t *bytes, size_t size) {
    enum { EXPONENT_OF_ONE = 127 };
    size_t likely = 0;
    size_t unlikely = 0;
    for (const uint8_t *at = bytes; at + 4 <= bytes + size; at += 4) {
        const int32_t exponent = ((at[3] & 0x7F) << 1 | at[2] >> 7) - EXPONENT_OF_ONE;
        if (exponent >= -20 && exponent <= 2) {
            likely++;
        } else if ((at[0] | at[1] | at[2] | at[3]) != 0) {
            unlikely++;
        }
    }
    return likely > 20 * unlikely;
}

/* The mean step between samples. A wrong format adds jumps to those of the signal. */
static int64_t roughness(vd_sample_format format, const uint8_t *bytes, size_t size) {
    const size_t width = vd_sample_formats[format].bytes;
    const size_t count = size / width;
    int64_t sum = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        int16_t pair[2];
        vd_samples_decode(format, bytes + i * width, pair, 2);
        sum += abs(pair[1] - pair[0]);
    }
    return sum * 256 / vd_max((int64_t)count, 1);
}

static vd_sample_format likeliest_format(const vd_infile *file, vd_sample_format stated) {
    if (looks_like_floats(file->buffer, file->buffered)) {
        return VD_F32LE;
    }
    vd_sample_format best = stated == VD_F32LE ? VD_S16LE : stated;
    int64_t least = roughness(best, file->buffer, file->buffered) * 19 / 20;
    for (vd_sample_format format = VD_S16LE; format < VD_F32LE; format++) {
        const int64_t found = roughness(format, file->buffer, file->buffered);
        if (found < least) {
            least = found;
            best = format;
        }
    }
    return best;
}

/* Gives `source` the format that its bytes suggest, and says whether that is a change. */
static bool correct_format(vdsim_source *source) {
    vd_infile *file = NULL;
    bool changed = false;
    if (source->given[VD_KEY_RATE] && vd_infile_open(source->file, &file) == VDSIM_OK &&
        vd_infile_content(file) == VD_CONTENT_OTHER) {
        vd_sample_format stated = (vd_sample_format)source->format;
        if (!source->given[VD_KEY_FORMAT]) {
            vd_sample_format_of_name(source->file, &stated);
        }
        source->format = likeliest_format(file, stated);
        source->given[VD_KEY_FORMAT] = true;
        changed = source->format != stated;
    }
    vd_infile_close(file);
    return changed;
}

/* The meter may be out by a few tens of ppm, so a round rate that near is the likely one. */
static int64_t roundest_khz(int64_t rate_hz) {
    const int64_t round_hz = vd_divide_rounded(rate_hz, 50000) * 50000;
    return vd_divide_rounded(vd_abs(rate_hz - round_hz) < rate_hz / 20000 ? round_hz : rate_hz,
                             1000);
}

/* Only the number of lines tells the raster whatever the rate, and in AHD several share one. */
static void list_rates(FILE *text, sync_timing timing) {
    const char *lead = "; try ";
    for (vd_standard_id id = 0; id < VD_STANDARD_COUNT; id++) {
        const vd_raster *raster = &vd_rasters[vd_standards[id].raster];
        const bool first_of_raster = id == VD_NTSC || id == VD_PAL || raster->fields == 1;
        const bool fits =
            timing.field_half_lines != 0 ? has_lines_of(raster, timing) : raster->fields == 2;
        const int64_t rate_hz =
            vd_scale(timing.line_samples_q8, VD_PS_PER_S / 256, vd_raster_line_ps(raster));
        if (first_of_raster && fits && rate_hz >= VD_MIN_SAMPLE_RATE_HZ) {
            const int64_t rate_khz = roundest_khz(rate_hz);
            fprintf(text, "%srate: %" PRId64 ".%03" PRId64 "MHz for %s", lead, rate_khz / 1000,
                    rate_khz % 1000, vd_standards[id].name);
            lead = ", or ";
        }
    }
}

static vd_misreading describe(const vdsim_source *source, bool other_format, sync_timing timing,
                              int64_t rate_hz) {
    vd_misreading found = {{0}};
    FILE *text = fmemopen(found.text, sizeof found.text - 1, "w");
    if (text == NULL) {
        return found;
    }
    const char *slash = strrchr(source->file, '/');
    fprintf(text, "'%.80s' ", slash != NULL ? slash + 1 : source->file);
    if (other_format) {
        fprintf(text, "looks like format: %s", vd_sample_formats[source->format].name);
    }
    if (!is_standard(timing, rate_hz)) {
        const int64_t tenths_us = vd_divide_rounded(line_ps_at(timing, rate_hz), 100000);
        fprintf(text, "%shas lines of %" PRId64 ".%" PRId64 " us, which fit no standard",
                other_format ? ", and then " : "", tenths_us / 10, tenths_us % 10);
        list_rates(text, timing);
    }
    fclose(text);
    return found;
}

vd_misreading vd_find_misreading(const vdsim_source *source) {
    const vd_misreading none = {{0}};
    bool seekable = false;
    if (source->file == NULL || strcmp(source->file, "-") == 0 ||
        vd_infile_probe(source->file, &seekable) != VDSIM_OK || !seekable) {
        return none;
    }
    vdsim_source plain = *source;
    plain.clock_error_ppb = 0;
    plain.loop = false;
    int64_t rate_hz = 0;
    const sync_timing as_stated = measure(&plain, &rate_hz);
    if (rate_hz == 0 || (as_stated.field_half_lines != 0 && is_standard(as_stated, rate_hz))) {
        return none;
    }
    if (correct_format(&plain)) {
        const sync_timing corrected = measure(&plain, &rate_hz);
        if (corrected.line_samples_q8 != 0) {
            return describe(&plain, true, corrected, rate_hz);
        }
    }
    return as_stated.line_samples_q8 == 0 || is_standard(as_stated, rate_hz)
               ? none
               : describe(&plain, false, as_stated, rate_hz);
}
