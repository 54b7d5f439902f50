/* An NTSC and PAL encoder, from lines of BT.601 to luma and chroma at 27 MHz. No line depends on
 * another, so any can be made at any time, or never.
 *
 * A line runs from its EAV to the end of its picture, so lines join in the front porch. */
#ifndef VD_ENCODER_H
#define VD_ENCODER_H

#include "models/dsp/filter.h"
#include "models/video/standard.h"

#define VD_ENCODER_CLOCK ((vd_clock){27000000, 1})

enum { VD_ENCODER_WIDTH = 720, VD_ENCODER_SAMPLES = 1728 };

/* Any subcarrier goes with either line count. */
typedef struct {
    vd_clock subcarrier;
    vd_raster_id raster; /* 525 or 625 */
    int32_t luma_khz;    /* where each filter is 6 dB down */
    int32_t chroma_khz;
    bool alternates;
    bool pedestal;
    bool monochrome; /* no burst either */
} vd_encoding;

typedef struct {
    const uint8_t *pixels; /* Cb Y Cr Y; NULL for blanking */
    int64_t age_samples;   /* at its first sample, since the subcarrier's phase was 0 */
    int32_t number;        /* from 1, as BT.656 counts */
    bool v_inverted;       /* the PAL switch */
    bool is_data;          /* so it has no pedestal, and keeps its edges */
} vd_encoder_line;

/* 32768 is 1 V, and blanking is 0. Their sum is CVBS. */
typedef struct {
    int16_t luma[VD_ENCODER_SAMPLES];
    int16_t chroma[VD_ENCODER_SAMPLES];
} vd_encoded_line;

/* Samples from the start of a line to the middle of its sync edge. */
int32_t vd_encoder_lead(vd_raster_id raster);

/* Whether V is inverted on the line that comes this many after line 1 of the first field. */
bool vd_encoder_inverts_v(vd_raster_id raster, int64_t lines);

/* The filters last used, which take long to design. Starts zeroed. */
typedef struct {
    vd_filter filters[2]; /* luma, chroma */
    int32_t cutoffs_khz[2];
} vd_encoder;

void vd_encode_line(vd_encoder *encoder, const vd_dsp *dsp, const vd_encoding *how,
                    const vd_encoder_line *line, vd_encoded_line *out);

#endif
