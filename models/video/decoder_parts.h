/* What the files of the decoder share. */
#ifndef VD_DECODER_PARTS_H
#define VD_DECODER_PARTS_H

#include "models/video/decoder.h"

static inline const vd_raster *raster_of(const vd_decoder *decoder) {
    return &vd_rasters[decoder->status.format.raster];
}

static inline bool is_secam(const vd_decoder *decoder) {
    return decoder->status.format.standard == VD_SECAM;
}

static inline const vd_front_end *chroma_front_of(const vd_decoder *decoder) {
    return decoder->separate_chroma ? &decoder->chroma_front : &decoder->front;
}

/* decoder_setup.c */

bool vd_decoder_has_pedestal(const vd_decoder *decoder);

/* The standard whose ratio of sync to white the AGC expects. */
const vd_standard *vd_decoder_levels(const vd_decoder *decoder);

/* Call when the pedestal has come or gone. */
void vd_decoder_take_levels(vd_decoder *decoder);

/* Keeps the horizontal loop running. */
void vd_decoder_take_format(vd_decoder *decoder, vd_format format);

void vd_decoder_take_standard(vd_decoder *decoder, vd_standard_id standard);

/* Returns false if the timing had to start again. */
bool vd_decoder_apply_settings(vd_decoder *decoder, int64_t now_ps);

/* decoder_colour.c. `sync` is a grid that starts at the line's sync edge, and `stretch_q30` the
 * line's length over its nominal one. */

/* The same moments, scaled for the input that carries chroma. */
vd_grid vd_decoder_chroma_grid(const vd_decoder *decoder, const vd_dsp *dsp, const vd_grid *grid);
vd_carrier vd_decoder_lock_colour(vd_decoder *decoder, const vd_dsp *dsp, const vd_grid *sync,
                                  int64_t stretch_q30);
void vd_decoder_lose_colour(vd_decoder *decoder);
void vd_decoder_judge_colour(vd_decoder *decoder);

/* decoder_picture.c */

void vd_decoder_store_line(vd_decoder *decoder, const vd_dsp *dsp, const vd_grid *sync,
                           const vd_carrier *carrier, int64_t stretch_q30);
vd_line *vd_decoder_send_line(vd_decoder *decoder, const vd_dsp *dsp, int64_t now_ps);

#endif
