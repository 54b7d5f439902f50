#include "sim/signal/sound_io.h"

#include <stdio.h>

#include "models/core/fixed.h"

#define PIPE_SIZE (INT64_C(1) << 62)

static sf_count_t file_size(void *context) {
    const vd_infile *file = ((vd_sound_io *)context)->file;
    return file->seekable ? file->size : PIPE_SIZE;
}

static sf_count_t file_tell(void *context) {
    return ((vd_sound_io *)context)->file->position;
}

static sf_count_t file_seek(sf_count_t offset, int whence, void *context) {
    const sf_count_t base = whence == SEEK_SET   ? 0
                            : whence == SEEK_CUR ? file_tell(context)
                                                 : file_size(context);
    ((vd_sound_io *)context)->file->position = base + vd_clamp(offset, -base, PIPE_SIZE - base);
    return file_tell(context);
}

static sf_count_t file_read(void *bytes, sf_count_t wanted, void *context) {
    vd_sound_io *io = context;
    size_t size = (size_t)wanted;
    if (io->status == VDSIM_OK) {
        io->status = vd_infile_read(io->file, bytes, &size);
    }
    return io->status == VDSIM_OK ? (sf_count_t)size : 0;
}

SNDFILE *vd_sound_io_open(vd_sound_io *io, SF_INFO *info) {
    SF_VIRTUAL_IO access = {
        .get_filelen = file_size, .seek = file_seek, .read = file_read, .tell = file_tell};
    return sf_open_virtual(&access, SFM_READ, info, io);
}
