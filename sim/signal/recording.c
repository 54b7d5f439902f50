#include "sim/signal/recording.h"

#include <inttypes.h>
#include <stdlib.h>

#include "models/core/chip.h"
#include "models/core/fixed.h"
#include "sim/signal/raw_reader.h"
#include "sim/signal/tbc_reader.h"
#include "sim/signal/wav_reader.h"
#include "sim/support/error.h"
#include "sim/support/names.h"

typedef struct {
    vd_waveform waveform;
    vd_infile *file;
    vd_waveform *reader;
    bool loop;
    bool has_played;
} recording;

/* Whether the `format` key or the file's name says that it is raw, and in which format. */
static bool stated_format(const vdsim_source *source, vd_sample_format *format) {
    *format = (vd_sample_format)source->format;
    return source->given[VD_KEY_FORMAT] || vd_sample_format_of_name(source->file, format);
}

static vdsim_status refuse_missing_rate(const char *path) {
    return VD_FAIL(VDSIM_INVALID, "'%s' holds raw samples, so it needs a 'rate', such as 27MHz",
                   path);
}

vdsim_status vd_recording_check(const vdsim_source *source, bool seekable) {
    vd_sample_format format = VD_S16LE;
    if (!seekable && source->loop) {
        return VD_FAIL(VDSIM_INVALID, "cannot loop '%s': a pipe or device plays only once",
                       source->file);
    }
    if (!seekable && stated_format(source, &format) && !source->given[VD_KEY_RATE]) {
        return refuse_missing_rate(source->file);
    }
    return VDSIM_OK;
}

static vdsim_status open_raw(recording *self, const vdsim_source *source) {
    vd_sample_format format = VD_S16LE;
    const bool stated = stated_format(source, &format);
    if (!stated && vd_has_suffix(source->file, ".wav")) {
        return VD_FAIL(VDSIM_INVALID, "'%s' has no WAV header; if it is raw, give its 'format'",
                       source->file);
    }
    if (!source->given[VD_KEY_RATE]) {
        return refuse_missing_rate(source->file);
    }
    if (!stated && self->file->seekable && self->file->size % 2 != 0) {
        return VD_FAIL(VDSIM_INVALID, "'%s' has an odd size, unlike s16le; give its 'format'",
                       source->file);
    }
    VD_TRY(vd_raw_reader_open(self->file, format, &self->reader));
    self->reader->rate = vd_rate_of_millihertz(source->rate_millihz);
    return VDSIM_OK;
}

static vdsim_status open_reader(recording *self, const vdsim_source *source) {
    const vd_content content = vd_infile_content(self->file);
    vd_sample_format format = VD_S16LE;
    if (content == VD_CONTENT_OTHER) {
        const bool is_tbc = vd_has_suffix(source->file, ".tbc") && !source->given[VD_KEY_FORMAT];
        return is_tbc ? vd_tbc_reader_open(self->file, &self->reader) : open_raw(self, source);
    }
    if (content == VD_CONTENT_FLAC) {
        return VD_FAIL(VDSIM_INVALID, "'%s' is FLAC; unpack it to raw samples first", source->file);
    }
    if (content != VD_CONTENT_WAV) {
        return VD_FAIL(VDSIM_INVALID,
                       "'%s' is a picture, not samples; give it as 'picture', with a 'standard'",
                       source->file);
    }
    if (stated_format(source, &format)) {
        return VD_FAIL(VDSIM_INVALID, "'%s' is a WAV file, but its %s says raw %s", source->file,
                       source->given[VD_KEY_FORMAT] ? "'format'" : "name",
                       vd_sample_formats[format].name);
    }
    return vd_wav_reader_open(self->file, &self->reader);
}

/* A rate in a header is rounded to the hertz, so the key may refine it, but not contradict it. */
static vdsim_status settle_rate(recording *self, const vdsim_source *source) {
    vd_clock rate = self->reader->rate;
    if (source->given[VD_KEY_RATE]) {
        const vd_clock stated = vd_rate_of_millihertz(source->rate_millihz);
        if (vd_abs(source->rate_millihz - vd_millihertz(rate)) >= 1000) {
            return VD_FAIL(VDSIM_INVALID,
                           "'%s' is sampled at %" PRId64 " Hz, but 'rate' says %" PRId64 " Hz",
                           source->file, vd_whole_hertz(rate), vd_whole_hertz(stated));
        }
        rate = stated;
    }
    if (source->clock_error_ppb != 0) {
        rate = vd_rate_of_millihertz(
            vd_scale(vd_millihertz(rate), VD_UNITY_PPB + source->clock_error_ppb, VD_UNITY_PPB));
    }
    const int64_t rate_hz = vd_whole_hertz(rate);
    if (rate_hz < VD_MIN_SAMPLE_RATE_HZ || rate_hz > VD_MAX_SAMPLE_RATE_HZ) {
        return VD_FAIL(VDSIM_INVALID,
                       "'%s' plays at %" PRId64 " Hz, but video needs " VD_RATE_RANGE, source->file,
                       rate_hz);
    }
    self->waveform.rate = rate;
    return VDSIM_OK;
}

static vdsim_status refuse_empty(const recording *self) {
    return VD_FAIL(VDSIM_INVALID, "'%s' holds no samples", self->file->path);
}

static vdsim_status read_recording(vd_waveform *waveform, int16_t *samples, size_t *count) {
    recording *self = (recording *)waveform;
    const size_t wanted = *count;
    VD_TRY(self->reader->read(self->reader, samples, count));
    /* A pipe's header does not say how long it is. */
    self->has_played |= *count > 0;
    if (!self->has_played) {
        return refuse_empty(self);
    }
    if (*count > 0 || !self->loop) {
        return VDSIM_OK;
    }
    VD_TRY(self->reader->rewind(self->reader));
    *count = wanted;
    return self->reader->read(self->reader, samples, count);
}

static vdsim_status skip_to_start(recording *self, const vdsim_source *source) {
    int16_t skipped[8192];
    for (int64_t left = vd_clock_edges_before(self->waveform.rate, source->start_ps); left > 0;) {
        size_t count = (size_t)vd_min(left, VD_COUNT_OF(skipped));
        VD_TRY(vd_check_cancelled());
        VD_TRY(read_recording(&self->waveform, skipped, &count));
        if (count == 0) {
            return VD_FAIL(VDSIM_INVALID, "'%s' ends before its 'start'", source->file);
        }
        left -= (int64_t)count;
    }
    return VDSIM_OK;
}

static void close_recording(vd_waveform *waveform) {
    recording *self = (recording *)waveform;
    vd_waveform_close(self->reader);
    vd_infile_close(self->file);
    free(self);
}

vdsim_status vd_recording_open(const vdsim_source *source, vd_waveform **waveform) {
    recording *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    self->waveform = (vd_waveform){.read = read_recording, .close = close_recording};
    *waveform = &self->waveform;
    VD_TRY(vd_infile_open(source->file, &self->file));
    VD_TRY(open_reader(self, source));
    VD_TRY(settle_rate(self, source));
    if (self->reader->length == 0) {
        return refuse_empty(self);
    }
    self->loop = source->loop;
    self->waveform.length = self->loop ? VD_UNKNOWN_LENGTH : self->reader->length;
    self->waveform.full_scale_uv = source->given[VD_KEY_FULL_SCALE] ? (int32_t)source->full_scale_uv
                                                                    : self->reader->full_scale_uv;
    return skip_to_start(self, source);
}
