#include "sim/kernel/recorders.h"

#include <errno.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "models/core/chip.h"
#include "sim/stream/inspect.h"
#include "sim/support/error.h"
#include "sim/support/names.h"

/* RIFF's sizes have 32 bits, and must cover the header too. */
#define MAX_RIFF_BYTES (UINT64_C(0xFFFFFFFF) - 4096)

enum { HEX_BLOCK = 16384, HEX_LINE = 3 };

vdsim_status vd_byte_recorder_open(vd_byte_recorder *recorder, const char *path) {
    recorder->hex = vd_has_suffix(path, ".hex");
    for (uint32_t byte = 0; recorder->hex && byte <= UINT8_MAX; byte++) {
        snprintf(recorder->hex_lines[byte], sizeof recorder->hex_lines[byte], "%02x\n", byte);
    }
    if (!vd_names_pictures(path)) {
        return vd_output_open(&recorder->output, path);
    }
    recorder->picture_path = strdup(path);
    return recorder->picture_path != NULL ? vd_output_open_scratch(&recorder->output, path)
                                          : VD_FAIL_MEMORY();
}

vdsim_status vd_byte_recorder_write(vd_byte_recorder *recorder, const uint8_t *bytes,
                                    size_t count) {
    if (!recorder->hex) {
        return vd_output_write(&recorder->output, bytes, count);
    }
    char text[HEX_BLOCK * HEX_LINE + 1];
    for (size_t done = 0; done < count; done += HEX_BLOCK) {
        const size_t lines = count - done < HEX_BLOCK ? count - done : HEX_BLOCK;
        for (size_t i = 0; i < lines; i++) {
            /* Four bytes make one store, and the next line overwrites the last of them. */
            memcpy(text + i * HEX_LINE, recorder->hex_lines[bytes[done + i]], HEX_LINE + 1);
        }
        VD_TRY(vd_output_write(&recorder->output, text, lines * HEX_LINE));
    }
    return VDSIM_OK;
}

vdsim_status vd_byte_recorder_commit(vd_byte_recorder *recorder) {
    if (recorder->picture_path == NULL) {
        return vd_output_commit(&recorder->output);
    }
    VD_TRY(vd_output_flush(&recorder->output));
    return vd_stream_to_pictures(recorder->output.temporary_path, recorder->picture_path);
}

void vd_byte_recorder_discard(vd_byte_recorder *recorder) {
    vd_output_discard(&recorder->output);
    free(recorder->picture_path);
    recorder->picture_path = NULL;
}

static vdsim_status cannot_write(const vd_sample_recorder *recorder, const char *cause) {
    return VD_FAIL(VDSIM_IO, "cannot write '%s': %s", recorder->output.path, cause);
}

vdsim_status vd_sample_recorder_open(vd_sample_recorder *recorder, const char *path) {
    VD_TRY(vd_output_open(&recorder->output, path));
    return lseek(fileno(recorder->output.file), 0, SEEK_CUR) < 0
               ? cannot_write(recorder, "WAV cannot go into a pipe")
               : VDSIM_OK;
}

static int close_wav(vd_sample_recorder *recorder) {
    const int error = recorder->wav != NULL ? sf_close(recorder->wav) : 0;
    recorder->wav = NULL;
    return error;
}

/* Sound gets the plain header that every reader knows; video soon outgrows it. */
static bool is_video(const vd_sample_recorder *recorder) {
    return recorder->rate_hz >= VD_MIN_SAMPLE_RATE_HZ;
}

static vdsim_status start_wav(vd_sample_recorder *recorder) {
    const int descriptor = fileno(recorder->output.file);
    close_wav(recorder);
    if (lseek(descriptor, 0, SEEK_SET) < 0 ||
        (recorder->output.temporary_path != NULL && ftruncate(descriptor, 0) != 0)) {
        return cannot_write(recorder, strerror(errno));
    }
    SF_INFO info = {.samplerate = (int)recorder->rate_hz,
                    .channels = (int)recorder->channels,
                    .format =
                        (is_video(recorder) ? SF_FORMAT_RF64 : SF_FORMAT_WAV) | SF_FORMAT_PCM_16};
    recorder->wav = sf_open_fd(descriptor, SFM_WRITE, &info, SF_FALSE);
    if (recorder->wav == NULL) {
        return cannot_write(recorder, sf_strerror(NULL));
    }
    if (is_video(recorder)) {
        sf_command(recorder->wav, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    }
    recorder->bytes = 0;
    return VDSIM_OK;
}

vdsim_status vd_sample_recorder_write(vd_sample_recorder *recorder, const vdsim_sample_block *block,
                                      bool *restarted) {
    const uint32_t rate_hz =
        (uint32_t)((block->rate_cycles + block->rate_seconds / 2) / block->rate_seconds);
    const bool differs = rate_hz != recorder->rate_hz || block->channels != recorder->channels;
    *restarted = differs && recorder->bytes > 0;
    if (differs) {
        recorder->rate_hz = rate_hz;
        recorder->channels = block->channels;
        VD_TRY(start_wav(recorder));
    }
    recorder->bytes += block->frames * block->channels * sizeof *block->samples;
    if (!is_video(recorder) && recorder->bytes > MAX_RIFF_BYTES) {
        return cannot_write(recorder, "a WAV of sound holds at most 4 GiB");
    }
    const sf_count_t frames = (sf_count_t)block->frames;
    return frames == 0 || sf_writef_short(recorder->wav, block->samples, frames) == frames
               ? VDSIM_OK
               : cannot_write(recorder, sf_strerror(recorder->wav));
}

vdsim_status vd_sample_recorder_commit(vd_sample_recorder *recorder) {
    const int error = close_wav(recorder);
    return error != 0 ? cannot_write(recorder, sf_error_number(error))
                      : vd_output_commit(&recorder->output);
}

void vd_sample_recorder_discard(vd_sample_recorder *recorder) {
    close_wav(recorder);
    vd_output_discard(&recorder->output);
}
