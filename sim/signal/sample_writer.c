#include "sim/signal/sample_writer.h"

#include <unistd.h>

#include "sim/support/error.h"
#include "sim/support/names.h"

/* RIFF's sizes have 32 bits, and must cover the header too. */
#define MAX_WAV_BYTES (INT64_C(0xFFFFFFFF) - 4096)

bool vd_names_wav(const char *path) {
    return vd_has_suffix(path, ".wav");
}

static vdsim_status cannot_write(const vd_sample_writer *writer, const char *cause) {
    return VD_FAIL(VDSIM_IO, "cannot write '%s': %s", writer->output.path, cause);
}

static vdsim_status start_wav(vd_sample_writer *writer, int coding, int64_t rate_hz,
                              int64_t length) {
    const int descriptor = fileno(writer->output.file);
    if (lseek(descriptor, 0, SEEK_CUR) < 0) {
        return cannot_write(writer,
                            "WAV cannot go into a pipe; a name without .wav gives raw samples");
    }
    const bool fits = length != VD_UNKNOWN_LENGTH &&
                      length <= MAX_WAV_BYTES / (int64_t)vd_sample_formats[writer->format].bytes;
    SF_INFO info = {.samplerate = (int)rate_hz,
                    .channels = 1,
                    .format = (fits ? SF_FORMAT_WAV : SF_FORMAT_RF64) | coding};
    writer->wav = sf_open_fd(descriptor, SFM_WRITE, &info, SF_FALSE);
    if (writer->wav == NULL) {
        return cannot_write(writer, sf_strerror(NULL));
    }
    if (fits) {
        /* That chunk holds the time of day. */
        sf_command(writer->wav, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
    } else {
        sf_command(writer->wav, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    }
    return VDSIM_OK;
}

vdsim_status vd_sample_writer_open(vd_sample_writer *writer, const char *path,
                                   vd_sample_format format, int64_t rate_hz, int64_t length) {
    static const int wav_codings[VD_SAMPLE_FORMAT_COUNT] = {
        [VD_S16LE] = SF_FORMAT_PCM_16, [VD_U8] = SF_FORMAT_PCM_U8, [VD_F32LE] = SF_FORMAT_FLOAT};
    if (vd_names_wav(path) && wav_codings[format] == 0) {
        return VD_FAIL(VDSIM_INVALID, "format: a WAV file holds s16le, u8 or f32le, not '%s'",
                       vd_sample_formats[format].name);
    }
    writer->format = format;
    VD_TRY(vd_output_open(&writer->output, path));
    return vd_names_wav(path) ? start_wav(writer, wav_codings[format], rate_hz, length) : VDSIM_OK;
}

vdsim_status vd_sample_writer_write(vd_sample_writer *writer, const int16_t *samples,
                                    size_t count) {
    const size_t size = count * vd_sample_formats[writer->format].bytes;
    const void *bytes = samples;
    if (writer->format != VD_S16LE) {
        vd_samples_encode(writer->format, samples, writer->bytes, count);
        bytes = writer->bytes;
    }
    if (writer->wav == NULL) {
        return vd_output_write(&writer->output, bytes, size);
    }
    if (sf_write_raw(writer->wav, bytes, (sf_count_t)size) != (sf_count_t)size) {
        return cannot_write(writer, sf_strerror(writer->wav));
    }
    return VDSIM_OK;
}

static int close_wav(vd_sample_writer *writer) {
    const int error = writer->wav != NULL ? sf_close(writer->wav) : 0;
    writer->wav = NULL;
    return error;
}

vdsim_status vd_sample_writer_commit(vd_sample_writer *writer) {
    const int error = close_wav(writer);
    return error != 0 ? cannot_write(writer, sf_error_number(error))
                      : vd_output_commit(&writer->output);
}

void vd_sample_writer_discard(vd_sample_writer *writer) {
    close_wav(writer);
    vd_output_discard(&writer->output);
}
