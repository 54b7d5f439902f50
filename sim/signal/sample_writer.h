/* Writes a sample file: WAV if its name ends in .wav, otherwise raw. */
#ifndef VD_SAMPLE_WRITER_H
#define VD_SAMPLE_WRITER_H

#include <sndfile.h>

#include "sim/signal/sample_format.h"
#include "sim/signal/waveform.h"
#include "sim/support/output.h"

enum { VD_WRITER_BLOCK = 65536 };

typedef struct {
    vd_output output;
    vd_sample_format format;
    SNDFILE *wav;
    uint8_t bytes[VD_WRITER_BLOCK * VD_MAX_SAMPLE_BYTES];
} vd_sample_writer;

bool vd_names_wav(const char *path);

/* `length` may be VD_UNKNOWN_LENGTH. The writer must be zeroed before, and discarded after,
 * whatever happens. */
vdsim_status vd_sample_writer_open(vd_sample_writer *writer, const char *path,
                                   vd_sample_format format, int64_t rate_hz, int64_t length);
/* At most VD_WRITER_BLOCK samples. */
vdsim_status vd_sample_writer_write(vd_sample_writer *writer, const int16_t *samples, size_t count);
vdsim_status vd_sample_writer_commit(vd_sample_writer *writer);
void vd_sample_writer_discard(vd_sample_writer *writer);

#endif
