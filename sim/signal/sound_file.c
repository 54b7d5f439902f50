#include "sim/signal/sound_file.h"

#include <inttypes.h>
#include <stdlib.h>

#include "models/audio/sound.h"
#include "models/core/fixed.h"
#include "sim/signal/sample_format.h"
#include "sim/signal/sound_io.h"
#include "sim/support/error.h"

/* libsndfile allows 1024 channels. */
enum { BLOCK_VALUES = 4096 };

typedef struct {
    vd_waveform waveform;
    vd_sound_io io;
    SNDFILE *sound;
    bool loop;
    int64_t channels;
    int64_t first_channel; /* of those that are averaged */
    int64_t channel_count;
    int64_t merged_frames; /* for each sample, to bring a high rate down */
    int64_t next_frame;    /* in the block */
    int64_t frame_count;
    float block[BLOCK_VALUES];
} sound_file;

static vdsim_status read_block(sound_file *self) {
    self->next_frame = 0;
    self->frame_count = sf_readf_float(self->sound, self->block, BLOCK_VALUES / self->channels);
    VD_TRY(self->io.status);
    if (sf_error(self->sound) != SF_ERR_NO_ERROR) {
        return VD_FAIL(VDSIM_INVALID, "'%s' is damaged: %s", self->io.file->path,
                       sf_strerror(self->sound));
    }
    return VDSIM_OK;
}

/* Leaves the block empty at the end of the sound. */
static vdsim_status refill(sound_file *self) {
    VD_TRY(read_block(self));
    if (self->frame_count > 0 || !self->loop) {
        return VDSIM_OK;
    }
    if (sf_seek(self->sound, 0, SEEK_SET) != 0) {
        return VD_FAIL(VDSIM_IO, "cannot loop '%s': %s", self->io.file->path,
                       sf_strerror(self->sound));
    }
    return read_block(self);
}

static vdsim_status read_sample(sound_file *self, int16_t *sample, bool *ended) {
    int64_t sum = 0;
    for (int64_t merged = 0; merged < self->merged_frames; merged++) {
        if (self->next_frame == self->frame_count) {
            VD_TRY(refill(self));
        }
        *ended = self->frame_count == 0;
        if (*ended) {
            return VDSIM_OK;
        }
        const float *frame = &self->block[self->next_frame++ * self->channels];
        for (int64_t i = 0; i < self->channel_count; i++) {
            sum += vd_sample_from_float(frame[self->first_channel + i]);
        }
    }
    *sample = (int16_t)vd_divide_rounded(sum, self->merged_frames * self->channel_count);
    return VDSIM_OK;
}

static vdsim_status read_file(vd_waveform *waveform, int16_t *samples, size_t *count) {
    for (size_t i = 0; i < *count; i++) {
        bool ended = false;
        VD_TRY(read_sample((sound_file *)waveform, &samples[i], &ended));
        if (ended) {
            *count = i;
        }
    }
    return VDSIM_OK;
}

static void close_file(vd_waveform *waveform) {
    sound_file *self = (sound_file *)waveform;
    if (self->sound != NULL) {
        sf_close(self->sound);
    }
    vd_infile_close(self->io.file);
    free(self);
}

static vdsim_status open_sound(sound_file *self, const char *path, SF_INFO *info) {
    VD_TRY(vd_infile_open(path, &self->io.file));
    const vd_content content = vd_infile_content(self->io.file);
    if (content != VD_CONTENT_WAV && content != VD_CONTENT_FLAC) {
        return VD_FAIL(VDSIM_INVALID, "'%s' is neither WAV nor FLAC", path);
    }
    self->sound = vd_sound_io_open(&self->io, info);
    VD_TRY(self->io.status);
    if (self->sound == NULL) {
        return VD_FAIL(VDSIM_INVALID, "'%s' has a header that is cut short or damaged: %s", path,
                       sf_strerror(NULL));
    }
    if (info->samplerate >= VD_MIN_SAMPLE_RATE_HZ) {
        return VD_FAIL(VDSIM_INVALID, "'%s' is sampled at %d Hz, so it is video, not sound", path,
                       info->samplerate);
    }
    return VDSIM_OK;
}

vdsim_status vd_sound_file_open(const vdsim_source *source, vd_waveform **waveform) {
    sound_file *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    self->waveform =
        (vd_waveform){.length = VD_UNKNOWN_LENGTH, .read = read_file, .close = close_file};
    *waveform = &self->waveform;

    SF_INFO info = {0};
    VD_TRY(open_sound(self, source->file, &info));
    if (source->channel >= info.channels) {
        return VD_FAIL(VDSIM_INVALID, "'%s' has no channel %" PRId64 "; it has %d, counted from 0",
                       source->file, source->channel, info.channels);
    }
    self->loop = source->loop != 0;
    self->channels = info.channels;
    self->first_channel = source->channel;
    self->channel_count = source->given[VD_KEY_CHANNEL] ? 1 : info.channels;
    self->merged_frames = (info.samplerate - 1) / VD_MAX_SOUND_RATE_HZ + 1;
    self->waveform.rate = (vd_clock){(uint64_t)info.samplerate, (uint64_t)self->merged_frames};
    VD_TRY(read_block(self));
    return self->frame_count > 0 ? VDSIM_OK
                                 : VD_FAIL(VDSIM_INVALID, "'%s' holds no samples", source->file);
}
