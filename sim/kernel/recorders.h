/* The files that captures write. Each starts zeroed, and is discarded afterwards whatever happens.
 */
#ifndef VD_RECORDERS_H
#define VD_RECORDERS_H

#include "sim/support/output.h"

/* The bytes of a port: as they are, as hexadecimal text, or as the pictures in them. */
typedef struct {
    vd_output output;
    char *picture_path; /* if set, the bytes are only kept until the pictures are made */
    bool hex;
    char hex_lines[UINT8_MAX + 1][sizeof "ff\n"];
} vd_byte_recorder;

vdsim_status vd_byte_recorder_open(vd_byte_recorder *recorder, const char *path);
vdsim_status vd_byte_recorder_write(vd_byte_recorder *recorder, const uint8_t *bytes, size_t count);
vdsim_status vd_byte_recorder_commit(vd_byte_recorder *recorder);
void vd_byte_recorder_discard(vd_byte_recorder *recorder);

/* 16-bit samples as WAV. */
typedef struct {
    vd_output output;
    void *wav; /* NULL until the first block */
    uint64_t bytes;
    uint32_t channels;
    uint32_t rate_hz;
} vd_sample_recorder;

vdsim_status vd_sample_recorder_open(vd_sample_recorder *recorder, const char *path);
/* A WAV has one rate and one width, so a block with others starts the file afresh. `restarted` says
 * whether that dropped any samples. */
vdsim_status vd_sample_recorder_write(vd_sample_recorder *recorder, const vdsim_sample_block *block,
                                      bool *restarted);
/* At least one block, which may be empty, comes first. */
vdsim_status vd_sample_recorder_commit(vd_sample_recorder *recorder);
void vd_sample_recorder_discard(vd_sample_recorder *recorder);

#endif
