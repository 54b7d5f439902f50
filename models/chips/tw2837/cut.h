/* Cutting a part out of a row of Cb Y Cr Y, for the decoders' crops and for playback's. */
#ifndef TW_CUT_H
#define TW_CUT_H

#include <stdint.h>

typedef struct {
    const uint8_t *pixels;
    int32_t width;
} tw_row;

/* Returns `width` pixels from `left` on: in the row itself if they lie there as they are, or else
 * in `room`. Beyond the row there is black. An odd `left` leaves chroma on its own pairs, half a
 * sample from where it belongs. */
const uint8_t *tw_cut(tw_row row, int32_t left, int32_t width, uint8_t *room);

#endif
