/* The text that $readmemh reads and $writememh writes, turned back into bytes as it arrives. */
#ifndef VD_HEX_H
#define VD_HEX_H

#include "vdsim.h"

/* Starts zeroed. */
typedef struct {
    uint64_t newlines;
    uint32_t value;
    enum {
        VD_HEX_BETWEEN,
        VD_HEX_NUMBER,
        VD_HEX_SLASH,
        VD_HEX_LINE_COMMENT,
        VD_HEX_BLOCK_COMMENT,
        VD_HEX_STAR
    } state;
} vd_hex_decoder;

/* Replaces `*count` characters by the bytes that they complete. No characters mean the end of the
 * text, which may complete one more. `path` is for the error. */
vdsim_status vd_hex_decode(vd_hex_decoder *decoder, const char *path, uint8_t *text, size_t *count);

#endif
