/* vdsim_generate: a source, written to a sample file. */
#include <inttypes.h>
#include <stdlib.h>

#include "sim/signal/chain.h"
#include "sim/signal/sample_writer.h"
#include "sim/signal/scan.h"
#include "sim/signal/source_rules.h"
#include "sim/signal/tbc_reader.h"
#include "sim/support/error.h"
#include "sim/support/names.h"

enum { MAX_FRAMES = 10000000 };

typedef struct {
    vd_waveform *waveform;
    vd_sample_writer writer;
    vdsim_progress_fn progress; /* may be NULL */
    void *context;
    int16_t block[VD_WRITER_BLOCK];
} job;

uint32_t vdsim_generator_revision(void) {
    return 1;
}

/* Here `format` and `full_scale` describe the output, and the input_ keys take their place. */
static vdsim_source input_of(const vdsim_source *source, uint64_t frames) {
    vdsim_source input = *source;
    input.format = source->input_format;
    input.full_scale_uv = source->input_full_scale_uv;
    input.given[VD_KEY_FORMAT] = source->given[VD_KEY_INPUT_FORMAT];
    input.given[VD_KEY_FULL_SCALE] = source->given[VD_KEY_INPUT_FULL_SCALE];
    input.given[VD_KEY_INPUT_FORMAT] = false;
    input.given[VD_KEY_INPUT_FULL_SCALE] = false;
    /* Beside a file, the standard may be there only to say how long a frame is. */
    input.given[VD_KEY_STANDARD] &= source->file == NULL || frames == 0;
    return input;
}

static vdsim_status check_camera_job(const vdsim_source *source, uint64_t frames,
                                     const char *path) {
    if (source->given[VD_KEY_INPUT_FORMAT] || source->given[VD_KEY_INPUT_FULL_SCALE]) {
        return VD_FAIL(VDSIM_INVALID, "--input-format and --input-full-scale need --file");
    }
    if (frames == 0 && source->given[VD_KEY_STANDARD]) {
        return VD_FAIL(VDSIM_INVALID, "a camera never ends, so give --frames");
    }
    if (vd_names_wav(path) && source->rate_millihz % 1000 != 0) {
        return VD_FAIL(VDSIM_INVALID, "rate: a WAV file holds only a whole number of hertz");
    }
    return VDSIM_OK;
}

static vdsim_status check_copy_job(const vdsim_source *source, uint64_t frames, const char *path) {
    vd_sample_format named = VD_S16LE;
    if (frames != 0 && !source->given[VD_KEY_STANDARD]) {
        return VD_FAIL(VDSIM_INVALID,
                       "--frames of a file needs --standard, to say how long a frame is");
    }
    if (frames == 0 && source->loop) {
        return VD_FAIL(VDSIM_INVALID, "a file that loops never ends, so give --frames");
    }
    if (source->clock_error_ppb != 0 && !vd_names_wav(path)) {
        return VD_FAIL(VDSIM_INVALID, "clock_error changes only a file's rate, which raw samples "
                                      "do not record; write a .wav file");
    }
    if (source->given[VD_KEY_FORMAT] && source->given[VD_KEY_RATE] &&
        !source->given[VD_KEY_INPUT_FORMAT] && !vd_sample_format_of_name(source->file, &named) &&
        !vd_names_wav(source->file)) {
        return VD_FAIL(VDSIM_INVALID, "--format is the output's; give --input-format for '%s' too",
                       source->file);
    }
    return VDSIM_OK;
}

static vdsim_status check_job(const vdsim_source *source, uint64_t frames, const char *path) {
    const char *input_path = vdsim_source_path(source);
    if (frames > MAX_FRAMES) {
        return VD_FAIL(VDSIM_INVALID, "frames: '%" PRIu64 "' is out of range (1 to %d)", frames,
                       MAX_FRAMES);
    }
    if (input_path != NULL &&
        (vd_same_file(input_path, path) || vd_tbc_is_description(input_path, path))) {
        return VD_FAIL(VDSIM_INVALID, "'%s' is an input, so it cannot be the output", path);
    }
    if (vd_has_suffix(path, ".tbc")) {
        return VD_FAIL(VDSIM_INVALID, "cannot write '%s': .tbc files can only be read", path);
    }
    return source->file != NULL ? check_copy_job(source, frames, path)
                                : check_camera_job(source, frames, path);
}

static int64_t frames_to_samples(const vdsim_source *source, vd_clock rate, uint64_t frames) {
    vdsim_source camera = *source;
    camera.given[VD_KEY_RATE] = true;
    camera.rate_millihz = vd_millihertz(rate);
    const vd_scan scan = vd_scan_of(&camera);
    return vd_scan_frames_to_samples(&scan, (int64_t)frames);
}

/* A waveform may give a line at a time, and each write is a system call. */
static vdsim_status fill_block(job *self, size_t wanted, size_t *count) {
    *count = 0;
    for (size_t part = 1; part > 0 && *count < wanted; *count += part) {
        part = wanted - *count;
        VD_TRY(self->waveform->read(self->waveform, self->block + *count, &part));
    }
    return VDSIM_OK;
}

static void tell_progress(const job *self, int64_t done, int64_t length) {
    const vd_clock rate = self->waveform->rate;
    const int64_t total = length != VD_UNKNOWN_LENGTH ? length : self->waveform->length;
    if (self->progress != NULL) {
        self->progress(self->context, vd_clock_edge_ps(rate, done),
                       total != VD_UNKNOWN_LENGTH ? vd_clock_edge_ps(rate, total) : 0);
    }
}

/* With VD_UNKNOWN_LENGTH, all that there are. */
static vdsim_status copy_samples(job *self, int64_t length) {
    const int64_t limit = length == VD_UNKNOWN_LENGTH ? INT64_MAX : length;
    int64_t done = 0;
    for (size_t count = 1; count > 0 && done < limit; done += (int64_t)count) {
        VD_TRY(vd_check_cancelled());
        const vdsim_status status =
            fill_block(self, (size_t)vd_min(limit - done, VD_WRITER_BLOCK), &count);
        VD_TRY(vd_sample_writer_write(&self->writer, self->block, count));
        VD_TRY(status); /* a pipe gets all that came before a fault */
        tell_progress(self, done + (int64_t)count, length);
    }
    if (done < length) {
        return VD_FAIL(VDSIM_INVALID,
                       "the file ends after %" PRId64 " samples, but --frames needs %" PRId64
                       "; see --loop",
                       done, length);
    }
    return VDSIM_OK;
}

static vdsim_status run(job *self, const vdsim_source *source, uint64_t frames, const char *path) {
    const vdsim_source input = input_of(source, frames);
    VD_TRY(check_job(source, frames, path));
    VD_TRY(vd_source_check_keys(&input));
    VD_TRY(vd_chain_open(&input, source->full_scale_uv, &self->waveform));
    const vd_clock rate = self->waveform->rate;
    const int64_t length =
        frames != 0 ? frames_to_samples(source, rate, frames) : VD_UNKNOWN_LENGTH;
    vd_sample_format format = (vd_sample_format)source->format;
    if (!source->given[VD_KEY_FORMAT]) {
        vd_sample_format_of_name(path, &format);
    }
    VD_TRY(vd_sample_writer_open(&self->writer, path, format, vd_whole_hertz(rate),
                                 frames != 0 ? length : self->waveform->length));
    VD_TRY(copy_samples(self, length));
    return vd_sample_writer_commit(&self->writer);
}

vdsim_status vdsim_generate(const vdsim_source *source, uint64_t frames, const char *path) {
    return vdsim_generate_with_progress(source, frames, path, NULL, NULL);
}

vdsim_status vdsim_generate_with_progress(const vdsim_source *source, uint64_t frames,
                                          const char *path, vdsim_progress_fn callback,
                                          void *context) {
    job *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    self->progress = callback;
    self->context = context;
    const vdsim_status status = run(self, source, frames, path);
    vd_sample_writer_discard(&self->writer);
    vd_waveform_close(self->waveform);
    free(self);
    return status;
}
