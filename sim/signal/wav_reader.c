#include "sim/signal/wav_reader.h"

#include <stdlib.h>

#include "models/core/fixed.h"
#include "sim/signal/sample_format.h"
#include "sim/signal/sound_io.h"
#include "sim/support/error.h"

enum { FLOAT_BLOCK = 4096 };

typedef struct {
    vd_waveform waveform;
    vd_sound_io io;
    SNDFILE *sound;
    bool fits_16_bits;
    float block[FLOAT_BLOCK];
} wav_reader;

static vdsim_status read_wav(vd_waveform *self, int16_t *samples, size_t *count) {
    wav_reader *wav = (wav_reader *)self;
    if (wav->fits_16_bits) {
        *count = (size_t)sf_read_short(wav->sound, samples, (sf_count_t)*count);
    } else {
        *count =
            (size_t)sf_read_float(wav->sound, wav->block, vd_min((int64_t)*count, FLOAT_BLOCK));
        for (size_t i = 0; i < *count; i++) {
            samples[i] = vd_sample_from_float(wav->block[i]);
        }
    }
    return wav->io.status;
}

static vdsim_status rewind_wav(vd_waveform *self) {
    wav_reader *wav = (wav_reader *)self;
    if (sf_seek(wav->sound, 0, SEEK_SET) != 0) {
        return VD_FAIL(VDSIM_IO, "cannot loop '%s': %s", wav->io.file->path,
                       sf_strerror(wav->sound));
    }
    return VDSIM_OK;
}

static void close_wav(vd_waveform *self) {
    wav_reader *wav = (wav_reader *)self;
    if (wav->sound != NULL) {
        sf_close(wav->sound);
    }
    free(wav);
}

vdsim_status vd_wav_reader_open(vd_infile *file, vd_waveform **waveform) {
    wav_reader *wav = calloc(1, sizeof *wav);
    if (wav == NULL) {
        return VD_FAIL_MEMORY();
    }
    wav->waveform = (vd_waveform){
        .full_scale_uv = VD_VOLT_UV, .read = read_wav, .rewind = rewind_wav, .close = close_wav};
    wav->io.file = file;
    *waveform = &wav->waveform;

    SF_INFO info = {0};
    wav->sound = vd_sound_io_open(&wav->io, &info);
    VD_TRY(wav->io.status);
    if (wav->sound == NULL) {
        return VD_FAIL(VDSIM_INVALID, "'%s' has a WAV header that is cut short or damaged: %s",
                       file->path, sf_strerror(NULL));
    }
    if (info.channels != 1) {
        return VD_FAIL(VDSIM_INVALID, "'%s' has %d channels, but video must be mono", file->path,
                       info.channels);
    }
    const int coding = info.format & SF_FORMAT_SUBMASK;
    wav->fits_16_bits = coding == SF_FORMAT_PCM_16 || coding == SF_FORMAT_PCM_U8;
    wav->waveform.rate = (vd_clock){(uint64_t)info.samplerate, 1};
    wav->waveform.length = file->seekable ? info.frames : VD_UNKNOWN_LENGTH;
    return VDSIM_OK;
}
