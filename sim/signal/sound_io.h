/* libsndfile reading through a vd_infile, so that pipes and cancelling work. */
#ifndef VD_SOUND_IO_H
#define VD_SOUND_IO_H

#include <sndfile.h>

#include "sim/signal/infile.h"

typedef struct {
    vd_infile *file;
    vdsim_status status; /* of the file; libsndfile cannot pass this on */
} vd_sound_io;

/* `io` must outlive the result, which is NULL on failure. */
SNDFILE *vd_sound_io_open(vd_sound_io *io, SF_INFO *info);

#endif
