/* Filters and edge enhancement between Y/C separation and the picture controls. A stage that is
 * set to zero is skipped, and costs nothing. */
#ifndef VD_ENHANCER_H
#define VD_ENHANCER_H

#include "models/video/separator.h"

enum { VD_MAX_LUMA_DELAY = 8 };

typedef struct {
    int32_t luma_bandwidth_hz; /* 3 dB down here */
    int32_t chroma_bandwidth_hz;
    int32_t peaking_q8;    /* added gain at peaking_hz, up to 4; below 0 it softens, down to -1 */
    int32_t peaking_hz;    /* met as nearly as a whole number of pixels allows */
    int32_t luma_coring;   /* codes of detail that peaking leaves alone */
    int32_t chroma_coring; /* codes of U and V that are taken for noise */
    int32_t cti_q8;        /* up to 4 */
    int32_t
        if_tilt_q8; /* gain added to the upper chroma sideband at 1 MHz, and taken from the lower */
    int32_t luma_delay; /* pixels, up to VD_MAX_LUMA_DELAY either way */
} vd_enhancement;

typedef struct {
    vd_enhancement settings;
    vd_filter luma_filter;
    vd_filter chroma_filter;
    int32_t peaking_reach;
    int16_t if_tilt_q15;
    vd_row spare_luma[2][2];
    vd_row spare_chroma[2][2];

} vd_enhancer;

/* Rows from the first active pixel on. */
typedef struct {
    const int16_t *luma[2];
    const int16_t *chroma[2];
} vd_planes;

void vd_enhancer_configure(vd_enhancer *enhancer, const vd_enhancement *settings,
                           int64_t pixel_ps_q16);

/* The result points into `in` or the enhancer. `count` is the separator's. */
vd_planes vd_enhancer_run(vd_enhancer *enhancer, const vd_dsp *dsp, vd_components *in,
                          size_t count);

#endif
